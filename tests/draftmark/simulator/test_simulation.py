"""The simulator's bytes, read back through the sensors' own code. The box barge's figures are found by hand."""

import math
from itertools import pairwise
from statistics import fmean, pstdev

import pytest

from draftmark.simulator.scenario import HiddenWeight, Scenario, SensorFault
from draftmark.simulator.simulation import Simulation
from onboard import Condition
from onboard.errors import InputError
from onboard.sensors.instruments import Instruments
from onboard.sensors.sensor import surface_height
from onboard.sensors.setup import Setup
from tests.support.portable import ship

CALM = {"waves": 0, "roll": 0, "noise": 0, "angle_noise": 0, "pause": 10, "step_seconds": 20}
MID = {"kind": "draft", "at": [25, 0, 0.5]}


def barge(lcg=25.0, tcg=0.0):
    """2 m deep at first, and 3 m with KG 3.9 m after her one step, when GM is 0.378 m."""
    condition = Condition(ship("barge"))
    condition.add("Sand", mass=625, lcg=25, vcg=3.9)
    condition.add("Coils", mass=512.5, lcg=lcg, tcg=tcg, vcg=3.9 + 400 * 1.3 / 512.5, step=1)
    return condition


def rig(protocol, *sensors):
    named = [{"name": f"S{i}", "port": "p", **keys} for i, keys in enumerate(sensors)]
    return Setup({"port": [{"name": "p", "protocol": protocol}], "sensor": named})


def play(condition, setup, seconds, **scenario):
    """The instruments at the end, and the first sensor's (seconds, value) readings."""
    readings = []

    def note(sensor, now):
        if sensor.name == "S0":
            readings.append((now / 1000, sensor.value))

    instruments = Instruments(setup, note)
    for _ in Simulation(condition, setup, Scenario(**{**CALM, **scenario})).play(instruments, seconds):
        pass
    return instruments, readings


MAP = {"register": 9, "unit": "mm"}


@pytest.mark.parametrize(
    ("protocol", "keys"),
    [
        ("nmea", {}),
        ("nmea", {"unit": "ft", "scale": -2, "offset": 0.3, "channel": "D#1", "talker": "U1"}),
        ("nmea", {"kind": "pressure", "offset": 0.1}),
        ("nmea", {"kind": "pressure", "unit": "bar", "span": [0, 0.5]}),
        ("nmea", {"kind": "range", "at": [25, 5, 6]}),
        ("nmea", {"pattern": "$PXYZ,MID,{any},D={value}mm,{valid=A|B}", "unit": "mm"}),
        ("nmea", {"pattern": "$PXYZ,{value}", "unit": "m", "span": [0, 10]}),
        ("modbus-tcp", {"device": "keller", "address": 0}),
        ("rangefinder", {"kind": "range", "at": [25, 5, 6]}),
        ("rangefinder", {"kind": "range", "at": [25, 5, 6], "unit": "cm"}),
        ("modbus", {"device": "keller"}),
        ("modbus", {"device": "qdy30a", "unit": "cm"}),
        ("modbus", {"device": "waveshare", "input": 4, "unit": "m", "span": [0, 10]}),
        ("modbus", {**MAP, "format": "uint16", "function": 4}),
        ("modbus", {**MAP, "format": "int32", "word_order": "low-first", "decimals": 2}),
    ],
)
def test_every_kind_of_draft_sensor_reads_the_true_draft(protocol, keys):
    instruments, _ = play(barge(), rig(protocol, {**MID, **keys}), 32)
    (sensor,) = instruments.sensors
    assert surface_height(sensor, sensor.value, 1.025) == pytest.approx(3.0, abs=0.002)


def test_an_absolute_sensor_and_its_barometer():
    instruments, _ = play(
        barge(), rig("nmea", {**MID, "kind": "pressure", "absolute": True}, {"kind": "barometer"}), 2
    )
    assert instruments.sensors[0].value == pytest.approx(1.5 * 1025 * 9.80665, abs=10)


@pytest.mark.parametrize(
    ("protocol", "heel", "trim"),
    [
        ("nmea", {}, {}),
        ("nmea", {"sentence": "HRM"}, {}),
        ("nmea", {"sentence": "PASHR"}, {"sentence": "PASHR"}),
        ("nmea", {"pattern": "$PX,{any},{value}", "unit": "deg"}, {"pattern": "$PX,{value}", "unit": "deg"}),
        *[("modbus", {"device": it}, {"device": it}) for it in ("wt901", "hwt9073")],
    ],
)
def test_angles_have_the_right_size_and_sign(protocol, heel, trim):
    setup = rig(protocol, {"kind": "heel", **heel}, {"kind": "trim", **trim})
    instruments, _ = play(barge(lcg=24, tcg=-0.01), setup, 32)
    by_hand = -math.degrees(5.125 / 1537.5 / 0.378), math.degrees(512.5 / 1537.5 / (69.444 - 2.4))
    assert [sensor.value for sensor in instruments.sensors] == pytest.approx(by_hand, abs=0.015)


@pytest.mark.parametrize("sentence", [{}, {"sentence": "DBT"}, {"sentence": "DBK"}, {"channel": "DEPTH"}])
def test_a_sounder_a_log_and_the_wind(sentence):
    setup = rig("nmea", {"kind": "depth", "at": [40, 0, 0.4], **sentence})
    instruments, _ = play(barge(), setup, 2, water_depth=4.5, speed=3, wind=25)
    assert instruments.sensors[0].value == pytest.approx(2.5, abs=0.01)
    assert (instruments.speed(2000), instruments.wind_speed.value) == (3, 25)


