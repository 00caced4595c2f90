"""How much more can be loaded or lifted, and where: in one place, at a neutral point, or shared between two holds."""

import math
from dataclasses import dataclass, replace
from typing import Any

from draftmark.planning import wording
from draftmark.planning.answer import Answer
from draftmark.planning.places import Heap, Point, Stow
from draftmark.planning.search import figure, greatest, likely_deadweight, resolution, setting_for, tidy
from draftmark.planning.target import DRAFT_TOLERANCE, Target
from draftmark.planning.trials import assessed, next_step, not_met, unused_name, weighed
from draftmark.text.figures import Units
from draftmark.text.table import Table
from onboard.assessment import Assessment
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.wording import heel_words

# How much more can be loaded in one place, and which limit stops it.


@dataclass(frozen=True, kw_only=True)
class MoreAnswer(Answer):
    """With less than `least` the ship does not meet every limit either."""

    QUESTION = "more"

    place: Heap | Stow
    mass: float
    least: float

    def advice(self, units: Units) -> str:
        where = self.place.words(units)
        if not self.reached:
            return f"No amount {where} meets every limit. Limited by: {wording.limit_names(self.in_the_way)}."
        stop = (
            wording.limit_names(self.in_the_way) if self.in_the_way else f"the capacity of {self.place.name}"
        )
        amount = f"Up to {wording.mass(self.mass, units)}" if self.mass else "No"
        return f"{amount} more can be loaded {where}. Limited by: {stop}."

    def cautions(self, units: Units) -> list[str]:
        least = f"Load at least {wording.mass(self.least, units)} more. With less, a limit is not met."
        return [*self.warnings, *([least] if self.least else [])]

    def figures(self) -> dict[str, Any]:
        return {"place": self.place.name, "mass": self.mass, "least": self.least}


def how_much_more(
    condition: Condition, where: str | Point, density: float | None = None, as_step: bool = False
) -> MoreAnswer:
    """`where` is a tank's or hold's name, or a point. `density` is the cargo's."""
    base = weighed(condition)
    place = Heap(base, where) if isinstance(where, Point) else Stow(base, base.ship.space(where), density)
    step = next_step(base, as_step)

    def loaded(mass: float) -> Condition:
        trial = base.copy()
        place.add(trial, mass, step)
        return trial

    found = greatest(loaded, resolution(base.ship), likely_deadweight(base), place.room)
    return MoreAnswer(
        condition=found.result.condition,
        result=found.result,
        reached=found.found,
        in_the_way=found.stops,
        place=place,
        mass=found.most,
        least=found.least,
    )


# The heaviest load that a crane may take at one outreach.

CRANE = "This is the limit of the ship, not of the crane. Check the crane's load chart: it may allow less."


@dataclass(frozen=True, kw_only=True)
class LiftAnswer(Answer):
    QUESTION = "lift"

    head: Point
    mass: float

    def advice(self, units: Units) -> str:
        where = f"with the jib head {self.head.words(units)}"
        if not (self.reached and self.mass):
            return f"No load can be lifted {where}. Limited by: {wording.limit_names(self.in_the_way)}."
        stop = wording.limit_names(self.in_the_way) if self.in_the_way else "the safe working load"
        return (
            f"The heaviest lift is {wording.mass(self.mass, units)}, {where}. "
            f"The heel is then {heel_words(self.result.heel)}. Limited by: {stop}."
        )

    def figures(self) -> dict[str, Any]:
        return {"mass": self.mass, "jib_head": [self.head.x, self.head.y, self.head.z]}


def heaviest_lift(
    condition: Condition,
    head: Point,
    *,
    source: Point | None = None,
    working_load: float | None = None,
    as_step: bool = False,
) -> LiftAnswer:
    """The load acts at the jib head. It comes from the quay, or from `source` aboard.

    The ship must meet every limit with no load too, and with every lighter one: the load comes on gradually.
    """
    base, ship = weighed(condition), condition.ship
    for point in (head, source or head):
        point.check(ship)
    if working_load is not None and not 0 < working_load < 1e6:
        raise InputError(f"the safe working load is {working_load:g}. Give it in tonnes, above 0.")
    step, unit = next_step(base, as_step), resolution(ship) / 10
    hook, stowed = unused_name(base, "On the hook"), unused_name(base, "Lifted from its stow")

    def lifting(mass: float) -> Condition:
        trial = base.copy()
        # An empty hook still brings in the lifting rules, which may fail before any load does.
        mass = mass or unit / 10
        if source:
            trial.add(stowed, **source.columns(-mass), step=step, confirmed="yes")  # there on the user's word
        trial.add(hook, **head.columns(mass), role="hook", step=step)
        return trial

    found = greatest(lifting, unit, likely_deadweight(base) / 4, working_load or math.inf)
    able = found.found and not found.least and found.most > 0
    result = found.result if able else assessed(base)
    return LiftAnswer(
        condition=result.condition,
        result=result,
        reached=able,
        in_the_way=not_met(assessed(lifting(0.0))) if found.least else found.stops,
        warnings=[CRANE] if able and working_load is None else [],
        head=head,
        mass=found.most if able else 0.0,
    )


