"""What a paper is made of, whatever form it is saved in. All text is plain: nothing in it is markup."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import TYPE_CHECKING, Literal

from draftmark.text.figures import is_known
from draftmark.text.table import PORT_STARBOARD, Number, Table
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


def mass_decimals(displacement: float) -> int:
    """One precision for a whole column of tonnes, from a dinghy to a tanker."""
    return 3 if displacement < 100 else 2 if displacement < 3000 else 1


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
    """`status` is pass, fail or unknown; or empty for a result that is neither."""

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


Block = Chapter | Heading | Text | Verdict | Facts | Tiles | Table | Picture | Beside | Signatures | Contents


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


def for_print(table: Table, without: Collection[str] = ()) -> Table:
    """One of the ship's own tables, less the columns with these keys and those that hold no figure."""
    table = table.with_three_digits()
    rows = [
        [
            it._replace(sides=PORT_STARBOARD) if isinstance(it, Number) and column.key == "tcg" else it
            for it, column in zip(row, table.columns, strict=True)
        ]
        for row in table.rows
    ]
    kept = [
        k
        for k, it in enumerate(table.columns)
        if it.key not in without and (not table.is_numeric(k) or any(map(is_known, table.column(it.key))))
    ]
    return replace(table, rows=rows).selected(kept)
