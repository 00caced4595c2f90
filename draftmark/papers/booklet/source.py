"""What several chapters draw on, worked out once."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from draftmark.files.units import round_step
from draftmark.papers.paper import mass_decimals
from draftmark.text import ship_tables
from draftmark.text.figures import EVEN_KEEL
from draftmark.text.ship_tables import limiting_kg
from draftmark.text.table import Number, Table, fixed
from onboard import Assessment, Condition, InputError, OutsideTables, Ship, assess, selftest
from onboard.booklet import BookletHull
from onboard.condition import SEA_WATER
from onboard.floating.stability import Floating
from onboard.wording import trim_words

_LIGHTEST = 0.6  # of the lightship: no table needs a row below this


class Missing(Exception):
    """A chapter cannot be made. The message says why."""


class Source:
    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self.fault = selftest.first_fault(ship)
        self.mass_decimals = mass_decimals(ship.summer_displacement or ship.lightship.mass)

    def tonnes(self, mass: float | None) -> Number:
        return fixed(mass, self.mass_decimals)

    @cached_property
    def trims(self) -> list[float]:
        """The nearest to an even keel first. A booklet ship has its own."""
        if isinstance(self.ship.hull, BookletHull):
            own = self.ship.hull.trims
            return sorted(own, key=lambda trim: (trim != min(own, key=abs), trim))
        step = round_step(self.ship.lpp / 60)
        return [0.0, -step, step, 2 * step]

    def _by_trim(self, make: Callable[[Ship, list[float]], Table]) -> dict[float, Table]:
        ship, tables = self.ship, {}
        heaviest = float("inf")
        with suppress(OutsideTables):
            heaviest = (
                ship.hull.hydrostatics(min(ship.depth, 1.35 * ship.summer_draft)).volume * SEA_WATER * 1.0001
            )
        for trim in self.trims:
            table = make(ship, [trim])
            masses = zip(table.rows, table.column("displacement"), strict=True)
            rows = [row for row, mass in masses if _LIGHTEST * ship.lightship.mass <= (mass or 0) <= heaviest]
            if len(rows) > 1 or len(table.rows) > 1:
                tables[trim] = replace(table, rows=rows if len(rows) > 4 else table.rows)
        return tables

    @cached_property
    def hydrostatics(self) -> dict[float, Table]:
        """In sea water, by trim."""
        return self._by_trim(lambda ship, trims: ship_tables.hydrostatics(ship, trims, close=True))

    @cached_property
    def cross_curves(self) -> dict[float, Table]:
        """By trim; empty for a ship that has none."""
        try:
            return self._by_trim(ship_tables.cross_curves)
        except InputError:
            return {}

    @cached_property
    def limits(self) -> dict[float, Table]:
        """By trim, where some KG meets the rules."""
        tables = {trim: limiting_kg(self.ship, [trim]) for trim in self.trims}
        return {trim: table for trim, table in tables.items() if any(table.column("kg"))}

    @cached_property
    def conditions(self) -> list[Assessment]:
        """The ship file's standard conditions, or else those that the builder generated."""
        found = []
        for index in range(selftest.count(self.ship)):
            with suppress(InputError):
                found.append(
                    assess(
                        Condition.from_dict(self.ship, selftest.stored_case(self.ship, index)["condition"])
                    )
                )
        return found

    @property
    def has_standard(self) -> bool:
        return bool(self.conditions) and selftest.stored_case(self.ship, 0).get("given", True)

    def level(self, displacement: float) -> Floating | None:
        """Upright at the first of the trims, with the KG that the tables assume."""
        with suppress(OutsideTables):
            state = self.ship.hull.displacing(displacement / SEA_WATER, self.trims[0])
            return ship_tables.floated_as(self.ship, state)
        return None

    @cached_property
    def three_loads(self) -> list[Floating]:
        """Light, half loaded and at the summer mark, as far as the tables reach."""
        masses = [it for it in next(iter(self.hydrostatics.values())).column("displacement") if it]
        deep = min(self.ship.summer_displacement or masses[-1], 0.995 * masses[-1])
        light = min(
            max(self.ship.lightship.mass + 0.15 * (deep - self.ship.lightship.mass), 1.01 * masses[0]),
            0.9 * deep,
        )
        return [it for mass in (light, (light + deep) / 2, deep) if (it := self.level(mass))]

    def draft_of(self, floating: Floating) -> float:
        return floating.upright.draft_at(self.ship.lpp / 2)


def trim_title(trim: float) -> str:
    return "Even keel" if abs(trim) < EVEN_KEEL else f"Trim {trim_words(trim)}"
