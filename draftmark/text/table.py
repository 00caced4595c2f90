"""The one table model, which the commands, the screens and the papers all print."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from draftmark.text.figures import METRIC, Units, is_known, number
from onboard.margin import FAIL, UNKNOWN

PORT_STARBOARD = ("P", "S")
HEAD_STERN = ("by the head", "by the stern")
FIGURE_SPACE = "\u2007"

RowMark = Literal["total", "group", "fail", "unknown", "faint"]
_STATUS_MARKS: dict[str, RowMark] = {FAIL: "fail", UNKNOWN: "unknown"}


class Number(NamedTuple):
    """A figure, and how to print it. `sides` are words for minus and plus, shown in place of the sign."""

    exact: float | None
    decimals: int
    sides: tuple[str, str] | None = None
    with_plus: bool = False

    @property
    def value(self) -> float | None:
        """Rounded as it is printed. None if it is not known."""
        return round(self.exact, self.decimals) + 0.0 if is_known(self.exact) else None

    @property
    def side(self) -> str:
        return self.sides[value > 0] if self.sides and (value := self.value) else ""

    @property
    def digits(self) -> str:
        """The printed figure without its side."""
        value = self.value
        plus = "+" if self.with_plus and value and value > 0 else ""
        return plus + number(abs(value) if self.sides and value else value, self.decimals)

    def __str__(self) -> str:
        return f"{self.digits} {self.side}".rstrip()


Cell = str | Number


def fixed(value: float | None, decimals: int) -> Number:
    return Number(value, decimals)


def measure(
    value: float | None,
    unit: str,
    units: Units = METRIC,
    decimals: int | None = None,
    sides: tuple[str, str] | None = None,
) -> Number:
    """A metric figure in the units that are shown, by default with the decimals that are usual for its unit."""
    shown = None if value is None else units.convert(value, unit)
    return Number(shown, units.decimals(value, unit) if decimals is None else decimals, sides)


def athwart(
    value: float | None, unit: str = "m", units: Units = METRIC, decimals: int | None = None
) -> Number:
    """Positive to starboard."""
    return measure(value, unit, units, decimals, PORT_STARBOARD)


class Column(NamedTuple):
    """`key` names the column in a CSV file, and `decimals` is for `Table.of_figures`.

    Figures stand to the right and words to the left, unless `right` is set. In text that is too narrow for it,
    an `aside` goes under its row.
    """

    label: str
    unit: str = ""
    key: str = ""
    decimals: int = 3
    right: bool = False
    aside: bool = False


@dataclass(frozen=True)
class Table:
    """`marks` is by row number. A short row is filled up with blanks; a "group" row is a heading across all.

    `notes` say what the table does not cover. A `ruled` table is a form to be filled in by hand.
    """

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    marks: Mapping[int, RowMark] = field(default_factory=dict)
    title: str = ""
    notes: Sequence[str] = ()
    ruled: bool = False

    @classmethod
    def of_figures(
        cls, title: str, columns: Sequence[Column], rows: Iterable[Sequence[float | str | None]]
    ) -> "Table":
        """From metric figures. One that is not known is None or nan."""
        cells = [
            [
                it if isinstance(it, str) else Number(it, column.decimals)
                for it, column in zip(row, columns, strict=True)
            ]
            for row in rows
        ]
        return cls(columns, cells, title=title)

    def column(self, key: str) -> list[float | None]:
        """The figures under a key, unrounded."""
        index = [it.key for it in self.columns].index(key)
        return [cell.exact if isinstance(cell := row[index], Number) else None for row in self.rows]

    def is_numeric(self, index: int) -> bool:
        return any(isinstance(row[index], Number) for row in self.rows if index < len(row))

    @property
    def align(self) -> str:
        return "".join(">" if it.right or self.is_numeric(k) else "<" for k, it in enumerate(self.columns))

    def full_rows(self) -> list[list[Cell]]:
        return [[*row, *[""] * (len(self.columns) - len(row))] for row in self.rows]

    def selected(self, indices: Sequence[int]) -> "Table":
        """With these columns alone, in this order."""
        rows = [[row[k] for k in indices] for row in self.full_rows()]
        return replace(self, columns=[self.columns[k] for k in indices], rows=rows)

    def halves(self) -> list["Table"]:
        """The left columns, and the right ones after a copy of the first."""
        count = len(self.columns)
        middle = (count + 1) // 2
        return [self.selected(range(middle)), self.selected([0, *range(middle, count)])]

    def with_column(self, column: Column, figures: Iterable[float | None]) -> "Table":
        rows = [[*row, Number(it, column.decimals)] for row, it in zip(self.rows, figures, strict=True)]
        return replace(self, columns=[*self.columns, column], rows=rows)

    def in_units(self, units: Units) -> "Table":
        """For a metric table whose figures are in the units of their columns."""
        rows = [
            [
                it if isinstance(it, str) else measure(it.exact, column.unit, units, it.decimals, it.sides)
                for it, column in zip(row, self.columns, strict=True)
            ]
            for row in self.full_rows()
        ]
        return replace(
            self, columns=[it._replace(unit=units.name(it.unit)) for it in self.columns], rows=rows
        )

    def with_three_digits(self) -> "Table":
        """With more decimals where a boat's weights, areas and moments would print with fewer than three digits."""
        columns = []
        for column in self.columns:
            alike = [it for it in self.columns if it.unit == column.unit not in ("m", "°", "%", "")]
            sizes = [abs(size) for it in alike for size in self.column(it.key) if is_known(size)]
            largest = max(sizes, default=0.0)
            needed = 2 - math.floor(math.log10(largest)) if largest > 1e-7 else 0
            columns.append(column._replace(decimals=max(column.decimals, needed)))
        rows = [
            [
                it if isinstance(it, str) else it._replace(decimals=column.decimals)
                for it, column in zip(row, columns, strict=True)
            ]
            for row in self.rows
        ]
        return replace(self, columns=columns, rows=rows)

    def headings(self) -> list[list[str]]:
        """The labels, and under them the units if there are any."""
        labels, units = [it.label for it in self.columns], [it.unit for it in self.columns]
        return [labels, units] if any(units) else [labels]

    def texts(self) -> list[list[str]]:
        """Under figures that end in P or S, a zero is padded so that the digits stay in line."""
        rows = self.full_rows()
        texts = [[str(cell) for cell in row] for row in rows]
        for k in range(len(self.columns)):
            numbers = {n: cell for n, row in enumerate(rows) if isinstance(cell := row[k], Number)}
            lettered = all(it.sides == PORT_STARBOARD for it in numbers.values())
            if lettered and any(it.value for it in numbers.values()):
                for n in (n for n, it in numbers.items() if not it.value):
                    texts[n][k] += f" {FIGURE_SPACE}"
        return texts

    def lines(self) -> list[str]:
        """The headings and the rows in letters of one width, with the digits of each column in line."""

        def text(cell: Cell) -> str:
            if isinstance(cell, Number) and cell.sides:
                return f"{cell.digits} {cell.side:<{max(map(len, cell.sides))}}"
            return str(cell)

        return aligned(self.headings() + [list(map(text, row)) for row in self.full_rows()], self.align)


def status_marks(statuses: Iterable[str]) -> dict[int, RowMark]:
    """For rows with these statuses."""
    return {k: _STATUS_MARKS[it] for k, it in enumerate(statuses) if it in _STATUS_MARKS}


def aligned(rows: Sequence[Sequence[str]], align: str) -> list[str]:
    """Words in columns two spaces apart. `align` has "<" or ">" for each."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)
        ).rstrip()
        for row in rows
    ]
