"""Adaptive management: rival models, reweighted by every count, and the regulation that does best under them."""
