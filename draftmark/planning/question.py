"""One question, as it is typed on the command line or the Plan screen. Nothing here loads the solver."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from draftmark.planning.places import Point
from draftmark.planning.target import Target
from draftmark.planning.trials import with_voyage
from draftmark.text.figures import METRIC, Units
from draftmark.text.typed import read_figure, worth
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.ship import Ship


@dataclass(frozen=True)
class Voyage:
    """`uses` gives tonnes by a tank's name, a kind of tank or a row's name; for each day, if `days` is given.

    With no `uses`, a tenth of the fuel and fresh water is left. `density` and `settings` are the port's.
    """

    uses: Sequence[tuple[str, float]] = ()
    days: float | None = None
    density: float | None = None
    settings: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Question:
    """`aid` is a key of `asking.AIDS`. `place` and `other` are what it is about; each aid reads what it needs.

    With `step`, the advice is for the ship after that step, and the rest of the plan follows it.
    """

    aid: str = "ballast"
    target: Target = field(default_factory=Target)
    place: str | Point = ""
    other: str | Point = ""
    mass: float | None = None
    cargo_density: float | None = None
    vcg: float | None = None
    keep: Sequence[str] = ()
    with_ballast: bool = False
    greatest_trim: float | None = None
    voyage: Voyage = field(default_factory=Voyage)
    settings: Mapping[str, object] = field(default_factory=dict)
    step: int | None = None
    as_step: bool = False

    @property
    def wants_ballast(self) -> bool:
        return bool(self.with_ballast or self.target.wanted or self.keep or self.greatest_trim is not None)


# The parts of a question, as a mate types them on the command line or in a form.

_FIGURE = re.compile(r"\s*[-+−]?[.\d]")


def typed_figure(text: str, unit: str, units: Units = METRIC, axis: str = "") -> float:
    """In the metric `unit`. A trim may end in A or F, and a heel or tcg in P or S."""
    try:
        number = float(text) * worth(unit, units)
    except ValueError:
        number = read_figure(text, unit, units, axis)
    if not math.isfinite(number):
        raise InputError(f'"{text}" is not a figure. Give an ordinary number.')
    return number


def point(text: str, units: Units = METRIC) -> Point:
    """ "lcg,tcg,vcg", and then the length that the weight covers if that is known."""
    parts = text.split(";") if ";" in text else text.split(",")
    if len(parts) not in (3, 4):
        raise InputError(f'"{text}" is not a place. Give lcg, tcg and vcg, such as 30,2.5S,7.')
    x, y, z, *length = (typed_figure(part, "m", units, "y" if n == 1 else "") for n, part in enumerate(parts))
    return Point(x, y, z, length[0] if length else None)


def typed_place(text: str, names: Sequence[str], units: Units = METRIC) -> str | Point:
    """A name, or a point. One of `names` is a name whatever it looks like."""
    is_point = _FIGURE.match(text) and re.search("[,;]", text) and text.strip() not in names
    return point(text, units) if is_point else text.strip()


def pair(text: str, example: str) -> tuple[str, str]:
    name, sign, value = text.rpartition("=")
    if not (sign and name.strip() and value.strip()):
        raise InputError(f'"{text}" needs a name, = and a value, such as {example}.')
    return name.strip(), value.strip()


def use(text: str, units: Units = METRIC) -> tuple[str, float]:
    name, amount = pair(text, "fuel=12")
    return name, typed_figure(amount, "t", units)


def tank_names(text: str, ship: Ship) -> list[str]:
    """With commas between them."""
    parts = [text] if ship.find_space(text) else items(text)
    return [ship.space(part.strip()).name for part in parts]


def items(text: str) -> list[str]:
    """Parted by semicolons, or by commas that are not a figure's own."""
    return [part for part in re.split(r";|,(?!\d)", text) if part.strip()]


# Turns the options of `draftmark advise` into a question, and refuses those that do not belong to it.

