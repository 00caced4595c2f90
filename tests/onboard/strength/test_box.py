"""A 50 x 10 m box with an even lightship, against beam theory. Her inertia is 1.2 m4, about z = 2 m."""

import math

from onboard import Condition, assess
from onboard.strength.curves import CREST, TROUGH, Curves, poised
from onboard.strength.midship import Midship
from tests.support.portable import near, ship

G = 9.81


def judged(*weights, harbour=False):
    condition = Condition(ship("girder"))
    condition.set_voyage("harbour", harbour)
    for k, columns in enumerate(weights):
        columns = dict(columns)
        name = columns.pop("name", None)
        if name is None:
            columns.setdefault("vcg", 0.5)
        condition.add(name or f"weight {k}", **columns)
    return assess(condition)


def test_the_lightship_alone_neither_shears_nor_bends():
    curves = Curves(judged())
    near(curves.shear.greatest.value, 0, 0.2)
    near(curves.bending.greatest.value, 0, 1)


def test_a_point_load_amidships_peaks_between_the_read_out_points():
    result = judged({"mass": 100, "lcg": 25})
    aft, fore = result.strength
    near(aft.shear, -2 * 10 * G, 0.2)
    near(fore.shear, 2 * 10 * G, 0.2)
    near(aft.bending, -2 * 50 * G, 1)
    peak = Curves(result).bending.greatest
    near(peak.x, 25, 0.001)
    near(peak.value, -100 * G * 50 / 8, 2)
    near(result.margin("bending").value, 100 * 625 * G / 13000, 0.03)
    near(result.margin("shear").value, 100 * 50 * G / 1500, 0.03)
    assert result.margin("bending").note == "sagging at x 25.0 m, sea limit"


def test_a_limit_broken_only_between_the_read_out_points_fails():
    result = judged({"mass": 250, "lcg": 25})
    assert all(row.bending_percent < 30 for row in result.strength)
    assert result.margin("bending").status == result.status == "fail"


def test_the_closest_place_leans_toward_the_lower_limit():
    """M = 3 (x - 25)² - 750 t·m under the load, against a limit of 8000 + 200 x kN·m."""
    peak = Curves(judged({"mass": 200, "lcg": 25, "aft": 15, "fore": 35})).bending.closest
    x = math.sqrt(65**2 - 250) - 40
    near(peak.x, x, 0.02)
    near(peak.percent, 100 * G * (750 - 3 * (x - 25) ** 2) / (8000 + 200 * x), 0.02)


def test_a_point_load_on_a_read_out_point_shows_its_worse_side():
    result = judged({"mass": 100, "lcg": 10}, {"mass": 100, "lcg": 40})
    near(result.strength[0].shear, 60 * G, 0.3)
    near(result.strength[1].shear, -60 * G, 0.3)


def test_weights_beyond_the_perpendiculars_hang_on_her_ends():
    curves = Curves(judged({"mass": 20, "lcg": -3}, {"mass": 20, "lcg": 53, "aft": 52, "fore": 54}))
    near(curves.bending.at(0), 60 * G, 0.5)
    near(curves.bending.at(25), (20 * 28 - 20 * 12.5) * G, 2)
    near(curves.shear.at(51), -20 * G, 0.1)


def test_a_spread_weight_keeps_its_centre():
    """With its centre a third of the way along it is a triangle; nearer its end, a shorter triangle."""
    for fore in (19, 25):
        pair = ({"mass": 90, "lcg": 13, "aft": 10, "fore": fore}, {"mass": 90, "lcg": 37})
        curves = Curves(judged(*pair))
        near(curves.shear.at(14.5), (0.75 * 90 - 3.6 * 14.5) * G, 0.3)
        near(curves.bending.at(25), (90 * 12 - 90 * 12.5) * G, 2)


def test_both_curves_close_when_she_is_trimmed_and_heeled():
    result = judged({"mass": 300, "lcg": 17, "tcg": 0.8, "vcg": 5}, {"name": "Long", "fill": 40})
    assert result.trim > 1 and result.heel > 3
    curves = Curves(result)
    for curve in (curves.shear, curves.bending, curves.torsion):
        near(curve.points(1.0)[-1][1], 0, 2e-4 * abs(curve.greatest.value))
    near(curves.residual[0], 0, 2)
    near(curves.residual[1], 0, 60)


def test_liquid_runs_to_the_low_end():
    """Half full, the tank's 4 m wide surface lies parallel to the sea, as her own water plane does."""
    result = judged({"mass": 100, "lcg": 15}, {"name": "Long", "fill": 50})
    slope = result.trim / 50
    buoyancy = 10.25 * 25 * (result.draft_aft + result.draft_mid) / 2
    liquid = 4 * 15 * (0.5 + slope * 7.5)
    near(Curves(result).shear.at(25), (250 + 100 + liquid - buoyancy) * G, 1.5)


