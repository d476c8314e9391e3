"""The herd model: arrays and dataclasses in, arrays out. docs/herd.md has its equations."""