Value = TypeVar("Value")

_DRAFTS = ("--trim", "--draft", "--draft-aft", "--draft-fore")
_TARGET = (*_DRAFTS, "--heel")
_PLACED = ("--step", "--as-step")
TAKES = {
    "ballast": (*_TARGET, *_PLACED, "--keep", "--ballast"),
    "more": (*_PLACED, "--cargo-density"),
    "split": (*_DRAFTS, *_PLACED, "--mass", "--cargo-density"),
    "shift": (*_TARGET, *_PLACED, "--mass", "--to"),
    "neutral": (*_PLACED, "--mass", "--vcg"),
    "lift": (*_PLACED, "--mass", "--from"),
    "sequence": (*_TARGET, "--keep", "--ballast", "--max-trim"),
    "arrival": (*_TARGET, "--keep", "--ballast", "--use", "--days", "--arrival-density"),
}


class _Options:
    """By their names on the command line. A fault is reported at its option."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.given = {
            name: it
            for name, it in values.items()
            if it is not None and it is not False and it not in ((), [])
        }

    def read(self, name: str, how: Callable[[Any], Value]) -> Value | None:
        try:
            return how(self.given[name]) if name in self.given else None
        except InputError as error:
            raise error.at(place=name) from None

    def figure(self, name: str, unit: str, axis: str = "") -> float | None:
        return self.read(name, lambda text: typed_figure(text, unit, axis=axis))

    def aid(self) -> str:
        asked = [aid for aid in TAKES if aid != "ballast" and f"--{aid}" in self.given]
        if len(asked) > 1:
            raise InputError(f"--{asked[0]} and --{asked[1]} are two questions. Ask one at a time.")
        aid = asked[0] if asked else "ballast"
        for name in self.given:
            owners = [f"--{other}" for other, names in TAKES.items() if name in names and other != "ballast"]
            if owners and name not in TAKES[aid]:
                raise InputError(
                    f"this goes with {' or '.join(owners)}, not with {aid}. Leave it out.", place=name
                )
        return aid


def question_of(values: Mapping[str, Any], condition: Condition) -> Question:
    options = _Options(values)
    aid, given, ship = options.aid(), options.given, condition.ship
    names = [it.name for it in condition.weights] + [it.name for it in ship.spaces]

    def settings(texts: list[str]) -> dict[str, str]:
        pairs = dict(pair(text, "harbour=yes") for text in texts)
        with_voyage(condition, **pairs)
        return pairs

    def water(text: str) -> float:
        return Condition(ship, typed_figure(text, "t/m3")).density

    target = Target(
        options.figure("--trim", "m", "trim"),
        options.figure("--heel", "°", "y"),
        *(options.figure(name, "m") for name in ("--draft-aft", "--draft", "--draft-fore")),
    )
    target.check(ship)
    place, other = given.get("--split", ("", given.get("--to", "")))
    if aid in ("more", "shift", "neutral", "lift"):
        place = options.read(f"--{aid}", lambda text: typed_place(text, names))
    voyage = options.read("--set", settings) or {}
    return Question(
        aid=aid,
        target=target,
        place=place,
        other=options.read("--from", point) or other,
        mass=options.figure("--mass", "t"),
        cargo_density=options.figure("--cargo-density", "t/m3"),
        vcg=options.figure("--vcg", "m"),
        keep=options.read("--keep", lambda texts: [it for text in texts for it in tank_names(text, ship)])
        or (),
        with_ballast="--ballast" in given,
        greatest_trim=options.figure("--max-trim", "m"),
        voyage=Voyage(
            options.read("--use", lambda texts: [use(text) for text in texts]) or (),
            options.figure("--days", ""),
            options.read("--arrival-density", water),
            voyage,
        ),
        settings={} if aid == "arrival" else voyage,
        step=given.get("--step"),
        as_step="--as-step" in given,
    )
