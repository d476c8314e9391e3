"""The herd model: arrays and dataclasses in, arrays out. docs/methods/herd.md has its equations."""
