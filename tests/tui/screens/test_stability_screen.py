"""The stability screen, by keyboard."""

import pytest

from onboard import Condition
from tests.onboard.rules.box import Box
from tests.support.portable import ship
from tests.support.terminal import LARGE, SMALL, assert_screen, sample, terminal
from tui.screens.pages import NUMBERED


def worked_example(kg=6.0):
    condition = Box(ship("deep-box"), 6.0, kg).condition(
        "general, weather", wave_period=10, speed=12, wave_heading=170
    )
    condition.name = "example"
    return condition


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=["small", "large"])
@pytest.mark.parametrize("keys", [["down"] * 6, "h", "k", "r"], ids=["weather", "levers", "limits", "roll"])
def test_each_view(keys, size, snapshot):
    with terminal(worked_example(), "stability", size) as driven:
        driven.press(*keys)
        assert_screen(driven, snapshot)


def test_once_every_screen_is_precalculated_the_limit_curve_is_not_worked_out_again(monkeypatch):
    with terminal(worked_example(5.9)) as driven:
        for page in NUMBERED:
            page.kind.precalculate(driven.deck)
        monkeypatch.delattr("tui.screens.stability.LimitCurve")
        driven.press("f3")
        assert "Limiting KG" in driven.text


def test_the_worked_figures_are_on_the_screen():
    with terminal(worked_example(), "stability") as driven:
        assert "KG margin 0.40" in driven.text and "roll 16.8 s" in driven.text
        driven.press(*["down"] * 6)
        assert "6.03" in driven.text and "wind 504 Pa" in driven.text and "8.2°" in driven.text


def test_a_broken_limit_comes_first_and_g_must_come_down():
    with terminal(worked_example(6.5), "stability", look="plain") as driven:
        assert driven.text.isascii()
        assert "KG too high by 0.09" in driven.text
        lines = driven.text.splitlines()
        assert "too low by" in lines[1 + next(k for k, line in enumerate(lines) if line.endswith("Margin"))]


def test_a_trial_moment_is_typed_and_drawn():
    with terminal(Box(ship("deep-box"), 6.0, 6.0).condition("general"), "stability") as driven:
        driven.press("h")
        assert "No heeling lever" in driven.text
        driven.press("v", *["tab"] * 13)
        driven.type("500")
        driven.press("ctrl+s")
        assert "Trial moment" in driven.text and "5.1°" in driven.text


def awkward(which):
    if which == "booklet":
        return sample("booklet", "departure.csv")
    if which in ("loll", "capsized"):
        return worked_example(6.7 if which == "loll" else 9.0)
    condition = Condition(ship("cargo-67" if which == "no curves" else "flat-box"))
    condition.add("Lead", mass=1e5 if which == "sunk" else 1, lcg=20, vcg=1)
    return condition


@pytest.mark.parametrize("which", ["booklet", "loll", "capsized", "sunk", "no curves"])
def test_every_view_of_an_awkward_ship(which):
    with terminal(awkward(which), "stability", imperial=which == "booklet") as driven:
        assert ("KG margin" in driven.text.splitlines()[3][:12]) == (which == "booklet")
        for key, title in zip("hkrc", ("Dynamic", "Minimum GM", "roll period", "Limiting KG"), strict=True):
            driven.press(key, "end")
            assert title in driven.text
