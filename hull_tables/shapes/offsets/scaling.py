"""What a table's figures are worth: its units, lines given by number, and offsets that stand far out."""

import re
from itertools import product
from typing import NamedTuple

import numpy as np

from draftmark.files.units import parse_number
from hull_tables.arrays import Floats
from hull_tables.shapes.model import Frame, Size
from hull_tables.shapes.placement import BREADTH, HEIGHT, LENGTH, within
from hull_tables.ship_file.shapes import METRES, NAMES, HullKeys, scale_stated, unit_named, unit_stated
from onboard.errors import InputError

# The units of a table: those declared, those written in it, or the only ones that fit the particulars.

# A table may give its stations or its heights in the larger or smaller unit of the same system.
_SYSTEMS = ({"m", "cm", "mm"}, {"ft", "in"})
# A table's top over the depth. It may stop at the design waterline.
_TOP = (0.1, HEIGHT[1])
_GUESSED_TOP = (0.3, 2.0)


class Extent(NamedTuple):
    """A table's span along one axis in its own numbers, and the unit written with them, if any."""

    span: float
    unit: str | None = None


class Scaling(NamedTuple):
    """The units of stations, half-breadths and heights. They may not fit the particulars."""

    x: str
    y: str
    z: str
    scale: float
    fits: bool = True

    @property
    def frame(self) -> Frame:
        return Frame(units=self.y, scale=self.scale)

    def factor(self, unit: str | None) -> float:
        """From `unit` to that of the half-breadths, which is the drawing's."""
        return METRES[unit or self.y] / METRES[self.y]

    def __str__(self) -> str:
        others = [
            f"{what} in {NAMES[u]}" for what, u in (("stations", self.x), ("heights", self.z)) if u != self.y
        ]
        scale = [f"drawn at 1:{self.scale:g}"] if self.scale != 1 else []
        return ", ".join([f"in {NAMES[self.y]}", *others, *scale])


def choose_scaling(
    extents: tuple[Extent, Extent, Extent], remarks: str, keys: HullKeys, size: Size
) -> Scaling:
    """`extents` are the length, the whole breadth and the height."""
    length, breadth, height = extents
    stated = keys.units or unit_stated(remarks)
    fixed = (keys.station_units or length.unit, keys.units or breadth.unit, height.unit)
    y = fixed[1] or stated or "m"
    plain = Scaling(fixed[0] or y, y, fixed[2] or y, keys.scale or 1.0, fits=not keys.check_size)
    if not keys.check_size:
        if not (stated or breadth.unit):
            raise InputError(
                'the table states no unit, and its size is not checked. Add units = "m" to [hull].'
            )
        return plain
    scales = {keys.scale} if keys.scale else {1.0, scale_stated(remarks) or 1.0}
    found: dict[int, list[Scaling]] = {}
    for scale, units in product(
        sorted(scales), product(*([unit] if unit else list(METRES) for unit in fixed))
    ):
        guessed = {units[1], *(unit for unit, given in zip(units, fixed, strict=True) if not given)}
        if (stated and stated not in units) or not any(guessed <= system for system in _SYSTEMS):
            continue
        x, b, z = (extent.span * METRES[unit] * scale for extent, unit in zip(extents, units, strict=True))
        if within(x / size.lpp, LENGTH) and within(b / size.breadth, BREADTH):
            if z and not within(
                z / size.depth, _TOP if units[2] == units[1] or height.unit else _GUESSED_TOP
            ):
                continue
            mixed = sum(unit != units[1] for unit in units) + (len(set(units)) > 2)
            found.setdefault(mixed, []).append(Scaling(units[0], units[1], units[2], scale))
    if not found:
        return plain
    first, *others = found[min(found)]
    if others:
        raise InputError(
            f"the table fits the particulars both {first} and {others[0]}. "
            "Say which, with units, station_units and scale in [hull], or with units in the headings."
        )
    return first


# Waterlines and stations that are given by their numbers, and so need a spacing.

_NAMES = {"waterline": r"water ?lines?|w\.?l\.?s?", "station": r"stations?|sections?|ordinates?"}
_FIGURE = r"""(\d+(?:[.,]\d+)?) ?("|'|(?!apart)[a-z]+\b)?"""
_TOP_WATERLINE = (0.2, 2.0)  # the highest waterline over the depth
_MOST_WATERLINES = 40
_MOST_FRAMES = 500


class Levels(NamedTuple):
    """What a table shows of its waterlines, in metres, if their figures are heights."""

    top: float
    step: float
    """What a figure of 1 comes to."""
    deck: float | None
    """The highest point of its deck line."""


def _is_serial(values: Floats) -> bool:
    """Whether they count up in ones from about 0, perhaps with halves or quarters at the ends."""
    steps = np.diff(np.unique(values))
    if not len(steps) or abs(values.min()) > 2 or (values * 4 % 1).any():
        return False
    return bool(steps.max() <= 2 and 2 * np.sum(steps == 1) >= len(steps))


def may_be_waterline_numbers(values: Floats, labelled: bool) -> bool:
    """`labelled` figures stand with the word, as in "WL 2"."""
    whole = len(values) > 1 and not (values % 1).any() and values.max() <= _MOST_WATERLINES
    return _is_serial(values) or (labelled and whole)


