"""Logs that the simulator did not write: one of each kind of the benchmark's, and those that found a fault."""

import json
import random

import pytest

from tests.benchmarks.feeds import faults_of, watched
from tests.benchmarks.foreign import BOXES, KINDS, Parcel, Voyage, gauges, sea, voyage
from tests.support.command import draftmark
from tests.support.tables import built_from


@pytest.mark.parametrize("seed", [*range(len(KINDS)), 22, 120, 156, 259, 1146, 1157])
@pytest.mark.sweep(3)
def test_voyages_of_the_benchmark(seed):
    kind, _, since, it = voyage(seed)
    assert not faults_of(kind, it, watched(it, seed), since)


def test_the_benchmark_notices_what_it_should():
    _, _, since, honest = voyage(0)
    lines = watched(honest)
    assert all(faults_of(kind, honest, lines, since) for kind in ("beyond", "frozen", "silent"))


def test_the_command_on_a_log_written_by_hand(tmp_path):
    """In fresh water the box takes 500 t to a metre: 1500 t and 25 t more, amidships, make 3.05 m."""
    box, chance = BOXES[0], random.Random(1)
    parcels = [Parcel(100, 25, 10, 70, step=1), Parcel(25, 25, 70, 85)]
    it = Voyage(box, 1400 - box.lightship, gauges(box, 2), 150, parcels, density=1.0, rate=4)
    it.waves = sea("spectrum", 0.1, chance)
    files = {"plan.csv": it.condition_file(), "sensors.toml": it.sensor_file(), "given.log": it.log(chance)}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    plan, sensors, log = (tmp_path / name for name in files)
    done = draftmark(
        "watch", built_from(box.ship_file()), plan, "--sensors", sensors, "--replay", log, "--json"
    )
    last = json.loads(done.stdout.splitlines()[-1])
    assert (done.returncode, [alarm["id"] for alarm in last["alarms"]]) == (1, ["weight_mismatch"])
    assert last["measured"]["draft_mid"] == pytest.approx(3.05, abs=0.005)
    assert (last["unexplained"]["mass"], last["unexplained"]["lcg"]) == pytest.approx((25, 25), abs=2.5)
