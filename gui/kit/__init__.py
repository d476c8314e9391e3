"""The theme, small widgets and dialogs, and work off the GUI thread."""
