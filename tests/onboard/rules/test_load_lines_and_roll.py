"""Seasonal and timber marks, the allowance for density, the roll period and resonance."""

from onboard import InputError, assess
from onboard.rules.roll import encounter_period
from tests.onboard.rules.box import Box, close_to_the_limit
from tests.support.portable import near, raises, ship

LOGS = "Logs", {"mass": 100, "lcg": 50, "vcg": 13, "role": "timber", "windage": 0}


def deep(draft, kg=5.0):
    return Box(ship("deep-box"), draft, kg)


def test_each_zone_has_its_mark():
    for rules, zone, mark in (
        ("", "summer", 7.2),
        ("", "tropical", 7.35),
        ("", "winter", 7.05),
        ("", "WNA", 7.0),
        ("timber", "summer", 7.56),
        ("timber", "tropical", 7.7175),
        ("timber", "winter", 7.35),
        ("timber", "winter north atlantic", 7.0),
    ):

        def judged(draft, rules=rules, zone=zone):
            return deep(draft).condition(rules, LOGS, zone=zone)

        close_to_the_limit("load_line", lambda draft, mark=mark: (draft, mark), judged, (6, 8), 0.0015, 0.003)
        near(assess(judged(7.0)).deadweight_available, (mark - 7) * 1640, 1)


def test_dock_water_lets_her_load_to_her_salt_water_displacement():
    for density, allowance in ((1.0, 0.18), (1.010, 0.108), (1.030, -0.036)):
        for draft, status in ((7.195, "pass"), (7.205, "fail")):
            condition = deep(draft).condition()
            condition.density = density
            margin = assess(condition).margin("load_line")
            near(margin.limit, 7.2 + allowance, 0.001)
            assert margin.status == status


def test_water_under_the_keel_counts_the_low_bilge():
    box = Box(ship("deep-box"), 6.0, 5.0, 0.1)
    depth = -box.height(8, 0, box.crossings(0)[0])
    for water, status in ((depth + 0.51, "pass"), (depth + 0.49, "fail")):
        margin = assess(box.condition(water_depth=water, keel_clearance=0.5)).margin("under_keel")
        near(margin.value, water - depth, 0.003)
        assert margin.status == status


def test_headroom_needs_her_masts():
    assert "mastheads" in assess(deep(6).condition(headroom=30)).margin("air_draft").note


def test_a_stiff_ship_is_told_so():
    """Kempf's number is 8 at 10.2 s, which the Code's formula gives her at a GM of 1.50 m."""

    def stiff(gm, **voyage):
        return any("stiff" in it for it in assess(deep(6, 6.5556 - gm).condition(**voyage)).warnings)

    assert (stiff(1.45), stiff(1.55), stiff(1.55, harbour="yes")) == (False, True, False)


def test_the_period_of_encounter():
    for heading, period in ((0, 6.667), (90, 10), (180, 20)):
        near(encounter_period(10, 15, heading), period, 0.001)


def sea(period, speed, heading, **more):
    """She rolls in 16.8 s."""
    return " ".join(
        assess(deep(6, 6).condition(wave_period=period, speed=speed, wave_heading=heading, **more)).warnings
    )


def test_resonance_is_warned_of_and_no_heading_is_safe():
    assert "synchronous" in sea(10, 12, 180)
    assert "parametric" in sea(10, 6, 0)
    assert "surf-riding" in sea(6, 18.5, 180) and "surf-riding" not in sea(6, 17.5, 180)
    assert "high waves" in sea(8, 12, 180, wave_height=5) and "high waves" not in sea(
        8, 12, 180, wave_height=3
    )
    assert "Danger" not in sea(5, 10, 0) and "No heading is safe" in sea(5, 10, 0)
    assert "not checked" in " ".join(assess(deep(6).condition(wave_period=8)).warnings)


def test_a_wrong_setting_is_refused_with_the_choices():
    condition = deep(6).condition()
    for key, value, words in (
        ("rules", "grian", "is-code-weather"),
        ("zone", "arctic", "tropical"),
        ("wind_speed", "nan", "from 0 to 250"),
        ("ice", 1, "per cent"),
        ("wnd_speed", 3, "wind_speed"),
    ):
        with raises(InputError, words):
            condition.set_voyage(key, value)
    with raises(InputError, "grain"):
        condition.add("Hold", fill=50, density=0.8, role="wheat")
    with raises(InputError, "cannot be hook"):
        condition.add("Hold", fill=50, density=0.8, role="hook")
