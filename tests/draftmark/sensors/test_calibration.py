import math
from types import SimpleNamespace

import pytest

from draftmark.files.sensor_file import read_sensors
from draftmark.live.calibration import adopt, calibrate, marks_of, read_marks
from onboard.errors import InputError
from onboard.sensors.instruments import Instruments
from onboard.ship import Place
from tests.support.portable import ship

FILE = """\
# Fitted in dry dock
[[port]]
name = "p"
url = "COM3"

[[sensor]]
name = "FORE"   # behind the bow thruster
kind = "draft"
at = [45, 0, 0.2]
offset = 0.01  # last year's

# The probe
[[sensor]]
name = "PROBE"
kind = "pressure"
at = [25, 4, 0.5]

[[sensor]]
name = "SONAR"
kind = "range"
at = [5, -5, 6]

[[sensor]]
name = "HEEL"
kind = "heel"
"""
MARKS = [
    Place(f"{station} {side}", [x, y, -0.02])
    for station, x in (("Aft", 0), ("Mid", 25), ("Fore", 50))
    for side, y in (("P", -5), ("S", 5))
]
BARGE = SimpleNamespace(lpp=50, breadth=10, depth=5, marks=MARKS)


def true_draft(x, y):
    """3.2 m aft and 2.8 m forward, hogged by 4 cm, and 0.1 m deeper to starboard than to port."""
    return 3.2 - 0.008 * x - 0.04 * (1 - (x / 25 - 1) ** 2) + 0.01 * y


def by_eye(vessel, *names):
    marks = [mark for mark in marks_of(vessel) if not names or mark.name in names]
    return {mark.name: true_draft(*mark.at[:2]) - mark.at[2] for mark in marks}


def test_marks_give_trim_heel_and_hog_less_the_keel():
    found = read_marks(BARGE, by_eye(BARGE))
    assert (found.hog, found.waterline.heel) == pytest.approx((0.04, 0.573), abs=1e-3)
    assert found.draft_at(10, -3) == pytest.approx(true_draft(10, -3))


def test_marks_may_stand_anywhere():
    places = [[3, 2, 0], [22, -5, 0.5], [22.4, 5, 0.5], [46, -1, 0]]
    vessel = SimpleNamespace(**{**vars(BARGE), "marks": [Place(str(at), at) for at in places]})
    assert read_marks(vessel, by_eye(vessel)).draft_at(0, 0) == pytest.approx(3.2, abs=2e-3)


def test_one_side_alone_needs_a_measured_heel():
    readings = by_eye(BARGE, "Aft P", "Fore P")
    with pytest.raises(InputError, match="both sides"):
        read_marks(BARGE, readings)
    found = read_marks(BARGE, readings, heel=0.573)
    assert (found.draft_at(0, 0), found.shows_heel) == (pytest.approx(3.2, abs=1e-4), False)


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ({"Aft P": 3, "Aft S": 3}, "forward and one aft"),
        ({"Bow": 3}, "Fore P"),
        ({"Aft P": 320, "Fore P": 280}, "in metres"),
        ({"Aft P": math.nan}, "in metres"),
    ],
)
def test_readings_that_show_nothing_are_refused(readings, words):
    with pytest.raises(InputError, match=words):
        read_marks(BARGE, readings)


def hear(instruments, error):
    """The sensors in fresh water, each off by `error`. Returns their values."""
    tilt = math.sqrt(1 + 0.01**2 + 0.008**2)
    sent = (
        (true_draft(45, 0) - 0.2 + error, "m"),
        ((true_draft(25, 4) - 0.5 + error) / tilt * 9806.65, "Pa"),
        (6 - true_draft(5, -5) + error, "m"),
        (0.573 + error, "deg"),
    )
    for sensor, (number, unit) in zip(instruments.sensors, sent, strict=True):
        sensor.accept(number, unit, 0)
    return {sensor: sensor.value for sensor in instruments.sensors}


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_calibration_takes_out_each_error_and_keeps_the_comments(tmp_path, newline):
    path, barge = tmp_path / "sensors.toml", ship("barge")
    path.write_text(FILE, newline=newline)
    running = Instruments(read_sensors(path, barge))
    corrections = calibrate(barge, hear(running, 0.08), by_eye(barge), density=1.0)
    assert len(adopt(corrections, path, running)) == 4
    for instruments in (running, Instruments(read_sensors(path, barge))):
        exact = Instruments(read_sensors(path, barge))
        for sensor in exact.sensors:
            sensor.setup.offset = 0
        wanted = list(hear(exact, 0).values())
        assert list(hear(instruments, 0.08).values()) == pytest.approx(wanted, rel=1e-4, abs=1e-4)
    text = path.read_bytes().decode()
    assert "offset = -0.08  # last year's" + newline in text
    assert [line for line in text.splitlines() if "offset" not in line] == [
        line for line in FILE.splitlines() if "offset" not in line
    ]


def test_a_mark_misread_by_a_metre_is_not_calibrated_in(tmp_path):
    path, barge = tmp_path / "sensors.toml", ship("barge")
    path.write_text(FILE)
    means = hear(Instruments(read_sensors(path, barge)), 0)
    with pytest.raises(InputError, match="too much for an offset"):
        calibrate(barge, means, {name: draft - 1 for name, draft in by_eye(barge).items()}, density=1.0)
