"""One folder for each subject. docs/maintaining/architecture.md names the rooms that each one has."""
