"""The table model, and figures in feet."""

import math

import pytest

from draftmark.text.figures import METRIC, Units
from draftmark.text.table import HEAD_STERN, Column, Number, Table, athwart, fixed, measure
from draftmark.weights import summed
from onboard.weight import Weight

FEET = Units(imperial=True)


@pytest.mark.parametrize(
    ("number", "printed", "value"),
    [
        (fixed(-0.004, 2), "0.00", 0.0),
        (fixed(math.nan, 2), "-", None),
        (athwart(-1.2344), "1.234 P", -1.234),
        (athwart(0.0004), "0.000", 0.0),
        (measure(0.6096, "m", FEET, sides=HEAD_STERN), "2.00 by the stern", 2.0),
        (Number(0.25, 3, with_plus=True), "+0.250", 0.25),
    ],
)
def test_a_spreadsheet_gets_the_figure_that_is_printed(number, printed, value):
    assert (str(number), number.value) == (printed, value)


@pytest.mark.parametrize(
    ("trim", "metric", "feet"),
    [
        (0.3048, "0.30 m by the stern", "1.00 ft by the stern"),
        (-1.524, "1.52 m by the head", "5.00 ft by the head"),
        (0.004, "even keel", "even keel"),
        (None, "not known", "not known"),
    ],
)
def test_trim_in_both_units(trim, metric, feet):
    assert (METRIC.trim_words(trim), FEET.trim_words(trim)) == (metric, feet)


def test_a_table_keeps_its_figures_unrounded_and_prints_them_in_feet():
    columns = [Column("Name"), Column("Draft", "m", "draft", 1)]
    table = Table.of_figures("", columns, [["12", 3.048], ["Deep", None]])
    assert table.column("draft") == [3.048, None]
    assert table.in_units(FEET).lines() == ["Name  Draft", "         ft", "12     10.0", "Deep      -"]


def test_weights_that_cancel_have_no_centre():
    loaded, discharged = Weight("A", 10, (20, 1, 3)), Weight("B", -10, (30, 0, 3))
    assert math.isnan(summed("", [loaded, discharged]).lcg)
    whole = summed("", [loaded, Weight("C", 30, (40, -1, 7))])
    assert (whole.mass, whole.lcg, whole.tcg, whole.vcg) == (40, 35, -0.5, 6)
