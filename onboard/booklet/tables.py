"""Look-ups in a booklet's tables, each given at one trim or several. A cell that the booklet lacks is nan."""

import math

from onboard.errors import OutsideTables
from onboard.floating.hull import COLUMNS, Hydrostatics
from onboard.tables.grid import linear, mix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from onboard.ship import Ship
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Grid, Numbers


_SLACK = 0.003  # of the first or last key: about the centimetre to which a draft is read
_ON_A_ROW = 1e-4


def _neighbours(axis: "Numbers", x: float) -> "tuple[int, Numbers]":
    """On a row, that row alone, so that a blank beside it does no harm."""
    first, weights = linear(axis, x)
    if len(weights) == 2 and min(abs(weights[0]), abs(weights[1])) < _ON_A_ROW:
        return first + (weights[1] > 0.5), (1.0,)
    return first, weights


class Family:
    """`trims` rise, positive by the stern. `by` is what the rows are looked up by: draft or volume."""

    def __init__(self, tables: "TableFile", name: str, entry: "dict[str, Any]") -> None:
        self._tables = tables
        self._name = "booklet/" + name
        self._grids: dict[int, Grid] = {}
        self.trims: list[float] = entry["trims"]
        self.by: str = entry["by"]
        self.valid_trims: list[float] | None = entry.get("valid_trims")  # the least and the greatest

    def grid(self, k: int) -> "Grid":
        if k not in self._grids:
            self._grids[k] = self._tables.grid(f"{self._name}/{k}")
        return self._grids[k]

    def nearest(self, trim: float) -> float:
        """The trim itself, or the end of the tabulated ones that it lies beyond."""
        return min(max(trim, self.trims[0]), self.trims[-1])

    def row(self, k: int, key: float) -> "Numbers | None":
        """From the table for one trim; None beyond its ends."""
        grid = self.grid(k)
        axis, width = grid.axes[0], grid.width
        if not axis[0] * (1 - _SLACK) <= key <= axis[-1] * (1 + _SLACK):
            return None
        first, weights = _neighbours(axis, key)
        values = grid.rows(first, len(weights))
        return mix(weights, [values[n * width : (n + 1) * width] for n in range(len(weights))])

    def blend(self, trim: float, row_of: "Callable[[int], Numbers | None]") -> "Numbers | None":
        """Between the rows of the tables to either side of a trim, or carried on from the last two."""
        first, weights = _neighbours(self.trims, trim)
        rows = []
        for k in range(first, first + len(weights)):
            row = row_of(k)
            if row is None:
                return None
            rows.append(row)
        return mix(weights, rows)

    def at(self, key: float, trim: float) -> "Numbers | None":
        return self.blend(self.nearest(trim), lambda k: self.row(k, key))

    def stricter(self, draft: float, volume: float, trim: float, pick: "Any" = min) -> "float | None":
        """A limit or an angle. Beyond the trims, `pick` takes the nearest table's or the trend's."""
        key = draft if self.by == "draft" else volume
        nearest = self.at(key, trim)
        if nearest is None:
            return None
        trend = self.blend(trim, lambda k: self.row(k, key)) or nearest
        return float(pick(nearest[0], trend[0]))


# A booklet's hydrostatic tables: the upright ship at a draft or a volume, and the trim that weights give.

STORED = ("draft", "volume", "lcb", "kb", "lcf", "kmt", "inertia_l", "waterplane_area")
STORED_IF_GIVEN = ("waterline_length", "waterline_breadth", "wetted_area", "midship_area")
DRAFT, VOLUME, LCB, KB, LCF, KMT, INERTIA_L, AREA = range(8)
NAN = float("nan")
_LEVEL = 0.001  # m between G and B that needs no MCT


