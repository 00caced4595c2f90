"""The ship from starboard and in section, in block characters."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from rich.cells import cell_len

from draftmark.papers.charts.outline import (
    AIR,
    CARGO,
    HULL,
    INSIDE,
    OIL,
    SEA,
    SPACE,
    WATER,
    Filling,
    Loop,
    fillings,
    outline,
    piles,
)
from onboard.assessment import Assessment
from onboard.floating.hull import Waterline
from onboard.ship import Ship
from onboard.tables.grid import interpolate
from onboard.weight import Weight
from tui.drawing.lines import Line, Span, joined

ACROSS, DOWN = 2, 8
_INKS = ("paper", "sea", "hull", "space", "cargo", "water", "oil")
_SIGNS = " ~: #==:"
_AS_SEEN = bytes(HULL if it == INSIDE else it for it in range(256))
_TEXT_ON = {HULL: "hull-ink", CARGO: "cargo-ink", WATER: "cargo-ink", OIL: "cargo-ink"}

# For each block character, which dots it covers: the left column from the top, then the right one.
_BLOCKS = {chr(0x2580 + k): [row >= DOWN - k for row in range(DOWN)] * 2 for k in range(1, DOWN)} | {
    sign: [bool(quarters >> (dot // 4) & 1) for dot in range(2 * DOWN)]
    for sign, quarters in {"▌": 0b0011, "▘": 0b0001, "▖": 0b0010, "▝": 0b0100, "▗": 0b1000}.items()
}


@lru_cache(4096)
def _block(dots: bytes) -> Span:
    """The character and two colours that get the most dots right. The outline comes before the contents."""
    if HULL in dots and (AIR in dots or SEA in dots):
        dots = dots.translate(_replacing((SPACE, CARGO, WATER, OIL), HULL))
    common = [material for material, _ in Counter(dots).most_common(2)]
    if len(common) == 1:
        return " ", f"on {_INKS[common[0]]}"
    _, sign, front, back = max(
        (sum(dot == (front if on else back) for dot, on in zip(dots, cover, strict=True)), sign, front, back)
        for sign, cover in _BLOCKS.items()
        for front, back in (common, common[::-1])
    )
    return sign, f"{_INKS[front]} on {_INKS[back]}"


@lru_cache(4096)
def _letter(dots: bytes) -> Span:
    counts = Counter(dots)
    contents = max((CARGO, WATER, OIL), key=counts.__getitem__)
    if counts[contents]:
        return (_SIGNS[contents] if counts[contents] > 4 else "_"), ""
    if counts[HULL] > 2:
        upper = (dots[:4] + dots[8:12]).count(HULL)
        return ("." if not upper else "'" if upper == counts[HULL] else ":"), ""
    return _SIGNS[SEA if counts[SEA] > 4 and not counts[SPACE] else AIR], ""


class Raster:
    """Filled shapes in block characters. A cell is two dots wide and eight high, and can show two colours.

    Coordinates are in dots, across from the left and down from the top.
    """

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._columns = [bytearray(DOWN * height) for _ in range(ACROSS * width)]
        self._written: dict[tuple[int, int], tuple[str, str]] = {}

    def column(self, x: int, top: float, bottom: float, material: int, over: Sequence[int] = ()) -> None:
        """Paint part of a column: all of it, or only where one of `over` lies."""
        first, last = max(round(top), 0), min(round(bottom), DOWN * self.height)
        if 0 <= x < len(self._columns) and first < last:
            dots = self._columns[x]
            if over:
                dots[first:last] = dots[first:last].translate(_replacing(tuple(over), material))
            else:
                dots[first:last] = bytes([material]) * (last - first)

    def polygon(
        self,
        corners: Sequence[tuple[float, float]],
        material: int,
        over: Sequence[int] = (),
        below: float = 0,
    ) -> None:
        """As much of it as lies below a level."""
        crossings: dict[int, list[float]] = {}
        for (x0, y0), (x1, y1) in pairwise([*corners, corners[0]]):
            first, last = sorted(min(max(round(x), 0), len(self._columns)) for x in (x0, x1))
            for x in range(first, last):
                crossings.setdefault(x, []).append(y0 + (y1 - y0) * (x + 0.5 - x0) / (x1 - x0))
        for x, ys in crossings.items():
            ys.sort()
            for top, bottom in zip(ys[::2], ys[1::2], strict=False):
                self.column(x, max(top, below), bottom, material, over)

    def _dots(self, column: int, row: int) -> bytes:
        left, right = self._columns[ACROSS * column : ACROSS * column + 2]
        part = slice(DOWN * row, DOWN * row + DOWN)
        return bytes(left[part] + right[part]).translate(_AS_SEEN)

    def is_bare(self, columns: range, row: int) -> bool:
        """Whether some cells are all of one colour, with nothing written on them."""
        if not (columns.start >= 0 and columns.stop <= self.width and 0 <= row < self.height):
            return False
        written = any((column, row) in self._written for column in columns)
        return not written and len({dot for column in columns for dot in self._dots(column, row)}) == 1

    def write(self, column: int, row: int, text: str, ink: str = "") -> None:
        """Over the picture, in an ink that can be read on what lies there unless one is given."""
        for offset, sign in enumerate(text):
            self._written[column + offset, row] = (sign if cell_len(sign) == 1 else "?"), ink

    def lines(self, plain: bool) -> list[Line]:
        return [joined(self._cell(x, y, plain) for x in range(self.width)) for y in range(self.height)]

    def _cell(self, column: int, row: int, plain: bool) -> Span:
        dots = self._dots(column, row)
        if (column, row) not in self._written:
            return _letter(dots) if plain else _block(dots)
        sign, ink = self._written[column, row]
        ground = max(dots, key=dots.count)
        return sign, ink if " on " in ink else f"{_TEXT_ON.get(ground, '')} {ink} on {_INKS[ground]}"


@lru_cache(64)
def _replacing(old: tuple[int, ...], new: int) -> bytes:
    return bytes(new if it in old else it for it in range(256))


class Section:
    """A cross-section as seen from aft, to scale and at the ship's heel, with G and M."""

    def __init__(self, result: Assessment, waterline: Waterline | None, width: int, height: int) -> None:
        self.result, self.ship, self.waterline = result, result.ship, waterline
        self.raster = Raster(width, height)
        heel = math.radians(waterline.heel if waterline else 0.0)
        self._sin, self._cos = math.sin(heel), math.cos(heel)
        points = [point for _, loops in outline(self.ship).stations for loop in loops for point in loop]
        ys, zs = [y for y, _ in points], [z for _, z in points]
        self._middle = (min(ys) + max(ys)) / 2, (min(zs) + max(zs)) / 2
        wide, high = max(ys) - min(ys), max(zs) - min(zs)
        # Room for 8° of heel, so that the scale does not change within that angle.
        lean = max(abs(self._sin), 0.14)
        self._scale = min((width - 3) / (wide + high * lean), 2 * (height - 0.2) / (high + wide * lean))

        self._align(min(zs), high)

    def _align(self, keel: float, high: float) -> None:
        """Upright, the bottom plating ends a row's contents, as in the side view."""
        rows = (self.raster.height + (self._middle[1] - keel) * self._scale) / 2 - 0.25
        wanted = min(round(rows), self.raster.height - 1)
        if wanted >= high * self._scale / 2 - 0.75:
            self._middle = self._middle[0], self._middle[1] + 2 * (wanted - rows) / self._scale

    def _dot(self, y: float, z: float) -> tuple[float, float]:
        """A cell is taken as twice as high as it is wide."""
        y, z = y - self._middle[0], z - self._middle[1]
        right, up = y * self._cos + z * self._sin, z * self._cos - y * self._sin
        raster = self.raster
        return ACROSS * (raster.width / 2 + right * self._scale), DOWN * (
            raster.height - up * self._scale
        ) / 2

    def draw(self, aboard: list[Weight], station: int) -> Raster:
        raster, waterline = self.raster, self.waterline
        x, loops = outline(self.ship).stations[station]
        if waterline:
            above = waterline.height_of(x, *self._middle)
            for dot in range(ACROSS * raster.width):
                raster.column(
                    dot, DOWN * (raster.height + above * self._scale) / 2, DOWN * raster.height, SEA
                )
        for loop in loops:
            raster.polygon([self._dot(y, z) for y, z in loop], HULL)
            raster.polygon([self._dot(y, z) for y, z in self._within(loop)], INSIDE, [HULL])
        for filling in fillings(self.ship, aboard):
            if filling.space.bounds[0] <= x < filling.space.bounds[1]:
                self._space(filling)
        for weight, height in piles(self.ship, aboard):
            if weight.aft is not None and weight.fore is not None and weight.aft <= x <= weight.fore:
                half = max(0.4 * self.ship.breadth - abs(weight.tcg), 0.1 * self.ship.breadth)
                corners = ((-half, -height), (half, -height), (half, height), (-half, height))
                raster.polygon([self._dot(weight.tcg + y, weight.vcg + z / 2) for y, z in corners], CARGO)
        self._centres()
        raster.write(0, 0, "P", "muted")
        raster.write(raster.width - 1, 0, "S", "muted")
        return raster

    def _within(self, loop: Loop) -> Loop:
        """The loop less the thickness at which the shell is drawn."""
        shrunk = []
        for values in zip(*loop, strict=True):
            middle, half = (min(values) + max(values)) / 2, (max(values) - min(values)) / 2
            share = max(1 - 0.5 / self._scale / half, 0.0) if half else 0.0
            shrunk.append([middle + (value - middle) * share for value in values])
        return [list(point) for point in zip(*shrunk, strict=True)]

    def _space(self, filling: Filling) -> None:
        _, _, y0, y1, z0, z1 = filling.space.bounds
        gap = 0.25 / self._scale
        left, right, level = y0 + gap, y1 - gap, z0 + filling.share * (z1 - z0)

        def up_to(top: float) -> list[tuple[float, float]]:
            return [self._dot(y, z) for y, z in ((left, z0), (right, z0), (right, top), (left, top))]

        self.raster.polygon(up_to(z1), SPACE, [INSIDE])
        if filling.stuff == CARGO or filling.share > 0.97:
            self.raster.polygon(up_to(level), filling.stuff, [SPACE])
        elif filling.share:
            self.raster.polygon(up_to(z1), filling.stuff, [SPACE], self._dot((y0 + y1) / 2, level)[1])

    def _centres(self) -> None:
        """G is raised by the free surface, so that the distance to M is the GM shown."""
        result, floating = self.result, self.result.floating
        if floating is None or result.gm is None or result.tcg is None:
            return
        places: list[tuple[int, int]] = []
        for letter, y, z in (("G", result.tcg, floating.km - result.gm), ("M", 0.0, floating.km)):
            across, down = self._dot(y, z)
            column = min(max(int(across / ACROSS - 0.01), 0), self.raster.width - 2)
            row = min(max(int(down // DOWN), 0), self.raster.height - 1)
            places.append((column + ((column, row) in places), row))
            self.raster.write(*places[-1], letter + "↑" * (down < 0), "paper bold on ink")


_MOST_STRETCH = 2.6
_PLATING = 2  # dots
ANY_SPACE = (INSIDE, SPACE, CARGO, WATER, OIL)


class _Block(NamedTuple):
    """The cells that some spaces take."""

    spaces: list[Filling]
    columns: range
    rows: range

    @property
    def breadth(self) -> float:
        return sum(it.space.bounds[3] - it.space.bounds[2] for it in self.spaces)


def has_room(width: int, height: int) -> bool:
    """For a side view with a section beside it."""
    return width >= 28 and height >= 3


class SideView:
    """The ship from starboard, with the waterline and the level in each space.

    Heights are stretched to fill the panel. Like spaces that lie behind one another are drawn as their mean.
    A cell can show only two colours, so the keel, the deck and each space are put on whole rows.
    """

    def __init__(self, ship: Ship, width: int, height: int) -> None:
        self.ship = ship
        self.raster = Raster(width, height)
        self._xs, self._keel, self._deck = zip(*outline(ship).profile, strict=True)
        self._per_x: float = ACROSS * (width - 4) / (self._xs[-1] - self._xs[0])
        self._left: float = self._xs[0] - 2 * ACROSS / self._per_x
        low, high = min(self._keel), max(*self._deck, ship.top_of_cargo or 0.0)
        depth = max(interpolate(self._xs, self._deck, ship.lpp / 2) - low, (high - low) / 3)
        most = min((DOWN * (height - 1) - _PLATING) / (high - low), 2 * self._per_x * _MOST_STRETCH)
        rows = max(min(int(most * depth / DOWN + 0.4), height - 2), 1)
        self._per_z: float = DOWN * rows / depth
        self._base: float = DOWN * (height - 1) + low * self._per_z

    def _down(self, z: float) -> float:
        return self._base - z * self._per_z

    def _column(self, x: float) -> int:
        return round((x - self._left) * self._per_x / ACROSS)

    def draw(self, aboard: list[Weight], waterline: Waterline | None, section_at: float | None) -> Raster:
        self._hull(waterline)
        # The wider a space, the more of the ship it stands for: it hides the wing tanks, which the section shows.
        blocks = sorted(self._blocks(aboard), key=lambda it: it.breadth)
        for block in blocks:
            self._space(block)
        for pile in piles(self.ship, aboard):
            self._pile(pile.weight, pile.height)
        for index, block in enumerate(blocks):
            column, row = block.columns[len(block.columns) // 2], block.rows[len(block.rows) // 2]
            if not any(column in it.columns and row in it.rows for it in blocks[index + 1 :]):
                self._name(block)
        if section_at is not None:
            self.mark(section_at)
        return self.raster

    def mark(self, x: float, always: bool = False) -> None:
        """Points down at a place along the ship. Unless `always`, only where that does not cut into the deck."""
        column = self._column(x)
        if always or self.raster.is_bare(range(column, column + 1), 0):
            self.raster.write(column, 0, "▼", "accent")

    def _hull(self, waterline: Waterline | None) -> None:
        raster = self.raster
        for dot in range(ACROSS * raster.width):
            x = self._left + (dot + 0.5) / self._per_x
            if waterline and abs(waterline.heel) < 80:
                raster.column(dot, self._down(waterline.draft_at(x)), DOWN * raster.height, SEA)
            if self._xs[0] <= x <= self._xs[-1]:
                deck, keel = (self._down(interpolate(self._xs, zs, x)) for zs in (self._deck, self._keel))
                raster.column(dot, deck - _PLATING, keel + _PLATING, HULL)
                if self._xs[0] + 1.5 / self._per_x < x < self._xs[-1] - 1.5 / self._per_x:
                    raster.column(dot, deck, keel, INSIDE)

    def _blocks(self, aboard: list[Weight]) -> list[_Block]:
        """From the bottom up. Each has a row at least, and lifts those that stand on it."""
        alike: dict[tuple[float, float, int, int], list[Filling]] = {}
        for it in fillings(self.ship, aboard):
            x0, x1, _, _, z0, z1 = it.space.bounds
            alike.setdefault((round(z0, 1), round(z1, 1), self._column(x0), self._column(x1)), []).append(it)
        placed: list[tuple[float, _Block]] = []
        for (z0, z1, first, last), spaces in sorted(alike.items()):
            columns = range(first, max(last, first + 1))
            under = [
                it.rows.start
                for top, it in placed
                if top <= z0 and it.columns.start < columns.stop and first < it.columns.stop
            ]
            bottom = min([round(self._down(z0) / DOWN), *under])
            rows = range(min(round(self._down(z1) / DOWN), bottom - 1), bottom)
            placed.append((z1, _Block(spaces, columns, rows)))
        return [block for _, block in placed]

    def _space(self, block: _Block) -> None:
        spaces, columns, rows = block
        share = sum(it.share for it in spaces) / len(spaces)
        material = max(spaces, key=lambda it: it.mass).stuff
        top, bottom = DOWN * rows.start, DOWN * rows.stop
        level = min(bottom - share * (bottom - top), bottom - 2)
        for dot in range(ACROSS * columns.start, ACROSS * columns.stop):
            bulkhead = len(columns) > 4 and dot < ACROSS * (columns.start + 1)
            self.raster.column(dot, top, bottom, INSIDE if bulkhead else SPACE, ANY_SPACE)
            if share and not bulkhead:
                self.raster.column(dot, level, bottom, material, ANY_SPACE)
            elif bottom < self._base - 1:
                self.raster.column(dot, bottom - 1, bottom, INSIDE, ANY_SPACE)

    def _pile(self, weight: Weight, height: float) -> None:
        """One that is not spread is a crate, which stands on the deck if that is near."""
        middle, centre = self._column(weight.lcg), max(self._down(weight.vcg), 2)
        if weight.aft is None or weight.fore is None:
            first, last = middle - 1, middle + 1
            deck = self._down(interpolate(self._xs, self._deck, weight.lcg)) - _PLATING
            foot = deck if -2 < deck - centre < 2.5 * DOWN else centre + 3
            top = min(centre - 3, foot - 6)
        else:
            first, last = self._column(weight.aft), self._column(weight.fore)
            half = max(height * self._per_z / 2, 1)
            top, foot = centre - half, centre + half
        for dot in range(ACROSS * max(first, 0), ACROSS * min(max(last, first + 1), self.raster.width)):
            self.raster.column(dot, top, foot, CARGO)

    def _name(self, block: _Block) -> None:
        """In the highest row that is clear for it."""
        spaces, columns, rows = block
        name = spaces[0].space.name
        name = name.rstrip("PSCps").rstrip(" .-_") if spaces[1:] else name
        percents = [it.percent for it in spaces if it.percent is not None]
        fill = f"{sum(percents) / len(spaces):.0f}%" if len(percents) == len(spaces) else ""
        for text in (name,) if fill == "0%" else (f"{name} {fill}".strip(), fill):
            start = (columns.start + 1 + columns.stop - len(text)) // 2
            for row in rows if 0 < len(text) < len(columns) else ():
                if self.raster.is_bare(range(start, start + len(text)), row):
                    self.raster.write(start, row, text)
                    return