def test_opposite_weights_twist_her_between_them():
    result = judged({"mass": 50, "lcg": 5, "tcg": 4}, {"mass": 50, "lcg": 45, "tcg": -4})
    near(result.strength[0].torsion, 200 * G, 0.1)
    near(result.margin("torsion").value, 100 * 200 * G / 2000, 0.01)
    near(Curves(result).torsion.at(47), 0, 0.1)


def test_harbour_limits_hold_only_in_harbour_and_the_sea_fills_their_gaps():
    weight = {"mass": 250, "lcg": 25}
    at_sea, in_harbour = judged(weight), judged(weight, harbour=True)
    assert [row.bending_limit for row in at_sea.strength] == [-10000, -16000]
    assert [row.bending_limit for row in in_harbour.strength] == [-10000, -40000]
    assert in_harbour.margin("bending").status == "pass"
    assert in_harbour.margin("bending").note.endswith("harbour limit")
    assert in_harbour.margin("shear").note.endswith("sea limit")


def test_a_ship_that_sinks_meets_no_strength_limit():
    result = judged({"mass": 4000, "lcg": 25})
    assert [row.shear for row in result.strength] == [None, None]
    assert result.strength[0].as_dict()["bending_percent"] is None
    assert [result.margin(id).status for id in ("shear", "bending", "torsion", "stress")] == ["unknown"] * 4


def test_a_hold_may_carry_more_at_a_deeper_draft():
    result = judged({"name": "Hold", "mass": 525, "density": 2.0})
    near(result.draft_mid, 2.0, 0.002)
    near(result.margin("hold_mass").limit, 500, 0.5)
    assert result.margin("hold_mass").status == "fail"
    near(result.margin("floor_load").value, 525 / 160, 0.002)


def test_loose_cargo_counts_in_the_hold_where_it_stands():
    coils = {"mass": 200, "lcg": 30, "aft": 25, "fore": 35, "vcg": 2}
    result = judged({"name": "Hold", "mass": 320, "vcg": 2}, coils)
    near(result.margin("hold_mass").value, 420, 0.01)
    near(result.margin("floor_load").value, 320 / 160 + 200 / 80, 0.002)
    assert result.margin("floor_load").status == "fail"


def test_deck_cargo_off_the_centreline_stands_on_a_narrower_strip():
    crates = {"mass": 60, "lcg": 40, "aft": 35, "fore": 45, "vcg": 7}
    near(judged(crates).margin("floor_load").value, 0.6, 0.001)
    crates["tcg"] = 3.5
    near(judged(crates).margin("floor_load").value, 2.0, 0.001)


def test_a_weight_without_a_footprint_is_not_judged_until_it_is_discharged():
    lorry = {"mass": 12, "lcg": 40, "vcg": 7}
    assert judged(lorry).margin("floor_load").status == "unknown"
    assert judged(lorry, {"mass": -12, "lcg": 40, "vcg": 7}).margin("floor_load").status == "pass"
    assert judged({"mass": 320, "lcg": 40, "vcg": 7}).margin("floor_load").status == "fail"


def test_stress_takes_the_rule_wave_at_sea_only():
    """The deck modulus is 0.3 m3. C is 7.707 at 90 m, and falls with the length."""
    weight, still = {"mass": 100, "lcg": 25}, 625 * G
    wave = 0.11 * 7.7068 * 50 / 90 * 50**2 * 10 * 1.7
    near(judged(weight, harbour=True).margin("stress").value, still / 300, 0.02)
    near(judged(weight).margin("stress").value, (still + wave) / 300, 0.03)


def test_deflection_under_a_point_load():
    """A simple beam under the load, less the same under the even buoyancy: WL³/EI · (1/48 - 5/384)."""
    result = judged({"mass": 100, "lcg": 25})
    sag = 100 * G * 50**3 / (206e6 * 1.2) * (1 / 48 - 5 / 384)
    near(Midship.of(result.ship).hog(Curves(result).spans, 50), -sag, 0.001 * sag)


def test_a_low_wave_bends_her_as_a_sine_does():
    """ρ·g·B·H·L² / 4π². The trochoid's second harmonic adds nothing amidships."""
    result = judged({"mass": 1000, "lcg": 25, "aft": 0, "fore": 50})
    moment = 1.025 * G * 10 * 0.5 * 50**2 / (4 * math.pi**2)
    near(poised(result, CREST, 0.5).bending.at(25), moment, 0.002 * moment)
    near(poised(result, TROUGH, 0.5).bending.at(25), -moment, 0.002 * moment)


def test_a_load_on_the_hook_stands_on_no_deck():
    assert judged({"mass": 12, "lcg": 40, "vcg": 12, "role": "hook"}).margin("floor_load").value == 0
