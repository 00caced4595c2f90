"""Each hold's volumetric heeling moment (Grain Code, part B): as its booklet gives it, or from its shape."""

import math

import numpy as np

from hull_tables.arrays import Floats, single
from hull_tables.context import BuildContext
from hull_tables.encoding import grid_section, json_section
from hull_tables.geometry.sections import PlaneFigure, sections
from hull_tables.geometry.solid import Solid
from hull_tables.ship_file.rules import GrainHoldKeys, GrainKeys
from onboard.errors import InputError
from onboard.ship import Ship
from onboard.space import Space
from onboard.wording import name_key, suggestion

_VOID_DEPTH = 0.6  # m: about the Code's deepest standard void; its table is unconfirmed
_PART_FILLED, _TRUE_VCG = 1.12, 1.06  # for the vertical shift
_SHARES = single([0, 0.005, 0.01, 0.02, 0.035, *np.linspace(0.05, 0.95, 37), 0.965, 0.98, 0.99, 1])
_STATIONS = 24


def tabulate_grain(context: BuildContext, ship: Ship) -> None:
    """Every hold that has the data gets a table, so that any voyage can carry grain."""
    keys = context.keys.grain or GrainKeys()
    holds = {name_key(space.name): space for space in ship.spaces if not space.is_tank}
    given = {name_key(it.name): it for it in keys.hold}
    for it in keys.hold:
        if name_key(it.name) not in holds or given[name_key(it.name)] is not it:
            hint = suggestion(it.name, [space.name for space in holds.values()])
            raise InputError(
                f'"{it.name}" is not a hold, or appears twice.{hint} Name each once.', place="[[grain.hold]]"
            )
    assumed = []
    for key, space in holds.items():
        hold = given.get(key) or GrainHoldKeys(name=space.name)
        printed = _printed(ship, space, hold)
        filled, factors = hold.filled, (1.0, 1.0) if keys.factors_included else (_PART_FILLED, _TRUE_VCG)
        if printed is not None:
            shares, moments = printed
            if filled is None and shares[-1] >= 0.995 and moments[-1] > 0:
                filled = float(moments[-1])
            moments = moments * factors[0]
        elif space.index in context.shapes:
            solid = context.shapes[space.index].solid
            if filled is None and hold.void_depth is None:
                assumed.append(space.index)
            shares, (moments, voids) = _SHARES, _from_shape(solid, hold.void_depth or _VOID_DEPTH)
            filled, factors = voids if filled is None else filled, (_PART_FILLED, _TRUE_VCG)
            # A nearly full hold is no safer than a filled one: the voids under the deck are there too.
            moments = np.maximum(moments * _PART_FILLED, np.where(shares > 0.75, filled * _TRUE_VCG, 0))
        else:
            continue
        if shares[-1] < 1:
            last = moments[-1] if shares[-1] >= 0.995 else math.nan
            shares, moments = np.append(shares, 1.0), np.append(moments, last)
        whole = math.nan if filled is None else filled
        rows = [(moment, whole, whole * factors[1]) for moment in moments]
        context.sections[f"rules/grain/{space.index}"] = grid_section([shares], rows, smooth=False)
    if assumed:
        context.sections["rules/grain"] = json_section({"void_depth": _VOID_DEPTH, "assumed_in": assumed})


def _printed(ship: Ship, space: Space, hold: GrainHoldKeys) -> tuple[Floats, Floats] | None:
    """Shares of the hold's volume, from 0, and their moments."""
    name = f"space/{space.index}/grain"
    if hold.moments:
        volumes, moments = np.array(hold.moments).T
        if (np.diff(single(volumes)) <= 0).any() or not 0.5 < volumes[-1] / space.capacity < 1.02:
            raise InputError(
                f'the volumes of "{space.name}" must rise, to about its {space.capacity:.0f} m3. '
                "Give moments as [volume in m3, moment in m4] pairs.",
                place="[[grain.hold]]",
            )
    elif ship.tables.has(name):
        grid = ship.tables.grid(name)
        volumes = np.array(grid.axes[0])
        moments = np.abs(grid.rows(0, len(volumes)))
    else:
        return None
    if volumes[0] > 0:
        volumes, moments = np.append(0.0, volumes), np.append(moments[0], moments)
    return single(volumes / max(space.capacity, volumes[-1])), moments


def _from_shape(solid: Solid, void_depth: float) -> tuple[Floats, float]:
    """In m4: at each of `_SHARES` after a shift of 25°, and filled after one of 15°. Each to the worse side.

    Grain shifts across each section and not along the hold. Filled, it has a void under every part of the top
    that slopes less than 30° (B 1.1), and no girder holds that void back from the high side.
    """
    spacing = (solid.high[0] - solid.low[0]) / _STATIONS
    cuts = sections(solid, solid.low[0] + spacing * (np.arange(_STATIONS) + 0.5))
    outlines = [it for it in cuts if len(it.start)]
    levels = np.linspace(solid.low[2], solid.high[2], 201)
    upright = np.array([it.below(levels) for it in outlines])
    volumes = upright[..., 0].sum(axis=0)
    part, filled = np.zeros((2, len(levels))), np.zeros(2)
    for outline, level in zip(outlines, upright, strict=True):
        part += _shifted(outline, 25.0, level[:, 0]) - level[:, 1]
        run, rise = (outline.start - outline.end).T
        roof = (outline.weight * run)[
            (outline.weight * run > 0) & (np.abs(rise) < np.abs(run) / math.sqrt(3))
        ].sum()
        area = max(level[-1, 0] - roof * void_depth, level[-1, 0] / 2)
        filled += _shifted(outline, 15.0, area) - np.interp(area, level[:, 0], level[:, 1])
    moments = np.interp(_SHARES * volumes[-1], volumes, np.abs(part).max(axis=0))
    return spacing * moments, spacing * float(np.abs(filled).max())


def _shifted(outline: PlaneFigure, angle: float, areas: Floats | float) -> Floats:
    """∫y dA of these areas under a surface that slopes by `angle`, to either side."""
    found = []
    for slope in np.array([-1, 1]) * math.tan(math.radians(angle)):
        heights = outline.corners @ [slope, 1]
        below = outline.below(np.linspace(heights.min(), heights.max(), 201), slope)
        found.append(np.interp(areas, below[:, 0], below[:, 1]))
    return np.array(found)
