"""Translation, and figures in words."""
