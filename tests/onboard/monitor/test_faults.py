"""Sensors that fail, alarms, tank gauges, sounders, and the comparison suspended, on "gauged"."""

import json

from onboard import InputError
from onboard.monitor import Monitor, state
from onboard.monitor.entries import apply
from onboard.sensors.setup import Setup
from tests.onboard.monitor.berth import (
    CORNERS,
    FOUR,
    SIX,
    TWO,
    Berth,
    alarms,
    barge,
    faulty,
    margin,
    offset,
    sensor,
    steady,
    text_of,
)
from tests.support.portable import near, raises

GAUGE = [{"name": "WB1", "kind": "level", "tank": "WB 1", "at": [21, 0, 0]}]


def loading(**keys):
    condition = barge(kg=3.5)
    condition.add("coils", mass=200, lcg=25, vcg=1.0, step=1)
    return Berth(condition, **keys)


def test_five_silent_seconds_are_stale_and_the_status_unknown():
    berth = Berth(layout=TWO)
    berth.run(10)
    berth.sent["FWD"] = None
    assert berth.run(4).status == "pass"
    report = berth.run(1)
    assert faulty(report) == {"FWD": "stale"} and sensor(report, "FWD").age == 5
    assert (report.measured, report.status, alarms(report)) == (None, "unknown", ["sensor"])
    del berth.sent["FWD"]
    assert berth.run(10).status == "pass"


def test_a_spare_sensor_may_fall_silent_but_not_the_only_heel():
    berth = Berth(layout=SIX)
    berth.sent["FP"] = berth.sent["HEEL"] = None
    report = berth.run(10)
    assert report.status == "pass" and alarms(report) == ["sensor"]
    berth = Berth(layout=TWO)
    berth.sent["HEEL"] = None
    assert berth.run(10).status == "unknown"
    berth.enter("SENSOR OFF HEEL")
    report = berth.run(1)
    assert report.status == "pass" and faulty(report) == {"HEEL": "off"}


def test_each_of_six_gauges_can_be_named_and_is_taken_back():
    for name in sorted(SIX):
        berth = Berth(layout=SIX).rough()
        berth.hog = -0.04
        berth.run(40)
        berth.sent[name] = offset(0.1 if name < "G" else -0.1)
        report = berth.run(45)
        assert faulty(report) == {name: "outlier"} and alarms(report) == ["sensor"], name
        near(report.measured.displacement, 1537.5, 2.5)
        assert report.status == "pass"
    del berth.sent[name]
    assert not faulty(berth.run(50))


def test_a_gauge_that_is_wrong_from_the_start_or_drifts_is_named():
    for fault in (offset(0.25), lambda true, seconds: true + seconds / 600):
        berth = Berth(layout=SIX)
        berth.noise, berth.sent["FS"] = 0.002, fault
        assert faulty(berth.run(100)) == {"FS": "outlier"}


def test_an_inclinometer_is_checked_by_the_gauges():
    berth = Berth(layout=CORNERS)
    berth.sent["HEEL"] = offset(2.0)
    report = berth.run(20)
    assert faulty(report) == {"HEEL": "outlier"}
    near(report.measured.heel, 0, 0.01)


def test_where_it_cannot_be_told_which_it_says_so():
    for layout, heel, name in ((CORNERS, False, "AP"), (CORNERS, True, "AP"), (FOUR, False, "FWD")):
        berth = Berth(layout=layout, heel=heel)
        berth.sent[name] = offset(0.6)
        report = berth.run(20)
        assert not faulty(report) and report.status != "pass"
        assert "Sensors disagree by" in text_of(report, "sensor") and name in text_of(report, "sensor")


def test_a_gauge_that_stands_still_while_she_sinks_is_frozen():
    for layout, name, noise in (
        (TWO, "FWD", 0.0),
        (TWO, "AFT", 0.003),
        (FOUR, "FWD", 0.0),
        (SIX, "MP", 0.003),
    ):
        berth = loading(layout=layout)
        berth.noise = noise
        berth.run(10, displacement=1540.0)
        berth.sent[name] = steady(3.005)
        assert "frozen" not in faulty(berth.run(55, displacement=1600.0)).values()
        report = berth.run(10, displacement=1610.0)
        assert faulty(report) == {name: "frozen"} and "sensor" in alarms(report), name
        assert (report.measured is None) == (layout is TWO)
    del berth.sent[name]
    assert not faulty(berth.run(20))