def spacing(kind: str, values: Floats, remarks: str, keys: HullKeys, size: Size) -> float | None:
    """From one waterline's or station's number to the next, in metres as drawn, if the user or the file says."""
    given: float | None = getattr(keys, f"{kind}_spacing")
    if not given and _is_serial(values):
        whole, window = (size.lpp, LENGTH) if kind == "station" else (size.depth, _TOP_WATERLINE)
        stated = _stated_spacing(kind, remarks, keys.units)
        given = next((it for it in stated if within(it * np.ptp(values) / whole, window)), None)
    return given / (keys.scale or 1) if given else None


def _stated_spacing(kind: str, remarks: str, unit: str | None) -> list[float]:
    """What a remark such as "Waterlines 1.5 m apart" may mean, in metres."""
    name = rf"\b(?:{_NAMES[kind]})[ _]"
    text = remarks.casefold()
    found = re.search(
        rf"{name}(?:are )?(?:spacing|interval|spaced|every)(?: [(\[](\w+)[)\]])?(?: at| of| is)?[ :=,]*{_FIGURE}",
        text,
    ) or re.search(rf"{name}(?:are )?(){_FIGURE} apart", text)
    if not found or re.match(r"[-/ ]?\d+[-/\"]|[-/.,]\d", text[found.end(2) + (found[3] == "'") :]):
        return []  # the likes of 1'-6" and 1 1/2 are left to the ship file
    word = found[3] or found[1] or ""
    own = {'"': "in", "'": "ft"}.get(word) or unit_named(word)
    unit = unit or unit_stated(remarks)
    units = [own] if own else [unit] if unit in ("ft", "in") else ["m", "mm"]
    marks = ".," if "," in found[2] else "."
    return [(parse_number(found[2], mark) or 0.0) * METRES[each] for each in units for mark in marks]


def doubt_of_heights(values: Floats, labelled: bool, levels: Levels, size: Size) -> list[str]:
    """Asks for the spacing where the particulars speak against heights; warns where they cannot confirm them."""
    top, step, deck = levels
    if abs(top - size.depth) < 0.01 * size.depth:
        return []
    at_draft = size.draft is not None and abs(top - size.draft) < 0.01 * size.draft
    near_deck = size.depth - min(step, 0.2 * size.depth) < top < max(size.depth, deck or 0.0) + step
    too_high = top >= max(size.depth, deck or 0.0) + step
    under_water = deck is None and top < (size.draft or 0.0)
    if not (at_draft or near_deck) and (too_high or under_water or (labelled and _is_serial(values))):
        raise ask_for_waterlines(values, f" As heights they end at {top:.4g} m, and depth is {size.depth:g}.")
    if not labelled and (at_draft or near_deck or deck is not None):
        return []
    return [
        f"The waterlines {_span(values)} were taken as heights, up to {top:.4g} m. If they are numbers, the "
        f"hull is wrong. Give waterline_spacing in [hull]: {step:.6g} if they are heights."
    ]


def ask_for_waterlines(values: Floats, reason: str = "") -> InputError:
    return InputError(
        f"the waterlines {_span(values)} may be numbers, not heights.{reason} Add their spacing in metres to "
        '[hull], such as waterline_spacing = 1.5; or give the height and unit in each heading, such as "1.5 m".'
    )


def refuse_station_numbers(
    values: Floats, scaling: Scaling, keys: HullKeys, size: Size, frames: bool = False
) -> None:
    """Asks for the spacing of stations that may be numbers, unless as distances they span just lpp."""
    length = np.ptp(values) * METRES[scaling.x] * scaling.scale
    if keys.station_units or not keys.check_size or abs(length - size.lpp) < 0.005 * size.lpp:
        return
    if _is_serial(values) or (frames and not (values % 1).any() and values.max() < _MOST_FRAMES):
        raise InputError(
            f"the stations {_span(values)} may be numbers, not distances. Add their spacing in metres to "
            f"[hull]: station_spacing = {size.lpp / np.ptp(values):.6g} would spread them over lpp. "
            'If they are distances, add their unit, such as station_units = "m".'
        )


def refuse_spacings(keys: HullKeys, *kinds: str) -> None:
    """For a file whose waterlines or stations are not numbers."""
    for kind in kinds:
        if getattr(keys, f"{kind}_spacing"):
            raise InputError(f"has no numbered {kind}s, so {kind}_spacing does not apply. Remove it.")


def _span(values: Floats) -> str:
    return f"{values.min():g} to {values.max():g}"


# Offsets that stand far out from their neighbours, as one with a lost or doubled digit does.

# Of the table's usual size. With fewer stations, the midship section itself would stand out as far.
_FAR = 0.15
_LEAST_STATIONS = 7


def stray_offsets(values: Floats, along_only: bool = False) -> list[list[int]]:
    """The (station, column) of each peak or pit, both along the ship and up the section."""
    if len(values) < _LEAST_STATIONS or np.isnan(values).all():
        return []
    far = _FAR * np.nanpercentile(values, 90)
    around = np.pad(values, 1, constant_values=np.nan)
    aft, fore, below, above = around[:-2, 1:-1], around[2:, 1:-1], around[1:-1, :-2], around[1:-1, 2:]
    stray = (values < np.minimum(aft, fore) - far) | (values > np.maximum(aft, fore) + far)
    if not along_only:
        stray &= (values < np.fmin(below, above) - far) | (values > np.fmax(below, above) + far)
    return [[int(i), int(j)] for i, j in np.argwhere(stray)]
