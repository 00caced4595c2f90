"""The ship at the end of each step, so that a plan that ends well is not taken for a safe one."""

from onboard.assessment import Record, assess
from onboard.floating.position import with_levels_corrected
from onboard.margin import PASS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.condition import Condition


class Step(Record):
    """`harbour` says that it was held to harbour limits."""

    def __init__(self, step: int, result: "Assessment", is_last: bool = False) -> None:
        self.step = step
        self.status = result.status
        self.closest = result.closest
        self.harbour = bool(result.condition.voyage.get("harbour"))
        self.lolls = result.loll is not None
        self.is_last = is_last

    def as_dict(self) -> "dict[str, Any]":
        data = {key: getattr(self, key) for key in ("step", "status", "harbour")}
        return dict(data, closest=self.closest.as_dict())


def during_steps(condition: "Condition") -> "dict[str, bool]":
    """The voyage setting that holds until the last step is done: in harbour, unless the condition says no."""
    return {"harbour": condition.voyage.get("harbour", True)}


def middle_steps(condition: "Condition", quick: bool = False) -> "Iterator[Step]":
    """Step 0, which is before them all, and each but the last.

    With `quick`, damage is judged by the stricter table wherever that passes.
    """
    plan = with_levels_corrected(condition).copy()
    plan.voyage.update(during_steps(condition))
    for step in ([0] + plan.steps)[:-1]:
        state = plan.at_step(step)
        result = assess(state, quick)
        yield Step(step, assess(state) if quick and result.status != PASS else result)