def test_a_gauge_that_misses_the_waves_is_frozen():
    berth = Berth().rough()
    berth.sent["FWD"] = steady(3.0)
    assert faulty(berth.run(65)) == {"FWD": "frozen"}


def test_still_water_freezes_nothing():
    berth = loading(layout=SIX)
    berth.run(70)
    berth.run(10, displacement=1700.0)
    berth.run(70)
    berth.run(10, across=3.0)
    assert not faulty(berth.run(70))
    berth = Berth()
    berth.run(70)
    assert not faulty(berth.run(70, across=30.0))


def test_one_gauge_that_jumps_does_not_freeze_the_others():
    berth = Berth(layout=CORNERS)
    berth.run(20)
    berth.sent["AP"] = offset(0.3)
    assert not faulty(berth.run(80))


def test_an_alarm_waits_then_stays_until_over_and_acknowledged():
    berth = Berth(barge(kg=3.0))
    berth.run(20)
    berth.sent = {name: lambda true, seconds: true + 0.015 * (seconds < 24) for name in FOUR}
    assert not berth.run(20).alarms
    berth.displacement += 30
    assert not berth.run(5).alarms and berth.reports[-1].status == "unknown"
    assert berth.run(10).alarms[0].active
    berth.displacement -= 30
    report = berth.run(40)
    assert report.status == "pass" and [(it.id, it.active) for it in report.alarms] == [
        ("weight_mismatch", False)
    ]
    berth.enter("ACK")
    assert not berth.run(1).alarms


def test_an_acknowledged_alarm_stays_and_sounds_again_if_it_doubles():
    berth = Berth(barge(kg=3.0))
    berth.displacement += 20
    berth.run(20)
    berth.enter("ACK")
    assert [(it.active, it.acknowledged) for it in berth.run(20).alarms] == [(True, True)]
    berth.displacement += 25
    assert [it.acknowledged for it in berth.run(20).alarms] == [False]


def test_a_mismatch_at_the_tolerance_does_not_flicker():
    berth = Berth(barge(kg=3.0))
    tolerance = berth.run(20).unexplained.uncertainty
    berth.run(20, displacement=1537.5 + 1.2 * tolerance)
    berth.run(20)
    berth.run(20, displacement=1537.5 + 0.85 * tolerance)
    assert berth.run(20).status == "unknown"


def test_under_way_squat_is_no_alarm_and_the_last_result_stands():
    for extra, by_word in ((0, False), (0, True), (30, False)):
        berth = Berth(barge(kg=3.0))
        berth.displacement += extra
        berth.run(20)
        if by_word:
            berth.enter("MODE UNDER WAY")
        else:
            berth.sentences = ["IIVHW,,T,,M,8.0,N,,K"]
        berth.sent = {name: offset(-0.0585 if extra else 0.4 if by_word else 0.6) for name in FOUR}
        report = berth.run(40)
        assert "under way" in report.suspended and report.suspended in report.warnings
        near(report.unexplained.mass, extra, 0.5)
        assert alarms(report) == (["weight_mismatch"] if extra else []) and (report.status == "pass") == (
            not extra
        )
        berth.sent, berth.sentences = {}, []
        berth.enter("MODE HARBOUR")
        report = berth.run(40)
        assert report.suspended is None and alarms(report) == (["weight_mismatch"] if extra else [])


def test_no_all_clear_aground_or_under_way_unchecked():
    for entry in ("MODE AGROUND", "MODE UNDER WAY"):
        berth = Berth()
        berth.enter(entry)
        berth.displacement -= 100
        report = berth.run(20)
        assert report.status == "unknown" and report.suspended and not report.alarms


