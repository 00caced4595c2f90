"""The order in which to pump, so that the ship is as safe as possible during the pumping.

While GM is negative, the weights never stand further to the high side than they did at the start: that
would throw the ship over to the other side, and further.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from draftmark.planning.ballast.problem import MOMENT_Y, Fills, Problem, Tank, Trial, are_twins
from draftmark.planning.trials import assessed, floated, not_met
from onboard.floating.stability import Floating
from onboard.margin import PASS, Margin, worst

Group = tuple[int, ...]  # tanks that are pumped together, by their numbers

TENDER = 0.5  # m of GM, below which a stage is also weighed half done, with its tanks slack
_DOUBTS = 3  # of the states that fail a quick stand-in for a limit, the worst are checked in full
BALANCE = 0.001  # m of TCG that is no shift across


@dataclass(frozen=True)
class Pumping:
    """Fills are in per cent. `mass` is positive when water is taken in."""

    tank: str
    before: float
    after: float
    mass: float
    sounding: float


@dataclass(frozen=True)
class Stage:
    """Tanks to pump together, and how the ship floats when they are done."""

    pumpings: Sequence[Pumping]
    trim: float | None
    heel: float | None
    gm: float | None


@dataclass(frozen=True)
class Breach:
    """A limit that is met before the pumping and after it, but not during this stage (from 1)."""

    stage: int
    margin: Margin


def _groups(tanks: Sequence[Tank], start: Fills, end: Fills) -> list[Group]:
    left = [n for n in range(len(tanks)) if start[n] != end[n]]
    groups = []
    while left:
        first = left.pop(0)
        twin = [n for n in left if are_twins(tanks[first], tanks[n])][:1]
        left = [n for n in left if n not in twin]
        groups.append((first, *twin))
    return groups


def _after(fills: Fills, end: Fills, group: Group) -> Fills:
    return tuple(end[n] if n in group else fill for n, fill in enumerate(fills))


def _between(start: Fills, end: Fills, share: float) -> Fills:
    return tuple(a if a == b else a + share * (b - a) for a, b in zip(start, end, strict=True))


class Route:
    """The fills after each stage, from the start of a problem."""

    def __init__(self, problem: Problem, *stops: Fills) -> None:
        self._problem = problem
        self.path = [problem.start]
        first = self._floating(problem.start)
        self._low_side = first.side.sign if first and first.gm < 0 else 0
        self._either_side = first is not None and abs(first.loading.tcg) <= BALANCE
        self._balance = BALANCE * first.loading.displacement if first else 0.0
        self._unbalanced = False
        for stop in stops:
            self._go_to(stop)

    def _floating(self, fills: Fills) -> Floating | None:
        return floated(self._problem.filled(fills))

    def _lolls(self, fills: Fills) -> bool:
        floating = self._floating(fills) if self._low_side else None
        return floating is not None and floating.gm < 0

    def _toward_high_side(self, fills: Fills) -> float:
        """In t·m, since the start."""
        pairs = zip(self._problem.tanks, fills, strict=True)
        moment = sum(float(it.load(fill)[MOMENT_Y] - it.load(it.start)[MOMENT_Y]) for it, fill in pairs)
        return -self._low_side * moment

    def _across(self, fills: Fills) -> float:
        """The moment that has gone to a side that may be the high one."""
        moment = self._toward_high_side(fills)
        return max((abs(moment) if self._either_side else moment) - self._balance, 0.0)

    def _go_to(self, end: Fills) -> None:
        groups = _groups(self._problem.tanks, self.path[-1], end)
        while groups:
            here = self.path[-1]
            lolls = self._lolls(here)
            if len(groups) > 1:
                groups.sort(key=lambda it: self._risk(here, _after(here, end, it), lolls))
            group = groups[0]
            groups.remove(group)
            parts = [(n,) for n in group] if lolls else [group]
            for part in sorted(parts, key=lambda it: self._toward_high_side(_after(here, end, it))):
                self.path.append(_after(self.path[-1], end, part))
            # Balanced in a loll, the ship may lie to either side, so neither may gain for more than one tank.
            if lolls and self._either_side and self._across(self.path[-1]) > self._across(here):
                self._unbalanced = self._unbalanced or self._lolls(_between(here, self.path[-1], 0.5))

    def _risk(self, here: Fills, fills: Fills, lolls: bool) -> tuple[float, ...]:
        floating, ship = self._floating(fills), self._problem.condition.ship
        if floating is None:
            return (math.inf,)
        gm = floating.gm if math.isfinite(floating.gm) else 0.0
        if lolls:
            return self._across(fills), -gm
        slack = self._floating(_between(here, fills, 0.5)) if gm < TENDER else None
        dip = min(gm, slack.gm) if slack else gm
        heel = 90.0 if floating.heel is None else abs(floating.heel)
        deep = floating.upright.draft_at(ship.lpp / 2) / ship.summer_draft
        return max(-dip, 0.0), max(heel / ship.max_list - 1, 0.0) + 50 * max(deep - 1, 0.0), round(heel), -gm

    @property
    def flops(self) -> bool:
        """Whether weight goes over to the high side while the ship still lolls."""
        for before, after in zip(self.path, self.path[1:], strict=False):
            first, last = (self._toward_high_side(it) - self._balance for it in (before, after))
            if last > max(first, 0) and self._lolls(_between(before, after, max(-first, 0) / (last - first))):
                return True
        return self._unbalanced

    def together(self) -> "Route":
        route = Route(self._problem)
        route.path.append(self.path[-1])
        return route

    def breach(self, start: Trial, end: Trial) -> Breach | None:
        """The worst, of those seen at the end of each stage and part of the way through it."""
        sound = {it.id for it in start.result.margins if it.status == PASS}
        sound &= {it.id for it in end.result.margins if it.status == PASS}
        known = {it.id for it in end.result.margins}
        quick = {it.id for it in assessed(end.result.condition, quick=True).margins}
        shares = (0.1, 0.5, 0.9) if len(self.path) == 2 else (0.5, 1.0)
        found, doubts = {}, []
        for stage, (before, after) in enumerate(zip(self.path, self.path[1:], strict=False), 1):
            for fills in sorted({_between(before, after, share) for share in shares} - {end.fills}):
                unmet = not_met(assessed(self._problem.filled(fills), quick=True))
                found.update({margin: stage for margin in unmet if margin.id in sound})
                doubts += [(it.reserve, stage, fills) for it in unmet if it.id not in known][:1]
        for _, stage, fills in sorted(doubts)[:_DOUBTS] if sound - quick else ():
            unmet = not_met(assessed(self._problem.filled(fills)))
            found.update({margin: stage for margin in unmet if margin.id in sound})
        return Breach(found[margin := worst(found)], margin) if found else None

    @property
    def stages(self) -> list[Stage]:
        stages = []
        for before, after in zip(self.path, self.path[1:], strict=False):
            floating, lpp = self._floating(after), self._problem.condition.ship.lpp
            water = floating.waterline if floating else None
            stages.append(
                Stage(
                    pumpings(self._problem.tanks, before, after),
                    water.draft_at(0.0) - water.draft_at(lpp) if water else None,
                    water.heel if water else None,
                    floating.gm if floating and math.isfinite(floating.gm) else None,
                )
            )
        return stages


def pumpings(tanks: Sequence[Tank], before: Fills, after: Fills) -> list[Pumping]:
    return [
        Pumping(
            tank.space.name,
            old,
            new,
            tank.moved(new) - tank.moved(old),
            tank.space.contents(new / 100 * tank.space.capacity).sounding,
        )
        for tank, old, new in zip(tanks, before, after, strict=True)
        if old != new
    ]
