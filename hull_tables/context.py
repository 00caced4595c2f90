"""What the stages of a build share."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from draftmark.files.left_out import LeftOut
from hull_tables.booklet.model import Booklet
from hull_tables.booklet.usage import SheetUsage
from hull_tables.encoding import json_section
from hull_tables.geometry.solid import Solid
from hull_tables.service import Service
from hull_tables.shapes import Hull, Size
from hull_tables.ship_file.booklet import BookletKeys
from hull_tables.ship_file.ship import ShipFile
from hull_tables.workers import Workers
from onboard.errors import InputError
from onboard.ship import Ship
from onboard.tables.file import TableFile, assemble


@dataclass(frozen=True, eq=False)
class SpaceShape:
    """A tank or hold. Its solid is weighted by its permeability, so it integrates to the net volume."""

    name: str
    solid: Solid
    is_tank: bool
    density: float | None
    kind: str = ""
    pipe: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Geometry:
    """A hull ship's shapes. `spaces` are in the order of `Ship.spaces`."""

    hull: Hull
    solid: Solid
    spaces: list[SpaceShape]
    service: Service
    symmetric: bool


@dataclass
class BuildContext:
    """Each stage adds `sections`, and `notes` for the person who builds. A booklet ship has no `geometry`."""

    path: Path
    keys: ShipFile
    workers: Workers
    geometry: Geometry | None = None
    shapes: dict[int, SpaceShape] = field(default_factory=dict)  # of the spaces that have one, by index
    particulars: dict[str, Any] = field(default_factory=dict)  # becomes the section `ship`
    sections: dict[str, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)  # each place begins with the file
    usage: SheetUsage = field(default_factory=SheetUsage)

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def size(self) -> Size:
        return Size(self.keys.lpp, self.keys.breadth, self.keys.depth, self.keys.summer_draft)

    def open_booklet(self) -> Booklet:
        """For a stage that reads sheets."""
        keys, names = self.keys, tuple(space.name for space in self.keys.spaces)
        given = keys.booklet or BookletKeys(hydrostatics="")
        return Booklet(given, self.folder, self.size, keys.keel_thickness, self.usage, names)

    def table_file(self) -> bytes:
        return assemble({**self.sections, "ship": json_section(self.particulars)})

    def ship(self) -> Ship:
        """The tables so far, opened by the core."""
        return Ship(TableFile(io.BytesIO(self.table_file()), self.path))


@contextmanager
def errors_at(place: str) -> Iterator[None]:
    """An InputError that names no file of its own gets this place in the ship file."""
    try:
        yield
    except InputError as error:
        raise (error if error.file else error.at(place=place)) from None
