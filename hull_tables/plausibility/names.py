"""Tanks, holds, openings and marks against the side or the end of the ship that their names give."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hull_tables.plausibility.review import Review
from hull_tables.ship_file.names import side_in_name

_OFF_CENTRE = 0.02  # of the breadth
_END = re.compile(
    r"(?<![a-z])(?:(?P<aft>aft(?:er)?|stern)|fwd|fore|forward|bow)(?![a-z])|^fore(?=peak|castle)"
)
# These are at an end of the ship. A "Fwd fuel tank" may only be forward of another.
_AT_AN_END = re.compile(r"^(?:fore|fwd|aft|after) ?peak|^forecastle|^(?:bow|stern) ")


class Named(NamedTuple):
    """`kind` is "tank", "hold", "opening" or "mark"."""

    kind: str
    name: str
    x: float
    y: float

    def __str__(self) -> str:
        return f'{self.kind} "{self.name}"'


def named_in_ship_file(review: Review) -> list[Named]:
    """All whose place the ship file itself gives. A box counts as far as it is inside the hull's limits."""
    keys, named = review.keys, []
    for kind, spaces in (("tank", keys.tank), ("hold", keys.hold)):
        for space in spaces:
            if boxes := space.all_boxes:
                x, y = (
                    max(min(box[2 * axis] for box in boxes), review.low[axis]) / 2
                    + min(max(box[2 * axis + 1] for box in boxes), review.high[axis]) / 2
                    for axis in (0, 1)
                )
                named.append(Named(kind, space.name, x, y))
    named += [Named("opening", it.name, *it.at[:2]) for it in keys.opening]
    named += [Named("opening", it.name, *it.at[:2]) for it in keys.subdivision.weathertight]
    return named + [Named("mark", it.name, it.at[0], it.at[1]) for it in keys.mark]


def check_names(review: Review, named: Sequence[Named], refuse: bool = True) -> None:
    """Without `refuse` a fault is a warning: the user may not be able to change the file that gives the place."""
    ends = {it: found for it in named if (found := _END.search(it.name.casefold()))}
    twins = {(it.kind, _without(found), bool(found["aft"])): it for it, found in ends.items()}
    for it in named:
        fault, certain = _wrong_side(review, it), True
        if not fault and (found := ends.get(it)):
            twin = twins.get((it.kind, _without(found), not found["aft"]))
            fault, certain = _wrong_end(review, it, found, twin)
        if fault and certain and refuse:
            review.refuse(str(it), f"it {fault} Correct its position, or rename it.")
        elif fault:
            review.warn(f"The {it} {fault} Check its position.")


def _without(found: re.Match[str]) -> str:
    return "".join((found.string[: found.start()] + found.string[found.end() :]).split())


def _wrong_side(review: Review, it: Named) -> str:
    side = side_in_name(it.name)
    if not side or (it.y if side == "port" else -it.y) <= _OFF_CENTRE * review.keys.breadth:
        return ""
    other = "starboard" if side == "port" else "port"
    return f"is to {other}, at y {it.y:.4g}, but its name says {side}. y is positive to starboard."


def _wrong_end(review: Review, it: Named, found: re.Match[str], twin: Named | None) -> tuple[str, bool]:
    """The fault, and whether it is certain. `twin` has the same name with the other end in it."""
    says, other, sign = ("aft", "forward", 1) if found["aft"] else ("forward", "aft", -1)
    rest = f"at x {it.x:.4g}, but its name says {says}. x is forward of the aft perpendicular."
    if twin:
        is_wrong = found["aft"] and it.x - twin.x > 0.01 * review.keys.lpp
        return f'is forward of "{twin.name}", {rest}' if is_wrong else "", True
    astray = sign * (it.x / review.keys.lpp - 0.5)
    certain = it.kind == "mark" or bool(_AT_AN_END.search(found.string))
    is_wrong = astray > 0.25 and (certain or found.start() == 0)
    return f"is {other}, {rest}" if is_wrong else "", certain
