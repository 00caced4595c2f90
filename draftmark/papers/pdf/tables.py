"""The typeface and its styles, and listings set so that they fit the page."""

import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from matplotlib import get_data_path
from reportlab import platypus
from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from draftmark.papers.paper import GREY, GRID, INK, NAVY, RULE, SEA, STATUS, STATUS_TINT, TINT, Facts
from draftmark.text.table import Table

# The typeface and the paragraph styles. DejaVu, which matplotlib ships, has Latin, Greek and Cyrillic.

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
_NO_GLYPH = "□"
_POWER = re.compile(r"((?:^|[0-9] |t/|N/m|, )m)([234])\b")  # in a unit, but not in a name such as "Store m3"


@cache
def load_fonts() -> frozenset[int]:
    """Returns the characters that both weights have."""
    fonts = [TTFont(name, Path(get_data_path(), "fonts", "ttf", f"{name}.ttf")) for name in (REGULAR, BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    regular, bold = (frozenset(font.face.charToGlyph) for font in fonts)
    return regular & bold


def printable(text: str) -> str:
    """Accents joined to their letters, units' powers raised, and a box for each character that the typeface lacks."""
    text = _POWER.sub(lambda found: found[1] + "²³⁴"[int(found[2]) - 2], text)
    if text.isascii() and text.isprintable():
        return text
    known = load_fonts()
    return "".join(
        " " if unicodedata.category(it) == "Cc" else it if ord(it) in known else _NO_GLYPH
        for it in unicodedata.normalize("NFC", text)
    )


def width_of(text: str, size: float, font: str = REGULAR) -> float:
    return pdfmetrics.stringWidth(printable(text), font, size)


def shortened(text: str, width: float, size: float, font: str = REGULAR) -> str:
    """For one line that cannot wrap."""
    text = printable(text)[:300]
    while len(text) > 1 and width_of(text, size, font) > width:
        text = text[:-2] + "…"
    return text


@cache
def style(size: float, font: str = REGULAR, colour: str = INK, **more: Any) -> ParagraphStyle:
    ink = HexColor(colour)
    return ParagraphStyle("", fontName=font, fontSize=size, leading=1.32 * size, textColor=ink, **more)


def paragraph(text: str, look: ParagraphStyle) -> Paragraph:
    return Paragraph(escape(printable(text)), look)


# Sets a listing so that it fits the page: by wrapping its words, then by smaller type, then in parts.

_SIZES = (7.2, 6.8, 6.4)
_ELBOW_ROOM = 3.5  # points that each column gets before any is widened for its words
_PAD = 2.5
_NARROWEST_WORDS = 16  # in ems
_LONGEST_RUN = 400
_FEWEST_ROWS = 3  # on either side of a page break
_MARK_COLOURS = {"faint": GREY, **STATUS}


def facts_table(facts: Facts, width: float) -> platypus.Table:
    size = 7.6
    facts = Facts([(label.replace("  ", "\u00a0" * 3, 1), words) for label, words in facts.rows])
    labels = min(max(width_of(label, size) for label, _ in facts.rows) + 5 * mm, 0.5 * width)
    looks = style(size, colour=GREY), style(size)
    rows = [[paragraph(text, look) for text, look in zip(row, looks, strict=True)] for row in facts.rows]
    rules: list[Any] = [*_padding(1.7), ("LINEBELOW", (0, 0), (-1, -1), 0.3, GRID)]
    return platypus.Table(rows, [labels, width - labels], style=rules, spaceAfter=3 * mm, splitInRow=1)


def listing_tables(listing: Table, width: float, title: str = "") -> list[platypus.Table]:
    """Where the columns are too many for one table, each part repeats the first.

    `title` stands over it on every page, so that no table is taken for that of another tank or trim.
    """
    ems = _Ems(listing)
    for size in _SIZES:
        if sum(ems.least) * size + 2 * _PAD * len(ems.least) <= width:
            return [_table(part, *ems.spread(size, width), size, title) for part in _runs(listing)]
    count = len(listing.columns)
    if count < 4:
        return [_table(listing, [width / count] * count, 0.0, _SIZES[-1], title)]
    return [table for half in listing.halves() for table in listing_tables(half, width, title)]


def _runs(listing: Table) -> list[Table]:
    """ReportLab measures all that is left of a table at each page, so a very long one is set in runs."""
    return [
        Table(
            listing.columns,
            listing.rows[start : start + _LONGEST_RUN],
            {k - start: mark for k, mark in listing.marks.items() if 0 <= k - start < _LONGEST_RUN},
            ruled=listing.ruled,
        )
        for start in range(0, len(listing.rows) or 1, _LONGEST_RUN)
    ]


class _Ems:
    """Each column's width in ems: `wanted` to hold every cell on one line, and `least` with words wrapped."""

    def __init__(self, listing: Table) -> None:
        self.wanted, self.least = [], []
        rows = [
            (row, BOLD if listing.marks.get(number) in ("total", "fail") else REGULAR)
            for number, row in enumerate(listing.texts())
            if listing.marks.get(number) != "group"
        ]
        self._is_words = [not listing.is_numeric(k) for k in range(len(listing.columns))]
        for k, column in enumerate(listing.columns):
            head = max(
                [width_of(word, 1, BOLD) for word in column.label.split()] + [width_of(column.unit, 1)]
            )
            body = max((width_of(row[k], 1, font) for row, font in rows), default=0)
            self.wanted.append(max(head, body) + 0.05)
            self.least.append(max(head, min(body, _NARROWEST_WORDS) if self._is_words[k] else body) + 0.05)

    def spread(self, size: float, width: float) -> tuple[list[float], float]:
        """The widths in points, and the room that each has to spare."""
        least, wanted = ([it * size + 2 * _PAD for it in ems] for ems in (self.least, self.wanted))
        spare = (width - sum(wanted)) / len(wanted)
        elbow = min(_ELBOW_ROOM, (width - sum(least)) / len(least))
        if spare >= elbow - 1e-6:
            return [it + spare for it in wanted], spare
        share = (width - sum(least) - elbow * len(least)) / (sum(wanted) - sum(least))
        return [low + elbow + share * (high - low) for low, high in zip(least, wanted, strict=True)], elbow


def _padding(upright: float) -> list[Any]:
    whole = (0, 0), (-1, -1)
    sides = {"LEFT": _PAD, "RIGHT": _PAD, "TOP": upright, "BOTTOM": upright}
    return [("VALIGN", *whole, "TOP"), *((f"{side}PADDING", *whole, pad) for side, pad in sides.items())]


def _table(listing: Table, widths: list[float], spare: float, size: float, title: str) -> platypus.Table:
    numeric = [side == ">" for side in listing.align]
    head = _head(listing, numeric, size)
    top = 1 if title else 0
    head = [[paragraph(title, style(9, BOLD, NAVY)), *[""] * (len(widths) - 1)]] * top + head
    first, last = len(head), len(head) + len(listing.rows) - 1
    rules: list[Any] = [
        *_padding(1.3),
        ("FONT", (0, 0), (-1, -1), REGULAR, size, 1.32 * size),
        ("TEXTCOLOR", (0, 0), (-1, -1), INK),
        ("BACKGROUND", (0, top), (-1, first - 1), NAVY),
        ("VALIGN", (0, top), (-1, top), "BOTTOM"),
        ("ROWBACKGROUNDS", (0, first), (-1, -1), [None, TINT]),
        ("LINEBELOW", (0, last), (-1, last), 0.5, RULE),
        *(("ALIGN", (k, 0), (k, -1), "RIGHT") for k, is_figure in enumerate(numeric) if is_figure),
    ]
    # Words that follow a column of figures stand a little off it.
    indents = [
        min(0.7 * spare, 11) * (k > 0 and numeric[k - 1] and not numeric[k]) for k in range(len(widths))
    ]
    inside = [width - indent for width, indent in zip(widths, indents, strict=True)]
    rules += [("LEFTPADDING", (k, top), (k, -1), _PAD + it) for k, it in enumerate(indents) if it]
    if title:
        over = (0, 0), (-1, 0)
        rules += [
            ("SPAN", *over),
            ("LEFTPADDING", *over, 0),
            ("TOPPADDING", *over, 3),
            ("BOTTOMPADDING", *over, 4),
        ]
    if listing.ruled:
        rules += [("GRID", (0, first), (-1, -1), 0.3, RULE), ("TOPPADDING", (0, first), (-1, -1), 10)]
    body = []
    for number, row in enumerate(listing.texts()):
        mark, at = listing.marks.get(number, ""), first + number
        font = BOLD if mark in ("total", "group", "fail") else REGULAR
        colour = NAVY if mark == "group" else _MARK_COLOURS.get(mark, INK)
        rooms = [sum(widths)] * len(widths) if mark == "group" else inside
        body.append([_cell(cell, room, size, font, colour) for cell, room in zip(row, rooms, strict=True)])
        if mark:
            rules += _marking(mark, at, font, colour, last)
    few = min(_FEWEST_ROWS, len(body)) - 1
    rules += (
        [("NOSPLIT", (0, 0), (-1, first + few)), ("NOSPLIT", (0, last - few), (-1, last))] if body else []
    )
    return platypus.Table(head + body, widths, style=rules, repeatRows=first, spaceAfter=3 * mm)


def _head(listing: Table, numeric: list[bool], size: float) -> list[list[Any]]:
    aligns = [TA_RIGHT if it else TA_LEFT for it in numeric]
    lines = [([it.label for it in listing.columns], BOLD, "#ffffff")]
    if any(it.unit for it in listing.columns):
        lines.append(([it.unit for it in listing.columns], REGULAR, SEA))
    return [
        [
            paragraph(it, style(size, font, colour, alignment=side))
            for it, side in zip(texts, aligns, strict=True)
        ]
        for texts, font, colour in lines
    ]


def _cell(cell: str, room: float, size: float, font: str, colour: str) -> Any:
    """A paragraph only where it must wrap, since plain strings are set many times faster."""
    if width_of(cell, size, font) > room - 2 * _PAD:
        return paragraph(cell, style(size, font, colour))
    return printable(cell)


def _marking(mark: str, at: int, font: str, colour: str, last: int) -> list[Any]:
    row = (0, at), (-1, at)
    rules: list[Any] = [("FONTNAME", *row, font), ("TEXTCOLOR", *row, colour)]
    if mark == "group":
        rules += [("SPAN", *row), ("BACKGROUND", *row, GRID), ("ALIGN", *row, "LEFT")]
        rules.append(("NOSPLIT", (0, at), (-1, min(at + 1, last))))
    elif mark == "total":
        rules.append(("LINEABOVE", *row, 0.5, GREY))
    elif mark in STATUS_TINT:
        rules.append(("BACKGROUND", *row, STATUS_TINT[mark]))
    return rules
