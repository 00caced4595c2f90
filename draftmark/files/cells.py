"""A sheet's rows and cells, with what a workbook shows beside their values."""

import re
from collections.abc import Container
from typing import NamedTuple

from draftmark.files.units import split_number

MAX_ROWS = 100_000
MAX_CELLS = 2_000_000
TOO_LARGE = f"has more than the limit of {MAX_ROWS} rows or {MAX_CELLS} cells. Keep only the table in it."

HIDDEN_ROW = "is hidden or filtered out. Show the row if it counts, or delete it."
HIDDEN_COLUMN = "is hidden. Show the column if it counts, or delete it."
STRUCK_OUT = "is struck out. Delete it, or remove the strike-through."
NOT_SHOWN = "has a number format that does not show its figure. Set the format to General."
UNCALCULATED = (
    "holds a formula with no saved result. Open the workbook in a spreadsheet, recalculate and save it."
)
A_DATE = " (a date)"

_SIDES = {
    "forward": "f fwd fore forward",
    "aft": "a aft",
    "port": "p ps pt port portside",
    "starboard": "s sb stb stbd starb starboard",
}
SIDES = {spelling: side for side, spellings in _SIDES.items() for spelling in spellings.split()}
_ERROR = re.compile(r"#[A-Z/0_]+[!?]|#N/A|###+|Err:\d{3}")

Cell = str | float
"""Text on one line ("" if the cell is empty), or a workbook's own number."""


class Labelled(float):
    """A number that is shown as `figure` with a `label`, which may be a unit or a side: -3 as "3 P"."""

    figure: float
    label: str

    def __new__(cls, value: float, figure: float = 0.0, label: str = "") -> "Labelled":
        cell = super().__new__(cls, value)
        cell.figure, cell.label = figure, label
        return cell


class Row(NamedTuple):
    """`flaws` and `merged` are by column, and only a workbook has them.

    A flaw says why a cell's value is not what a person sees, such as HIDDEN_ROW. `merged` holds the cells
    of rows above that are merged down over this one; in `cells` those places are empty.
    """

    number: int
    cells: tuple[Cell, ...]
    flaws: tuple[tuple[int, str], ...] = ()
    merged: tuple[tuple[int, Cell], ...] = ()

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    def text(self, column: int) -> str:
        cell = self.cell(column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def filled(self) -> list[int]:
        """The columns that hold something."""
        return [column for column, cell in enumerate(self.cells) if cell != ""]

    def texts(self) -> list[str]:
        """The cells that hold something."""
        return [self.text(column) for column in self.filled()]

    def with_cells(self, changes: dict[int, Cell]) -> "Row":
        if not changes:
            return self
        cells = list(self.cells) + [""] * (max(changes) + 1 - len(self.cells))
        for column, cell in changes.items():
            cells[column] = cell
        return self._replace(cells=tuple(cells))

    def unmerged(self, columns: Container[int] | None = None) -> "Row":
        """The row with what is merged down over it filled in, in these columns or in all."""
        return self.with_cells(
            {n: cell for n, cell in self.merged if (columns is None or n in columns) and self.cell(n) == ""}
        )


class Note(NamedTuple):
    """A note on a cell, or a text box. `place` is such as "note on B4"."""

    place: str
    text: str


def column_letter(column: int) -> str:
    """A spreadsheet's name for a column: 0 is A, 26 is AA."""
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def side_named(cell: Cell) -> str | None:
    """Forward, aft, port or starboard, if the cell holds only a letter or a word for it."""
    return SIDES.get(cell.lower().strip(".()").replace("'", "")) if isinstance(cell, str) else None


def is_error(cell: Cell) -> bool:
    """Whether a spreadsheet put this in place of a figure, as it does #REF!."""
    return isinstance(cell, str) and _ERROR.fullmatch(cell) is not None


def begins_with_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or any(map(str.isdigit, split_number(cell)[0]))
