"""What the terminal and the papers take from the monitor, on real ports."""

import shutil
import time

import pytest

from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensors
from draftmark.simulator.running import Player, SocketLine
from draftmark.simulator.scenario import HiddenWeight, Scenario
from draftmark.simulator.simulation import Simulation
from hull_tables.samples import sample_folder
from onboard import Ship
from tests.support import papers
from tests.support.command import draftmark
from tests.support.tables import tables
from tests.support.terminal import NOON, SMALL, running
from tui.starting import Start, opened

GAUGE = (
    'port = [{ name = "a", url = "loop://" }]\nsensor = [{ name = "WB1", kind = "level", tank = "WB 1" }]\n'
)


def first_report(t):
    while not t.deck.report:
        t.deck.live.feed.wait()
        t.do(t.app.listen)


def test_a_typed_level_ages_while_the_terminal_is_off(tmp_path, monkeypatch):
    """It is off for 3 h, open without its sensors for a moment, and off for 2 h more."""
    condition = shutil.copy(sample_folder("barge") / "loading.csv", tmp_path / "loading.csv")
    (tmp_path / "sensors.toml").write_text(GAUGE)
    kept = {"look": "day", "home": tmp_path / "home", "log": tmp_path / "log"}
    live = Start(tables("barge"), condition, tmp_path / "sensors.toml", **kept)
    began = time.time()
    with opened(live, lambda: NOON) as app, running(app, SMALL) as t:
        first_report(t)
        t.burst("5t1.25\n")
    monkeypatch.setattr(time, "time", lambda: began + 3 * 3600)
    with opened(Start(tables("barge"), condition, **kept), lambda: NOON):
        pass
    monkeypatch.setattr(time, "time", lambda: began + 5 * 3600)
    with opened(live, lambda: NOON) as app, running(app, SMALL) as t:
        first_report(t)
        t.burst("5")
        t.shows("manual 1.250 m 5")
        shown = t.deck.report.sensors[0]
    assert shown.manual_age == pytest.approx(5 * 3600, abs=120) and shown.note == "manual, entered 5 h ago"


@pytest.mark.parametrize(
    ("hidden", "status", "words"), [(0, 0, "within the uncertainty"), (50, 1, "t more than entered")]
)
@pytest.mark.long
def test_a_report_reads_live_ports(tmp_path, hidden, status, words):
    """Her step is done, as a report takes it: 1025 t in all, and so 2 m of draft."""
    header = "name,mass,lcg,vcg,aft,fore,step\n"
    (tmp_path / "plan.csv").write_text(header + "Cargo,625,25,2.5,0,50,1\n")
    (tmp_path / "true.csv").write_text(header + "Cargo,625,25,2.5,0,50,\n")
    ship, sensors = Ship.open(tables("barge")), sample_folder("barge") / "sensors.toml"
    scenario = Scenario(waves=0.0, roll=0.0, hidden=(HiddenWeight(hidden),) * bool(hidden))
    simulation = Simulation(
        read_condition(tmp_path / "true.csv", ship), read_sensors(sensors, ship), scenario
    )
    with Player(simulation, lambda _: SocketLine()).start() as player:
        keys = sensors.read_text().replace(simulation.setup.ports[0].url, player.setup.ports[0].url)
        (tmp_path / "sensors.toml").write_text(keys)
        given = tables("barge"), tmp_path / "plan.csv", "--sensors", tmp_path / "sensors.toml"
        done = draftmark("report", *given, "-o", tmp_path / "report.pdf")
    text = " ".join(papers.text((tmp_path / "report.pdf").read_bytes()).split())
    assert (done.returncode, done.stderr) == (status, "")
    assert words in text and "readings are live" in text
    measured = float(text.split("Measured displacement ")[1].split(" t")[0].replace(" ", ""))
    assert measured == pytest.approx(1025 + hidden, abs=2)
