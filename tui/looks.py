"""The three looks, down to seven-bit characters without colour."""

import os
import sys
import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import Theme

_NAMES = ("day", "night", "plain")
# Each colour is an ink for drawings and a `$variable` for stylesheets.
_COLOURS = {
    "paper": ("#fbfaf6", "#05090f", "#000000"),
    "ink": ("#14202b", "#b9c2cb", "#ffffff"),
    "muted": ("#5a6773", "#75828f", "#ffffff"),
    "rule": ("#c5cbd0", "#27323e", "#ffffff"),
    "band": ("#e6e9ea", "#121b26", "#000000"),
    "bar": ("#12324f", "#121b26", "#ffffff"),
    "bar-ink": ("#ffffff", "#b9c2cb", "#000000"),
    "key": ("#ffd166", "#d19a32", "#000000"),
    "accent": ("#0b5a9d", "#5a9bcf", "#ffffff"),
    "good": ("#12733b", "#3f9f68", "#ffffff"),
    "warn": ("#9a5b00", "#d19a32", "#ffffff"),
    "bad": ("#c4161c", "#f0564f", "#ffffff"),
    "trial": ("#7a2fb0", "#b083dc", "#ffffff"),
    "sea": ("#a9d3ee", "#0f2f4d", "#000000"),
    "hull": ("#44566a", "#4a5867", "#000000"),
    "hull-ink": ("#ffffff", "#d5dbe1", "#ffffff"),
    # A pure grey: among 256 colours a bluish one turns cyan, and an empty hold looks flooded.
    "space": ("#ededed", "#141c26", "#000000"),
    "cargo": ("#e8a838", "#b07f2a", "#000000"),
    "water": ("#3f9be6", "#3580bd", "#000000"),
    "oil": ("#b58968", "#94714f", "#000000"),
    "cargo-ink": ("#14202b", "#05090f", "#ffffff"),
}
_ATTRIBUTES = ("bold", "reverse", "underline")


@dataclass(frozen=True)
class Look:
    name: str
    colours: dict[str, str]
    _styles: dict[str, Style] = field(default_factory=dict, compare=False)

    @property
    def plain(self) -> bool:
        """Seven-bit characters and no colour, for a serial terminal."""
        return self.name == "plain"

    def style(self, ink: str) -> Style:
        if ink not in self._styles:
            words, _, ground = f" {ink}".partition(" on ")
            colour = [word for word in words.split() if word not in _ATTRIBUTES] or ["ink"]
            self._styles[ink] = Style(
                color=self.colours[colour[-1]],
                bgcolor=self.colours[ground or "paper"],
                bold="bold" in words or None,
                reverse="reverse" in words or None,
                underline="underline" in words or None,
            )
        return self._styles[ink]

    def theme(self) -> Theme:
        colours = self.colours
        cursor = {"background": colours["accent"], "foreground": colours["paper"]}
        return Theme(
            name=self.name,
            dark=self.name != "day",
            primary=colours["accent"],
            accent=colours["accent"],
            success=colours["good"],
            warning=colours["warn"],
            error=colours["bad"],
            foreground=colours["ink"],
            background=colours["paper"],
            surface=colours["paper"],
            panel=colours["band"],
            variables={
                **colours,
                **{f"block-cursor-{part}": colour for part, colour in cursor.items()},
                **{f"input-cursor-{part}": colour for part, colour in cursor.items()},
            },
        )


LOOKS = {
    name: Look(name, {ink: colours[column] for ink, colours in _COLOURS.items()})
    for column, name in enumerate(_NAMES)
}


def needs_plain() -> bool:
    """Whether this terminal is one that cannot show the other looks. Linux's own console lacks their characters."""
    kind = os.environ.get("TERM", "")
    unicode = "utf" in (getattr(sys.__stdout__, "encoding", None) or "").lower()
    return (
        kind.startswith(("vt1", "vt2", "vt3", "vt4", "vt5", "dumb", "ansi", "linux"))
        or "NO_COLOR" in os.environ
        or not unicode
    )


_STAND_INS = {
    "-": "─━╌┄–—−▔╴╶╸╺",
    "|": "│┃╎┆▏▕▎▊▌▐║",
    "=": "═≡",
    "#": "█▉▇▆▅▓■▀",
    "_": "▁▂▃▄",
    ".": "·░…",
    ":": "▒",
    "'": "’‘′",
    "d": "°",
    '"': "“”″",
    "+": "✔✓",
    "X": "✖✘✗",
    "x": "×",
    "*": "●•◆",
    "o": "○",
    "<": "≤←◀◄‹",
    ">": "≥→▶►›▸",
    "^": "▲↑",
    "v": "▼↓",
    "~": "≈±",
    "/": "╱",
    "!": "⚠",
}
_TABLE = {ord(sign): stand_in for stand_in, signs in _STAND_INS.items() for sign in signs}


def _stand_in(sign: str) -> str:
    if "\u2500" <= sign <= "\u257f":
        return "+"
    letter = unicodedata.normalize("NFKD", sign)[0]
    return (letter if letter.isascii() else "?") * cell_len(sign)


def as_ascii(text: str) -> str:
    if text.isascii():
        return text
    text = text.replace(" ± ", "+/-").translate(_TABLE)
    return "".join(sign if sign.isascii() else _stand_in(sign) for sign in text)


@lru_cache(1024)
def _without_colour(style: Style) -> Style:
    """What stood on a light ground is shown in reverse."""
    light = style.bgcolor is not None and Color.from_rich_color(style.bgcolor).brightness > 0.45
    return Style(
        bold=style.bold, underline=style.underline, reverse=light != bool(style.reverse), meta=style.meta
    )


class PlainFilter(LineFilter):
    """Turns whatever a screen draws into seven-bit characters without colour, column for column."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(as_ascii(text), style and _without_colour(style)) for text, style, _ in segments]
