"""From checked inputs to the model's objects."""
