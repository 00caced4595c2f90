"""The stage that stores what the rule sets need, in sections named `rules/`."""

import math
from typing import Any

import numpy as np

from hull_tables.encoding import json_section
from hull_tables.geometry.sections import sections
from hull_tables.geometry.solid import normals
from hull_tables.rules import windage
from hull_tables.rules.grain import tabulate_grain
from hull_tables.rules.keys import IceKeys, LoadLineKeys
from hull_tables.rules.load_lines import load_lines
from hull_tables.rules.own_keys import OwnKeys
from hull_tables.workshop import Workshop
from onboard.errors import InputError
from onboard.ship import Ship

_AS_TYPED = ("weather", "passengers", "fishing", "towing", "lifting", "inland", "roll", "drafts")


def tabulate_rules(shop: Workshop) -> None:
    keys, ship = shop.keys, shop.ship()
    _check_places(shop)
    stored: dict[str, Any] = {
        name: table.model_dump(exclude_none=True, exclude={"profile", "table", "rigging"})
        for name in _AS_TYPED
        if (table := getattr(keys, name))
    }
    stored["marks"] = load_lines(ship, keys.load_line or LoadLineKeys())
    stored["shape"] = _shape(shop)
    stored["levers"], stored["criteria"] = _own(keys)
    stored["mirrored"] = _is_mirrored(shop)
    stored["not_applicable"] = keys.not_applicable
    if keys.ice:
        stored["ice"] = _decks(keys.ice)
    if keys.inland:
        stored["inland"] |= _wet_floors(ship, keys.inland.wet_floors)
    shop.sections |= {f"rules/{name}": json_section(data) for name, data in stored.items() if data}
    if keys.fishing:
        shop.sections["rules/fishing"] = json_section(stored["fishing"])  # even if empty, it says what she is
    if keys.weather and keys.weather.profile:
        shop.sections["rules/windage"] = windage.from_profile(shop, np.array(keys.weather.profile))
    elif keys.weather and keys.weather.table:
        shop.sections["rules/windage"] = windage.from_table(shop, keys.weather.table)
    tabulate_grain(shop, ship)


def _check_places(shop: Workshop) -> None:
    """Slips that would make a lever too small."""
    keys = shop.keys
    towing, roll = keys.towing, keys.roll
    if towing and towing.point and towing.point[2] <= max(keys.summer_draft, (towing.propeller or (0, 0))[1]):
        raise InputError(
            "point is under water or below the propeller. Give its z above the baseline.", place="[towing]"
        )
    if roll and roll.gyradius and not 0.15 < roll.gyradius / keys.breadth < 1:
        raise InputError(
            "gyradius is not from 0.15 to 1 times her breadth. Give it in metres.", place="[roll]"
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


def _is_mirrored(shop: Workshop) -> bool:
    """Whether every point that a rule looks at has a twin on the other side."""
    keys, particulars = shop.keys, shop.particulars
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
    """Σ b·l·(b − 0.55·√b) of the floors that rain can lie on: her holds, unless they are given as (l, b)."""
    if given is None:
        boxes = [space.bounds for space in ship.spaces if not space.is_tank]
        if not boxes:
            return {}
        given = tuple((box[1] - box[0], box[3] - box[2]) for box in boxes)
    return {"wet_floors": sum(b * length * max(b - 0.55 * math.sqrt(b), 0.0) for length, b in given)}


def _shape(shop: Workshop) -> dict[str, Any]:
    """The points that can lie deepest, and the middle of her bilge. A booklet ship is taken as a box."""
    keys = shop.keys
    if shop.geometry is None:
        return {"bottom": [(x, side * keys.breadth / 2, 0.0) for x in (0.0, keys.lpp) for side in (-1, 1)]}
    solid = shop.geometry.solid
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
