"""Alternates the programme, which proposes fills, with the core, which shows the limits in the way."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from draftmark.planning.ballast.problem import Fills, Goal, Key, Problem, Trial
from draftmark.planning.ballast.program import Program, Proposal, all_pieces
from draftmark.planning.ballast.slopes import Linear, alike, margin_slopes
from draftmark.planning.trials import floated
from onboard.errors import OutsideTables
from onboard.floating.loading import Loading
from onboard.margin import Margin

# What has been learnt about the limits that stand in the way, as planes for the programme.

FORESEEN = 3  # of the slow limits, the tightest
FAR = 0.5  # of reserve
MOST_PROBINGS = (
    5,
    2,
)  # of quick limits, and of slow ones; each costs an assessment for every tank, and four more
CUSHION = 1e-4  # of reserve, aimed for above a limit; it grows each time that it is missed
CLOSE = 0.002  # of reserve: a plane that is no further than this from the core is right
FINE_ROUNDS = 3  # in which a target that is missed is worth a closer plane
NEAR = 5.0  # tolerances: a target missed by less is worth some finer rounds


class Cuts:
    """A limit joins the programme when a trial breaks it. The core has the last word on every plane."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._planes: dict[Key, list[Linear]] = {}
        self._cushions: dict[Key, float] = {}
        self._latest: dict[Key, list[Linear]] = {}
        self._thinned: set[Key] = set()
        self.hopeful = False  # whether the limits can be met and only the target is missed: worth a probing
        self._slow: set[Key] = set()
        self._probings, self._rounds = [0, 0], 0

    @property
    def limits(self) -> list[list[Linear]]:
        return [[it.raised(-self._cushions[key]) for it in planes] for key, planes in self._planes.items()]

    def foresee(self, slow: set[Key], trial: Trial) -> None:
        """Take the tightest slow limits into the programme as they stand here, before any trial has broken them."""
        self._slow, self._rounds = slow, 0
        keys = sorted(
            (key for key in self._slow if key in trial.margins), key=lambda it: trial.margins[it].reserve
        )
        for key in (key for key in keys[:FORESEEN] if trial.margins[key].margin is not None):
            if key in self._latest or (key == keys[0] and self._probe(key, trial)):
                self._cushions[key] = 2 * CLOSE
                self._anchor(key, trial)

    def _expected(self, planes: list[Linear], fills: Fills) -> float:
        return min(plane.of(self._problem.tanks, fills) for plane in planes)

    def binding(self, trial: Trial) -> list[Margin]:
        """The limits that bind the programme, the tightest first."""
        close = [
            trial.margins[key]
            for key, cushion in self._cushions.items()
            if key in trial.margins and trial.margins[key].reserve <= 2 * cushion + CLOSE
        ]
        return sorted(close, key=lambda it: it.reserve)

    def learn(self, trial: Trial) -> bool:
        """Whether the programme would now choose differently."""
        self._rounds += 1
        loosened = [self._loosen(key, trial) for key in self._planes]
        broken = [key for key, margin in trial.unmet.items() if margin.margin is not None]
        # Of a limit that is broken at several moments, the worst will often mend the rest.
        worst = {key[1]: key for key in sorted(broken, key=lambda it: -trial.margins[it].reserve)}
        tightened = [self._tighten(key, trial) for key in worst.values()]
        if not trial.reached:
            tightened += [self._refresh(key, trial) for key in list(self._planes) if key not in broken]
        if not (trial.unmet or trial.reached) and trial.miss < NEAR:
            loosened.append(self._take_cushions())
        return any(loosened + tightened)

    def _take_cushions(self) -> bool:
        """A target that is only just missed may lie within them."""
        thick = [
            key for key, cushion in self._cushions.items() if cushion > CUSHION and key not in self._thinned
        ]
        self._cushions |= dict.fromkeys(thick, CUSHION)
        self._thinned |= set(thick)
        return bool(thick)

    def _loosen(self, key: Key, trial: Trial) -> bool:
        """No plane may lie below the core."""
        margin = trial.margins.get(key)
        if margin is None or margin.margin is None:
            return False
        values = [plane.of(self._problem.tanks, trial.fills) for plane in self._planes[key]]
        self._planes[key] = [
            plane.raised(max(margin.reserve - value, 0.0))
            for plane, value in zip(self._planes[key], values, strict=True)
        ]
        held_back = min(values) <= 2 * self._cushions[key] + CLOSE
        fine = not trial.reached and (trial.miss < NEAR or self._rounds <= FINE_ROUNDS)
        return held_back and margin.reserve - min(values) > (CLOSE / 5 if fine else CLOSE)

    def _tighten(self, key: Key, trial: Trial) -> bool:
        reserve = trial.margins[key].reserve
        known = key in self._planes
        gap = self._expected(self._planes[key], trial.fills) - reserve if known else 1.0
        if known and reserve < -CLOSE and gap < -0.1 * reserve:
            return self._refresh(key, trial)
        if not self._still_holds(key, trial, 0.1):
            self._probe(key, trial)
        if key not in self._latest:
            return False
        self._cushions[key] = max(2 * self._cushions[key], min(-reserve / 2, CLOSE)) if known else CUSHION
        self._anchor(key, trial)
        return True

    def _anchor(self, key: Key, trial: Trial) -> None:
        planes = self._latest[key]
        error = trial.margins[key].reserve - self._expected(planes, trial.fills)
        others = [
            it for it in self._planes.get(key, ()) if not any(it.slopes is own.slopes for own in planes)
        ]
        self._planes[key] = others + [plane.raised(error) for plane in planes]

    def _still_holds(self, key: Key, trial: Trial, share: float) -> bool:
        """Whether the last slopes foretold this trial to within a share of all that the tanks changed."""
        planes = self._latest.get(key)
        if planes is None:
            return False
        error = abs(self._expected(planes, trial.fills) - trial.margins[key].reserve)
        swing = sum(map(abs, planes[0].changes(self._problem.tanks, trial.fills)))
        return error <= max(share * swing, CLOSE / 5)

    def _refresh(self, key: Key, trial: Trial) -> bool:
        """Before a limit is named as the obstacle, its slopes must hold where the ship is at that limit."""
        margin = trial.margins.get(key)
        if margin is None or margin.margin is None or margin.reserve > 2 * self._cushions[key] + CLOSE:
            return False
        if self._still_holds(key, trial, 0.04) or not self._probe(key, trial):
            return False
        self._planes[key] = []
        self._anchor(key, trial)
        return True

    def _probe(self, key: Key, trial: Trial) -> bool:
        """Far beyond a slow limit, as where the ship lolls when damaged, its slopes mislead and are not taken."""
        moment, slow = key[0], key in self._slow
        result, share = trial.results[moment], self._problem.moments[moment].share
        if self._probings[slow] >= MOST_PROBINGS[slow] + self.hopeful or result.floating is None:
            return False
        if slow and key in self._latest and trial.margins[key].reserve < -FAR:
            return False
        self._probings[slow] += 1
        for name, planes in margin_slopes(self._problem, trial.fills, result, share, not slow).items():
            if ((moment, name) in self._slow) == slow:
                self._latest[moment, name] = planes
        return True


