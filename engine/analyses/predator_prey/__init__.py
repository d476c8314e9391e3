"""A predator and its prey: the most valuable harvest, and the most valuable fair one."""
