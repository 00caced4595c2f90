"""The stage that stores what the rule sets need, in sections named `rules/`."""

import math
from typing import Any

import numpy as np

from hull_tables.context import BuildContext
from hull_tables.encoding import json_section
from hull_tables.geometry.sections import sections
from hull_tables.geometry.solid import normals
from hull_tables.rules import windage
from hull_tables.rules.grain import tabulate_grain
from hull_tables.ship_file.criteria import OwnKeys
from hull_tables.ship_file.rules import IceKeys, LoadLineKeys
from onboard.errors import InputError, OutsideTables
from onboard.ship import Ship

_STORED_AS_GIVEN = ("weather", "passengers", "fishing", "towing", "lifting", "inland", "roll", "drafts")


def tabulate_rules(context: BuildContext) -> None:
    keys, ship = context.keys, context.ship()
    _check_places(context)
    stored: dict[str, Any] = {
        name: table.model_dump(exclude_none=True, exclude={"profile", "table", "rigging"})
        for name in _STORED_AS_GIVEN
        if (table := getattr(keys, name))
    }
    stored["marks"] = _load_lines(ship, keys.load_line or LoadLineKeys())
    stored["shape"] = _shape(context)
    stored["levers"], stored["criteria"] = _own(keys)
    stored["mirrored"] = _is_mirrored(context)
    stored["not_applicable"] = keys.not_applicable
    if keys.ice:
        stored["ice"] = _decks(keys.ice)
    if keys.inland:
        stored["inland"] |= _wet_floors(ship, keys.inland.wet_floors)
    context.sections |= {f"rules/{name}": json_section(data) for name, data in stored.items() if data}
    if keys.fishing:
        context.sections["rules/fishing"] = json_section(
            stored["fishing"]
        )  # even if empty, it marks a fishing vessel
    if keys.weather and keys.weather.profile:
        context.sections["rules/windage"] = windage.from_profile(context, np.array(keys.weather.profile))
    elif keys.weather and keys.weather.table:
        context.sections["rules/windage"] = windage.from_table(context, keys.weather.table)
    tabulate_grain(context, ship)


def _check_places(context: BuildContext) -> None:
    """Slips that would make a lever too small."""
    keys = context.keys
    towing, roll = keys.towing, keys.roll
    if towing and towing.point and towing.point[2] <= max(keys.summer_draft, (towing.propeller or (0, 0))[1]):
        raise InputError(
            "point is under water or below the propeller. Give its z above the baseline.", place="[towing]"
        )
    if roll and roll.gyradius and not 0.15 < roll.gyradius / keys.breadth < 1:
        raise InputError(
            "gyradius is not from 0.15 to 1 times the breadth. Give it in metres.", place="[roll]"
        )
    for lever in keys.lever:
        if lever.height is not None and lever.height <= keys.summer_draft:
            raise InputError(
                "height is under water. Give it above the baseline.", place=f'lever "{lever.name}"'
            )
    if keys.weather and (keys.weather.keel_area or 0) > 0.25 * keys.lpp * keys.breadth:
        raise InputError(
            "keel_area is too large. Give the bilge and bar keels' area in m2.", place="[weather]"
        )


def _is_mirrored(context: BuildContext) -> bool:
    """Whether every point that a rule looks at has a twin on the other side."""
    keys, particulars = context.keys, context.particulars
    if keys.criterion or (keys.towing and keys.towing.point and keys.towing.point[1]):
        return False
    deck = [point for side in particulars["deck_edge"] for point in side]
    for points in (deck, [at for _, at in particulars["openings"]]):
        places = np.array(points, float).reshape(-1, 3)
        if any(np.abs(places - it).sum(axis=1).min() > 0.002 for it in places * [1, -1, 1]):
            return False
    return True


def _own(keys: OwnKeys) -> tuple[list[Any], list[Any]]:
    criteria = [
        it.model_dump(exclude_none=True)
        | {"id": it.id, "levers": [lever.model_dump(exclude_none=True) for lever in keys.levers_of(it)]}
        for it in keys.criterion
    ]
    return [it.model_dump(exclude_none=True) for it in keys.lever], criteria


def _decks(keys: IceKeys) -> dict[str, list[float]]:
    """Their whole area, and its centre."""
    areas = [it.area for it in keys.decks]
    return {"decks": [sum(areas), *np.average([it.at for it in keys.decks], axis=0, weights=areas).tolist()]}


def _wet_floors(ship: Ship, given: tuple[tuple[float, float], ...] | None) -> dict[str, float]:
    """Σ b·l·(b − 0.55·√b) of the floors that rain can lie on: the holds, unless they are given as (l, b)."""
    if given is None:
        boxes = [space.bounds for space in ship.spaces if not space.is_tank]
        if not boxes:
            return {}
        given = tuple((box[1] - box[0], box[3] - box[2]) for box in boxes)
    return {"wet_floors": sum(b * length * max(b - 0.55 * math.sqrt(b), 0.0) for length, b in given)}


