"""Many management units at a glance."""
