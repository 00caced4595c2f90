"""The stability figures that are shown and not checked: angles, dynamic stability and each lever's effect."""

from onboard.margin import Record
from onboard.rules.case import NO_DATA
from onboard.rules.dynamics import bilge_emergence, capsizing_lever, dynamic_heel, governing_angle
from onboard.rules.heeling import NO_END, has_hook_load, lever_at
from onboard.rules.judge import case_of, stability
from onboard.rules.own import heeling_of
from onboard.rules.sets.weather import roll_angle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case, Sketch
    from onboard.rules.heeling import Heeling

_CRANE = ({"name": "Load taken up", "kind": "hook"}, {"name": "Load dropped", "kind": "drop"})


def _if_known(figure: "Callable[..., Any]", *given: "Any") -> "Any":
    try:
        return figure(*given)
    except NO_DATA:
        return None


class Area(Record):
    """The area under GZ from the resting heel to a heel, in m·rad."""

    def __init__(self, heel: float, area: float) -> None:
        self.heel = heel
        self.area = area


class Effect(Record):
    """The effect of one lever. Heels are toward `side`, and None in a capsize or where they are not known.

    `lever` (m) and `moment` (t·m) are upright. `reserve_area` and the capsizing moments, which are for a sudden
    lever of this shape, count to the governing angle. Figures named `rolling` start from a roll to windward.
    """

    def __init__(self, case: "Case", heeling: "Heeling", roll: "float | None") -> None:
        side = heeling.side
        displacement = side.floating.loading.displacement
        self.name = heeling.name
        self.side = side.name
        self.lever = lever_at(heeling.lever, 0.0)
        self.moment = self.lever * displacement
        self.static_heel = heeling.static
        self.dynamic_heel: float | None = _if_known(dynamic_heel, heeling)
        self.dynamic_heel_rolling: float | None = roll and _if_known(dynamic_heel, heeling, roll)
        self.reserve_area: float | None = None
        self.capsizing_moment: float | None = None
        self.capsizing_moment_rolling: float | None = None
        governing = _if_known(governing_angle, case, side)
        if governing:
            self.reserve_area = heeling.reserve(governing[0])
            self.capsizing_moment = displacement * capsizing_lever(heeling, governing[0])
            rolling = roll and _if_known(capsizing_lever, heeling, governing[0], roll)
            self.capsizing_moment_rolling = rolling and displacement * rolling


class Stability(Record):
    """Toward the side of the list. An angle is None where it is never reached or the data cannot tell.

    `levers` has one `Effect` for each of `heelings`. `sketches` say what each margin rests on.
    """

    _SHOWN = (
        "range",
        "vanishing_angle",
        "deck_angle",
        "bilge_angle",
        "governing_angle",
        "governed_by",
        "roll_angle",
    )
    range: "float | None" = None
    vanishing_angle: "float | None" = None
    deck_angle: "float | None" = None
    bilge_angle: "float | None" = None
    governing_angle: "float | None" = None
    governed_by: "str | None" = None
    roll_angle: "float | None" = None
    grain_moment: "float | None" = None  # t·m

    def __init__(self, result: "Assessment") -> None:
        self.dynamic: list[Area] = []
        self.levers: list[Effect] = []
        self.heelings: list[Heeling] = []
        self.sketches: dict[str, Sketch] = {}
        floating = result.floating
        if floating is None or not floating.has_curve or any(it.equilibrium is None for it in floating.sides):
            return
        case = case_of(result)
        self._angles(case, floating.side)
        case.sketches = []
        margins = stability(case)
        self.grain_moment = case.grain_moment
        self.sketches = {it[0].id: it for it in case.sketches if it[0] in margins}
        found = self._described(case) + [self.sketches[it.id][2] for it in margins if it.id in self.sketches]
        for heeling in found:
            if heeling and heeling.name not in [it.name for it in self.heelings]:
                self.heelings.append(heeling)
        self.levers = [Effect(case, it, self.roll_angle) for it in self.heelings]

    def _angles(self, case: "Case", side: "Side") -> None:
        rest, gz = side.equilibrium or 0.0, side.gz
        self.vanishing_angle = side.vanishing
        self.range = None if self.vanishing_angle is None else self.vanishing_angle - rest
        self.deck_angle, self.bilge_angle = side.deck_immersion.angle, bilge_emergence(case, side).angle
        governing = _if_known(governing_angle, case, side)
        if governing and governing[0] < NO_END:
            self.governing_angle, self.governed_by = governing
        self.roll_angle = _if_known(roll_angle, case)
        heels = [float(heel) for heel in range(0, int(gz.reach) + 1, 5)]
        self.dynamic = [Area(it, gz.area(rest, it) - gz.area(it, rest)) for it in heels]

    def _described(self, case: "Case") -> "list[Heeling | None]":
        """The ship file's levers, the voyage's trial moment and a load on the hook, toward the low side."""
        described = [
            it for it in case.ship.section("rules/levers") or () if it["kind"] not in ("hook", "drop")
        ]
        if case.voyage.get("heeling_moment"):
            described.append(
                {"name": "Trial moment", "kind": "shift", "moment": case.voyage["heeling_moment"]}
            )
        low = case.floating.side
        pairs = [(low, keys) for keys in described]
        if has_hook_load(case):
            loads = [it for it in case.floating.loading.weights if it.entry.get("role") == "hook"]
            port = sum([it.mass * it.tcg for it in loads]) < 0
            pairs += zip((case.floating.sides[port], case.floating.sides[not port]), _CRANE)
        found = [_if_known(heeling_of, case, side, [keys]) for side, keys in pairs]
        return [it and it[1] for it in found]

    def sketch(self, margin: "Margin") -> "Sketch | None":
        return self.sketches.get(margin.id)

    def as_dict(self) -> "dict[str, Any]":
        data = {key: getattr(self, key) for key in self._SHOWN}
        for key in ("dynamic", "levers"):
            data[key] = [row.as_dict() for row in getattr(self, key)]
        return data
