"""Alarms with a delay and hysteresis, which stay until they are over and acknowledged."""

from onboard.monitor.thresholds import CLEAR_MS

LAST_NUMBER = 998


class Alarm:
    """`id` is a margin's, or `weight_mismatch`, `gm_mismatch` or `sensor`; `subject` tells two of one id apart.

    An alarm that is no longer `active` is listed until it is acknowledged.
    """

    number = 0  # until it is raised
    active = False
    acknowledged = False
    size = 0.0
    accepted_size = 0.0
    held = 0  # ms for which its cause has stood, less those for which it has not
    seen = 0

    def __init__(self, id: str, subject: str, text: str) -> None:
        self.id = id
        self.subject = subject
        self.text = text

    def as_dict(self) -> "dict[str, object]":
        return {key: getattr(self, key) for key in ("id", "text", "active", "acknowledged")}


class Alarms:
    """Call `begin`, then `note` for each cause that stands, then `finish`. `changes` counts raisings and ends."""

    def __init__(self) -> None:
        self.all: dict[tuple[str, str], Alarm] = {}
        self.changes = 0
        self.number = 0
        self._now: int | None = None
        self._elapsed = 0

    def begin(self, now: int) -> None:
        self._elapsed = 0 if self._now is None else now - self._now
        self._now = now

    def note(self, id: str, subject: str, text: str, delay: float, size: float = 0.0) -> None:
        """`delay` is in seconds. An acknowledged alarm sounds again if its `size` has doubled."""
        alarm = self.all.get((id, subject))
        if alarm:
            alarm.held = min(alarm.held + self._elapsed, int(1000 * delay))
        else:
            alarm = self.all[id, subject] = Alarm(id, subject, text)
        alarm.text, alarm.size, alarm.seen = text, size, self._now or 0
        due = not alarm.active and alarm.held >= int(1000 * delay)
        if due or (alarm.acknowledged and size > 2 * alarm.accepted_size):
            self.number = self.number % LAST_NUMBER + 1
            alarm.number = alarm.number or self.number
            alarm.active, alarm.acknowledged = True, False
            self.changes += 1

    def finish(self, now: int) -> None:
        for key, alarm in list(self.all.items()):
            if alarm.seen == now:
                continue
            if not alarm.active:
                alarm.held = max(alarm.held - 2 * self._elapsed, 0)
            elif now - alarm.seen >= CLEAR_MS:
                alarm.active, alarm.held = False, 0
                self.changes += 1
            if not (alarm.active or alarm.held) and (alarm.acknowledged or not alarm.number):
                del self.all[key]

    def acknowledge(self, only: "tuple[str, str] | None" = None) -> None:
        for key, alarm in list(self.all.items()):
            if only and key != only:
                continue
            if alarm.active:
                alarm.acknowledged, alarm.accepted_size = True, alarm.size
            elif alarm.number:
                del self.all[key]

    def raised(self) -> "list[Alarm]":
        """Copies, so that a report keeps what it said."""
        copies = []
        for it in self.all.values():
            if it.number:
                copy = Alarm(it.id, it.subject, it.text)
                copy.number, copy.active, copy.acknowledged = it.number, it.active, it.acknowledged
                copies.append(copy)
        return sorted(copies, key=lambda it: it.number)
