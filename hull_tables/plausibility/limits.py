"""The ship file's limits, and the figures that ease one, against what is usual for a ship of this size.

A limit in the wrong unit is often too easy, and then every condition passes.
"""

import math

from hull_tables.plausibility.review import Review
from hull_tables.ship_file.criteria import CriterionKeys, LeverKeys
from hull_tables.ship_file.strength import FloorLimits, ReadoutKeys
from onboard.condition import SEA_WATER
from onboard.rules.sets.passenger import PERSON
from onboard.rules.windage import RULE_PRESSURE
from onboard.strength.midship import MILD_STEEL_STRESS, RuleWave

# A girder limit over the strength that `_usual_strength` estimates: unlikely, then impossible.
_STRONG = (1.25, 30.0)
_PLATING = 0.010  # m, with its stiffeners: a small steel ship is stronger than the rule needs
_SHEAR_STRESS = 110.0  # N/mm2 (UR S11.4)
_JUMP = 4.0  # times the limit that it is compared with
_GIRDER_UNITS = {
    "shear": ("kN", "t", "N"),
    "bending": ("kN·m", "t·m", "N·m"),
    "torsion": ("kN·m", "t·m", "N·m"),
}

_HEAVY_LOAD = (40.0, 150.0)  # t/m2: unlikely, then impossible
_HEAVY_HATCH_LOAD = 12.0
_HIGH_STRESS = 310.0  # N/mm2: above what UR S11 allows for any steel
_LEAST_MATERIAL_FACTOR = 0.6

_LEAST_PRESSURE = 110.0  # Pa: no rule takes less, and 504 Pa is 51.4 kg/m2
_LEAST_FISHING_PRESSURE = 316.0  # Pa (IS Code B 2.1.4.2)
_WEAK_TUG = 0.06  # kN for each m3 of lpp x breadth x depth

# A criterion's quantities of which less is safer, and those for which either bound is usual.
_LESS_IS_SAFER = ("kg", "static-heel", "dynamic-heel")
_EITHER_WAY = ("gm", "roll-period", "angle")


def check_limits(review: Review) -> None:
    keys = review.keys
    for kind, strength in _usual_strength(review).items():
        _check_girder(review, kind, strength)
    for hold in keys.hold:
        _check_floor(review, f'hold "{hold.name}"', hold)
    for deck in keys.deck:
        _check_floor(review, f'deck "{deck.name}"', deck)
    _check_steel(review)
    _check_weather(review)
    _check_heeling_moments(review)
    _check_load_lines(review)
    _check_trim_and_view(review)
    _check_flooded_spaces(review)
    for lever in keys.lever:
        _check_lever(review, lever)
    for criterion in keys.criterion:
        _check_criterion(review, criterion)


def _usual_strength(review: Review) -> dict[str, float]:
    """In kN and kN·m: what the whole section can carry, with nothing kept for waves.

    It is the greater of the least section of IACS UR S7 and a box of thin plating.
    """
    lpp, breadth, depth = review.keys.lpp, review.keys.breadth, review.keys.depth
    modulus = max(RuleWave(lpp, breadth, 0.8).least_modulus(1.0), _PLATING * depth * (breadth + depth / 3))
    bending = 1000 * MILD_STEEL_STRESS * modulus
    shear = max(1000 * _SHEAR_STRESS * 2.4 * _PLATING * depth, 7.5 * bending / lpp)
    return {"shear": shear, "bending": bending, "torsion": 0.15 * bending}


def _check_girder(review: Review, kind: str, strength: float) -> None:
    points = review.keys.readout
    at_sea = {it.x: limit for it in points if (limit := _greatest(it, kind))}
    in_harbour = {it.x: limit for it in points if (limit := _greatest(it, kind, harbour=True))}
    if not (at_sea or in_harbour):
        return
    x, limit = max([*at_sea.items(), *in_harbour.items()], key=lambda it: it[1])
    unit, in_tonnes, in_newtons = _GIRDER_UNITS[kind]
    found = f"{kind} limit at x {x:g}, {limit:.0f} {unit}, is"
    if limit > _STRONG[1] * strength:
        review.refuse(
            "[[readout]]",
            f"the {found} far too large for this ship. It may be in {in_newtons}. Give each limit in {unit}.",
        )
    elif limit > _STRONG[0] * strength:
        review.warn(
            f"The {found} very large for this ship. Check that no figure in {unit} is marked {in_tonnes}."
        )
    elif jumps := [x for x in at_sea if in_harbour.get(x, 0.0) > _JUMP * at_sea[x]]:
        review.warn(f"The harbour limit of {kind} at x {jumps[0]:g} is far above the sea limit. Check both.")
    elif kind == "bending" and at_sea:
        middle = min(at_sea, key=lambda x: abs(x - review.keys.lpp / 2))
        x = max(at_sea, key=at_sea.__getitem__)
        if abs(middle / review.keys.lpp - 0.5) < 0.2 and at_sea[x] > _JUMP * at_sea[middle]:
            review.warn(f"The bending limit at x {x:g} is far above the limit at x {middle:g}. Check both.")


