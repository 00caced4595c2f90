"""The ship from the side, from above and in section, with what stands in each space."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from draftmark.papers.charts.outline import CARGO, OIL, WATER, Filling, fillings, outline
from draftmark.papers.paper import BLUE, GREY, INK, SEA, SERIES, STATUS, Picture
from onboard import Assessment, Ship
from onboard.margin import FAIL
from onboard.space import Space
from onboard.tables.grid import interpolate
from onboard.weight import Weight
from onboard.wording import heel_words

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


# What a picture of the ship shows, and how one space is drawn in it.

STUFFS = {WATER: ("#9cc7ea", "Water"), OIL: ("#f0c987", "Oil, other liquid"), CARGO: ("#c9bba5", "Cargo")}
FLOODED = "#e8a09a"

Box = Sequence[float]


@dataclass(frozen=True)
class Scene:
    """Without a `result` it is a plan of the spaces. `flooded` are the bounds of damaged ones."""

    ship: Ship
    result: Assessment | None = None
    weights: Sequence[Weight] = ()
    flooded: Sequence[Box] = ()

    @classmethod
    def of(cls, result: Assessment) -> "Scene":
        return cls(result.ship, result, result.loading.weights if result.loading else ())


def _rectangle(axes: "Axes", box: Box, within: Any, **look: Any) -> None:
    x0, x1, y0, y1 = box
    (patch,) = axes.fill([x0, x1, x1, x0], [y0, y0, y1, y1], **look)
    if within is not None:
        patch.set_clip_path(within)


def draw_space(axes: "Axes", filling: Filling, box: Box, within: Any, **look: Any) -> None:
    """Its outline, filled from the foot to its share, and cut by the patch `within`."""
    x0, x1, y0, y1 = box
    _rectangle(axes, box, within, fc="white", lw=0, zorder=2, **look)
    if filling.share:
        level = (x0, x1, y0, y0 + filling.share * (y1 - y0))
        _rectangle(axes, level, within, fc=STUFFS[filling.stuff][0], lw=0, zorder=2, **look)
    _rectangle(axes, box, within, fill=False, ec=GREY, lw=0.4, zorder=2, **look)


def draw_flooded(axes: "Axes", box: Box, within: Any, **look: Any) -> None:
    _rectangle(axes, box, within, fc=FLOODED, ec=STATUS[FAIL], alpha=0.75, zorder=3, **look)


# The midship section as the ship floats, and the body plan.


def draw_section(scene: Scene, axes: "Axes") -> None:
    """Amidships or through the damage, seen from aft, and turned so that the sea is level."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path
    from matplotlib.transforms import Affine2D

    result = scene.result
    assert result
    ship, waterline, loading = result.ship, result.waterline, result.loading
    assert waterline and loading
    wanted = (scene.flooded[0][0] + scene.flooded[0][1]) / 2 if scene.flooded else ship.lpp / 2
    x, loops = min(outline(ship).stations, key=lambda it: abs(it[0] - wanted))
    turn = Affine2D().rotate_deg(-waterline.heel)
    heeled = turn + axes.transData
    path = Path.make_compound_path(*(Path([*loop, loop[0]], closed=True) for loop in loops))
    hull = axes.add_patch(PathPatch(path, fc="white", lw=0, transform=heeled, zorder=1.5))
    cut = [it for it in fillings(ship, list(scene.weights)) if it.space.bounds[0] <= x < it.space.bounds[1]]
    for it in sorted(cut, key=lambda it: -it.space.capacity):
        draw_space(axes, it, it.space.bounds[2:], hull, transform=heeled)
    for box in (it for it in scene.flooded if it[0] <= x <= it[1]):
        draw_flooded(axes, box[2:], hull, transform=heeled)
    axes.add_patch(PathPatch(path, fill=False, ec=INK, lw=0.8, transform=heeled, zorder=4))
    points = {"G": (loading.tcg, loading.vcg)}
    if result.floating and 0 < result.floating.km < 2 * ship.depth + ship.breadth / 2:
        points["M"] = 0.0, result.floating.km
    for (name, point), colour, side in zip(points.items(), SERIES[1::-1], (4, -9), strict=False):
        at = turn.transform_point(point)
        axes.plot(*at, "o", color=colour, ms=3, zorder=6)
        axes.annotate(
            name, tuple(at), (side, -2), textcoords="offset points", color=colour, weight="bold", zorder=6
        )
    drawn = turn.transform([*(point for loop in loops for point in loop), *points.values()])
    (left, low), (right, high) = (
        drawn.min(axis=0) - 0.08 * ship.breadth,
        drawn.max(axis=0) + 0.08 * ship.breadth,
    )
    level = waterline.level - waterline.slope * x
    axes.fill_between((left, right), level, low, color=SEA, lw=0, zorder=1)
    axes.plot((left, right), (level, level), color=BLUE, lw=0.7, zorder=5)
    axes.set(xlim=(left, right), ylim=(low, high), aspect="equal")
    axes.set_title(
        f"From aft, at x {x:.0f} m\n{heel_words(result.heel)}", loc="center", size=6.5, weight="normal"
    )
    axes.set_axis_off()


