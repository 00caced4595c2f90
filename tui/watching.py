"""`watch`: a live run that survives a restart and follows its file, and its one line a second."""

import json
import math
import queue
import sys
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from draftmark.files.conditions import read_condition
from draftmark.files.document import digest, fingerprint
from draftmark.live.feed import Feed
from draftmark.live.listening import Listening
from draftmark.text.figures import Units
from onboard.errors import InputError
from onboard.monitor.report import Progress, Report
from onboard.sensors.setup import Setup
from onboard.ship import Ship
from onboard.wording import heel_words, trim_words
from tui.deck.autosave import Desk, home
from tui.deck.state import STORE_EVERY

LONGEST_ENTRY = 200
NOTICE_MS = 60_000


class WatchedFile:
    """The condition's file. When it is rewritten there is no pass, until it has settled and been read again."""

    def __init__(self, path: Path, ship: Ship, density: float | None) -> None:
        self.path, self._ship, self._density = path, ship, density
        self._taken = self._seen = self._digest()
        self.condition = read_condition(path, ship, density)
        self.note = ""

    def _digest(self) -> str:
        """Empty for a pipe, and for a file that is gone or locked: these say nothing new."""
        try:
            return digest(self.path) if self.path.is_file() else ""
        except (InputError, OSError):
            return ""

    def follow(self, feed: Feed) -> None:
        """Once a second. A file that differs from a second ago may be half written."""
        before, self._seen = self._seen, self._digest() or self._seen
        changed = f"{self.path.name} was changed."
        if self._seen != before:
            self._taken = ""
            feed.doubt_weights(f"{changed} Wait until it is read again.")
        elif self._seen != self._taken:
            self._taken = self._seen
            try:
                condition = read_condition(self.path, self._ship, self._density)
            except InputError as error:
                feed.doubt_weights(f"{changed} It cannot be read: {error}")
                return
            if condition.density == self.condition.density:
                entered = condition.copy()
                entered.density = feed.monitor.condition.density  # the crew's DENSITY stands
                feed.edit(entered)
            else:
                feed.edit(condition)
            feed.doubt_weights("")
            self.condition, self.note = condition, f"{changed} Its new weights are used. Check the step."