def _shape(context: BuildContext) -> dict[str, Any]:
    """The points that can lie deepest, and the middle of the bilge. A booklet ship is taken as a box."""
    keys = context.keys
    if context.geometry is None:
        return {"bottom": [(x, side * keys.breadth / 2, 0.0) for x in (0.0, keys.lpp) for side in (-1, 1)]}
    solid = context.geometry.solid
    vertices = solid.facets.vertices.T + solid.facets.origin
    slopes = np.array([-1, -0.3, -0.08, 0, 0.08, 0.3, 1]) * keys.depth / keys.lpp
    up = normals(slopes[:, None], [-30, -15, -8, -4, -1.5, 0, 1.5, 4, 8, 15, 30]).reshape(-1, 3)
    deepest = vertices[[int((vertices @ it).argmin()) for it in up]]
    shape: dict[str, Any] = {"bottom": np.unique(deepest.round(3), axis=0).tolist()}
    midships = sections(solid, np.array([keys.lpp / 2]))[0]
    points = np.concatenate([midships.start, midships.end])
    if len(points):
        shape["bilge"] = points[(np.abs(points[:, 0]) - points[:, 1]).argmax()].round(4).tolist()
    return shape


# The load lines: those of the certificate, and the others by regulations 40 and 45 of the Load Line Convention.

_UNCONFIRMED = " (by an unconfirmed rule)"


def _load_lines(ship: Ship, keys: LoadLineKeys) -> dict[str, list[Any]]:
    """For each mark: its draft, volume, waterplane area, fresh-water allowance, and a remark for the mate."""
    summer = ship.summer_draft
    winter = keys.winter or summer * 47 / 48
    atlantic = keys.winter_north_atlantic or winter - (0.05 if ship.lpp <= 100 else 0.0)
    marks = {
        "summer": (summer, ""),
        "tropical": (keys.tropical or summer * 49 / 48, ""),
        "winter": (winter, ""),
        "winter-north-atlantic": (
            atlantic,
            "" if keys.winter_north_atlantic or ship.lpp <= 100 else _UNCONFIRMED,
        ),
    }
    if timber := keys.timber_summer:
        marks["timber summer"] = timber, ""
        marks["timber tropical"] = keys.timber_tropical or timber * 49 / 48, ""
        marks["timber winter"] = keys.timber_winter or timber * 35 / 36, ""
        marks["timber winter-north-atlantic"] = marks["winter-north-atlantic"]
    _check(ship, keys, {name: draft for name, (draft, _) in marks.items()})
    found = {}
    for name, (draft, remark) in marks.items():
        allowance = keys.fresh_water_allowance
        if allowance is None:
            allowance = _allowance(ship, marks["timber summer" if "timber" in name else "summer"][0])
        found[name] = [round(draft, 6), *_waterplane(ship, draft), round(allowance, 6), remark]
    return found


def _waterplane(ship: Ship, draft: float) -> tuple[float | None, float]:
    """The volume and the waterplane's area; None and 0 where the tables do not give them."""
    try:
        upright = ship.hull.hydrostatics(draft)
    except OutsideTables:
        return None, 0.0
    return round(upright.volume, 6), round(upright.waterplane_area, 6) if upright.waterplane_area > 0 else 0.0


def _allowance(ship: Ship, draft: float) -> float:
    """Δ/(40·TPC) cm; where that is not known, a forty-eighth of the draft (regulation 40(7))."""
    volume, area = _waterplane(ship, draft)
    return volume / (40 * area) if volume and area else draft / 48


def _check(ship: Ship, keys: LoadLineKeys, drafts: dict[str, float]) -> None:
    summer, fault = ship.summer_draft, ""
    if not keys.timber_summer and (keys.timber_winter or keys.timber_tropical):
        fault = "timber_summer is missing"
    elif (keys.fresh_water_allowance or 0) > summer / 20:
        fault = "fresh_water_allowance is too large"
    elif any(abs(draft / summer - 1) > 0.2 for draft in drafts.values()) and keys.model_fields_set:
        fault = "a mark is far from the summer draft"
    for kind in ("", "timber ") if keys.timber_summer else ("",):
        if not drafts[kind + "winter"] <= drafts[kind + "summer"] <= drafts[kind + "tropical"]:
            fault = f"the {kind}winter, summer and tropical marks are out of order"
    if drafts["winter-north-atlantic"] > drafts["winter"]:
        fault = "winter_north_atlantic is deeper than winter"
    if fault:
        raise InputError(f"{fault}. Give moulded drafts and the allowance in metres.", place="[load_line]")
