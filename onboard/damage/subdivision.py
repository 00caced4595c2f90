"""A ship's damage cases, as the table file gives them."""

import math

from onboard.damage.balance import STORED_METRE, HullRows, Layout, LiquidRows
from onboard.damage.criteria import CRITERIA
from onboard.errors import InputError
from onboard.floating.hull import Hull, Immersion
from onboard.floating.stability import Curve
from onboard.ship import Place
from onboard.tables.grid import PackedGrid, interpolate
from onboard.wording import name_key, suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.floating.hull import Hydrostatics, Waterline
    from onboard.floating.stability import Side
    from onboard.ship import Ship
    from onboard.space import Space
    from onboard.tables.grid import Numbers

MARGIN_LINE = 0.076  # m below the bulkhead deck at the side


class Compartment:
    """A space that some case floods. `capacity` is moulded, and `space` is the tank or hold that it is, if any."""

    def __init__(self, ship: "Ship", layout: Layout, index: int, data: "dict[str, Any]") -> None:
        tables = ship.tables
        self.name: str = data["name"]
        self.capacity: float = data["capacity"]
        self.bounds: list[float] = data["bounds"]
        self.space = None if data["space"] is None else ship.spaces[data["space"]]
        self.shapes: list[int] = [k for k, _ in data["shifts"]]  # heeled to starboard, and to port
        self.shifts = [
            LiquidRows(layout, PackedGrid(tables, f"pc/damage/shift/{k}"), step) for k, step in data["shifts"]
        ]
        self._levels = [tables.grid(f"pc/damage/level/{k}") for k, _ in data["shifts"]]
        self._soundings = tables.grid(f"pc/damage/compartment/{index}")
        self._centre = self.centre(1.0)

    def centre(self, share: float) -> "Numbers":
        """Of water that fills this share of it, on an even keel."""
        return self._soundings.at(share * self._soundings.axes[0][-1])[1:4]

    def share_under(self, waterline: "Waterline") -> float:
        """The table gives the level, from the compartment's centre, at which each share is filled."""
        side, slope = waterline.heel < 0, waterline.slope
        level = -waterline.height_of(*self._centre) * math.sqrt(1 + slope * slope)
        levels = self._levels[side].at(slope, abs(waterline.heel))
        return interpolate(levels, self.shifts[side].amounts, level)


class Body:
    """The hull less some compartments, each at one of `permeabilities`. `volume` is all the buoyancy that is left."""

    def __init__(self, sides: "list[HullRows]", data: "dict[str, Any]") -> None:
        self.sides = sides
        self.permeabilities: list[float] = data["permeabilities"]
        self.volume: float = data["volume"]


class DamageCase(Hull):
    """`bodies` are its permeabilities, the wettest first.

    `holed` has, for each tank or hold that is opened, the compartments that it drains into and the share of each.
    `openings` are those through which flooding can spread.
    """

    def __init__(self, subdivision: "Subdivision", data: "dict[str, Any]") -> None:
        self.subdivision = subdivision
        self.name: str = data["name"]
        self.heels = subdivision.layout.heels
        self.compartments = [subdivision.compartment(k) for k in data["compartments"]]
        self.bodies = [subdivision.body(it) for it in data["bodies"]]
        self.holed: dict[int, list[tuple[int, float]]] = {}
        for space, place, share in data["holed"]:
            self.holed.setdefault(space, []).append((place, share))
        flooded = data["flooded_openings"]
        self.unprotected = [it for it in subdivision.ship.openings if it.name not in flooded]
        self.openings = self.unprotected + [it for it in subdivision.weathertight if it.name not in flooded]
        self.points = [it.at for it in self.openings]

    def flooding(self, side: "Side") -> Immersion:
        """Beyond the equilibrium. A weathertight opening may go under there."""
        sweep, heels = side.floating.sweeps[side.sign < 0], self.heels
        attitudes = list(zip(sweep.levels, sweep.slopes, self.subdivision.sines, self.subdivision.cosines))
        start, first = max(side.equilibrium or 0.0, 0.0), Immersion(None)
        for opening in self.unprotected:
            x, y, z = opening.at
            y *= side.sign
            heights = [slope * x - sin * y + cos * z - level for level, slope, sin, cos in attitudes]
            if min(heights) <= 0:
                curve = Curve(heels[: len(heights)], heights)
                angle = start if curve.at(start) <= 0 else curve.crossing(start, rising=False)
                if angle is not None and (first.angle is None or angle < first.angle):
                    first = Immersion(angle, opening.name)
        return first

    def deck_immersion(self, side: "Side") -> Immersion:
        return side.immersion(self.subdivision.deck)

    def displacing(self, volume: float, trim: float = 0.0) -> "Hydrostatics":
        return self.subdivision.ship.hull.displacing(volume, trim)


