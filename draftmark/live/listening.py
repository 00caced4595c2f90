"""The monitor on live ports."""

import time
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from draftmark.files.logs import Log, alarm_record, state_record
from draftmark.live.feed import Feed
from draftmark.live.ports import Ports
from draftmark.live.signalk import SignalK
from onboard.condition import Condition
from onboard.monitor import state as saved
from onboard.monitor.alarms import Alarm
from onboard.monitor.report import Report
from onboard.sensors.setup import Setup


class Listening(Feed):
    """Logs into `log_folder`, if given. `state` is what `state()` gave before a restart; `clock` gives seconds."""

    def __init__(
        self,
        condition: Condition,
        setup: Setup,
        log_folder: Path | None = None,
        *,
        state: dict[str, Any] | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        super().__init__(condition, setup)
        if state is not None:
            saved.restore(self.monitor, state, 0)
            stopped = state.get("saved")
            for sensor in self.monitor.instruments.sensors if isinstance(stopped, float) else ():
                sensor.manual_time -= round(1000 * max(time.time() - (stopped or 0), 0))
        self.log = Log(log_folder, self._head) if log_folder else None
        self._clock = clock
        self._began = clock()
        self._active: dict[int, Alarm] = {}
        self._signalk = SignalK(setup.signalk["url"], condition.ship.lpp) if setup.signalk else None
        self._lines = Ports(setup)
        self.ports = self._lines.ports
        if any(port.polled for port in setup.ports):
            self.interval = 0.025

    def _head(self, word: str, now: int) -> str:
        return state_record(word, self.monitor, now, datetime.now(UTC).isoformat(timespec="seconds"))

    def poll(self) -> list[Report]:
        reports = []
        for report in self._advance(int(1000 * (self._clock() - self._began))):
            reports.append(report)
            before, active = self._active, {it.number: it for it in report.alarms if it.active}
            self._write_log([alarm_record("RAISED", it) for it in active.values() if it.number not in before])
            self._write_log([alarm_record("OVER", it) for it in before.values() if it.number not in active])
            self._active = active
        if reports and self._signalk:
            self._signalk.send(reports[-1].measured)
        records = self._lines.exchange(self.monitor.instruments, self.now)
        for record in records:
            self._receive_alarm(record)
        if self.log:
            self.log.write(self.now, records)
            self.log.rotate(self.now)
        return reports

    def _is_due(self) -> bool:
        """Whether `poll` would now give a report."""
        return int(1000 * (self._clock() - self._began)) > self._due

    def wait(self) -> None:
        """Sleeps until there may be something for `poll`."""
        self._lines.wait(self._began + self._due / 1000 + 0.002 - self._clock())

    def _write_log(self, records: list[str]) -> None:
        if self.log:
            self.log.write(self.now, records, sync=True)

    def _warnings(self) -> list[str]:
        found = [f"Port {port.name}: {port.problem}" for port in self.ports.values() if port.problem]
        found += [
            f"Port {port.name} lost {port.dropped} bytes. They came too fast, or were read too late."
            for port in self.ports.values()
            if port.dropped
        ]
        return found + [it.problem for it in (self.log, self._signalk) if it and it.problem]

    def close(self) -> None:
        self._lines.close()
        if self.log:
            self.log.close()
