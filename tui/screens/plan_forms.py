"""The questions of the Plan screen: each one's form, and the question that its answers make."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from draftmark.planning.places import Point
from draftmark.planning.question import Question, Voyage, items, point, tank_names, typed_place, use
from draftmark.planning.target import Target
from onboard.condition import Condition
from onboard.errors import InputError
from tui.deck.state import Deck
from tui.screens.dialogs import Field

Answers = dict[str, Any]


@dataclass(frozen=True)
class Aid:
    """`key` opens its form, and `about` says what it finds."""

    key: str
    title: str
    about: str
    fields: Callable[[Deck], Sequence[Field]]
    question: Callable[[Answers, Deck], Question]


def _figure(key: str, label: str, unit: str, hint: str = "", axis: str = "") -> Field:
    return Field(key, label, None, unit, hint, optional=True, axis=axis)


def _trim(hint: str = "such as 0.5 A (stern) or 0.5 F") -> Field:
    return _figure("trim", "Trim", "m", hint, "trim")


def _heel(hint: str = "0 is upright; 1 P or 1 S") -> Field:
    return _figure("heel", "Heel", "°", hint, "y")


def _space(deck: Deck, key: str, label: str, value: str = "", optional: bool = False) -> Field:
    return Field(key, label, value, read=lambda text: deck.ship.space(text).name, optional=optional)


def _place(deck: Deck, label: str, value: str, hint: str) -> Field:
    def checked(text: str) -> str:
        _read_place(text, deck)
        return text

    how = "Enter a place as LCG, TCG, VCG, such as 30, 2 S, 7. A fourth figure is its length."
    return Field("place", label, value, hint=hint, read=checked, help=how)


def _read_place(text: str, deck: Deck) -> str | Point:
    names = [it.name for it in deck.condition.weights] + [it.name for it in deck.ship.spaces]
    return typed_place(text, names, deck.units)


def _keep(deck: Deck) -> Field:
    def names(text: str) -> str:
        tank_names(text, deck.ship)
        return text

    return Field("keep", "Keep", hint="tanks not to change: A, B", optional=True, read=names)


def _yes_or_no(text: str) -> str:
    if text.lower() not in ("y", "yes", "n", "no"):
        raise InputError("Type yes or no.")
    return "yes" if text[0] in "yY" else "no"


def _holds(deck: Deck) -> list[str]:
    return [space.name for space in deck.ship.spaces if not space.is_tank] + ["", ""]


def _target(answers: Answers, deck: Deck) -> Target:
    names = ("trim", "heel", "draft_aft", "draft_mid", "draft_fore")
    target = Target(*(answers.get(name) for name in names))
    target.check(deck.ship)
    return target


def _asked(aid: str, answers: Answers, deck: Deck, **more: Any) -> Question:
    """With the fields that several forms share."""
    step = answers.get("step")
    if step is not None and step not in (0, *deck.condition.steps):
        raise InputError(f"The plan has no step {step:g}. Leave it empty for the last.", place="step")
    return Question(
        aid=aid,
        target=_target(answers, deck),
        mass=answers.get("mass"),
        cargo_density=answers.get("cargo_density"),
        keep=tank_names(answers.get("keep") or "", deck.ship),
        with_ballast=answers.get("with_ballast") == "yes",
        step=None if step is None else int(step),
        as_step=deck.live is not None,
        **more,
    )


def _when(deck: Deck) -> list[Field]:
    step = None if deck.step is None else float(deck.step)
    field = Field("step", "After step", step, "", "empty: last; 0: before step 1", optional=True)
    return [field] if deck.condition.steps else []


def _ballast(deck: Deck) -> list[Field]:
    drafts = [
        _figure(f"draft_{end}", f"Draft {name}", "m", "moulded")
        for end, name in (("aft", "aft"), ("mid", "midships"), ("fore", "forward"))
    ]
    return [_trim(), _heel(), *drafts, _keep(deck), *_when(deck)]


_DENSITY = _figure("cargo_density", "Cargo density", "t/m3", "empty: as the cargo there")
_PROPOSE = Field("with_ballast", "Propose ballast", "no", hint="yes or no", read=_yes_or_no)


def _more(deck: Deck) -> list[Field]:
    return [_place(deck, "Where", _holds(deck)[0], "a hold, a tank or a place"), _DENSITY, *_when(deck)]


def _split(deck: Deck) -> list[Field]:
    if len(deck.ship.spaces) < 2:
        raise InputError("The ship file does not have two holds. Press M to ask about one place.")
    return [
        _space(deck, "first", "First hold", _holds(deck)[0]),
        _space(deck, "second", "Second hold", _holds(deck)[1]),
        _trim("such as 0.5 A; empty: even keel"),
        _figure("mass", "Cargo", "t", "empty: the most allowed"),
        _figure("draft_mid", "Or draft midships", "m", "moulded"),
        _DENSITY,
        *_when(deck),
    ]


def _shift(deck: Deck) -> list[Field]:
    loose = [weight for weight in deck.condition.aboard() if weight.space is None]
    heaviest = max(loose, key=lambda it: it.mass).name if loose else ""
    return [
        _place(deck, "What", heaviest, "a weight, hold, tank or place"),
        _trim(),
        _heel("upright if both are empty"),
        _figure("mass", "Weight to shift", "t", "empty: all of it"),
        _space(deck, "to", "To hold or tank", optional=True),
        *_when(deck),
    ]


def _end(text: str) -> str:
    if text[0].lower() not in "af":
        raise InputError("Type aft or fore.")
    return "aft" if text[0] in "aA" else "fore"


def _neutral(deck: Deck) -> list[Field]:
    return [
        Field("end", "Draft to keep", "aft", hint="aft or fore", read=_end),
        _figure("mass", "Weight", "t", "negative to discharge"),
        _figure("vcg", "VCG", "m", "empty: the ship's KG"),
        *_when(deck),
    ]


def _lift(deck: Deck) -> list[Field]:
    def source(text: str) -> str:
        point(text, deck.units)
        return text

    return [
        Field("tcg", "Outreach", None, "m", "from the centreline: 9 S", axis="y"),
        Field("vcg", "Jib head VCG", None, "m", "above the baseline"),
        Field("lcg", "Jib head LCG", deck.ship.lpp / 2, "m", "forward of the AP"),
        _figure("mass", "Safe working load", "t", "at this outreach"),
        Field("source", "Lifted from", hint="LCG, TCG, VCG; empty: the quay", optional=True, read=source),
        *_when(deck),
    ]


def _lift_question(answers: Answers, deck: Deck) -> Question:
    head = Point(answers["lcg"], answers["tcg"], answers["vcg"])
    head.check(deck.ship)
    source = point(answers["source"], deck.units) if answers["source"] else ""
    return _asked("lift", answers, deck, place=head, other=source)


def _sequence(deck: Deck) -> list[Field]:
    if not deck.condition.steps:
        raise InputError("This condition has no steps. Give rows a step on the Weights screen, F2.")
    return [
        _PROPOSE,
        _trim("at departure, such as 0.5 A"),
        _heel("at departure"),
        _figure("greatest", "Max trim", "m", "after each step, either way"),
        _keep(deck),
    ]


def _uses(text: str | None, deck: Deck) -> list[tuple[str, float]]:
    return [use(part, deck.units) for part in items(text or "")]


def _arrival(deck: Deck) -> list[Field]:
    def uses(text: str) -> str:
        _uses(text, deck)
        return text

    how = "Tonnes used, by kind of tank or by name. If empty, 10 % of the fuel and fresh water remains."
    return [
        Field("uses", "Use", hint="fuel=3, fresh water=1", optional=True, read=uses, help=how),
        _figure("days", "Days", "", "then Use is for one day"),
        Field("density", "Arrival density", float(deck.condition.density), "t/m3"),
        _PROPOSE,
        _trim("on arrival, such as 0.5 A"),
        _heel("on arrival"),
    ]


def _arrival_question(answers: Answers, deck: Deck) -> Question:
    water = Condition(deck.ship, answers["density"]).density
    return _asked(
        "arrival", answers, deck, voyage=Voyage(_uses(answers["uses"], deck), answers["days"], water)
    )


AIDS = (
    Aid(
        "b",
        "Ballast",
        "The ballast for a trim, a heel, a draft or a limit.",
        _ballast,
        lambda it, deck: _asked("ballast", it, deck),
    ),
    Aid(
        "m",
        "More cargo",
        "How much more can be loaded in one place.",
        _more,
        lambda it, deck: _asked("more", it, deck, place=_read_place(it["place"], deck)),
    ),
    Aid(
        "h",
        "Two holds",
        "How to share the last cargo, for a final draft and trim.",
        _split,
        lambda it, deck: _asked("split", it, deck, place=it["first"], other=it["second"]),
    ),
    Aid(
        "s",
        "Shift",
        "How far to shift a weight for a trim, or to be upright.",
        _shift,
        lambda it, deck: _asked(
            "shift", it, deck, place=_read_place(it["place"], deck), other=it["to"] or ""
        ),
    ),
    Aid(
        "n",
        "Neutral point",
        "Where to load so that one draft does not change.",
        _neutral,
        lambda it, deck: _asked("neutral", it, deck, place=it["end"], vcg=it["vcg"]),
    ),
    Aid("c", "Crane", "The heaviest lift at an outreach.", _lift, _lift_question),
    Aid(
        "p",
        "Steps",
        "Check every step of the loading, and find its ballast.",
        _sequence,
        lambda it, deck: _asked("sequence", it, deck, greatest_trim=it["greatest"]),
    ),
    Aid(
        "v",
        "Arrival",
        "The condition on arrival, after fuel and water are used.",
        _arrival,
        _arrival_question,
    ),
)
