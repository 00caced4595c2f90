"""The widget under every panel, and the simple panels made of it."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING, ClassVar, cast

from rich.segment import Segment
from textual.binding import Binding, BindingType
from textual.dom import DOMNode
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from tui.deck.state import Deck
from tui.drawing.banner import banner_lines
from tui.drawing.lines import Line, heading, spread
from tui.drawing.plot import Plot, plot_lines

if TYPE_CHECKING:
    from tui.app import DeckApp


class OnDeck:
    """How a screen, a dialog or a widget reaches the application."""

    @property
    def terminal(self) -> "DeckApp":
        return cast("DeckApp", cast(DOMNode, self).app)

    @property
    def deck(self) -> Deck:
        return self.terminal.deck

    @property
    def plain(self) -> bool:
        return self.terminal.look.plain


Draw = Callable[[int, int], Sequence[Line | str]]
Caption = str | Callable[[], str]

_CONTROLS = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), *range(0x2028, 0x202F)], " ")


def _printable(text: str) -> str:
    """A name in a file may hold control characters, which a terminal would obey."""
    return text.translate(_CONTROLS)


class Readout(OnDeck, Widget):
    """`draw(width, height)` gives the lines below the title. It is called whenever the deck changes.

    It grows to hold them, up to `grows_to` rows. A line that is too long ends in an ellipsis.
    """

    DEFAULT_CSS = "Readout { width: 1fr; height: 1fr; }"

    def __init__(
        self,
        draw: Draw | None = None,
        title: Caption = "",
        note: Caption = "",
        *,
        id: str | None = None,
        grows_to: int = 0,
    ) -> None:
        super().__init__(id=id)
        self._draw, self._grows_to = draw, grows_to
        self._title, self._note = title, note
        self._lines: list[Line] = []

    def draw(self, width: int, height: int) -> Sequence[Line | str]:
        return self._draw(width, height) if self._draw else []

    def redraw(self) -> None:
        width, height = self.size
        if not (width and height and self.display):
            return
        title, note = (it() if callable(it) else it for it in (self._title, self._note))
        lines = [heading(title, width, note)] if title else []
        lines += [[(it, "")] if isinstance(it, str) else it for it in self.draw(width, height - len(lines))]
        if self._grows_to:
            self.styles.min_height = min(len(lines), self._grows_to)
        before, self._lines = self._lines, lines[:height]
        changed = [y for y, (old, new) in enumerate(zip_longest(before, self._lines)) if old != new]
        if changed:
            self.refresh(*(Region(0, y, width, 1) for y in changed))

    def on_resize(self) -> None:
        self.redraw()

    def render_line(self, y: int) -> Strip:
        style = self.terminal.look.style
        line = self._lines[y] if y < len(self._lines) else []
        segments = [Segment(_printable(text), style(ink)) for text, ink in line if text]
        strip, width = Strip(segments), self.size.width
        if strip.cell_length > width > 0 and strip.crop(width).text.strip():
            strip = Strip([*strip.crop(0, width - 1), Segment("…", style(""))])
        return strip.adjust_cell_length(width, style(""))


class Card(Readout):
    """The face of a dialog, as high as its lines. It is one widget, for the reason given in `line_editor`."""

    def __init__(self, lines: Callable[[int], list[Line]]) -> None:
        super().__init__()
        self._of_width = lines
        self.add_class("dialog")

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._of_width(width))

    def draw(self, width: int, height: int) -> list[Line]:
        lines = self._of_width(width)
        if len(lines) != height:
            self.refresh(layout=True)
        return lines


class CurvePlot(Readout):
    def __init__(
        self, plot: Callable[[], Plot], title: Caption = "", note: Caption = "", *, id: str | None = None
    ) -> None:
        super().__init__(None, title, note, id=id)
        self._plot = plot

    def draw(self, width: int, height: int) -> list[Line]:
        return plot_lines(self._plot(), width, height, self.plain)


class Pager(Readout, can_focus=True):
    """A readout that scrolls, and shows when there is more.

    Textual's `VerticalScroll` with 200 lines adds 30 ms to a screen's opening, which puts it over the 50 ms for a key.
    """

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "roll(-1)", show=False),
        Binding("down", "roll(1)", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown,space", "page(1)", show=False),
        Binding("home", "roll(-1000000)", show=False),
        Binding("end", "roll(1000000)", show=False),
    ]
    top = 0

    def draw(self, width: int, height: int) -> list[Line]:
        lines = [[(it, "")] if isinstance(it, str) else it for it in super().draw(width - 1, height)]
        self.top = max(min(self.top, len(lines) - height), 0)
        shown = lines[self.top : self.top + height]
        if shown and self.top:
            shown[0] = spread(shown[0], [("▲", "accent")], width)
        if shown and self.top + height < len(lines):
            shown[-1] = spread(shown[-1], [("▼", "accent")], width)
        return shown

    def action_roll(self, rows: int) -> None:
        self.top += rows
        self.redraw()

    def action_page(self, pages: int) -> None:
        self.action_roll(pages * max(self.size.height - 2, 1))

    def on_mouse_scroll_down(self) -> None:
        self.action_roll(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_roll(-3)


class Banner(Readout):
    """The head of every screen. It grows by the lines that an alarm or a what-if needs."""

    def __init__(self, large: bool) -> None:
        super().__init__()
        self._large = large

    def draw(self, width: int, height: int) -> list[Line]:
        large = self._large and self.app.size.height >= 40
        lines = banner_lines(self.deck, width, large, self.terminal.takes_letters)
        if len(lines) != height:
            self.styles.height = len(lines)
        return lines

    def on_click(self) -> None:
        self.terminal.action_acknowledge()
