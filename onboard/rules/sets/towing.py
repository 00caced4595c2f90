"""IS Code 2008, B 2.8: towing and escort."""

import math

from onboard.floating.stability import RADIAN
from onboard.margin import Criterion
from onboard.rules.case import NotChecked, flooding_or, reached, stern_freeboard, unless_cut_short
from onboard.rules.heeling import NO_END, Heeling, ratio
from onboard.rules.windage import windage
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

SELF_TRIPPING = Criterion("tow_self_tripping", "Self-tripping, area A / B", "IS Code B 2.8.4.2", "")
TOW_TRIPPING = Criterion("tow_tripping", "Heel when tripped by the tow", "IS Code B 2.8.4.3", "°")
STERN = Criterion("tow_stern", "Freeboard at the stern, towing", "IS Code B 2.8.6.2", "m")
ESCORT = (
    Criterion("escort_area_20", "Escort, areas to 20°", "IS Code B 2.8.4.4", ""),
    Criterion("escort_area_40", "Escort, areas to 40° or flooding", "IS Code B 2.8.4.4", ""),
    Criterion("escort_heel", "Escort, heel", "IS Code B 2.8.4.4", "°"),
)
_DRAGGED = 2.57  # m/s: five knots, sideways


def judge(case: "Case") -> "list[Margin]":
    margins = case.worse_side((SELF_TRIPPING,), _self_tripping) + case.worse_side(
        (TOW_TRIPPING,), _tow_tripping
    )
    if case.option("towing", "escort_moment", None):
        margins += case.worse_side(ESCORT, _escort)
    return margins + case.checked((STERN,), stern_freeboard, STERN)


def _arm(height: float, outboard: float, heel: float) -> float:
    return height * math.cos(heel * RADIAN) - outboard * math.sin(heel * RADIAN)


def _self_tripping(case: "Case", side: "Side") -> "list[Margin]":
    """HL = BP·CT·(h·cos φ − r·sin φ)/(g·Δ) (2.8.2.1)."""
    pull, (x, y, z) = case.key("towing", "bollard_pull"), case.key("towing", "point")
    screw_x, screw_z = case.key("towing", "propeller")
    drive, thrust = case.key("towing", "drive"), 0.5
    if drive != "conventional":
        near = (drive == "stern") == (case.key("towing", "over") == "stern")
        thrust = max(0.9 / (1 + abs(x - screw_x) / case.ship.lpp), 0.7 if near else 0.5)
    force = pull * thrust / (GRAVITY * case.displacement)
    heeling = Heeling("Towline", side, lambda heel: force * _arm(z - screw_z, side.sign * y, heel))
    end = min(flooding_or(side, NO_END), heeling.second)
    value = ratio(heeling.reserve(end), heeling.energy(heeling.start))
    margin = SELF_TRIPPING.at_least(
        value, 1.0, f"to {side.name}; pull {pull:g} kN, {thrust:.2f} of it sideways"
    )
    if heeling.static is None:
        return [case.sketch(margin, side, heeling)]
    spans = (heeling.start, heeling.static), (heeling.static, heeling.end(end))
    return [case.sketch(unless_cut_short(margin, side, end), side, heeling, *spans)]


def _tow_tripping(case: "Case", side: "Side") -> "list[Margin]":
    """HL = C1·C2·γ·V²·Ap·(h·cos φ − r·sin φ + C3·d)/(2·g·Δ) (2.8.2.2)."""
    ship, draft, (x, y, z) = case.ship, case.draft, case.key("towing", "point")
    try:
        area = windage(case).under_area
    except NotChecked:
        area = 0.0
    area = area if area > 0 else case.length * draft
    c1 = min(max(2.8 * (x / ship.lpp - 0.1), 0.1), 1.0)
    deck = math.degrees(math.atan(2 * max(ship.depth - draft, 0.001) / ship.breadth))
    force = c1 * case.floating.loading.density * _DRAGGED**2 * area / (2 * GRAVITY * case.displacement)
    height = z - case.floating.upright.draft_at(x)

    def lever(heel: float) -> float:
        c2, c3 = max(heel / (3 * deck) + 0.5, 1.0), min(max(0.26 * heel / deck + 0.3, 0.5), 0.83)
        return force * c2 * (_arm(height, side.sign * y, heel) + c3 * draft)

    heeling = Heeling("Dragged by the tow", side, lever)
    margin = heeling.heel_within(TOW_TRIPPING, flooding_or(side, 90.0), "dragged at 5 kn; before flooding")
    return [case.sketch(margin, side, heeling)]


def _escort(case: "Case", side: "Side") -> "list[Margin]":
    lever = case.key("towing", "escort_moment") / (GRAVITY * case.displacement)
    heeling, gz, note = Heeling("Escort", side, lever), side.gz, "to " + side.name
    heel = case.sketch(heeling.heel_within(ESCORT[2], 15.0), side, heeling)
    static = heeling.static
    if static is None or static >= 20:
        return [it.broken("The heel is more than 20°.") for it in ESCORT[:2]] + [heel]
    end = reached(side, min(flooding_or(side, 40.0), heeling.second))
    near = ratio(gz.area(static, reached(side, 20.0)), lever * (20 - static) * RADIAN)
    whole = ratio(gz.area(0.0, end), lever * end * RADIAN)
    return [
        case.sketch(ESCORT[0].at_least(near, 1.25, note), side, heeling, (static, 20.0)),
        case.sketch(ESCORT[1].at_least(whole, 1.40, note), side, heeling, (0.0, end)),
        heel,
    ]
