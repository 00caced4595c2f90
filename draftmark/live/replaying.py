"""The monitor on a log."""

import time
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from draftmark.files.logs import ALARM, CHECKPOINT, CONDITION, DOUBT, STATE, Line, read_lines, record_data
from draftmark.live.feed import Feed
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.monitor import state
from onboard.monitor.entries import apply
from onboard.monitor.report import Report
from onboard.sensors.setup import Setup

MOST_UNREAD = 10_000  # lines before the first record, after which the file is taken to be no log
STEP_BACK_MS = 2000  # records may be this far out of order; more is a clock that was set back
MOST_IN_A_POLL = 60  # reports


class Replaying(Feed):
    """`reports` plays at full speed, and `poll` at `speed` times the log's own. `skipped` counts unread lines.

    A log that Draftmark wrote starts with the weights as they then were, which replace those given here.
    """

    is_replay = True

    def __init__(
        self,
        condition: Condition,
        setup: Setup,
        path: Path,
        speed: float = 1.0,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        super().__init__(condition, setup)
        self.speed = speed
        self.skipped = 0
        self._notes: dict[str, str] = {}
        self._clock = clock
        self._polled = clock()
        self._owed = 0.0
        self._lines = read_lines(Path(path))
        first = self._first_record(Path(path))
        self.now = first.time or 0
        self._due = max(-(-self.now // 1000), 1) * 1000
        self._take(first, is_first=True)
        self.reports = self._play()

    def _first_record(self, path: Path) -> Line:
        for line in self._lines:
            if line.time is not None:
                return line
            self._skip(line, "is not a record")
            if self.skipped > MOST_UNREAD:
                break
        self.close()
        raise InputError(
            "has no record. Each line of a log is the seconds since its start, a space, and a sentence or an entry.",
            path,
        )

    def _play(self) -> Iterator[Report]:
        shift = 0
        held: Line | None = None
        for line in chain(self._lines, [None]):
            if line and line.time is None:
                self._skip(line, "is not a record")
                continue
            if held and held.time is not None:
                now = held.time + shift
                after = now if not line or line.time is None else line.time + shift
                if (
                    self.now <= after + STEP_BACK_MS
                    and not self.now - STEP_BACK_MS <= now <= after + STEP_BACK_MS
                ):
                    now = self.now  # its neighbours agree, so its own time is wrong
                elif now + STEP_BACK_MS < self.now:
                    shift, now = shift + self.now - now, self.now
                yield from self._advance(now)
                self._take(held)
            held = line
        yield from self._advance(self._due + 1)
        self.finished = True

    def poll(self) -> list[Report]:
        now = self._clock()
        self._owed = min(self._owed + (now - self._polled) * self.speed, MOST_IN_A_POLL)
        self._polled = now
        count = int(self._owed)
        self._owed -= count
        return [report for _, report in zip(range(count), self.reports, strict=False)]

    def _take(self, line: Line, is_first: bool = False) -> None:
        word, _, rest = line.record.partition(" ")
        monitor = self.monitor
        if word in (STATE, CHECKPOINT, CONDITION):
            try:
                if word != CHECKPOINT or is_first:
                    self._adopt(word, record_data(rest))
            except InputError as error:
                raise error.at(line.path, f"line {line.number}") from None
        elif word == DOUBT:
            monitor.doubt_weights(rest)
        elif word != ALARM:
            self._receive_alarm(line.record)
            try:
                taken = apply(monitor, line.record, self.now) or monitor.instruments.replay(
                    line.record, self.now
                )
            except InputError as error:
                self._skip(line, f"was refused: {error.problem.rstrip('.')}")
            else:
                if not taken:
                    self._skip(line, "is not a record")

    def _adopt(self, word: str, data: dict[str, Any]) -> None:
        monitor = self.monitor
        ship, given = monitor.condition.ship, monitor.condition.to_dict()
        try:
            if word == CONDITION:
                monitor.edit(Condition.from_dict(ship, data))
                return
            if data["ship"] != ship.name:
                raise InputError(
                    f'this is a log of "{data["ship"]}". Replay it with the tables of that ship.'
                )
            state.restore(monitor, data["monitor"], self.now)
            for sensor in monitor.instruments.sensors:
                sensor.setup.offset = float(data["offsets"].get(sensor.name, sensor.setup.offset))
            if data["tables"] != ship.fingerprint:
                self._notes["tables"] = "The log was written with other tables of this ship."
        except InputError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError):
            raise InputError(
                "a record of the weights cannot be read. Replay it with the version that wrote it."
            ) from None
        logged = monitor.condition.to_dict()
        if not self.report and any(given[key] != logged[key] for key in ("weights", "density")):
            self._notes["weights"] = (
                "The weights and the density are taken from the log. They differ from those given."
            )

    def _skip(self, line: Line, why: str) -> None:
        self.skipped += 1
        self._notes["skipped"] = (
            f"Lines skipped in the log: {self.skipped}. The latest, line {line.number}, {why}."
        )

    def _warnings(self) -> list[str]:
        return list(self._notes.values())

    def close(self) -> None:
        self._lines.close()
