"""The state-space model and its sampler. docs/methods/estimate.md has the equations."""
