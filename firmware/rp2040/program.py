"""The board's program as files: the core and the firmware, linked, and compiled to MicroPython's bytecode."""

from functools import cache
from pathlib import Path

from firmware.bytecode import FAST_SUMS, PLAIN_SUMS, compile_module, plain, without_remarks, written
from firmware.rp2040.linker import Linker
from firmware.rp2040.loader.pack import MOUNT, NAME
from firmware.rp2040.modules import ROOT, Modules
from firmware.rp2040.packing import pack
from firmware.rp2040.rehearsal import Rehearsal, rehearse
from onboard.sensors.setup import PROTOCOLS

AS_SOURCE = (FAST_SUMS, "firmware.rp2040.thumb")  # each board compiles these for its processor
# Not wanted on every board, or not for long.
_APART = (*AS_SOURCE, PLAIN_SUMS, "onboard.selftest")
# A name's hash is one byte, so a unit with more than 256 globals finds them slowly. The core is therefore two.
_SHIP = ("onboard.ship", "onboard.tables", "onboard.floating", "onboard.booklet", "onboard.condition")
# Left out to spare the flash: numbers that the linker has put in place, and a booklet's code for a ship with a hull.
_WRITTEN_OUT = ("onboard.monitor.thresholds",)
_BOOKLET = "onboard.booklet"
_FIRST = f"from onboard.pack import mount\n_pack = mount(__path__)\n__path__ = '{MOUNT}/onboard'\n"
_LAST = "__import__('onboard')._pack.loaded(__name__, __file__)\n"


def _text(path: str) -> str:
    return (ROOT / path).read_text(encoding="utf-8")


def _compile_loader(name: str) -> bytes:
    return compile_module(name, written(plain(_text(f"firmware/rp2040/loader/{name}.py"))))


def _units(modules: Modules, needed: Rehearsal) -> dict[str, list[str]]:
    """`import onboard` loads the core alone, and the start-up code can say why the rest will not load."""
    wanted = {
        "_start": ["firmware.board.start"],
        "_ship": [name for name in needed.to_assess if name.startswith(_SHIP)],
        "_core": needed.to_assess,
        "_live": needed.to_watch,
        "_board": ["firmware.board.station"],
    }
    units: dict[str, list[str]] = {}
    placed = set(_APART)
    for unit, names in wanted.items():
        units[unit] = [name for name in modules.needed_by(names) if name not in placed]
        placed.update(units[unit])
    return units


@cache
def program(tables: bytes, sensors: bytes) -> dict[str, bytes]:
    """Each file's contents by its path on the board, given the board's table file and sensor set-up."""
    needed = rehearse(tables, sensors, ROOT)
    protocols = {"onboard.sensors." + name.replace("-", "_") for name in PROTOCOLS}
    modules = Modules(unused=protocols - set(needed.to_watch))  # a board's ports change only by a deployment
    units = _units(modules, needed)
    spared = _WRITTEN_OUT + (() if _BOOKLET in needed.to_assess else (_BOOKLET,))
    sources = {
        name: text for name, text in Linker(modules, units).sources().items() if not name.startswith(spared)
    }
    first = compile_module("onboard", _FIRST + sources.pop("onboard") + "_pack.core_loaded()\n")
    packed = {
        "in_place.py": without_remarks(_text("firmware/rp2040/loader/in_place.py")).encode(),
        **{f"{name}.mpy": _compile_loader(name) for name in ("blocks", "mapped", "names", "stack")},
    }
    for name, source in sorted(sources.items()):
        path = modules[name].path if name in modules else Path(name)
        if name in AS_SOURCE:
            packed[path.as_posix()] = without_remarks(modules[name].text).encode()
        else:
            has_code = "def " in source
            packed[path.with_suffix(".mpy").as_posix()] = compile_module(name, source + _LAST * has_code)
    return {
        "onboard/__init__.mpy": first,
        "onboard/pack.mpy": _compile_loader("pack"),
        f"onboard/{NAME}": pack(packed, [f"{unit}.mpy" for unit in units]),
    }
