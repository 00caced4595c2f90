"""The terminal as a process of its own, on a pseudo-terminal."""

import os
import random
import re
import subprocess
import sys

import pytest

from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensors, with_values
from draftmark.simulator.running import Player
from draftmark.simulator.simulation import Simulation
from hull_tables.samples import sample_folder
from onboard import Ship
from tests.support.command import COMMAND, ENVIRONMENT, assert_refused, draftmark

if sys.platform != "linux":
    pytest.skip("needs Linux's pseudo-terminals and process limits", allow_module_level=True)

import resource

from tests.support.killing import SAVE, excavator, kill_once
from tests.support.screen_process import F2, ScreenProcess
from tui.starting import Start, opened


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.sweep(1)
def test_a_kill_loses_nothing_that_was_shown(tmp_path, seed):
    kill_once(tmp_path, random.Random(seed))


@pytest.mark.long
def test_with_no_room_on_the_disk_nothing_is_lost_and_the_monitor_runs_on(office):
    """No file of the process may grow beyond 0 bytes, which fails each write as a full disk does."""
    ship, source = Ship.open(office.tables), sample_folder("barge") / "sensors.toml"
    before, sensors = office.file.read_bytes(), office.folder / "sensors.toml"
    with Player(Simulation(read_condition(office.file, ship), read_sensors(source, ship))).start() as player:
        sensors.write_bytes(
            with_values(source, "port", "url", {it.name: it.url for it in player.setup.ports})
        )
        options = "--sensors", sensors, "--log", office.home / "log"
        with ScreenProcess("deck", office.tables, office.file, *options, home=office.home) as screen:
            screen.wait_for("Measured")
            screen.send(F2 + "/Excavator\r41\r")
            screen.wait_for("1596.0")
            limits = resource.prlimit(screen.process.pid, resource.RLIMIT_FSIZE, (0, resource.RLIM_INFINITY))
            screen.send("42\r" + SAVE)
            screen.wait_for("CHANGES ARE NOT BEING KEPT")
            screen.wait_for("cannot be written")
            assert office.file.read_bytes() == before
            assert '"mass": 41.0' in next(office.home.rglob("*.json")).read_text()
            screen.send("\x1b[15~p")
            screen.wait_for("Raw data")
            screen.send("")
            screen.wait_for(" good, ")
            resource.prlimit(screen.process.pid, resource.RLIMIT_FSIZE, limits)
            screen.drain(3)
    with opened(Start(office.tables, office.file, home=office.home)) as app:
        assert excavator(app.deck.condition) == 42


def test_a_serial_terminal_gets_seven_bits_and_no_colour(office):
    with ScreenProcess("deck", office.tables, office.file, home=office.home, term="vt100") as screen:
        screen.wait_for("Displacement")
        for keys, words in (("1", "What to do now"), ("9", "Departure check"), ("2n", "A new weight")):
            screen.send(keys)
            screen.wait_for(words)
        screen.send("\x1b")
        screen.wait_for("Excavator")
        screen.send("qq")
        assert screen.ended() == 0
    assert screen.raw.isascii() and b"\a" not in screen.raw
    assert not re.search(rb"\x1b\[[0-9;]*(38|48);[0-9;]*m", screen.raw)


@pytest.mark.long
def test_the_demo_runs_from_real_bytes_and_quits(tmp_path):
    with ScreenProcess("demo", "--sample", "pontoon", home=tmp_path) as screen:
        screen.wait_for("DEMO")
        screen.wait_for(" ± ")
        screen.send("qq")
        assert screen.ended() == 0
    assert b"Traceback" not in screen.raw


def test_bad_input_gets_one_message(office, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "DRAFTMARK_HOME", str(office.home))
    assert_refused(draftmark("deck", office.tables, "absent.csv"), "absent.csv")
    assert_refused(draftmark("deck", office.tables, office.file), "needs a terminal")
    assert_refused(draftmark("demo", "--sample", "ark"), "coaster")


@pytest.mark.long
def test_without_a_terminal_the_demo_prints_lines(tmp_path):
    command, settings = (
        [*COMMAND, "demo", "--sample", "pontoon"],
        ENVIRONMENT | {"DRAFTMARK_HOME": str(tmp_path)},
    )
    with subprocess.Popen(
        command, env=settings, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True
    ) as demo:
        lines = [demo.stdout.readline() for _ in range(3)]
        demo.kill()
    assert "NOT CHECKED. LIGHTSHIP ONLY. Also no data for" in lines[0]
    assert any(line.startswith("Demo:") for line in lines)


def test_with_its_screen_sent_to_a_file_it_says_so_and_does_not_wait_unseen(office):
    errors = office.folder / "errors.txt"

    def redirect():
        os.dup2(os.open(errors, os.O_WRONLY | os.O_CREAT), 2)

    with ScreenProcess("deck", office.tables, office.file, home=office.home, before=redirect) as screen:
        assert screen.ended() == 2
    assert "needs a terminal" in errors.read_text()
