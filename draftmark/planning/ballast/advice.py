"""The ballast to pump for a wanted trim, heel or draft; and first of all, out of a loll."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from draftmark.planning import wording
from draftmark.planning.answer import Answer
from draftmark.planning.ballast.order import BALANCE, Breach, Pumping, Route, Stage
from draftmark.planning.ballast.problem import Fills, Goal, Problem, Trial, ballast_tanks, is_slack
from draftmark.planning.ballast.program import Proposal
from draftmark.planning.ballast.search import Search
from draftmark.planning.target import HEEL_TOLERANCE, Target
from draftmark.planning.trials import floated, is_unstable, next_step, weighed
from draftmark.text.figures import Units
from draftmark.text.table import Table
from onboard.condition import Condition
from onboard.floating.stability import Floating
from onboard.margin import PASS, Margin, severity

# Ballast for a ship whose GM is negative. G comes down first, and only then may weight go across.

STEADY = Goal("gm", 0.10, math.inf, 1.0)  # m: the GM to reach, if possible, before weight goes across


def _balance(start: Floating) -> Goal:
    """The listing moment, held as it is. A centimetre of TCG weighs as much as a whole limit."""
    weight = start.loading.displacement
    moment, play = weight * start.loading.tcg, BALANCE * weight / 4
    return Goal("listing_moment", moment - play, moment + play, 0.01 * weight)


def _steadied(problem: Problem, start: Floating, near: Fills) -> Fills | None:
    """The fills nearest to these that cure the loll with nothing moved toward the high side."""
    hold = _balance(start)
    if abs(start.loading.tcg) > BALANCE:
        hold = replace(hold, high=math.inf) if start.side.sign > 0 else replace(hold, low=-math.inf)
    condition, spaces = problem.filled(near), [tank.space for tank in problem.tanks]
    tanks = [tank for tank in ballast_tanks(condition, problem.step) if tank.space in spaces]
    nearest = Problem(condition, problem.step, tanks, Target())
    found = Proposal(nearest, (), (), (hold, STEADY)).starting_at(nearest.start).fills
    fills = tuple(tank.snapped(fill) for tank, fill in zip(problem.tanks, found, strict=True))
    floating = floated(problem.filled(fills))
    return fills if floating and floating.gm > 0 else None


def out_of_loll(problem: Problem, start: Floating) -> tuple[Search, Route]:
    """Where no safe way leads to the target, the best that can be done with the listing moment kept."""
    if problem.tanks and _steadied(problem, start, problem.start):
        search = Search(problem)
        best = search.run()
        route = Route(problem, best.fills)
        if route.flops and (steady := _steadied(problem, start, best.fills)):
            route = Route(problem, steady, best.fills)
        if not (route.flops or is_unstable(best.result)):
            return search, route
    search = Search(replace(problem, target=Target(), wishes=()), [_balance(start)])
    route = Route(problem, search.run().fills)
    if route.flops:
        search.best, route = search.start, Route(problem)
    return search, route


# The answer.

NO_TANKS = 'No tank can be pumped. Advice uses only tanks with kind = "ballast" in the ship file.'
LOLL = (
    "GM is negative: this is a loll, not a list. Lower G first. Fill one tank at a time, in this "
    "order. In each pair, fill the tank on the low side first. Shift nothing across until GM is positive."
)
LOLL_REMAINS = (
    "GM is negative: this is a loll, not a list. Ballast cannot correct it safely. Move no ballast across. "
    "Discharge high weights, or fill slack tanks completely."
)


@dataclass(frozen=True, kw_only=True)
class BallastAnswer(Answer):
    QUESTION = "ballast"

    target: Target
    stages: Sequence[Stage] = ()
    slack: Sequence[str] = ()
    breach: Breach | None = None

    @property
    def pumpings(self) -> list[Pumping]:
        return [pumping for stage in self.stages for pumping in stage.pumpings]

    @property
    def moved(self) -> float:
        """Tonnes, in and out together."""
        return sum(abs(pumping.mass) for pumping in self.pumpings)

    def advice(self, units: Units) -> str:
        wanted = wording.target_words(self.target, units)
        work = f"pump {wording.mass(self.moved, units)}" if self.stages else "pump nothing"
        if self.done and not self.stages:
            return f"Pump nothing: the ship is {'already at ' + wanted + ' and ' if wanted else ''}within every limit."
        if self.done:
            slack = {0: "no tank", 1: "1 tank"}.get(len(self.slack), f"{len(self.slack)} tanks")
            return f"For {wanted or 'every limit to be met'}: {work}, which leaves {slack} slack."
        obstacle = wording.limit_names(self.in_the_way) if self.in_the_way else "the capacity of the tanks"
        found = wording.target_words(self.target, units, self.result)
        lead = f"No ballast gives {wanted}" if self.status == PASS else "No ballast meets every limit"
        return f"{lead}. Limited by: {obstacle}. The nearest: {work}{', for ' + found if found else ''}."

    def tables(self, units: Units) -> list[Table]:
        metres = units.name("m")
        labels = ("", "Tank", f"Pump, {units.name('t')}", "Fill, %", f"Sound, {metres}", "Trim", "Heel", "GM")
        rows = []
        for number, stage in enumerate(self.stages, 1):
            after = (
                wording.short_trim(stage.trim, units),
                wording.short_heel(stage.heel, stage.gm),
                units.figure(stage.gm, "m", 2),
            )
            for it in stage.pumpings:
                cells = (
                    it.tank,
                    wording.in_or_out(it.mass, units),
                    f"{it.before:.0f} to {it.after:.0f}",
                    units.figure(it.sounding, "m", 2),
                )
                first, last = it is stage.pumpings[0], it is stage.pumpings[-1]
                rows.append((str(number) if first else "", *cells, *(after if last else ("", "", ""))))
        title = "Pump in this order. Pump tanks with one number together"
        return [Table(wording.columns(*labels, left=(1,)), rows, title=title)] if rows else []

    def cautions(self, units: Units) -> list[str]:
        if self.breach is None:
            return list(self.warnings)
        limit = wording.limit_words(self.breach.margin, units)
        return [*self.warnings, f"A limit is not met while you pump number {self.breach.stage}: {limit}."]

    def figures(self) -> dict[str, Any]:
        breach = self.breach and {"stage": self.breach.stage, "margin": self.breach.margin.as_dict()}
        return {
            "target": self.target.wanted,
            "moved": self.moved,
            "slack": list(self.slack),
            "stages": [asdict(stage) for stage in self.stages],
            "on_the_way": breach,
        }


def no_worse_list(condition: Condition, target: Target) -> list[Goal]:
    """Where no heel is wanted, the wish is for no more list than now; and for none if that is too much."""
    if target.heel is not None:
        return []
    floating = floated(condition)
    heel = floating.heel if floating and floating.heel and floating.loll is None else 0.0
    heel = heel if abs(heel) <= condition.ship.max_list else 0.0
    return [Goal("heel", min(heel, 0.0), max(heel, 0.0), HEEL_TOLERANCE, wish=True)]


def advise_ballast(
    condition: Condition, target: Target, keep: Sequence[str] = (), as_step: bool = False
) -> BallastAnswer:
    """For the ship with every step done. The tanks named in `keep` are left alone."""
    target.check(condition.ship)
    condition = weighed(condition)
    step = next_step(condition, as_step)
    tanks = ballast_tanks(condition, step, keep)
    problem = Problem(condition, step, tanks, target, no_worse_list(condition, target))
    floating = floated(condition)
    if floating and floating.gm < 0:
        search, route = out_of_loll(problem, floating)
        warnings = [LOLL_REMAINS if is_unstable(search.best.result) else LOLL]
    else:
        search = Search(problem)
        route, warnings = Route(problem, search.run().fills), []
    best = search.best
    warnings += [] if tanks or best.solves else [NO_TANKS]
    breach = route.breach(search.start, best)
    if breach and len(route.path) > 2 and not is_unstable(search.start.result):
        together = route.together()
        if together.breach(search.start, best) is None:
            route, breach = together, None
    reached = target.reached(best.result)
    return BallastAnswer(
        condition=best.result.condition,
        result=best.result,
        reached=reached,
        in_the_way=[] if reached and not best.unmet else obstacles(search, best),
        warnings=warnings,
        target=target,
        stages=route.stages,
        slack=[tank.space.name for tank, fill in zip(tanks, best.fills, strict=True) if is_slack(fill)],
        breach=breach,
    )


def obstacles(search: Search, best: Trial) -> list[Margin]:
    """The limits in the way. None where it is the tanks that are too small."""
    if best.unmet:
        return sorted(best.unmet.values(), key=severity)
    free = search.unhindered
    if free is None or not free.unmet or (not free.reached and free.miss >= best.miss - 0.5):
        return search.cuts.binding(best) if free and free.unmet else []
    return search.cuts.binding(best) or sorted(free.unmet.values(), key=severity)
