"""What happens within a wave or two: a weight that is dropped aboard, a lurch, and gauges that stop dead."""

from tests.onboard.monitor.berth import SIX, TONNES_A_METRE, TWO, Berth, alarms, barge, faulty, margin, steady


def heaving(condition=None, layout=TWO):
    """The waves are as long as the gauges are apart, so that they lift all of them together."""
    berth = Berth(condition, layout={name: (25 + (x - 25) / 2, y) for name, (x, y) in layout.items()}).rough()
    berth.displacement = sum([it.mass for it in berth.monitor.condition.aboard(0)]) + 400
    assert berth.run(100).status == "pass"
    return berth


def test_a_weight_smaller_than_the_waves_ends_the_all_clear_at_once():
    for wait in range(6):
        berth = heaving()
        berth.run(wait + 1)
        berth.run(1, displacement=1537.5 + 0.06 * TONNES_A_METRE)
        berth.run(40)
        assert berth.statuses() <= {"unknown", "fail"}, wait
        assert berth.reports[0].unexplained.uncertainty > 0.06 * TONNES_A_METRE


def test_a_lift_of_the_running_step_keeps_the_all_clear():
    condition = barge(1300.0, 3.0)
    condition.add("boxes", mass=150, lcg=25, vcg=3.0, step=1)
    berth = heaving(condition)
    berth.run(1, displacement=1330.0)
    assert not berth.run(40).alarms and berth.statuses() == {"pass"}


def test_waves_alone_never_startle():
    berth = heaving()
    berth.run(400)
    assert berth.statuses() == {"pass"}


def test_a_leap_of_every_gauge_is_not_taken_for_wild_readings():
    berth = Berth()
    berth.run(20)
    for name in ("AFT", "PORT", "STBD", "FWD"):
        berth.sent[name] = lambda true, seconds: true + 0.6 * (seconds >= 21)
    assert berth.run(1).status == "unknown"


def test_a_lurch_in_waves_breaks_the_list_limit_within_two_seconds():
    berth = heaving()
    berth.sent["HEEL"] = lambda true, seconds: true + 9
    assert margin(berth.run(2), "list").status == "fail"


def test_gauges_that_all_stop_dead_in_waves_give_no_all_clear():
    berth = heaving()
    berth.sent = {name: steady(3.0) for name in TWO}
    report = berth.run(10)
    assert (
        report.status == "unknown"
        and not faulty(report)
        and "does not follow the waves" in report.sensors[0].note
    )
    report = berth.run(52)
    assert faulty(report) == {"AFT": "frozen", "FWD": "frozen"} and berth.statuses() == {"unknown"}
    berth.sent = {}
    assert berth.run(50).status == "pass"


def test_one_gauge_that_stops_on_a_crest_is_not_taken_for_weight():
    berth = heaving(layout=SIX)
    berth.sent["AP"] = steady(3.1)
    report = berth.run(70)
    assert faulty(report) == {"AP": "frozen"} and alarms(report) == ["sensor"] and report.status == "pass"


def test_noiseless_lifts_on_and_off_are_no_waves():
    berth = Berth()
    for k in range(8):
        berth.run(1, displacement=1537.5 + 20 * (1 - k % 2))
        berth.run(5)
    assert not faulty(berth.run(90)) and berth.reports[-1].status == "pass"