class BookletHydrostatics(Hydrostatics):
    """Keeps the booklet's own KM, which it may give without KB."""

    def __init__(self, ship: "Ship", trim: float, row: "Numbers") -> None:
        given = dict(zip(STORED + STORED_IF_GIVEN, row))
        self._kmt = row[KMT]
        given["tcb"] = 0.0
        given["inertia_t"] = (row[KMT] - row[KB]) * row[VOLUME]
        # A parabolic hog, 1 − (2x/L)², taken over the waterplane by its first and second moments.
        area, arm = row[AREA], row[LCF] - ship.lpp / 2
        second = row[INERTIA_L] + area * arm * arm
        given["hog_volume"] = 0.75 * area if math.isnan(second) else area - 4 * second / ship.lpp**2
        given["hog_moment"] = 0.4 * area * arm
        super().__init__(ship, trim, [given.get(name, NAN) for name in COLUMNS])

    @property
    def kmt(self) -> float:
        return self._kmt


class Upright:
    """`reach` is how far beyond the tabulated trims LCF and MCT may extrapolate, in metres of trim."""

    def __init__(self, ship: "Ship", entry: "dict[str, Any]") -> None:
        self._lpp = ship.lpp
        self.by_volume = Family(ship.tables, "hydrostatics", entry)
        self.by_draft = Family(ship.tables, "hydrostatics/draft", entry)
        self.reach: float = entry["reach"]
        self.prints_mct: bool = entry["prints_mct"]

    def beyond(self, trim: float) -> float:
        """The part of a trim that lies outside the tabulated ones."""
        beyond = trim - self.by_volume.nearest(trim)
        if not abs(beyond) <= self.reach:
            raise OutsideTables(
                f"The trim by the {'stern' if beyond > 0 else 'head'} is more than {self.reach:.2f} m outside "
                "the booklet's tables. Check each LCG, or reduce the trim."
            )
        return beyond

    def displacing(self, volume: float, trim: float) -> "Numbers":
        """Beyond the tabulated trims the ship turns about LCF, and B moves by BML times the angle."""
        slope = self.beyond(trim) / self._lpp
        row = list(self._found(self.by_volume.at(volume, trim), volume))
        if abs(slope) > 1e-6:
            row[DRAFT] += slope * (row[LCF] - self._lpp / 2)
            row[LCB] -= slope * row[INERTIA_L] / volume
        return row

    def at_draft(self, draft: float, trim: float) -> "Numbers":
        slope = self.beyond(trim) / self._lpp
        row = self.by_draft.at(draft, trim)
        for _ in range(2 if slope else 0):
            row = row and self.by_draft.at(draft - slope * (row[LCF] - self._lpp / 2), trim)
        if row is None:
            raise OutsideTables(f"A draft of {draft:.2f} m is outside the booklet's hydrostatic table.")
        return self.displacing(row[VOLUME], trim) if slope else row

    def _found(self, row: "Numbers | None", volume: float) -> "Numbers":
        if row is None:
            volumes = self.by_volume.grid(0).axes[0]
            which = (
                "heavier than the last" if 2 * volume > volumes[0] + volumes[-1] else "lighter than the first"
            )
            raise OutsideTables(f"The ship is {which} row of the hydrostatic table. Check the weights.")
        return row

    def balance(self, volume: float, lcg: float, vcg: float) -> float:
        """The trim that puts B under G: LCG = LCB + (KG − KB)·trim/L between the tabulated trims.

        Beyond them it is the hand calculation, trim = Δ·lever / (100·MCT). A booklet that prints the
        waterplane's inertia, BML or KML in place of MCT has MCT = Δ·GML / (100·L).
        """
        family, lpp = self.by_volume, self._lpp
        last = None
        for k, trim in enumerate(family.trims):
            row = family.row(k, volume)
            if row is None:
                continue
            height = 0.0 if math.isnan(row[KB]) else vcg - row[KB]
            lever = row[LCB] + height * trim / lpp - lcg  # positive while the ship would trim further aft
            if lever <= 0 and last:
                return float(last[0] + (trim - last[0]) * last[1] / (last[1] - lever))
            last = trim, lever, row[INERTIA_L] / volume - (0.0 if self.prints_mct else height)
            if lever <= 0:
                break
        if last is None:
            self._found(None, volume)
        assert last
        trim, lever, gml = last
        if gml > 0:
            return trim + lpp * lever / gml
        if abs(lever) < _LEVEL:
            return trim
        raise OutsideTables("The booklet gives no MCT at this draft, so the trim cannot be calculated.")
