"""What every screen has: the banner, a body and the key bar."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import Screen

from tui.deck.state import Deck
from tui.screens.pages import NUMBERED
from tui.widgets.key_bar import Key, KeyBar
from tui.widgets.readout import Banner, OnDeck, Readout

_LEGENDS = {"escape": "Esc", "delete": "Del", "left": "←", "right": "→", "up": "↑", "down": "↓"}


class DeckScreen(OnDeck, Screen[None]):
    """A stylesheet may use `.-wide` (from 110 columns), `.-tall` (from 34 rows) and `.-what-if`."""

    TAKES_DIGITS: ClassVar[bool] = False  # whether a digit is typed here, and so changes no screen
    LARGE_VERDICT: ClassVar[bool] = False  # whether it takes three rows in a tall window

    def __init__(self) -> None:
        super().__init__()
        self.styled_in = self.app.theme  # it is styled as it mounts

    @classmethod
    def precalculate(cls, deck: Deck) -> None:
        """Calculate in advance what is slow and can be cached. Called once, before or after it is first opened."""

    def compose(self) -> ComposeResult:
        yield Banner(self.LARGE_VERDICT)
        with Vertical(id="body"):
            yield from self.compose_body()
        yield KeyBar(self.keys, NUMBERED, self.TAKES_DIGITS)

    def compose_body(self) -> ComposeResult:
        raise NotImplementedError

    def prepare(self) -> None:
        """Calculate what the readouts share. Called before they are drawn, and only while in view."""

    def keys(self) -> list[Key]:
        """For the key bar: the screen's own bindings that are to be shown, then the way back."""
        keys = []
        for binding in (it for it in self.BINDINGS if isinstance(it, Binding)):
            if binding.show and self.check_action(binding.action.partition("(")[0], ()):
                key = binding.key.split(",")[0]
                legend = binding.key_display or _LEGENDS.get(key, key.capitalize())
                keys.append(Key(legend, binding.description, key))
        return [*keys, Key("Esc", "Main", "escape")]

    def redraw(self) -> None:
        self.set_class(self.deck.what_if, "-what-if")
        self.prepare()
        for readout in self.query(Readout):
            readout.redraw()

    def each_second(self) -> None:
        """While nothing else changes."""
        self.redraw_banner()

    def redraw_banner(self) -> None:
        self.query_one(Banner).redraw()

    def redraw_keys(self) -> None:
        self.query_one(KeyBar).redraw()

    def on_mount(self) -> None:
        self.prepare()

    def on_screen_resume(self) -> None:
        self.redraw()

    def on_listing_moved(self) -> None:
        self.redraw()