def test_tank_gauges_see_the_liquid_lie_level_in_a_trimmed_ship():
    condition = barge()
    condition.add("WB 1", fill=50)
    condition.add("Crane", mass=50, lcg=0, vcg=3)
    gauges = [
        {"at": [20, 0, 0]},
        {"at": [30, 0, 0.2]},
        {"unit": "%"},
        {"unit": "m3"},
        {"unit": "kPa", "at": [25, 0, 0]},
    ]
    setup = rig("nmea", *[{"kind": "level", "tank": "WB 1", **keys} for keys in gauges], {"kind": "trim"})
    *values, trim = [sensor.value for sensor in play(condition, setup, 1)[0].sensors]
    rise = 5 * math.tan(math.radians(trim))
    assert rise > 0.04
    assert values == pytest.approx([1 + rise, 0.8 - rise, 50, 100, 1025 * 9.80665], rel=3e-3)


def test_steps_follow_the_timetable_or_the_rate():
    for pace, half_way in (({}, 20), ({"rate": 512.5 * 60}, 40)):
        drafts = dict(play(barge(), rig("nmea", MID), 71, **pace)[1])
        assert [drafts[t] for t in (9, half_way, 71)] == pytest.approx([1.5, 2.0, 2.5], abs=0.002)


def test_hidden_weight_comes_with_its_step_or_at_its_time():
    hidden = (HiddenWeight(-51.25, vcg=3.9, step=1), HiddenWeight(102.5, vcg=1, start=35))
    drafts = dict(play(barge(), rig("nmea", MID), 46, hidden=hidden)[1])
    assert [drafts[t] for t in (9, 20, 34, 46)] == pytest.approx([1.5, 1.95, 2.4, 2.6], abs=0.002)


def test_raising_g_leaves_the_drafts_and_slows_the_roll():
    setup = rig("nmea", {"kind": "heel"}, MID)
    for rise in (0, 0.28):
        instruments, heels = play(barge(), setup, 400, roll=2, raise_g=rise)
        ups = [t for (_, a), (t, b) in pairwise(heels[70:]) if a < 0 <= b]
        by_is_code = 2 * (0.373 + 0.023 * 10 / 3 - 0.043 * 0.5) * 10 / math.sqrt(0.378 - rise)
        assert (ups[-1] - ups[0]) / (len(ups) - 1) == pytest.approx(by_is_code, rel=0.02)
        assert instruments.sensors[1].value == pytest.approx(2.5, abs=0.002)


def test_waves_have_their_energy_and_fade_with_depth():
    def heads(**keys):
        return [
            value for _, value in play(barge(), rig("nmea", {**MID, **keys}), 600, waves=0.1, pause=999)[1]
        ]

    surface = heads()
    assert (fmean(surface), pstdev(surface)) == pytest.approx((1.5, 0.1 / math.sqrt(2)), abs=0.004)
    assert 0.6 < pstdev(heads(kind="pressure")) / 10052 / pstdev(surface) < 0.9


@pytest.mark.parametrize(
    ("protocol", "keys"),
    [("nmea", {}), ("modbus", {"device": "keller"}), ("rangefinder", {"kind": "range", "at": [25, 5, 6]})],
)
def test_each_fault_in_each_protocol_and_its_end(protocol, keys):
    def with_fault(kind, amount=0.0):
        fault = SensorFault(kind, "s0", start=12, end=25, amount=amount)
        instruments, readings = play(barge(), rig(protocol, {**MID, **keys}), 32, faults=(fault,))
        sensor, link = instruments.sensors[0], instruments.links["p"]
        assert surface_height(sensor, sensor.value, 1.025) == pytest.approx(3, abs=0.002)
        during = [surface_height(sensor, value, 1.025) for t, value in readings if 13 < t < 24]
        return during, link.bad_checksums + link.noise

    assert with_fault("silence") == ([], 0)
    during, spoilt = with_fault("garble")
    assert (during, spoilt > 10) == ([], True)
    during, _ = with_fault("freeze")
    assert during == pytest.approx([2.05] * len(during), abs=0.002)
    shifted, true = with_fault("offset", 0.2)[0], with_fault("offset")[0]
    assert abs(fmean(shifted) - fmean(true)) == pytest.approx(0.2, abs=0.002)


def test_the_bytes_depend_on_the_seed_and_not_on_when_they_are_asked_for():
    def sent(seed, times):
        simulation = Simulation(barge(), rig("nmea", MID, {"kind": "heel"}), Scenario(seed=seed, pause=1))
        return b"".join(simulation.output(now)["p"] for now in times)

    assert sent(1, [9000]) == sent(1, range(0, 9001, 60)) != sent(2, [9000])


def test_a_ship_that_sinks_falls_silent_and_one_that_cannot_float_is_refused():
    setup = rig("nmea", MID)
    instruments, _ = play(barge(), setup, 40, hidden=(HiddenWeight(3000, vcg=1, start=5),))
    assert instruments.sensors[0].state(40000) == "stale"
    with pytest.raises(InputError, match="cannot start"):
        play(barge(), setup, 1, hidden=(HiddenWeight(3000),))
