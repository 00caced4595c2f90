"""Entering dry dock: one end of the keel touches the blocks, and its load grows until the whole keel lands."""

from onboard.errors import InputError, OutsideTables
from onboard.grounding.supported import Supported, Trials, depth_over, first_zero, keel_height

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.floating.stability import Floating
    from onboard.ship import Ship


class Docking(Supported):
    """The ship at the moment when the whole keel lands. `end` is "aft" or "fore": the one that touches first.

    `fall` is how far the water has then gone down since the first touch. After that GM goes on falling:
    `shore_draft` is the draft at midships by which shores or bilge blocks must hold the ship, if the tables reach it.
    """

    LIMITS = "DOCKING"
    end: "str | None" = None
    fall: "float | None" = None
    shore_draft: "float | None" = None

    def as_dict(self) -> "dict[str, Any]":
        data = super().as_dict()
        for key in ("end", "fall", "shore_draft"):
            data[key] = getattr(self, key)
        return data


def keel_ends(ship: "Ship") -> "tuple[float, float]":
    """Where the straight part of the keel begins and ends; the perpendiculars for a ship without lines."""
    lines = ship.section("pc/lines")
    if not lines:
        return 0.0, ship.lpp
    lowest = min([it[1] for it in lines["profile"]])
    xs = [it[0] for it in lines["profile"] if it[1] < lowest + 0.005 * ship.depth]
    return round(min(xs), 2), round(max(xs), 2)


def dock(
    condition: "Condition", aft: "float | None" = None, fore: "float | None" = None, declivity: float = 0.0
) -> Docking:
    """`aft` and `fore` are the x of the end blocks. `declivity` is the trim by the stern on all the blocks."""
    ship, ends = condition.ship, keel_ends(condition.ship)
    aft, fore = ends[0] if aft is None else aft, ends[1] if fore is None else fore
    if not -0.1 * ship.lpp <= aft < fore <= 1.1 * ship.lpp:
        raise InputError(
            f"blocks from x {aft:g} to {fore:g} are not under the ship. Give the first and the last block, "
            "in metres forward of the aft perpendicular."
        )
    if not abs(declivity) < 0.2 * ship.lpp:
        raise InputError(f"the declivity is {declivity:g}. Give it as the trim on the blocks, in metres.")
    result, slope = Docking(condition), declivity / ship.lpp
    try:
        trials = Trials(condition)
        sign = 1 if trials.free.upright.slope >= slope else -1
        result.end, x = ("aft", aft) if sign > 0 else ("fore", fore)
        point = (x, 0.0, keel_height(ship, x))
        tonnes, found = first_zero(
            lambda lift: sign * (trials.lifted(lift, point).upright.slope - slope), 0, trials.weight
        )
        if not found:
            raise OutsideTables(
                "The keel does not land within the tables. Check the blocks, or reduce the trim."
            )
        landed = result.rest(trials, tonnes, point)
    except OutsideTables as outside:
        result.not_checked_because(outside.reason)
        return result
    result.fall = depth_over(point, trials.free) - depth_over(point, landed)
    result.shore_draft = _shore_draft(landed)
    if trials.free.heel is None or abs(trials.free.heel) >= 0.05:
        result.warnings.append("The ship has a list, which increases on the blocks. Remove the list first.")
    return result


def _shore_draft(landed: "Floating") -> "float | None":
    """On all the blocks the ship keeps its trim, and is stable while buoyancy·KM exceeds weight·KG."""
    ship, loading = landed.ship, landed.loading
    trim, draft = landed.upright.slope * ship.lpp, landed.upright.draft_at(ship.lpp / 2)
    upsetting = loading.displacement * (landed.vcg + landed.free_surface)

    def righting(fall: float) -> float:
        there = ship.hull.hydrostatics(draft - fall, trim)
        return there.volume * loading.density * there.kmt - upsetting

    try:
        fall, found = first_zero(righting, 0.0, draft)
    except OutsideTables:
        return None
    return draft - fall if found else None
