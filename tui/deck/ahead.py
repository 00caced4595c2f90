"""The ends of a plan's steps, judged as they are needed and between keys."""

from onboard.condition import Condition
from onboard.margin import FAIL, PASS
from onboard.steps import Step, middle_steps


class Ahead:
    """`unmet` has each step so far, but the last, that does not meet a limit."""

    def __init__(self, condition: Condition) -> None:
        self._waiting = middle_steps(condition, quick=True)
        self._finished = False
        self.unmet: dict[int, Step] = {}

    def judge_next(self) -> bool:
        """True if that has found a step with a limit not met."""
        step = next(self._waiting, None)
        self._finished = step is None
        if step and step.status != PASS:
            self.unmet[step.step] = step
        return bool(step and step.status != PASS)

    def first_broken(self) -> list[Step]:
        """Those not met, as far as the first that breaks a limit. No verdict on the plan may be shown sooner."""
        while not (self._finished or any(it.status == FAIL and it.step for it in self.unmet.values())):
            self.judge_next()
        return list(self.unmet.values())
