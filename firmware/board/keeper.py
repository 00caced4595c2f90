"""Gives the monitor the crew's saved condition, or else the deployed one, and saves each change.

A power cut may come at any moment. Two files are written in turn, so one is always whole, on FAT as on littlefs.
Each is a line with the format, a serial number and a CRC-32, then JSON. The text is never held whole: the heap
may have no gap so large.
"""

import io
import json
from binascii import crc32

from firmware.layout import PLAN, SAVED
from onboard import Condition
from onboard.monitor import Monitor, state

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard import Ship
    from onboard.sensors.setup import Setup


FORMAT = "draftmark-condition-1"
SAVE_INTERVAL_MS = 30000  # between savings that no entry caused, so that the flash lasts


class _Checksum(io.IOBase):
    """A stream that keeps nothing of what is written to it but the head line for it."""

    def __init__(self, serial: int) -> None:
        self._serial = self._crc = serial

    def write(self, data: bytes) -> int:
        self._crc = crc32(data, self._crc)
        return len(data)

    def head(self) -> bytes:
        return f"{FORMAT} {self._serial} {self._crc:08x}\n".encode()


def _serial_of(path: str) -> "int | None":
    """0 if there is no such file, and None if it is damaged."""
    try:
        file = open(path, "rb")
    except OSError:
        return 0
    with file:
        head = file.readline(64)
        words = head.split()
        if not (len(words) == 3 and words[1].isdigit() and len(words[1]) < 10):
            return None if head else 0  # littlefs leaves an empty file if its first writing is cut short
        checksum = _Checksum(int(words[1]))
        while checksum.write(file.read(256)):
            pass
    return int(words[1]) if head == checksum.head() else None


class Store:
    """`damaged` tells that a file could not be read, which may have been the newer."""

    def __init__(self) -> None:
        serials = [_serial_of(path) for path in SAVED]
        self.damaged = None in serials
        self._serial = max([it or 0 for it in serials])
        self._newest = serials.index(self._serial) if self._serial else 0

    def load(self) -> "Any":
        """What was last saved whole, or None."""
        if not self._serial:
            return None
        with open(SAVED[self._newest], "rb") as file:
            file.readline()
            return json.load(file)

    def save(self, data: object) -> None:
        """Raises OSError if the flash is full or worn out; what was saved before is then still there."""
        checksum = _Checksum(self._serial + 1)
        json.dump(data, checksum)
        with open(SAVED[1 - self._newest], "wb") as file:
            file.write(checksum.head())
            json.dump(data, file)
        self._serial, self._newest = self._serial + 1, 1 - self._newest


class Fault:
    """An alarm of the board's own, shaped like the monitor's."""

    number = 999
    active = True
    acknowledged = False

    def __init__(self, text: str) -> None:
        self.text = text


def _deployed_plan(ship: "Ship") -> Condition:
    try:
        with open(PLAN) as file:
            return Condition.from_dict(ship, json.load(file))
    except OSError:
        return Condition(ship)


class Keeper:
    """While the weights are `in_doubt` there is no all-clear, and what is in the flash is left as it is."""

    def __init__(self, ship: "Ship", setup: "Setup") -> None:
        self._store = Store()
        self.fault: Fault | None = None
        self.in_doubt = False
        self._saved_at = 0
        saved = self._store.load()
        if self._store.damaged:
            self._doubt("A saved condition is damaged, so the last change may be lost")
        self.monitor = (saved and self._restored(ship, setup, saved)) or Monitor(_deployed_plan(ship), setup)
        self._revision = self.monitor.revision

    def _restored(self, ship: "Ship", setup: "Setup", saved: "dict[str, Any]") -> "Monitor | None":
        if saved["ship"] != ship.name:
            self._doubt("The saved condition is for another ship, and was not loaded")
            return None
        monitor = Monitor(Condition(ship), setup)
        try:
            state.restore(monitor, saved["state"], 0)
        except ValueError as error:
            self._doubt("The saved condition was not loaded: " + str(error).rstrip("."))
            return None
        return monitor

    def restart(self) -> None:
        monitor = self.monitor
        monitor.edit(_deployed_plan(monitor.condition.ship))
        monitor.go_to((monitor.condition.steps or [1])[0])

    def _doubt(self, reason: str) -> None:
        self.in_doubt = True
        self.fault = Fault(reason + ". Check the weights with `list`, then type `confirm`.")

    def confirm(self, now: int) -> None:
        """Writes both files, so that a damaged one is gone."""
        self.in_doubt = False
        self.save(now)
        self.save(now)

    def is_due(self, now: int) -> bool:
        """Whether the monitor has found something worth saving, and it is time to."""
        return (
            self._revision != self.monitor.revision
            and not self.in_doubt
            and now >= self._saved_at + SAVE_INTERVAL_MS
        )

    def save(self, now: int) -> bool:
        """Whether the flash now holds every entry."""
        if self.in_doubt:
            return False
        self._saved_at = now
        try:
            self._store.save(
                {"ship": self.monitor.condition.ship.name, "state": state.save(self.monitor, now)}
            )
        except (OSError, MemoryError):
            self.fault = self.fault or Fault(
                "The condition cannot be saved. A restart will lose the changes. Note them."
            )
            self._revision = -1
            return False
        self._revision, self.fault = self.monitor.revision, None
        return True
