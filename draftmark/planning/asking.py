"""Hands a question to the aid that answers it."""

from collections.abc import Callable
from dataclasses import replace

from draftmark.planning import wording
from draftmark.planning.answer import Answer
from draftmark.planning.arrival import arrive
from draftmark.planning.ballast.advice import advise_ballast
from draftmark.planning.loads import heaviest_lift, how_much_more, neutral_point, split_cargo
from draftmark.planning.places import Point
from draftmark.planning.question import Question
from draftmark.planning.sequence import ballast_sequence, check_sequence
from draftmark.planning.shift import shift_between, shift_weight
from draftmark.planning.trials import assessed, not_met, resumed, up_to, with_voyage
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.margin import PASS


def _name(place: str | Point) -> str:
    if isinstance(place, Point):
        raise InputError("this needs a tank or hold, not a position. Give its name.")
    return place


def _point(place: str | Point) -> Point:
    if not isinstance(place, Point):
        raise InputError(f'"{place}" is not a place. Give lcg, tcg and vcg in metres, such as 30,9S,14.')
    return place


def _shift(condition: Condition, it: Question) -> Answer:
    if not it.other:
        return shift_weight(condition, it.place, it.target, it.mass, it.as_step)
    if it.mass is not None:
        raise InputError("for a shift between two spaces, the weight is the answer. Leave it out.")
    return shift_between(condition, (_name(it.place), _name(it.other)), it.target, it.as_step)


def _split(condition: Condition, it: Question) -> Answer:
    names = _name(it.place), _name(it.other)
    return split_cargo(
        condition, names, it.target, mass=it.mass, density=it.cargo_density, as_step=it.as_step
    )


def _lift(condition: Condition, it: Question) -> Answer:
    source = _point(it.other) if it.other else None
    return heaviest_lift(condition, _point(it.place), source=source, working_load=it.mass, as_step=it.as_step)


def _sequence(condition: Condition, it: Question) -> Answer:
    if it.wants_ballast:
        return ballast_sequence(condition, it.target, it.keep, it.greatest_trim)
    return check_sequence(condition)


AIDS: dict[str, Callable[[Condition, Question], Answer]] = {
    "ballast": lambda condition, it: advise_ballast(condition, it.target, it.keep, it.as_step),
    "more": lambda condition, it: how_much_more(condition, it.place, it.cargo_density, it.as_step),
    "split": _split,
    "shift": _shift,
    "neutral": lambda condition, it: neutral_point(condition, _name(it.place), it.mass, it.vcg, it.as_step),
    "lift": _lift,
    "sequence": _sequence,
    "arrival": lambda condition, it: arrive(
        condition, it.voyage, it.target if it.wants_ballast else None, it.keep
    ),
}


def ask(condition: Condition, question: Question) -> Answer:
    """The condition is left as it is. Raises `InputError` for a question that makes no sense."""
    condition = with_voyage(condition, **question.settings)
    step, aid = question.step, AIDS[question.aid]
    if step is not None and step not in (0, *condition.steps):
        steps = ", ".join(map(str, (0, *condition.steps)))
        raise InputError(f"the condition has no step {step}. Give one of {steps}; 0 is before them all.")
    if step is None or step >= max(condition.steps, default=0):
        return aid(condition, question)
    answer = aid(up_to(condition, step), replace(question, as_step=True))
    whole = assessed(resumed(answer.condition, condition, step))
    when = f"after step {step}" if step else "before the first step"
    note = f"This is for the ship {when}; the rest of the plan follows it."
    if whole.status != PASS:
        note += f" At the end of the plan the ship does not meet {wording.limit_names(not_met(whole))}."
    return replace(answer, finish=whole, warnings=[*answer.warnings, note])
