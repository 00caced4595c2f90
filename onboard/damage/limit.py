"""Damage checked by a table of limiting KG, which never passes what the cases themselves would fail.

Each case has its own table, entered with the ship as it is once the holed tanks have run out.
"""

import struct
from array import array

from onboard.condition import SEA_WATER
from onboard.floating.loading import Loading
from onboard.margin import Criterion
from onboard.tables.grid import apply, interpolate, linear
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.margin import Margin
    from onboard.ship import Ship
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Stencil

    Tank = list[Any]
    Place = tuple[Stencil, Stencil, Stencil, Stencil]  # volume, offset, least trim, greatest trim

LIMIT = Criterion("damage_kg", "Limiting KG for damage", "Damage limit table", "m")
BANDS = 10  # of a tank's volume, each with its own allowance for the liquid's shift
_EDGE = 1e-4  # puts a round filling in the same band in single precision as in double
NO_LIMIT = -32768  # stands where no KG passes
HEADER = "<3H3f"  # the axes' lengths; metres for one count; the greatest TCG, and heeling moment of volume


def _tanks(ship: "Ship", loading: "Loading") -> "dict[int, Tank]":
    """By each space's index: its liquid weights, and their greatest heeling and trimming moments in t·m."""
    start = ship.tables.offset("damage/liquids")
    tanks: dict[int, Tank] = {}
    for weight in loading.weights:
        if weight.space and weight.liquid:
            tanks.setdefault(weight.space.index, [[], 0.0, 0.0])[0].append(weight)
    for liquid in loading.liquids:
        space = liquid.space
        band = space.index * BANDS + min(int(BANDS * liquid.volume / space.capacity + _EDGE), BANDS - 1)
        heeling, trimming = struct.unpack("<2f", ship.tables.read(start + 8 * band, 8))
        tank = tanks[space.index]
        tank[1] += liquid.density * heeling
        tank[2] += liquid.density * trimming
    return tanks


class Entry:
    """The ship without the `holed` tanks' contents. `x` is from midships, and `sweep` how far liquids move it.

    `kg` includes the slack tanks' greatest shift at any heel and trim, which is more than their free surface.
    `whole` is the entry with nothing holed, whose sums every other starts from.
    """

    def __init__(
        self,
        ship: "Ship",
        loading: "Loading",
        holed: "Sequence[list[Any]]" = (),
        whole: "Entry | None" = None,
    ) -> None:
        middle, mass = ship.lpp / 2, loading.displacement
        self.tanks: dict[int, Tank] = whole.tanks if whole else _tanks(ship, loading)
        tanks = self.tanks
        x, y = mass * (loading.lcg - middle), mass * loading.tcg
        if whole:
            z, sweep = mass * whole.kg, mass * whole.sweep
        else:
            z = mass * loading.vcg + loading.fsm + sum([tank[1] for tank in tanks.values()])
            sweep = sum([tank[2] for tank in tanks.values()])
        self.covered = True
        for index, share, room in holed:
            weights, heeling, trimming = tanks.get(index) or ((), 0.0, 0.0)
            for weight in weights:
                room -= weight.mass
                lost = share * weight.mass
                mass -= lost
                x -= lost * (weight.lcg - middle)
                y -= lost * weight.tcg
                z -= lost * weight.vcg + share * (weight.fsm or 0.0)
            z -= share * heeling
            sweep -= share * trimming
            self.covered = self.covered and room >= 0
        self.covered = self.covered and mass > 0
        self.mass = mass = max(mass, 1e-9)
        self.volume = mass / loading.density
        self.x: float = x / mass
        self.y: float = y / mass
        self.kg: float = z / mass
        self.sweep: float = max(sweep, 0.0) / mass


