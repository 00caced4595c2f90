"""The first two stages, each without those after it, on the box barge "gauged"."""

from onboard.monitor.measuring import Entries
from tests.onboard.monitor.berth import TONNES_A_METRE, Berth
from tests.onboard.sensors.bench import framed
from tests.support.portable import near


def measurements(berth, entries, seconds=20):
    for now in range(1000, 1000 * seconds + 1, 1000):
        for body in list(berth._bodies(now / 1000)) + berth.sentences:
            berth.monitor.instruments.receive("p", framed(body), now)
        yield berth.monitor.measuring.measure(entries, now), now


def test_measuring_gives_the_waterline_whatever_the_weights():
    berth = Berth()
    berth.displacement = 2.2 * TONNES_A_METRE
    found = list(measurements(berth, Entries(1.025, False, "harbour")))[-1][0]
    near(found.waterline.draft_at(25), 2.2, 0.001)
    assert (found.mode, found.density, found.density_source) == ("harbour", 1.025, "typed")


def test_a_log_alone_is_headway_only_with_no_step_open():
    for step_open, mode in ((True, "harbour"), (False, "under way")):
        berth, entries = Berth(), Entries(1.025, False, "harbour")
        berth.sentences, entries.step_open = ["IIVHW,,T,,M,2.0,N,,K"], step_open
        assert list(measurements(berth, entries, 3))[-1][0].mode == mode


def test_reconciling_finds_what_the_weights_do_not_explain_in_still_water_only():
    for mode, extra in (("harbour", 30), ("under way", 0)):
        berth = Berth()
        berth.displacement += 30
        comparison = berth.monitor.comparison
        for measurement, now in measurements(berth, Entries(1.025, False, mode)):
            comparison.reconcile(measurement, 0.0, False, now)
        near(comparison.mass, extra, 0.5)
        assert comparison.significant == bool(extra)
