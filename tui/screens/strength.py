"""F4: load, shear and bending along the ship, within their limits."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical

from draftmark.text import strength as text
from draftmark.text.figures import Units, number
from draftmark.text.strength import UNITS, sensed
from draftmark.text.table import Cell, Column, Table, measure
from onboard.assessment import Assessment
from onboard.errors import OutsideTables
from onboard.margin import PASS, Margin
from onboard.strength.curves import CREST, TROUGH, Curves, poised
from onboard.strength.judge import KINDS, every_floor
from onboard.strength.midship import Midship
from tui.deck.state import Deck
from tui.drawing.curves import curve_plot, load_plot
from tui.drawing.lines import Line, cell, heading, wrapped
from tui.drawing.margins import INKS, SIGNS
from tui.drawing.plot import Plot
from tui.screens.base import DeckScreen
from tui.widgets.readout import CurvePlot, Pager

_NAMES = {kind: kind.capitalize() for kind in (*KINDS, "stress")} | {
    "hold_mass": "Holds",
    "floor_load": "Floors",
}
_ROOMY = 56  # columns


def _gauge(used: float, width: int, ink: str, plain: bool) -> Line:
    """A pointer on its way to the limit. The other screens' bars grow the other way, with the margin."""
    track, pointer, end = "-o|" if plain else "─●┤"
    before = min(max(round(used * (width - 2)), 0), max(width - 2, 0))
    return [(track * before, "rule"), (pointer, ink), (track * (width - 2 - before), "rule"), (end, "muted")]


def _verdict(margin: Margin, width: int, plain: bool) -> list[Line]:
    ink = INKS[margin.status]
    lead = [(f"{SIGNS[margin.status]} ", f"{ink} bold"), (cell(_NAMES[margin.id], 8), "bold")]
    if margin.value is None:
        return [[*lead, ("NOT CHECKED", f"{ink} bold")], *wrapped(margin.note, width, ink, "  ")]
    used = 1 - margin.reserve
    words = f" {100 * used:3.0f} % used" if margin.status == PASS else f" {100 * used:.1f} % BROKEN"
    note = cell(f"  {margin.note}", width - 34) if width >= _ROOMY else ""
    length = width - 10 - len(words) - len(note)
    line = [*lead, *_gauge(used, length, ink, plain), (words, "" if margin.status == PASS else "bad bold")]
    if note or margin.status == PASS:
        return [[*line, (note, "muted")]]
    return [line, *wrapped(margin.note, width, ink, "  ")]


def _pairs(rows: text.Rows, width: int) -> list[Line]:
    """Side by side where they fit, else each figure under its label."""
    labels = max((len(label) for label, _ in rows), default=0) + 2
    lines: list[Line] = []
    for label, figure in rows:
        if width >= _ROOMY or labels + len(figure) <= width:
            first, *rest = wrapped(figure, width - labels)
            lines += [[(cell(label, labels), "muted"), *first], *([(" " * labels, ""), *it] for it in rest)]
        else:
            lines += [[(label.strip(), "muted")]] * bool(label) + wrapped(figure, width, indent="  ")
    return lines


def _deflection(deck: Deck, curves: Curves | None) -> text.Rows:
    """A what-if is not the ship that the sensors measure."""
    section, rows = Midship.of(deck.ship), []
    if section and curves:
        rows.append(("Calculated", text.hog_words(section.hog(curves.spans, deck.ship.lpp), deck.units)))
    if deck.live and not deck.what_if:
        measured = deck.live.report and deck.live.report.measured
        hog = measured.hog if measured else None
        rows = rows or [("Calculated", "no midship section" if curves else "not known")]
        rows.append(("Measured", "no sensor for it" if hog is None else text.hog_words(hog, deck.units)))
    return rows


def _readouts(result: Assessment, units: Units, width: int) -> list[Line]:
    """Where there is no room for figures and per cents both, each point shows its per cents if it has them."""
    table = text.readout_table(result, units, torsion=width > 70)
    if width < _ROOMY:
        rows: list[list[Cell]] = []
        for point in result.strength:
            cells = [
                text.sensed(point[kind], kind, units)
                if point[kind + "_limit"] is None
                else f"{number(point[kind + '_percent'], 0)} % {text.SENSES[kind][point[kind] < 0]:<4}"
                for kind in KINDS[:2]
            ]
            rows.append([measure(point.x, "m", units, 1), *cells])
        table = Table([table.columns[0], Column("Shear", right=True), Column("Bending", right=True)], rows)
    header, *lines = table.lines()
    over = [any((it[kind + "_percent"] or 0) > 100 for kind in KINDS) for it in result.strength]
    return [
        [(header, "muted")],
        *([(cell(line, width), "bad bold" if bad else "")] for line, bad in zip(lines, over, strict=True)),
    ]


