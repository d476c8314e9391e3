"""The command line's work, apart from its parsing (main.py) and from whatever needs Qt."""
