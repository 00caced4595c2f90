"""The side view and the section, side by side."""

from collections.abc import Callable

from draftmark.papers.charts.outline import fullest_station, outline, piles
from onboard.assessment import Assessment
from tui.drawing.lines import Line, beside
from tui.drawing.ship import Section, SideView, has_room
from tui.widgets.readout import Readout


class ShipView(Readout):
    """Drawn anew only when the ship has moved by more than a dot could show. `station` is None until one is picked."""

    station: int | None = None
    _drawn: tuple[object, list[Line]] = (None, [])

    def __init__(self, result: Callable[[], Assessment]) -> None:
        super().__init__()
        self._result = result

    def move_section(self, stations: int) -> None:
        ship = self.terminal.deck.ship
        here = fullest_station(ship) if self.station is None else self.station
        self.station = min(max(here + stations, 0), len(outline(ship).stations) - 1)
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        if not has_room(width, height):
            return []
        result = self._result()
        key = (width, height, self.plain, self.station, _appearance(result))
        if key != self._drawn[0]:
            self._drawn = key, self._pictures(result, width, height)
        return self._drawn[1]

    def _pictures(self, result: Assessment, width: int, height: int) -> list[Line]:
        ship, aboard = result.ship, result.condition.aboard()
        station = fullest_station(ship) if self.station is None else self.station
        narrow = min(round(2.2 * height * ship.breadth / ship.depth), width * 2 // 7)
        narrow = max(narrow, 12)
        side = SideView(ship, width - narrow - 1, height)
        raster = side.draw(aboard, result.waterline, None)
        side.mark(outline(ship).stations[station][0], always=self.station is not None)
        section = Section(result, result.waterline, narrow, height).draw(aboard, station)
        if not outline(ship).is_true:
            raster.write(0, 0, "sketch", "muted on paper")
        return beside([(raster.lines(self.plain), width - narrow), (section.lines(self.plain), narrow)])


def _appearance(result: Assessment) -> object:
    resolution = result.ship.depth / 200
    lengths = (result.draft_aft, result.draft_fore, result.gm, result.tcg)
    aboard = result.condition.aboard()
    spaces = [
        (it.name, round(it.fill or 0), it.density, round(it.vcg / resolution), it.mass > 0)
        for it in aboard
        if it.space
    ]
    loose = [
        (it.lcg, it.tcg, it.vcg, it.aft, it.fore, round(high / resolution))
        for it, high in piles(result.ship, aboard)
    ]
    return (
        [it and round(it / resolution) for it in lengths],
        result.heel and round(result.heel * 4),
        spaces,
        loose,
    )
