"""What every planning aid gives back, and its condition written to a file and proved."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from draftmark.files.conditions import read_condition, write_condition
from draftmark.text.figures import METRIC, Units
from draftmark.text.table import Table
from onboard.assessment import Assessment, Verdict, assess
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.margin import PASS, Margin, worst


class Course(NamedTuple):
    """The ship's states against their step, or against another measure of progress that `unit` names."""

    unit: str
    states: Sequence[tuple[float, Assessment]]


@dataclass(frozen=True, kw_only=True)
class Answer:
    """`result` is the core's assessment of `condition`. `reached` is off where this is only the nearest.

    `in_the_way` holds the limits that stop the search, as they stand at that point.
    For advice in the middle of a plan, `finish` is the ship with the rest of the plan done too.
    """

    QUESTION: ClassVar[str]

    condition: Condition
    result: Assessment
    reached: bool = True
    in_the_way: Sequence[Margin] = ()
    warnings: Sequence[str] = ()
    finish: Assessment | None = None

    @property
    def whole(self) -> Condition:
        """The condition to keep: with the rest of the plan, where there is more of it."""
        return self.finish.condition if self.finish else self.condition

    @property
    def status(self) -> str:
        return self.closest.status

    @property
    def closest(self) -> Margin:
        """The margin that decides `status`."""
        return worst(it.closest for it in (self.result, self.finish) if it)

    @property
    def overall(self) -> Verdict:
        """With the other steps of the plan, which the advice leaves as they are."""
        whole = self.finish or self.result
        return Verdict([self.closest], whole, whole.states)

    @property
    def done(self) -> bool:
        """What was asked for, with every limit met."""
        return self.reached and self.status == PASS

    def advice(self, units: Units) -> str:
        """What to do, in a sentence or two."""
        raise NotImplementedError

    def tables(self, units: Units) -> list[Table]:
        return []

    def course(self) -> Course | None:
        """For an answer that takes the ship through many states."""
        return None

    def cautions(self, units: Units) -> list[str]:
        return list(self.warnings)

    def figures(self) -> dict[str, Any]:
        """The keys that this kind of answer adds to the JSON."""
        return {}

    def as_dict(self) -> dict[str, Any]:
        return {
            "question": self.QUESTION,
            "done": self.done,
            "reached": self.reached,
            "status": self.status,
            "headline": self.overall.headline,
            "advice": self.advice(METRIC),
            "in_the_way": [margin.as_dict() for margin in self.in_the_way],
            **self.figures(),
            "warnings": self.cautions(METRIC),
            "result": self.result.as_dict(),
            "finish": self.finish and self.finish.as_dict(),
        }


# Writes an answer's condition, and proves that the file says what was checked.


def _agree(one: Assessment, other: Assessment) -> bool:
    figures = [
        (getattr(one, key), getattr(other, key)) for key in ("displacement", "lcg", "tcg", "vcg", "gm")
    ]
    verdicts = [[(margin.id, margin.status) for margin in it.margins] for it in (one, other)]
    return verdicts[0] == verdicts[1] and all(
        a == b or (a is not None and b is not None and math.isclose(a, b, abs_tol=1e-6)) for a, b in figures
    )


def saved(answer: Answer, path: Path) -> Answer:
    """The same answer if the core finds the same in the file; otherwise one that is not done."""
    checked = answer.finish or answer.result
    write_condition(path, checked.condition)
    if not path.is_file():
        return answer  # a pipe cannot be read back
    try:
        if _agree(checked, assess(read_condition(path, checked.ship))):
            return answer
        why = "gives different figures"
    except InputError as error:
        why = f"is refused: {error.problem.rstrip('.')}"
    warning = f"Do not use {path.name}: when it is read again, it {why}."
    return replace(answer, reached=False, warnings=[*answer.warnings, warning])
