"""What the monitor believed before each edit of the running step, so that an undo brings it back.

A wrong entry teaches the monitor wrong things: weight that seems to be missing is held against the step, and a
higher VCG seems to explain a test of GM. The monitor finds an undo by the weights alone, so a replay does too.
"""

from onboard.monitor.plan import totals
from onboard.monitor.thresholds import MOST_UNDONE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.monitor.monitor import Monitor


def _weights(monitor: "Monitor") -> "list[float]":
    """What tells two conditions apart: the water, and the totals before and after the running step."""
    condition, step = monitor.condition, monitor.step
    before, after = [totals(condition.aboard(it), 0.0) for it in (max(step - 1, 0), step)]
    return [condition.density] + before + after


class Beliefs:
    def __init__(self) -> None:
        self._kept: list[tuple[list[float], Any]] = []

    def keep(self, monitor: "Monitor") -> None:
        """Before an edit."""
        comparison, weights = monitor.comparison, _weights(monitor)
        tests = [(method, it, it.calculated) for method, it in comparison.gm_tests.measurements.items()]
        others = [it for it in self._kept if it[0] != weights]
        self._kept = others[1 - MOST_UNDONE :] + [(weights, (comparison.belief(), tests))]

    def bring_back(self, monitor: "Monitor") -> None:
        """After an edit, if it was an undo. A test of GM that was made meanwhile stands."""
        comparison, weights = monitor.comparison, _weights(monitor)
        for kept, (belief, tests) in self._kept[:-1]:
            if kept == weights:
                comparison.believe(belief)
                for method, test, calculated in tests:
                    if comparison.gm_tests.measurements.setdefault(method, test) is test:
                        test.calculated = calculated
