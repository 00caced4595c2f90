"""What the readers of a ship's sheets share: a table as read, a suspect figure, and the booklet as a whole."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from draftmark.files.sheets import Book, Row, Sheet
from draftmark.files.spelling import squashed
from draftmark.files.tables import Column
from hull_tables.arrays import Floats
from hull_tables.booklet.usage import SheetUsage
from hull_tables.shapes import Size
from hull_tables.ship_file.booklet import BookletKeys, Source
from onboard.condition import SEA_WATER
from onboard.errors import InputError
from onboard.wording import name_key

EVERYWHERE = (-1e9, 1e9)
_BY_VOLUME, _BY_DRAFT = -1, -2


@dataclass(eq=False)
class Page:
    """One table at one trim, in metres and tonnes and axes. A blank cell is nan.

    `series` gives the key in `values` of each column that is headed by an angle or a trim. `source` includes
    what the sheet states. `unsigned` are the columns from midships or the centreline whose sign nothing gives.
    """

    sheet: Sheet
    source: Source
    trim: float
    rows: list[Row]
    values: dict[str, Floats]
    columns: dict[str, Column]
    series: dict[float, str] = field(default_factory=dict)
    titles: str = ""
    unread: list[tuple[Row, str]] = field(default_factory=list)
    unsigned: frozenset[str] = frozenset()
    trim_signed: bool = False
    space: int | None = None
    key: str = "draft"
    trims: tuple[float, float] = EVERYWHERE  # between which this page has a part in a look-up

    def __getitem__(self, key: str) -> Floats:
        return self.values.get(key, np.full(len(self.rows), np.nan))

    def has(self, key: str) -> bool:
        return bool(np.isfinite(self[key]).any())

    def keep(self, indices: Iterable[int]) -> None:
        kept = list(indices)
        self.rows = [self.rows[k] for k in kept]
        self.values = {key: column[kept] for key, column in self.values.items()}

    def printed(self, k: int, key: str) -> str:
        return self.rows[k].text(self.columns[key].position) if key in self.columns else f"{self[key][k]:g}"

    def name(self, key: str) -> str:
        return str(self.columns[key]) if key in self.columns else key

    def error(self, problem: str, k: int | None = None) -> InputError:
        return self.sheet.error(problem, None if k is None else self.rows[k])


@dataclass(frozen=True)
class Suspect:
    """A figure that is probably wrong. A `serious` one keeps a condition that uses it from passing.

    It is in use while the ship's volume, its draft, or a space's volume (`by`) is within `span`.
    """

    place: str
    fault: str
    serious: bool
    by: int
    span: tuple[float, float]
    trims: tuple[float, float]

    def __str__(self) -> str:
        return f"{self.place}: {self.fault}"


def label(sheet: Sheet, row: Row | None = None) -> str:
    """A place without its folder, so that the tables are the same wherever they are built."""
    return ", ".join(filter(None, [Path(str(sheet.file)).name, sheet.place(row)]))


@dataclass
class Booklet:
    keys: BookletKeys
    folder: Path
    size: Size
    keel_thickness: float = 0.0
    usage: SheetUsage = field(default_factory=SheetUsage)
    spaces: tuple[str, ...] = ()  # their names
    counts_aft: bool = False  # whether the hydrostatics do
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    suspects: list[Suspect] = field(default_factory=list)
    readers: dict[tuple[str, ...], list[Any]] = field(default_factory=dict)  # kept by `read_pages`
    _last_columns: str = ""
    _doubted: set[tuple[str, str]] = field(default_factory=set)

    def book(self, file: str) -> Book:
        return self.usage.book(self.folder / file)

    def units(self, source: Source) -> dict[str, str]:
        """Those that the ship file gives for a table, by quantity."""
        return {key.lower(): unit for key, unit in (self.keys.units | source.units).items()}

    def water_density(self, source: Source) -> float:
        """Of the water for which a table gives displacements."""
        return source.density or self.keys.density or SEA_WATER

    def has_space(self, name: str) -> bool:
        return name_key(name) in self._space_keys

    @cached_property
    def _space_keys(self) -> set[str]:
        return set(map(name_key, self.spaces))

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def describe(self, table: str, columns: str) -> None:
        """Say how a table was read; of a run of tables laid out alike, in full only for the first."""
        self.notes.append(
            f"{table}, read like the table before."
            if columns == self._last_columns
            else f"{table}: {columns}"
        )
        self._last_columns = columns

    def has_doubted(self, page: Page, k: int) -> bool:
        place = label(page.sheet, page.rows[k])
        return any(each == place for each, _ in self._doubted)

    def doubt(self, page: Page, k: int, key: str, fault: str, serious: bool = False) -> None:
        """Report one cell, once."""
        place = label(page.sheet, page.rows[k])
        if (place, key) not in self._doubted:
            self._doubted.add((place, key))
            fault = f"{page.name(key)}: {page.printed(k, key)} {fault}"
            self.doubt_rows(page, (k, k), place, fault, serious)

    def doubt_rows(
        self, page: Page, rows: tuple[int, int], place: str, fault: str, serious: bool = False
    ) -> None:
        if squashed(place) in map(squashed, self.keys.confirmed):
            return
        by_draft = page.space is None and not page.has("volume")
        axis = page["draft" if by_draft else "volume"]
        before = [each for each in axis[: rows[0]] if np.isfinite(each)]
        after = [each for each in axis[rows[1] + 1 :] if np.isfinite(each)]
        span = (float(before[-1]) if before else EVERYWHERE[0], float(after[0]) if after else EVERYWHERE[1])
        by = page.space if page.space is not None else _BY_DRAFT if by_draft else _BY_VOLUME
        self.suspects.append(Suspect(place, fault, serious, by, span, page.trims))
