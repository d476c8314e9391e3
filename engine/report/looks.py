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
    "title": Look(17, 6, bold=True, colour=GREEN),
    "sheet": Look(16, 22, bold=True, colour=GREEN),
    "heading": Look(13, 14, bold=True, colour=GREEN),
    "decision": Look(13.5, 6, bold=True, background=TINT),
    "office": Look(11, 0, bold=True),
    "figure": Look(18, 0, bold=True),
    "body": Look(10, 6),
    "warning": Look(10, 7, background=AMBER),
    "note": Look(8.5, 4, colour=GREY),
    "caption": Look(9.5, 10, bold=True),
    "cell": Look(8.5, 1.5),
}
