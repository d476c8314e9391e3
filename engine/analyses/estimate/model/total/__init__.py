"""The model of one total, and its Markov chains. docs/methods/estimate.md has the equations."""
