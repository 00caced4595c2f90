"""The ship with the sea in its flooded compartments, or aground."""

from collections.abc import Sequence

from draftmark.papers.charts.outline import INSIDE, WATER, fullest_station, outline
from onboard.assessment import Assessment
from onboard.damage.subdivision import DamageCase
from onboard.floating.hull import Waterline
from onboard.weight import Weight
from tui.drawing.lines import Line, beside
from tui.drawing.ship import ACROSS, ANY_SPACE, DOWN, Section, SideView, has_room

Bounds = Sequence[float]


def _wet_parts(case: DamageCase) -> list[tuple[Bounds, Sequence[int]]]:
    """Boxes, and what the sea covers in each. Tanks that stand in a compartment stay dry unless they are holed."""
    parts: list[tuple[Bounds, Sequence[int]]] = [(it.bounds, (INSIDE,)) for it in case.compartments]
    for index, drains in case.holed.items():
        own = case.subdivision.ship.spaces[index].bounds
        for place, _ in drains:
            limits = zip(own, case.compartments[place].bounds, strict=True)
            parts.append(([(min if k % 2 else max)(pair) for k, pair in enumerate(limits)], ANY_SPACE))
    return parts


class _Side(SideView):
    def flood(self, case: DamageCase, waterline: Waterline) -> None:
        for (x0, x1, y0, y1, z0, z1), over in _wet_parts(case):
            first = self._column(x0)
            bottom = DOWN * round(self._down(z0) / DOWN)  # as spaces are drawn: in whole rows
            ceiling = min(DOWN * round(self._down(z1) / DOWN), bottom - DOWN)
            for dot in range(ACROSS * first, ACROSS * max(self._column(x1), first + 1)):
                level = waterline.draft_at(self._left + (dot + 0.5) / self._per_x, (y0 + y1) / 2)
                self.raster.column(dot, ceiling if level >= z1 else self._down(level), bottom, WATER, over)

    def support(self, x: float) -> None:
        column = min(max(self._column(x), 0), self.raster.width - 1)
        self.raster.write(column, self.raster.height - 1, "▲", "bad bold")


class _Across(Section):
    def flood(self, case: DamageCase, waterline: Waterline, x: float) -> None:
        surface = DOWN * (self.raster.height + waterline.height_of(x, *self._middle) * self._scale) / 2
        for (x0, x1, y0, y1, z0, z1), over in _wet_parts(case):
            if x0 <= x <= x1:
                corners = [self._dot(y, z) for y, z in ((y0, z0), (y1, z0), (y1, z1), (y0, z1))]
                self.raster.polygon(corners, WATER, over, surface)


def _station(result: Assessment, case: DamageCase | None) -> int:
    """The one that cuts most of the flooded compartments, and near the middle of the first."""
    if case is None:
        return fullest_station(result.ship)
    xs = [x for x, _ in outline(result.ship).stations]
    spans = [it.bounds[:2] for it in case.compartments]
    return max(
        range(len(xs)), key=lambda k: (sum(a < xs[k] < b for a, b in spans), -abs(xs[k] - sum(spans[0]) / 2))
    )


def casualty_lines(
    result: Assessment,
    aboard: list[Weight],
    casualty: DamageCase | float | None,
    size: tuple[int, int],
    plain: bool,
) -> list[Line]:
    """`casualty` is the case that is flooded, or the x at which the ship is supported."""
    (width, height), ship, waterline = size, result.ship, result.waterline
    if not has_room(width, height):
        return []
    case = casualty if isinstance(casualty, DamageCase) else None
    station = _station(result, case)
    x = outline(ship).stations[station][0]
    narrow = max(min(round(2.2 * height * ship.breadth / ship.depth), width * 2 // 7), 12)
    side, across = _Side(ship, width - narrow - 1, height), _Across(result, waterline, narrow, height)
    side.draw(aboard, waterline, x)
    across.draw(aboard, station)
    if case:
        # A ship that is lost has no waterline, and its flooded spaces are drawn full.
        level = waterline if waterline and abs(waterline.heel) < 80 else Waterline(10 * ship.depth, 0.0)
        side.flood(case, level)
        across.flood(case, level, x)
    elif isinstance(casualty, float):
        side.support(casualty)
    if not outline(ship).is_true:
        side.raster.write(0, 0, "sketch", "muted on paper")
    return beside([(side.raster.lines(plain), width - narrow), (across.raster.lines(plain), narrow)])
