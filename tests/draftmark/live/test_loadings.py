"""The monitor against the simulator: each sample's own loading, and a few of the benchmark's."""

from collections import deque

import pytest

from draftmark.simulator.scenario import Scenario
from draftmark.simulator.simulation import Simulation
from tests.benchmarks.loadings import Loading, loading
from tests.benchmarks.monitor import is_missed, reports, run
from tests.draftmark.live.wired import sample


@pytest.mark.parametrize("name", ["barge", "booklet", "coaster", "pontoon", "yacht"])
@pytest.mark.sweep("barge", "yacht")
def test_a_samples_honest_loading_raises_no_alarm_and_shows_her_sag(name):
    condition, setup = sample(name)
    sag = 0.05 if condition.ship.lpp > 20 else 0.0
    scenario = Scenario(step_seconds=20, pause=5, readings_a_second=1, hog=-sag)
    case = Loading(1, "honest", "her own", condition, setup, scenario)
    last = deque(reports(case, Simulation(condition, setup, scenario)), maxlen=1)[0]
    assert last.status == "pass" and not last.alarms
    assert last.measured.hog == (pytest.approx(-sag, abs=0.01) if sag else None)


@pytest.mark.parametrize("seed", [4, 5, 8, 10, 11, 18, 27, 69, 190, 195, 351, 379, 585, 1051, 1208, 1212])
@pytest.mark.sweep("4", "27")
def test_loadings_of_the_benchmark(seed):
    case = loading(seed)
    assert not is_missed(case, run(case))


def test_the_benchmark_notices_a_weight_that_is_not_flagged():
    case = loading(4)
    case.setup.monitor["density_uncertainty"] = 0.2
    assert is_missed(case, run(case))
