"""Casualties whose figures lied, scaled to the box barge ("gauged", and "barge" for her hold), and measured GM."""

from onboard import Condition, InputError
from tests.onboard.monitor.berth import TWO, Berth, alarms, barge, margin, sensor, steady, text_of
from tests.support.portable import near, raises, ship

GAUGE = [{"name": "WB1", "kind": "level", "tank": "WB 1", "at": [25, 0, 0], "deepest": 6.5}]


def test_golden_ray_ballast_that_was_typed_but_is_not_aboard():
    condition = barge(1387.5, (1537.5 * 3.9 - 75) / 1387.5)
    condition.add("ballast", mass=150, lcg=25, vcg=0.5)
    berth = Berth(condition)
    berth.displacement = 1387.5
    report = berth.run(20)
    near(report.measured.draft_mid, 2.707, 0.001)
    assert "150 t less than entered" in text_of(report, "weight_mismatch") and "pass" not in berth.statuses()
    near(report.gm, 0.110, 0.002)
    assert report.worst_case == "taken from the keel" and margin(report, "gm").status == "fail"


def test_a_full_tank_that_is_short_is_taken_as_slack():
    berth = Berth(barge(kg=3.5667, tanks=[("WB 1", 100)]))
    berth.displacement = 1537.5 - 41
    report = berth.run(20)
    # KM 4.314; KG 3.615 with the top 0.4 m of the tank gone; 854 t·m of free surface cost 0.571 m.
    near(report.gm, 4.314 - 3.615 - 0.571, 0.003)
    assert "WB 1" in report.worst_case and "WB 1" in margin(report, "gm").note and report.status == "fail"


def test_president_eisenhower_boxes_heavier_than_listed():
    full = [("WB 1", 100), ("Aft tank", 100)]
    berth = Berth(barge(tanks=full))
    berth.displacement = 1597.5
    report = berth.run(20)
    near(report.measured.draft_mid, 3.117, 0.001)
    assert "60 t more than entered" in text_of(report, "weight_mismatch") and report.status != "pass"
    near(report.gm, 0.242, 0.002)


def test_extra_weight_is_tried_as_loose_water_in_a_hold():
    condition = Condition(ship("barge"))
    condition.add("Hold", mass=1137.5, density=2.0)
    berth = Berth(condition)
    berth.displacement = 1597.5
    report = berth.run(20)
    # 60 t lie 0.209 m deep on the hold's floor, whose 1143 m4 cost 0.734 m.
    kg = (400 * 2.6 + 1137.5 * (2 + 1137.5 / 2 / 280 / 2) + 60 * 2.105) / 1597.5
    near(report.gm, 4.232 - kg - 0.734, 0.005)
    assert report.worst_case == "as free water in Hold"


def test_trials_spread_over_updates_never_show_a_pass():
    berth = Berth(barge(kg=3.5667, tanks=[("WB 1", 100), ("Aft tank", 100)]))
    berth.monitor.trials_per_update, berth.displacement = 1, 1537.5 - 41
    assessments = []
    berth.monitor.pause = lambda: assessments.append(berth.now)
    near(berth.run(20).gm, 0.128, 0.003)
    assert "pass" not in berth.statuses()
    report = berth.rough().run(60, displacement=1537.5 - 101)
    assert "WB 1" in report.worst_case and report.gm < 0.1 and len(set(assessments)) == len(assessments)


def test_hoegh_osaka_dead_gauge_then_a_typed_level():
    berth = Berth(barge(kg=3.0, tanks=[("WB 1", 100)]), more=GAUGE)
    berth.sent["WB1"] = steady(2.0)
    assert berth.run(10).status == "pass"
    berth.sent["WB1"] = None
    report = berth.run(10)
    assert (sensor(report, "WB1").state, report.status, alarms(report)) == ("stale", "unknown", ["sensor"])
    with raises(InputError, "departure check"):
        berth.enter("DEPART")
    with raises(InputError, "cannot read 50"):
        berth.enter("SENSOR 50 WB1")
    berth.enter("SENSOR 2.0 WB1")
    report = berth.run(120)
    shown = sensor(report, "WB1")
    assert (shown.value, shown.manual_age, shown.note) == (2.0, 120, "manual, entered 2 min ago")
    berth.enter("DEPART")
    assert berth.run(1).departure == "valid"
    condition = berth.monitor.condition.copy()
    condition.add("stores", mass=1, lcg=25, vcg=5)
    berth.monitor.edit(condition)
    report = berth.run(1)
    assert report.departure == "void" and "after the departure check" in " ".join(report.warnings)


