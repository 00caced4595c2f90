"""Crediting the running step, on "gauged"."""

from tests.onboard.monitor.berth import TWO, Berth, alarms, barge, margin, text_of
from tests.support.portable import near

LIGHT = 1200.0


def plan(*rows, tanks=()):
    """Each row is (step, mass, lcg, vcg), or (step, tank, fill)."""
    condition = barge(LIGHT, 3.0, tanks)
    for row in rows:
        if len(row) == 3:
            condition.add(row[1], fill=row[2], step=row[0])
        else:
            condition.add("parcel", mass=row[1], lcg=row[2], vcg=row[3], step=row[0], confirmed="yes")
    return condition


def at_berth(condition, rough=False, **keys):
    berth = Berth(condition, **keys)
    berth.displacement, berth.kg = LIGHT, 3.0
    (berth.rough() if rough else berth).run(40)
    return berth


def quiet(berth):
    assert berth.statuses() == {"pass"} and not berth.reports[-1].alarms


def test_loaded_to_go_rate_and_time():
    for mass in (200, -200):
        berth = at_berth(plan((1, mass, 30, 3.0)))
        progress = berth.run(100, displacement=LIGHT + mass / 4, forward=mass / 4 * 5).progress
        quiet(berth)
        near(progress.loaded, mass / 4, 1)
        near(progress.to_go, mass * 3 / 4, 1)
        near(progress.rate, mass / 4 * 36, 40)
        near(progress.seconds_left, 300, 10)


def test_a_step_entered_the_moment_that_the_last_one_ends_raises_nothing():
    for second in (100, -100):
        berth = at_berth(plan((1, 100, 15, 3.0), (2, second, 35, 3.0)), rough=True)
        berth.run(70, displacement=LIGHT + 100, forward=-1000)
        berth.enter("STEP")
        berth.run(70, displacement=LIGHT + 100 + second, forward=-1000 + 10 * second)
        report = berth.run(50)
        assert report.status == "pass" and not report.alarms and report.progress.to_go == 0


def test_a_lift_landed_just_before_its_step_is_closed_raises_nothing():
    berth = at_berth(plan((1, 80, 25, 3.0), (2, 50, 25, 3.0)), rough=True)
    berth.run(2, displacement=LIGHT + 80)
    berth.enter("STEP 2")
    report = berth.run(60)
    assert report.status == "pass" and not report.alarms


def test_weight_beyond_the_plan_is_unexplained_and_placed():
    berth = at_berth(plan((1, 100, 20, 3.0)), rough=True, layout=TWO)
    berth.run(60, displacement=LIGHT + 100, forward=-500)
    berth.run(5, displacement=LIGHT + 115.4, forward=-500 + 15.4 * 15)
    report = berth.run(45)
    assert alarms(report) == ["weight_mismatch"] and report.status == "unknown"
    near(report.unexplained.mass, 15.4, 1.5)
    near(report.unexplained.lcg, 40, 2.5)


def test_the_right_weight_in_the_wrong_place_is_not_credited():
    berth = at_berth(plan((1, 100, 15, 3.0)))
    berth.run(60, displacement=LIGHT + 100, forward=1000)
    report = berth.run(20)
    assert "weight_mismatch" in alarms(report) and report.status != "pass"
    near(report.unexplained.mass, 100, 5)
    near(report.unexplained.lcg, 35, 1)


def test_cargo_is_credited_again_after_a_stray_weight():
    berth = at_berth(plan((1, 200, 25, 3.0)))
    berth.run(30, displacement=LIGHT + 50)
    berth.run(20)
    berth.run(3, displacement=LIGHT + 70, forward=400)
    berth.run(20)
    report = berth.run(60, displacement=LIGHT + 170)
    near(report.unexplained.mass, 20, 3)
    near(report.unexplained.lcg, 45, 3)


