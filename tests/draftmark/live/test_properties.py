"""What must hold of the monitor in any order of faults, entries, restarts and undos. The truth is the berth's."""

import json
import random

import pytest

from onboard import Condition, Ship
from onboard.monitor import Monitor, state
from onboard.sensors.setup import Setup
from tests.onboard.monitor.berth import CORNERS, FOUR, SIX, TONNES_A_METRE, Berth, barge, offset, steady
from tests.support.tables import built_from, ship_file

SUMMER_DRAFT = 3.5
SETTLED = 45  # seconds, in which every average and every alarm's delay has run out


def seeded(test):
    return pytest.mark.sweep(1)(pytest.mark.parametrize("seed", range(20))(test))


class Voyage(Berth):
    """`meddle` does things that change nothing in the ship, and must change nothing in the verdict."""

    def __init__(self, seed, cargo=0.0, layouts=(SIX, CORNERS, FOUR), **keys):
        self.random = random.Random(seed)
        condition = barge(kg=3.3)
        if cargo:
            condition.add("coils", mass=cargo, lcg=25, vcg=3.0, step=1)
        self.layout = self.random.choice(layouts)
        super().__init__(condition, self.layout, **keys)
        self.kg, self.noise = 3.3, 0.003
        assert self.run(20).status == "pass"

    def restart(self):
        saved = json.loads(json.dumps(state.save(self.monitor, self.now)))
        self.monitor, self.now = Monitor(barge(), Setup(self.setup)), 0
        state.restore(self.monitor, saved, 0)

    def mistype_and_undo(self):
        """The wrong entry stands for up to half a minute."""
        right, wrong = self.monitor.condition, self.monitor.condition.copy()
        row, kind = self.random.choice(wrong.weights), self.random.randrange(4)
        if kind == 0:
            wrong.add(
                "slip", mass=self.random.choice([20, 80, 300, 3000]), lcg=self.random.uniform(5, 45), vcg=3
            )
        elif kind == 1:
            wrong.replace(row, mass=row.mass * self.random.choice([0.1, 0.9, 1.1, 10]))
        elif kind == 2:
            wrong.replace(row, vcg=row.vcg + self.random.choice([-0.5, 0.8]))
        else:
            wrong.replace(row, lcg=row.lcg + self.random.choice([-4, 4]))
        self.monitor.edit(wrong)
        self.run(self.random.choice([1, 3, 12, 30]))
        self.monitor.edit(right)

    def meddle(self, count=5):
        """Yields each report at which the entered weights are right."""
        for _ in range(count):
            self.random.choice([self.restart, self.mistype_and_undo, lambda: self.enter("ACK")])()
            self.run(self.random.randrange(1, 25))
            yield from self.reports

    def sail(self):
        self.sentences = self.random.choice([[log(1.2)], [log(1.2), gps(0.0)], [gps(1.5)], []])
        if not self.sentences:
            self.enter("MODE UNDER WAY")


def log(knots):
    return f"VWVHW,,T,,M,{knots},N,,K"


def gps(knots):
    return f"GPRMC,120000,A,5400.0,N,01000.0,E,{knots},0.0,241226,,,A"


def statuses(reports):
    return {it.status for it in reports}


@seeded
def test_frozen_gauges_never_outvote_the_one_that_follows_the_ship(seed):
    ship = Voyage(seed, cargo=200 * (seed % 3 == 0))
    live = ship.random.choice(sorted(ship.layout))
    ship.sent = {name: steady(3.0) for name in ship.layout if name != live}
    ship.run(ship.random.randrange(20, 120), displacement=ship.random.uniform(3.55, 3.9) * TONNES_A_METRE)
    assert "pass" not in statuses([ship.reports[-1], *ship.meddle()])
    ship.sail()
    assert "pass" not in statuses(ship.meddle(3))


@seeded
def test_an_outlier_over_the_load_line_forbids_a_pass_until_it_is_switched_off(seed):
    ship = Voyage(seed, layouts=[SIX])
    name = ship.random.choice(sorted(SIX))
    ship.sent[name] = offset(ship.random.uniform(0.55, 0.9))
    ship.run(15)
    if ship.random.random() < 0.5:
        ship.sent[name] = None
    assert "pass" not in statuses(ship.meddle())
    ship.enter(f"SENSOR OFF {name}")
    assert ship.run(SETTLED).status == "pass"


