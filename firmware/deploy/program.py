"""The board's program as files: the core and the firmware, linked, and compiled to MicroPython's bytecode."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path

import mpy_cross

from firmware.deploy.linking.linker import Linker
from firmware.deploy.linking.modules import ROOT, Modules
from firmware.deploy.linking.packing import pack
from firmware.deploy.linking.plain import plain, written
from firmware.deploy.linking.rehearsal import Rehearsal, rehearse
from firmware.deploy.target import START_UP
from firmware.loader.pack import MOUNT, NAME

AS_SOURCE = ("onboard.tables.native", "onboard.tables.rp2040")  # each board compiles these for its processor
_APART = (
    *AS_SOURCE,
    "onboard.tables.sums",
    "onboard.selftest",
)  # not wanted on every board, or not for long
_FIRST = f"from onboard.pack import mount\n_pack = mount(__path__)\n__path__ = '{MOUNT}/onboard'\n"
_LAST = "__import__('onboard')._pack.loaded(__name__, __file__)\n"


def _text(path: str) -> str:
    return (ROOT / path).read_text(encoding="utf-8")


@cache
def compile_module(name: str, source: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        text, output = Path(folder, "module.py"), Path(folder, "module.mpy")
        text.write_text(source, encoding="utf-8")
        arguments = ["-O3", "-s", name.rpartition(".")[2], "-o", str(output), str(text)]
        compiler = mpy_cross.run(*arguments, stderr=subprocess.PIPE, text=True)
        complaint = compiler.communicate()[1]
        if compiler.returncode:
            raise SyntaxError(f"mpy-cross refuses {name}: {complaint}")
        return output.read_bytes()


def _compile_loader(name: str) -> bytes:
    return compile_module(name, written(plain(_text(f"firmware/loader/{name}.py"))))


def _units(modules: Modules, needed: Rehearsal) -> dict[str, list[str]]:
    """`import onboard` loads the core alone, and the start-up code can say why the rest will not load."""
    wanted = {
        "_start": ["firmware.board.start"],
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
    modules = Modules()
    units = _units(modules, rehearse(tables, sensors, ROOT))
    sources = Linker(modules, units).sources()
    first = compile_module("onboard", _FIRST + sources.pop("onboard") + "_pack.core_loaded()\n")
    packed = {
        "in_place.py": _text("firmware/loader/in_place.py").encode(),
        **{f"{name}.mpy": _compile_loader(name) for name in ("blocks", "mapped", "names", "stack")},
    }
    for name, source in sorted(sources.items()):
        path = modules[name].path if name in modules else Path(name)
        if name in AS_SOURCE:
            packed[path.as_posix()] = modules[name].text.encode()
        else:
            has_code = "def " in source
            packed[path.with_suffix(".mpy").as_posix()] = compile_module(name, source + _LAST * has_code)
    return {
        START_UP: _text(f"firmware/{START_UP}").encode(),
        "onboard/__init__.mpy": first,
        "onboard/pack.mpy": _compile_loader("pack"),
        f"onboard/{NAME}": pack(packed, [f"{unit}.mpy" for unit in units]),
    }
