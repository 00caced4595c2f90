"""What the monitor says once a second. Attributes are named as the keys of `watch --json`."""

from onboard.assessment import Verdict
from onboard.floating.fitting import HOG, SIDE, TRIM, chord, dot, draft_row
from onboard.margin import Judged

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.margin import Margin
    from onboard.monitor.alarms import Alarm
    from onboard.ship import Ship
    from onboard.tables.grid import Numbers


class Measured:
    """Moulded drafts on the centreline, with the hull's bend in `draft_mid`. What no sensor shows is None.

    `waterline` passes through the drafts at the perpendiculars, and `hog` is how much less the draft is amidships.
    The displacement is None where the drafts lie outside the tables.
    """

    displacement: "float | None" = None
    lcg: "float | None" = None
    uncertainty: "float | None" = None
    lcg_uncertainty: "float | None" = None

    def __init__(self, ship: "Ship", shape: "Numbers", knows: "list[bool]") -> None:
        self._ship = ship
        self._shape = shape
        self.waterline = chord(ship, shape)
        self.trim = shape[TRIM]
        self.draft_aft, self.draft_fore = shape[0] + self.trim / 2, shape[0] - self.trim / 2
        self.draft_mid = shape[0] - shape[HOG]
        self.heel = self.waterline.heel if knows[SIDE] else None
        self.hog = shape[HOG] if knows[HOG] else None

    def draft_at(self, x: float, y: float = 0.0) -> float:
        return dot(draft_row(self._ship, x, y), self._shape)

    def marks(self) -> "dict[str, float]":
        """What each of the ship's draft marks should read."""
        return {it.name: self.draft_at(it.at[0], it.at[1]) - it.at[2] for it in self._ship.marks}


class Unexplained:
    """`mass` is measured less entered, and `significant` whether it, or its place, is beyond what can be trusted."""

    mass: "float | None" = None
    lcg: "float | None" = None
    uncertainty: "float | None" = None
    significant = False
    text = ""


class Part:
    """What a step moves of one kind: "cargo", or a kind of tank. Tonnes are negative in a discharge.

    A row that has passed its plan has nothing `to_go`. The excess is in `over`, which is never negative.
    """

    def __init__(self, name: str, rows: "list[tuple[str, float, float]]") -> None:
        self.name = name
        self.planned = self.loaded = self.to_go = self.over = 0.0
        for _, planned, loaded in rows:
            self.planned += planned
            self.loaded += loaded
            if (planned - loaded) * planned > 0:
                self.to_go += planned - loaded
            else:
                self.over += abs(planned - loaded)


class Progress(Part):
    """Of the whole running step, which is the `number`th of `count`. `rate` is t/h."""

    rate: "float | None" = None
    seconds_left: "float | None" = None

    def __init__(self, step: int, steps: "list[int]", rows: "list[tuple[str, float, float]]") -> None:
        super().__init__("", rows)
        self.step = step
        self.number = steps.index(step) + 1
        self.count = len(steps)
        self._rows = rows

    @property
    def parts(self) -> "list[Part]":
        """Cargo first. Without tank gauges, the drafts give only an estimate of each."""
        names = sorted({it[0] for it in self._rows}, key=lambda name: (name != "cargo", name))
        return [Part(name, [it for it in self._rows if it[0] == name]) for name in names]


class SensorState:
    """`value` is the mean, or the entered value where `manual_age` says how many seconds old that is."""

    value: "float | None" = None
    unit = ""
    note = ""
    manual_age: "float | None" = None

    def __init__(self, name: str, kind: str, state: str, age: "float | None") -> None:
        self.name = name
        self.kind = kind
        self.state = state
        self.age = age


class Report(Judged):
    """`assessment` is the ship as measured; `margins` and `gm` take unexplained weight at its worst."""

    measured: "Measured | None" = None
    progress: "Progress | None" = None
    declared: "float | None" = None
    gm: "float | None" = None
    gm_source = "calculated"
    gm_confirmed = False
    gm_measured: "float | None" = None
    worst_case: "str | None" = None
    suspended: "str | None" = None
    seconds_to_load_line: "float | None" = None
    wind: "float | None" = None  # knots
    speed: "float | None" = None
    departure: "str | None" = None
    density_source = "typed"
    mode = "harbour"
    state = "unchecked"  # as in `decision`

    def __init__(self, time: float, assessment: "Assessment") -> None:
        self.time = time
        self.assessment = assessment
        self.density = assessment.density
        self.margins: list[Margin] = []
        self.unexplained = Unexplained()
        self.sensors: list[SensorState] = []
        self.alarms: list[Alarm] = []
        self.warnings: list[str] = []

    @property
    def overall(self) -> Verdict:
        return Verdict(self.margins, self.assessment)

    @property
    def headline(self) -> str:
        return self.overall.headline

    @property
    def not_checked(self) -> "list[dict[str, str]]":
        return self.assessment.not_checked

    def as_dict(self) -> "dict[str, Any]":
        data: dict[str, Any] = _pick(self, "")
        for key in ("measured", "unexplained", "progress"):
            data[key] = _pick(getattr(self, key), key)
        if self.progress:
            data["progress"]["parts"] = [_pick(it, "part") for it in self.progress.parts]
        data["sensors"] = [
            dict(_pick(it, "sensors"), manual=it.manual_age is not None) for it in self.sensors
        ]
        data["alarms"] = [alarm.as_dict() for alarm in self.alarms]
        data["margins"] = [margin.as_dict() for margin in self.margins]
        return data


_KEYS = {
    "measured": "draft_aft draft_mid draft_fore trim heel displacement lcg hog uncertainty lcg_uncertainty",
    "unexplained": "mass lcg uncertainty significant text",
    "progress": "step number count planned loaded to_go over rate seconds_left",
    "part": "name planned loaded to_go over",
    "sensors": "name state age kind value unit note manual_age",
    "": "time status headline not_checked gm gm_source gm_measured worst_case declared density "
    "density_source mode state suspended seconds_to_load_line departure wind speed warnings",
}


def _pick(record: object, kind: str) -> "Any":
    return None if record is None else {key: getattr(record, key) for key in _KEYS[kind].split()}
