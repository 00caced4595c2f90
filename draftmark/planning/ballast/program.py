"""The choice of fills as a mixed-integer linear programme, with the ship's position then made exact."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import highspy
import numpy as np

from draftmark.planning.ballast.problem import MASS, NEAR_ENOUGH, Array, Fills, Goal, Problem, Tank, is_slack
from draftmark.planning.ballast.slopes import Linear, Position
from draftmark.planning.trials import floated

# The choice of fills as a mixed-integer linear programme, solved by HiGHS.
#
# Each tank lies in one piece of its range: empty, full, or a stretch over which it is slack and its load is
# taken as straight. Limits, the target and the water moved are settled in that order.

Piece = tuple[float, float]  # from one fill to another

LEAST_FILL, SHALLOW, MOST_SLACK, PRESSED = 0.2, 15.0, 97.9, 98.1  # per cent
AIM = 0.96  # of a tolerance: the miss that the programme may use
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.01,
    "mip_max_nodes": 80,  # a count, not a time, so that the answer is the same on every machine
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pscost_minreliable": 0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
}


def _stretches(low: float, high: float, breaks: Sequence[float]) -> list[Piece]:
    return list(pairwise(sorted({low, high, *(it for it in breaks if low < it < high)})))


def all_pieces(tank: Tank, fill: float, curved: bool) -> list[Piece]:
    """Exact at the start and at `fill`. `curved` adds breaks that follow the free surface and the height."""
    breaks = [tank.start, fill, *((SHALLOW, 50.0) if curved else ())]
    points = {0.0, 100.0} | ({tank.start} if not LEAST_FILL <= tank.start <= MOST_SLACK else set())
    stretches = _stretches(LEAST_FILL, MOST_SLACK, breaks) + _stretches(PRESSED, 100.0, breaks)
    return [(it, it) for it in sorted(points)] + stretches


def _rung(low: float, high: float, curved: bool) -> int:
    """Empty, shallow, slack, nearly full, full. The programme may blend only pieces of one rung."""
    return sum(((low + high) / 2 > edge) for edge in (0.0, SHALLOW * curved, MOST_SLACK + 0.1, 99.999))


def near_pieces(tank: Tank, fill: float, reach: float) -> list[Piece]:
    """Only a tank that is being left part full may still change, and by no more than `reach`."""
    low, high = (LEAST_FILL, MOST_SLACK) if is_slack(fill) else (PRESSED, 100.0)
    if fill in (0.0, 100.0) or not low <= fill <= high:
        return [(fill, fill)]
    return _stretches(max(fill - reach, low), min(fill + reach, high), (tank.start, fill))


@dataclass(frozen=True)
class Solution:
    """`shortfall` (in reserves) and `miss` (in tolerances) are what the programme expects to be left."""

    fills: Fills
    shortfall: float
    miss: float

    def falls_short_of(self, other: "Solution") -> bool:
        """By meeting less, or by missing much more."""
        pairs = ((self.shortfall, other.shortfall, 0.01), (self.miss, other.miss, 2 * NEAR_ENOUGH))
        return any(mine > (1.05 * theirs + play if theirs > 1e-7 else 1e-7) for mine, theirs, play in pairs)


class Program:
    """`limits` are planes that must not fall below zero; those in one group share their shortfall."""

    def __init__(
        self,
        problem: Problem,
        pieces: Sequence[Sequence[Piece]],
        goals: Mapping[Goal, Linear],
        limits: Sequence[Sequence[Linear]],
    ) -> None:
        self._problem = problem
        self._pieces = [(index, *piece) for index, each in enumerate(pieces) for piece in each]
        self._owners = np.array([index for index, _, _ in self._pieces])
        self._loads: dict[float, Array] = {}  # at each end of each piece, by the share of the step
        count = self._count = len(self._pieces)
        # Columns: whether each piece is taken; how far along it; each goal's miss within its
        # tolerance, and beyond it; each limit's shortfall.
        width = 2 * count + 2 * len(goals) + len(limits)
        self._upper = np.full(width, np.inf)
        self._upper[: 2 * count] = [1.0] * count + [float(high > low) for _, low, high in self._pieces]
        self._water, self._beyond, self._miss, self._wish, self._shortfall = np.zeros((5, width))
        self._rows: list[tuple[Array, float, float]] = []
        self._add_tanks()
        for n, (goal, figure) in enumerate(goals.items()):
            self._add_goal(goal, figure, 2 * count + 2 * n)
        for column, planes in enumerate(limits, width - len(limits)):
            self._shortfall[column] = 1.0
            for plane in planes:
                row = self._row_of(plane)
                row[column] = 1.0
                self._rows.append((row, -plane.value, np.inf))

    def _along(self, ends: Sequence[tuple[float, float]] | Array) -> Array:
        row, values = np.zeros(len(self._upper)), np.array(ends)
        row[: 2 * self._count] = np.concatenate([values[:, 0], values[:, 1] - values[:, 0]])
        return row

    def _row_of(self, figure: Linear) -> Array:
        tanks, share = self._problem.tanks, figure.share
        if share not in self._loads:
            ends = [
                [tanks[n].load(tanks[n].part_way(it, share)) for it in piece] for n, *piece in self._pieces
            ]
            self._loads[share] = np.array(ends)
        there = np.array(
            [it.load(it.part_way(fill, share)) for it, fill in zip(tanks, figure.at, strict=True)]
        )
        changes = self._loads[share] - there[self._owners, None]
        return self._along(np.einsum("pek,pk->pe", changes, figure.slopes[self._owners]))

    def _add_tanks(self) -> None:
        tanks, costs = self._problem.tanks, []
        for column, (n, low, high) in enumerate(self._pieces):
            # A tank short of full by a hair is no slack tank, but is as much trouble to stop at.
            slack = self._problem.slack_cost * (high > low or is_slack(low))
            costs.append((abs(tanks[n].moved(low)) + slack, abs(tanks[n].moved(high)) + slack))
            if high > low:
                row = np.zeros(len(self._upper))
                row[[column, column + self._count]] = 1.0, -1.0
                self._rows.append((row, 0.0, np.inf))
        self._water += self._along(costs)
        for index in range(len(tanks)):
            self._rows.append((self._along(np.outer(self._owners == index, (1.0, 1.0))), 1.0, 1.0))

    def _add_goal(self, goal: Goal, figure: Linear, column: int) -> None:
        row = self._row_of(figure) / goal.tolerance
        for sign, bound in ((1.0, goal.low), (-1.0, goal.high)):
            if np.isfinite(bound):
                signed = sign * row
                signed[column : column + 2] = 1.0
                self._rows.append((signed, sign * (bound - figure.value) / goal.tolerance, np.inf))
        # A miss must cost more than the water that would mend it.
        tanks = self._problem.tanks
        best = max(
            abs(figure.change(n, it, 100.0) - figure.change(n, it, 0.0)) / it.load(100.0)[MASS]
            for n, it in enumerate(tanks)
        )
        water = min(goal.tolerance / max(best, 1e-12), sum(it.tonnes for it in tanks))
        self._water[column : column + 2] = 2 * self._problem.slack_cost + 10 * water
        self._upper[column] = AIM
        self._beyond[column + 1] = not goal.wish
        (self._wish if goal.wish else self._miss)[column : column + 2] = goal.weight

    def _rungs(self) -> Iterator[list[int]]:
        """The pieces of a tank from each rung up. To branch on these halves its range, and so is quick."""
        curved = any(high == SHALLOW for _, _, high in self._pieces)
        rungs = np.array([_rung(low, high, curved) for _, low, high in self._pieces])
        for index in range(len(self._problem.tanks)):
            own = self._owners == index
            for rung in np.unique(rungs[own])[1:]:
                yield np.flatnonzero(own & (rungs >= rung)).tolist()

    def _load(self, whole: bool) -> highspy.Highs:
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            highs.setOptionValue(name, value)
        rows = [*self._rows, (self._shortfall, 0.0, 0.0), (self._beyond, 0.0, 0.0), (self._miss, 0.0, np.inf)]
        matrix = np.array([row for row, _, _ in rows])
        lines, columns = np.nonzero(np.abs(matrix) > 1e-9)
        highs.addVars(len(self._upper), np.zeros(len(self._upper)), self._upper)
        bounds = [np.array([row[side] for row in rows]) for side in (1, 2)]
        starts = np.searchsorted(lines, np.arange(len(rows))).astype(np.int32)
        highs.addRows(
            len(rows),
            bounds[0],
            bounds[1],
            len(lines),
            starts,
            columns.astype(np.int32),
            matrix[lines, columns],
        )
        for rung in self._rungs() if whole else ():
            column = highs.getNumCol()
            highs.addVar(0.0, 1.0)
            highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
            highs.addRow(
                0.0,
                0.0,
                len(rung) + 1,
                np.array([*rung, column], dtype=np.int32),
                np.array([1.0] * len(rung) + [-1.0]),
            )
        return highs

    @staticmethod
    def _least(highs: highspy.Highs, costs: Array) -> Array | None:
        highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
        highs.run()
        found = highs.getInfo().primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
        return np.array(highs.getSolution().col_value)[: len(costs)] if found else None

    def solve(self, whole: bool = True) -> Solution | None:
        """Without `whole`, a tank may be a blend of its pieces: quick, and good for a first guess."""
        highs = self._load(whole)
        shortfall_row, beyond_row, miss_row = range(len(self._rows), len(self._rows) + 3)
        found = self._least(highs, self._water)
        if found is None:
            highs.changeRowBounds(beyond_row, 0.0, np.inf)
            found = self._least(highs, self._miss + self._wish)
            if found is None:
                highs.changeRowBounds(shortfall_row, 0.0, np.inf)
                found = self._least(highs, 100 * self._shortfall + 0.02 * (self._miss + self._wish))
                if found is None:
                    return None
                highs.changeRowBounds(shortfall_row, 0.0, 1.02 * float(self._shortfall @ found) + 1e-5)
                found = _or(self._least(highs, self._miss + self._wish), found)
            play = NEAR_ENOUGH if self._beyond @ found > 1 else 0.002
            highs.changeRowBounds(miss_row, 0.0, 1.003 * float(self._miss @ found) + play)
            costs = np.where(self._miss > 0, self._problem.slack_cost * self._miss, self._water)
            found = _or(self._least(highs, costs), found)
        return Solution(self._fills(found), float(self._shortfall @ found), float(self._beyond @ found))

    def _fills(self, columns: Array) -> Fills:
        fills = [0.0] * len(self._problem.tanks)
        for column, (n, low, high) in enumerate(self._pieces):
            fills[n] += float(columns[column] * low + columns[column + self._count] * (high - low))
        return tuple(tank.snapped(fill) for tank, fill in zip(self._problem.tanks, fills, strict=True))


def _or(found: Array | None, otherwise: Array) -> Array:
    return otherwise if found is None else found


# The programme's choice of fills, with the position made exact by steps that need no margin checked.

LEAST_GM = Goal("gm", 0.02, math.inf, 0.15)  # m: whatever the rules, no answer is on the edge of a loll
_REACHES = (15.0, 3.0, 1.0)  # per cent of a tank: how far each polishing step may go
_SETTLED = 0.05  # per cent
_HALVINGS = 7


class Proposal:
    """`holds` are goals that rank with the limits; a hold's tolerance counts as a whole reserve."""

    def __init__(
        self,
        problem: Problem,
        goals: Sequence[Goal],
        limits: Sequence[Sequence[Linear]],
        holds: Sequence[Goal],
    ) -> None:
        self._problem, self._goals, self._limits = problem, goals, limits
        self._holds = (LEAST_GM, *holds)

    def starting_at(self, fills: Fills) -> Solution:
        """`fills` must lie within the tables."""
        self._solution, tanks = Solution(fills, 0.0, 0.0), self._problem.tanks
        self._floating = floated(self._problem.filled(fills))
        if self._floating is None:
            return self._solution
        curved = bool(self._limits) or self._floating.gm < LEAST_GM.low

        def choose(whole: bool) -> Solution:
            self._measure()
            self._step(
                [all_pieces(*it, curved) for it in zip(tanks, self._solution.fills, strict=True)], whole
            )
            return self._solution

        if fills == self._problem.start:
            choose(whole=False)
        for _ in range(2):
            chosen = choose(whole=True)
            if math.dist(chosen.fills, fills) > _REACHES[0]:
                self._measure()
            for reach in _REACHES:
                fills = self._solution.fills
                self._step([near_pieces(*it, reach) for it in zip(tanks, fills, strict=True)], True)
                if math.dist(self._solution.fills, fills) < _SETTLED:
                    break
            if not self._solution.falls_short_of(chosen):
                break
        return self._solution

    def _measure(self) -> None:
        assert self._floating
        self._position = Position(self._problem.filled(self._solution.fills), self._floating, self._goals)

    def _step(self, pieces: Sequence[Sequence[Piece]], whole: bool) -> None:
        """A step that leaves the tables is halved until it stays within them."""
        assert self._floating
        problem, fills = self._problem, self._solution.fills
        figures = self._position.figures(self._floating, fills)
        aims = {goal: figures[goal.name] for goal in self._goals if goal.name in figures}
        solution = Program(problem, pieces, aims, [*self._limits, *self._held(figures)]).solve(whole)
        for _ in range(_HALVINGS):
            if solution is None:
                return
            floating = self._floating if solution.fills == fills else floated(problem.filled(solution.fills))
            if floating:
                self._solution, self._floating = solution, floating
                return
            halves = zip(problem.tanks, fills, solution.fills, strict=True)
            solution = replace(solution, fills=tuple(it.snapped((a + b) / 2) for it, a, b in halves))

    def _held(self, figures: dict[str, Linear]) -> list[list[Linear]]:
        groups = []
        for goal in self._holds:
            for sign, bound in ((1, goal.low), (-1, goal.high)):
                if goal.name in figures and math.isfinite(bound):
                    figure, scale = figures[goal.name], sign / goal.tolerance
                    groups.append([Linear(scale * (figure.value - bound), figure.at, scale * figure.slopes)])
        return groups
