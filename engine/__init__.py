"""Everything that WildYield computes, reads and writes. Nothing here imports Qt."""

VERSION = "2.0.0"
