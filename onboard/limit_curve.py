"""The limiting KG against displacement and trim, for the ship upright with solid weights alone.

It is the lowest that the rule sets, the ship's own criteria, the booklet's curves and the damage cases allow.
"""

import math

from onboard.condition import SEA_WATER
from onboard.damage.limit import LIMIT, limiting_kg
from onboard.errors import OutsideTables
from onboard.floating.loading import Loading
from onboard.margin import UNKNOWN
from onboard.rules.case import Case
from onboard.rules.judge import list_margin, sets_in_force
from onboard.rules.limiting import KgLimit, judge_of, search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.floating.stability import Floating
    from onboard.margin import Margin
    from onboard.ship import Ship

_BY_CARGO = ("grain", "is-code-lifting")


class LimitCurve:
    """Grain counts only with a `grain_moment` in t·m. A lift, and the windage of deck cargo, never do."""

    def __init__(
        self,
        ship: "Ship",
        voyage: "dict[str, Any] | None" = None,
        density: float = SEA_WATER,
        grain_moment: "float | None" = None,
    ) -> None:
        self.ship = ship
        self.density = density
        self._voyage = voyage or {}
        self._grain_moment = grain_moment
        self.sets = [name for name in sets_in_force(ship, self._voyage, None) if name not in _BY_CARGO]
        if grain_moment is not None:
            self.sets.insert(0, "grain")

    def span(self) -> "tuple[float, float]":
        """The displacements in service: from the lightship to a little beyond the summer mark."""
        ship = self.ship
        light = ship.lightship.mass
        deep = ship.summer_displacement or ship.lpp * ship.breadth * ship.summer_draft
        return min(light, 0.8 * deep), 1.03 * deep

    def at(self, displacement: float, trim: float = 0.0) -> KgLimit:
        """`trim` is in metres, positive by the stern. The limit's `reserve` has no meaning here."""
        ship, slope = self.ship, trim / self.ship.lpp
        try:
            upright = ship.hull.displacing(displacement / self.density, trim)
            if math.isnan(upright.kmt + upright.lcb):
                return KgLimit(None, None, None)
            # Too low a G can break a limit too, so a start that finds nothing is followed by a higher one.
            low = min(upright.kmt - 0.05 * ship.breadth, ship.depth)
            for kg in (low, (low + upright.kmt) / 2, upright.kmt - 0.01 * ship.breadth):
                lcg = upright.lcb + (0.0 if math.isnan(upright.kb) else slope * (kg - upright.kb))
                loading = Loading.of_totals(ship, displacement, (lcg, 0.0, kg), self.density)
                limit = self._searched(ship.hull.float_with(loading), slope)
                if limit.kg is not None or (limit.governing and limit.governing.status == UNKNOWN):
                    break
        except OutsideTables:
            return KgLimit(None, None, None)
        limit.intact_kg = limit.kg
        return self._with_damage(limit, displacement, lcg) if ship.tables.has("damage") else limit

    def _with_damage(self, limit: KgLimit, displacement: float, lcg: float) -> KgLimit:
        """The damage table is for sea water, so it is entered with the same volume."""
        kg, case = limiting_kg(self.ship, displacement * SEA_WATER / self.density, lcg)
        limit.damage_kg = kg
        if limit.kg is None or limit.gm is None:
            return limit
        if kg is None:
            limit.kg = limit.gm = limit.reserve = None
            limit.governing = LIMIT.unknown(case)
        elif kg < limit.kg:
            limit.kg, limit.gm, limit.governing = kg, limit.gm + limit.kg - kg, LIMIT.at_most(kg, kg, case)
        return limit

    def _searched(self, floating: "Floating", slope: float) -> KgLimit:
        case = Case(self.ship, self._voyage, self.sets, floating)
        case.grain_moment, case.timber = self._grain_moment, "is-code-timber" in self.sets
        rules = judge_of(case)

        def judge(trial: "Floating") -> "list[Margin]":
            return rules(trial) + [list_margin(trial)]

        return search(floating, judge, slope)
