"""Inland passenger vessels, intact: ES-TRIN 19.03 and 19.04, as read in the Rhine rules (15.03, 15.04)."""

from onboard.floating.hull import deck_freeboard
from onboard.margin import Criterion
from onboard.rules.case import KNOT, flooding_or, reached
from onboard.rules.heeling import NO_END, Heeling
from onboard.rules.sets.passenger import crowding_moment
from onboard.rules.windage import windage
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

_RULE = "RheinSchUO 15.03-04; as ES-TRIN 19, unconfirmed"
GM = Criterion("inland_gm", "GM, passengers", _RULE, "m")
UPRIGHT = Criterion("inland_upright_freeboard", "Freeboard, upright", _RULE, "m")
HEEL = Criterion("inland_heel", "Heel by persons and wind or turning", _RULE, "°")
CURVE = (
    Criterion("inland_gz", "Greatest GZ before flooding", _RULE, "m"),
    Criterion("inland_angle", "Angle of greatest GZ or flooding", _RULE, "°"),
    Criterion("inland_area", "Area to the greatest GZ or flooding", _RULE, "m·rad"),
)
HEELED = (
    Criterion("inland_heeled_freeboard", "Freeboard under all three moments", _RULE, "m"),
    Criterion("inland_heeled_clearance", "Clearance under all three moments", _RULE, "m"),
)


def judge(case: "Case") -> "list[Margin]":
    margins = case.least_gm(GM, 0.15) + case.checked((UPRIGHT,), _upright)
    return margins + case.worse_side((HEEL,) + CURVE, _two_moments) + case.worse_side(HEELED, _three_moments)


def _upright(case: "Case") -> "list[Margin]":
    lowest = deck_freeboard(case.ship, case.floating.upright)
    return [UPRIGHT.at_least(lowest.height, 0.30, lowest.place)]


def _levers(case: "Case") -> "tuple[float, float, float]":
    """Of persons; of wind, Mw = 0.25·A·(lw + T/2); and of turning, Mdr = 0.45·CB·v²·(Δ/Lwl)·(KG − T/2)."""
    persons = crowding_moment(case, 1.5 if case.option("passengers", "cabins", False) else 1.1)
    wind = windage(case).moment(250.0, case.draft / 2)
    speed = case.key("passengers", "speed") * KNOT
    turning = 0.45 * case.block * speed**2 / case.length * abs(case.kg - case.draft / 2) / GRAVITY
    return persons / case.displacement, wind / case.displacement, turning


def _two_moments(case: "Case", side: "Side") -> "list[Margin]":
    persons, wind, turning = _levers(case)
    name = "Persons and wind" if wind > turning else "Persons and turning"
    heeling = Heeling(name, side, persons + max(wind, turning))
    heel = case.sketch(heeling.heel_within(HEEL, 12.0, name.lower() + "; wind 250 Pa"), side, heeling)
    if heeling.static is None:
        return [heel] + [criterion.broken(heel.note) for criterion in CURVE]
    free, note = Heeling("", side), "to " + side.name
    reached(side, flooding_or(side, 30.0))
    angle = flooding_or(side, free.peak(NO_END)[0])
    end = min(angle, 30.0)
    least = 0.035 + 0.001 * (30 - max(end, 15.0))
    return [
        heel,
        case.sketch(CURVE[0].at_least(side.gz.at(angle), 0.20, note), side, None, (angle, angle)),
        case.sketch(CURVE[1].at_least(angle, heeling.static + 3, note), side, heeling, (angle, angle)),
        case.sketch(CURVE[2].at_least(free.reserve(end), least, note), side, None, (free.start, end)),
    ]


def _three_moments(case: "Case", side: "Side") -> "list[Margin]":
    heeling, ship = Heeling("Persons, wind and turning", side, sum(_levers(case))), case.ship
    if heeling.static is None:
        return [criterion.broken("The three moments together exceed GZ.") for criterion in HEELED]
    waterline = side.waterline(heeling.static)
    deck = deck_freeboard(ship, waterline)
    freeboard = case.sketch(HEELED[0].at_least(deck.height, 0.20, deck.place), side, heeling)
    if not ship.openings:
        return [freeboard, HEELED[1].unknown("Add each [[opening]], windows included, to the ship file.")]
    height, name = min([(waterline.height_of(*it.at), it.name) for it in ship.openings])
    return [freeboard, case.sketch(HEELED[1].at_least(height, 0.10, name), side, heeling)]