class Subdivision:
    """`intact` is the whole hull on the damage tables' axes, for the stages of flooding."""

    def __init__(self, ship: "Ship", data: "dict[str, Any]") -> None:
        self.ship = ship
        self._data = data
        layout = self.layout = Layout(data["heels"], data["slopes"])
        self.sines = [math.sin(math.radians(heel)) for heel in layout.heels]
        self.cosines = [math.cos(math.radians(heel)) for heel in layout.heels]
        sines, cosines = [[round(it * STORED_METRE) for it in row] for row in (self.sines, self.cosines)]
        nothing = [0] * len(sines)
        self.across = layout.pack(sines), layout.pack(cosines)
        self.along = layout.pack(nothing + sines), layout.pack(nothing + cosines)
        self.along_all = layout.pack(nothing + [STORED_METRE] * len(sines))
        self.criteria = [CRITERIA[name] for name in data["criteria"]]
        self.deck: list[list[float]] = data["deck"] or ship.deck_edge[0] + ship.deck_edge[1]
        self.weathertight = [Place(name, at) for name, at in data["weathertight"]]
        self._hulls: dict[int, HullRows] = {}
        self._compartments: dict[int, Compartment] = {}
        self._liquids: dict[int, LiquidRows] = {}
        self.intact = self.body(data["intact"])
        self.cases = [DamageCase(self, it) for it in data["cases"]]

    def body(self, data: "dict[str, Any]") -> Body:
        for k in data["sides"]:
            if k not in self._hulls:
                self._hulls[k] = HullRows(self.layout, self.ship.tables, f"pc/damage/hull/{k}")
        return Body([self._hulls[k] for k in data["sides"]], data)

    def compartment(self, index: int) -> Compartment:
        if index not in self._compartments:
            data = self._data["compartments"][index]
            self._compartments[index] = Compartment(self.ship, self.layout, index, data)
        return self._compartments[index]

    def shifts(self, space: "Space", side: int) -> LiquidRows:
        grid = space.shifts()[side]
        if grid.start not in self._liquids:
            self._liquids[grid.start] = LiquidRows(self.layout, grid, space.shift_step)
        return self._liquids[grid.start]

    def crowding(self) -> "float | None":
        """The moment of an inland ship's passengers at the side, in t·m; None if the ship file does not give it."""
        from onboard.rules.case import Case, NotChecked
        from onboard.rules.sets.passenger import crowding_moment

        case = Case(self.ship, {}, [], None)
        try:
            return crowding_moment(case, 1.5 if case.option("passengers", "cabins", False) else 1.1)
        except NotChecked:
            return None

    def case(self, name: str) -> DamageCase:
        for case in self.cases:
            if name_key(case.name) == name_key(name):
                return case
        names = [case.name for case in self.cases]
        listed = ", ".join(names[:12]) + (" and more" if len(names) > 12 else "")
        raise InputError(
            f'there is no damage case "{name}".{suggestion(name, names)} The cases are: {listed}.'
        )


def subdivision_of(ship: "Ship") -> Subdivision:
    """Made once for each ship."""
    data = ship.section("pc/damage")
    if data is None:
        if ship.is_booklet:
            raise InputError("a booklet ship has no damage cases. Damage is checked by its limit curve.")
        if ship.tables.has("damage"):
            raise InputError("these are a board's tables, which hold no damage cases. Use the whole file.")
        raise InputError("the ship has no damage cases. Add [[damage]] to the ship file, and build again.")
    if "opened" not in data:
        data["opened"] = Subdivision(ship, data)
    subdivision: Subdivision = data["opened"]
    return subdivision
