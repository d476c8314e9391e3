"""Everything that WildYield computes, reads and writes. Nothing here imports Qt."""

VERSION = "1.0.0"
