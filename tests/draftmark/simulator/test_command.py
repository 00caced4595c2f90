import shlex
import subprocess
from importlib.resources import files
from pathlib import Path

import pytest

from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensors
from draftmark.simulator.running import Player
from draftmark.simulator.scenario import Scenario
from draftmark.simulator.simulation import Simulation, log_lines
from hull_tables.samples import sample_folder, sample_names
from onboard import assess
from onboard.sensors.instruments import Instruments
from onboard.sensors.sensor import surface_height
from tests.draftmark.sensors.listening import Listener, needs_pty
from tests.support.command import COMMAND, ENVIRONMENT, assert_refused, draftmark
from tests.support.portable import ship
from tests.support.tables import tables

TEMPLATE = files("tui") / "templates" / "sensors.toml"
LOADING = sample_folder("barge") / "loading.csv"
EVERY_PROTOCOL = """
port = [
    { name = "a", url = "COM3" },
    { name = "b", url = "COM4", protocol = "modbus" },
    { name = "c", url = "COM5", protocol = "rangefinder" },
]
sensor = [
    { name = "A", port = "a", kind = "draft", at = [2, 0, 0] },
    { name = "B", port = "b", kind = "pressure", at = [25, 0, 0], device = "keller" },
    { name = "C", port = "c", kind = "range", at = [48, 5, 5] },
]
"""
AT_FIRST = 605 / 512.5  # the lightship and a full tank, in metres


def replayed(lines, setup):
    """The instruments at the log's end, and the records that were not theirs."""
    instruments, entries = Instruments(setup), []
    for line in lines:
        seconds, record = line.strip().split(" ", 1)
        if not instruments.replay(record, round(float(seconds) * 1000)):
            entries.append((float(seconds), record))
    return instruments, entries


@pytest.mark.parametrize("name", sample_names())
@pytest.mark.sweep("yacht")
def test_each_samples_sensors_stay_good_through_her_loading_and_show_her_last_drafts(name):
    folder = sample_folder(name)
    condition = read_condition(folder / "loading.csv", ship(name))
    setup = read_sensors(folder / "sensors.toml", ship(name))
    simulation = Simulation(condition, setup, Scenario(step_seconds=4, pause=2, waves=0, roll=0, noise=0))
    instruments = Instruments(setup)
    for now, _ in simulation.play(instruments, simulation.stowage.duration):
        assert {sensor.state(now) for sensor in instruments.sensors} == {"ok"}
    waterline = assess(condition).waterline
    for sensor in instruments.sensors:
        if sensor.reads_draft:
            draft = surface_height(sensor, sensor.value, 1.025)
            assert draft == pytest.approx(waterline.draft_at(*sensor.at[:2]), abs=0.002)


def test_a_log_of_every_protocol_replays(tmp_path):
    (tmp_path / "sensors.toml").write_text(EVERY_PROTOCOL)
    setup = read_sensors(tmp_path / "sensors.toml", ship("barge"))
    simulation = Simulation(read_condition(LOADING, ship("barge")), setup, Scenario(waves=0, roll=0, noise=0))
    instruments, _ = replayed(log_lines(simulation, 2), setup)
    drafts = [surface_height(sensor, sensor.value, 1.025) for sensor in instruments.sensors]
    assert drafts == pytest.approx([AT_FIRST] * 3, abs=0.001)


def test_the_command_writes_a_log_with_the_crews_entries(tmp_path):
    log = tmp_path / "loading.log"
    options = "--density 1 --step-seconds 5 --pause 1 --waves 0 --roll 0 --noise 0 --hide 50@step2"
    options += " --offset DRAFT_PORT=0.2 --silence HEEL"
    done = draftmark(
        "simulate", tables("barge"), LOADING, "--sensors", TEMPLATE, "--log", log, *options.split()
    )
    assert done.returncode == 0, done.stderr
    instruments, entries = replayed(log.read_text().splitlines(), read_sensors(TEMPLATE, ship("barge")))
    assert entries == [(0, "DENSITY 1"), (7, "STEP 2"), (13, "STEP 3")]
    draft = (400 + 205 + 950 + 40 + 50) / 500
    assert [sensor.value for sensor in instruments.sensors[2:]] == pytest.approx([draft + 0.2, draft, None])


def test_a_log_never_replaces_the_sensor_file(tmp_path):
    path = tmp_path / "sensors.toml"
    path.write_text(EVERY_PROTOCOL)
    assert_refused(
        draftmark("simulate", tables("barge"), LOADING, "--sensors", path, "--log", path), "replace"
    )
    assert path.read_text() == EVERY_PROTOCOL


def test_a_player_in_its_own_thread_is_heard_through_real_ports():
    plan, setup = read_condition(LOADING, ship("barge")), read_sensors(TEMPLATE, ship("barge"))
    simulation = Simulation(plan, setup, Scenario(waves=0, noise=0))
    with Player(simulation).start() as player, Listener(player.setup) as ear:
        ear.until(lambda: ear.value("DRAFT_FWD"))
    assert ear.value("DRAFT_FWD") == pytest.approx(AT_FIRST, abs=0.001)


@needs_pty
@pytest.mark.parametrize("options", [[], ["--sockets"]])
def test_the_command_plays_every_protocol_to_the_sensor_file_that_it_names(tmp_path, options):
    (tmp_path / "sensors.toml").write_text(EVERY_PROTOCOL)
    command = [*COMMAND, "simulate", tables("barge"), LOADING, "--sensors", tmp_path / "sensors.toml"]
    command += ["--waves", "0", "--roll", "0", *options]
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as simulator:
        try:
            told = next(line for line in simulator.stdout if "draftmark watch" in line)
            copy = Path(shlex.split(told)[-1])
            with Listener(read_sensors(copy, ship("barge"))) as ear:
                ear.until(lambda: all(sensor.value for sensor in ear.instruments.sensors))
        finally:
            simulator.terminate()
            simulator.communicate()
    drafts = [surface_height(sensor, sensor.value, 1.025) for sensor in ear.instruments.sensors]
    assert drafts == pytest.approx([AT_FIRST] * 3, abs=0.02)
    assert (simulator.returncode, copy.exists()) == (0, False)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--freeze", "DRAFT_BOW"], "DRAFT_FWD"),
        (["--hide", "5@step9"], "no step 9"),
        (["--rate", "0.1"], "a day"),
    ],
)
def test_bad_options_are_refused_and_no_log_is_written(tmp_path, options, words):
    log = tmp_path / "loading.log"
    done = draftmark("simulate", tables("barge"), LOADING, "--sensors", TEMPLATE, "--log", log, *options)
    assert_refused(done, words)
    assert not log.exists()
