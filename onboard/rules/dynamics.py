"""What a heeling lever does when it strikes suddenly, and the angle at which the curve stops counting."""

from onboard.floating.hull import Immersion
from onboard.floating.stability import BEAM_ENDS, Curve
from onboard.rules.case import NotChecked, curve_ends_message, deck_or, flooding_or
from onboard.rules.heeling import NO_END, lever_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.rules.case import Case
    from onboard.rules.heeling import Heeling


def _rolled(heeling: "Heeling", roll: float) -> float:
    start = heeling.start - roll
    if start < heeling.net.heels[0]:
        raise NotChecked(curve_ends_message(heeling.side))
    return start


def dynamic_heel(heeling: "Heeling", roll: float = 0.0) -> "float | None":
    """Where the areas under lever and GZ are equal, if it strikes at the end of a roll to windward.

    None if the ship capsizes.
    """
    net, low = heeling.net, heeling.static
    start, high = _rolled(heeling, roll), heeling.end(NO_END)
    if low is None or (roll and net.at(start) > 0):
        return None
    if net.area(start, high) < 0:
        if heeling.second > net.reach < BEAM_ENDS:
            raise NotChecked(curve_ends_message(heeling.side))
        return None
    while high - low > 0.002:
        middle = (low + high) / 2
        low, high = (middle, high) if net.area(start, middle) < 0 else (low, middle)
    return high


def lever_curve(heeling: "Heeling") -> Curve:
    gz = heeling.side.gz
    return Curve(gz.heels, [lever_at(heeling.lever, heel) for heel in gz.heels], gz.smooth)


def capsizing_lever(heeling: "Heeling", end: float, roll: float = 0.0) -> float:
    """The upright size of the greatest sudden lever of this shape that GZ stops before `end`, in metres.

    For a constant lever it is the slope of the tangent to the dynamic stability curve.
    """
    side, upright = heeling.side, lever_at(heeling.lever, 0.0)
    gz, start, low, lost = side.gz, _rolled(heeling, roll), side.equilibrium or 0.0, side.vanishing
    shape = lever_curve(heeling) if upright > 0 else Curve(gz.heels, [1.0] * len(gz.heels))
    high = min(end, gz.reach, NO_END if lost is None else lost)
    if high <= low or (roll and gz.at(start) > 0):
        return 0.0
    best = 0.0, low
    for _ in range(3):
        step = (high - low) / 12
        for heel in [low + k * step for k in range(1, 13)]:
            work = shape.area(start, heel)
            if work > 0:
                best = max(best, (gz.area(start, heel) / work, heel))
        low, high = max(best[1] - step, low), min(best[1] + step, high)
    return best[0] * (upright if upright > 0 else 1.0)


def bilge_emergence(case: "Case", side: "Side") -> Immersion:
    """The heel at which the middle of the bilge on the high side comes out of the water, at midships."""
    bilge = case.option("roll", "bilge_at", None) or case.option("shape", "bilge", None)
    if bilge is None:
        return Immersion(None, known=False)
    heels = [heel for heel in side.gz.heels if 0 <= heel <= BEAM_ENDS]
    point = case.ship.lpp / 2, -side.sign * abs(bilge[0]), bilge[1]
    heights = [side.waterline(heel).height_of(*point) for heel in heels]
    if heights[0] >= 0:
        return Immersion(0.0)
    angle = Curve(heels, heights, side.gz.smooth).crossing(0.0) if len(heels) > 1 else None
    return Immersion(angle, known=angle is not None or side.floating.has_curve)


def named_angle(case: "Case", side: "Side", name: "str | float") -> float:
    """A number of degrees, or the angle of that name; `NO_END` for one that is never reached."""
    if not isinstance(name, str):
        return name
    if name == "flooding":
        return flooding_or(side, NO_END)
    if name == "deck-edge":
        return deck_or(side, NO_END)
    if name == "governing":
        return governing_angle(case, side)[0]
    angle = side.vanishing
    if name == "greatest-gz":
        return side.gz.peak(side.equilibrium or 0.0, side.gz.reach if angle is None else angle)[0]
    if name == "bilge":
        bilge = bilge_emergence(case, side)
        if not bilge.known:
            raise NotChecked("Add bilge_at, the middle of the bilge as y and z, to [roll] in the ship file.")
        angle = bilge.angle
    return NO_END if angle is None else angle


def governing_angle(case: "Case", side: "Side") -> "tuple[float, str]":
    """The least of flooding and vanishing; for an inland vessel, of deck edge and bilge too. With its name."""
    names = ("vanishing", "flooding") + (("deck-edge", "bilge") if case.inland else ())
    return min([(named_angle(case, side, name), name) for name in names])
