"""Small programs give the same result linked as they do as ordinary modules."""

import subprocess
import sys

import pytest

from firmware.bytecode import plain, written
from firmware.rp2040 import modules
from firmware.rp2040.linker import Linker
from tests.firmware.deploy.sets import write_folder

PROGRAM = {
    "onboard/__init__.py": "from onboard.one import judge\n",
    "onboard/one.py": """
LIMIT = 3
_NAMES = ["one"]
calls = 0
def judge(LIMIT=LIMIT):
    global calls
    calls += 1
    return [LIMIT, calls, _NAMES]
def len(thing):
    return "not the built-in"
class Margin:
    _NAMES = _NAMES + ["class"]
    def names(self):
        return [_NAMES for _NAMES in _NAMES], self._NAMES, _NAMES
""",
    "onboard/two.py": """
import math
from onboard import judge as first, one
_NAMES = ["two"]
def judge(first_=0):
    from onboard.one import LIMIT, Margin
    from onboard.three import late
    hidden = lambda first: first
    return first(), hidden(1), one.len(0), len(_NAMES), -LIMIT**2, Margin().names(), late(), math.floor(2.5)
""",
    "onboard/three.py": "from onboard.one import LIMIT, judge\ndef late():\n    return judge(LIMIT + 1)\n",
    "firmware/__init__.py": "",
    "firmware/board/__init__.py": "",
    "firmware/board/start.py": "from onboard.two import judge\nprint(judge(), judge())\n",
}


def output(folder):
    command = [
        sys.executable,
        "-I",
        "-S",
        "-c",
        "import sys; sys.path.insert(0, ''); import firmware.board.start",
    ]
    return subprocess.check_output(command, cwd=folder, text=True)


@pytest.mark.parametrize(
    "units",
    [
        {},
        {"_a": ["onboard.one", "onboard.two"]},
        {"_a": ["onboard.one"], "_b": ["onboard.three", "onboard.two"]},
    ],
)
def test_names_that_clash_or_are_hidden_keep_their_meaning(tmp_path, monkeypatch, units):
    source = write_folder(tmp_path / "source", {path: text.encode() for path, text in PROGRAM.items()})
    monkeypatch.setattr(modules, "ROOT", source)
    found = modules.Modules()
    linked = {
        (found[name].path.as_posix() if name in found else f"{name}.py"): text.encode()
        for name, text in Linker(found, units).sources().items()
    }
    assert output(write_folder(tmp_path / "linked", linked)) == output(source) != ""


def test_formatted_strings_keep_their_text():
    source = """text = f"{{{2.5:>{3 + 4}.2f}}} '{'a'!r}' \\"{dict(b=1)['b']:+d}\\"" """
    before, after = {}, {}
    exec(source, before)
    exec(written(plain(source)), after)
    assert after["text"] == before["text"] == "{   2.50} ''a'' \"+1\""


@pytest.mark.parametrize(
    "line",
    [
        "a, b, c, d = 5, 6, 7, 8",
        "a, b, c, d = b, a, d, c",
        "a, b, c, d = 0, a, *[2], 3",
        "a, b, a, d = 5, 6, 7, 8",
    ],
)
def test_assignments_to_several_names_keep_their_meaning(line):
    before = {"a": 1, "b": 2, "c": 3, "d": 4}
    after = dict(before)
    exec(line, {}, before)
    exec(written(plain(line)), {}, after)
    assert after == before
