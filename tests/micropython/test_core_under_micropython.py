"""The core's own tests again, under the real MicroPython interpreter. Files named *_pc.py are left out."""

import subprocess
from pathlib import Path

import pytest

from tests.support.data import ROOT
from tests.support.interpreter import micropython
from tests.support.tables import ship_names, tables

FILES = sorted(
    path for path in (ROOT / "tests" / "onboard").rglob("test_*.py") if not path.stem.endswith("_pc")
)
# Slow under MicroPython. They are left to `make test-long`.
LONG = {"test_soak", "test_steps", "test_faults", "test_casualties", "test_sudden", "test_flooded_barges"}
CASES = [pytest.param(path, marks=[pytest.mark.long] * (path.stem in LONG)) for path in FILES]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.relative_to(ROOT / "tests").as_posix())
def test_file_passes(path):
    interpreter = micropython()
    text = "".join(it.read_text("utf-8") for it in [path, *path.parent.glob("[!t]*.py")])
    ships = {f"TABLES_{name}": str(tables(name)) for name in ship_names() if f'"{name}"' in text}
    module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
    runner = Path(__file__).with_name("runner.py")
    done = subprocess.run(
        [interpreter, "-X", "heapsize=16M", runner, ROOT, module],
        env=ships,
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert done.returncode == 0, done.stdout + done.stderr