@pytest.mark.parametrize(("error", "status"), [(-0.3, "unknown"), (0.3, "pass")])
def test_an_outlier_that_would_uncover_the_propeller_forbids_a_pass(error, status):
    """At 3 m of draft the top blade is 0.1 m under water, and the load line 0.5 m above it."""
    screw = "[drafts]\npropeller = { at = [1, 0, 1.9], diameter = 2, immersion = 100 }\n"
    condition = Condition(Ship.open(str(built_from(ship_file("gauged").read_text() + screw))))
    condition.add("cargo", mass=1137.5, lcg=25, vcg=3.3)
    berth = Berth(condition, SIX)
    assert berth.run(20).status == "pass"
    berth.sent["AP"] = offset(error)
    report = berth.run(SETTLED)
    assert [it.name for it in report.sensors if it.state == "outlier"] == ["AP"]
    assert report.status == status


@seeded
def test_no_pass_stands_beside_drafts_over_the_load_line(seed):
    ship = Voyage(seed, cargo=200 * (seed % 2))
    ship.sail()
    ship.run(90, displacement=ship.random.uniform(3.6, 3.9) * TONNES_A_METRE)
    assert not [
        it.time for it in ship.reports if it.status == "pass" and it.measured.draft_mid > SUMMER_DRAFT + 0.05
    ]
    assert "pass" not in statuses(ship.meddle())


@pytest.mark.parametrize(
    ("cargo", "sentences", "mode"),
    [
        (0, [log(3), gps(0)], "harbour"),
        (100, [log(3)], "harbour"),
        (0, [log(3)], "under way"),
        (100, [log(0), gps(3)], "under way"),
    ],
)
def test_under_way_is_over_the_ground_and_never_by_a_log_alone_in_a_step(cargo, sentences, mode):
    ship = Voyage(0, cargo)
    ship.sentences = sentences
    report = ship.run(10)
    assert (report.mode, report.status) == (mode, "pass")


def test_squat_that_the_speed_explains_keeps_the_pass_over_a_restart_but_is_not_shown_beside_it():
    ship = Voyage(0)
    ship.sentences, ship.sent = [gps(8)], {name: offset(0.6) for name in ship.layout}
    ship.run(20)
    ship.restart()
    report = ship.run(20)
    assert (report.status, report.state, report.measured) == ("pass", "under way, checked", None)


@pytest.mark.parametrize("restart", [False, True])
def test_a_current_on_the_log_excuses_no_overload_and_the_crew_can_say_that_it_is_one(restart):
    """3 knots would excuse 0.12 m. The ship is entered at 3.42 m, and lies at 3.53 m."""
    ship = Voyage(0)
    condition = barge(3.42 * TONNES_A_METRE, kg=3.3)
    ship.monitor, ship.displacement = Monitor(condition, Setup(ship.setup)), 3.42 * TONNES_A_METRE
    assert ship.run(20).status == "pass"
    ship.sentences = [log(3)]
    assert ship.run(20).state == "under way, checked"
    ship.run(30, displacement=3.53 * TONNES_A_METRE)
    if restart:
        ship.restart()
    ship.run(20)
    assert "pass" not in ship.statuses()
    ship.enter("MODE HARBOUR")
    report = ship.run(SETTLED)
    assert (report.mode, report.status) == ("harbour", "fail")


@pytest.mark.parametrize("sentences", [[log(1.5)], [gps(1.5)]])
@pytest.mark.parametrize(
    "wrong", [{"AP": 3.8}, {"HEEL": 8.0}, {"FP": 5.1, "FS": 5.1, "AP": 0.9, "AS": 0.9}], ids=str
)
def test_under_way_still_gauges_do_not_hide_one_that_breaks_a_limit(sentences, wrong):
    ship = Voyage(0, layouts=[SIX])
    ship.sentences = sentences
    assert ship.run(20).state == "under way, checked"
    ship.sent = {name: steady(value) for name, value in (dict.fromkeys(SIX, 3.0) | wrong).items()}
    ship.run(20)
    ship.run(30)
    assert "pass" not in ship.statuses()


