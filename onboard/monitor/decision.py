"""The third stage: one table of states and transitions says when a pass is allowed.

Each second the evidence of the first two stages is reduced to one event. In still water the event alone gives the
state. Under way the drafts cannot check the weights, so the state before decides: only a ship that sailed with its
weights checked keeps its pass. A state that allows a pass gives none by itself: every limit must also be met.
"""

HARBOUR, UNDER_WAY, AGROUND = "harbour", "under way", "aground"  # the modes

# States. Their words are stored, and printed by `watch --json`.
UNCHECKED = "unchecked"
AGREED = "agreed"
WAITING = "waiting"
SENSOR_FAULT = "sensor fault"
MISMATCH = "mismatch"
SAILED_CHECKED = "under way, checked"
SAILED_IN_DOUBT = "under way, in doubt"
SAILED_UNCHECKED = "under way, unchecked"

# Events, of which the first that applies is taken.
GROUNDED = "aground"
MOVING_IN_DOUBT = "moving, with a doubt"
MOVING = "moving"
WEIGHTS_DIFFER = "weights differ"
SENSORS_FAIL = "sensors fail"
NOT_STEADY = "not steady"
ALL_AGREE = "all agree"

ANY = ()
WAS_CHECKED = (AGREED, WAITING, SAILED_CHECKED, SAILED_IN_DOUBT)

# The event, the states that it leaves, and the state that it enters. The first row that fits is taken.
TRANSITIONS = (
    (GROUNDED, ANY, AGROUND),
    (MOVING_IN_DOUBT, WAS_CHECKED, SAILED_IN_DOUBT),
    (MOVING_IN_DOUBT, ANY, SAILED_UNCHECKED),
    (MOVING, WAS_CHECKED, SAILED_CHECKED),
    (MOVING, ANY, SAILED_UNCHECKED),
    (WEIGHTS_DIFFER, ANY, MISMATCH),
    (SENSORS_FAIL, ANY, SENSOR_FAULT),
    (NOT_STEADY, WAS_CHECKED, WAITING),
    (NOT_STEADY, ANY, UNCHECKED),
    (ALL_AGREE, ANY, AGREED),
)
PASS_ALLOWED = (AGREED, SAILED_CHECKED)


class Evidence:
    """The sentences that speak against a pass: of the `weights`, of the `sensors`, and those that `wait` may end."""

    def __init__(self, mode: str, weights: "list[str]", sensors: "list[str]", wait: "list[str]") -> None:
        self.mode = mode
        self.weights, self.sensors, self.wait = [
            [it for it in said if it] for said in (weights, sensors, wait)
        ]

    def event(self) -> str:
        if self.mode == AGROUND:
            return GROUNDED
        if self.mode == UNDER_WAY:
            return MOVING_IN_DOUBT if self.weights or self.sensors or self.wait else MOVING
        if self.weights:
            return WEIGHTS_DIFFER
        return SENSORS_FAIL if self.sensors else NOT_STEADY if self.wait else ALL_AGREE


def decide(state: str, evidence: Evidence) -> "tuple[str, list[str]]":
    """The next state, and why it allows no pass. There is no reason just where it allows one."""
    event, reasons = evidence.event(), evidence.weights + evidence.sensors + evidence.wait
    state = [to for on, since, to in TRANSITIONS if on == event and (since == ANY or state in since)][0]  # noqa: RUF015
    if state in PASS_ALLOWED:
        return state, []
    if state == AGROUND:
        reasons.append("The margins are valid only for a ship afloat.")
    elif state == SAILED_UNCHECKED:
        reasons.append("The weights have not been checked in still water.")
    return state, reasons
