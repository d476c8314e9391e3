"""What both models assume in the same form."""

from typing import NamedTuple


class Normal(NamedTuple):
    mean: float
    sd: float


VAGUE_SCALE = Normal(0, 10)  # of ln q, for an index that could be in any units
