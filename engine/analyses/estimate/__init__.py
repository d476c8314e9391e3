"""How many there are, from the cull and the surveys."""