def test_a_list_under_way_is_still_a_list():
    berth = Berth()
    berth.run(10)
    berth.enter("MODE UNDER WAY")
    assert alarms(berth.run(30, across=120.0)) == ["list"]


def test_a_gauge_fills_its_tank_allowing_for_trim():
    condition = barge(1435.0, 3.0)
    condition.replace(condition.weights[0], lcg=25 - 2000 / 1035)
    berth = Berth(condition, more=GAUGE)
    # Half full. With 2000 t·m she trims 0.96 m, so the liquid stands 77 mm higher 4 m abaft the tank's middle.
    berth.kg, berth.forward, berth.sent["WB1"] = 2.833, -2016.0, steady(1.077)
    report = berth.run(20)
    tank = next(it for it in report.assessment.condition.weights if it.space)
    near(tank.fill, 50, 0.3)
    near(report.gm, 4.278 - 2.833 - 0.556, 0.015)
    assert report.status == "pass" and "50 % full by its gauge" in " ".join(report.warnings)


def test_a_tank_gauge_that_misses_the_pumping_is_frozen():
    condition = barge(kg=3.0)
    condition.add("WB 1", fill=100, step=1)
    berth = Berth(condition, more=GAUGE)
    berth.sent["WB1"] = steady(0.0)
    report = berth.run(80, displacement=1637.5)
    assert faulty(report) == {"WB1": "frozen"} and report.status == "unknown"


def test_a_sounder_gives_the_clearance_at_the_deeper_end():
    berth = Berth(more=[{"name": "DEPTH", "kind": "depth", "at": [45, 0, 0]}])
    berth.sent["DEPTH"], berth.sentences, berth.forward = None, ["IIDPT,1.8,-1.0"], -1000.0
    clearance = margin(berth.run(10), "under_keel")
    near(clearance.value, 0.8 - 0.485 * 0.9, 0.002)
    assert clearance.status == "fail"
    berth.sentences = ["IIDPT,,,"]
    assert margin(berth.run(1), "under_keel").status == "unknown"
    berth.sentences = ["IIDPT,1.0,-1.0"]
    assert berth.run(20).mode == "aground"


def test_typed_drafts_stand_in_but_give_no_all_clear():
    berth = Berth(layout=TWO)
    berth.sent["FWD"] = None
    berth.enter("SENSOR 3.0 FWD")
    report = berth.run(10)
    near(report.measured.displacement, 1537.5, 0.5)
    assert report.status == "unknown" and not report.alarms


def test_a_restart_keeps_the_step_the_discrepancy_and_the_alarm():
    berth = loading()
    berth.displacement -= 40
    berth.run(20)
    berth.run(30, displacement=1537.5 + 60)
    berth.run(20)
    berth.enter("SENSOR OFF HEEL")
    saved = json.loads(json.dumps(state.save(berth.monitor, berth.now)))
    berth.monitor, berth.now = Monitor(barge(), Setup(berth.setup)), 0
    state.restore(berth.monitor, saved, 0)
    assert alarms(berth.monitor.update(0)) == ["weight_mismatch"]
    report = berth.run(20)
    assert "pass" not in berth.statuses() and faulty(report) == {"HEEL": "off"}
    near(report.unexplained.mass, -40, 1)
    near(report.progress.loaded, 100, 1.5)
    with raises(InputError, "damaged"):
        state.restore(berth.monitor, dict(saved, mode="flying"), 0)


def test_an_entry_that_is_refused_changes_nothing():
    monitor = loading().monitor
    for entry in (
        "",
        "STEP x",
        "STEP 1.5",
        "STEP -1",
        "DENSITY",
        "DENSITY nan",
        "MODE",
        "MOMENT inf",
        "HELLO",
        "SENSOR",
    ):
        assert not apply(monitor, entry, 0), entry
    for entry in ("DENSITY 1025", "SENSOR OFF NOBODY", "SENSOR 1000 HEEL"):
        with raises(InputError):
            apply(monitor, entry, 0)
    assert (monitor.step, monitor.condition.density, monitor.revision) == (1, 1.025, 1)
