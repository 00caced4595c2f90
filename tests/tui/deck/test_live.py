"""The terminal with sensors. The barge takes 5.125 t for a centimetre of draft."""

import shutil

import pytest

from draftmark.files.sensor_file import read_sensors
from draftmark.simulator.scenario import HiddenWeight, Scenario, SensorFault
from draftmark.simulator.simulation import Simulation, log_lines
from hull_tables.samples import sample_folder
from onboard.errors import InputError
from tests.support.live_terminal import live_terminal, watched
from tests.support.tables import tables
from tests.support.terminal import sample
from tui.demo import HIDDEN_NAME, Crew, simulation_of
from tui.simulating import Files

SENSORS = sample_folder("barge") / "sensors.toml"
CALM = {"waves": 0.01, "roll": 0.05}


def loaded():
    """1595 t, all aboard."""
    plan = sample("barge", "loading.csv")
    condition = plan.with_weights([])
    for weight in plan.aboard():
        condition.add(weight.name, **{**weight.entry, "step": None})
    return condition


def at_rest(page="main", sensors=SENSORS, **scenario):
    return live_terminal(watched(loaded(), sensors, Scenario(**CALM, **scenario)), page)


def test_a_whole_loading_step_by_step_to_the_departure_check():
    scenario = Scenario(step_seconds=120, pause=40, **CALM)
    with live_terminal(watched(sample("barge", "loading.csv"), SENSORS, scenario)) as t:
        t.shows("? NOT CHECKED", "NOT MEASURED")
        t.until(100)
        t.shows("LIMITS MET", "step 1 of 3", "To go 2", "1 min at 1")
        for step, seconds in ((2, 195), (3, 355)):
            t.until(seconds)
            t.type("n")
            t.shows(f"Begin step {step}")
            t.type("\n")
        t.until(520)
        t.burst("9d")
        t.shows("Some steps are not done")
        t.burst("\x1bnn")
        t.wait(3)
        t.shows("all steps done", "LIMITS MET", "Entered 1595 t", "marks 3.11")
        t.burst("9dMate\n\n")
        t.shows("Accepted by Mate")
        assert t.app.rings == 0


def test_hidden_weight_rings_until_acknowledged_and_is_over_when_it_is_declared():
    with at_rest(hidden=(HiddenWeight(60, 25, 0, 6.3, start=30),)) as t:
        t.until(28)
        t.shows("LIMITS MET", "KG margin")
        t.until(80)
        t.wait(1)
        t.shows("? NOT CHECKED", "ALARM", "60 t more than entered", "Stop cargo", "worst case", "Worst case:")
        assert t.app.rings == 1
        assert "KG margin" not in t.text and "Can load" not in t.text
        t.type("w")
        t.shows("WHAT-IF, NOT THE SHIP", "THE SHIP: 60 t more")
        t.burst("w\x1b9d")
        t.shows("The condition cannot be accepted")
        t.type("a")
        t.wait(1)
        t.wait(1)
        assert t.app.rings == 1 and "ALARM" not in t.text
        t.shows("60 t more than entered", "? NOT CHECKED")
        t.burst("2nBoxes\n60\n25\n\n6.3\n\n\x1b")
        t.wait(20)
        t.shows("LIMITS MET", "Entered 1655 t")


def test_lost_sensors_give_no_all_clear_and_no_measured_drafts():
    names = [it.name for it in read_sensors(SENSORS, loaded().ship).sensors]
    with at_rest(faults=tuple(SensorFault("silence", name, 30) for name in names)) as t:
        t.until(45)
        t.shows("? NOT CHECKED", "NOT MEASURED", f"LIVE 0/{len(names)}", ": no signal")
        t.burst("9dMate\n\n")
        t.shows("Write in Remark how you checked it")
        t.burst("Read the marks\n")
        t.shows("WITH LIMITS NOT CHECKED")


def test_a_dead_gauge_is_shown_stale_then_manual_with_its_age():
    sensors, condition = sample_folder("coaster") / "sensors.toml", sample("coaster", "departure.csv")
    scenario = Scenario(faults=(SensorFault("silence", "FUEL_P", 20),), **CALM)
    with live_terminal(watched(condition, sensors, scenario), "sensors") as t:
        t.until(30)
        t.shows("FUEL_P Fuel P ✖ no signal")
        t.press("a", *["down"] * 7, "enter")
        t.burst("1.25\n")
        t.wait(180)
        t.shows("FUEL_P Fuel P ! manual 1.250 m 3 min")
        tank = next(it for it in t.deck.shown.condition.weights if it.name == "Fuel P")
        assert tank.space.contents(tank.volume).sounding == pytest.approx(1.25, abs=0.02)
        t.type("t\no")
        t.wait(1)
        t.shows("FUEL_P Fuel P - off")


