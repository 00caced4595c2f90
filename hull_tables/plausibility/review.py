"""The room that a ship takes up, and the faults and doubts found in the ship file."""

from collections.abc import Sequence

import numpy as np

from draftmark.files.faults import Faults
from hull_tables.arrays import Floats
from hull_tables.context import BuildContext
from hull_tables.geometry.sections import sections
from hull_tables.geometry.solid import Solid
from hull_tables.shapes import Hull
from onboard.errors import InputError

AXES = "Give metres: x forward of the aft perpendicular, y to starboard, z above the baseline."

# How far outside the hull a fitting may stand, as parts of lpp and of breadth.
_BEYOND_ENDS = 0.1
_BEYOND_SIDES = 0.1
_UNKNOWN_OVERHANG = 0.1  # more, at the ends, where there is no hull to show them
_HOUSES = 1.5  # breadths above the hull: the top of any superstructure
_MASTS = 2.0  # lengths above the hull
_MOST_WARNINGS = 5  # the board holds them, and every assessment prints them


class Review:
    """`low` and `high` are the corners of a box round the hull and the particulars."""

    def __init__(self, context: BuildContext, hull: Hull | None) -> None:
        self.context, self.keys, self.hull = context, context.keys, hull
        self.solid = Solid(hull.triangles, hull.effectiveness) if hull else None
        lpp, half, depth = self.keys.lpp, self.keys.breadth / 2, self.keys.depth
        self.low: Floats = np.array([0.0, -half, 0.0])
        self.high: Floats = np.array([lpp, half, depth])
        if self.solid:
            self.low, self.high = np.minimum(self.low, self.solid.low), np.maximum(self.high, self.solid.high)
        self.house_top = float(self.high[2] + _HOUSES * self.keys.breadth)
        self.mast_top = max(self.house_top, float(self.high[2] + _MASTS * lpp))
        self._faults = Faults()
        self._warnings: list[str] = []

    def refuse(self, place: str, problem: str) -> None:
        self._faults.add(InputError(problem, place=place))

    def note(self, text: str) -> None:
        """For what is unlikely, and could only make the ship look worse."""
        self.context.notes.append(text)

    def warn(self, text: str) -> None:
        """For what is unlikely, and could make the ship look safer. Every assessment repeats it."""
        self.note(text)
        self._warnings.append(text)

    def keel(self, x: float) -> float:
        """The hull's lowest point at x or amidships. A dome or a fin counts only where it is."""
        if not self.solid:
            return 0.0
        cuts = sections(self.solid, np.unique([x, self.keys.lpp / 2]))
        return min((float(cut.start[:, 1].min()) for cut in cuts if len(cut.start)), default=0.0)

    def is_aboard(
        self,
        place: str,
        point: Sequence[float | None],
        *,
        heights: tuple[float, float] | None = None,
        names: Sequence[str] = "xyz",
    ) -> bool:
        """Refuses a point that is off the ship. `heights` replace the hull's bottom and the houses' top."""
        ends = self.keys.lpp * (_BEYOND_ENDS + (0 if self.solid else _UNKNOWN_OVERHANG))
        sides = self.keys.breadth * _BEYOND_SIDES
        reach = (
            (self.low[0] - ends, self.high[0] + ends),
            (self.low[1] - sides, self.high[1] + sides),
            heights or (self.low[2], self.house_top),
        )
        wrong = [
            f"{name} {value:g} is {words[int(value > most)]}"
            for name, value, (least, most), words in zip(names, point, reach, self._outside(), strict=False)
            if value is not None and not least <= value <= most
        ]
        if wrong:
            self.refuse(place, f"lies outside the ship: {'; '.join(wrong)}. {AXES}")
        return not wrong

    def _outside(self) -> list[tuple[str, str]]:
        (aft, port, _), (fore, starboard, top) = self.low, self.high
        return [
            (f"aft of the stern at {aft:.4g}", f"forward of the bow at {fore:.4g}"),
            (f"outside the port side at {port:.4g}", f"outside the starboard side at {starboard:.4g}"),
            ("under the keel", f"far above the top of the hull at {top:.4g}"),
        ]

    def close(self) -> None:
        self._faults.stop_if_any()
        warnings = self.context.particulars["warnings"]
        warnings += self._warnings[:_MOST_WARNINGS]
        if len(self._warnings) > _MOST_WARNINGS:
            warnings.append("More figures of the ship file are unlikely. `draftmark show` lists them.")
