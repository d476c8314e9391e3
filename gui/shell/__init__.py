"""The window, its menus, the list of sheets, and help."""
