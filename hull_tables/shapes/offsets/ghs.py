"""A GHS geometry file: its records, and the hull, tanks and critical points that they describe."""

import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from hull_tables.shapes.model import CriticalPoint, Drawing, Frame, HullSpace, Size
from hull_tables.shapes.offsets.surfaces import Section, loft_closed, loft_half
from hull_tables.shapes.solids import net_solid, union
from hull_tables.shapes.triangles import MAX_COORDINATE, Triangles, enclosed_volume, mirrored
from hull_tables.ship_file.shapes import METRES, NAMES, HullKeys
from onboard.condition import SEA_WATER
from onboard.errors import InputError

# The records of a GHS geometry file, in the file's own feet and axes: x aft, y to starboard, z up.

_MAX_POINTS = 200_000
"""On all the sections of all the components together."""
_MOST_IN_SHAPE = 2000
_MARKER = re.compile(r"\*{1,4}|\*[A-Z]+")


class Component(NamedTuple):
    name: str
    side: int
    effectiveness: float
    shift: list[float]
    sections: list[Section]
    line: int


class Part(NamedTuple):
    name: str
    fluid: str
    kind: int
    density: float
    components: list[Component]


@dataclass
class GeometryFile:
    header: dict[str, str] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    points: list[CriticalPoint] = field(default_factory=list)
    calibrated: list[str] = field(default_factory=list)
    """The shapes that carry a property table."""
    unused: list[str] = field(default_factory=list)
    """Components that belong to no part, and records of unknown kinds."""


class _Record:
    """The lines after one marker."""

    def __init__(self, marker: str, line: int) -> None:
        self.marker, self.line = marker, line
        self.lines: list[tuple[int, str]] = []
        self._next = 0

    def error(self, problem: str) -> InputError:
        return InputError(f"{problem} Correct it, or export the file again.", place=f"line {self.line}")

    def text(self, what: str) -> str:
        if self._next == len(self.lines):
            raise self.error(f"{what} should follow, but the record ends.")
        self.line, text = self.lines[self._next]
        self._next += 1
        return text

    def rest(self) -> list[str]:
        return [text for _, text in self.lines[self._next :]]

    def numbers(self, count: int, what: str) -> list[float]:
        text = self.text(what)
        try:
            values = [float(word) for word in re.split(r"\s*,\s*|\s+", text)[:count]]
        except ValueError:
            values = []
        if len(values) < count or not all(abs(value) <= MAX_COORDINATE for value in values):
            raise self.error(f'{what} is expected here, not "{text[:40]}".')
        return [round(value, 9) for value in values]

    def count(self, value: float, least: int, what: str) -> int:
        if not (value.is_integer() and least <= value <= _MOST_IN_SHAPE):
            raise self.error(f"{what} is {value:g}, not a whole number from {least} to {_MOST_IN_SHAPE}.")
        return int(value)


def is_ghs(text: str) -> bool:
    return all(re.search(rf"^[ \t]*{marker}[ \t]*$", text, re.MULTILINE) for marker in (r"\*", r"\*\*"))


def _parse_ghs(text: str) -> GeometryFile:
    header, *records = _records(text)
    file = GeometryFile()
    for line in header.rest():
        if found := re.fullmatch(r"(L|W|P|OL)(?::\s*|\s+)(.+)", line.upper()):
            file.header[found[1]] = found[2]
    shapes: dict[str, list[Section]] = {}
    components: dict[str, Component] = {}
    points = 0
    for record in records:
        if record.marker == "*":
            name = record.text("the shape's name")
            shapes[name] = _shape(record)
            if any(line.upper().startswith("PROP") for line in record.rest()):
                file.calibrated.append(name)
        elif record.marker == "**":
            component = _component(record, shapes)
            components[component.name] = component
        elif record.marker == "***":
            file.parts.append(_part(record, components))
            points += sum(
                len(section.points) for each in file.parts[-1].components for section in each.sections
            )
            if points > _MAX_POINTS:
                raise InputError(
                    f"has more than the limit of {_MAX_POINTS:,} points. Remove the parts not needed."
                )
        elif record.marker == "*CRT":
            while record.rest():
                number, _, name = record.text("the point's name").partition(",")
                x, y, z = record.numbers(3, "the point's x, y and z")
                file.points.append(CriticalPoint(name.strip() or f"Point {number.strip()}", (x, y, z)))
        else:
            file.unused.append(f"{record.marker} in line {record.line}")
    used = {each.name for part in file.parts for each in part.components}
    file.unused += [name for name in components if name not in used]
    return file


