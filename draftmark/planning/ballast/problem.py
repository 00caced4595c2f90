"""One ballast question: the tanks that may be pumped, and how well a set of fills answers it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from draftmark.planning.target import Target, tolerance
from draftmark.planning.trials import assessed, put, row_of, with_voyage
from onboard.assessment import Assessment
from onboard.condition import SEA_WATER, Condition
from onboard.errors import InputError
from onboard.margin import PASS, Margin
from onboard.space import FULL, Space
from onboard.weight import Weight, make_weight

# The tanks that may be pumped, and what each weighs at any level.

Array = NDArray[np.float64]
Fills = tuple[float, ...]  # per cent, one for each tank

MASS, MOMENT_X, MOMENT_Y, MOMENT_Z, FREE_SURFACE = range(5)  # the parts of a load, in t and t·m
RESOLUTION = 0.01  # per cent: the fills are written to this


def is_slack(fill: float) -> bool:
    return 0 < fill < 100 * FULL


def _fill_of(row: Weight | None) -> float:
    """Rounded, lest a full tank be a hair over 100 %."""
    return round(row.fill or 0.0, 9) if row else 0.0


class Tank:
    """`start` is the fill that the condition gives, and `before` that at the beginning of the step."""

    def __init__(self, space: Space, condition: Condition, step: int | None) -> None:
        self.space = space
        self._ship = condition.ship
        self._row = row_of(condition, space)
        earlier = self._row if step is None else row_of(condition, space, step - 1)
        self.start = _fill_of(self._row)
        self.before = _fill_of(earlier)
        own = space.density or condition.density
        self._intake = own if condition.density == SEA_WATER else condition.density
        self._density = (self._row.density or own) if self._row and self.start else self._intake
        self._loads: dict[float, Array] = {}

    def snapped(self, fill: float) -> float:
        """The nearest fill that can be written. A tank that is left alone keeps its row."""
        if abs(fill - self.start) < 1.5 * RESOLUTION:
            return self.start
        return min(max(round(fill, 2), 0.0), 100.0) + 0.0

    def columns(self, fill: float) -> dict[str, float | str]:
        """Water taken in is that outside. A typed free surface stays only where it is the worse."""
        added = max(fill - self.start, 0.0) / fill if fill else 0.0
        density = round(self._density + added * (self._intake - self._density), 4)
        columns: dict[str, float | str] = {"fill": fill}
        if 0 < fill <= 1:  # alone, it could be read as a share of 1
            columns["mass"] = float(f"{fill / 100 * self.space.capacity * density:.7g}")
        if density != self.space.density:
            columns["density"] = density
        typed = self._row.entry.get("fsm") if self._row else None
        real = density * self.space.surface_inertia(fill / 100 * self.space.capacity, 0.0)
        if is_slack(fill) and typed is not None and (typed == "max" or typed > real):
            columns["fsm"] = typed
        return columns

    def weight(self, fill: float) -> Weight:
        if fill == self.start and self._row:
            return self._row
        return make_weight(self._ship, self.space.name, self.columns(fill))

    def load(self, fill: float) -> Array:
        """Mass, moments about midships, the centreline and the baseline, and free-surface moment."""
        if fill not in self._loads:
            it = self.weight(fill)
            surface = it.fsm
            if surface is None and it.volume and it.density:
                # Above 98 % a tank costs no GM, but its water still shifts when the ship heels.
                fading = min((100 - fill) / (100 - 100 * FULL), 1.0)
                volume = min(it.volume, 0.999 * FULL * self.space.capacity)
                surface = it.density * self.space.surface_inertia(volume, 0.0) * fading
            arms = (1.0, it.lcg - self._ship.lpp / 2, it.tcg, it.vcg)
            self._loads[fill] = np.array([*(it.mass * arm for arm in arms), surface or 0.0])
        return self._loads[fill]

    def part_way(self, fill: float, share: float) -> float:
        """The fill when this share of the step is done."""
        return fill if share == 1 else self.before + share * (fill - self.before)

    def moved(self, fill: float) -> float:
        """Tonnes pumped in, or out if negative."""
        return float(self.load(fill)[MASS] - self.load(self.start)[MASS])

    @property
    def tonnes(self) -> float:
        """When full."""
        return self.space.capacity * self._intake


def are_twins(one: Tank, other: Tank) -> bool:
    """Whether they lie across from each other."""
    a, b = (it.space.contents(it.space.capacity) for it in (one, other))
    length = one.space.bounds[1] - one.space.bounds[0]
    return (
        a.tcg * b.tcg < 0 and abs(a.lcg - b.lcg) <= 0.25 * length and abs(a.tcg + b.tcg) <= 0.25 * abs(a.tcg)
    )


def ballast_tanks(condition: Condition, step: int | None, keep: Sequence[str] = ()) -> list[Tank]:
    """Those of kind "ballast", less those to be left alone and those whose level is not known."""
    kept = [condition.ship.space(name) for name in keep]
    for space in kept:
        if space.kind != "ballast":
            raise InputError(f'"{space.name}" is not a ballast tank, and is never pumped. Leave it out.')
    unknown = [weight.space for weight in condition.weights if weight.space and weight.volume is None]
    return [
        Tank(space, condition, step)
        for space in condition.ship.spaces
        if space.is_tank and space.kind == "ballast" and space not in kept and space not in unknown
    ]


# The problem, and one trial of it.

SLACK_WORTH = 0.1  # of the mean tank: this much more water is moved to spare one slack tank
HEEL_FIRST = 5.0  # where the target is out of reach, a tolerance of heel counts as this many of trim
NEAR_ENOUGH = 0.5  # tolerances: two misses that differ by less are alike, and the water decides

Key = tuple[int, str]  # a moment's number, and a margin's id


@dataclass(frozen=True)
class Moment:
    """A state that must meet every limit: this share of the step done, under these voyage settings."""

    share: float = 1.0
    voyage: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Goal:
    """A figure to bring between two values. One that is only a wish gives way to the others."""

    name: str
    low: float
    high: float
    tolerance: float
    wish: bool = False

    @classmethod
    def at(cls, name: str, value: float) -> "Goal":
        return cls(name, value, value, tolerance(name))

    @property
    def weight(self) -> float:
        return HEEL_FIRST if self.name == "heel" else 1.0

    def miss(self, value: float) -> float:
        """In tolerances."""
        return max(self.low - value, value - self.high, 0.0) / self.tolerance


@dataclass(frozen=True)
class Problem:
    """The rows go into `step`, which is the condition's last. The last moment is the end of it.

    `quick` and `ignored` make it a simpler problem, whose answer is only a step toward the real one.
    """

    condition: Condition
    step: int | None
    tanks: Sequence[Tank]
    target: Target
    wishes: Sequence[Goal] = ()
    moments: Sequence[Moment] = (Moment(),)
    quick: bool = False
    ignored: frozenset[Key] = frozenset()

    @property
    def start(self) -> Fills:
        return tuple(tank.start for tank in self.tanks)

    @property
    def goals(self) -> list[Goal]:
        return [*(Goal.at(name, value) for name, value in self.target.wanted.items()), *self.wishes]

    @cached_property
    def slack_cost(self) -> float:
        """In tonnes."""
        return SLACK_WORTH * sum(tank.tonnes for tank in self.tanks) / max(len(self.tanks), 1)

    def filled(self, fills: Fills) -> Condition:
        condition = self.condition.copy()
        for tank, fill in zip(self.tanks, fills, strict=True):
            if fill != tank.start:
                put(condition, tank.space, self.step, **tank.columns(fill))
        return condition

    def state(self, fills: Fills, moment: Moment) -> Condition:
        condition = with_voyage(self.filled(fills), **moment.voyage)
        return condition if moment.share == 1 else condition.at_step(self.step or 1, moment.share)

    def cost(self, fills: Fills) -> float:
        moved = sum(abs(tank.moved(fill)) for tank, fill in zip(self.tanks, fills, strict=True))
        return moved + self.slack_cost * sum(map(is_slack, fills))


class Trial:
    """A set of fills, checked by the core at every moment."""

    def __init__(self, problem: Problem, fills: Fills) -> None:
        self.fills = fills
        self.results = [assessed(problem.state(fills, moment), problem.quick) for moment in problem.moments]
        self.margins = {
            key: it for key, it in margins_by_key(self.results).items() if key not in problem.ignored
        }
        self.unmet = {key: it for key, it in self.margins.items() if it.status != PASS}
        self.blind = sum(it.margin is None for it in self.unmet.values())
        self.shortfall = -sum(it.reserve for it in self.unmet.values() if it.margin is not None)
        self.reached = problem.target.reached(self.result)
        self.miss = self._missed([goal for goal in problem.goals if not goal.wish])
        self.wished = self._missed([goal for goal in problem.goals if goal.wish])
        self.cost = problem.cost(fills)

    def _missed(self, goals: Sequence[Goal]) -> float:
        """By how many tolerances the goals are missed, beyond the first of each."""
        found = [(goal, getattr(self.result, goal.name, goal.low)) for goal in goals]
        return sum(
            it.weight * (1e6 if value is None else max(it.miss(value) - 1, 0.0)) for it, value in found
        )

    @property
    def result(self) -> Assessment:
        return self.results[-1]

    @property
    def solves(self) -> bool:
        return self.reached and not self.unmet

    def beats(self, other: "Trial") -> bool:
        """Limits come first, then the target, then the wishes, and the water last."""
        for mine, theirs in (
            (self.blind, other.blind),
            (bool(self.unmet), bool(other.unmet)),
            (self.shortfall > 0, other.shortfall > 0),
        ):
            if mine != theirs:
                return mine < theirs
        if _differ(self.shortfall, other.shortfall, 2e-4, 0.03):
            return self.shortfall < other.shortfall
        if self.reached != other.reached:
            return self.reached
        if _differ(self.miss, other.miss, NEAR_ENOUGH, 0.003):
            return self.miss < other.miss
        if _differ(self.wished, other.wished, NEAR_ENOUGH):
            return self.wished < other.wished
        return self.cost < other.cost


def _differ(one: float, other: float, least: float, share: float = 0.01) -> bool:
    return abs(one - other) > least + share * min(one, other)


def margins_by_key(results: Sequence[Assessment]) -> dict[Key, Margin]:
    """Margins that share an id are told apart by their order."""
    found: dict[Key, Margin] = {}
    for moment, result in enumerate(results):
        for margin in result.margins:
            name = margin.id
            while (moment, name) in found:
                name += "'"
            found[moment, name] = margin
    return found
