"""Drives the real deck terminal by keys, and holds its screen against a stored one.

`pytest --snapshot-update` stores the screens anew. Read them before committing.
"""

import asyncio
import re
from contextlib import contextmanager
from datetime import datetime

from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode
from textual import events
from textual.keys import _character_to_key

from draftmark.files.conditions import read_condition
from draftmark.text.figures import Units
from hull_tables.samples import sample_folder
from tests.support.picture import picture
from tests.support.portable import ship
from tui.app import DeckApp
from tui.deck.state import Deck

SMALL, LARGE = (80, 24), (140, 44)
NOON = datetime(2026, 3, 14, 12, 0, 0)


def sample(name, file):
    """A sample ship's condition, such as `sample("coaster", "loading.csv")`."""
    return read_condition(sample_folder(name) / file, ship(name))


_NAMED = {"\n": "enter", "\t": "tab", "\x1b": "escape"}


def _key(key):
    return events.Key(_character_to_key(key), key) if len(key) == 1 else events.Key(key, None)


class Terminal:
    def __init__(self, runner, pilot):
        self.run, self.pilot, self.app, self.deck = runner.run, pilot, pilot.app, pilot.app.deck

    async def _settle(self):
        """Until every message is dealt with, every worker is done and the layout stands."""
        await asyncio.sleep(0)
        for _ in range(3):
            await asyncio.wait_for(self.app.keyboard.idle(), 60)
            if self.app._exit or self.app._exception:
                break
            await self.pilot._wait_for_screen()
            await asyncio.gather(*(it.wait() for it in self.app.workers), return_exceptions=True)
            self.app.screen._on_timer_update()
            await asyncio.sleep(0)
        if self.app._exception:
            raise self.app._exception

    def do(self, action, *arguments):
        """Call something inside the running app."""

        async def call():
            result = action(*arguments)
            await self._settle()
            return result

        return self.run(call())

    def press(self, *keys):
        for key in keys:
            self.do(self.app.post_message, _key(key))

    def type(self, text):
        """Each character in turn. A newline is Enter and a tab is Tab."""
        self.press(*(_NAMED.get(sign, sign) for sign in text))

    def burst(self, text):
        """All at once, as a serial line or a slow link delivers them."""
        self.do(lambda: [self.app.post_message(_key(_NAMED.get(sign, sign))) for sign in text])

    def shows(self, *words):
        """Asserts that it does, however the words are spaced or wrapped."""
        text = self.text
        for each in words:
            assert " ".join(each.split()) in " ".join(text.replace("║", " ").split()), (
                f"no {each!r} in\n{text}"
            )

    def click(self, words):
        """On the first place where the screen shows them."""
        row, line = next((row, line) for row, line in enumerate(self.text.splitlines()) if words in line)
        self.run(self.pilot.click(offset=(line.index(words), row)))
        self.run(self._settle())

    @property
    def text(self):
        strips = self.do(lambda: self.app.screen._compositor.render_strips())
        return "".join(strip.text.rstrip() + "\n" for strip in strips)

    def svg(self):
        return picture(self)


@contextmanager
def running(app, size=SMALL):
    with asyncio.Runner() as runner:
        test = app.run_test(size=size)
        pilot = runner.run(test.__aenter__())
        try:
            driven = Terminal(runner, pilot)
            runner.run(driven._settle())
            yield driven
        finally:
            runner.run(test.__aexit__(None, None, None))


def terminal(condition, page="main", size=SMALL, look="day", imperial=False):
    """`with terminal(condition, "strength") as t:`. The clock stands still and nothing is stored."""
    return running(DeckApp(Deck(condition, Units(imperial), lambda: NOON), page, look), size)


_FIGURE = re.compile(r"\d+(?:\.(\d+))?")
_PICTURE = re.compile("[\u2800-\u28ff\u2580-\u259f━─]")


def _near(found, stored):
    last_place = 10.0 ** -len(stored[1]) if stored[1] else float(len(stored[0]) > 2)
    return abs(float(found[0]) - float(stored[0])) <= max(1.5 * last_place, 0.002 * float(stored[0]))


class ScreenText(SingleFileSnapshotExtension):
    """The tables' last digit may differ from one machine to the next, and with it a few dots of a picture."""

    file_extension = "txt"
    _write_mode = WriteMode.TEXT

    def matches(self, *, serialized_data, snapshot_data):
        found, stored = (re.sub("[0-9a-f]{16}", "#" * 16, it) for it in (serialized_data, snapshot_data))
        figures = [list(_FIGURE.finditer(text)) for text in (found, stored)]
        if len(figures[0]) != len(figures[1]) or not all(map(_near, *figures)):
            return False
        words = [
            [line.rstrip() for line in _PICTURE.sub(" ", re.sub(r"\d", "0", text)).splitlines()]
            for text in (found, stored)
        ]
        lines = zip(found.splitlines(), stored.splitlines(), strict=False)
        moved = sum(
            a != b and not a.isdigit() for one, other in lines for a, b in zip(one, other, strict=False)
        )
        return words[0] == words[1] and moved <= 0.03 * len(_PICTURE.findall(stored))


def assert_screen(driven, snapshot):
    """`snapshot` is syrupy's fixture."""
    assert driven.text == snapshot(extension_class=ScreenText)
