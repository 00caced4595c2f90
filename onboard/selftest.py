"""Reruns the conditions that the builder stored, and holds each figure against what it must be.

Section `standard` counts them. `standard/N` holds one with its checks for a board's copy of the tables, and
`pc/standard/N` the checks for the whole file. A check is [key, expected, tolerance].
"""

from onboard.assessment import assess
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.floating.loading import is_sounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.margin import Margin
    from onboard.ship import Ship

    Figure = float | str | None


def figure(result: "Assessment", key: str) -> "Figure":
    """Keys are such as `gm`, `gz/30`, `shear/0`, and a margin's `value/ID`, `reserve/ID` or `status/ID`."""
    kind, _, which = key.partition("/")
    found: Figure = None
    if not which:
        found = getattr(result, kind)
    elif kind == "gz":
        floating = result.floating
        if floating and floating.has_curve and float(which) <= floating.side.gz.reach:
            found = floating.side.gz.at(float(which))
    elif kind in ("shear", "bending"):
        if int(which) < len(result.strength):
            found = getattr(result.strength[int(which)], kind)
    else:
        for margin in result.margins:
            if margin.id == which:
                found = getattr(margin, kind)
    return found


def margin_of(result: "Assessment", key: str) -> "Margin | None":
    """The margin that a key is about, if any."""
    found = [it for it in result.margins if key.partition("/")[2] == it.id]
    return found[0] if found else None


def unit_of(result: "Assessment", key: str) -> str:
    kind = key.partition("/")[0]
    if kind in ("value", "limit", "reserve", "status"):
        margin = margin_of(result, key)
        return margin.unit if margin and kind in ("value", "limit") else ""
    others = {"displacement": "t", "heel": "°", "flooding_angle": "°", "shear": "kN", "bending": "kN·m"}
    return others.get(kind, "m")


def agrees(found: "Figure", expected: "Figure", tolerance: float) -> bool:
    if isinstance(found, (int, float)) and isinstance(expected, (int, float)):
        return abs(found - expected) <= tolerance
    return found == expected


def count(ship: "Ship") -> int:
    stored: int = ship.section("standard") or 0
    return stored


def stored_case(ship: "Ship", index: int) -> "dict[str, Any]":
    """`condition`, and the checks: `stored` from the build, `approved` from the ship file."""
    tables, name = ship.tables, f"standard/{index}"
    case: dict[str, Any] = tables.json(name)
    if tables.has("pc/" + name):
        case.update(tables.json("pc/" + name))
    return case


def faults(ship: "Ship") -> "Iterator[str]":
    """One for each condition in turn, so that a board can feed its watchdog: a sentence, or "" if it agrees.

    The file's checksum was verified when it was opened.
    """
    if not count(ship):
        yield "The tables hold no test conditions. Build them again."
    for index in range(count(ship)):
        yield _fault(ship, stored_case(ship, index))


def first_fault(ship: "Ship") -> str:
    """Empty if the self-test is passed. Otherwise no verdict from these tables may be shown."""
    for fault in faults(ship):
        if fault:
            return fault
    return ""


def rerun(ship: "Ship", case: "dict[str, Any]") -> "Assessment":
    """The stored condition, with the margins that it was stored with. Those added since are no fault of the tables."""
    condition = Condition.from_dict(ship, case["condition"])
    if not case.get("own_step") and condition.steps:
        # These results were stored with every level corrected for the trim of the finished condition.
        last = condition.steps[-1]
        for weight in condition.aboard():
            if is_sounded(weight):
                condition.replace(weight, step=last)
    result = assess(condition)
    stored = [key.partition("/")[2] for key, _, _ in case["stored"]]
    result.margins = [margin for margin in result.margins if margin.id in stored]
    return result


def _fault(ship: "Ship", case: "dict[str, Any]") -> str:
    name = case["condition"]["name"]
    try:
        result = rerun(ship, case)
    except InputError as error:
        return f'"{name}" cannot be run: {error}'
    for source in ("stored", "approved"):
        for key, expected, tolerance in case[source]:
            found = figure(result, key)
            if not agrees(found, expected, tolerance):
                return f'"{name}" gives {key} {found}, but the {source} result is {expected}.'
    return ""
