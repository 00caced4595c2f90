"""Kinds of cargo. Each is one folder here, whose `Cargo` class extends `CargoKind`.

The table file's section `pc/cargo` names the kinds that a ship is fitted for, and `Ship.cargo` holds them. The core
calls them from `make_weight` and `assess`, so no verdict is given without their margins.
"""

from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import Any, ClassVar

from draftmark.files.headings import Field
from draftmark.text.table import Table
from onboard.assessment import Assessment, assess
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.margin import Margin, severity
from onboard.ship import Ship
from onboard.weight import Weight


class CargoKind:
    """A row is of this kind if it fills one of `fields`, which are the kind's own columns of the condition file.

    The kind's tables of the ship file come back as `ship.section("pc/cargo/NAME")`.
    """

    title: ClassVar[str]
    fields: ClassVar[Mapping[str, Field]]

    def __init__(self, ship: Ship) -> None:
        self.ship = ship

    def plain_row(self, name: str, columns: Mapping[str, Any]) -> dict[str, Any]:
        """The row in the core's columns alone, with its spread, windage and top. Raises `InputError`."""
        raise NotImplementedError

    def stowed(self, weights: list[Weight]) -> list[Weight]:
        """All the weights aboard, in their order, for a kind whose rows depend on each other, as a stack's do."""
        return weights

    def margins(self, result: Assessment) -> list[Margin]:
        """`result.floating` is None where the tables do not reach the condition. What needs it is then unknown."""
        return []

    def group(self, weight: Weight) -> str:
        """The name of the bay, deck or space under which a board gets this weight."""
        return self.title

    def figures(self, result: Assessment) -> dict[str, Any]:
        """The keys that this kind adds to `check --json`, and that its screen draws from."""
        return {}

    def tables(self, result: Assessment) -> list[Table]:
        """Its chapter of the report."""
        return []

    def rows(self, result: Assessment) -> list[tuple[Weight, dict[str, Any]]]:
        """This kind's weights aboard, each with its columns as entered."""
        weights = result.loading.weights if result.loading else result.condition.aboard()
        return [(it, it.cargo[1]) for it in weights if it.cargo and it.cargo[0] is self]


def kinds_of(ship: Ship) -> Sequence[CargoKind]:
    kinds = []
    for name in ship.section("pc/cargo"):
        if not (name.isidentifier() and find_spec(f"{__name__}.{name}")):
            raise InputError(f'this Draftmark does not know the cargo "{name}". Update it.', ship.tables.path)
        kinds.append(import_module(f"{__name__}.{name}").Cargo(ship))
    return kinds


def summed_for_board(condition: Condition) -> Condition:
    """Each cargo's rows summed by group and step, and its margins fixed at their worst over the steps."""
    if not any(weight.cargo for weight in condition.weights):
        return condition
    states = [assess(condition.at_step(step)) for step in [0, *condition.steps][:-1]] + [assess(condition)]
    worst: dict[str, Margin] = {}
    for margin in (it for state in states for kind in condition.ship.cargo for it in kind.margins(state)):
        worst[margin.id] = min(worst.get(margin.id, margin), margin, key=severity)
    summed = condition.with_weights([it for it in condition.weights if not it.cargo])
    groups: dict[tuple[str, int | None, str | None, bool], list[Weight]] = {}
    for step, state in zip([None, *condition.steps], states, strict=True):
        for kind in condition.ship.cargo:
            for weight in (it for it, _ in kind.rows(state) if it.step == step):
                if weight.space:
                    summed.add(weight.name, **weight.entry)
                elif weight.mass:
                    key = kind.group(weight), step, weight.entry.get("role"), weight.mass > 0
                    groups.setdefault(key, []).append(weight)
    for (name, step, role, _), weights in groups.items():
        summed.add(name, step=step, role=role, **_together(weights))
    # The check of the input is part of the result too, since a sum can hide a row in doubt.
    doubts = [it for it in states[-1].margins if it.id == "input"]
    summed.fixed = {
        "density": condition.density,
        "margins": [_stored(it) for it in (*worst.values(), *doubts)],
    }
    return summed


def _together(weights: list[Weight]) -> dict[str, Any]:
    """The centre of a sum may lie where none of its parts does, so it is not doubted a second time."""
    mass = sum(it.mass for it in weights)
    row = {key: sum(it.mass * getattr(it, key) for it in weights) / mass for key in ("lcg", "tcg", "vcg")}
    row["aft"] = min(row["lcg"], *(it.lcg if it.aft is None else it.aft for it in weights))
    row["fore"] = max(row["lcg"], *(it.lcg if it.fore is None else it.fore for it in weights))
    if areas := [(it.entry["windage"], it.vcg) for it in weights if "windage" in it.entry]:
        # The wind acts at the row's centre, so the area is raised until its moment is no less.
        row["windage"] = sum(area * max(vcg / row["vcg"], 1.0) for area, vcg in areas)
    if tops := [it.entry["top"] for it in weights if "top" in it.entry]:
        row["top"] = max(*tops, row["vcg"])
    if moments := [it.fsm for it in weights if it.fsm]:
        row["fsm"] = sum(moments)
    return {**row, "mass": mass, "confirmed": "yes"}


def _stored(it: Margin) -> list[Any]:
    return [[it.id, it.name, it.rule, it.unit], it.value, it.limit, it.sense, it.status, it.reserve, it.note]
