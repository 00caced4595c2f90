"""The board's loop: sensor bytes and keys in; the relay, the buzzer, the page and NMEA out."""

from time import sleep_ms, ticks_diff, ticks_ms

from machine import WDT

from firmware.board.console import Console
from firmware.board.heap import keep_top_clear
from firmware.board.keeper import Fault, Keeper
from firmware.board.ports import Port, Talker
from onboard.margin import PASS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from firmware.board.panel import Panel
    from firmware.board.terminal import Terminal
    from onboard import Ship
    from onboard.monitor.report import Report
    from onboard.sensors.setup import Setup


UPDATE_MS = 1000
LISTEN_MS = 200  # at least this long between two updates, for polled ports and the keys
REST_MS = 10
WATCHDOG_MS = 8000  # near the longest that an RP2040 allows


class Clock:
    """Time since start-up. `ticks_ms` wraps every 12.4 days; `now` does not, if it is called at least every six."""

    def __init__(self) -> None:
        self._ticks = ticks_ms()
        self._ms = 0

    def now(self) -> int:
        ticks = ticks_ms()
        self._ms += ticks_diff(ticks, self._ticks)
        self._ticks = ticks
        return self._ms


class Station:
    def __init__(self, ship: "Ship", setup: "Setup", panel: "Panel", terminal: "Terminal") -> None:
        self.clock = Clock()
        self.keeper = Keeper(ship, setup)
        self.monitor = monitor = self.keeper.monitor
        monitor.pause = self._listen
        monitor.trials_per_update = 1
        for link in monitor.instruments.links.values():
            link.lists_names = False
        self.all_clear = False
        self.in_view: list[Any] = []  # the alarms on the page
        self._silenced: object = None
        self._due = 0
        self._panel = panel
        self._console = Console(terminal, self)
        self._talker = None
        self.ports = []
        for keys in setup.ports:
            sends = keys.name == setup.board["nmea_out"]
            self.ports.append(Port(keys, sends))
            if sends:
                self._talker = Talker(self.ports[-1])

    def run(self) -> None:
        """Only a finished update feeds the watchdog. An exception leaves it to restart the board."""
        self._watchdog = WDT(timeout=WATCHDOG_MS)
        while True:
            self._listen()
            if self._panel.was_pressed():
                self.acknowledge()
            self._console.serve()
            if self.clock.now() < self._due:
                sleep_ms(REST_MS)
                continue
            if self.keeper.is_due(self.clock.now()):
                self._save()
            self._update()
            self._console.show()

    def _listen(self) -> None:
        for port in self.ports:
            port.serve(self.monitor.instruments, self.clock.now())

    def _save(self) -> bool:
        """No interrupt runs while the flash is erased, so a UART may miss bytes then."""
        self._listen()
        saved = self.keeper.save(self.clock.now())
        for port in self.ports:
            port.discard(self.monitor.instruments)
        return saved

    def take_entry(self) -> bool:
        """Saves what the crew changed, and checks it before they are answered. False if it is not saved."""
        saved = self._save()
        self._update()
        return saved

    def _update(self) -> None:
        keep_top_clear()
        now = self.clock.now()
        report = self.monitor.update(now)
        alarms = self.alarms()
        self.all_clear = report.status == PASS and not any(alarm.active for alarm in alarms)
        self._panel.relay.value(self.all_clear)
        ringing = not all(alarm.acknowledged for alarm in alarms)
        self._panel.buzzer.value(ringing and self._silenced != self._latest_alarm())
        self._watchdog.feed()
        self._listen()
        if self._talker:
            self._talker.tell(report, alarms, self.all_clear)
        self._due = max(now + UPDATE_MS, self.clock.now() + LISTEN_MS)

    def alarms(self) -> "list[Any]":
        """The board's own, and the monitor's."""
        report: Report | None = self.monitor.report
        fault = self.keeper.fault
        return ([fault] if fault else []) + (list(report.alarms) if report else [])

    def _latest_alarm(self) -> object:
        """Changes whenever an alarm is raised."""
        return self.keeper.fault, self.monitor.alarms, self.monitor.alarms.number

    def acknowledge(self) -> None:
        """Silences the buzzer, and acknowledges the alarms in view. The others then move up the page."""
        for alarm in self.in_view:
            if isinstance(alarm, Fault):
                alarm.acknowledged = True
            else:
                self.monitor.acknowledge((alarm.id, alarm.subject))
        self._silenced = self._latest_alarm()
        self._panel.buzzer.off()
