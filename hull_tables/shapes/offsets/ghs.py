"""The hull, tanks and critical points of a GHS geometry file."""

import re
from dataclasses import replace

import numpy as np

from hull_tables.shapes.frame import Frame
from hull_tables.shapes.keys import HullKeys
from hull_tables.shapes.model import Drawing, HullSpace, Size, Triangles
from hull_tables.shapes.offsets.ghs_records import Component, GeometryFile, Part, parse_geometry
from hull_tables.shapes.offsets.loft import loft_closed, loft_half
from hull_tables.shapes.solids import net_solid, union
from hull_tables.shapes.surface import enclosed_volume, mirrored
from hull_tables.shapes.units import METRES, NAMES
from onboard.errors import InputError

_DISPLACER, _TANK = 1, 4
_SEA_WATER = 1.025
_ROUNDING = 0.0015
_LEAST_EFFECT = 0.9  # of a hull; less is no allowance, but a body that floods
_SAME = 0.1  # a deduction this near to its tank's permeability leaves no room for liquid


def read_geometry(text: str, keys: HullKeys, size: Size) -> Drawing:
    file = parse_geometry(text)
    hull = [each for part in file.parts if part.kind == _DISPLACER for each in part.components]
    effectiveness = _effectiveness(hull)
    triangles = _solid(hull, "the hull (parts of type 1)")
    unit = keys.units or "ft"
    metres = METRES[unit] * (keys.scale or 1)
    notes = [
        f"Read as a GHS geometry file, in {NAMES[unit]}: the hull is "
        f"{np.ptp(triangles[..., 0]) * metres:.5g} m long."
    ]
    if effectiveness != 1:
        notes.append(f"The hull's volume and waterplane count {effectiveness:g} times, as the file says.")
    if others := [part.name for part in file.parts if part.kind not in (_DISPLACER, _TANK)]:
        notes.append(f"Parts that are neither hull nor tank were left out: {', '.join(others)}.")
    if idle := file.unused + [each.name for each in hull if not each.effectiveness]:
        notes.append(f"Left out, as in no part or of no effect: {', '.join(idle)}.")
    if empty := [part.name for part in file.parts if part.kind == _TANK and part.density <= 0]:
        notes.append(f"Tanks with no specific gravity were given that of sea water: {', '.join(empty)}.")
    if file.calibrated:
        notes.append(
            f"The property tables of {', '.join(file.calibrated)} were not used; their sections were."
        )
    frame = Frame(unit, keys.scale or 1.0, forward="-x")
    stated = file.header.get("OL", "")
    for words, part in ((r"\bF\.?P\b|F(OR\w*|WD)\.? PERP", 1.0), (r"MID", 0.5)):
        if re.match(rf"(THE )?A?({words})", stated):
            frame = replace(frame, origin=(part * size.lpp / metres, 0.0, 0.0))
            notes.append(f'The file\'s origin is "{stated[:40]}", taken as x {part * size.lpp:g}.')
    return Drawing(
        triangles,
        frame,
        frozenset({"forward", "up", "baseline"}),
        ship_size=_ship_size(file),
        notes=tuple(notes),
        spaces=tuple(_tank(part) for part in file.parts if part.kind == _TANK),
        points=tuple(file.points),
        effectiveness=effectiveness,
    )


def _effectiveness(hull: list[Component]) -> float:
    """The factor on the hull's volume, which all its components must share."""
    counted = [each for each in hull if each.effectiveness]
    shared = abs(counted[0].effectiveness) if counted else 1.0
    for component in counted:
        share = abs(component.effectiveness)
        if share < _LEAST_EFFECT:
            fault = f"displaces only {share:g} of its volume"
        elif abs(share - shared) > _ROUNDING:
            fault = f'has an effectiveness of {share:g} and "{counted[0].name}" of {shared:g}'
        else:
            continue
        raise InputError(
            f'"{component.name}" {fault}, which one solid hull cannot represent. Give every component of '
            "the hull 1, or -1 to deduct it, or 0 to leave it out.",
            place=f"line {component.line}",
        )
    return shared


def _ship_size(file: GeometryFile) -> tuple[float, float] | None:
    found = [re.match(r"\d{1,9}\.?\d*", file.header.get(key, "")) for key in "LW"]
    return (float(found[0][0]), float(found[1][0])) if found[0] and found[1] else None


def _placed(component: Component) -> Triangles:
    """The shape is mirrored about its own origin, and then shifted."""
    sections = component.sections
    if component.side:
        shape = loft_closed(sections)
        shape = shape if component.side > 0 else mirrored(shape)
    elif all(points[0, 0] == points[-1, 0] == 0 and points[:, 0].min() == 0 for _, points in sections):
        shape = loft_half(sections)
    else:
        half = loft_closed(sections)
        shape = union([half, mirrored(half)]) if len(half) else half
    return np.asarray(shape + component.shift, dtype=float)


def _solid(components: list[Component], what: str) -> Triangles:
    shapes = [(each.effectiveness, _placed(each)) for each in components if each.effectiveness]
    shapes = [(effect, shape) for effect, shape in shapes if enclosed_volume(shape) > 0]
    adding = [shape for effect, shape in shapes if effect > 0]
    less = [shape for effect, shape in shapes if effect < 0]
    solid = net_solid(adding, less) if adding else np.empty((0, 3, 3))
    if enclosed_volume(solid) <= 0:
        raise InputError(f"{what} encloses no volume. Check its components, or export the file again.")
    return solid


def _tank(part: Part) -> HullSpace:
    """A component that deducts only some of its volume lowers the permeability, and leaves the shape."""
    adding = [each for each in part.components if each.effectiveness > 0]
    least = min((each.effectiveness for each in adding), default=0.0)
    partial = [each for each in part.components if (_SAME - 1) * least < each.effectiveness < 0]
    shaping = [each for each in part.components if not any(each is other for other in partial)]
    triangles = _solid(shaping, f'the tank "{part.name}"')
    permeability = adding[0].effectiveness
    if any(each.effectiveness != permeability for each in adding):
        volumes = [enclosed_volume(_placed(each)) for each in adding]
        permeability = float(np.average([each.effectiveness for each in adding], weights=volumes))
    lost = sum(each.effectiveness * enclosed_volume(_placed(each)) for each in partial)
    permeability += lost / enclosed_volume(triangles)
    if permeability <= 0:
        raise InputError(f'the tank "{part.name}" deducts more than it holds. Check its components.')
    density = part.density if part.density > 0 else _SEA_WATER
    return HullSpace(part.name, triangles, density, min(1.0, permeability), part.fluid)
