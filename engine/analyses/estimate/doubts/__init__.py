"""When the records cannot answer."""
