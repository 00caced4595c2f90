"""What live ports and a replay have in common: a monitor, its clock, and alarms relayed from other instruments."""

import os
import time
from collections.abc import Iterator, Mapping
from typing import Any, Self

from draftmark.files.logs import CONDITION, DOUBT, data_record
from draftmark.live.calibration import Correction, adopt, calibrate
from draftmark.live.ports import Port
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.monitor import Monitor, state
from onboard.monitor.entries import apply
from onboard.monitor.live_margins import COMPARISON
from onboard.monitor.report import Report
from onboard.sensors.nmea import checksum
from onboard.sensors.setup import Setup

# Alarms that another instrument announces in ALR, as a Draftmark board does.

KEPT_MS = 30_000  # an alarm that is not repeated for this long is dropped
MOST_ALARMS = 16
# How the text of a board's alarm 000 begins. This is the wire format, and boards in service send it.
BOARDS_VERDICT = ("NO ALL-CLEAR", "NOT RUNNING")


class RelayedAlarms:
    """They are shown as warnings. A board's own verdict also forbids an all-clear here: it sends its drafts on
    even while its gauges disagree or are entered by hand, and nothing in them says so."""

    def __init__(self) -> None:
        self._active: dict[str, tuple[str, int]] = {}

    def receive(self, record: str, now: int) -> None:
        body, _, check = record[record.find("$") + 1 :].partition("*")
        fields = body.split(",")
        if fields[0][2:] != "ALR" or len(fields) < 6 or check.upper() != f"{checksum(body.encode()):02X}":
            return
        key = fields[0] + fields[2]
        if fields[3] != "A":
            self._active.pop(key, None)
        elif key in self._active or len(self._active) < MOST_ALARMS + (key == "IIALR000"):
            self._active[key] = fields[5].strip(), now

    def add_to(self, report: Report, now: int) -> None:
        self._active = {key: it for key, it in self._active.items() if now - it[1] < KEPT_MS}
        texts = [text for text, _ in self._active.values() if text.isprintable()]
        report.warnings += [f"Alarm received by NMEA: {text}" for text in texts]
        if any(text.startswith(BOARDS_VERDICT) for text in texts):
            doubts = [it.note for it in report.margins if it.id == COMPARISON.id]
            report.margins = [it for it in report.margins if it.id != COMPARISON.id]
            report.margins.append(COMPARISON.unknown(" ".join([*doubts, "The board gives no all-clear."])))


# The monitor's clock, and the crew's entries.

LONGEST_SILENCE_MS = 3_600_000  # a longer gap in the clock is reported for its first minute only


class Feed:
    """Call `poll` every `interval` seconds, from one thread. It never waits.

    The monitor is updated at each whole second of the feed's clock, after the records stamped with that very
    millisecond. So a replay makes the same updates from the same records.
    """

    is_replay = False
    finished = False
    interval = 0.1

    def __init__(self, condition: Condition, setup: Setup) -> None:
        self.monitor = Monitor(condition, setup)
        self.report: Report | None = None
        self.ports: dict[str, Port] = {}
        self.now = 0
        self._due = 1000
        self._relayed = RelayedAlarms()

    def poll(self) -> list[Report]:
        """The reports of the seconds that have passed since the last call."""
        raise NotImplementedError

    def _advance(self, now: int) -> Iterator[Report]:
        """Makes every update that is due before `now`."""
        leap = self._due + 60_000 if now - self._due > LONGEST_SILENCE_MS else None
        while self._due < now:
            self.now = self._due
            self._due += 1000
            if self._due == leap:
                self._due = -(-now // 1000) * 1000
            report = self.report = self.monitor.update(self.now)
            report.warnings += self._warnings()
            self._relayed.add_to(report, self.now)
            yield report
        self.now = max(now, self.now)

    def _receive_alarm(self, record: str) -> None:
        if "ALR," in record:
            self._relayed.receive(record, self.now)

    def _warnings(self) -> list[str]:
        return []

    def _write_log(self, records: list[str]) -> None:
        """Puts the crew's entries into the log, if there is one."""

    def enter(self, entry: str) -> None:
        """An entry as the log words it, such as "STEP 2" or "MODE UNDER WAY". Raises `InputError`."""
        if not (entry.isprintable() and apply(self.monitor, entry, self.now)):
            raise InputError(
                f"{entry!r} is not a known entry. Use STEP, DENSITY, MODE, MOMENT, SENSOR, DEPART or ACK."
            )
        self._write_log([entry.strip()])

    def acknowledge(self) -> None:
        self.enter("ACK")

    def edit(self, condition: Condition) -> None:
        self.monitor.edit(condition)
        self._write_log([data_record(CONDITION, condition.to_dict())])

    def doubt_weights(self, reason: str) -> None:
        """Forbids a pass and voids the departure check, until it is called with no reason."""
        if reason != self.monitor.weights_doubt:
            self.monitor.doubt_weights(reason)
            self._write_log([f"{DOUBT} {' '.join(reason.split())}".strip()])

    def state(self) -> dict[str, Any]:
        """What `Listening` takes to go on after a restart."""
        return {**state.save(self.monitor, self.now), "saved": time.time()}

    def calibrate(self, marks: Mapping[str, float], sensor_file: str | os.PathLike[str]) -> list[Correction]:
        """Sets the sensors by the draft marks as read by eye, and writes their offsets into the file."""
        monitor, report = self.monitor, self.report
        if self.is_replay:
            raise InputError("a replay cannot be calibrated. Calibrate with live sensors.")
        if not report or report.suspended or (monitor.plane.shape and not monitor.plane.settled):
            raise InputError(
                "the readings are not steady yet. Keep the ship stopped in still water, wait, and try again."
            )
        corrections = calibrate(monitor.condition.ship, monitor.means(), marks, report.density)
        for record in adopt(corrections, sensor_file, monitor.instruments):
            self.enter(record)
        return corrections

    def close(self) -> None:
        pass

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