# Where to load so that one draft stays as it is.

END_DRAFTS = {"aft": "draft_aft", "fore": "draft_fore", "forward": "draft_fore", "fwd": "draft_fore"}
_TRIAL = 0.01  # of the displacement: the mass, unless one is given


@dataclass(frozen=True, kw_only=True)
class NeutralAnswer(Answer):
    """`draft` is None, and nothing is loaded, where the condition is outside the tables."""

    QUESTION = "neutral"

    end: str
    draft: float | None
    mass: float
    point: Point

    @property
    def over(self) -> list[str]:
        return [
            it.name
            for it in self.condition.ship.spaces
            if not it.is_tank and it.bounds[0] <= self.point.x <= it.bounds[1]
        ]

    def advice(self, units: Units) -> str:
        if self.draft is None:
            return "This condition is outside the ship's tables, so there is no draft to keep."
        kept = wording.figure_words(self.end, self.draft, units)
        verb = "load" if self.mass > 0 else "discharge"
        where = f"{wording.mass(abs(self.mass), units)} at {wording.along(self.point.x, units)}"
        where += f", in way of {wording.listed(self.over)}" if self.over else ""
        broken = (
            f" But that does not meet every limit: {wording.limit_names(self.in_the_way)}."
            if self.in_the_way
            else ""
        )
        if self.reached:
            return f"To keep {kept}: {verb} {where}.{broken}"
        return f"No place aboard keeps {kept}. The nearest: {verb} {where}.{broken}"

    def figures(self) -> dict[str, Any]:
        x = None if self.draft is None else self.point.x
        return {"end": self.end, "draft": self.draft, "mass": self.mass, "lcg": x, "vcg": self.point.z}


def neutral_point(
    condition: Condition, end: str, mass: float | None = None, vcg: float | None = None, as_step: bool = False
) -> NeutralAnswer:
    """`end` is "aft" or "fore". The weight stands at the height of the ship's G unless `vcg` is given."""
    name = END_DRAFTS.get(end.strip().lower())
    if name is None:
        raise InputError(f'the draft to keep is "{end}". Write aft or fore.')
    base, ship = weighed(condition), condition.ship
    start = assessed(base)
    weight = start.displacement or ship.lightship.mass
    if mass is None:
        mass = tidy(float(f"{_TRIAL * weight:.1g}"), resolution(ship))
    if not (mass and -weight < mass < 10 * weight):
        raise InputError(
            f"the weight is {mass:g} t. Give the tonnes to load, or a negative weight to discharge."
        )
    place = Point(ship.lpp / 2, 0.0, round(max(start.vcg or 0.0, 0.0), 2) if vcg is None else vcg)
    step, amount = next_step(base, as_step), mass

    def loaded(x: float) -> Condition:
        trial = base.copy()
        Heap(base, replace(place, x=x)).add(trial, amount, step)
        return trial

    place.check(ship)
    draft, result, reached = figure(base, name), start, False
    if draft is not None:
        place = replace(place, x=round(setting_for(loaded, name, draft, (0.0, ship.lpp), place.x), 2))
        result, after = assessed(loaded(place.x)), figure(loaded(place.x), name)
        reached = after is not None and abs(after - draft) <= DRAFT_TOLERANCE and 0 < place.x < ship.lpp
    return NeutralAnswer(
        condition=result.condition,
        result=result,
        reached=reached,
        in_the_way=not_met(result),
        end=name,
        draft=draft,
        mass=mass,
        point=place,
    )


# How to share the last cargo between two holds, to finish at the marks and the wanted trim.


