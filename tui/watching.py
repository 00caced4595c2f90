"""`watch`'s output: one line a second, as JSON or for people."""

import json
import math
import queue
import sys
import threading
from collections.abc import Iterator
from typing import Any

from draftmark.live.feed import Feed
from draftmark.live.listening import Listening
from draftmark.text.figures import Units
from onboard.errors import InputError
from onboard.monitor.report import Report
from onboard.wording import heel_words, trim_words

LONGEST_ENTRY = 200


def live_reports(listening: Listening) -> Iterator[Report]:
    """For ever. The crew's entries are typed on standard input, one a line."""
    typed: queue.Queue[str] = queue.Queue(maxsize=20)
    threading.Thread(target=_read_entries, args=(typed,), name="entries", daemon=True).start()
    while True:
        listening.wait()
        yield from listening.poll()
        if not typed.empty():
            try:
                listening.enter(typed.get())
            except InputError as error:
                print(f"Not entered: {error}", file=sys.stderr, flush=True)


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
            parts.append(f"step {progress.step}: {units.amount(abs(progress.to_go), 't', 1)} to go{left}")
        if closest.margin is not None:
            parts.append(f"{closest.name}: {units.margin_words(closest)}")
        return " | ".join(parts + self._news(report))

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