def draw_body_plan(ship: Ship, figure: "Figure") -> None:
    """A symmetric hull shows its after body to the left and its fore body to the right."""
    axes, halved = figure.subplots(), getattr(ship.hull, "symmetric", False)
    for x, loops in outline(ship).stations:
        sides = [side for side in (-1, 1) if side * (x - ship.lpp / 2) >= -1e-6]
        for side, loop in ((side, loop) for side in sides for loop in loops):
            points = _on_side(loop, side) if halved else loop
            axes.plot([y for y, _ in points], [z for _, z in points], color=SERIES[side < 0], lw=0.55)
    for side, name in ((-1, "After body"), (1, "Fore body")):
        axes.plot([], [], color=SERIES[side < 0], label=name)
    axes.axvline(0, color=INK, lw=0.5, ls="-.")
    axes.axhline(ship.summer_draft, color=BLUE, lw=0.6, ls="--", label="Summer draft")
    axes.set(aspect="equal", xlabel="From the centreline, m", ylabel="Above the baseline, m")
    axes.xaxis.set_major_formatter(lambda y, _: f"{abs(y):g}")
    figure.legend(loc="outside upper center", ncols=3)


def _on_side(loop: list[list[float]], side: int) -> list[list[float]]:
    """The outline as far as it lies on one side of the centreline, with gaps where it does not."""
    points = []
    for (y0, z0), (y1, z1) in pairwise([*loop, loop[0]]):
        points.append([y0, z0] if side * y0 >= 0 else [math.nan, math.nan])
        if y0 * y1 < 0:
            points.append([0.0, z0 - y0 * (z1 - z0) / (y1 - y0)])
    return points + points[:1]


# The side view and the plan.

_WIDTH, _TALLEST = 174.0, 78.0  # mm
_CAPTION, _LEGEND = 5.0, 5.0  # mm
_MOST_MARKED = 80
_MOST_TANKS = 22


def ship_picture(scene: Scene) -> Picture:
    views = _Views(scene)
    return Picture(views.draw, views.height)


