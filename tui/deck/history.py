"""A condition with its undo and redo and the ends of its steps, and drafts and GM over time."""

from collections import deque
from typing import NamedTuple

from onboard.assessment import Assessment, Step, assess, middle_steps
from onboard.condition import Condition
from onboard.margin import FAIL, PASS


class StepChecks:
    """The ends of a plan's steps, checked as they are needed and between keys.

    `unmet` has each step so far, but the last, that does not meet a limit.
    """

    def __init__(self, condition: Condition) -> None:
        self._waiting = middle_steps(condition, quick=True)
        self._finished = False
        self.unmet: dict[int, Step] = {}

    def check_next(self) -> bool:
        """True if that has found a step with a limit not met."""
        step = next(self._waiting, None)
        self._finished = step is None
        if step and step.status != PASS:
            self.unmet[step.step] = step
        return bool(step and step.status != PASS)

    def first_broken(self) -> list[Step]:
        """Those not met, as far as the first that breaks a limit. No verdict on the plan may be shown sooner."""
        while not (self._finished or any(it.status == FAIL and it.step for it in self.unmet.values())):
            self.check_next()
        return list(self.unmet.values())


MOST_UNDONE = 500


class Change(NamedTuple):
    """`label` says what was done; `condition` is the one on its other side."""

    label: str
    condition: Condition


class History:
    """The conditions in it are never altered: a change is a new one."""

    def __init__(self, condition: Condition) -> None:
        self._take(condition)
        self.done: deque[Change] = deque(maxlen=MOST_UNDONE)
        self.undone: deque[Change] = deque(maxlen=MOST_UNDONE)

    def _take(self, condition: Condition) -> None:
        self.condition, self.step_checks = condition, StepChecks(condition)
        self._assessments: dict[int | None, Assessment] = {}

    def assessment(self, step: int | None = None) -> Assessment:
        """After a step, or with every step done."""
        if step not in self._assessments:
            self._assessments[step] = assess(self.condition if step is None else self.condition.at_step(step))
        return self._assessments[step]

    def change(self, label: str, condition: Condition) -> None:
        self.undone.clear()
        self._move(Change(label, condition), self.done)

    def rename(self, old: str, new: str) -> None:
        """Throughout, since it is no change to be undone."""

        def renamed(condition: Condition) -> Condition:
            if condition.name != old:
                return condition
            copy = condition.copy()
            copy.name = new
            return copy

        self._take(renamed(self.condition))
        for changes in (self.done, self.undone):
            for index, (label, condition) in enumerate(list(changes)):
                changes[index] = Change(label, renamed(condition))

    def undo(self) -> str | None:
        return self._move(self.done.pop(), self.undone) if self.done else None

    def redo(self) -> str | None:
        return self._move(self.undone.pop(), self.done) if self.undone else None

    def _move(self, change: Change, way_back: deque[Change]) -> str:
        way_back.append(Change(change.label, self.condition))
        self._take(change.condition)
        return change.label


MOST_SAMPLES = 240
LONGEST_INTERVAL = 180.0  # seconds, which makes the trend 12 hours long


class Sample(NamedTuple):
    seconds: float
    aft: float | None
    fore: float | None
    gm: float | None


class Trend:
    """Drafts and GM over time. When it is full, every other sample goes and the rest come half as often."""

    def __init__(self) -> None:
        self.samples: list[Sample] = []
        self._interval = 3.0

    def add(self, sample: Sample) -> None:
        if len(self.samples) > 1 and self.samples[-1].seconds - self.samples[-2].seconds < self._interval:
            self.samples[-1] = sample
            return
        self.samples.append(sample)
        if len(self.samples) > MOST_SAMPLES:
            if self._interval < LONGEST_INTERVAL:
                self.samples, self._interval = self.samples[::2], 2 * self._interval
            else:
                del self.samples[0]
