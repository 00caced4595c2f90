"""The deck terminal: its screens, its looks, and the keys that work everywhere."""

import contextlib
import gc
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual import events
from textual.app import App
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.timer import Timer, TimerCallback

from onboard.errors import InputError
from onboard.margin import FAIL
from tui.deck.state import Deck
from tui.drawing.lines import Span
from tui.help.alerts import in_banner
from tui.keyboard import Keyboard
from tui.looks import LOOKS, PlainFilter
from tui.screens import questions
from tui.screens.base import DeckScreen
from tui.screens.pages import NUMBERED, PAGES, Page

if TYPE_CHECKING:
    from tui.deck.autosave import Autosave


NOTICE_SECONDS = 20
_PAUSE_SECONDS = 0.3  # without a key, before the next screen is prepared or the next step is checked
_CRAMPED = "The window is smaller than 80 × 24. Some things are not shown."


class DeckApp(App[None]):
    """Without `autosave` nothing is stored."""

    TITLE = "Draftmark"
    # Read together, since each sheet that comes later makes Textual restyle everything.
    CSS_PATH: ClassVar = [
        Path(__file__).parent / f"{it}.tcss"
        for it in ("app", "screens/main", "screens/weights", "screens/sensors")
    ]
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    MODES: ClassVar = {name: page.screen for name, page in PAGES.items()}
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-short"), (34, "-tall")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(f"f{page.key},{page.key}", f"go('{page.name}')") for page in NUMBERED),
        Binding("question_mark", "go('help')"),
        Binding("escape,0", "go('main')"),
        Binding("u,ctrl+z", "undo"),
        Binding("y,ctrl+y", "redo"),
        Binding("l", "next_look"),
        Binding("a", "acknowledge"),
        Binding("w", "ask('what_if')"),
        Binding("ctrl+s", "ask('save')"),
        # Textual's own Ctrl+Q quits unasked, and is the XON that a serial terminal sends by itself.
        Binding("q,ctrl+c,ctrl+q", "ask('leave')"),
        Binding("ctrl+l", "repaint", priority=True),
    ]

    def __init__(
        self, deck: Deck, page: str = "main", look: str = "day", autosave: "Autosave | None" = None
    ) -> None:
        self.look = LOOKS[look]
        self._plain = PlainFilter()
        self.styled_in = ""
        super().__init__()
        self.deck, self.autosave = deck, autosave
        self.keyboard = Keyboard(self, self._deliver)
        self.notice: Span | None = None
        self.came_from = self._first_page = page
        self._status = deck.status
        self._seconds = self._notice_ends = 0
        self._reported = self._typing = self._keyed = False
        self.animation_level = "none"
        for each in LOOKS.values():
            self.register_theme(each.theme())
        self.theme = look
        deck.listeners.append(self._changed)

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return dict(self.look.colours)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [self._plain] if self.look.plain else super().get_line_filters()

    def set_timer(
        self,
        delay: float,
        callback: TimerCallback | None = None,
        *,
        name: str | None = None,
        pause: bool = False,
    ) -> Timer:
        """Textual drops a timer that starts late, and then ignores every resize. It has no public setting for this."""
        timer = super().set_timer(delay, callback, name=name, pause=True)
        timer._skip = False
        if not pause:
            timer.resume()
        return timer

    def refresh_css(self, animate: bool = True) -> None:
        """Only after a change of look. Textual also asks for it three times for each new screen: 30 ms in all."""
        screens = [it for it in self.screen_stack if isinstance(it, DeckScreen)]
        if self.styled_in != self.theme or any(it.styled_in != self.theme for it in screens):
            super().refresh_css(animate)
            self.styled_in = self.theme
            for screen in screens:
                screen.styled_in = self.theme

    def delay_update(self, delay: float = 0.05) -> None:
        """Does nothing. Textual would delay the drawing of each change of screen by a timer."""

    def _set_pointer_shape(self, shape: str) -> None:
        """Does nothing. Textual's sequence ends in a bell, which a serial terminal rings for each new screen.

        Textual has no public way to leave it out.
        """

    def on_mount(self) -> None:
        self.switch_mode(self._first_page)
        self.keyboard.start()
        self.deck.note_trend()
        self._store()
        if self.autosave and self.autosave.notice:
            self.say(self.autosave.notice)
        if not self.is_headless:
            self.set_timer(0.2, self._premount)
        self.set_interval(1.0, self.each_second)
        self.set_interval(_PAUSE_SECONDS, self.check_next_step)
        if self.deck.live:
            self.set_interval(self.deck.live.feed.interval, self.listen)

    def _premount(self) -> None:
        """Mounts the screen that is wanted most, unseen, so that its first key is as quick as the later ones."""
        if self.current_mode == "main" and not self.screen_stack[1:]:
            self.switch_mode("weights")
            self.switch_mode("main")
        self._precalculate(NUMBERED)

    def _precalculate(self, pages: Sequence[Page]) -> None:
        """Does the slow part of each screen's first opening in a pause between keys."""
        if not self._typing:
            # A fault of one screen must wait until it is opened, and not stop every start.
            with contextlib.suppress(Exception):
                pages[0].kind.precalculate(self.deck)
            pages = pages[1:]
            gc.freeze()  # as in `tui.starting.show`
        self._typing = False
        if pages:
            self.set_timer(_PAUSE_SECONDS, partial(self._precalculate, pages))

    def check_next_step(self) -> None:
        if not self._keyed and self.deck.history.step_checks.check_next():
            self.redraw()
        self._keyed = False

    def on_resize(self, event: events.Resize) -> None:
        cramped = event.size.width < 80 or event.size.height < 24
        if cramped and not self.notice:
            self.say(_CRAMPED)
        elif not cramped and self.notice and self.notice[0] == _CRAMPED:
            self._clear_notice()

    @property
    def takes_letters(self) -> bool:
        """Whether a letter would be typed into something, and not obeyed."""
        return bool(self.screen_stack and getattr(self.screen, "takes_letters", False))

    def on_unmount(self) -> None:
        self.keyboard.stop()

    def each_second(self) -> None:
        deck = self.deck
        self._seconds += 1
        deck.note_trend()
        if deck.check_file():
            deck.changed()
        if deck.store_problem:
            self._store()
        if deck.live and deck.live.ringing and self._seconds % 2:
            self.bell()
        if self._seconds >= self._notice_ends:
            self._clear_notice()
        if not self._reported:
            for screen in self._in_view():
                screen.each_second()
        self._reported = False

    def listen(self) -> None:
        live = self.deck.live
        assert live
        try:
            if not self.deck.listen():
                return
        except InputError as error:
            self.exit(return_code=2, message=Text(f"draftmark: {error}"))
            return
        self._reported = True
        if live.needs_storing():
            self._store()
        self.redraw()

    def _store(self) -> None:
        if self.autosave:
            self.autosave.view = {"page": self.current_mode, "look": self.look.name}
            self.autosave.store()

    def _changed(self) -> None:
        self._store()
        self.deck.note_trend()
        before, self._status = self._status, self.deck.status
        if self._status == FAIL != before and not self.deck.report:
            self.bell()
        self.redraw()

    def _in_view(self) -> list[DeckScreen]:
        stack = self.screen_stack if self.is_running else ()
        return [screen for screen in stack if isinstance(screen, DeckScreen) and screen.is_mounted]

    def redraw(self) -> None:
        for screen in self._in_view():
            screen.redraw()

    def redraw_banner(self) -> None:
        for screen in self._in_view():
            screen.redraw_banner()

    def say(self, text: str, wrong: bool = False) -> None:
        """A line in the key bar, until the next key or for a while."""
        self._notice_ends = self._seconds + NOTICE_SECONDS
        self.notice = (f"✖ {text}", "paper bold on bad") if wrong else (text, "paper bold on accent")
        self._redraw_keys()

    def _redraw_keys(self) -> None:
        for screen in self._in_view():
            screen.redraw_keys()

    def attempt(self, action: Callable[[], object]) -> None:
        """Do something, and say so if it is refused."""
        try:
            action()
        except InputError as error:
            self.say(str(error), wrong=True)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self.keyboard.put(event)
            return
        if isinstance(event, events.MouseDown) and not event.is_forwarded:
            self._clear_notice()
        await super().on_event(event)

    async def _deliver(self, event: events.Event) -> None:
        self._typing = self._keyed = True
        self._clear_notice()
        await super().on_event(event)

    def _clear_notice(self) -> None:
        if self.notice:
            self.notice = None
            self._redraw_keys()

    def action_go(self, page: str) -> None:
        if page != self.current_mode:
            self.came_from = self.current_mode
            self.switch_mode(page)
            self._store()

    def action_ask(self, question: str) -> None:
        self.attempt(lambda: getattr(questions, question)(self))

    def action_acknowledge(self) -> None:
        """Only the alarms that the banner shows. The others then take their place."""
        if self.deck.live and self.deck.live.ringing:
            for alert in in_banner(self.deck):
                if alert.ringing:
                    self.deck.enter(f"ACK {alert.id} {alert.subject}")
        else:
            self.say("There is no alarm to acknowledge.")

    def action_undo(self) -> None:
        label = self.deck.undo()
        self.say(f"Undone: {label}. Press Y to redo." if label else "Nothing to undo.")

    def action_redo(self) -> None:
        label = self.deck.redo()
        self.say(f"Redone: {label}." if label else "Nothing to redo.")

    def action_next_look(self) -> None:
        names = list(LOOKS)
        self.look = LOOKS[names[(names.index(self.look.name) + 1) % len(names)]]
        self.theme = self.look.name
        self._store()
        self.redraw()
        self.say(f"This is the {self.look.name} look. Press L for the next.")

    def action_repaint(self) -> None:
        """For a serial terminal that was switched on late, or whose line is noisy."""
        self.screen.refresh(layout=True)
