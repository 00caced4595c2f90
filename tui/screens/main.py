"""The main screen: how the ship floats, its margins, and the progress of the loading."""

from typing import TYPE_CHECKING, ClassVar, cast

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal

from onboard.margin import PASS
from tui.drawing import panels
from tui.drawing.gauges import gauge_lines, gauges_of
from tui.drawing.lines import Line, wrapped
from tui.drawing.margins import margin_bars
from tui.drawing.panels import FootLines
from tui.drawing.plot import Plot, plot_lines
from tui.screens.base import DeckScreen
from tui.widgets.key_bar import Key
from tui.widgets.readout import CurvePlot, Readout
from tui.widgets.ship_view import ShipView

if TYPE_CHECKING:
    from draftmark.live.replaying import Replaying

_PLOTS = ("gz", "drafts", "gm")


class MainScreen(DeckScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right,n", "step(1)"),
        Binding("left,p", "step(-1)"),
        Binding("plus,equals_sign", "speed(2)"),
        Binding("minus", "speed(0.5)"),
        Binding("t", "next_plot"),
        Binding("up", "section(1)"),
        Binding("down", "section(-1)"),
    ]
    LARGE_VERDICT = True
    _plot = 0

    def compose_body(self) -> ComposeResult:
        deck = self.deck
        self._foot = FootLines(deck)
        yield Readout(self._gauges, id="gauges", grows_to=6)
        yield ShipView(lambda: deck.shown)
        with Horizontal(id="limits"):
            yield Readout(self._limits, self._count, id="margins")
            yield CurvePlot(lambda: self._curves(_PLOTS[self._plot]), lambda: self._title(_PLOTS[self._plot]))
        with Horizontal(id="course"):
            yield Readout(lambda *size: panels.step_lines(deck, size, self.plain), "Steps")
            yield Readout(self._middle, lambda: self._title("drafts") if deck.live else "On board")
            yield Readout(self._last, lambda: self._title("gm") if deck.live else "Warnings", id="last")
        yield Readout(self._foot_lines, id="footing")

    def keys(self) -> list[Key]:
        deck = self.deck
        keys = [Key("←→", "Step", "right")] if deck.condition.steps else []
        if keys and deck.live and not deck.what_if:
            keys = [Key("N", "Next step", "n")]
        if deck.live and deck.live.ringing:
            keys.insert(0, Key("A", "Acknowledge", "a"))
        if deck.live and deck.live.is_replay:
            keys.append(Key("+-", "Speed", "plus"))
        keys += [Key("↑↓", "Section", "up"), Key("T", "Trend", "t")]
        keys.append(Key("W", "End what-if" if deck.what_if else "What-if", "w"))
        return [*keys, Key("L", "Look", "l"), Key("Q", "Quit", "q")]

    def _gauges(self, width: int, height: int) -> list[Line]:
        return gauge_lines(*gauges_of(self.deck), (width, height), self.plain)

    def _limits(self, width: int, height: int) -> list[Line]:
        return margin_bars(self.deck.margins, (width, height), self.deck.units, self.plain, terse=True)

    def _count(self) -> str:
        margins = self.deck.margins
        return f"Limits: {sum(it.status == PASS for it in margins)} of {len(margins)} met"

    def _title(self, plot: str) -> str:
        floating, metres = self.deck.shown.floating, self.deck.units.name("m")
        if plot == "gz":
            return f"GZ to {floating.side.name}, {metres}" if floating else "GZ"
        whose = "The ship's " * self.deck.what_if
        return f"{whose}{'GM' if plot == 'gm' else 'drafts' if whose else 'Drafts'} in {metres}, over minutes"

    def _curves(self, plot: str) -> Plot:
        deck = self.deck
        return (
            panels.lever_plot(deck.shown, deck.units)
            if plot == "gz"
            else panels.trend_plot(deck.trend, plot, deck.units)
        )

    def _middle(self, width: int, height: int) -> list[Line]:
        if self.deck.live:
            return plot_lines(self._curves("drafts"), width, height, self.plain)
        return panels.aboard_lines(self.deck.shown.condition, width, self.deck.units, self.plain)

    def _last(self, width: int, height: int) -> list[Line]:
        if self.deck.live:
            return plot_lines(self._curves("gm"), width, height, self.plain)
        lines = [line for it in self.deck.warnings for line in wrapped(f"⚠ {it}", width, "warn")]
        return lines or [[("None.", "muted")]]

    def _foot_lines(self, width: int, height: int) -> list[Line]:
        """A warning has a line here, unless it has a panel or an alarm needs the room."""
        alarmed = self.deck.report and self.deck.report.alarms
        lines = self._foot.lines(width, bool(self.deck.live) if self.has_class("-tall") else not alarmed)
        if len(lines) != height:
            self.query_one("#footing").styles.height = len(lines)
        return lines

    def action_step(self, way: int) -> None:
        deck = self.deck
        stops: list[int | None] = [0, *deck.condition.steps[:-1], None]
        if not deck.condition.steps:
            self.terminal.say("This condition has no steps. Give weights a step on F2.")
            return
        if deck.live and not deck.what_if:
            self.terminal.action_ask("next_step" if way > 0 else "last_step")
            return
        here = sum(it is not None and (deck.step is None or it < deck.step) for it in stops)
        deck.show_step(stops[min(max(here + way, 0), len(stops) - 1)])

    def action_speed(self, factor: float) -> None:
        if self.deck.live and self.deck.live.is_replay:
            replay = cast("Replaying", self.deck.live.feed)
            replay.speed = min(max(replay.speed * factor, 0.25), 256)
            self.terminal.say(f"Replay speed: {replay.speed:g} times real time.")

    def each_second(self) -> None:
        super().each_second()
        if self._plot:
            self.query_one(CurvePlot).redraw()

    def action_next_plot(self) -> None:
        self._plot = (self._plot + 1) % len(_PLOTS)
        self.redraw()

    def action_section(self, way: int) -> None:
        self.query_one(ShipView).move_section(way)
