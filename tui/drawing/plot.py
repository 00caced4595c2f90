"""Curves on a pair of axes, in Braille dots or in plain characters."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from draftmark.text.figures import number
from tui.drawing.lines import Line, Span, joined, wrapped

Point = tuple[float, float]
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


@dataclass(frozen=True)
class Curve:
    """A dashed curve differs from a full one without colour. `label` is written beside its highest point."""

    points: Sequence[Point]
    ink: str = "accent"
    label: str = ""
    dashed: bool = False


@dataclass(frozen=True)
class Mark:
    """An upright line at `x`, a level one at `y`, or a point where both are given."""

    x: float | None = None
    y: float | None = None
    label: str = ""
    ink: str = "muted"


@dataclass(frozen=True)
class Plot:
    """Later curves are drawn over earlier ones. Unless given, the y range holds zero and all that is drawn."""

    curves: Sequence[Curve]
    marks: Sequence[Mark] = ()
    x_unit: str = ""
    x_range: Point | None = None
    y_range: Point | None = None
    empty: str = "Nothing to draw."
    least_span: float = 0.0  # of the y range, so that rounding errors are not drawn as a curve


def _ticks(low: float, high: float, most: int) -> tuple[list[float], int]:
    """Round values between two others, and the decimals that they need."""
    least = (high - low) / max(most, 1)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * it for it in (1, 2, 5, 10) if power * it >= least * 0.999)
    counts = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
    return [count * step for count in counts], max(0, -math.floor(math.log10(step) + 1e-9))


def _span(values: list[float], given: Point | None) -> Point:
    low, high = given or (min(values), max(values))
    return (low, high) if high - low > 1e-9 else (low, low + 1)


class _Sheet:
    """The area inside the axes. A cell is two dots wide and four high."""

    def __init__(self, size: tuple[int, int], xs: Point, ys: Point, plain: bool) -> None:
        (self.width, self.height), self.xs, self.ys, self.plain = size, xs, ys, plain
        self.cells: list[list[Span]] = [[(" ", "")] * self.width for _ in range(self.height)]
        self._dots: dict[tuple[int, int], int] = {}
        self._taken: set[tuple[int, int]] = set()

    def across(self, x: float) -> int:
        return round((x - self.xs[0]) / (self.xs[1] - self.xs[0]) * (2 * self.width - 1))

    def down(self, y: float) -> int:
        return round((self.ys[1] - y) / (self.ys[1] - self.ys[0]) * (4 * self.height - 1))

    def put(self, column: int, row: int, sign: str, ink: str) -> None:
        if 0 <= column < self.width and 0 <= row < self.height:
            self.cells[row][column] = sign, ink

    def level(self, y: float, sign: str, ink: str) -> None:
        for column in range(self.width):
            self.put(column, self.down(y) // 4, sign, ink)

    def upright(self, x: float, ink: str) -> None:
        for row in range(self.height):
            self.put(self.across(x) // 2, row, ":" if self.plain else "┆", ink)

    def _path(self, points: Sequence[Point]) -> Iterator[tuple[int, int]]:
        dots = [(self.across(x), self.down(y)) for x, y in points]
        yield dots[0]
        for (x0, y0), (x1, y1) in pairwise(dots):
            count = min(max(abs(x1 - x0), abs(y1 - y0)), 4000)
            for k in range(1, count + 1):
                yield round(x0 + (x1 - x0) * k / count), round(y0 + (y1 - y0) * k / count)

    def trace(self, curve: Curve) -> None:
        for count, (x, y) in enumerate(self._path(curve.points)):
            place = x // 2, y // 4
            if self.plain:
                if x % 2 == 0 or place not in self._dots:
                    self.put(*place, "-" if curve.dashed else "'**."[y % 4], curve.ink)
                self._dots[place] = 1
            elif not curve.dashed or count % 4 < 2:
                self._dots[place] = self._dots.get(place, 0) | _DOTS[x % 2][y % 4]
                self.put(*place, chr(0x2800 + self._dots[place]), curve.ink)

    def point(self, x: float, y: float, ink: str) -> None:
        place = self.across(x) // 2, self.down(y) // 4
        self.put(*place, "o" if self.plain else "●", ink)
        self._taken.add(place)

    def write(self, text: str, near: Point, ink: str) -> None:
        """In the nearest free place beside a point, or not at all."""
        column, row = self.across(near[0]) // 2, self.down(near[1]) // 4
        for line in (row, row - 1, row + 1, row + 2, row - 2):
            for start in (column + 1, column - len(text), column + 2, column - len(text) - 1):
                places = [(start + k, line) for k in range(len(text))]
                inside = 0 <= line < self.height and 0 <= start <= self.width - len(text)
                if inside and not any(it in self._dots or it in self._taken for it in places):
                    for place, sign in zip(places, text, strict=True):
                        self.put(*place, sign, ink)
                    self._taken.update([*places, (start - 1, line), (start + len(text), line)])
                    return


def _draw(sheet: _Sheet, curves: list[Curve], marks: Sequence[Mark]) -> None:
    if sheet.ys[0] < 0 < sheet.ys[1]:
        sheet.level(0, "_" if sheet.plain else "─", "rule")
    for mark in marks:
        if mark.x is None and mark.y is not None:
            sheet.level(mark.y, "╌", mark.ink)
        elif mark.y is None and mark.x is not None:
            sheet.upright(mark.x, mark.ink)
    for curve in curves:
        sheet.trace(curve)
    for mark in marks:
        if mark.x is not None and mark.y is not None:
            sheet.point(mark.x, mark.y, mark.ink)
    for mark in marks:
        near = sheet.xs[1] if mark.x is None else mark.x, sheet.ys[1] if mark.y is None else mark.y
        if mark.label:
            sheet.write(mark.label, near, mark.ink)
    for curve in curves:
        if curve.label:
            sheet.write(curve.label, max(curve.points, key=lambda it: (abs(it[1]), it[0])), curve.ink)


def _x_axis(sheet: _Sheet, unit: str) -> str:
    ticks, decimals = _ticks(*sheet.xs, sheet.width // (6 + len(unit) // 2))
    axis = ""
    for tick in ticks:
        text = number(abs(tick) if unit == "ago" else tick, decimals) + (unit if unit == "°" else "")
        text += f" {unit}" if tick == ticks[-1] and unit not in ("", "°", "ago") else ""
        text = "now" if unit == "ago" and not tick else text
        start = min(max(sheet.across(tick) // 2 - len(text) // 2, 0), sheet.width - len(text))
        if start > len(axis) or not axis:
            axis = axis.ljust(start) + text
    return axis


def plot_lines(plot: Plot, width: int, height: int, plain: bool = False) -> list[Line]:
    curves = [
        Curve(points, it.ink, it.label, it.dashed)
        for it in plot.curves
        if (points := [point for point in it.points if math.isfinite(point[0] + point[1])])
    ]
    if not curves or height < 3 or width < 14:
        return wrapped(plot.empty, width, "muted") if not curves else []
    points = [point for curve in curves for point in curve.points]
    xs = _span([x for x, _ in points], plot.x_range)
    ys = _span([0.0, *(y for _, y in points), *(it.y for it in plot.marks if it.y is not None)], plot.y_range)
    ys = ys[0], max(ys[1], ys[0] + plot.least_span)
    ticks, decimals = _ticks(*ys, max(3, (height - 1) // 2))
    if plot.x_unit == "ago" and len(ticks) < 2:  # a trend's axis has no zero to read a lone figure against
        ticks, decimals = _ticks(*ys, 6)
    labels = [number(tick, decimals) for tick in ticks]
    gutter = max(map(len, labels), default=0)
    sheet = _Sheet((width - gutter - 1, height - 1), xs, ys, plain)
    _draw(sheet, curves, plot.marks)
    by_row = {sheet.down(tick) // 4: label for tick, label in zip(ticks, labels, strict=True)}
    lines = [
        [
            (by_row.get(row, "").rjust(gutter), "muted"),
            ("┤" if row in by_row else "│", "rule"),
            *joined(cells),
        ]
        for row, cells in enumerate(sheet.cells)
    ]
    return [*lines, [(" " * (gutter + 1) + _x_axis(sheet, plot.x_unit), "muted")]]
