"""The weights aboard part of the way through a step."""

from onboard.entry import AMOUNTS, make_weight
from onboard.plausibility import doubt_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.ship import Ship
    from onboard.weight import Weight


def part_way(ship: "Ship", before: "list[Weight]", rows: "list[Weight]", share: float) -> "list[Weight]":
    """`before`, with the same share done of each of a step's rows."""
    weights = list(before)
    for row in rows:
        earlier = [weight for weight in weights if row.space and weight.space is row.space]
        if earlier:
            weights.remove(earlier[0])
            columns = _between(earlier[0], row, share)
        else:
            columns = _with_mass(row, row.mass * share)
        weight = make_weight(ship, row.name, columns)
        ends = [it for it in [row] + earlier if "confirmed" not in it.entry and doubt_of(ship, it)]
        weight.doubt = ends[0].doubt if ends else ""
        weight.entry.pop("confirmed", None)
        if row.mass < 0 and "confirmed" in row.entry:
            weight.entry["confirmed"] = "yes"
        weights.append(weight)
    return weights


def _with_mass(weight: "Weight", mass: float) -> "dict[str, Any]":
    columns = {key: value for key, value in weight.entry.items() if key not in AMOUNTS}
    columns["mass"] = mass
    if weight.density:
        columns["density"] = weight.density
    # The moment typed for a full tank says nothing of it half empty.
    space = weight.space
    if space and weight.liquid and weight.fsm is not None and columns["fsm"] != "max":
        volume = min(mass / (weight.density or 1.0), space.capacity)
        if not space.level_inertia(weight.volume or 0.0) and space.level_inertia(volume):
            del columns["fsm"]
    return columns


def _between(start: "Weight", end: "Weight", share: float) -> "dict[str, Any]":
    """A space on its way from one row's contents to another's: mass, volume and moments change evenly."""
    first, last = start.mass * (1 - share), end.mass * share
    mass = first + last
    columns = _with_mass(end if end.mass else start, mass)
    columns["step"] = end.step
    if not (first and last):
        return columns
    by_height = start.volume is None or end.volume is None
    if start.volume is None or end.volume is None:
        columns.pop("density", None)
    else:
        columns["density"] = mass / (start.volume * (1 - share) + end.volume * share)
    for key in ("lcg", "tcg", "vcg"):
        if by_height or key in start.entry or key in end.entry:
            columns[key] = (first * getattr(start, key) + last * getattr(end, key)) / mass
    if "aft" in columns and "lcg" in columns:
        columns["aft"] = min(columns["aft"], columns["lcg"])
        columns["fore"] = max(columns["fore"], columns["lcg"])
    return columns