class LimitTable:
    """Over volume, TCG and trim, a table for each case; a case's mirror image shares it.

    After HEADER come the axes and, for each volume, the LCB from midships, the longitudinal BM and the TCB.
    These turn the place of G into a trim and an offset. Then come the limits, as 16-bit counts of `step`.
    """

    def __init__(self, tables: "TableFile") -> None:
        self._read, start = tables.read, tables.offset("damage/limit")
        volumes, offsets, trims, self._step, self._tcg, self._moment = struct.unpack(
            HEADER, tables.read(start, 18)
        )
        start += 18
        lists = []
        for length in (volumes, offsets, trims, volumes, volumes, volumes):
            lists.append(array("f", tables.read(start, 4 * length)))
            start += 4 * length
        self.volumes, self._offsets, self._trims, self._lcb, self._bml, self.tcb = lists
        self._start = start

    def covers(self, loading: "Loading") -> bool:
        """The stages of flooding were tried for a ship that is no deeper and no further off balance than this."""
        volume = loading.volume
        offset = abs(loading.tcg - interpolate(self.volumes, self.tcb, volume))
        return volume <= self.volumes[-1] and offset <= max(self._tcg, self._moment / volume)

    def place(self, entry: Entry) -> "Place | None":
        """The place on the axes, or None outside them. Liquids can give a range of trims."""
        volumes, offsets, trims = self.volumes, self._offsets, self._trims
        if not (entry.covered and volumes[0] <= entry.volume <= volumes[-1]):
            return None
        by_volume = linear(volumes, entry.volume)
        y, bml = entry.y - apply(by_volume, self.tcb), apply(by_volume, self._bml)
        low = (apply(by_volume, self._lcb) - entry.x - entry.sweep) / bml
        high = low + 2 * entry.sweep / bml
        if abs(y) > offsets[-1] or low < trims[0] or high > trims[-1]:
            return None
        return by_volume, linear(offsets, y), linear(trims, low), linear(trims, high)

    def limit(self, place: "Place", table: int, mirrored: int) -> "float | None":
        """The least over the trims. None where a corner of the cell has no limit."""
        (i, (a, b)), (j, (c, d)), low, high = place
        offsets, trims = len(self._offsets), len(self._trims)
        if mirrored:
            j, c, d = offsets - 2 - j, d, c
        at = self._start + 2 * trims * ((table * len(self.volumes) + i) * offsets + j)
        form = f"<{2 * trims}h"
        light = struct.unpack(form, self._read(at, 4 * trims))
        heavy = struct.unpack(form, self._read(at + 2 * trims * offsets, 4 * trims))
        limits = {}
        for k in range(low[0], high[0] + 2):
            p, q, r, s = light[k], light[k + trims], heavy[k], heavy[k + trims]
            if min(p, q, r, s) == NO_LIMIT:
                return None
            limits[k] = a * (c * p + d * q) + b * (c * r + d * s)
        between = [limits[k] for k in range(low[0] + 1, high[0] + 1)]
        least: float = min([apply(low, limits), apply(high, limits)] + between)  # type: ignore[arg-type]
        return float(least * self._step)


class ByTable:
    """`worst` names the case with the least margin. `margin` is the whole ship's KG margin."""

    cases = ()

    def __init__(self, ship: "Ship", loading: "Loading | None", kg: float) -> None:
        """`kg` has the free-surface correction."""
        self.worst: str | None = None
        self.margin = LIMIT.unknown("The condition is outside the tables.")
        if loading is None:
            return
        table, least = LimitTable(ship.tables), 1e9
        whole = Entry(ship, loading)
        where = table.place(whole)
        covered = table.covers(loading)
        for name, number, mirrored, holed in ship.tables.json("damage")["cases"]:
            entry, place = whole, where
            if [it for it in holed if it[0] in whole.tanks]:
                entry = Entry(ship, loading, holed, whole)
                place = table.place(entry)
            limit = table.limit(place, number, mirrored) if covered and place else None
            if limit is None:
                self.worst = name
                self.margin = LIMIT.unknown(f"{name}: the table has no limit at this draft, trim and list.")
                return
            reserve = (limit - entry.kg) * entry.mass / loading.displacement
            if reserve < least:
                least, self.worst = reserve, name
        self.margin = LIMIT.at_most(kg, kg + least, self.worst or "", 0.05 * ship.breadth)

    def kg_reserve(self) -> "tuple[float | None, Margin | None]":
        return self.margin.margin, self.margin

    def as_dict(self) -> "dict[str, Any]":
        return {"method": "limit table", "worst": self.worst, "cases": []}


def judge_by_table(result: "Assessment") -> None:
    ship, floating = result.ship, result.floating
    if floating is None:
        found = ByTable(ship, None, 0.0)
    else:
        found = ByTable(ship, floating.loading, floating.vcg + floating.free_surface)
    if result.condition.voyage.get("containers") == "unsecured" and ship.tables.json("damage")["secured"]:
        found.margin = LIMIT.unknown("The limit table does not cover containers that are not secured.")
    result.damage = found
    result.margins.append(found.margin)


# The limiting KG for damage against displacement alone, for a printed curve.

_FILLS = (0.0, 0.5, 1.0)


def limiting_kg(ship: "Ship", displacement: float, lcg: float) -> "tuple[float | None, str]":
    """Of the upright ship in sea water, and the case that sets it. None if no KG is known to pass.

    Each case's holed tanks are tried empty, half full and full, as far as the deadweight can fill them.
    """
    table = LimitTable(ship.tables)
    deadweight = max(displacement - ship.lightship.mass, 0.0)
    tcb = interpolate(table.volumes, table.tcb, displacement / SEA_WATER)
    found = []
    for name, number, mirrored, holed in ship.tables.json("damage")["cases"]:
        tanks = [ship.spaces[it[0]] for it in holed if ship.spaces[it[0]].is_tank]
        full = sum([tank.capacity * (tank.density or SEA_WATER) for tank in tanks])
        for fill in _FILLS if tanks else _FILLS[:1]:
            fill = min(fill, deadweight / full) if fill else 0.0
            weights = [Weight.in_space(it, fill * it.capacity, it.density or SEA_WATER, True) for it in tanks]
            loading = Loading.of_totals(ship, displacement, (lcg, tcb, 0.0), SEA_WATER)
            loading.weights = weights
            entry = Entry(ship, loading, holed)
            place = table.place(entry)
            limit = table.limit(place, number, mirrored) if place and table.covers(loading) else None
            if limit is None:
                return None, name
            found.append(((limit - entry.kg) * entry.mass / displacement, name))
    return min(found)
