"""The program's own folders and licences."""
