"""The table of states, on every state and every kind of evidence."""

from onboard.monitor.decision import PASS_ALLOWED, TRANSITIONS, Evidence, decide

STATES = sorted({row[2] for row in TRANSITIONS})
SAID = [[["weights"] * (k & 1), ["sensors"] * (k >> 1 & 1), ["wait"] * (k >> 2)] for k in range(8)]


def test_any_doubt_forbids_a_pass_and_every_refusal_has_a_reason():
    for before in STATES:
        for mode in ("harbour", "under way", "aground"):
            for said in SAID:
                state, reasons = decide(before, Evidence(mode, *said))
                assert bool(reasons) == (state not in PASS_ALLOWED)
                assert all(it[0] in reasons for it in said if it)
                assert reasons or mode != "aground"


def test_sailing_never_clears_a_finding():
    for before in ("unchecked", "mismatch", "sensor fault", "aground"):
        state = before
        for said in SAID + SAID[::-1]:
            state, reasons = decide(state, Evidence("under way", *said))
            assert reasons, before


def test_a_ship_that_sailed_checked_has_its_pass_again_when_a_doubt_ends():
    state = "agreed"
    for said in SAID[::-1]:
        state, reasons = decide(state, Evidence("under way", *said))
    assert (state, reasons) == ("under way, checked", [])
