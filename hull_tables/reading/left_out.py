"""What a file holds and its reader did not use."""

from typing import TypedDict


class LeftOut(TypedDict):
    """`place` is such as 'sheet "Deck", row 4' or "column F". `text` is what stands there, cut short."""

    place: str
    text: str
    reason: str
