"""The two models of the estimate: one total, and by sex and age."""
