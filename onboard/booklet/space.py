"""A tank or hold known by its calibration table."""

from onboard.space import FULL, Space

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.floating.waterline import Waterline
    from onboard.tables.axis import Numbers
    from onboard.tables.file import TableFile


class BookletSpace(Space):
    """Its liquid stays at the tabulated centre and counts by its free-surface inertia, as by hand."""

    has_shape = False

    def __init__(self, tables: "TableFile", index: int, entry: "dict[str, Any]") -> None:
        super().__init__(tables, index, entry)
        self.corrects_soundings = tables.has(f"space/{index}/trimmed")

    def volume_under(self, point: "Numbers", waterline: "Waterline") -> float:
        """The table is entered with the level at the middle of the space."""
        return self.volume_at(self.level_under(point, waterline))

    def volume_sounded(self, sounding: float, waterline: "Waterline") -> float:
        """From the table's trim columns; beyond them, from the nearest."""
        if not self.corrects_soundings:
            return self.volume_at(sounding)
        grid = self.tables.grid(f"space/{self.index}/trimmed")
        point = [min(max(x, axis[0]), axis[-1]) for x, axis in zip((sounding, waterline.slope), grid.axes)]
        return min(grid.at(*point)[0], self.capacity)

    def surface_inertia(self, volume: float, slope: float) -> float:
        """A cargo tank keeps its free surface above 98 %: a table cannot give its shift at 5° (IS Code B 3.1.2)."""
        if volume >= FULL * self.capacity and self.kind != "cargo":
            return 0.0
        return self.contents(volume).inertia
