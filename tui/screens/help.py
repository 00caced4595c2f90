"""Help: what to do now, how the terminal is used, and each limit and term in a mate's words."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal

from tui.drawing.lines import Line
from tui.drawing.margins import INKS, SIGNS
from tui.drawing.topics import Topic, topics
from tui.screens.base import DeckScreen
from tui.widgets.key_bar import Key
from tui.widgets.listing import Listing
from tui.widgets.readout import Pager

_WIDEST_TEXT = 84


class Contents(Listing[Topic]):
    def action_move(self, rows: int) -> None:
        """The cursor passes over headings."""
        items = self.items()
        if 0 <= self.cursor + rows < len(items) and items[self.cursor + rows].lines is None:
            rows += 1 if rows > 0 else -1
        super().action_move(rows)


class HelpScreen(DeckScreen):
    DEFAULT_CSS = """
    HelpScreen Contents { width: 25; margin-right: 1; }
    HelpScreen.-wide Contents { width: 40; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space,right", "read(1)", show=False),
        Binding("left", "read(-1)", show=False),
        Binding("escape,f1", "back", show=False),
    ]

    def compose_body(self) -> ComposeResult:
        self._topics = topics(self.deck)
        self.contents = Contents(lambda: self._topics, self._row)
        self.page = Pager(self._text, lambda: self._topic.title)
        self.page.can_focus = False
        with Horizontal():
            yield self.contents
            yield self.page

    def prepare(self) -> None:
        self._topics = topics(self.deck)

    def keys(self) -> list[Key]:
        return [Key("↑↓", "Topic", "down"), Key("←→", "Page", "right"), Key("Esc", "Back", "escape")]

    @property
    def _topic(self) -> Topic:
        return self.contents.current or self._topics[0]

    @staticmethod
    def _row(topic: Topic, width: int) -> Line:
        if topic.lines is None:
            return [(topic.title.upper(), "accent bold")]
        sign = (SIGNS[topic.status], INKS[topic.status]) if topic.status else (" ", "")
        return [sign, (f" {topic.title}", "")]

    def _text(self, width: int, height: int) -> list[Line]:
        lines = self._topic.lines
        return lines(min(width - 1, _WIDEST_TEXT)) if lines else []

    def on_screen_resume(self) -> None:
        self.contents.cursor = self.page.top = 0

    def on_listing_moved(self) -> None:
        self.page.top = 0

    def action_read(self, pages: int) -> None:
        self.page.action_page(pages)

    def action_back(self) -> None:
        back = self.terminal.came_from
        self.terminal.action_go("main" if back == "help" else back)
