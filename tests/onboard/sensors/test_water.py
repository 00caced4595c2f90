from onboard.sensors.sensor import density_pairs, pair_density, surface_height, upright_share
from tests.onboard.sensors.bench import hear, rig
from tests.support.portable import near


def test_pressure_becomes_draft_by_the_density():
    probe = hear(rig({"name": "P", "kind": "pressure", "at": [0, 0, 0.5]}), "YXXDR,P,30156,P,P")
    near(surface_height(probe, probe.value, 1.025), 3.500, 1e-4)
    near(surface_height(probe, probe.value, 1.000), 3.575, 1e-4)
    near(surface_height(probe, probe.value, 1.025, upright_share(60, 0)), 6.500, 2e-4)


def test_a_draft_gauge_looks_up_and_a_rangefinder_down():
    up, down = rig(*[{"name": kind, "kind": kind, "at": [0, 0, 5]} for kind in ("draft", "range")]).sensors
    assert surface_height(up, 2, 1.025, 0.5) == 7
    assert surface_height(down, 2, 1.025, 0.5) == 3


def test_the_tilt_counts_heel_and_trim():
    near(upright_share(45, 1), 3**-0.5, 1e-6)  # the plane's normal is (1, 1, 1)


def test_density_from_two_pressures():
    near(pair_density(10052, 1.0), 1.025, 1e-4)
    assert pair_density(5000, 1.0) is None  # the upper one is out of the water
    assert pair_density(10052, 0.0) is None


def test_a_pair_stands_one_above_the_other():
    places = {"upper": [9, 0, 1.2], "lower": [9, 0, 0.2], "far": [40, 0, 1.5], "near": [9, 4, 1.5]}
    sensors = rig(*[{"name": name, "kind": "pressure", "at": at} for name, at in places.items()]).sensors
    assert [(a.name, b.name) for a, b in density_pairs(sensors)] == [("lower", "upper")]