def test_hoegh_osaka_right_weight_at_the_wrong_height():
    berth = Berth(layout=TWO)
    berth.kg = 3.9 + 300 * 1.5 / 1537.5
    report = berth.run(20)
    assert report.gm_source == "calculated" and not report.alarms
    berth.enter("MOMENT 5")
    berth.run(10, across=5.0)
    report = berth.run(30)
    near(report.measured.heel, 2.14, 0.01)
    near(report.gm, 0.085, 0.003)
    assert (report.gm_source, report.status) == ("heel test", "fail")
    assert "gm_mismatch" in alarms(report) and "weight_mismatch" not in alarms(report)
    berth.enter("MOMENT 0")
    berth.run(10, across=0.0)
    near(berth.run(30).gm, 0.085, 0.003)
    condition = berth.monitor.condition.copy()
    cargo = condition.weights[0]
    condition.replace(cargo, vcg=cargo.vcg + 450 / cargo.mass)
    berth.monitor.edit(condition)
    report = berth.run(15)
    near(report.gm, 0.085, 0.003)
    assert not any(it.active for it in report.alarms if it.id == "gm_mismatch")


def test_a_heel_test_that_agrees_confirms_gm():
    berth = Berth().rough()
    berth.run(40)
    berth.enter("MOMENT -15")
    berth.run(20, across=-15.0)
    report = berth.run(60)
    assert report.gm_source == "confirmed by heel test" and report.status == "pass" and not report.alarms
    near(report.gm_measured, 0.378, 0.02)


def shifting(kg):
    condition = barge()
    condition.add("test weight", mass=-1, lcg=25, tcg=-2.5, vcg=5, step=1)
    condition.add("test weight", mass=1, lcg=25, tcg=2.5, vcg=5, step=1)
    berth = Berth(condition)
    berth.kg = kg
    berth.run(20)
    berth.run(5, across=5.0)
    return berth.run(30)


def test_a_step_that_shifts_a_weight_is_a_heel_test():
    report = shifting(4.1927)
    assert "gm_mismatch" in alarms(report) and "weight_mismatch" not in alarms(report)
    near(report.gm, 0.085, 0.003)
    report = shifting(3.9)
    assert report.status == "pass" and not report.alarms


def test_a_list_greater_than_declared_may_be_either_fault():
    condition = barge()
    condition.replace(condition.weights[0], tcg=5 / 1137.5)
    berth = Berth(condition)
    berth.kg, berth.across = 4.1927, 5.0
    report = berth.run(20)
    assert {"gm_mismatch", "weight_mismatch"} <= set(alarms(report))
    near(report.gm, 0.085, 0.003)


def period(gm):
    """IS Code A 2.3.4."""
    return 2 * (0.373 + 0.023 * 10 / 3 - 0.043 * 0.5) * 10 / gm**0.5


def test_her_roll_is_timed():
    for gm, source in ((0.378, "confirmed by roll period"), (0.12, "roll period")):
        berth = Berth()
        berth.roll, berth.noise = (3.0, period(gm)), 0.005
        report = berth.run(200)
        near(report.gm_measured, gm, 0.05 * gm)
        assert report.gm_source == source and ("gm_mismatch" in alarms(report)) == (gm < 0.2)
        assert "weight_mismatch" not in alarms(report) and (report.status == "pass") == (gm > 0.2)


def test_an_inclinometers_own_period_is_taken():
    berth = Berth()
    berth.sent["HEEL"], berth.sentences = None, [f"IIHRM,0.0,{period(0.085):.1f},2.0,2.0,A,,,,,"]
    report = berth.run(30)
    near(report.gm, 0.085, 0.002)
    assert "gm_mismatch" in alarms(report)


def test_a_roll_that_the_waves_drive_says_nothing():
    for kg, seconds in ((3.9, 6.3), (1.5, 9.0)):
        berth = Berth(barge(kg=kg)).rough()
        berth.kg, berth.roll, berth.wave_period = kg, (2.0, seconds), seconds
        report = berth.run(150)
        assert report.gm_source == "calculated" and not report.alarms
