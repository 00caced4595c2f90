"""Inland vessels with containers: ES-TRIN chapter 27, as read in the Rhine rules that it replaced (22.02, 22.03).

Both the limit conditions, on the GZ curve, and the rule's formula for the permissible KG are checked.
"""

from onboard.floating.hull import deck_freeboard
from onboard.margin import Criterion
from onboard.rules.case import KNOT, NotChecked, deck_or, flooding_or
from onboard.rules.heeling import Heeling
from onboard.rules.windage import windage
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

_RULE = "RheinSchUO 22.02-03; as ES-TRIN 27, unconfirmed"
GM = Criterion("containers_gm", "GM, containers", _RULE, "m")
HEEL = Criterion("containers_heel", "Heel by turning, wind and water", _RULE, "°")
KG = Criterion("containers_kg", "Permissible KG, containers", _RULE, "m")


def judge(case: "Case") -> "list[Margin]":
    secured = case.voyage.get("containers") == "secured"
    margins = case.least_gm(GM, 0.5 if secured else 1.0) + case.checked((KG,), _permissible_kg, secured)
    if case.afloat and not case.afloat.has_curve and not case.afloat.heel:
        return margins  # the formula needs no cross curves, and is proof enough for a vessel that is upright
    return margins + case.worse_side((HEEL,), _heel, secured)


def _levers(case: "Case") -> "tuple[float, float]":
    """Z = 0.04·v²/Lwl; and hKW + hKfO, the levers of wind and of water left in the holds, in metres."""
    turning = 0.04 * (case.key("inland", "speed") * KNOT) ** 2 / case.length
    wind = windage(case, True).moment(25 * GRAVITY, case.draft / 2)
    return turning, (wind + 0.015 * case.key("inland", "wet_floors")) / case.displacement


def _heel(case: "Case", side: "Side", secured: bool) -> "list[Margin]":
    turning, others = _levers(case)
    heeling = Heeling("Turning, wind and water", side, turning * abs(case.kg - case.draft / 2) + others)
    if not secured:
        margin = heeling.heel_within(HEEL, deck_or(side, 5.0), "unsecured: 5°, and the deck edge dry")
    elif side.flooding.known and side.flooding.angle is None and not case.ship.openings:
        raise NotChecked("Add each [[opening]], hatch coamings included, to the ship file.")
    else:
        margin = heeling.heel_within(HEEL, flooding_or(side, 90.0), "secured: no opening under water")
    return [case.sketch(margin, side, heeling)]


def _permissible_kg(case: "Case", secured: bool) -> "list[Margin]":
    ship, draft = case.ship, case.draft
    km, (turning, others) = case.kg + case.gm, _levers(case)
    breadth = case.floating.hydrostatics.waterline_breadth
    breadth = breadth if breadth > 0 else ship.breadth
    freeboard = ship.depth - draft
    if min(freeboard, deck_freeboard(ship, case.floating.upright).height) <= 0:
        return [KG.broken("The deck is under water.")]
    factor = max(breadth / (2 * freeboard), 11.5)
    if secured:
        ideal = _ideal_freeboard(case, breadth)
        if ideal <= 0:
            return [KG.broken("An opening is under water.")]
        factor = 0.75 * max(breadth / ideal, 6.6)
        km -= _waterplane_lost(case, freeboard, ideal)
    limit = (km + factor * (turning * draft / 2 - others)) / (factor * turning + 1)
    return [KG.at_most(case.kg, limit, "secured" if secured else "unsecured", 1.0)]


def _waterplane_lost(case: "Case", freeboard: float, ideal: float) -> float:
    """e = (I − i)/(2V)·(1 − 1.5·F/F'), not below 0, with i at T + 2/3·F'. Above the deck, i is 0 unless given."""
    upright, draft = case.floating.hydrostatics, case.draft + 2 * ideal / 3
    inertia: float = case.option("inland", "inertia_above_deck", 0.0)
    if ideal <= 1.5 * freeboard:
        if case.ship.is_booklet:
            return 0.0
        inertia = case.ship.hull.hydrostatics(draft - 0.001).inertia_t
    if not upright.inertia_t > 0:
        raise NotChecked("Add kb to the booklet's hydrostatics.")
    return max((upright.inertia_t - inertia) / (2 * upright.volume) * (1 - 1.5 * freeboard / ideal), 0.0)


def _ideal_freeboard(case: "Case", breadth: float) -> float:
    """F' = H' − T, or a·B/(2b) for the first opening to go under if that is less."""
    ship, upright = case.ship, case.floating.upright
    ideal: float = ship.depth + case.option("inland", "houses", 0.0) / (0.9 * ship.lpp * breadth) - case.draft
    for opening in ship.openings:
        ideal = min(ideal, upright.height_of(*opening.at) * breadth / max(2 * abs(opening.at[1]), 1e-3))
    return ideal