def test_weight_aboard_in_the_wrong_place_is_a_mismatch_with_no_mass():
    berth = Berth()
    berth.forward = 500.0
    report = berth.run(20)
    assert "further forward than entered, by 500" in text_of(report, "weight_mismatch")
    assert report.status != "pass" and report.unexplained.lcg is None
    near(report.unexplained.mass, 0, 0.5)


def test_weight_off_the_centreline_is_a_mismatch_and_the_list_is_as_measured():
    berth = Berth()
    berth.across = -30.0
    report = berth.run(20)
    assert "more to port" in text_of(report, "weight_mismatch") and "gm_mismatch" not in alarms(report)
    near(margin(report, "list").value, 2.93, 0.02)
    near(report.assessment.heel, -2.93, 0.05)


def test_missing_weight_is_not_made_good_by_cargo():
    berth = Berth(plan((1, 200, 25, 3.0)))
    berth.displacement, berth.kg = LIGHT - 60, 3.0
    berth.run(10)
    report = berth.run(100, displacement=LIGHT + 60)
    assert "pass" not in berth.statuses()
    near(report.unexplained.mass, -60, 2)
    near(report.progress.loaded, 120, 3)


def test_the_next_step_does_not_swallow_what_was_unexplained():
    for second in (100, -100):
        berth = at_berth(plan((1, 100, 25, 3.0), (2, second, 25, 3.0)))
        berth.run(30, displacement=LIGHT + 130)
        berth.run(30)
        berth.enter("STEP 2")
        report = berth.run(60, displacement=LIGHT + 130 + second * 0.6)
        assert "pass" not in berth.statuses()
        near(report.unexplained.mass, 30, 2)


def test_a_step_closed_short_is_not_taken_for_the_next_ones_discharge():
    berth = at_berth(plan((1, 100, 25, 3.0), (2, -100, 25, 3.0)))
    berth.run(30, displacement=LIGHT + 60)
    berth.run(30)
    berth.enter("STEP 2")
    near(berth.run(30).unexplained.mass, -40, 1)
    assert "pass" not in berth.statuses()


def test_a_step_entered_late_takes_its_cargo():
    for pause in (0, 40):
        berth = at_berth(plan((1, 100, 25, 3.0), (2, 100, 25, 3.0)))
        assert "weight_mismatch" in alarms(berth.run(100, displacement=LIGHT + 140))
        if pause:
            berth.run(pause)
        berth.enter("STEP 2")
        if pause:
            assert "enter the step again" in berth.run(5).unexplained.text
            berth.enter("STEP 2")
        report = berth.run(20)
        assert report.status == "pass"
        near(report.progress.loaded, 40, 1)


def test_a_step_done_under_way_is_credited_on_arrival():
    berth = at_berth(plan((1, 100, 25, 3.0), (2, 100, 25, 3.0)))
    berth.run(30, displacement=LIGHT + 100)
    berth.enter("MODE UNDER WAY")
    berth.enter("STEP 2")
    berth.run(30, displacement=LIGHT + 160)
    berth.run(30)
    berth.enter("MODE HARBOUR")
    report = berth.run(40)
    assert report.status == "pass" and not report.alarms
    near(report.progress.loaded, 60, 1)


def test_a_monitor_started_in_the_middle_of_the_work_is_told_the_step():
    berth = Berth(plan((1, 100, 25, 3.0), (2, 100, 25, 3.0), (3, 100, 25, 3.0)))
    berth.displacement, berth.kg = LIGHT + 240, 3.0
    near(berth.run(30).unexplained.mass, 140, 1)
    berth.enter("STEP")
    near(berth.run(20).unexplained.mass, 40, 1)
    berth.enter("STEP")
    report = berth.run(2)
    assert report.status == "pass"
    near(report.progress.loaded, 40, 1)