def _greatest(point: ReadoutKeys, kind: str, harbour: bool = False) -> float:
    """The larger of the negative and the positive limit; 0 if there is none."""
    limits = point.harbour if harbour else point
    return max(map(abs, (limits and limits.bounds(kind)) or (0.0,)))


def _check_floor(review: Review, place: str, floor: FloorLimits) -> None:
    keys = review.keys
    weight = max(it for _, it in floor.max_mass) if isinstance(floor.max_mass, tuple) else floor.max_mass or 0
    per_metre = keys.lpp * keys.breadth * SEA_WATER
    if weight > 2 * per_metre * keys.depth:
        review.refuse(
            place,
            f"max_mass {weight:.10g} t is more than the whole ship can carry. "
            f'Give it in tonnes, or with its unit: "{weight:.10g} kg".',
        )
    elif weight > per_metre * keys.summer_draft:
        review.warn(f"max_mass of {place}, {weight:g} t, is more than the ship's displacement. Check it.")
    load = floor.max_load or 0.0
    if load > _HEAVY_LOAD[1]:
        likely = "kg/m2" if load > 10 * _HEAVY_LOAD[0] else "kN/m2"
        review.refuse(
            place,
            f'max_load {load:g} t/m2 is too large. Give it in t/m2, or with its unit: "{load:g} {likely}".',
        )
    elif load > (_HEAVY_HATCH_LOAD if "hatch" in place.lower() else _HEAVY_LOAD[0]):
        review.warn(f"max_load of {place}, {load:g} t/m2, is very large. Check that it is not in kN/m2.")


def _check_steel(review: Review) -> None:
    if not (midship := review.keys.midship):
        return
    if (stress := midship.permissible_stress or 0.0) > _HIGH_STRESS:
        review.warn(f"permissible_stress {stress:g} is very large. Check that it is not the yield stress.")
    if midship.material_factor < _LEAST_MATERIAL_FACTOR:
        review.warn(f"material_factor {midship.material_factor:g} is too low for any ship steel. Check it.")


def _check_weather(review: Review) -> None:
    keys = review.keys
    if not (weather := keys.weather):
        return
    pressure = weather.pressure or RULE_PRESSURE
    is_fishing = "is-code-fishing" in keys.rules or keys.fishing is not None
    rule = _LEAST_FISHING_PRESSURE if is_fishing and keys.lpp < 45 else RULE_PRESSURE
    if pressure < _LEAST_PRESSURE:
        review.refuse(
            "[weather]",
            f"pressure {pressure:g} Pa is too low. It may be in kg/m2. Give it in Pa: 51.4 kg/m2 is 504 Pa.",
        )
    elif pressure < 0.99 * rule:
        review.warn(
            f"The wind pressure is {pressure:g} Pa, less than the rule's {rule:g} Pa. "
            "Check that the flag allows this."
        )
    if (weather.keel_area or 0.0) > 0.05 * keys.lpp * keys.breadth:
        review.warn(f"keel_area {weather.keel_area:g} is very large. Check that it is in m2.")


def _check_heeling_moments(review: Review) -> None:
    keys = review.keys
    people = keys.passengers
    moment = people.crowding_moment if people else None
    if people and moment and moment < PERSON * (people.persons or 12) * 0.1 * keys.breadth:
        review.warn(f"crowding_moment {moment:g} is very small. Check that it is in t·m.")
    if (towing := keys.towing) and (pull := towing.bollard_pull):
        if pull < _WEAK_TUG * keys.lpp * keys.breadth * keys.depth:
            review.warn(f"bollard_pull {pull:g} is very small. Check that it is in kN, not in tonnes.")
        if (moment := towing.escort_moment) and moment < 0.1 * pull * keys.breadth:
            review.warn(f"escort_moment {moment:g} is very small. Check that it is in kN·m, not in t·m.")
    if keys.fishing and (gm := keys.fishing.least_gm) and gm < 0.35 and keys.lpp < 70:
        review.warn(f"least_gm is {gm:g} m, less than the rule's 0.35 m. Check that the flag allows this.")


