import shutil
import subprocess

import pytest

from hull_tables.samples import sample_folder
from tests.firmware.deploy.sets import start_up_fault
from tests.support.command import assert_refused, draftmark
from tests.support.data import ROOT
from tests.support.interpreter import micropython
from tests.support.tables import ship_names, tables

SENSORS = sample_folder("barge") / "sensors.toml"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("board")
    done = draftmark("deploy", tables("barge"), "--sensors", SENSORS, "--to-dir", folder)
    assert done.returncode == 0, done.stderr
    assert "Relay on pin 15" in done.stdout
    return folder


def run(script, cwd, **environment):
    done = subprocess.run(
        [micropython(), "-X", "heapsize=16M", *script],
        cwd=cwd,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("inside", [True, False])
def test_micropython_imports_the_core_from_the_folder(folder, inside):
    script = f"""
import sys
sys.path.insert(0, {"" if inside else folder.name!r})
from onboard import Condition, Ship, assess
condition = Condition(Ship.open({str(folder / "ship.tables")!r}))
condition.add("cargo", mass=625.0, lcg=25.0, vcg=2.5)
print(assess(condition).draft_aft)
"""
    assert float(run(["-c", script], folder if inside else folder.parent)) == pytest.approx(2.0, abs=0.001)
    assert start_up_fault(folder) is None


def test_the_deployed_core_sums_its_rows_in_machine_code(folder):
    script = """
import sys
sys.path.insert(0, "")
from onboard.tables.grid import RowSum
import firmware.sums, onboard.tables.sums
print(RowSum is firmware.sums.RowSum, RowSum is onboard.tables.sums.RowSum)
"""
    assert run(["-c", script], folder).split() == ["True", "False"]


def test_a_board_is_not_given_the_protocols_that_no_port_uses(folder):
    script = """
import sys
sys.path.insert(0, "")
for name in ("nmea", "modbus", "modbus_tcp", "rangefinder"):
    try:
        __import__("onboard.sensors." + name)
        print(name)
    except ImportError:
        pass
"""
    assert run(["-c", script], folder).split() == ["nmea"]


@pytest.mark.long
def test_the_cores_own_tests_pass_on_the_linked_program(tmp_path):
    folder, sensors = tmp_path / "board", tmp_path / "sensors.toml"
    bus = '[[port]]\nname = "bus"\nuart = 1\nprotocol = "modbus"\n'
    sensors.write_text(SENSORS.read_text("utf-8") + bus, "utf-8")
    done = draftmark("deploy", tables("barge"), "--sensors", sensors, "--to-dir", folder)
    assert done.returncode == 0, done.stderr
    shutil.copytree(ROOT / "tests", tmp_path / "tests", ignore=shutil.ignore_patterns("__pycache__", "tui"))
    shutil.copytree(folder / "onboard", tmp_path / "onboard")
    of_sensors = [f"sensors/test_{name}" for name in ("modbus", "sentences", "makers_sentences")]
    for name in ("test_worked_examples", "test_condition", *of_sensors):
        text = (ROOT / "tests" / "onboard" / f"{name}.py").read_text("utf-8")
        ships = {f"TABLES_{it}": str(tables(it)) for it in ship_names() if f'"{it}"' in text}
        run(
            ["tests/micropython/runner.py", str(tmp_path), f"tests.onboard.{name.replace('/', '.')}"],
            tmp_path,
            **ships,
        )


def test_bad_input_is_refused_before_anything_is_touched(tmp_path):
    start = ("deploy", tables("barge"), "--sensors")
    assert_refused(draftmark(*start, SENSORS), "--port", "--to-dir")
    clash = tmp_path / "sensors.toml"
    clash.write_text(SENSORS.read_text("utf-8") + "[board]\nrelay = 1\n", "utf-8")
    assert_refused(draftmark(*start, clash, "--to-dir", tmp_path / "board"), "sensors.toml", "pin 1")
    long = tmp_path / "long.csv"
    long.write_text("name,mass,lcg,vcg\n" + "".join(f"Crate {k},1,25,5\n" for k in range(61)))
    assert_refused(
        draftmark(*start, SENSORS, "--condition", long, "--to-dir", tmp_path / "board"), "long.csv", "61 rows"
    )
    assert not (tmp_path / "board").exists()
