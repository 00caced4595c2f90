"""Nothing is cut off without a sign, and nothing is drawn that would mislead."""

import re

import pytest
from rich.color import Color, ColorSystem

from draftmark.text.figures import Units
from hull_tables.samples import sample_folder
from onboard import Condition
from tests.support.live_terminal import live_terminal, watched
from tests.support.portable import ship
from tests.support.terminal import LARGE, sample, terminal
from tui.drawing.lines import wrapped
from tui.looks import LOOKS
from tui.screens.pages import PAGES


def barge(**weight):
    """A box of 50 × 10 × 5 m, whose 400 t are spread evenly."""
    condition = Condition(ship("barge"))
    if weight:
        condition.add("Cargo", lcg=25, **weight)
    return condition


@pytest.mark.parametrize("size", [(80, 24), (40, 20)])
def test_drafts_of_four_figures_still_say_that_they_are_not_measured(size):
    deck = watched(sample("barge", "loading.csv"), sample_folder("barge") / "sensors.toml")
    deck.units = Units(imperial=True)
    with live_terminal(deck, size=size) as t:
        t.shows("NOT MEASURED", "calculated", "TRIM even keel")


def test_a_figure_is_whole_or_ends_in_an_ellipsis_and_a_small_window_is_named():
    with terminal(sample("barge", "loading.csv"), "weights", (60, 18)) as t:
        t.shows("GM 1.4", "smaller than 80 × 24")
        assert re.search(r"GM 1\.4\d m", t.text)
        assert re.search(r"^ Weight, t: .*…$", t.text, re.MULTILINE)


def test_a_figure_is_not_parted_from_its_unit():
    assert [line[0][0] for line in wrapped("aft 1.88 m, mid 2.25 m, 3 men", 20)] == [
        "aft 1.88 m, mid",
        "2.25 m, 3 men",
    ]


def test_a_margin_in_feet_does_not_read_as_inches():
    """3.5 m less 1700 t at 512.5 t/m is 0.60 ft."""
    with terminal(barge(mass=1300, vcg=2), imperial=True) as t:
        assert re.search(r"✔ Load line .* margin 0\.60 ft", t.text)


def test_the_legend_of_the_heeling_levers_is_whole():
    with terminal(sample("yacht", "loading.csv"), "stability") as t:
        t.type("h")
        t.shows("Dash: no equilibrium, or unknown.")


def test_a_greatest_list_is_not_shown_as_a_least_one_when_she_capsizes():
    with terminal(barge(mass=1100, vcg=9), "stability", LARGE) as t:
        assert re.search(r"List +- +5\.0 +BROKEN", t.text)
        t.press("f4")
        assert "weight minus buoyancy" not in t.text


def test_an_even_load_is_drawn_flat():
    with terminal(barge(), "strength") as t:
        rows = t.text.partition("Load, t/m")[2].partition("Shear, kN")[0].splitlines()
        assert sum(bool(re.search("[\u2801-\u28ff]", row)) for row in rows) == 1


def test_at_her_marks_to_the_millimetre_she_is_not_called_overloaded():
    """3.5 m is 1793.75 t, and half a millimetre is 0.26 t."""
    with terminal(barge(mass=1393.9, vcg=2, aft=0, fore=50)) as t:
        t.shows("Load line, margin 0.000 m", "Can load 0")


def test_an_empty_hold_is_grey_among_256_colours():
    shown = Color.parse(LOOKS["day"].colours["space"]).downgrade(ColorSystem.EIGHT_BIT).get_truecolor()
    assert shown.red == shown.green == shown.blue


def test_an_emptied_tank_has_no_centre():
    with terminal(sample("booklet", "loading.csv"), "weights") as t:
        assert re.search(r"DB 2 P +3 +0\.0 +0\.0 +0\.00 +0\.90 1\.025$", t.text, re.MULTILINE)


def test_a_ship_without_damage_cases_has_no_empty_panels():
    with terminal(sample("booklet", "loading.csv"), "damage", LARGE) as t:
        t.shows("flooding is not checked", "sketch")
        assert not re.search("(Cases|Limits|GZ) ─", t.text)


def test_a_ship_without_two_holds_is_told_so():
    with terminal(sample("yacht", "loading.csv"), "plan") as t:
        t.type("h")
        t.shows("does not have two holds")


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.sweep(2)
def test_a_window_can_be_dragged_to_nothing_and_back(page):
    with terminal(sample("barge", "loading.csv"), page) as t:
        whole = t.text
        for size in ((30, 9), (19, 24), (12, 24), (5, 40), (3, 24), (1, 1), (120, 3), (80, 24)):
            t.run(t.pilot.resize_terminal(*size))
            t.press("ctrl+l")
        assert t.text.splitlines()[:2] == whole.splitlines()[:2]


def test_a_change_of_look_reaches_the_screens_opened_before_and_after_it():
    with terminal(sample("barge", "loading.csv"), "weights") as t:
        t.press("f4", "l")
        for key in ("f4", "f2", "f9"):
            t.press(key)
            assert t.app.screen.styles.background.hex.lower() == LOOKS["night"].colours["paper"]
