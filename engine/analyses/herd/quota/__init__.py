"""How many to cull: the quota, its permits and its map."""
