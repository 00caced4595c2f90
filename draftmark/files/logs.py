"""The log: its records, written in numbered parts, and read back whatever wrote it."""

import codecs
import contextlib
import io
import json
import os
import re
import zlib
from collections.abc import Callable, Generator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, BinaryIO

import platformdirs

from onboard.errors import InputError
from onboard.monitor import Monitor, state
from onboard.monitor.alarms import Alarm
from onboard.ship import Ship
from onboard.version import VERSION

# Records: the monitor's state and the crew's edits, each as JSON behind a CRC-32.

STATE = "STATE"  # where a log starts, or goes on after records were lost
CHECKPOINT = "CHECKPOINT"  # the same, at the head of a later part; it counts only if the replay starts there
CONDITION = "CONDITION"
ALARM = "ALARM"
DOUBT = "DOUBT"  # why the entered weights may be out of date; alone, that they no longer are


def data_record(word: str, data: dict[str, Any]) -> str:
    text = json.dumps(data, separators=(",", ":"))
    return f"{word} {zlib.crc32(text.encode()):08X} {text}"


def record_data(rest: str) -> dict[str, Any]:
    """The data of a record, less its first word."""
    check, _, text = rest.partition(" ")
    try:
        data = json.loads(text) if check == f"{zlib.crc32(text.encode()):08X}" else None
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise InputError(
            "a record of the weights is damaged, so the rest of the log cannot be checked. Use another copy."
        )
    return data


def state_record(word: str, monitor: Monitor, now: int, clock: str) -> str:
    """All that a replay needs to start here. It holds the offsets, since a calibration rewrites the sensor file."""
    ship = monitor.condition.ship
    offsets = {sensor.name: sensor.setup.offset for sensor in monitor.instruments.sensors}
    about = {"version": VERSION, "clock": clock, "ship": ship.name, "tables": ship.fingerprint}
    return data_record(word, {**about, "offsets": offsets, "monitor": state.save(monitor, now)})


def alarm_record(event: str, alarm: Alarm) -> str:
    """For people to read; a replay calculates its own alarms."""
    return f"{ALARM} {event} {alarm.id} {' '.join(alarm.text.split())}"


# Writing: numbered parts, with a limit on the disk space of them all.

PART_BYTES = 8 * 2**20
FOLDER_BYTES = 512 * 2**20
SYNC_MS = 5000
RETRY_MS = 10000
_PART_NAME = re.compile(r"(\d{8}T\d{6}Z-[0-9a-f]{4})\.(\d{4,})\.log")


def default_folder(ship: Ship) -> Path:
    name = re.sub(r"\W+", "-", ship.name).strip("-")[:40]
    return platformdirs.user_log_path("draftmark", appauthor=False) / f"ship-{name}"