def _floors(result: Assessment, units: Units, width: int) -> list[Line]:
    lines: list[Line] = []
    for name, it in every_floor(result):
        load = f" {units.figure(it.value, it.unit)} of {units.amount(it.limit, it.unit)}"
        figure = load if it.value is not None else " not checked"
        lines.append(
            [
                (
                    cell(name, min(width - len(figure), 24)) + figure,
                    "" if it.status == PASS else f"{INKS[it.status]} bold",
                )
            ]
        )
    return lines


def figure_lines(deck: Deck, width: int, plain: bool) -> list[Line]:
    result, units = deck.shown, deck.units
    curves = text.curves_of(result)
    margins = [margin for margin in deck.margins if margin.id in _NAMES]
    lines = [line for margin in margins for line in _verdict(margin, width, plain)]
    if not any(margin.id in KINDS for margin in margins):
        lines += wrapped(
            "The ship file gives no limits of shear or bending, so they are not checked.", width, "warn"
        )
        lines += wrapped(curves.doubt if curves else "", width, "warn")
    parts = {
        "Deflection amidships": _pairs(_deflection(deck, curves), width),
        "Read-out points": _readouts(result, units, width) if result.strength else [],
        "Holds and decks": _floors(result, units, width),
    }
    if curves:
        closure = ("Residual at the bow", text.closure_words(curves, units))
        parts["Peaks"] = _pairs([*text.peak_rows(curves, units), closure], width)
        parts["In waves"] = _pairs(text.wave_rows(result, units), width)
        parts["Midship section"] = _pairs(text.section_rows(curves, units)[:-1], width)
    for title, part in parts.items():
        lines += [heading(title, width), *part] if part else []
    return lines


_SEAS = {None: "", CREST: "CREST", TROUGH: "TROUGH"}


class StrengthScreen(DeckScreen):
    DEFAULT_CSS = """
    StrengthScreen {
        #plots { width: 1fr; margin-right: 2; }
        #figures { width: 33; }
        #torsion { display: none; }
        &.-wide #figures { width: 62; }
        &.-torsion #torsion { display: block; }
        &.-tall.-torsion #load { display: block; }
        &.-torsion #load { display: none; }
        &.-figures #plots { display: none; }
        &.-figures #figures { width: 1fr; }
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("h", "harbour", "Harbour/sea"),
        Binding("v", "wave", "Wave"),
        Binding("t", "switch('-torsion')", "Torsion"),
        Binding("z", "switch('-zoom')", "Zoom"),
        Binding("f", "switch('-figures')", "Figures"),
    ]
    _wave: int | None = None
    _seen: tuple[Assessment, int | None] | None = None
    _curves: Curves | None = None
    _why_not = ""

    def compose_body(self) -> ComposeResult:
        with Horizontal():
            with Vertical(id="plots"):
                for name in ("load", "torsion", "shear", "bending"):
                    yield CurvePlot(
                        partial(self._plot, name),
                        partial(self._title, name),
                        partial(self._note, name),
                        id=name,
                    )
            yield Pager(self._figures, self._service, id="figures")

    def prepare(self) -> None:
        result = self.deck.shown
        if self._seen == (result, self._wave):
            return
        self._seen = result, self._wave
        try:
            self._curves = poised(result, self._wave) if self._wave else Curves(result)
        except OutsideTables as outside:
            self._curves, self._why_not = None, outside.reason

    def _plot(self, name: str) -> Plot:
        curves, units = self._curves, self.deck.units
        if curves is None:
            return Plot([], empty=self._why_not if name == "shear" else "")
        if name == "load":
            return load_plot(curves, units)
        return curve_plot(curves, getattr(curves, name), units, limits=not self.has_class("-zoom"))

    def _title(self, name: str) -> str:
        units = self.deck.units
        unit = f"{units.name('t')}/{units.name('m')}" if name == "load" else units.name(UNITS[name])
        return f"{name.capitalize()}, {unit}"

    def _note(self, name: str) -> str:
        if self._curves is None:
            return ""
        if name == "load":
            return f"{_SEAS[self._wave]} AMIDSHIPS" if _SEAS[self._wave] else "weight minus buoyancy"
        peak = getattr(self._curves, name).closest
        # The place that is nearest to its limit need not be the highest.
        word = "peak" if peak.percent is None else "worst"
        return f"{_SEAS[self._wave]} {word} {sensed(peak.value, name, self.deck.units)}".strip()

    def _service(self) -> str:
        return "Still water, " + (
            "in harbour" if self.deck.shown.condition.voyage.get("harbour") else "at sea"
        )

    def _figures(self, width: int, _height: int) -> list[Line]:
        return figure_lines(self.deck, width, self.plain)

    def action_harbour(self) -> None:
        harbour = not self.deck.condition.voyage.get("harbour")
        with self.deck.editing("harbour limits" if harbour else "sea limits") as condition:
            condition.set_voyage("harbour", harbour or None)

    def action_wave(self) -> None:
        seas = list(_SEAS)
        self._wave = seas[(seas.index(self._wave) + 1) % len(seas)]
        self.redraw()

    def action_switch(self, view: str) -> None:
        self.toggle_class(view)
        self.redraw()
