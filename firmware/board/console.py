"""What the console shows: the page, or for a while the answer to a command."""

import sys

from firmware.board import page
from firmware.board.terminal import LONGEST_LINE, ROWS, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from firmware.board.station import Station
    from firmware.board.terminal import Terminal

SHORT_ANSWER = 3  # lines, which fit under the page; a longer one takes all but the page's head
LONG_ANSWER = ROWS - page.HEAD_ROWS
ANSWER_MS = 60000
_RARE = ("commands", "listings")


def _unload() -> None:
    """The commands' code is wanted for a moment now and then, so it is not kept."""
    for name in _RARE:
        if sys.modules.pop("firmware.board." + name, None):
            delattr(sys.modules["firmware.board"], name)


class Console:
    def __init__(self, terminal: "Terminal", station: "Station") -> None:
        self._terminal = terminal
        self._station = station
        self._answer: list[str] = []
        self._rest: Iterator[str] | None = None
        self._until = 0

    def serve(self) -> None:
        line = self._terminal.read_line()
        if line is None:
            return
        self._answer = []
        self._until = self._station.clock.now() + ANSWER_MS
        try:
            if line.strip():
                self._rest = None
                self._rest = self._run(line)
            self._turn_page()
        except ValueError as error:
            self._answer, self._rest = list(wrap("Not done: " + str(error))), None
        except MemoryError:
            self._answer, self._rest = (
                ["The board has too little memory. Check the weights with `list`."],
                None,
            )
        _unload()
        self.show()

    def _run(self, line: str) -> "Iterator[str]":
        if len(line.encode()) > LONGEST_LINE:
            raise ValueError(f"the line is too long. Type at most {LONGEST_LINE} characters.")
        from firmware.board.commands import run_command

        return iter(run_command(self._station, line))

    def _turn_page(self) -> None:
        answer = self._answer
        for line in self._rest or ():
            answer.extend(wrap(line))
            if len(answer) > LONG_ANSWER - SHORT_ANSWER:
                answer.append("Press Enter for more.")
                return
        self._rest = None
        if len(answer) > SHORT_ANSWER:
            answer.append("Press Enter to go back.")

    def show(self) -> None:
        if self._station.clock.now() > self._until:
            self._answer, self._rest = [], None
        foot = self._answer or ["Type `help` for the commands."]
        if len(foot) > SHORT_ANSWER:
            foot = foot[:LONG_ANSWER] + [""] * (LONG_ANSWER - len(foot))
        self._terminal.paint(page.lines(self._station, ROWS - len(foot)), foot)