def test_a_passing_disturbance_is_forgotten():
    berth = at_berth(plan((1, 100, 25, 3.0)))
    berth.run(5, displacement=LIGHT - 30)
    berth.run(20)
    berth.run(5, displacement=LIGHT)
    assert berth.run(30).status == "pass"


def test_the_rows_of_a_step_may_come_in_any_order():
    berth = at_berth(plan((1, 80, 10, 3.0), (1, 80, 40, 3.0)))
    berth.run(50, displacement=LIGHT + 80, forward=1200)
    quiet(berth)
    berth.run(50, displacement=LIGHT + 160, forward=0)
    quiet(berth)


def test_cargo_ahead_of_the_ballast_that_offsets_it_is_no_alarm_and_no_all_clear():
    berth = at_berth(plan((1, 150, 30, 2.0), (1, "Aft tank", 0), tanks=[("Aft tank", 100)]))
    berth.run(100, displacement=LIGHT + 150, forward=750)
    assert berth.run(40).status == "unknown"
    berth.run(60, displacement=LIGHT + 150 - 98.4, forward=750 + 98.4 * 21)
    report = berth.run(20)
    assert report.status == "pass" and not report.alarms
    berth.run(3, displacement=berth.displacement + 20)
    near(berth.run(40).unexplained.mass, 20, 1)


def test_an_order_of_work_that_the_drafts_cannot_show_is_judged_at_its_worst():
    condition = barge(1400, 4.1)
    condition.add("deck cargo", mass=100, lcg=25, vcg=6.3, step=1)
    condition.add("steel", mass=100, lcg=25, vcg=0.3, step=1)
    berth = Berth(condition)
    berth.displacement = 1400.0
    berth.run(10)
    berth.run(30, displacement=1500.0)
    report = berth.run(20)
    # With the deck cargo alone aboard, KG is 4.247 m and KM 4.311 m.
    assert (
        report.gm > 0.15
        and report.status == "unknown"
        and "smaller steps" in margin(report, "comparison").note
    )


def test_a_warning_comes_before_the_load_line():
    condition = barge(1700, 3.0)
    condition.add("ore", mass=200, lcg=25, vcg=2.0, step=1)
    berth = Berth(condition)
    berth.displacement = 1700.0
    report = berth.run(20)
    assert "Stop after 93.8 t" in " ".join(report.warnings) and not report.alarms
    report = berth.run(120, displacement=1760.0)
    assert alarms(report) == ["load_line"] and report.status == "pass"
    near(report.seconds_to_load_line, 67.5, 3)
    berth.run(80, displacement=1800.0)
    assert {it.status for it in berth.reports[-12:]} == {"fail"}


def test_a_step_that_stops_short_of_the_line_gives_no_warning():
    condition = barge(1700, 3.0)
    condition.add("ore", mass=85, lcg=25, vcg=2.0, step=1)
    berth = Berth(condition).rough()
    berth.displacement = 1700.0
    berth.run(40)
    berth.run(80, displacement=1785.0)
    quiet(berth)
    berth.run(40)
    quiet(berth)


def test_a_step_that_ended_overweight_is_not_still_sinking_her():
    condition = barge(1300.0, 3.0)
    condition.add("ore", mass=380, lcg=25, vcg=2.0, step=1)
    berth = Berth(condition).rough()
    berth.displacement, berth.kg = 1300.0, 3.0
    berth.run(40)
    berth.run(40, displacement=1705.0)
    report = berth.run(40)
    assert alarms(report) == ["weight_mismatch"] and report.seconds_to_load_line is None


def test_weight_that_keeps_coming_beyond_the_plan_is_warned_of_before_the_line():
    berth = Berth(barge(1500.0, 3.0)).rough()
    berth.displacement, berth.kg = 1500.0, 3.0
    berth.run(40)
    report = berth.run(130, displacement=1760.0)
    assert "at this rate" in text_of(report, "load_line")
    assert abs(report.seconds_to_load_line - (3.5 * 512.5 - 1760) / 2) < 4
