"""Two small sets of files, and what a board may hold when the change from one to the other is cut short."""

import contextlib
import random
from pathlib import Path

from firmware import main
from firmware.bytecode import compile_module
from firmware.deploy.install import manifest

SAVED = {"condition.a": b"what the crew typed"}


def _set(name: str, seed: int) -> dict[str, bytes]:
    rubbish = random.Random(seed).randbytes
    return {
        "main.py": Path(main.__file__).read_bytes() + f"# {name}\n".encode(),
        "firmware/board/start.mpy": _start(name),
        "onboard/__init__.mpy": compile_module("onboard", ""),
        "onboard/same.mpy": b"in both sets",
        "onboard/rules/changed.mpy": rubbish(700),
        f"onboard/only_{name}.mpy": rubbish(300),
        "sensors.json": rubbish(100),
        "ship.tables": rubbish(7000),
    }


def _start(name: str) -> bytes:
    return compile_module(
        "start",
        "import machine, time\n"
        "def run():\n"
        "    watchdog = machine.WDT(timeout=8000)\n"
        "    while True:\n"
        f"        print('RUNNING {name}'); watchdog.feed(); time.sleep(1)\n",
    )


OLD, NEW = _set("old", 1), _set("new", 2)


def installed(files: dict[str, bytes]) -> dict[str, bytes]:
    return {**files, "manifest.txt": manifest(files), **SAVED}


def which_set(found: dict[str, bytes]) -> str:
    """`old` or `new` if the files are exactly that set, whatever is staged beside them, and else `mixture`."""
    found = {path: data for path, data in found.items() if not path.endswith(".part")}
    return "old" if found == installed(OLD) else "new" if found == installed(NEW) else "mixture"


def write_folder(folder: Path, files: dict[str, bytes]) -> Path:
    for path, data in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(data)
    return folder


def read_folder(folder: Path) -> dict[str, bytes]:
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def start_up_fault(folder: Path) -> str | None:
    with contextlib.chdir(folder):
        return main.fault()
