"""The records of a GHS geometry file, in the file's own feet and axes: x aft, y to starboard, z up."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hull_tables.shapes.model import MAX_COORDINATE, CriticalPoint
from hull_tables.shapes.offsets.loft import Section
from onboard.errors import InputError

MAX_POINTS = 200_000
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
            raise self.error(f'{what} should stand here, not "{text[:40]}".')
        return [round(value, 9) for value in values]

    def count(self, value: float, least: int, what: str) -> int:
        if not (value.is_integer() and least <= value <= _MOST_IN_SHAPE):
            raise self.error(f"{what} is {value:g}, not a whole number from {least} to {_MOST_IN_SHAPE}.")
        return int(value)


def is_geometry_file(text: str) -> bool:
    return all(re.search(rf"^[ \t]*{marker}[ \t]*$", text, re.MULTILINE) for marker in (r"\*", r"\*\*"))


def parse_geometry(text: str) -> GeometryFile:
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
            if points > MAX_POINTS:
                raise InputError(
                    f"has more than the limit of {MAX_POINTS:,} points. Remove the parts not needed."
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
    raise InputError('is cut short: a GHS geometry file ends with a line "****". Copy or export it again.')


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
        raise record.error(f'no shape "{shape[:40]}" stands before this component.')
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
            raise record.error(f'no component "{member[:40]}" stands before this part.')
        members.append(components[member])
    if record.rest() and record.rest()[0] in components and not record.rest()[0].isdigit():
        raise record.error(f'the part "{name}" lists more components than its count of {len(members)}.')
    return Part(name, fluid, kind, density, members)
