"""The limits of the girder, the holds and the decks, and the midship section."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from hull_tables.context import BuildContext
from hull_tables.shapes import Size
from hull_tables.ship_file.strength import FloorLimits, MidshipKeys, PlateKeys, ReadoutKeys, StiffenerKeys
from onboard.errors import InputError
from onboard.strength.judge import KINDS

_HIGH = 1000.0  # m: a deck carries whatever stands above it


def readout_points(context: BuildContext) -> list[ReadoutKeys]:
    """From aft."""
    points = sorted(context.keys.readout, key=lambda it: it.x)
    for first, second in pairwise(points):
        if second.x - first.x < 0.002:
            raise InputError(f"two points are at x {first.x:g}. Give its limits in one.", place="[[readout]]")
    return points


def girder_limits(context: BuildContext, points: list[ReadoutKeys]) -> dict[str, Any]:
    """For each kind that has limits, at sea and in harbour: x, the negative limits and the positive ones."""
    data: dict[str, Any] = {"readouts": [(round(it.x, 3), it.name) for it in points]}
    for kind in KINDS:
        at_sea = {it.x: bounds for it in points if (bounds := it.bounds(kind))}
        own = {it.x: bounds for it in points if it.harbour and (bounds := it.harbour.bounds(kind))}
        for service, limits in (("sea", at_sea), ("harbour", at_sea | own if own else {})):
            if limits:
                rows = np.array([(x, *limits[x]) for x in sorted(limits)])
                data.setdefault(kind, {})[service] = [_lean(column) for column in rows.T]
        if any(own[x][0] > low or own[x][1] < high for x, (low, high) in at_sea.items() if x in own):
            context.notes.append(
                f"A harbour limit of {kind} is less than the sea limit. Check that they are not swapped."
            )
    return data


def _lean(numbers: Iterable[float]) -> list[float]:
    """A whole number takes a fifth of the board's heap that a float does."""
    return [int(it) if it.is_integer() else it for it in (round(float(it), 3) for it in numbers)]


def floors(context: BuildContext) -> list[dict[str, Any]]:
    """Each has the `box` in which loose weights stand on it, and its `area`; a hold has its `space` too."""
    keys, found = context.keys, []
    for index, hold in enumerate(keys.hold, len(keys.tank)):
        if hold.max_mass is None and hold.max_load is None:
            continue
        entry = context.particulars["spaces"][index]
        x0, x1, y0, y1, _, _ = entry["bounds"]
        area = min(_floor_area(context, index), (x1 - x0) * (y1 - y0))
        place = {
            "name": entry["name"],
            "space": index,
            "box": _lean(entry["bounds"]),
            "area": round(area, 3),
        }
        found.append(place | _floor_limits(hold))
    for deck in keys.deck:
        y0, y1 = deck.y or (-keys.breadth / 2, keys.breadth / 2)
        box = [deck.aft, deck.fore, y0, y1, deck.z, _HIGH]
        found.append(
            {"name": deck.name, "box": box, "area": (deck.fore - deck.aft) * (y1 - y0)} | _floor_limits(deck)
        )
    return found


def _floor_area(context: BuildContext, index: int) -> float:
    """The mean over the lowest twentieth of the hold's volume."""
    space = context.ship().spaces[index]
    volume = space.capacity / 20
    return volume / max(space.contents(volume).sounding - space.contents(0.0).sounding, 1e-3)


def _floor_limits(keys: FloorLimits) -> dict[str, Any]:
    limits: dict[str, Any] = {} if keys.max_load is None else {"load": keys.max_load}
    if keys.max_mass is not None:
        pairs = keys.max_mass if isinstance(keys.max_mass, tuple) else ((0.0, keys.max_mass),)
        limits["mass"] = [_lean(column) for column in zip(*pairs, strict=True)]
    return limits


# The midship section's area, neutral axis and inertia, from its plates and stiffeners.

_MOST_STEEL = 0.25  # of breadth times depth


def _plate(plate: PlateKeys, half: bool) -> tuple[float, float, float]:
    """Area, the height of its centre, and its own inertia, as a rectangle at any slope."""
    (y0, z0), (y1, z1) = plate.start, plate.to
    width = math.hypot(y1 - y0, z1 - z0)
    twins = 2 if half and (y0 or y1) else 1
    area = width * plate.thickness * plate.count * twins
    return area, (z0 + z1) / 2, area * ((z1 - z0) ** 2 + (plate.thickness * (y1 - y0) / width) ** 2) / 12


def _stiffener(member: StiffenerKeys, half: bool) -> tuple[float, float, float]:
    count = member.count * (2 if half and not member.centreline else 1)
    own = member.area * (member.height or 0.0) ** 2 / 12 if member.inertia is None else member.inertia
    return member.area * count, member.z, own * count


def _refusal(problem: str) -> InputError:
    return InputError(problem, place="[midship]")


def midship_section(keys: MidshipKeys, size: Size) -> dict[str, Any]:
    """As `onboard.strength.midship.Midship` reads it."""
    members = [_plate(it, keys.half) for it in keys.plate] + [
        _stiffener(it, keys.half) for it in keys.stiffener
    ]
    if not members:
        raise _refusal("the section has no members. Add [[midship.plate]] and [[midship.stiffener]] tables.")
    if keys.half and any(min(it.start[0], it.to[0]) < 0 for it in keys.plate):
        raise _refusal(
            "half is true, but a plate is on the port side. Give the starboard half, or half = false."
        )
    areas, heights, own = np.array(members).T
    area, deck = float(areas.sum()), keys.deck or size.depth
    if area > _MOST_STEEL * size.breadth * size.depth:
        raise _refusal(f'its members sum to {area:.4g} m2. Give each area in m2, or with its unit: "12 cm2".')
    if heights.max() > 3 * size.depth or heights.min() < -size.depth:
        raise _refusal(
            "a member lies far outside the ship's depth. Give each z in metres above the baseline."
        )
    axis = float(areas @ heights) / area
    inertia = float(own.sum() + areas @ (heights - axis) ** 2)
    if not (0.05 * deck < axis < 0.95 * deck and inertia > 1e-3 * area * deck**2):
        raise _refusal(
            f"the neutral axis is at z {axis:.2f} m with the deck at {deck:g} m. "
            "List the members of both the deck and the bottom."
        )
    figures = {"area": area, "neutral_axis": axis, "inertia": inertia, "deck": deck}
    given = {key: getattr(keys, key) for key in ("material_factor", "elasticity", "permissible_stress")}
    return {key: float(f"{value:.8g}") for key, value in figures.items()} | given
