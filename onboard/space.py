"""Tanks and holds."""

from onboard.tables.grid import Column, Grid, PackedGrid, cell, compact, interpolate
from onboard.wording import plain_words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from onboard.floating.hull import Waterline
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Numbers

FULL = 0.98 - 1e-6  # from this share of its volume a tank has no free surface (IS Code B 3.1.2)
_INERTIA = 4  # its column in a space's table


class Contents:
    """What a space holds at one level, upright and on an even keel. `inertia` is the surface's, in m4."""

    def __init__(self, volume: float, row: "Numbers") -> None:
        self.volume = volume
        self.sounding, self.lcg, self.tcg, self.vcg, self.inertia = row


class Space:
    """`bounds` is x from, to; y from, to; z from, to. A sounding is the level above the lowest point.

    The class attributes are the defaults; leaving them off the instance saves the board's heap.
    """

    corrects_soundings = False
    has_shape = True
    _pipe: "Numbers" = ()
    _topped: "Numbers" = ()
    _shifts: "Sequence[PackedGrid]" = ()
    _surface: "Grid | None" = None

    def __init__(self, tables: "TableFile", index: int, entry: "dict[str, Any]") -> None:
        self.tables = tables
        self.index = index
        self.name: str = entry["name"]
        self.words = plain_words(self.name)
        self.is_tank: bool = entry["tank"]
        self.kind: str = entry["kind"]
        self.density: float | None = entry["density"]
        self.capacity: float = entry["capacity"]
        self.height: float = entry["height"]  # the sounding when full, and the ullage when empty
        self.bounds = compact(entry["bounds"])
        if "pipe" in entry:
            self.corrects_soundings, self._pipe = True, entry["pipe"]
        if "topped" in entry:
            self._topped = entry["topped"]
        self._shapes: list[int] = entry.get("shift", ())  # its own shape's number, and its mirror image's
        self.shift_step: float = entry.get("shift_step", 0.0)  # m4 for one count in the shift tables

    def surrounds(self, point: "Numbers") -> bool:
        """Whether a point lies in the rectangle that has the area, centre and inertia of the surface at its height.

        A surface in two parts, as in a U-shaped tank, gives one wider than the space, and surrounds nothing.
        """
        x, y, z = point
        aft, fore, port, starboard, bottom, top = self.bounds
        # A booklet's heights are estimates, and a deck with its own load may lie at either end of them.
        edge = 0.0 if self.has_shape else 0.05 * self.height
        lowest = bottom + edge * (bottom > self.height)
        if not (aft <= x <= fore and port <= y <= starboard and lowest <= z < top - 0.01 - edge):
            return False
        levels = max(z - bottom - 0.05 * self.height, 0.0), min(z - bottom + 0.05 * self.height, self.height)
        low, high = self.contents(self.volume_at(levels[0])), self.contents(self.volume_at(levels[1]))
        layer = high.volume - low.volume
        inertia = self.contents(low.volume + layer / 2).inertia
        if layer < 1e-3 * self.capacity or inertia <= 0:
            return False
        area = layer / (levels[1] - levels[0])
        breadth = (12 * inertia / area) ** 0.5
        along = x - (high.volume * high.lcg - low.volume * low.lcg) / layer
        across = y - (high.volume * high.tcg - low.volume * low.tcg) / layer
        inside = abs(along) <= 0.52 * area / breadth and abs(across) <= 0.52 * breadth
        return bool(inside and breadth <= 1.1 * (starboard - port))

    def table(self) -> "Grid":
        """Rows of sounding, LCG, TCG, VCG and inertia against volume."""
        return self.tables.grid(f"space/{self.index}")

    def contents(self, volume: float) -> Contents:
        return Contents(volume, self.table().at(min(volume, self.capacity)))

    def volume_at(self, sounding: float) -> float:
        """On an even keel; empty or full beyond the ends of the table."""
        table = self.table()
        return interpolate(Column(table, 0), table.axes[0], sounding)  # type: ignore[arg-type]

    def level_under(self, point: "Numbers", waterline: "Waterline") -> float:
        """The sounding at the middle of the space, of a surface through a point and parallel to the sea."""
        x0, x1, y0, y1, bottom, _ = self.bounds
        rise = waterline.draft_at((x0 + x1) / 2, (y0 + y1) / 2) - waterline.draft_at(point[0], point[1])
        return point[2] + rise - bottom

    def volume_under(self, point: "Numbers", waterline: "Waterline") -> float:
        """The volume of a liquid whose surface passes through a point and lies parallel to the sea."""
        level = self.level_under(point, waterline)
        corrections = self.tables.grid(f"space/{self.index}/tilted")
        levels = corrections.axes[0]
        correction = corrections.at(min(max(level, levels[0]), levels[-1]), waterline.slope, waterline.heel)
        return min(max(self.volume_at(level) + correction[0], 0.0), self.capacity)

    def volume_sounded(self, sounding: float, waterline: "Waterline") -> float:
        """The volume for a reading in the sounding pipe, corrected for trim and heel."""
        if not self.corrects_soundings:
            return self.volume_at(sounding)
        return self.volume_under((self._pipe[0], self._pipe[1], self.bounds[4] + sounding), waterline)

    def surface_inertia(self, volume: float, slope: float) -> float:
        """The free surface's transverse inertia that counts against GM, in m4 (IS Code B 3.1)."""
        share = volume / self.capacity
        if share >= FULL:
            return interpolate((0.98, 0.99, 1.0), self._topped, share) if self._topped else 0.0
        if self._surface is None:
            self._surface = self.tables.shared(Grid, f"surface/{min(self._shapes)}")
        return max(self._surface.value(share, slope), 0.0)

    def level_inertia(self, volume: float) -> float:
        """The same on an even keel, from the table that `greatest_inertia` reads."""
        return self.contents(volume).inertia if volume < FULL * self.capacity else 0.0

    def greatest_inertia(self) -> float:
        """At any level."""
        table = self.table()
        return _greatest_inertia(table, len(table.axes[0]))

    def inertias_from(self, volume: float) -> "tuple[float, float]":
        """The greatest inertia while the tank is emptied from this volume, and its `level_inertia` there."""
        table, most = self.table(), min(volume, FULL * self.capacity)
        volumes, inertia = table.axes[0], table.at(most)[_INERTIA]
        below = _greatest_inertia(table, cell(volumes, most) + 1)
        return max(below, inertia), inertia if volume < FULL * self.capacity else 0.0

    def shifts(self) -> "Sequence[PackedGrid]":
        """How the liquid shifts to starboard, and to port, over (share of the volume, trim slope).

        A row holds the heeling moment of volume at each heel, then the trimming one.
        """
        if not self._shifts:
            self._shifts = [self.tables.shared(PackedGrid, f"shift/{shape}") for shape in self._shapes]
        return self._shifts


def _greatest_inertia(table: Grid, count: int) -> float:
    """Of the first rows. They are read 32 at a time, since a read costs a board more than its bytes do."""
    greatest = 0.0
    for first in range(0, count, 32):
        rows = table.rows(first, min(32, count - first))
        greatest = max(greatest, max([rows[k] for k in range(_INERTIA, len(rows), table.width)]))
    return greatest
