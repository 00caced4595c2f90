"""Every damage case in one condition, and the greatest KG at which each is still met."""

from onboard.damage.balance import IntactShip
from onboard.damage.criteria import CRITERIA
from onboard.damage.flooding import Flooding, rank, worst_of_each
from onboard.damage.subdivision import subdivision_of
from onboard.margin import PASS, verdict, worst
from onboard.rules.limiting import rise_trials

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.condition import Condition
    from onboard.damage.criteria import Limits
    from onboard.damage.flooding import Flooded
    from onboard.floating.stability import Floating
    from onboard.margin import Margin

    Limit = tuple[float | None, Margin | None]  # a rise of G, and the margin that stops it there

WITHIN = 2e-4  # of the breadth


def passes(state: "Flooded") -> bool:
    return all(margin.status == PASS for margin in state.margins)


def limiting_rise(state: "Flooded", lowest: float, highest: float, within: float) -> "Limit":
    """The rise of its G, between two bounds, at which a state just passes. None if none does."""
    if state.floating is None:
        return None, worst(state.margins)
    start, breadth = min(max(0.0, lowest), highest), state.case.subdivision.ship.breadth
    trials = rise_trials(
        lambda rise: (state.raised(rise) if rise else state).margins,
        start,
        (lowest, highest),
        within,
        breadth,
    )
    try:
        while True:
            next(trials)
    except StopIteration as end:
        limit: Limit = end.value
    return limit


def common_rise(
    states: "Sequence[Flooded]", mass: float, bounds: "tuple[float, float]", within: float
) -> "Limit":
    """Of the G of `mass` tonnes in them, at which all the states pass. Their trim and water stay as they are."""
    lowest, rise = bounds
    governing = None
    for count, state in enumerate(sorted(states, key=lambda it: worst(it.margins).reserve)):
        share = mass / state.totals.displacement
        if not (count and passes(state.raised(rise * share) if rise else state)):
            found, margin = limiting_rise(state, lowest * share, rise * share, within)
            if found is None:
                return None, margin
            rise, governing = found / share, margin or governing
    return rise, governing


def greatest_rise(flooding: Flooding, lowest: float, highest: float) -> "Limit":
    """Of the G of what remains of the ship. It is floated again until the answer stands."""
    mass, within = flooding.remaining.displacement, WITHIN * flooding.case.subdivision.ship.breadth
    rise, governing = min(0.0, highest), None
    for count in range(8):
        states = flooding.flood(rise, stages=count > 0).states
        if count and all(passes(state) for state in states):
            return rise, governing
        step, margin = common_rise(states, mass, (lowest - rise, 0.0 if count else highest - rise), within)
        if step is None:
            return None, margin
        governing = margin or governing
        rise += step - within * (1 << count) / 4 if margin else step
    return None, governing


def least_reserve(cases: "Sequence[Flooding]", most: float) -> "Limit":
    """The whole ship's KG margin, up to `most`, with every case still met."""
    governing = None
    for case in cases:
        trial, loading = Flooding(case.ship, case.case, case.sets), case.ship.loading
        ratio = loading.displacement / trial.remaining.displacement
        if not all(passes(state) for state in case.states):
            most = min(most, 0.0)  # a loll may reach a heel that passes again, which is no reserve
        if governing and all(passes(state) for state in trial.flood(most * ratio).states):
            continue
        rise, margin = greatest_rise(trial, -abs(loading.vcg) * ratio, most * ratio)
        if rise is None:
            return None, margin
        if margin:
            most, governing = rise / ratio, margin
    return most, governing


# Every damage case in one condition.


def criteria_in_force(condition: "Condition") -> "list[tuple[Limits, Limits]]":
    sets = subdivision_of(condition.ship).criteria
    if condition.voyage.get("containers") == "unsecured" and CRITERIA["es-trin"] in sets:
        return sets + [CRITERIA["es-trin-unsecured"]]
    return sets


def intact_ship(floating: "Floating") -> IntactShip:
    return IntactShip(subdivision_of(floating.ship), floating.loading, floating.upright.slope)


class Survey:
    """`cases` are the worst first, and `worst` names that one. There are none if the ship is outside its tables."""

    def __init__(self, result: "Assessment") -> None:
        self._floating = floating = result.floating
        sets = criteria_in_force(result.condition)
        self.cases: list[Flooding] = []
        self.worst: str | None = None
        if floating is None:
            criteria = [it for limits in sets for it in limits[0].criteria.values()]
            self.margins = worst_of_each(
                [it.unknown("The condition is outside the tables.") for it in criteria]
            )
            return
        ship = intact_ship(floating)
        found = [Flooding(ship, case, sets).flood() for case in ship.subdivision.cases]
        margins = [it.margins for it in found]
        order = sorted(range(len(found)), key=lambda k: (rank(margins[k]), k))
        self.cases = [found[k] for k in order]
        self.worst = self.cases[0].name
        self.margins = worst_of_each([margin for k in order for margin in margins[k]])

    def kg_reserve(self) -> "tuple[float | None, Margin | None]":
        return least_reserve(self.cases, self._floating.gm) if self._floating else (None, None)

    def as_dict(self) -> "dict[str, Any]":
        return {"method": "cases", "worst": self.worst, "cases": [_summary(it) for it in self.cases]}


def _summary(case: Flooding) -> "dict[str, Any]":
    floating, margins = case.final.floating, case.margins
    return {
        "name": case.name,
        "status": verdict(margins),
        "outcome": case.outcome,
        "heel": floating.heel if floating else None,
        "closest": worst(margins).as_dict(),
    }


def judge_every_case(result: "Assessment") -> None:
    survey = result.damage = Survey(result)
    result.margins += survey.margins
    for case in survey.cases[:1]:
        result.warnings += [f"Damage case {it.label}: {it.failure}" for it in case.states if it.lost][:1]
