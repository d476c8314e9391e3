"""A full population model: a year as a list of stages, and the bag under each way of managing it."""
