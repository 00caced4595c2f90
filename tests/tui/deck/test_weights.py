"""Loadings typed into the real terminal. The barge is a box, so her figures are worked by hand."""

import pytest

from onboard import Condition
from onboard.voyage import SETTINGS
from tests.support.portable import ship
from tests.support.terminal import LARGE, sample, terminal
from tui.deck.state import Deck

TONNES_A_METRE = 50 * 10 * 1.025


def empty_barge(**options):
    return terminal(Condition(ship("barge")), "weights", **options)


def entries(t):
    return {(it.name, it.step): it.entry for it in t.deck.condition.weights}


def test_a_whole_loading_from_the_lightship():
    with terminal(Condition(ship("barge"))) as t:
        t.shows(f"marks {400 / TONNES_A_METRE:.2f}")
        t.type("2/WB 1\nf/Hold\n")
        t.press("left", "left")
        t.type("1\n")
        t.press("right")
        t.type("500\n1.6\n")
        t.type("s950\n")
        t.type("nExcavator\n40\n25\n\n6.2\n3\n\x1b")
        assert entries(t) == {
            ("WB 1", None): {"fill": 100},
            ("Hold", 1): {"step": 1, "mass": 500, "density": 1.6},
            ("Hold", 2): {"step": 2, "mass": 950, "density": 1.6},
            ("Excavator", 3): {"step": 3, "mass": 40, "lcg": 25, "vcg": 6.2},
        }
        for words, mass in (
            ("all steps done", 1595),
            ("after step 2", 1555),
            ("after step 1", 1105),
            ("before step 1", 605),
        ):
            t.shows(words, f"Displacement {mass}.0 t", f"marks {mass / TONNES_A_METRE:.2f}")
            t.press("left")


@pytest.mark.parametrize(("column", "typed"), [(0, "51.25"), (1, "25"), (2, "0,5"), (2, "50 cm"), (3, "1.5")])
def test_a_tank_is_filled_in_any_of_four_ways(column, typed):
    """WB 1 is 10 × 10 × 2 m. Its free surface has an inertia of 10 · 10³ / 12."""
    with empty_barge() as t:
        t.type("/wb1\n" + "\t" * column + typed + "\n")
        t.shows("WB 1 51.2 25.0 0.50 1.50 1.025".replace("51.2", f"{t.deck.planned.deadweight:.1f}"))
        assert t.deck.planned.deadweight == pytest.approx(51.25, abs=0.01)
        result = t.deck.planned
        assert result.gm_solid - result.gm == pytest.approx(1.025 * 10**4 / 12 / 451.25, abs=0.005)
        t.shows(f"MID {451.25 / TONNES_A_METRE:.2f} m")


@pytest.mark.parametrize(
    ("typed", "why"), [("101", "Give at most 100.00 %"), ("1x", "is not a figure"), ("-5", "less than 0")]
)
def test_a_wrong_entry_is_flagged_in_its_cell_and_changes_nothing(typed, why):
    with empty_barge() as t:
        t.type(f"/WB 1\n\t{typed}\n")
        t.shows(f"{typed}✖", why)
        assert not entries(t)
        t.type("40\n")
        assert entries(t) == {("WB 1", None): {"fill": 40}}


def test_a_height_is_never_assumed():
    with empty_barge() as t:
        t.type("nCoil\n20\n25\n\n\n")
        t.shows('"VCG" is empty')
        t.type("\x1b/Hold\n300\n")
        t.shows("Cargo in Hold", "Enter its density or its VCG")
        t.type("\n\n")
        t.shows("the height of the cargo is not known")
        assert not entries(t)


def test_undo_and_redo():
    with empty_barge() as t:
        t.type("/WB 1\n100\n200\nu")
        t.shows("Undone: Weight of WB 1", "DISPL. 500.0 t")
        t.type("uu")
        t.shows("Nothing to undo", "DISPL. 400.0 t")
        t.type("yyx")
        t.shows("Removed: WB 1", "DISPL. 400.0 t")
        t.type("u")
        t.shows("DISPL. 600.0 t")


def test_group_totals_count_a_space_once():
    with terminal(sample("barge", "loading.csv"), "weights") as t:
        t.shows("HOLDS 950.0", "OTHER WEIGHTS 40.0 12.00 0.00 6.20", "LIGHTSHIP 400.0")
        t.type("o")
        t.shows("STEP 1 500.0", "STEP 2 450.0")


def test_keys_typed_ahead_reach_the_form_and_not_the_screen_under_it():
    with terminal(Condition(ship("barge"))) as t:
        t.burst("2nQuay crane\n12\n20\n1.5 P\n7\n\nNWalrus\n3\n30\n\n5\n\n\x1b")
        assert entries(t) == {
            ("Quay crane", None): {"mass": 12, "lcg": 20, "tcg": -1.5, "vcg": 7},
            ("Walrus", None): {"mass": 3, "lcg": 30, "vcg": 5},
        }
        t.shows("to port")


