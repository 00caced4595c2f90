"""A hull's size, position and direction against the particulars, and how it was probably drawn."""

from dataclasses import replace
from itertools import permutations

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.shapes.model import Frame, Size
from hull_tables.shapes.triangles import Triangles, area_vectors, bounds, cone_volumes
from hull_tables.ship_file.shapes import METRES

# Size, and the unit and axes that would fit it.

# Overall size over the particular. Overhangs, flare, superstructure and a sonar dome all add.
LENGTH = (0.9, 1.5)
BREADTH = (0.9, 1.25)
HEIGHT = (0.6, 4.0)


def within(ratio: float, window: tuple[float, float]) -> bool:
    return window[0] <= ratio <= window[1]


def is_half(corners: Floats, size: Size) -> bool:
    """Whether two opposite corners, in the ship's axes, span one side of the ship only."""
    near, far = sorted(corners[:, 1], key=abs)
    return bool(near * np.sign(far) > -0.005 * size.breadth) and within(2 * abs(far) / size.breadth, BREADTH)


def misfit(corners: Floats, size: Size) -> float:
    """0 for a hull, whole or half, of just these particulars, and infinite for one that contradicts them."""
    length, breadth, height = np.ptp(corners, axis=0) / size[:3]
    if is_half(corners, size):
        breadth = 2 * abs(corners[:, 1]).max() / size.breadth
    if within(length, LENGTH) and within(breadth, BREADTH) and within(height, HEIGHT):
        return float(abs(np.log([length, breadth, height])) @ [1, 1, 0.2])
    return np.inf


def lies_on_side(triangles: Triangles, frame: Frame, size: Size) -> bool:
    """Whether the hull is even about a level plane instead of an upright one, and would fit turned over.

    Breadth and height can be too alike to show it, and a hull twice as wide as deep passes for a half.
    """
    corners = np.array(bounds(triangles))
    turned = misfit(replace(frame, starboard=frame.up, up=frame.starboard).points(corners), size)
    if turned == np.inf:
        return False
    area = np.linalg.norm(area_vectors(triangles), axis=1)
    if not area.any():
        return False
    corners, centre = frame.points(corners), frame.points(area @ triangles.mean(axis=1) / area.sum())
    middle, span = corners.mean(axis=0), np.ptp(corners, axis=0)
    uneven, off_origin = abs(centre - middle) > 0.005 * span, abs(middle) > 0.01 * span
    if uneven[2] or (off_origin[2] and not off_origin[1]):
        return False
    if off_origin[2] and is_half(corners, size) and misfit(corners, size) <= turned + 1e-6:
        return False  # a boxy half hull, uneven only because it is open along the centreline
    return bool(uneven[1] or (off_origin[1] and not off_origin[2]))


def twice_too_wide(triangles: Triangles, frame: Frame, size: Size) -> bool:
    """Whether the hull would fit, in some unit, at half its width."""
    corners = np.array(bounds(triangles))
    return any(
        misfit(replace(frame, units=units).points(corners) * [1, 0.5, 1], size) < np.inf for units in METRES
    )


def likely_frame(triangles: Triangles, frame: Frame, size: Size, *, may_turn: bool = True) -> Frame | None:
    """The unit and axes, or failing that the scale, that make the file's triangles fit best."""
    corners = np.array(bounds(triangles))
    orders = permutations("xyz") if may_turn else ()
    turned = [frame] + [replace(frame, forward="+" + x, starboard="+" + y, up="+" + z) for x, y, z in orders]
    in_units = [replace(each, units=units) for each in turned for units in METRES]
    longest = float(np.ptp(frame.points(corners), axis=0).max())
    scales = [float(f"{frame.scale * size.lpp / longest:.5g}")] if longest > 1e-9 else []
    for candidates in (in_units, [replace(each, scale=scale) for each in turned for scale in scales]):
        scores = [misfit(each.points(corners), size) for each in candidates]
        if min(scores, default=np.inf) < np.inf:
            best = candidates[int(np.argmin(scores))]
            return (
                replace(best, starboard=best.up, up=best.starboard)
                if may_turn and lies_on_side(triangles, best, size)
                else best
            )
    return None


def size_message(corners: Floats, size: Size) -> str:
    length, breadth, height = np.ptp(corners, axis=0)
    return (
        f"the hull is {length:.5g} m long, {breadth:.5g} m wide and {height:.5g} m high, "
        f"against lpp {size.lpp:g}, "
        f"breadth {size.breadth:g} and depth {size.depth:g}."
    )


# What a closed hull's own form says of where its keel, deck and bow are.


