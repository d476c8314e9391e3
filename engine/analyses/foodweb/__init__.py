"""A whole fishery: the food web and its fleets, the fit of its vulnerabilities, and the search for a policy."""
