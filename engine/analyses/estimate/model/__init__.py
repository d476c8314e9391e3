"""The state-space model and its sampler. docs/estimate.md has the equations."""