class HullForm:
    """Read from a solid whose x runs along the ship and whose z is vertical, each either way."""

    def __init__(self, body: Triangles) -> None:
        self.low, self.high = bounds(body)
        self.span = self.high - self.low
        middle = (self.low + self.high) / 2
        cones = cone_volumes(body, middle)
        centroid = 0.75 * cones @ (body.mean(axis=1) - middle) / cones.sum()
        self.centroid = middle + centroid
        self.lopsided = abs(centroid) > 1e-3 * self.span
        """For each axis, whether reversing it would plainly give another hull."""

        amidships = np.concatenate([self._section(body, part) for part in (0.4, 0.5, 0.6)])
        heights = amidships[:, 2] if len(amidships) else np.array([self.low[2], self.high[2]])
        self.keel, self.deck = float(heights.min()), float(heights.max())

        # Rakes, bilges and flare face obliquely down. A deck is nearly level, and its sheer rises to the ends.
        normal = area_vectors(body)
        area = np.linalg.norm(normal, axis=1)
        toward_end = normal[:, 0] * np.sign(body[:, :, 0].mean(axis=1) - middle[0])
        rise = normal[(abs(normal[:, 2]) < 0.95 * area) | (toward_end > 0.05 * area), 2]
        plan = self.span[0] * self.span[1]
        self.upright = _clear_sign(-rise[rise < 0].sum(), rise[rise > 0].sum(), ratio=2.0, least=0.04 * plan)
        """1 if the bottom is down, -1 if it is up, 0 if the form does not tell."""

        (aft, aft_top), (fore, fore_top) = (self._end(body, part) for part in (0.005, 0.995))
        higher_end = np.sign(fore_top - aft_top) if abs(fore_top - aft_top) > 0.03 * self.span[2] else 0
        finer_end = _clear_sign(aft, fore, ratio=1.25, least=0.2 * self.span[1])
        self.bow_ahead = (
            finer_end if finer_end == higher_end else _clear_sign(aft, fore, 2.0, 0.2 * self.span[1])
        )
        """1 if the forward end is far finer, or finer and higher; -1 if the aft end is; 0 if neither."""

    def _section(self, body: Triangles, part: float) -> Floats:
        """Where edges cross the station at this part of the length."""
        x = self.low[0] + part * self.span[0]
        ahead = body[:, :, 0] > x
        face, corner = np.nonzero(ahead & ~np.roll(ahead, -1, axis=1))
        a, b = body[face, corner], body[face, (corner + 1) % 3]
        return np.asarray(a + (b - a) * ((x - a[:, :1]) / (b[:, :1] - a[:, :1])))

    def _end(self, body: Triangles, part: float) -> tuple[float, float]:
        """The width and the top of a section."""
        _, y, z = self._section(body, part).T
        return (float(np.ptp(y)), float(z.max())) if len(y) else (0.0, 0.0)


def _clear_sign(for_it: float, against: float, ratio: float, least: float) -> int:
    if for_it > max(ratio * against, least):
        return 1
    return -1 if against > max(ratio * for_it, least) else 0


# Position and direction: what is evident is corrected, and the rest is asked.

# As parts of lpp: the most that a hull may overhang a perpendicular, or stop short of one.
_OVERHANG = 0.25
_SHORT = 0.02
_SHORT_IF_DECLARED = 0.1


