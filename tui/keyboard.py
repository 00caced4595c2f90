"""Hands keys to the screens one at a time.

Textual sends a key to whichever widget has the focus when the key arrives. A serial line or a slow link delivers
keys in bursts, so those typed ahead for a form would go to the screen under it, and be obeyed there. Of two
weights typed in one burst, both are lost without this.
"""

import asyncio
import contextlib
import re
from collections.abc import Awaitable, Callable

from textual import events
from textual.app import App
from textual.message_pump import MessagePump

_TIMEOUT_SECONDS = 2.0
# Terminals with the Kitty protocol report these as keys of their own, and name the keypad's signs otherwise.
_MODIFIER = re.compile(r"(_(shift|control|alt|super|hyper|meta)|_lock)$")
_ALIASES = {"add": "plus", "subtract": "minus", "divide": "slash", "ctrl+j": "enter"}


class Keyboard:
    def __init__(self, app: App[None], deliver: Callable[[events.Event], Awaitable[None]]) -> None:
        self._app, self._deliver = app, deliver
        self._waiting: asyncio.Queue[events.Event] = asyncio.Queue()
        self._task: asyncio.Task[None] | None = None
        self._last = ""

    def start(self) -> None:
        self._task = asyncio.create_task(self._run())

    def stop(self) -> None:
        if self._task:
            self._task.cancel()

    def put(self, event: events.Event) -> None:
        if isinstance(event, events.Key):
            last, self._last = self._last, event.key
            if _MODIFIER.search(event.key) or (last, event.key) == ("enter", "ctrl+j"):  # CR LF is one Enter
                return
            # Caps Lock changes what is typed, and no command.
            event.key = event.key.lower() if len(event.key) == 1 else _ALIASES.get(event.key, event.key)
        self._waiting.put_nowait(event)

    async def idle(self) -> None:
        """Until every key has had its effect."""
        await self._waiting.join()

    async def _run(self) -> None:
        while True:
            event = await self._waiting.get()
            self._app.call_later(self._deliver, event)
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._settled(), _TIMEOUT_SECONDS)
            self._waiting.task_done()

    async def _settled(self) -> None:
        """A key rises from the focus to the app, whose binding may send a message up the same way again."""
        app, rounds = self._app, 2
        await _drained(app)
        while rounds and app.screen_stack:
            screen = app.screen
            for node in (app.focused or screen).ancestors_with_self:
                if app.screen_stack and app.screen is screen:
                    await _drained(node)
            rounds = rounds - 1 if app.screen_stack and app.screen is screen else 2


async def _drained(pump: MessagePump) -> None:
    """Until it has dealt with the messages that it holds, or has closed."""
    done = asyncio.Event()
    if pump.call_later(done.set):
        while not done.is_set():
            try:
                await asyncio.wait_for(done.wait(), 0.01)
            except TimeoutError:
                if not pump.is_attached:
                    return
