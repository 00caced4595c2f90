"""From the [hull] table to the watertight envelope."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.shapes.drawings import read_drawing
from hull_tables.shapes.mesh_repair import Repaired, check_covers, repair
from hull_tables.shapes.model import CriticalPoint, Drawing, Frame, Hull, Size
from hull_tables.shapes.placement import (
    BREADTH,
    LENGTH,
    Placement,
    is_half,
    lies_on_side,
    likely_frame,
    misfit,
    size_message,
    twice_too_wide,
    within,
)
from hull_tables.shapes.solids import refuse_self_crossing, simplified, union
from hull_tables.shapes.spaces import cut_by_hull
from hull_tables.shapes.triangles import (
    Triangles,
    both_sides,
    bounds,
    box_triangles,
    enclosed_volume,
    mirrored,
)
from hull_tables.ship_file.shapes import NAMES, HullKeys
from onboard.errors import InputError

_SIMPLIFY_ABOVE = 40_000
_SIMPLIFY_WITHIN = 0.0005


def read_hull(keys: HullKeys, folder: Path, size: Size) -> Hull:
    """The hull that `keys` describe. File names are relative to `folder`."""
    if keys.twin_spacing:
        if keys.twin_spacing >= size.breadth:
            raise InputError("twin_spacing is not less than breadth. Give the breadth over both hulls.")
        size = size._replace(breadth=size.breadth - keys.twin_spacing)
    if keys.all_boxes:
        hull = _from_boxes(keys, size)
    else:
        path = Path(folder, keys.mesh or keys.offsets or "")
        try:
            hull = _from_drawing(read_drawing(path, keys, size), keys, size)
        except InputError as error:
            raise error.at(path) from None
    return _twinned(hull, keys.twin_spacing) if keys.twin_spacing else hull


def _twinned(hull: Hull, spacing: float) -> Hull:
    """Both hulls, each with the tanks and points of the one in the file."""
    shift = np.array([0.0, spacing / 2, 0.0])
    spaces, points = [], []
    for space in hull.spaces:
        moved = space.triangles + shift
        spaces.append(replace(space, name=f"{space.name} (starboard hull)", triangles=moved))
        spaces.append(replace(space, name=f"{space.name} (port hull)", triangles=mirrored(moved)))
    for name, (x, y, z) in hull.points:
        points.append(CriticalPoint(f"{name} (starboard hull)", (x, y + spacing / 2, z)))
        points.append(CriticalPoint(f"{name} (port hull)", (x, -y - spacing / 2, z)))
    starboard = hull.triangles + shift
    both = union([starboard, mirrored(starboard)])
    return replace(hull, triangles=both, spaces=tuple(spaces), points=tuple(points))


def _from_boxes(keys: HullKeys, size: Size) -> Hull:
    body = union([box_triangles(box) for box in keys.all_boxes])
    if not keys.check_size:
        return Hull(body, as_declared=True)
    corners = np.array(bounds(body))
    if misfit(corners, size) == np.inf or is_half(corners, size):
        problem = size_message(corners, size)
    else:
        placement = Placement(body, size, frozenset({"forward", "up", "origin"}))
        if not placement.doubts:
            return Hull(body, tuple(placement.notes))
        problem = placement.doubts[0] + "."
    raise InputError(
        f"{problem} Correct the particulars or the box, which is [x from, to, y from, to, z "
        "from, to] in metres "
        "from the aft perpendicular, the centreline and the baseline.",
        place="[hull]",
    )


def _from_drawing(drawing: Drawing, keys: HullKeys, size: Size) -> Hull:
    frame = drawing.frame.with_keys(keys)
    corners = np.array(bounds(drawing.triangles))
    notes = list(drawing.notes)
    as_declared = not keys.check_size or _is_part_of_ship(drawing, frame, size)
    if as_declared:
        notes.append("The hull's size and position were not checked against the particulars.")
        repaired, change = _closed(drawing, frame, size), Frame()
    else:
        if misfit(frame.points(corners), size) == np.inf:
            raise InputError(f"{size_message(frame.points(corners), size)} {_remedy(drawing, frame, size)}")
        if drawing.is_mesh and not keys.up and lies_on_side(drawing.triangles, frame, size):
            raise InputError(f"the hull lies on its side. {_remedy(drawing, frame, size)}")
        repaired = _closed(drawing, frame, size)
        declared = {key for key in ("forward", "up", "origin") if getattr(keys, key)}
        placement = Placement(repaired.triangles, size, drawing.known | declared)
        change = placement.change
        if placement.doubts:
            check_covers([change.solid(cover) for cover in repaired.covers], change.solid(repaired.triangles))
            raise InputError(_question(placement, frame))
        notes += placement.notes
        if drawing.is_mesh and not (placement.is_symmetric or keys.starboard):
            notes.append(
                f"The hull is not symmetric, and the file's {frame.starboard} was taken as starboard. "
                f'If it is port, add starboard = "-{frame.starboard[1]}".'
            )
    frame = _combined(frame, change)
    body = change.solid(repaired.triangles)
    notes += repaired.notes + check_covers([change.solid(cover) for cover in repaired.covers], body)
    if drawing.is_mesh:
        body = _simplified_if_large(body, size, notes)
        refuse_self_crossing(body)
    hull = Hull(
        body,
        tuple(notes),
        mesh_frame=frame if drawing.is_mesh else Frame(),
        as_declared=as_declared,
        effectiveness=drawing.effectiveness,
        doubts=drawing.doubts,
        left_out=drawing.left_out,
    )
    return _with_fittings(hull, drawing, frame)


def _closed(drawing: Drawing, frame: Frame, size: Size) -> Repaired:
    body = frame.solid(drawing.triangles)
    corners = np.array(bounds(body))
    notes = []
    if is_half(corners, size):
        gap = abs(corners[:, 1]).min()
        if gap < 0.005 * size.breadth:
            body[:, :, 1][abs(body[:, :, 1]) <= gap + 1e-5 * size.breadth] = 0.0
        body = both_sides(body)
        notes.append("The file holds one side of the hull, which was mirrored about the centreline.")
    if not drawing.is_mesh:
        if enclosed_volume(body) <= 1e-6 * np.ptp(corners, axis=0).prod():
            raise InputError("the sections enclose no volume. Check their half-breadths and heights.")
        return Repaired(body, [], notes)
    repaired = repair(body)
    return repaired._replace(notes=notes + repaired.notes)


def _is_part_of_ship(drawing: Drawing, frame: Frame, size: Size) -> bool:
    """Whether the file says that it holds only a part of this ship, such as the skegs."""
    if drawing.ship_size is None:
        return False
    corners = frame.points(np.array(bounds(drawing.triangles)))
    stated = frame.points(np.array([[0.0, 0.0, 0.0], [*drawing.ship_size, 0.0]]))
    length, breadth, _ = np.ptp(stated, axis=0)
    reach: Floats = np.ptp(np.vstack([corners, np.zeros(3)]), axis=0)
    return bool(np.ptp(corners[:, 0]) < length / 2) and any(
        within(x / size.lpp, LENGTH) and within(y / size.breadth, BREADTH)
        for x, y in ((length, breadth), reach[:2])
    )


def _combined(frame: Frame, change: Frame) -> Frame:
    """The frame that reads the file straight into the axes that `change` leads to."""
    frame = frame.moved(np.array(change.origin))
    for name in ("forward", "up"):
        if getattr(change, name) != getattr(Frame, name):
            frame = frame.reversed(name)
    return frame


def _remedy(drawing: Drawing, frame: Frame, size: Size) -> str:
    if not drawing.is_mesh and twice_too_wide(drawing.triangles, frame, size):
        return "If the file gives whole breadths, halve them: offsets are measured from the centreline."
    likely = likely_frame(drawing.triangles, frame, size, may_turn="up" not in drawing.known)
    if likely is None:
        return "It does not fit in any unit or axes. Check the particulars, and that the file holds the whole hull."
    try:
        body = _closed(drawing, likely, size).triangles
        likely = _combined(likely, Placement(body, size, drawing.known).change)
    except InputError:
        pass  # the mesh's other faults are reported once its size is right
    findings = [f"in {NAMES[likely.units]}"] if likely.units != frame.units else []
    if likely.scale != frame.scale:
        findings.append("to another scale")
    if (likely.forward, likely.up) != (frame.forward, frame.up):
        findings.append(f"with the bow toward {likely.forward} and {likely.up} up")
    return f"It seems to be drawn {' and '.join(findings)}. If so, add to [hull]: {likely.keys_beyond(frame)}"


def _question(placement: Placement, frame: Frame) -> str:
    keys = _combined(frame, placement.change).keys_beyond(frame)
    text = f"{placement.doubts[0]}. Say how it is drawn, in [hull]. Most likely it is: {keys}"
    if "origin" in keys:
        text += " (origin is where the aft perpendicular meets the baseline, in the file's own coordinates)"
    if placement.confirm:
        as_it_is = ", ".join(f'{name} = "{getattr(frame, name)}"' for name in placement.confirm)
        text += f". If the hull is correct as drawn, add: {as_it_is}"
    return text


def _simplified_if_large(body: Triangles, size: Size, notes: list[str]) -> Triangles:
    if len(body) <= _SIMPLIFY_ABOVE:
        return body
    tolerance = _SIMPLIFY_WITHIN * min(1.0, size.breadth / 10)
    fewer = simplified(body, tolerance)
    if len(fewer) > 0.8 * len(body):
        return body
    notes.append(
        f"The mesh was simplified from {len(body):,} to {len(fewer):,} triangles, "
        f"moving it by about {tolerance * 1000:.2g} mm at most."
    )
    return fewer


def _with_fittings(hull: Hull, drawing: Drawing, frame: Frame) -> Hull:
    spaces = []
    for space in drawing.spaces:
        try:
            spaces.append(replace(space, triangles=cut_by_hull(frame.solid(space.triangles), hull)))
        except InputError as error:
            raise error.at(place=f'tank "{space.name}"') from None
    points = [CriticalPoint(name, tuple(frame.points(np.array(at)).tolist())) for name, at in drawing.points]
    return replace(hull, spaces=tuple(spaces), points=tuple(points))