class Log:
    """Never raises. While nothing can be written, `problem` says why, and it tries again now and then.

    `head(word, now)` gives the record with which each part starts. Only files named as parts are ever deleted.
    """

    def __init__(
        self,
        folder: Path,
        head: Callable[[str, int], str],
        part_bytes: int = PART_BYTES,
        folder_bytes: int = FOLDER_BYTES,
    ) -> None:
        self.folder = folder
        self.path: Path | None = None
        self.problem: str | None = None
        self._head = head
        self._part_bytes = part_bytes
        self._folder_bytes = folder_bytes
        self._stem = f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{os.urandom(2).hex()}"
        self._file: BinaryIO | None = None
        self._number = self._size = self._synced = self._retry_at = 0
        self.rotate(0)

    def write(self, now: int, records: list[str], sync: bool = False) -> None:
        if not (self._file and records):
            return
        data = "".join(f"{now / 1000:.3f} {record}\n" for record in records).encode()
        try:
            self._size += len(data)
            while data:
                data = data[self._file.write(data) :]
            if sync or now - self._synced >= SYNC_MS:
                os.fsync(self._file.fileno())
                self._synced = now
        except OSError as error:
            self._fail(error, now)

    def rotate(self, now: int) -> None:
        """Starts a part if one is due. Call it when every record so far has had its effect."""
        if self._size < self._part_bytes if self._file else now < self._retry_at:
            return
        word = CHECKPOINT if self._file else STATE
        self.close()
        self._number += 1
        path = self.folder / f"{self._stem}.{self._number:04d}.log"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            self._make_room()
            self._file, self._size, self.problem = path.open("xb", buffering=0), 0, None
        except OSError as error:
            self._fail(error, now)
        self.write(now, [self._head(word, now)], sync=True)
        if self._file:
            self.path = path
        else:
            self._number -= 1
            with contextlib.suppress(OSError):
                path.unlink()

    def _make_room(self) -> None:
        parts = []
        for path in self.folder.iterdir():
            with contextlib.suppress(OSError):
                if _PART_NAME.fullmatch(path.name):
                    parts.append((path.name.startswith(self._stem), path.name, path.stat().st_size))
        used = sum(size for _, _, size in parts)
        for _, name, size in sorted(parts):
            if used + self._part_bytes <= self._folder_bytes:
                break
            with contextlib.suppress(OSError):  # on Windows, another program may hold it open
                (self.folder / name).unlink()
                used -= size

    def _fail(self, error: OSError, now: int) -> None:
        self.close()
        self._retry_at = now + RETRY_MS
        reason = error.strerror or error
        self.problem = f"The log is not being written in {self.folder} ({reason}). Free disk space there."

    def close(self) -> None:
        file, self._file = self._file, None
        if file:
            with contextlib.suppress(OSError), file:
                os.fsync(file.fileno())


# Reading: a line at a time, whatever wrote the log and however it ended.

LONGEST_LINE = 2**24  # characters; the record of an edit holds a whole condition
_LINE = re.compile(r"(\d{1,12}(?:[.,]\d{0,20})?(?:[eE]-\d\d?)?)[ \t]+(\S.*)", re.ASCII)
_CHECKSUM = re.compile(r"\*[0-9A-Fa-f]{2}\Z")
_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


@dataclass(frozen=True, slots=True)
class Line:
    """`time` is in milliseconds, or None where the line is no record."""

    path: Path
    number: int
    time: int | None
    record: str


def _parts_from(path: Path) -> list[Path]:
    """A log and the later parts of its run. For a folder, all that is left of the latest run."""
    named = _PART_NAME.fullmatch(path.name)
    if not (named or path.is_dir()):
        return [path]
    folder = path if path.is_dir() else path.parent
    found = sorted(
        (it[1], int(it[2]), it[0]) for file in folder.iterdir() if (it := _PART_NAME.fullmatch(file.name))
    )
    if named:
        return [path] + [
            folder / name for run, number, name in found if run == named[1] and number > int(named[2])
        ]
    if not found:
        raise InputError("is a folder with no Draftmark log in it. Name the log file.", path)
    return [folder / name for run, _, name in found if run == found[-1][0]]


def read_lines(path: Path) -> Generator[Line, None, None]:
    """A last line without its end may be cut short, so it counts only if it has a checksum."""
    for part in _parts_from(path):
        try:
            file = part.open("rb")
        except FileNotFoundError:
            raise InputError("there is no such file. Check the name and the folder.", part) from None
        encoding = "utf-16" if file.peek(2).startswith(_MARKS) else "utf-8-sig"
        with io.TextIOWrapper(file, encoding, errors="replace") as text:
            for number, line in enumerate(iter(lambda: text.readline(LONGEST_LINE), ""), 1):
                if len(line) == LONGEST_LINE:
                    problem = (
                        f"is longer than the limit of {LONGEST_LINE} characters. Check that it is a log."
                    )
                    raise InputError(problem, part, f"line {number}")
                whole, line = line.endswith("\n"), line.strip("\0\x1a \t\n")
                if not line or line.startswith("#") or not (whole or _CHECKSUM.search(line)):
                    continue
                if found := _LINE.fullmatch(line):
                    yield Line(part, number, round(1000 * float(found[1].replace(",", "."))), found[2])
                else:
                    yield Line(part, number, None, line)
