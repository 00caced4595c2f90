"""Finds which modules a ship and its sensors need, by running the core on them in a process of its own."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from firmware.layout import SENSORS, TABLES
from onboard import Condition, InputError, Ship, assess, selftest


class Rehearsal(NamedTuple):
    """The modules that an assessment loads, and those that the monitor does. Any other can still be loaded later."""

    to_assess: list[str]
    to_watch: list[str]
    fault: str


def _loaded() -> list[str]:
    return [name for name in sys.modules if name.startswith("onboard")]


def _rehearse(folder: Path) -> Rehearsal:
    ship = Ship.open(folder / TABLES)
    assess(Condition(ship))
    fault, to_assess = selftest.first_fault(ship), _loaded()

    from onboard.monitor import Monitor
    from onboard.sensors.setup import Setup

    Monitor(Condition(ship), Setup(json.loads((folder / SENSORS).read_bytes()))).update(0)
    return Rehearsal(to_assess, _loaded(), fault)


def rehearse(tables: bytes, sensors: bytes, root: Path) -> Rehearsal:
    """Raises `InputError` for tables with which the board would refuse to run."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, TABLES).write_bytes(tables)
        Path(folder, SENSORS).write_bytes(sensors)
        command = [sys.executable, "-m", __name__, folder]
        done = subprocess.run(command, cwd=root, capture_output=True, text=True, errors="replace")
    crash = done.stderr.strip().rpartition("\n")[2] + "."
    found = Rehearsal([], [], crash) if done.returncode else Rehearsal(*json.loads(done.stdout))
    if found.fault:
        raise InputError(f"the board's self-test would fail. {found.fault} Run `draftmark build` again.")
    return found


if __name__ == "__main__":
    print(json.dumps(_rehearse(Path(sys.argv[1]))))
