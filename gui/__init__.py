"""The window. It shows any declared analysis, and knows none of them."""
