"""The inputs."""
