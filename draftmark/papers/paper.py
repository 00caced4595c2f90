"""What a paper is made of, whatever form it is saved in. All text is plain: nothing in it is markup."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import TYPE_CHECKING, Literal

from draftmark.text.figures import DASH, METRIC, STATUS_WORDS, Units
from draftmark.text.ship_tables import Table
from onboard.margin import FAIL, PASS, UNKNOWN
from onboard.ship import Ship
from onboard.version import VERSION

if TYPE_CHECKING:
    from matplotlib.figure import Figure


# The papers' colours. A status is always given in words too, so a black-and-white print loses nothing.

INK = "#1b2430"
NAVY = "#17365d"
GREY = "#5d6875"
RULE = "#c3cad3"
GRID = "#e2e6eb"
TINT = "#f2f5f8"
SEA = "#d9eaf6"
BLUE = "#2b74b3"
STATUS = {PASS: "#1c7a45", FAIL: "#b3261e", UNKNOWN: "#9a5b00"}
STATUS_TINT = {PASS: "#e7f4ec", FAIL: "#fbe9e7", UNKNOWN: "#fdf2dc"}
SERIES = (NAVY, "#c2571a", "#1c7a6b", "#8a3f8f", BLUE, "#8c7a14", "#a8324a", GREY)


# A table's cells: text, or a number that a spreadsheet keeps as one.

PORT_STARBOARD = ("P", "S")
HEAD_STERN = ("by the head", "by the stern")


@dataclass(frozen=True)
class Number:
    """`digits` is the figure as shown, with its sign. `sides` are words for minus and plus, shown in its place."""

    digits: str
    sides: tuple[str, str] | None = None

    @property
    def value(self) -> float | None:
        return None if self.digits == DASH else float(self.digits)

    def __str__(self) -> str:
        if self.sides is None or not self.value:
            return self.digits
        return f"{self.digits.lstrip('-')} {self.sides[self.value > 0]}"


Cell = str | Number


def fixed(value: float | None, decimals: int) -> Number:
    return measure(value, "", decimals=decimals)


def measure(value: float | None, unit: str, units: Units = METRIC, decimals: int | None = None) -> Number:
    return Number(units.figure(value, unit, decimals))


def athwart(
    value: float | None, unit: str = "m", units: Units = METRIC, decimals: int | None = None
) -> Number:
    """Positive to starboard."""
    return Number(units.figure(value, unit, decimals), PORT_STARBOARD)


def mass_decimals(displacement: float) -> int:
    """One precision for a whole column of tonnes, from a dinghy to a tanker."""
    return 3 if displacement < 100 else 2 if displacement < 3000 else 1


FIGURE_SPACE = "\u2007"

RowMark = Literal["total", "group", "fail", "unknown", "faint"]
Draw = Callable[["Figure"], None]


@dataclass(frozen=True)
class Chapter:
    """Starts a sheet of a workbook, and is listed in the contents."""

    title: str
    new_page: bool = False


@dataclass(frozen=True)
class Heading:
    title: str
    new_page: bool = False


@dataclass(frozen=True)
class Text:
    words: str
    style: Literal["body", "note", "warning"] = "body"


@dataclass(frozen=True)
class Verdict:
    """`status` is pass, fail or unknown; or empty for a result that is no judgement."""

    status: str
    words: str
    detail: str = ""


@dataclass(frozen=True)
class Facts:
    """Labels, each with its value in words."""

    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Tiles:
    """The few figures that are read first: label, figure and unit."""

    figures: Sequence[tuple[str, Number, str]]


@dataclass(frozen=True)
class Column:
    """In text that is too narrow for it, an `aside` goes under its row."""

    label: str
    unit: str = ""
    aside: bool = False


@dataclass(frozen=True)
class Listing:
    """`marks` is by row number. A short row is filled up with blanks; a "group" row is a heading across all."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    marks: Mapping[int, RowMark] = field(default_factory=dict)
    ruled: bool = False  # to be filled in by hand

    def full_rows(self) -> list[list[Cell]]:
        return [[*row, *[""] * (len(self.columns) - len(row))] for row in self.rows]

    def texts(self) -> list[list[str]]:
        """Under figures that end in P or S, a zero is padded so that the digits stay in line."""
        rows = self.full_rows()
        texts = [[str(cell) for cell in row] for row in rows]
        for k in range(len(self.columns)):
            numbers = {n: cell for n, row in enumerate(rows) if isinstance(cell := row[k], Number)}
            if all(it.sides == PORT_STARBOARD for it in numbers.values()) and any(
                it.value for it in numbers.values()
            ):
                for n in (n for n, it in numbers.items() if not it.value):
                    texts[n][k] += f" {FIGURE_SPACE}"
        return texts

    def halves(self) -> list["Listing"]:
        """The left columns, and the right ones after a copy of the first."""
        count, rows = len(self.columns), self.full_rows()
        parts = range(1, (count + 1) // 2), range((count + 1) // 2, count)
        return [
            replace(
                self,
                columns=[self.columns[k] for k in (0, *part)],
                rows=[[row[k] for k in (0, *part)] for row in rows],
            )
            for part in parts
        ]

    def is_numeric(self, index: int) -> bool:
        return any(not isinstance(row[index], str) for row in self.rows if index < len(row))


@dataclass(frozen=True)
class Picture:
    """Only a PDF shows it, so what it shows must also stand in figures. `height` is in millimetres."""

    draw: Draw
    height: float


@dataclass(frozen=True)
class Beside:
    """Two short runs of blocks side by side. `share` of the width goes to the left."""

    left: Sequence["Block"]
    right: Sequence["Block"]
    share: float = 0.5


@dataclass(frozen=True)
class Signatures:
    roles: Sequence[str]


@dataclass(frozen=True)
class Contents:
    """The chapters with their pages."""


Block = (
    Chapter | Heading | Text | Verdict | Facts | Tiles | Listing | Picture | Beside | Signatures | Contents
)


@dataclass(frozen=True)
class Paper:
    """`flag` is repeated at the head of every page."""

    title: str
    subject: str
    ship: Ship
    blocks: Sequence[Block]
    time: datetime = field(default_factory=datetime.now)
    flag: Verdict | None = None

    @property
    def stamp(self) -> str:
        """What IACS UR L5 4.1.4 and 4.1.5 ask of every page."""
        time = self.time.astimezone()
        zone = f"{time:%z}"
        return (
            f"{time:%Y-%m-%d %H:%M} UTC{zone[:3]}:{zone[3:]} · Draftmark {VERSION} · "
            f"tables {self.ship.fingerprint}"
        )


def in_sequence(blocks: Sequence[Block]) -> Iterator[Block]:
    """With what stands side by side put one after the other."""
    for block in blocks:
        if isinstance(block, Beside):
            yield from in_sequence([*block.left, *block.right])
        else:
            yield block


def warnings(sentences: Sequence[str]) -> list[Block]:
    found: list[Block] = [Text(sentence, "warning") for sentence in dict.fromkeys(sentences)]
    return [Heading("Warnings"), *found] if found else []


# Tables that other parts of the program make, as a paper's listings.

_FIGURE = re.compile(r"(-?\d+(?:\.\d+)?)(?: (\w+))?")
_MARKS: dict[str, RowMark] = {STATUS_WORDS["fail"]: "fail", STATUS_WORDS["unknown"]: "unknown"}


def sharpened(table: Table) -> Table:
    """With more decimals where a boat's masses, areas and moments would print with fewer than three digits."""
    columns = []
    for it in table.columns:
        alike = (
            []
            if it.text or it.unit in ("m", "°", "%", "")
            else [each for each in table.columns if each.unit == it.unit]
        )
        sizes = [size for each in alike for size in table.column(each.key)]
        largest = max((abs(size) for size in sizes if size and is_known(size)), default=0.0)
        needed = 2 - math.floor(math.log10(largest)) if largest > 1e-7 else 0
        columns.append(it._replace(decimals=max(it.decimals, needed)))
    return replace(table, columns=columns)


def from_table(table: Table, without: Collection[str] = ()) -> Listing:
    """A column with no figure in it is left out."""
    kept = [
        (k, it)
        for k, it in enumerate(sharpened(table).columns)
        if it.key not in without and (it.text or any(is_known(row[k]) for row in table.rows))
    ]

    def cell(value: float | str | None, key: str, decimals: int) -> Cell:
        if isinstance(value, str):
            return value
        return athwart(value, decimals=decimals) if key == "tcg" else fixed(value, decimals)

    rows = [[cell(row[k], it.key, it.decimals) for k, it in kept] for row in table.rows]
    return Listing([Column(it.label, it.unit) for _, it in kept], rows)


def is_known(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def from_words(rows: Sequence[Sequence[str]], heads: int = 1, names: Collection[int] = (0,)) -> Listing:
    """From rows that were worded for a terminal, the first one or two being headings.

    The columns at `names` stay text whatever they hold.
    """
    units = rows[1] if heads > 1 else [""] * len(rows[0])
    body = [[text if k in names else _cell(text) for k, text in enumerate(row)] for row in rows[heads:]]
    marks = {k: _MARKS[row[-1]] for k, row in enumerate(rows[heads:]) if row[-1] in _MARKS}
    return Listing([Column(*pair) for pair in zip(rows[0], units, strict=True)], body, marks)


def _cell(text: str) -> Cell:
    text = text.strip()
    if text == DASH:
        return Number(DASH)
    found = _FIGURE.fullmatch(text)
    if found is None:
        return text
    return Number(found[1], (found[2], found[2]) if found[2] else None)
