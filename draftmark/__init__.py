"""The PC's library. docs/python.md describes each public name, and `_EXPORTS` is the list of them.

A name's module is loaded when it is first used, so that importing one part does not load them all.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from onboard.ship import Ship

_EXPORTS = {
    "onboard": ("Assessment", "Condition", "InputError", "OutsideTables", "Ship", "assess"),
    "onboard.damage.damaged": ("assess_damage",),
    "onboard.grounding": ("dock", "from_drafts", "on_ground"),
    "onboard.monitor": ("Monitor",),
    "draftmark.files.conditions": ("read_condition", "write_condition"),
    "draftmark.files.sensor_file": ("read_sensors",),
    "draftmark.planning.target": ("Target",),
    "draftmark.planning.places": ("Point",),
    "draftmark.planning.ballast.advice": ("advise_ballast",),
    "draftmark.planning.loads": ("heaviest_lift", "how_much_more", "neutral_point", "split_cargo"),
    "draftmark.planning.shift": ("shift_between", "shift_weight"),
    "draftmark.planning.sequence": ("ballast_sequence", "check_sequence"),
    "draftmark.surveys.draft_survey": ("read_survey",),
    "draftmark.surveys.inclining": ("read_inclining",),
    "draftmark.papers.loading_report": ("write_report",),
    "draftmark.cargo": ("CargoKind",),
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'draftmark' has no attribute {name!r}")
    return getattr(import_module(_MODULE_OF[name]), name)


def __dir__() -> list[str]:
    return list(__all__)


def _cargo_of(ship: Ship) -> Sequence[Any]:
    kinds: Sequence[Any] = import_module("draftmark.cargo").kinds_of(ship)
    return kinds


Ship.find_cargo = _cargo_of