def test_a_name_stays_text():
    with empty_barge() as t:
        t.burst("n[b]x[/] $ink\n1\n20\n\n5\n\n")
        t.shows("[b]x[/] $ink")
        t.type("e")
        t.shows("Change [b]x[/] $ink")


def test_feet_and_long_tons():
    with empty_barge(imperial=True) as t:
        t.burst("nBoiler\n10\n82\n\n12' 6\"\n\n")
        assert entries(t)["Boiler", None] == pytest.approx({"mass": 10.160469, "lcg": 24.9936, "vcg": 3.81})


def test_the_voyage_form_holds_every_setting():
    with empty_barge() as t:
        t.type("v")
        t.shows(f"field 1 of {len(SETTINGS) + 2}")
        t.type("1025\n")
        t.shows("Give it in t/m3")
        t.type("1.000\t\tyes\n")
        assert t.deck.condition.voyage == {"harbour": True}
        t.shows("MID 0.80 m")


def test_the_mouse_picks_a_cell_and_presses_a_key():
    with terminal(sample("barge", "loading.csv"), size=LARGE) as t:
        t.click("Weights")
        t.click("100.0 ")
        t.click("12.00  ")
        t.click("Excavator")
        t.type("25\n")
        assert entries(t)["Excavator", 3]["lcg"] == 25
        t.click("Undo")
        assert entries(t)["Excavator", 3]["lcg"] == 12


def test_a_loll_is_never_treated_as_a_list():
    """At 3 m KM is 4.278, and this puts KG at 4.35."""
    with empty_barge() as t:
        t.burst("nDeck cargo\n1137.5\n25\n\n4.965\n\n\x1b")
        t.shows("LIMIT BROKEN", "LOLL. Stop cargo. Never shift weight across.", "NEGATIVE", "KG too high by")
        assert "high side" not in t.text


def test_a_plan_that_ends_badly_is_shown_at_a_step_that_is_well():
    with terminal(sample("barge", "loading.csv"), "weights") as t:
        t.burst("nToo much\n400\n25\n\n2\n4\n\x1b")
        t.shows("LIMIT BROKEN", "Overloaded by")
        t.press("left")
        t.shows("LIMITS MET", "With all steps done: Load line")


def test_a_what_if_leaves_the_ship_alone_and_says_so_on_every_screen():
    with terminal(sample("barge", "loading.csv")) as t:
        before = t.deck.own.condition
        t.type("w/Excavator\n400\n")
        for key in ("f1", "f9", "f2", "escape"):
            t.press(key)
            t.shows("WHAT-IF, NOT THE SHIP", "WHAT-IF: LIMIT BROKEN")
        t.type("wc")
        t.shows(": LIMITS MET. NOT CHECKED", "What-if: LIMIT BROKEN", "Excavator 40.00 t 400.0 t")
        t.type("\x1bwd")
        assert t.deck.condition is before
        assert "WHAT-IF" not in t.text
        t.type("w45\n\x1bwm")
        t.shows("Displacement 1600.0 t", "AS ENTERED")


def test_a_misspelt_tank_is_in_doubt_until_it_is_confirmed():
    with empty_barge() as t:
        t.type("nWB-1\n102.5\n25\n\n0.5\n\n")
        t.shows("? NOT CHECKED", '"WB-1" is not a tank', "?WB-1", "C Confirm")
        assert t.text.count("confirm") == 1
        t.press("c")
        t.shows("LIMITS MET", "!WB-1")
        assert entries(t)["WB-1", None]["confirmed"] == "yes"
        t.press("c")
        t.shows("? NOT CHECKED")


def test_a_like_name_moved_into_the_tank_promises_no_room():
    condition = Condition(ship("barge"))
    condition.add("WB I", mass=102.5, lcg=25, vcg=6)
    deck = Deck(condition)
    assert not deck.in_doubt
    with deck.editing("lower it") as edited:
        edited.replace(edited.weights[0], vcg=0.5)
    assert deck.in_doubt and 'Did you mean "WB 1"' in deck.overall.closest.note


def test_a_sounding_shows_the_tonnes_that_the_verdict_counts():
    """The pipe is 14 m aft of the middle of a tank 30 x 10 m, so 1 m of trim in 50 takes 0.28 m off."""
    condition = Condition(ship("long-tank"))
    condition.add("Long", sounding=1.0)
    condition.set_voyage("observed_trim", 1.0)
    with terminal(condition, "weights") as t:
        row = next(line[2:].split() for line in t.text.splitlines() if line[2:].strip().startswith("Long"))
        assert (float(row[1]), row[3]) == (pytest.approx(1.025 * 300 * 0.72, abs=0.5), "1.00")


def test_a_plus_adds_to_the_weight():
    condition = Condition(ship("barge"))
    condition.add("Hold", mass=240, density=1.6)
    with terminal(condition, "weights") as t:
        t.type("+12\n")
        assert entries(t)["Hold", None]["mass"] == 252
