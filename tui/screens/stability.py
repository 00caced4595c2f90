"""F3: the GZ curve with each criterion drawn on it, the levers, the KG limit and the roll."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal

from draftmark.text.assessment import lever_legend, lever_table, reserve_words, stability_rows
from draftmark.text.figures import limit_sign
from draftmark.text.ship_tables import displacements, governing_words
from onboard import Ship
from onboard.assessment import Assessment
from onboard.limit_curve import LimitCurve
from onboard.margin import FAIL, PASS, UNKNOWN, Margin
from onboard.rules.figures import Effect
from onboard.rules.judge import case_of
from onboard.rules.limiting import KgLimit
from onboard.rules.roll import NEVER_SAFE, dangers, encounter_period
from tui.deck.state import Deck
from tui.drawing import curves as drawn
from tui.drawing.lines import Line, cell, first_that_fits, spread, width_of, wrapped
from tui.drawing.margins import INKS, SIGNS
from tui.drawing.plot import Plot
from tui.screens.base import DeckScreen
from tui.screens.weight_forms import voyage_form
from tui.widgets.listing import Listing
from tui.widgets.readout import CurvePlot, Readout

Titled = tuple[str, Plot]
_TRIM_STEP = 0.002  # of Lpp: the limit curve is calculated again when the trim changes by this much


@lru_cache(maxsize=8)
def _limit_rows(
    ship: Ship, voyage: tuple[tuple[str, Any], ...], density: float, trim: float, grain_moment: float | None
) -> drawn.LimitRows:
    settings = {key: list(value) if isinstance(value, tuple) else value for key, value in voyage}
    curve = LimitCurve(ship, settings, density, grain_moment)
    return [(displacement, curve.at(displacement, trim)) for displacement in displacements(curve, 8)]


class View:
    """What the screen can show: two plots, a list, and a few words on the row under the cursor."""

    def __init__(self, deck: Deck) -> None:
        self.deck, self.units = deck, deck.units
        self.result: Assessment = deck.shown

    def items(self) -> Sequence[Any]:
        raise NotImplementedError

    def header(self, width: int) -> str:
        raise NotImplementedError

    def row(self, item: Any, width: int) -> Line:
        raise NotImplementedError

    def plots(self, item: Any) -> tuple[Titled, Titled]:
        raise NotImplementedError

    def words(self, item: Any) -> str:
        raise NotImplementedError

    @property
    def trim(self) -> float:
        step = _TRIM_STEP * self.result.ship.lpp
        return step * round((self.result.trim or 0.0) / step)

    def limits(self) -> drawn.LimitRows:
        result = self.result
        voyage = [
            (key, tuple(it) if isinstance(it, list) else it) for key, it in result.condition.voyage.items()
        ]
        if not case_of(result).timber:
            voyage = [
                (key, tuple(n for n in it if n != "is-code-timber") if key == "rules" else it)
                for key, it in voyage
            ]
        grain = result.stability.grain_moment
        return _limit_rows(
            result.ship, tuple(voyage), result.density, self.trim, grain and float(f"{grain:.2g}")
        )

    def limit_plot(self, of_gm: bool = False) -> Titled:
        title = f"{'Minimum GM' if of_gm else 'Limiting KG'}, {self.units.name('m')}"
        return title, drawn.limit_plot(self.result, self.units, self.limits(), of_gm, self.deck.in_doubt)

    def gz_plot(self, side: Any = None, heeling: Any = None, spans: Sequence[drawn.Span] = ()) -> Titled:
        floating = self.result.floating
        toward = f" to {(side or floating.side).name}" if floating else ""
        return f"GZ{toward}, {self.units.name('m')}", drawn.gz_plot(
            self.result, self.units, side, heeling, spans
        )


class Criteria(View):
    def items(self) -> list[Margin]:
        """Those not met, then those that rest on the curve. Within each the order stands still."""
        sketches = self.result.stability.sketches
        order = (FAIL, UNKNOWN, PASS)
        return sorted(self.deck.margins, key=lambda it: (order.index(it.status), it.id not in sketches))

    @staticmethod
    def _columns(name: str, value: str, limit: str, margin: str, width: int) -> str:
        return (
            cell(name, min(width - 44, 48))
            + cell(value, 8, ">")
            + cell(limit, 10, ">")
            + cell(margin, 24, ">")
        )

    def header(self, width: int) -> str:
        return "  " + self._columns("", "Value", "Limit", "Margin", width)

    def row(self, item: Margin, width: int) -> Line:
        units, ink = self.units, INKS[item.status]
        limit = (
            "" if item.limit is None else f"{limit_sign(item)} {units.figure(item.limit, item.unit)}".lstrip()
        )
        margin = (
            units.margin_words(item)
            if item.margin is not None
            else "BROKEN"
            if item.status == FAIL
            else "NOT CHECKED"
        )
        text = self._columns(item.name, units.figure(item.value, item.unit), limit, margin, width)
        return [
            (f"{SIGNS[item.status]} ", f"{ink} bold"),
            (text, "" if item.status == PASS else f"{ink} bold"),
        ]

    def plots(self, item: Margin | None) -> tuple[Titled, Titled]:
        sketch = item and self.result.stability.sketch(item)
        return self.gz_plot(*(sketch[1:] if sketch else ())), self.limit_plot()

    def words(self, item: Margin | None) -> str:
        return "; ".join(filter(None, (item.rule, item.note))) if item else ""


class Levers(View):
    def items(self) -> list[Effect]:
        return self.result.stability.levers

    def _columns(self, cells: list[str], width: int) -> str:
        sizes = zip(cells[1:], (7, 7, 7, 8, 8, 10, 8), strict=True)
        return cell(cells[0], min(width - 55, 36)) + "".join(cell(text, size, ">") for text, size in sizes)

    def header(self, width: int) -> str:
        names = lever_table(self.result, self.units).headings()[0]
        return self._columns([f"{self.units.name('t·m')}, °, {self.units.name('m·rad')}", *names[1:]], width)

    def row(self, item: Effect, width: int) -> Line:
        return [
            (self._columns(lever_table(self.result, self.units).texts()[self.items().index(item)], width), "")
        ]

    def plots(self, item: Effect | None) -> tuple[Titled, Titled]:
        heeling = self.result.stability.heelings[self.items().index(item)] if item else None
        swing = item.dynamic_heel if item else None
        spans = [(heeling.start, swing)] if heeling and swing is not None else []
        dynamic = drawn.dynamic_plot(self.result, self.units, heeling, swing)
        gz = self.gz_plot(heeling and heeling.side, heeling, spans)
        return gz, (f"Dynamic stability, {self.units.name('m·rad')}", dynamic)

    def words(self, item: Effect | None) -> str:
        if item is None:
            return "No heeling lever acts on the ship. Press V to enter a moment or a wind."
        return " ".join(lever_legend(self.result))


class Limits(View):
    def items(self) -> drawn.LimitRows:
        return self.limits()

    def header(self, width: int) -> str:
        return f"{'Displacement':>13}{'Limiting KG':>13}{'Min. GM':>11}  Governed by"

    def row(self, item: tuple[float, KgLimit], width: int) -> Line:
        displacement, limit = item
        mass = self.units.amount(displacement, "t")
        kg, gm = (self.units.figure(it, "m") for it in (limit.kg, limit.gm))
        return [(f"{mass:>13}{kg:>13}{gm:>11}  {governing_words(limit)}", "")]

    def plots(self, item: object) -> tuple[Titled, Titled]:
        return self.limit_plot(), self.limit_plot(of_gm=True)

    def words(self, item: object) -> str:
        return (
            f"For the ship upright, {self.units.trim_words(self.trim)}, without a lift or the windage of deck cargo. "
            "The KG margin, above, includes all that is on board."
        )


class Roll(View):
    def items(self) -> range:
        voyage = self.result.condition.voyage
        return range(0, 181 if self.result.floating and {"wave_period", "speed"} <= set(voyage) else 0, 15)

    def header(self, width: int) -> str:
        return f"{'Waves off the bow':>18}{'Encounter':>11}  Warning"

    def row(self, item: int, width: int) -> Line:
        voyage = self.result.condition.voyage
        met = encounter_period(voyage["wave_period"], voyage["speed"], item)
        found = ", ".join(dangers(case_of(self.result), voyage["speed"], item))
        return [(f"{item:17}°{f'{met:.1f} s' if met < 100 else 'minutes':>11}  ", ""), (found, "bad bold")]

    def plots(self, item: object) -> tuple[Titled, Titled]:
        by_period = f"GM by roll period, {self.units.name('m')}", drawn.roll_plot(self.result, self.units)
        return by_period, ("Period of encounter, s", drawn.encounter_plot(self.result))

    def words(self, item: object) -> str:
        return NEVER_SAFE


_VIEWS: dict[str, type[View]] = {"criteria": Criteria, "levers": Levers, "limits": Limits, "roll": Roll}


class StabilityScreen(DeckScreen):
    DEFAULT_CSS = """
    StabilityScreen {
        #reserve { height: 1; }
        #plots { height: 3fr; }
        #left { width: 3fr; margin-right: 2; }
        #right { width: 2fr; }
        #lower { height: 2fr; min-height: 4; }
        #angles { display: none; width: 50; margin-left: 2; }
        #words { height: 2; }
        &.-wide #angles { display: block; }
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("c", "view('criteria')", "Criteria"),
        Binding("h", "view('levers')", "Heeling"),
        Binding("k", "view('limits')", "KG limit"),
        Binding("r", "view('roll')", "Roll"),
        Binding("v", "voyage", "Voyage"),
    ]
    _name_of_view = "criteria"
    _view: View
    _plots: tuple[Titled, Titled]

    @classmethod
    def precalculate(cls, deck: Deck) -> None:
        View(deck).limits()
        _ = deck.shown.kg_limit

    def compose_body(self) -> ComposeResult:
        self._listing: Listing[Any] = Listing(
            lambda: self._view.items(),
            lambda item, width: self._view.row(item, width),
            lambda width: [(self._view.header(width), "muted")],
        )
        self.prepare()
        yield Readout(self._reserve, id="reserve")
        with Horizontal(id="plots"):
            yield CurvePlot(lambda: self._plots[0][1], lambda: self._plots[0][0], id="left")
            yield CurvePlot(lambda: self._plots[1][1], lambda: self._plots[1][0], id="right")
        with Horizontal(id="lower"):
            yield self._listing
            yield Readout(self._angles, id="angles")
        yield Readout(
            lambda width, _: wrapped(self._view.words(self._listing.current), width), id="words", grows_to=4
        )

    def prepare(self) -> None:
        self._view = _VIEWS[self._name_of_view](self.deck)
        self._plots = self._view.plots(self._listing.current)

    def _reserve(self, width: int, _height: int) -> list[Line]:
        result, units = self.deck.shown, self.deck.units
        limit = result.kg_limit
        ink = "warn" if limit.reserve is None else "good" if limit.reserve >= 0 else "bad"
        words = [(reserve_words(limit, units), f"{ink} bold")]
        if self.deck.in_doubt:
            words = [("KG margin not known. See the top lines.", "warn bold")]
        gm = f" GM {units.amount(self.deck.gm, 'm')}"
        roll = f"   roll {result.roll_period:.1f} s" if result.roll_period else ""
        return [
            spread(
                words, first_that_fits([[(gm + roll, "")], [(gm, "")], []], width - width_of(words)), width
            )
        ]

    def _angles(self, width: int, _height: int) -> list[Line]:
        lines: list[Line] = []
        for label, figure in stability_rows(self.deck.shown, self.deck.units)[1:]:
            lines += [[(label, "muted")], *wrapped(figure, width, indent="  ")]
        return lines

    def action_view(self, name: str) -> None:
        self._name_of_view, self._listing.cursor = name, 0
        self.redraw()

    def action_voyage(self) -> None:
        self.app.push_screen(voyage_form(self.deck))