def test_water_lighter_than_fresh_does_not_explain_hidden_weight():
    ship = Voyage(0)
    ship.run(30, displacement=1537.5 * 1.025 / 0.97)
    ship.enter("DENSITY 0.97")
    report = ship.run(SETTLED)
    assert "pass" not in ship.statuses() and "less than that of fresh water" in " ".join(report.warnings)


def test_weight_that_comes_after_the_departure_check_voids_it():
    ship = Voyage(0)
    ship.enter("DEPART")
    assert ship.run(5).departure == "valid"
    assert ship.run(SETTLED, displacement=1537.5 + 60).departure == "void"


def test_harbour_limits_give_no_pass_under_way():
    ship = Voyage(0)
    condition = ship.monitor.condition.copy()
    condition.set_voyage("harbour", "yes")
    ship.monitor.edit(condition)
    assert ship.run(15).status == "pass"
    ship.sentences = [gps(5)]
    report = ship.run(5)
    assert ship.statuses() == {"unknown"} and "harbour limits are set" in " ".join(report.warnings)


@seeded
def test_a_low_gm_stands_through_restarts_and_undos(seed):
    """KG is 0.7 m higher than entered, so GM is 4.278 − 4.0 m."""
    ship = Voyage(seed)
    ship.kg = 4.0
    ship.enter("MOMENT 12")
    ship.run(10, across=12.0)
    assert ship.run(30).gm_measured == pytest.approx(0.278, abs=0.04)
    ship.across = 0.0
    ship.enter("MOMENT 0")
    for report in ship.meddle(8):
        assert report.status != "pass" and report.gm < 0.33


@seeded
def test_missing_weight_and_frozen_gauges_stand_through_restarts_and_undos(seed):
    ship = Voyage(seed, cargo=200)
    if seed % 3:
        ship.run(5, displacement=1537.5 - 40)
        ship.run(20)
        ship.run(60, displacement=1537.5 + 60)
    else:
        ship.rough().run(80)
        ship.sent = {name: steady(3.0) for name in ship.layout}
        ship.run(20)
    assert "pass" not in statuses(ship.meddle(8))


@seeded
def test_an_undo_leaves_the_monitor_as_one_that_saw_no_slip(seed):
    ship, twin = Voyage(seed, cargo=200), Voyage(seed, cargo=200)
    for _ in range(3):
        loaded = ship.displacement + ship.random.choice([0, 20, 60])
        ship.run(30, displacement=loaded)
        twin.run(30, displacement=loaded)
        ship.mistype_and_undo()
        found, meant = ship.run(SETTLED), twin.run((ship.now - twin.now) // 1000)
        assert (found.status, meant.status) == ("pass", "pass") and not any(it.active for it in found.alarms)
        assert found.progress.loaded == pytest.approx(loaded - 1537.5, abs=4)


def test_a_tank_that_is_filled_past_its_plan_is_over_and_apart_from_the_cargo():
    """WB 1 holds 205 t."""
    condition = barge(kg=3.0)
    condition.add("WB 1", fill=20, step=1)
    condition.add("coils", mass=100, lcg=25, vcg=3.0, step=1)
    berth = Berth(condition, more=[{"name": "WB1", "kind": "level", "tank": "WB 1", "at": [25, 0, 0]}])
    berth.sent["WB1"], berth.displacement = steady(0.6), 1537.5 + 61.5 + 30
    progress = berth.run(30).as_dict()["progress"]
    cargo, liquid = progress["parts"]
    assert (cargo["name"], cargo["to_go"], cargo["over"]) == ("cargo", pytest.approx(70, abs=1), 0)
    assert (liquid["to_go"], liquid["over"]) == (0, pytest.approx(20.5, abs=0.5))
    assert (progress["to_go"], progress["over"]) == (cargo["to_go"], liquid["over"])