class _Views:
    def __init__(self, scene: Scene) -> None:
        self.ship, self.result, self.weights, self.flooded = (
            scene.ship,
            scene.result,
            list(scene.weights),
            scene.flooded,
        )

    @property
    def _loose(self) -> list[Weight]:
        """The heaviest weights outside the spaces, if they are near the ship."""
        ship = self.ship
        near = [
            it
            for it in self.weights
            if it.space is None
            and it.mass > 0
            and -0.1 < it.lcg / ship.lpp < 1.1
            and 0 <= it.vcg < 3 * ship.depth
        ]
        return sorted(near, key=lambda it: -it.mass)[:_MOST_MARKED]

    @property
    def _extent(self) -> tuple[float, float, float, float, float]:
        """x from and to, z from and to, and the half-breadth."""
        ship, shape = self.ship, outline(self.ship)
        xs = [0.0, ship.lpp, *(row[0] for row in shape.profile)]
        zs = [0.0, *(z for row in shape.profile for z in row[1:]), *(it.bounds[5] for it in ship.spaces)]
        zs += [it.vcg for it in self._loose] + [it.at[2] for it in ship.openings if it.at[2] < 3 * ship.depth]
        half = max(abs(y) for _, loops in shape.stations for loop in loops for y, _ in loop)
        pad = 0.012 * ship.lpp
        return min(xs) - 2 * pad, max(xs) + 2 * pad, min(zs) - pad, max(zs) + pad, half + pad / 2

    @property
    def _scale(self) -> float:
        """Millimetres for a metre."""
        x0, x1, z0, z1, half = self._extent
        return min(_WIDTH / (x1 - x0), (_TALLEST - 2 * _CAPTION - _LEGEND) / (z1 - z0 + 2 * half))

    @property
    def height(self) -> float:
        _, _, z0, z1, half = self._extent
        return self._scale * (z1 - z0 + 2 * half) + 2 * _CAPTION + _LEGEND

    def draw(self, figure: "Figure") -> None:
        figure.set_layout_engine("none")
        x0, x1, z0, z1, half = self._extent
        width, height = figure.get_size_inches() * 25.4
        scale, views = self._scale, []
        for bottom, (low, high) in (
            (_LEGEND + _CAPTION + 2 * half * scale, (z0, z1)),
            (_LEGEND, (-half, half)),
        ):
            across = scale * (x1 - x0) / width
            axes = figure.add_axes(((1 - across) / 2, bottom / height, across, scale * (high - low) / height))
            axes.set(xlim=(x0, x1), ylim=(low, high))
            axes.set_axis_off()
            views.append(axes)
        held = fillings(self.ship, self.weights)
        tanks = sorted((it for it in held if it.space.is_tank), key=lambda it: -it.space.capacity)
        held = [it for it in held if it not in tanks[_MOST_TANKS:]]
        self._side(views[0], held)
        self._plan(views[1], held)
        self._legend(figure, views[0], held)

    def _side(self, axes: "Axes", held: list[Filling]) -> None:
        ship, profile = self.ship, outline(self.ship).profile
        if waterline := self.result and self.result.waterline:
            ends = axes.get_xlim()
            drafts = [waterline.draft_at(x) for x in ends]
            axes.fill_between(ends, drafts, axes.get_ylim()[0], color=SEA, lw=0)
            axes.plot(ends, drafts, color=BLUE, lw=0.7, zorder=5)
        elif self.result is None:
            axes.axhline(ship.summer_draft, color=BLUE, lw=0.5, ls="--", label="Summer draft", zorder=5)
        points = [(x, keel) for x, keel, _ in profile] + [(x, deck) for x, _, deck in reversed(profile)]
        shown = [it for it in held if not any(_hides(other.space, it.space) for other in held)]
        self._hull(axes, points, shown, is_side=True)
        for x, name in ((0.0, "AP"), (ship.lpp / 2, "Midships"), (ship.lpp, "FP")):
            axes.plot(x, 0, "|", color=INK, mew=0.5, ms=5)
            axes.annotate(
                name, (x, axes.get_ylim()[0]), (0, -7), textcoords="offset points", ha="center", size=5.5
            )
        if loose := self._loose:
            places = [it.lcg for it in loose], [it.vcg for it in loose]
            axes.plot(*places, "s", ms=2.6, color="#6f5b3e", label="Other weight", zorder=6)
        if ship.openings:
            places = [it.at[0] for it in ship.openings], [it.at[2] for it in ship.openings]
            axes.plot(*places, "v", ms=3, mfc="white", mew=0.6, color=INK, label="Opening", zorder=6)
        if self.result and self.result.lcg is not None:
            axes.plot(self.result.lcg, self.result.vcg or 0, "o", color=SERIES[1], label="G", zorder=7)

    def _plan(self, axes: "Axes", held: list[Filling]) -> None:
        """Starboard is at the foot. A hold is drawn only if there are no tanks for it to hide."""
        shape = outline(self.ship)
        sides = [(x, [y for loop in loops for y, _ in loop]) for x, loops in shape.stations]
        if not shape.is_true:
            sides = [
                (x, [y * min(1, 0.55 + 5 * x / self.ship.lpp, 0.3 + 7 * (1 - x / self.ship.lpp)) for y in ys])
                for x, ys in sides
            ]
        stern, bow = shape.profile[0][0], shape.profile[-1][0]
        sides = [(min(stern, sides[0][0]), sides[0][1]), *sides, (max(bow, sides[-1][0]), [0.0])]
        points = [(x, -max(ys)) for x, ys in sides] + [(x, -min(ys)) for x, ys in reversed(sides)]
        tanks = [it for it in held if it.space.is_tank] or held
        self._hull(axes, points, tanks, is_side=False)

    def _hull(self, axes: "Axes", points: list[Any], held: list[Filling], is_side: bool) -> None:
        from draftmark.papers.charts.labels import Labels

        def seen(bounds: Box) -> tuple[float, float, float, float]:
            x0, x1, y0, y1, z0, z1 = bounds
            return (x0, x1, z0, z1) if is_side else (x0, x1, -y1, -y0)

        labels, boxes = Labels(axes), [(it, seen(it.space.bounds)) for it in held]
        (hull,) = axes.fill(*zip(*points, strict=True), color="white", lw=0, zorder=1)
        if is_side and self.result and self.result.lcg is not None:
            labels.keep_clear((self.result.lcg, self.result.vcg or 0), (6, 6))
        if is_side:
            waterline = self.result.waterline if self.result else None
            for x in (self.ship.lpp * k / 100 for k in range(101)):
                labels.keep_clear(
                    (x, waterline.draft_at(x) if waterline else self.ship.summer_draft), (2, 0.5)
                )
        boxes = sorted(boxes, key=lambda it: -(it[1][1] - it[1][0]) * (it[1][3] - it[1][2]))
        for filling, box in boxes:
            above_deck = is_side and box[3] > self.ship.depth
            draw_space(axes, filling, box, None if above_deck else hull)
        for box in map(seen, self.flooded):
            draw_flooded(axes, box, hull)
        axes.fill(*zip(*points, strict=True), fill=False, ec=INK, lw=0.8, zorder=4)
        for filling, (x0, x1, low, high) in reversed(boxes):
            if filling.space.is_tank != is_side:
                name = filling.space.name
                fill = [f"{name} · {filling.percent:.0f} %"] if filling.percent else []
                xs, ys = zip(*points[: len(points) // 2], strict=True)
                edge = abs(interpolate(xs, ys, (x0 + x1) / 2)) if not is_side else math.inf
                labels.inside([*fill, name], (x0, x1, max(low, -edge), max(min(high, edge), low)))
            labels.cover((x0, x1, low, high))

    def _legend(self, figure: "Figure", side: "Axes", held: list[Filling]) -> None:
        keys = [STUFFS[stuff] for stuff in STUFFS if any(it.stuff == stuff and it.mass for it in held)]
        for colour, name in keys + [(FLOODED, "Flooded")] * bool(self.flooded):
            side.fill([], [], color=colour, label=name)
        if side.get_legend_handles_labels()[0]:
            figure.legend(
                loc="lower right", ncols=8, borderaxespad=0, handlelength=1.2, columnspacing=1.2, fontsize=6
            )
        note = "Side and plan" if outline(self.ship).is_true else "A sketch: the booklet gives no lines"
        if sum(it.is_tank for it in self.ship.spaces) > _MOST_TANKS:
            note += "; small tanks are left out"
        figure.text(0.005, 0.02, note, size=6, color=GREY)


def _hides(centre: Space, side: Space) -> bool:
    """Whether a space off the centreline would be drawn over a larger one that is on it."""
    a, b = centre.bounds, side.bounds
    if not (a[2] < 0 < a[3] and centre.capacity > side.capacity) or b[2] < 0 < b[3]:
        return False
    return all(min(a[k + 1], b[k + 1]) - max(a[k], b[k]) > 0.2 * (b[k + 1] - b[k]) for k in (0, 4))
