"""A condition with its undo and redo."""

from collections import deque
from typing import NamedTuple

from onboard.assessment import Assessment, assess
from onboard.condition import Condition
from tui.deck.ahead import Ahead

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
        self.condition, self.ahead = condition, Ahead(condition)
        self._judged: dict[int | None, Assessment] = {}

    def judged(self, step: int | None = None) -> Assessment:
        """After a step, or with every step done."""
        if step not in self._judged:
            self._judged[step] = assess(self.condition if step is None else self.condition.at_step(step))
        return self._judged[step]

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
