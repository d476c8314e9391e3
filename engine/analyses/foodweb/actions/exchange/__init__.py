"""Models from Ecopath with Ecosim (EwE) and Rpath, and back to Rpath."""
