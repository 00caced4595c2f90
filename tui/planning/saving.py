"""Writes an answer's condition, and proves that the file says what was judged."""

import math
from dataclasses import replace
from pathlib import Path

from hull_tables.conditions import read_condition, write_condition
from onboard.assessment import Assessment, assess
from onboard.errors import InputError
from tui.planning.answer import Answer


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
    judged = answer.finish or answer.result
    write_condition(path, judged.condition)
    if not path.is_file():
        return answer  # a pipe cannot be read back
    try:
        if _agree(judged, assess(read_condition(path, judged.ship))):
            return answer
        why = "gives other figures"
    except InputError as error:
        why = f"is refused: {error.problem.rstrip('.')}"
    warning = f"Do not use {path.name}: read back, it {why}."
    return replace(answer, reached=False, warnings=[*answer.warnings, warning])