def _check_load_lines(review: Review) -> None:
    """Against regulations 40 and 45 of the Load Line Convention."""
    keys, summer = review.keys, review.keys.summer_draft
    if not (marks := keys.load_line):
        return
    timber, winter = marks.timber_summer or math.inf, marks.winter or summer * 47 / 48
    usual = {
        "tropical": summer * 49 / 48,
        "winter": summer * 47 / 48,
        "winter_north_atlantic": winter - (0.05 if keys.lpp <= 100 else 0.0),
        "fresh_water_allowance": summer / 38,
        "timber_summer": summer * 1.1,
        "timber_tropical": timber * 49 / 48,
        "timber_winter": timber * 35 / 36,
    }
    for key, most in usual.items():
        if (given := getattr(marks, key) or 0.0) > most + 0.01 + 0.001 * summer:
            review.warn(
                f"The load line's {key}, {given:g} m, is more than the usual {most:.3f} m. "
                "Check it against the certificate."
            )


def _check_trim_and_view(review: Review) -> None:
    keys, limits = review.keys, review.keys.drafts
    trims = {"trim_beyond": keys.booklet and keys.booklet.trim_beyond}
    if keys.booklet and keys.booklet.limit_trims:
        trims["limit_trims"] = max(map(abs, keys.booklet.limit_trims))
    if limits:
        trims |= {"trim_by_stern": limits.trim_by_stern, "trim_by_head": limits.trim_by_head}
    for key, trim in trims.items():
        if trim and trim > 0.08 * keys.lpp:
            review.warn(f"{key} {trim:g} is very large. Check that it is in metres.")
    if limits and limits.propeller and limits.propeller.immersion < 50:
        review.warn(f"The propeller's immersion is only {limits.propeller.immersion:g} %. Check it.")
    if limits and limits.propeller and limits.propeller.diameter > 2 * keys.depth:
        review.refuse("[drafts] propeller", "the diameter is too large for this ship. Give it in metres.")
    if limits and (view := limits.visibility):
        for key, most in (("limit", 500.0), ("length_overall", 1.4 * keys.lpp)):
            if (getattr(view, key) or 0.0) > most:
                review.warn(f"The visibility's {key} is very large. Check that it is in metres.")


def _check_flooded_spaces(review: Review) -> None:
    keys = review.keys
    for space in (*keys.subdivision.compartment, *(it for case in keys.damage for it in case.spaces)):
        if space.permeability and max(space.permeability) < 0.3:
            name = f'"{space.name}"' if space.name else "a flooded space"
            review.warn(
                f"The permeability of {name} in damage is only {max(space.permeability):g}. Check it."
            )


def _check_lever(review: Review, lever: LeverKeys) -> None:
    """Sails are checked in light winds too."""
    is_wind = lever.kind == "wind"
    if lever.pressure and lever.pressure < 3:
        review.refuse(
            f'lever "{lever.name}"',
            f"pressure {lever.pressure:g} Pa is too low. Give it in Pa: 0.5 kN/m2 is 500 Pa.",
        )
    elif is_wind and lever.pressure and lever.pressure < _LEAST_PRESSURE:
        review.warn(
            f'The pressure of lever "{lever.name}" is very low. Check that it is in Pa, not in kg/m2.'
        )
    elif is_wind and lever.wind_speed and lever.wind_speed <= 12:
        review.warn(f'The wind_speed of lever "{lever.name}" is very low. Check that it is in knots.')


def _check_criterion(review: Review, criterion: CriterionKeys) -> None:
    keys, quantity, name = review.keys, criterion.quantity, f'criterion "{criterion.name}"'
    most, least = (
        min((it for it in bounds or () if not isinstance(it, str)), default=math.nan)
        for bounds in (criterion.at_most, criterion.at_least)
    )
    if quantity in ("kg", "gm") and most > 3 * (keys.breadth + keys.depth):
        review.refuse(name, f"at_most {most:g} is too large for this ship. Give it in metres.")
    elif quantity in ("angle", "range") and 0 < least < math.pi / 2:
        review.warn(f"The limit of {name} is only {least:g} degrees. Check that it is not in radians.")
    elif quantity not in _EITHER_WAY and bool(criterion.at_most) != (quantity in _LESS_IS_SAFER):
        given, usual = ("at_most", "at_least") if criterion.at_most else ("at_least", "at_most")
        review.warn(f"The {name} has {given}, but {quantity} usually has {usual}. Check it.")
