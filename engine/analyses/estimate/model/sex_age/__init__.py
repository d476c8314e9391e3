"""The model by sex and age, and its filter. docs/methods/estimate.md has the equations."""
