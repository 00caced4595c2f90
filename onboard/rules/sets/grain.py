"""The International Grain Code, A 7: stability after the grain has shifted."""

from onboard.margin import Criterion
from onboard.rules.case import NO_DATA, NotChecked, all_unknown, deck_or, flooding_or, unless_cut_short
from onboard.rules.heeling import Heeling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case
    from onboard.rules.heeling import Lever
    from onboard.weight import Weight

HEEL = Criterion("grain_heel", "Heel from a shift of grain", "Grain Code A 7.1.1", "°")
AREA = Criterion("grain_area", "Area left after the shift", "Grain Code A 7.1.2", "m·rad")
GM = Criterion("grain_gm", "GM, grain", "Grain Code A 7.1.3", "m")
_FILLED = 0.995  # of a hold's volume
_LOOSE = 0.05  # of the displacement: so much weight outside the holds may be the grain itself


def judge(case: "Case") -> "list[Margin]":
    if case.afloat and abs(case.afloat.heel or 0.0) >= 0.5 and not case.voyage.get("harbour"):
        case.warn("A ship with grain must be upright before departure (Grain Code A 7.3).")
    try:
        grain_moment(case)
    except NO_DATA as why:
        return case.least_gm(GM, 0.30) + all_unknown((HEEL, AREA), why)
    return case.least_gm(GM, 0.30) + case.worse_side((HEEL, AREA), _shifted)


def grain_moment(case: "Case") -> float:
    """Σ volumetric heeling moment / stowage factor, in t·m.

    Where the ship or the voyage names the set, whatever is in a hold is grain unless its role is another.
    """
    if case.grain_moment is None:
        every = "grain" in case.ship.rules or "grain" in case.voyage.get("rules", ())
        solid = [it for it in case.floating.loading.weights if it.mass > 0 and not it.liquid]
        grain = [it for it in solid if it.entry.get("role", "grain" if every and it.space else "") == "grain"]
        loose = sum([it.mass for it in solid if not it.space and "role" not in it.entry])
        has_holds = any(not space.is_tank for space in case.ship.spaces)
        if not (grain or has_holds):
            raise NotChecked("The ship has no hold. Add a [[hold]], and enter the grain in its row.")
        if every and loose > _LOOSE * case.displacement:
            raise NotChecked(
                "Much weight is outside the holds. Enter grain in its hold's row. Give other rows the role general."
            )
        case.grain_moment = sum([_hold_moment(case, weight) for weight in grain])
    return case.grain_moment


def _hold_moment(case: "Case", weight: "Weight") -> float:
    """A row of the hold's table is the moment in m4 if part filled, if filled, and if filled with a true VCG.

    Each includes its factor for the vertical shift: 1.12, 1 and 1.06 (B 1.3 to 1.5).
    """
    space, tables = weight.space, case.ship.tables
    if space is None:
        raise NotChecked(f'"{weight.name}" is not a hold. Enter grain in the row of its hold.')
    if not (weight.volume and weight.density):
        raise NotChecked(f'Give the density or stowage factor of the grain in "{space.name}".')
    if not tables.has(f"rules/grain/{space.index}"):
        raise NotChecked(f'Add a [[grain.hold]] with the moments of "{space.name}" to the ship file.')
    row = tables.grid(f"rules/grain/{space.index}").at(weight.volume / space.capacity)
    moment = row[0]
    if weight.volume >= _FILLED * space.capacity:
        moment = row[1 if weight.vcg > space.contents(space.capacity).vcg - 0.001 else 2]
        if space.index in case.option("grain", "assumed_in", ()):
            case.warn(
                f"A void of {case.key('grain', 'void_depth'):g} m is assumed under the deck of a filled hold. "
                "This figure is unconfirmed. Give void_depth or filled in its [[grain.hold]]."
            )
    if moment != moment:
        raise NotChecked(f'Add filled, or moments to this level, to a [[grain.hold]] for "{space.name}".')
    return moment * weight.density


def grain_lever(case: "Case") -> "Lever":
    """A straight line from λ0 upright to 0.8·λ0 at 40°."""
    upright = grain_moment(case) / case.displacement
    return lambda heel: upright * (1 - heel / 200)


def _shifted(case: "Case", side: "Side") -> "list[Margin]":
    heeling = Heeling("Shift of grain", side, grain_lever(case))
    note = f"moment {grain_moment(case):.0f} t·m"
    heel = heeling.heel_within(HEEL, deck_or(side, 12.0), note)
    end = flooding_or(side, 40.0)
    peak = heeling.peak()[0]
    area = AREA.at_least(heeling.reserve(min(peak, end)), 0.075, f"to {side.name}; {note}")
    area = unless_cut_short(area, side, end if peak >= side.gz.reach else 0.0)
    span = (peak if heeling.static is None else heeling.static), min(peak, end)
    return [case.sketch(heel, side, heeling), case.sketch(area, side, heeling, span)]