class Placement:
    """Finds `change`, from the axes that `body` is in to the ship's own.

    `known` names what the user or the file has settled: "forward", "up", "baseline", "origin". Each of
    `doubts` is a reason why the change is only a guess, and is not to be made unasked.
    """

    def __init__(self, body: Triangles, size: Size, known: frozenset[str]) -> None:
        self.size, self.known = size, known
        self.change = Frame()
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self.confirm: list[str] = []
        """The directions which, if declared, would answer a doubt."""
        self._form = HullForm(body)
        self._turn_upright()
        if self.change != Frame():
            self._form = HullForm(self.change.solid(body))
        self._turn_bow_forward()
        if self.change.forward != Frame.forward:
            self._form = HullForm(self.change.solid(body))
        origin = np.array([self._aft_perpendicular(), self._centreline(), self._baseline()])
        if origin.any():
            self.change = self.change.moved(origin)
        self.is_symmetric = (
            not self._form.lopsided[1] and abs(self._middle - origin[1]) < 0.005 * size.breadth
        )

    @property
    def _middle(self) -> float:
        return float(self._form.low[1] + self._form.high[1]) / 2

    def _turn_upright(self) -> None:
        form = self._form
        hangs = abs(form.deck) < 0.01 * form.span[2] or abs(form.high[2]) < 0.01 * form.span[2]
        if "up" in self.known:
            if form.upright < 0:
                self.notes.append("The hull looks upside down, but was taken as entered. Check `up`.")
        elif form.upright < 0 and hangs and "origin" not in self.known:
            self.change = self.change.reversed("up")
            self.notes.append("Heights in the file run downward from the keel; the hull was turned upright.")
        elif form.upright < 0 or (form.upright == 0 and hangs and form.lopsided[2]):
            self.change = self.change.reversed("up")
            self.doubts.append("the hull seems to be upside down")
            self.confirm.append("up")

    def _turn_bow_forward(self) -> None:
        form = self._form
        astern = form.high[0] < _OVERHANG * self.size.lpp and form.low[0] < -self.size.lpp / 2
        if "forward" in self.known:
            if form.bow_ahead < 0:
                self.notes.append(
                    "The hull's forward end is fuller than its aft end, but was taken as entered. Check `forward`."
                )
        elif form.bow_ahead < 0 or (form.bow_ahead == 0 and astern and form.lopsided[0]):
            self.change = self.change.reversed("forward")
            self.doubts.append("the hull seems to have the bow aft and the stern forward")
            self.confirm.append("forward")
        elif form.bow_ahead == 0 and form.lopsided[0]:
            self.notes.append(
                "The hull's form does not show which end is the bow. x was taken as positive forward."
            )

    def _aft_perpendicular(self) -> float:
        lpp, aft, fore = self.size.lpp, float(self._form.low[0]), float(self._form.high[0])
        short = _SHORT_IF_DECLARED if self.known & {"origin", "baseline"} else _SHORT
        exact = abs(fore - aft - lpp) < 0.005 * lpp

        def reaches(x: float) -> bool:
            return all(-short * lpp <= over <= _OVERHANG * lpp for over in (x - aft, fore - x - lpp))

        lies = f"the hull lies from x {aft:.5g} to {fore:.5g}"
        if exact and abs(aft) > 0.005 * lpp and "origin" not in self.known:
            self.notes.append(
                f"In the file {lies}, as long as lpp; its aft end was taken as the aft perpendicular."
            )
            return aft
        if reaches(0.0):
            return 0.0
        self.doubts.append(f"{lies}, not over the perpendiculars at 0 and {lpp:g}")
        return aft if exact else next(filter(reaches, (-lpp / 2, -lpp, aft)), (aft + fore - lpp) / 2)

    def _centreline(self) -> float:
        form, middle = self._form, self._middle
        if abs(middle) < 0.005 * self.size.breadth:
            return 0.0
        lies = f"the hull lies from y {form.low[1]:.5g} to {form.high[1]:.5g}"
        straddles = form.low[1] < -0.01 * form.span[1] and form.high[1] > 0.01 * form.span[1]
        if not form.lopsided[1] and "origin" not in self.known:
            self.notes.append(f"In the file {lies}; its middle was taken as the centreline.")
            return middle
        if straddles:
            self.notes.append(
                f"In the file {lies}, more to one side of the centreline than the other. Check it."
            )
            return 0.0
        self.doubts.append(f"{lies}, to one side of the centreline")
        return middle

    def _baseline(self) -> float:
        form, depth, draft = self._form, self.size.depth, self.size.draft
        if min(abs(form.keel), abs(form.low[2])) < 0.002 * depth:
            return 0.0
        lies = f"the keel amidships is at z {form.keel:.4g} and the deck at {form.deck:.4g}"

        def is_depth(base: float, tolerance: float) -> bool:
            return bool(
                min(abs(form.deck - base - depth), abs(form.high[2] - base - depth)) < tolerance * depth
            )

        plausible = (
            form.low[2] < 0.5 * depth and form.high[2] > 0.6 * depth and form.centroid[2] > 0.2 * depth
        )
        declared = "origin" in self.known or ("baseline" in self.known and form.low[2] > 0)
        on_waterline = draft is not None and abs(form.keel + draft) < 0.01 * draft
        evident = is_depth(form.keel, 0.002) or on_waterline
        near = min(abs(form.keel), abs(form.low[2])) < 0.02 * depth
        if plausible and (
            declared or is_depth(0.0, 0.002) or (not evident and (near or is_depth(0.0, 0.03)))
        ):
            self.notes.append(f"The file's baseline was kept: {lies}. Drafts and heights count from z 0.")
            return 0.0
        if "origin" not in self.known and (evident or is_depth(form.keel, 0.03)):
            self.notes.append(f"In the file {lies}; the keel was taken as the baseline.")
        else:
            self.doubts.append(f"{lies}, against a baseline at 0 and a depth of {depth:g}")
        return form.keel
