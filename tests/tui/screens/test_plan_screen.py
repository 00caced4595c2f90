"""The Plan screen, by keys."""

from threading import Event

import pytest

from draftmark.planning import asking
from tests.support.terminal import LARGE, SMALL, assert_screen, sample, terminal


def plan(file="departure.csv", **options):
    return terminal(sample("coaster", file), "plan", **options)


def answer(t, keys):
    """A newline moves down a field, and Enter at the end accepts."""
    t.press(*("down" if key == "\n" else key for key in keys), "enter")


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=["small", "large"])
def test_snapshots(size, snapshot):
    with plan("loading.csv", size=size) as t:
        assert_screen(t, snapshot)
        answer(t, "b0.2\n0")
        assert_screen(t, snapshot)
        answer(t, "p")
        assert_screen(t, snapshot)


def test_an_answer_changes_nothing_until_it_is_tried_and_adopted():
    with plan() as t:
        own = t.deck.condition
        answer(t, "b0.1")
        assert "For 0.10 m by the stern: pump" in t.text
        assert t.deck.condition is own
        t.type("t")
        assert t.deck.what_if
        assert t.deck.own.condition is own
        assert t.deck.shown.trim == pytest.approx(0.1, abs=0.01)
        t.do(t.deck.end_what_if, True)
        assert "now the ship's condition" in t.text


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("m", "more can be loaded in Hold 1"),
        ("h\n\n0,3", "For 0.30 m by the stern: load"),
        ("s\n0.4", "shift Deck crates (20.0 t)"),
        ("n", "To keep 3."),
        ("c9 P\n14", "The heaviest lift is"),
        ("pyes\n0.6", "With ballast changed in step 7"),
        ("vfuel=3, fresh water=1,5\n4", "With 18.0 t consumed"),
    ],
)
@pytest.mark.sweep(2)
def test_every_aid_is_answered_and_can_be_tried(keys, words):
    with plan("loading.csv", look="plain") as t:
        answer(t, keys)
        assert words in t.text
        assert "With this advice: ALL LIMITS MET" in t.text
        t.type("t")
        assert t.deck.what_if
        assert t.deck.status == "pass"


def test_an_answer_for_a_condition_that_has_changed_is_withdrawn():
    with plan() as t:
        answer(t, "b0.1")
        t.do(t.deck.change, "open", sample("coaster", "arrival.csv"))
        assert "has changed" in t.text
        assert "LIMITS MET;" not in t.text
        t.type("t")
        assert not t.deck.what_if
        t.type("r")
        assert "With this advice" in t.text or "NOT REACHED" in t.text


def test_a_wrong_entry_is_flagged_in_the_form_and_a_wrong_question_can_be_edited():
    with plan() as t:
        answer(t, "b99")
        assert "the wanted trim is 99" in t.text
        t.press("escape")
        answer(t, "sNothing")
        assert 'No weight named "Nothing"' in t.text
        t.type("e")
        assert "Nothing" in t.text
        assert "Weight to shift" in t.text


def test_keys_are_answered_while_the_solver_works(monkeypatch):
    release, ask = Event(), asking.ask
    monkeypatch.setattr(asking, "ask", lambda *it: release.wait(30) and ask(*it))
    with plan() as t:
        with monkeypatch.context() as impatient:
            impatient.setattr(type(t.app.workers), "__iter__", lambda _: iter(()))
            answer(t, "b0.1")
            assert "Calculating" in t.text
            t.press("f2")
            assert t.app.current_mode == "weights"
        release.set()
        t.press("f6")
        assert "For 0.10 m by the stern" in t.text


def test_after_a_failed_self_test_no_advice_is_shown_as_safe():
    with plan() as t:
        t.deck.fault = "the tables disagree with their test conditions"
        answer(t, "b0.1")
        assert "LIMITS MET" not in t.text


def test_a_fault_in_an_aid_leaves_the_terminal_running(monkeypatch):
    monkeypatch.setattr(asking, "ask", lambda *_: 1 / 0)
    with plan() as t:
        answer(t, "b0.1")
        assert "No advice can be given" in t.text


def test_the_solver_s_thread_shares_no_ship_with_the_monitor(monkeypatch):
    ships, ask = [], asking.ask
    monkeypatch.setattr(asking, "ask", lambda *it: ships.append(it[0].ship) or ask(*it))
    with plan() as t:
        answer(t, "b0.1")
        t.type("t")
        assert ships[0] is not t.deck.ship and ships[0].tables is not t.deck.ship.tables
        assert all(it.space in (None, *t.deck.ship.spaces) for it in t.deck.condition.weights)
        t.shows("in the what-if; W keeps")
