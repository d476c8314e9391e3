"""The open document, with its undo, its runs, saving and recovery."""