# A first set of fills for a ship whose condition lies outside the tables, where no slope can be measured.

_DRAFTS = (1.0, 0.9, 0.75, 0.6, 0.45, 0.3)  # of the summer draft


def first_afloat(problem: Problem) -> Fills | None:
    return next((fills for fills in _seeds(problem) if floated(problem.filled(fills))), None)


def _seeds(problem: Problem) -> Iterator[Fills]:
    """The start; then upright and level at each of some drafts, the nearest first; then the extremes."""
    start, condition, ship = problem.start, problem.condition, problem.condition.ship
    yield start
    try:
        loading = Loading(ship, condition.aboard(), condition.density)
    except OutsideTables:
        return
    levels = []
    for draft in [*(share * ship.summer_draft for share in _DRAFTS), ship.hull.drafts[0]]:
        try:
            levels.append(ship.hull.hydrostatics(draft))
        except OutsideTables:
            continue
    weight, pieces = loading.displacement, [all_pieces(it, it.start, False) for it in problem.tanks]
    for level in sorted(levels, key=lambda it: abs(it.volume - loading.volume)):
        wanted, arm = 1.01 * level.volume * condition.density, level.lcb - ship.lpp / 2
        goals = {
            Goal("displacement", wanted, wanted, 0.01 * weight): alike(weight, start, (1, 0, 0, 0, 0)),
            Goal("trimming_moment", 0, 0, 2e-4 * weight * ship.lpp): alike(
                weight * (loading.lcg - level.lcb), start, (-arm, 1, 0, 0, 0)
            ),
            Goal("listing_moment", 0, 0, 0.01 * weight): alike(weight * loading.tcg, start, (0, 0, 1, 0, 0)),
        }
        if level.lcb == level.lcb and (solution := Program(problem, pieces, goals, []).solve(whole=False)):
            yield solution.fills
    for fill in (0.0, 100.0):
        yield tuple(tank.snapped(fill) for tank in problem.tanks)


