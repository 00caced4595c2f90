"""What real terminals send, and what a busy machine does to Textual."""

import asyncio
import itertools

import pytest
from textual._xterm_parser import XTermParser

from tests.support.terminal import sample, terminal

SHIFT, CONTROL, CAPS_LOCK = (f"\x1b[{code}u" for code in ("57441;2", "57442;5", "57358;65"))  # Kitty's codes


def barge(page="weights"):
    return terminal(sample("barge", "loading.csv"), page)


def send(t, received):
    for event in XTermParser().feed(received):
        t.do(t.app.post_message, event)


@pytest.mark.parametrize("byte", ["\x11", "\x03"], ids=["XON", "Ctrl+C"])
def test_no_control_byte_ends_the_watch_unasked(byte):
    with barge("main") as t:
        send(t, byte)
        t.shows("Quit Draftmark?")
        send(t, byte)
        assert t.app.return_code is None


def test_shift_alone_is_no_key():
    with barge() as t:
        send(t, "/Excav\r\t\t\t\t\t\t1 " + SHIFT)
        t.shows("Enter Accept")
        send(t, "\x1b[112;2;80u\ru" + CONTROL + CAPS_LOCK)
        t.shows("Undone: TCG of Excavator")


@pytest.mark.parametrize("enter", ["\r", "\n", "\r\n"])
def test_any_line_ending_is_one_enter(enter):
    with barge() as t:
        send(t, f"/Excav{enter}45{enter}")
        t.shows("DISPL. 1600.0 t", "N New")


def test_the_keypad_s_slash_finds():
    with barge() as t:
        send(t, "\x1b[57410;1;47u")
        t.shows("Find the next row")


def test_a_click_on_the_banner_types_nothing():
    with barge() as t:
        t.type("/Excav\n45")
        t.click("LIMITS MET")
        t.type("\n")
        t.shows("DISPL. 1600.0 t")


def test_a_timer_that_starts_late_still_fires(monkeypatch):
    """Textual hands a new size to the screen by one of 8 ms."""
    with barge() as t:
        fired, seconds = asyncio.Event(), itertools.count()
        with monkeypatch.context() as late:
            late.setattr("textual.timer._time.get_time", lambda: next(seconds))
            t.do(t.app.set_timer, 1 / 120, fired.set)
            t.run(asyncio.wait_for(fired.wait(), 30))
