"""The booklet sample, against hand look-ups in its sheets and against the hull that they came from."""

from onboard import Condition, assess
from onboard.floating.fitting import weigh
from onboard.floating.hull import Waterline
from tests.support.portable import near, ship


def departure(name, **tank):
    condition = Condition(ship(name))
    condition.add("Hold 1", mass=305, density=1.1)
    condition.add("Hold 2", mass=295, density=1.1)
    condition.add("DB 2 S", **(tank or {"fill": 50}))
    return condition


def test_printed_figures_come_back_unchanged_and_straight_lines_join_them():
    hull = ship("booklet").hull
    row, half_way = hull.hydrostatics(1.2), hull.hydrostatics(1.3)
    near(row.volume * 1.025, 280.1, 1e-3)
    near(row.lcb, 30.854, 1e-4)
    near(row.tpc(1.025), 3.22, 1e-4)
    near(row.mct(1.025), 6.58, 1e-4)
    near(half_way.kmt, (6.886 + 6.275) / 2, 1e-4)


def test_she_floats_as_her_hull_does():
    booklet, hull = assess(departure("booklet")), assess(departure("coaster"))
    near(booklet.draft_aft, hull.draft_aft, 0.01)
    near(booklet.draft_fore, hull.draft_fore, 0.01)
    near(booklet.gm, hull.gm, 0.01)
    near(booklet.heel, hull.heel, 0.05)
    near(booklet.flooding_angle, hull.flooding_angle, 1.0)


def test_weighing_undoes_the_assessment_within_and_beyond_the_tabulated_trims():
    for lcg in (27.0, 32.0, 36.0):
        condition = Condition(ship("booklet"))
        condition.add("Cargo", mass=450, lcg=lcg, tcg=0.1, vcg=3.0)
        result = assess(condition)
        weighed = weigh(condition.ship, result.waterline, 1.025, vcg=result.vcg)
        near(weighed.displacement, 870, 0.3)
        near(weighed.lcg, result.lcg, 0.003)
        near(weighed.tcg, result.tcg, 0.001)


def test_a_sounding_is_corrected_for_trim():
    booklet, hull = ship("booklet").space("DB 2 S"), ship("coaster").space("DB 2 S")
    trimmed = Waterline.from_drafts(3.75, 2.25, 60)
    near(booklet.volume_sounded(0.5, trimmed), hull.volume_under((27.3, 1.8, 0.5), trimmed), 0.15)
    assert booklet.volume_at(0.5) - booklet.volume_sounded(0.5, trimmed) > 5


def test_the_limit_curve_counts_free_surface():
    result = assess(departure("booklet"))
    margin = result.margin("booklet_kg")
    near(margin.value, result.vcg + result.gm_solid - result.gm, 1e-4)
    near(margin.limit, 4.29 - 0.05 * (result.draft_mid - 3.0) / 0.4, 1e-3)
    assert result.gm_solid - result.gm > 0.05


def test_beyond_the_last_row_she_is_not_judged_and_fails_her_load_line():
    condition = departure("booklet")
    condition.add("More", mass=500, lcg=30, vcg=3)
    result = assess(condition)
    assert result.draft_mid is None
    assert result.margin("booklet_kg").status == "unknown"
    assert result.margin("load_line").status == "fail"
