"""Searches along one amount: for a wanted figure, and for the most that keeps every limit.

The root finder is our own, in a dozen lines. Importing `scipy.optimize` takes 0.35 s, more than a median answer,
and scipy is 143 MB. Its solvers also need a value everywhere, and a trial outside the tables has none.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from draftmark.planning.target import figures_of
from draftmark.planning.trials import assessed, floated, not_met, steady_waterline
from onboard.assessment import Assessment
from onboard.condition import Condition
from onboard.margin import PASS, Margin
from onboard.ship import Ship

# The value of one setting at which one figure of the floating position is the one wanted.

_STEPS = 40


def figure(condition: Condition, name: str) -> float | None:
    """None outside the tables, and for the heel of a ship that lolls or capsizes."""
    floating = floated(condition)
    if floating is None or (name == "heel" and (floating.heel is None or floating.loll is not None)):
        return None
    return figures_of(steady_waterline(floating), condition.ship)[name]


def setting_for(
    made: Callable[[float], Condition], name: str, wanted: float, span: tuple[float, float], near: float
) -> float:
    """The setting within `span` that gives the figure, or else comes nearest. The figure must run one way.

    `near` is a setting that is likely to lie within the tables; an end that does not is drawn in toward it.
    """

    def error(setting: float) -> float | None:
        found = figure(made(setting), name)
        return None if found is None else found - wanted

    low, high = span
    guesses = (near, *(low + share * (high - low) for share in (0.5, 0.25, 0.75, 0.0, 1.0)))
    near = next((guess for guess in guesses if error(guess) is not None), near)
    ends = [_within_tables(error, near, end) for end in span]
    (low, below), (high, above) = ends
    if below is None or above is None:
        return near
    if below * above >= 0:
        return low if abs(below) < abs(above) else high if abs(above) < abs(below) else near
    for _ in range(_STEPS):
        # False position, with the Illinois halving that keeps an end from standing still.
        middle = (low * above - high * below) / (above - below)
        found = error(middle)
        if found is None or abs(found) < 1e-6:
            break
        if found * above < 0:
            low, below = high, above
        else:
            below /= 2
        high, above = middle, found
    return middle


def _within_tables(
    error: Callable[[float], float | None], good: float, end: float
) -> tuple[float, float | None]:
    found = error(end)
    if found is not None:
        return end, found
    for _ in range(12):
        middle = (good + end) / 2
        good, end = (good, middle) if error(middle) is None else (middle, end)
    return good, error(good)


# The greatest amount of something that keeps every limit, found by checking trial amounts.

# Close at both ends, since a tank's free surface is all there from the first tonne to the last.
_SHARES = (0.0, 0.01, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.97, 1.0)
_DOUBLINGS = 8
_NARROWINGS = 8


def resolution(ship: Ship) -> float:
    """The round mass, in tonnes, to which amounts are given: 0.1 t for a coaster, 1 kg for a launch."""
    return 10.0 ** max(math.floor(math.log10(ship.lightship.mass / 400)) - 1, -3)


def tidy(amount: float, unit: float) -> float:
    """A whole number of units, without the binary tail."""
    return round(round(amount / unit) * unit, 6) + 0.0


@dataclass(frozen=True)
class Greatest:
    """Every amount tried from `least` to `most` meets every limit. Where none does, both are 0.

    `result` is the ship with `most`. `stops` are the limits not met just beyond it: none at the ceiling.
    """

    found: bool
    least: float
    most: float
    result: Assessment
    stops: Sequence[Margin]


class _Trials:
    def __init__(self, loaded: Callable[[float], Condition], unit: float) -> None:
        self._loaded, self.unit = loaded, unit
        self._results: dict[int, Assessment] = {}

    def result(self, count: int) -> Assessment:
        if count not in self._results:
            self._results[count] = assessed(self._loaded(tidy(count * self.unit, self.unit)))
        return self._results[count]

    def passes(self, count: int) -> bool:
        return self.result(count).status == PASS

    def edge(self, good: int, bad: int) -> int:
        """The last count on the way from one that passes to one that does not."""
        way = 1 if bad > good else -1
        return good + way * bisect_left(range(good + way, bad, way), True, key=lambda it: not self.passes(it))

    def _shortfall(self, count: int) -> float:
        return sum(3.0 if it.margin is None else -it.reserve for it in not_met(self.result(count)))

    def narrow_window(self, counts: Sequence[int]) -> int | None:
        """A count that passes between two that do not, sought about the one that comes nearest."""
        best = min(range(len(counts)), key=lambda n: self._shortfall(counts[n]))
        low, middle, high = counts[max(best - 1, 0)], counts[best], counts[min(best + 1, len(counts) - 1)]
        for _ in range(_NARROWINGS):
            around = (low, (low + middle) // 2, middle, (middle + high) // 2, high)
            best = min((2, 1, 3), key=lambda n: self._shortfall(around[n]))
            low, middle, high = around[best - 1 : best + 2]
            if self.passes(middle):
                return middle
        return None


def greatest(
    loaded: Callable[[float], Condition], unit: float, likely: float, ceiling: float = math.inf
) -> Greatest:
    """Up to the first amount that breaks a limit, since loading would have to pass through it.

    The search begins with amounts up to `likely`, and never goes beyond `ceiling`.
    """
    trials = _Trials(loaded, unit)
    top = math.floor(min(ceiling, likely * 2**_DOUBLINGS) / unit + 1e-6)
    span = max(math.ceil(likely / unit), 1)
    shares = (*_SHARES, *(2.0**power for power in range(1, _DOUBLINGS + 1)))
    counts = sorted({min(round(share * min(span, top)), top) for share in shares})
    near = [count for count in counts if count <= span]
    first = next((count for count in near if trials.passes(count)), None)
    if first is None:
        first = trials.narrow_window(near)
    if first is None:
        return Greatest(False, 0.0, 0.0, trials.result(0), not_met(trials.result(0)))
    least = trials.edge(first, max(count for count in counts if count < first)) if first else 0
    most, stops = first, []
    for count in (count for count in counts if count > first):
        if not trials.passes(count):
            most = trials.edge(most, count)
            stops = not_met(trials.result(most + 1))
            break
        most = count
    return Greatest(True, tidy(least * unit, unit), tidy(most * unit, unit), trials.result(most), stops)


def likely_deadweight(condition: Condition) -> float:
    """A little more than loads the ship to its marks."""
    result = assessed(condition)
    weight = result.displacement or condition.ship.lightship.mass
    more = result.deadweight_available
    return weight if more is None else max(1.2 * more, 0.02 * weight)