@pytest.mark.parametrize(("key", "words"), [("u", "UNDER WAY"), ("g", "AGROUND")])
def test_the_comparison_is_suspended_by_the_crews_word(key, words):
    with at_rest() as t:
        t.until(30)
        t.burst(f"5m{key}\x1b")
        t.wait(2)
        t.shows(f"{words} · LIVE", "Measured suspended")
        t.burst("5mr\x1b")
        t.wait(40)
        t.shows("Measured 159", "LIMITS MET")


def test_a_gm_test_finds_what_the_drafts_cannot():
    """G stands 0.8 m higher than typed. At 50 s, 10 t are shifted 4 m to starboard."""
    shift = tuple(HiddenWeight(10 * sign, 25, 2 * sign, 5, start=50) for sign in (1, -1))
    with at_rest("sensors", raise_g=0.8, hidden=shift) as t:
        t.until(45)
        t.shows("LIMITS MET", "calculated, not measured")
        t.burst("g1\n1 S\n")
        t.shows("too little to measure")
        t.burst("\x1bg10\n4 S\n")
        t.shows("Test of 40.0 t·m to starboard: shift the weight now")
        t.until(130)
        t.shows("DISAGREES", "ALARM", "by the heel test")
        assert t.deck.report.gm_measured == pytest.approx(t.deck.planned.gm - 0.8, abs=0.04)
        t.press("escape")
        t.shows("by heel test")


def test_calibration_by_the_marks_is_shown_before_it_is_written(tmp_path):
    sensors = tmp_path / "sensors.toml"
    shutil.copy(SENSORS, sensors)
    first = read_sensors(sensors, loaded().ship).sensors[0].name
    with at_rest("sensors", sensors, faults=(SensorFault("offset", first, amount=0.08),)) as t:
        t.until(40)
        drafts = {it.name: it.draft for it in t.deck.planned.marks}
        t.type("c")
        names = [field.key for field in t.app.screen._fields]
        t.burst("".join(f"{drafts.get(name) or drafts[name[:-2]]:.3f}\n" for name in names))
        t.shows(f"{first} down 0.0")
        assert sensors.read_bytes() == SENSORS.read_bytes()
        t.type("c")
        assert read_sensors(sensors, t.deck.ship).sensors[0].offset == pytest.approx(-0.08, abs=0.005)


def test_a_replay_takes_the_logs_entries_and_keeps_nothing(office):
    condition = sample("barge", "loading.csv")
    simulation = Simulation(
        condition, read_sensors(SENSORS, condition.ship), Scenario(step_seconds=40, **CALM)
    )
    log = office.folder / "loading.log"
    log.write_text("".join(log_lines(simulation, 110)) + "110.0 DENSITY 1.02\n")
    with office.terminal(sensors=SENSORS, replay=log) as t:
        feed = t.deck.live.feed
        feed.poll = lambda: list(feed.reports)
        t.do(t.app.listen)
        t.shows("REPLAY ENDED", "0:01:5", "step 2 of 3")
        assert t.deck.condition.density == 1.02
        t.burst("9d")
        t.shows("This is a replay")
    assert not office.home.exists()
    with pytest.raises(InputError, match="--sensors"), office.terminal(replay=log):
        pass


def test_the_step_and_the_switches_come_back_after_a_restart(office):
    sensors = office.folder / "sensors.toml"
    sensors.write_text('[[port]]\nname = "a"\nurl = "loop://"\n[[sensor]]\nname = "HEEL"\nkind = "heel"\n')
    options = {"sensors": sensors, "log": office.home / "log"}
    with office.terminal(**options) as t:
        t.burst("nn5mu")
    with office.terminal(**options) as t:
        t.shows("step 2 of 3")
        assert t.deck.live.monitor.mode == "under way"


@pytest.mark.parametrize("name", ["coaster", "pontoon"])
@pytest.mark.sweep("pontoon")
def test_the_demo_passes_then_catches_its_hidden_weight_then_ends_well(name):
    folder = sample_folder(name)
    files = Files(tables(name), folder / "loading.csv", folder / "sensors.toml")
    simulation = simulation_of(files)
    deck = watched(sample(name, "loading.csv"), files.sensors, simulation=simulation)
    crew, story = Crew(deck, simulation), []
    for second in range(2, int(simulation.stowage.duration) + 30):
        deck.live.feed.until = second
        deck.listen()
        crew.act(second)
        story.append((deck.status, any(it.id == "weight_mismatch" for it in deck.report.alarms)))
    caught = story.index(("unknown", True))
    assert ("pass", False) in story[:caught] and caught < 90
    assert HIDDEN_NAME in [it.name for it in deck.condition.weights]
    assert story[-1] == ("pass", False)
