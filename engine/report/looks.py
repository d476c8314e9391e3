"""How each kind of text looks, in the PDF and in Word alike."""

from dataclasses import dataclass

from engine.report.blocks import AMBER, GREEN, GREY, TINT


@dataclass(frozen=True)
class Look:
    points: float
    before: float  # points of space above
    bold: bool = False
    colour: str | None = None
    background: str | None = None

    @property
    def keeps_next(self) -> bool:
        """What is bold is a heading of some kind, and must not end a page."""
        return self.bold


LOOKS = {
    "title": Look(20, 0, bold=True, colour=GREEN),
    "sheet": Look(16, 0, bold=True, colour=GREEN),
    "heading": Look(13, 14, bold=True, colour=GREEN),
    "conclusion": Look(11, 6, background=TINT),
    "body": Look(10, 6),
    "warning": Look(10, 4, background=AMBER),
    "note": Look(8.5, 4, colour=GREY),
    "caption": Look(9.5, 10, bold=True),
    "cell": Look(8.5, 1.5),
}
