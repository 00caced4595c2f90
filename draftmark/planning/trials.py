"""How the planning aids change a condition and have the core check it."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event
from typing import cast

from onboard.assessment import Assessment, assess
from onboard.condition import Condition
from onboard.errors import OutsideTables
from onboard.floating.hull import Waterline
from onboard.floating.loading import Loading, float_loading, is_sounded, with_levels_corrected
from onboard.floating.stability import Floating
from onboard.margin import PASS, Margin, severity
from onboard.rules.judge import weights_of
from onboard.ship import Ship
from onboard.space import Space
from onboard.tables.file import TableFile
from onboard.weight import Weight

# The planning aids' one way into the core, where a question that is no longer wanted is dropped.

_STOP: ContextVar[Event | None] = ContextVar("stop", default=None)


class Abandoned(Exception):
    """Nobody waits for the answer any longer."""


@contextmanager
def until(stop: Event) -> Iterator[None]:
    """Work in this block raises `Abandoned` once the event is set."""
    token = _STOP.set(stop)
    try:
        yield
    finally:
        _STOP.reset(token)


def _go_on() -> None:
    stop = _STOP.get()
    if stop and stop.is_set():
        raise Abandoned


def assessed(condition: Condition, quick: bool = False) -> Assessment:
    """`quick` lets stricter tables stand in for the limits that are slow to check. It never decides an answer."""
    _go_on()
    return assess(condition, by_table=quick)


def floated(condition: Condition) -> Floating | None:
    """The floating position alone, which is much quicker to find than the margins. None outside the tables."""
    _go_on()
    try:
        ship = condition.ship
        return float_loading(ship, Loading(ship, weights_of(condition), condition.density))
    except OutsideTables:
        return None


def steady_waterline(floating: Floating) -> Waterline:
    """At equilibrium; but upright in a loll or a capsize, where the heel says nothing about the trim."""
    return floating.waterline if floating.waterline and floating.loll is None else floating.upright


def not_met(result: Assessment) -> list[Margin]:
    """Worst first. One that is not checked is not met."""
    return sorted((margin for margin in result.margins if margin.status != PASS), key=severity)


def is_unstable(result: Assessment) -> bool:
    return result.gm is not None and result.gm < 0


# Changing a condition so that the result is again a condition that a person could have typed.


def next_step(condition: Condition, as_step: bool = False) -> int | None:
    """Where advice goes: after the last step of a plan, and otherwise among the weights aboard."""
    steps = condition.steps
    return steps[-1] + 1 if steps else 1 if as_step else None


def row_of(condition: Condition, space: Space, last_step: int | None = None) -> Weight | None:
    """What a space holds after a step, or after them all."""
    return next((weight for weight in condition.aboard(last_step) if weight.space is space), None)


def put(condition: Condition, space: Space, step: int | None, **columns: object) -> None:
    """Give a space a row in a step. One that it has there is replaced whole, and keeps its place."""
    for weight in condition.weights:
        if weight.space is space and weight.step == step:
            condition.replace(weight, **(dict.fromkeys(weight.entry) | columns | {"step": step}))
            return
    condition.add(space.name, **columns, step=step)


def weighed(condition: Condition) -> Condition:
    """A copy with soundings that depend on the trim turned into weights, so that a new trim changes none."""
    copy = condition.copy()
    for typed, found in zip(condition.weights, with_levels_corrected(condition).weights, strict=True):
        if is_sounded(typed) and not found.level_doubt:
            copy.replace(typed, mass=float(f"{found.mass:.7g}"), confirmed=typed.entry.get("confirmed"))
    return copy


def with_voyage(condition: Condition, **settings: object) -> Condition:
    copy = condition.copy()
    for key, value in settings.items():
        copy.set_voyage(key, value)
    return copy


def up_to(condition: Condition, step: int) -> Condition:
    """The plan without the steps after this one."""
    return condition.with_weights([weight for weight in condition.weights if (weight.step or 0) <= step])


def resumed(advised: Condition, plan: Condition, step: int) -> Condition:
    """Advice given after a step, then the rest of the plan, numbered on from it."""
    whole = advised.copy()
    later = [weight for weight in plan.weights if (weight.step or 0) > step]
    if later:
        first = min(weight.step or 0 for weight in later)
        moved = max(max(advised.steps, default=0) + 1 - first, 0)
        for weight in later:
            whole.add(weight.name, **(weight.entry | {"step": (weight.step or 0) + moved}))
    return whole


def unused_name(condition: Condition, name: str) -> str:
    """For a loose row, which must not be taken for a tank or hold."""
    taken = {weight.name for weight in condition.weights}
    names = (name if count == 1 else f"{name} {count}" for count in range(1, 100_000))
    return next(it for it in names if it not in taken and condition.ship.find_space(it) is None)


def copy_of_ship(ship: Ship) -> Ship:
    """For planning in another thread: a ship loads its tables as they are needed, without a lock.

    It is made from the bytes in memory, since the file may have been built again.
    """
    content = cast(io.BytesIO, ship.tables.stream).getvalue()
    return Ship(TableFile(io.BytesIO(content), ship.tables.path))


def copy_for_ship(condition: Condition, ship: Ship) -> Condition:
    return Condition.from_dict(ship, condition.to_dict())