# Alternates the programme, which proposes fills, with the core, which checks them.

# Counts, not times, so that the answer is the same on every machine.
MOST_ROUNDS = 8  # of one descent
LEADING_ROUNDS, SLOW_ROUNDS = 3, 6
STIFFER = 0.05  # of the breadth, in GM
MOST_IN_ALL = 24
HOPELESS_ROUNDS = 3  # in which the programme is far from meeting the limits
HALVINGS = 7


class Search:
    """`best` is the best trial so far. `holds` are goals that rank with the limits."""

    def __init__(self, problem: Problem, holds: Sequence[Goal] = ()) -> None:
        self.problem = problem
        self.cuts = Cuts(problem)
        self._holds = holds
        self.start = self.best = Trial(problem, problem.start)
        self.unhindered: Trial | None = None  # the best fills if there were no limits
        self._trials = {problem.start: self.start}
        self._rounds = 0
        self._hopeless = False  # whether the programme finds that no fills meet the limits that it knows

    def run(self) -> Trial:
        fills = first_afloat(self.problem) if self.problem.tanks else None
        if fills is None or (self.start.solves and not self.start.wished):
            return self.best
        quick = Trial(replace(self.problem, quick=True), self.problem.start).margins.keys()
        slow, stand_ins = self.start.margins.keys() - quick, frozenset(quick - self.start.margins.keys())
        if slow:
            self._in_stages(fills, slow, stand_ins)
        else:
            self._explore(fills)
        return self.best

    def _explore(self, fills: Fills) -> None:
        last = self._descend(fills, self.problem.goals)
        if last.unmet and not self.best.solves and not (self._hopeless and self.best.unmet):
            self._lean(last.fills)
            self._retreat()

    def _in_stages(self, fills: Fills, slow: set[Key], stand_ins: frozenset[Key]) -> None:
        """First without the limits that are slow to check, which often turn out to be met.

        Far beyond them their slopes mislead, so there the ship is first made stiffer.
        """
        without = Search(replace(self.problem, quick=True, ignored=stand_ins), self._holds)
        without._explore(fills)
        self.cuts, self.unhindered = without.cuts, without.unhindered
        trial = self._tried(without.best.fills)
        if without.best.unmet or not trial.unmet:
            return
        if not (self.unhindered and self.unhindered.unmet):
            self.unhindered = trial
        self._stiffen(without, trial)
        trial = self.best
        if trial.shortfall > 2 * FAR:
            return
        self.cuts.foresee(slow, trial)
        self._descend(trial.fills, self.problem.goals, SLOW_ROUNDS - 2 * trial.solves)
        if self.best.blind:
            self._rounds = MOST_IN_ALL - SLOW_ROUNDS
            self._lean(self.best.fills)

    def _stiffen(self, without: "Search", trial: Trial) -> None:
        """A little stiffer at the target; then as stiff as possible there; then so at any trim and draft."""
        soft, breadth, goals = trial.result.gm or 0.0, trial.result.ship.breadth, self.problem.goals
        level = [replace(it, wish=False) if it.name == "heel" else it for it in goals]

        def stiffened(aims: list[Goal], gm: float) -> Trial:
            wish = Goal("gm", gm, math.inf, 0.01, wish=True)
            return self._tried(without._descend(trial.fills, [*aims, wish], LEADING_ROUNDS).fills)

        for aims, rise in ((level, STIFFER), (level, 1.0), ([Goal.at("heel", 0.0)], 1.0)):
            if not (trial.blind or trial.shortfall > FAR):
                break
            trial = stiffened(aims, soft + rise * breadth)
        # Halving the GM that was added brings the ship to the edge of the limit, where its slopes are of most use.
        stiff = trial.result.gm or soft
        for _ in range(2 if trial.solves and stiff > soft else 0):
            middle = (soft + stiff) / 2
            soft, stiff = (soft, middle) if stiffened(level, middle).solves else (middle, stiff)

    def _tried(self, fills: Fills) -> Trial:
        if fills not in self._trials:
            trial = self._trials[fills] = Trial(self.problem, fills)
            if trial.beats(self.best):
                self.best = trial
        return self._trials[fills]

    def _descend(self, fills: Fills, goals: Sequence[Goal], most: int = MOST_ROUNDS) -> Trial:
        """Until the programme has nothing more to learn from the core."""
        trial = self._tried(fills) if self._rounds >= MOST_IN_ALL else self.start
        in_vain = 0
        for _ in range(min(most, MOST_IN_ALL - self._rounds)):
            self._rounds += 1
            solution = Proposal(self.problem, goals, self.cuts.limits, self._holds).starting_at(fills)
            self._hopeless = solution.shortfall > 0
            again = solution.fills in self._trials and self.best.solves
            trial = self._tried(solution.fills)
            self.unhindered = self.unhindered or trial
            self.cuts.hopeful = not (self.best.unmet or self.best.reached)
            in_vain += solution.shortfall > 5 * CLOSE
            if again or in_vain == HOPELESS_ROUNDS or not self.cuts.learn(trial):
                break
            if trial.result.floating:
                fills = trial.fills
        return trial

    def _lean(self, fills: Fills) -> None:
        """A limit that gives no figure has no slope. Try the ship stiffer, lighter, deeper and level instead."""
        result = self._tried(fills).result
        if result.gm is None or result.displacement is None:
            return
        room = sum(tank.tonnes for tank in self.problem.tanks)
        ways = [
            ("gm", result.gm, result.gm + result.ship.depth, 0.01),
            ("displacement", result.displacement, result.displacement - room, room / 200),
            ("displacement", result.displacement, result.displacement + room, room / 200),
        ]
        if self.problem.target.trim is None and result.trim:
            ways.append(("trim", result.trim, 0.0, 0.01))
        for name, near, far, tolerance in ways:

            def leaning(level: float, name: str = name, tolerance: float = tolerance) -> list[Goal]:
                return [*self.problem.goals, Goal(name, level, level, tolerance, wish=True)]

            blind = self._tried(fills).blind
            trial = self._descend(fills, leaning(far), 3)
            if trial.blind > max(blind - 1, 0) or trial.shortfall > self.best.shortfall:
                continue
            far = getattr(trial.result, name) or far
            for _ in range(HALVINGS - 2):
                middle = (near + far) / 2
                other = self._descend(trial.fills, leaning(middle), 2)
                if other.blind <= trial.blind and other.shortfall <= trial.shortfall:
                    far, trial = middle, other
                else:
                    near = middle
            if self.best.solves:
                return

    def _retreat(self) -> None:
        """Close in on the target from a state that can be checked."""
        wanted = self.problem.target.wanted
        if self.best.solves or not wanted:
            return
        if self.best.blind:
            self._descend(self.best.fills, [Goal.at("trim", 0.0), Goal.at("heel", 0.0)], 2)
        good = self.best
        if good.reached or good.result.waterline is None:
            return
        wishes = [goal for goal in self.problem.goals if goal.wish]
        origin = {name: getattr(good.result, name) for name in wanted}
        near, far = 0.0, 1.0
        for _ in range(HALVINGS + 2):
            share = (near + far) / 2
            goals = [Goal.at(name, origin[name] + share * (wanted[name] - origin[name])) for name in wanted]
            trial = self._descend(good.fills, goals + wishes, 2)
            if trial.blind <= good.blind and trial.shortfall <= good.shortfall:
                near, good = share, trial
            else:
                far = share