class LiveWatch(Listening):
    """Keeps what the monitor knows on a desk of its own, and takes it up again for the same two files."""

    def __init__(
        self,
        tables: Path,
        file: WatchedFile,
        setup: Setup,
        log: Path | None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._file, self._desk = file, Desk(tables, file.path, home() / "watch")
        self._kept = -1, 0
        self._notice = ""
        try:
            stored = self._desk.read()
            changed = stored and stored["file"] != fingerprint(file.condition)
            super().__init__(
                file.condition, setup, log, state=stored["monitor"] if stored else None, clock=clock
            )
        except (InputError, ValueError, LookupError, TypeError):
            stored, self._notice = (
                None,
                f"What the last run found cannot be read. It is kept as {self._desk.set_aside()}.",
            )
            super().__init__(file.condition, setup, log, clock=clock)
        if stored:
            if changed:
                self.edit(file.condition)
                self.enter(f"STEP {min(file.condition.steps, default=1)}")
            self._notice = f"The last run's findings are restored. The step is {self.monitor.step}."

    def reports(self) -> Iterator[Report]:
        """For ever. The crew's entries are typed on standard input, one a line."""
        typed: queue.Queue[str] = queue.Queue(maxsize=20)
        threading.Thread(target=_read_entries, args=(typed,), name="entries", daemon=True).start()
        while True:
            self.wait()
            yield from self.poll()
            if not typed.empty():
                try:
                    self.enter(typed.get())
                except InputError as error:
                    print(f"Not entered: {error}", file=sys.stderr, flush=True)

    def poll(self) -> list[Report]:
        """A finding is on the disk before it is printed."""
        if self._is_due():
            self._file.follow(self)
        reports = super().poll()
        revision, when = self._kept
        if self.monitor.revision != revision or self.now - when >= 1000 * STORE_EVERY:
            self._store()
        return reports

    def _store(self) -> None:
        self._kept = self.monitor.revision, self.now
        self._desk.write(json.dumps({"file": fingerprint(self._file.condition), "monitor": self.state()}))

    def _warnings(self) -> list[str]:
        lost = (
            self._desk.problem
            and f"A restart will lose the findings. {self._desk.problem}. Free disk space there."
        )
        return super()._warnings() + [
            it for it in (self._notice * (self.now < NOTICE_MS), self._file.note, lost) if it
        ]

    def close(self) -> None:
        self._store()
        self._desk.close()
        super().close()


def _read_entries(typed: "queue.Queue[str]") -> None:
    """Unbuffered, since a thread that holds the buffer's lock would abort the interpreter as it exits."""
    try:
        with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as keys:
            while line := keys.readline(LONGEST_ENTRY):
                if text := line.decode(errors="replace").strip():
                    typed.put(text)
    except (OSError, ValueError, AttributeError):
        return  # a service has no standard input


def json_line(report: Report, feed: Feed) -> str:
    data = report.as_dict()
    data["ports"] = [
        {key: getattr(link, key) for key in ("name", "good", "bad_checksums", "noise", "timeouts")}
        for link in feed.monitor.instruments.links.values()
    ]
    try:
        return json.dumps(data, allow_nan=False)
    except ValueError:
        return json.dumps(_finite(data))


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


class WatchLines:
    """Each line holds the verdict and the figures. An alarm or a warning is worded when it first stands."""

    def __init__(self, units: Units) -> None:
        self._units = units
        self._printed: set[object] = set()

    def line(self, report: Report) -> str:
        units, measured, closest = self._units, report.measured, report.closest
        parts = [f"{report.time:6.0f} s  {report.headline:<14}"]
        if measured:
            aft, fore = units.figure(measured.draft_aft, "m"), units.amount(measured.draft_fore, "m")
            heel = "" if measured.heel is None else f", {heel_words(measured.heel)}"
            trim = "" if units.imperial else f", {trim_words(measured.trim)}"
            parts.append(f"aft {aft} fore {fore}{trim}{heel}")
            if measured.uncertainty is not None:
                weighed = f"{units.figure(measured.displacement, 't')} ± {units.amount(measured.uncertainty, 't', 1)}"
                parts.append(f"measured {weighed}, entered {units.amount(report.declared, 't')}")
        parts.append(
            f"GM {units.amount(report.gm, 'm', 2)} ({'worst case' if report.worst_case else report.gm_source})"
        )
        if progress := report.progress:
            left = "" if progress.seconds_left is None else f", {progress.seconds_left / 60:.0f} min"
            parts.append(f"step {progress.step}: {self._work_left(progress)}{left}")
        if closest.margin is not None:
            parts.append(f"{closest.name}: {units.margin_words(closest)}")
        return " | ".join(parts + self._news(report))

    def _work_left(self, progress: Progress) -> str:
        parts, said = progress.parts or [progress], []
        for part in parts:
            name = f"{part.name} " if parts[1:] else ""
            if part.to_go or not part.over:
                said.append(f"{name}{self._units.amount(abs(part.to_go), 't', 1)} to go")
            if part.over:
                said.append(f"{name}{self._units.amount(part.over, 't', 1)} over plan")
        return ", ".join(said)

    def _news(self, report: Report) -> list[str]:
        """A sentence whose figures alone have changed is not said again."""
        said: dict[object, str] = {it.number: f"ALARM: {it.text}" for it in report.alarms if it.active}
        for warning in report.warnings:
            if not any(warning in text for text in said.values()):
                said["".join(filter(str.isalpha, warning))] = warning
        news = [text for key, text in said.items() if key not in self._printed]
        self._printed = set(said)
        standing = [it.id + ("" if it.active else " (ended)") for it in report.alarms if not it.acknowledged]
        return ([f"alarms: {', '.join(dict.fromkeys(standing))}"] if standing else []) + news