@dataclass(frozen=True, kw_only=True)
class SplitAnswer(Answer):
    QUESTION = "split"

    target: Target
    holds: tuple[Stow, Stow]
    masses: tuple[float, float]
    to_the_limit: bool

    def advice(self, units: Units) -> str:
        parts = [
            f"{wording.mass(mass, units)} in {it.name}"
            for it, mass in zip(self.holds, self.masses, strict=True)
        ]
        load = f"load {wording.listed(parts)}" if any(self.masses) else "load nothing"
        wanted = wording.target_words(self.target, units)
        limits = wording.limit_names(self.in_the_way) if self.in_the_way else ""
        if not_met(self.result):
            if not any(self.masses):
                return f"No more cargo in these holds meets every limit. Limited by: {limits}."
            return f"If you {load}, a limit is not met. Limited by: {limits}."
        stop = f" Limited by: {limits or 'the capacity of the holds'}." if self.to_the_limit else ""
        if self.reached:
            return f"For {wanted}: {load}.{stop}"
        found = wording.target_words(self.target, units, self.result)
        return f"No split of this cargo gives {wanted}. The nearest: {load}, for {found}.{stop}"

    def tables(self, units: Units) -> list[Table]:
        columns, rows = wording.columns("Hold", "Aboard", "Load", "Total", "Room left"), []
        for hold, mass in zip(self.holds, self.masses, strict=True):
            masses = (hold.held, mass, hold.held + mass, hold.room - mass)
            rows.append((hold.name, *(wording.mass(it, units) if it else "-" for it in masses)))
        return [Table(columns, rows, title="The last cargo")]

    def figures(self) -> dict[str, Any]:
        loads = [{"name": it.name, "mass": mass} for it, mass in zip(self.holds, self.masses, strict=True)]
        return {"target": self.target.wanted, "mass": sum(self.masses), "holds": loads}


class _Splitter:
    def __init__(self, base: Condition, holds: tuple[Stow, Stow], trim: float, step: int | None) -> None:
        self._base, self._holds, self._trim, self._step = base, holds, trim, step
        self.unit = resolution(base.ship)
        self._rooms = [tidy(hold.room // self.unit * self.unit, self.unit) for hold in holds]
        self.room = sum(self._rooms)

    def _loaded(self, *masses: float) -> Condition:
        condition = self._base.copy()
        for hold, mass in zip(self._holds, masses, strict=True):
            hold.add(condition, mass, self._step)
        return condition

    def masses(self, total: float) -> tuple[float, float]:
        span = max(total - self._rooms[1], 0.0), min(total, self._rooms[0])
        first = setting_for(lambda it: self._loaded(it, total - it), "trim", self._trim, span, sum(span) / 2)
        first = min(tidy(first, self.unit), total)
        return first, round(total - first, 6)

    def loaded(self, total: float) -> Condition:
        return self._loaded(*self.masses(total))


def split_cargo(
    condition: Condition,
    names: tuple[str, str],
    target: Target,
    *,
    mass: float | None = None,
    density: float | None = None,
    as_step: bool = False,
) -> SplitAnswer:
    """As much as the limits allow, unless the `mass` or a draft is given. The trim is even unless wanted."""
    base, ship = weighed(condition), condition.ship
    target = Target(**({"trim": 0.0} | target.wanted))
    target.check(ship)
    drafts = {name: value for name, value in target.wanted.items() if name != "trim"}
    if target.heel is not None or (drafts and mass is not None):
        raise InputError("a split takes a trim, and may take one draft or one weight. Leave out the rest.")
    first, second = (ship.space(name) for name in names)
    if first is second:
        raise InputError(f'"{first.name}" is named twice. Name two holds.')
    holds = _stows(base, names, density)
    splitter = _Splitter(base, holds, target.trim or 0.0, next_step(base, as_step))
    likely = likely_deadweight(base)
    for name, draft in drafts.items():
        span = 0.0, min(splitter.room, 2 * likely)
        mass = tidy(setting_for(splitter.loaded, name, draft, span, 0.0), splitter.unit)
    if mass is not None and not 0 <= mass <= splitter.room:
        raise InputError(
            f"the weight is {mass:g} t. These holds have room for 0 to {splitter.room:g} t more."
        )
    result: Assessment
    if mass is None:
        found = greatest(splitter.loaded, splitter.unit, likely, splitter.room)
        total, result, limits = found.most, found.result, list(found.stops)
    else:
        total, result = mass, assessed(splitter.loaded(mass))
        limits = not_met(result)
    return SplitAnswer(
        condition=result.condition,
        result=result,
        reached=target.reached(result),
        in_the_way=limits,
        target=target,
        holds=holds,
        masses=splitter.masses(total),
        to_the_limit=mass is None,
    )


def _stows(base: Condition, names: tuple[str, str], density: float | None) -> tuple[Stow, Stow]:
    """An empty hold takes the other's cargo."""
    spaces = [base.ship.space(name) for name in names]
    rows = [next((it for it in base.aboard() if it.space is space and it.mass), None) for space in spaces]
    known = next((row.density for row in rows if row and row.density), None)
    first, second = (
        Stow(base, space, density if density is not None or row or space.density else known)
        for space, row in zip(spaces, rows, strict=True)
    )
    return first, second
