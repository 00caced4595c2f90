"""The printed limit table is interpolated by hand, so a straight line between its rows must not be too kind."""

import numpy as np
import pytest

from draftmark.text.ship_tables import limiting_kg
from onboard.limit_curve import LimitCurve
from tests.hull_tables.booklet.barge import PLAIN, made
from tests.support.portable import ship

TONNES_A_METRE = 50 * 10 * 1.025


def by_hand(table, key, displacements):
    return np.interp(displacements, table.column("displacement"), np.array(table.column(key), float))


@pytest.mark.parametrize(("heading", "scale"), [("Draft", 1), ("Displacement", TONNES_A_METRE)])
def test_a_notch_in_an_approved_curve_is_printed(tmp_path, heading, scale):
    drafts, least = [1, 2.75, 2.752, 2.76, 2.762, 4], [0.9, 0.9, 1.4, 1.4, 0.9, 0.9]
    rows = [[heading, "min. GM m"], *([scale * draft, gm] for draft, gm in zip(drafts, least, strict=True))]
    barge, _ = made(tmp_path, PLAIN + 'least_gm = "limit.csv"', limit=rows)
    at = np.linspace(2.7, 2.8, 201)
    printed = by_hand(limiting_kg(barge), "gm", at * TONNES_A_METRE)
    assert min(printed - np.interp(at, drafts, least)) > -0.01
    assert (printed[0], max(printed)) == pytest.approx((0.9, 1.4), abs=0.01)


def test_between_its_rows_the_coasters_table_is_within_a_centimetre_of_her_limit():
    coaster, at = ship("coaster"), np.arange(423, 1150, 7.0)
    searched = [LimitCurve(coaster).at(it).kg for it in at]
    assert max(by_hand(limiting_kg(coaster), "kg", at) - searched) < 0.01