def _records(text: str) -> list[_Record]:
    records = [_Record("", 1)]
    lines = [line.strip(" \t\x1a") for line in text.split("\n")]
    for number, line in enumerate(lines, 1):
        if line == "****" and len(records) > 1:
            if {"*", "**", "***", "*CRT"} & set(lines[number:]):
                raise InputError(
                    'more records follow the end mark "****". Remove the mark, or the records.',
                    place=f"line {number}",
                )
            return records
        if _MARKER.fullmatch(line.upper()) and (number > 1 or line == "*"):
            records.append(_Record(line.upper(), number))
        elif not line.startswith("\\") and (
            line or (records[-1].marker == "***" and len(records[-1].lines) == 1)
        ):
            records[-1].lines.append((number, line))
    raise InputError('is incomplete: a GHS geometry file ends with a line "****". Copy or export it again.')


def _shape(record: _Record) -> list[Section]:
    sections: list[Section] = []
    for _ in range(record.count(record.numbers(1, "the number of sections")[0], 2, "the number of sections")):
        x, count = record.numbers(2, "a section's x and number of points")
        if sections and x < sections[-1].x:
            raise record.error(
                f"the section at {x:g} follows one at {sections[-1].x:g}, but x must increase."
            )
        points = [
            record.numbers(2, "a point's y and z")
            for _ in range(record.count(count, 1, "the number of points"))
        ]
        sections.append(Section(x, np.array(points)))
    rest = record.rest()
    if rest and not rest[0].upper().startswith("PROP"):
        record.numbers(3, "the end of the shape, or its three shell thicknesses,")
    return sections


def _component(record: _Record, shapes: dict[str, list[Section]]) -> Component:
    name = record.text("the component's name")
    side = record.numbers(1, "the side factor")[0]
    if side not in (-1, 0, 1):
        raise record.error(f"the side factor is {side:g}, not -1, 0 or 1.")
    effectiveness, line = record.numbers(1, "the effectiveness")[0], record.line
    if abs(effectiveness) > 1.05:  # a little over 1 allows for the shell
        raise record.error(f"the effectiveness is {effectiveness:g}, not between -1 and 1.")
    shift = record.numbers(3, "the shift in x, y and z")
    shape = record.text("the shape's name")
    if shape not in shapes:
        raise record.error(f'no shape "{shape[:40]}" is defined before this component.')
    return Component(name, int(side), effectiveness, shift, shapes[shape], line)


def _part(record: _Record, components: dict[str, Component]) -> Part:
    name = record.text("the part's name").partition("\\")[0].strip()
    fluid = record.text("the fluid's name")
    if not fluid and record.rest() and record.rest()[0][:1].isalpha():
        fluid = record.text("the fluid's name")
    kind = int(record.numbers(1, "the type of part")[0])
    density = record.numbers(1, "the specific gravity")[0]
    record.numbers(3, "the reference point")
    members = []
    for _ in range(
        record.count(record.numbers(1, "the number of components")[0], 1, "the number of components")
    ):
        member = record.text("a component's name")
        if member not in components:
            raise record.error(f'no component "{member[:40]}" is defined before this part.')
        members.append(components[member])
    if record.rest() and record.rest()[0] in components and not record.rest()[0].isdigit():
        raise record.error(f'the part "{name}" lists more components than its count of {len(members)}.')
    return Part(name, fluid, kind, density, members)


# The hull, tanks and critical points that the records describe.

_DISPLACER, _TANK = 1, 4
_ROUNDING = 0.0015
_LEAST_EFFECT = 0.9  # of a hull; less is no allowance, but a body that floods
_SAME = 0.1  # a deduction this near to its tank's permeability leaves no room for liquid


def read_ghs(text: str, keys: HullKeys, size: Size) -> Drawing:
    file = _parse_ghs(text)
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
        notes.append(f"Left out, because they are in no part or have no effect: {', '.join(idle)}.")
    if empty := [part.name for part in file.parts if part.kind == _TANK and part.density <= 0]:
        notes.append(f"Tanks with no specific gravity were given that of sea water: {', '.join(empty)}.")
    if file.calibrated:
        notes.append(
            f"The property tables of {', '.join(file.calibrated)} were not used. Their sections were used instead."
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
    density = part.density if part.density > 0 else SEA_WATER
    return HullSpace(part.name, triangles, density, min(1.0, permeability), part.fluid)
