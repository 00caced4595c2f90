"""The water in a compartment that is filling, and the most that a slack tank's liquid can shift."""

from typing import Any

import numpy as np

from hull_tables.arrays import Floats, single
from hull_tables.damage.bodies import Shapes
from hull_tables.damage.cases import Compartment
from hull_tables.encoding import LARGEST_COUNT, grid_section
from hull_tables.geometry.immersion import LEVEL
from hull_tables.geometry.solid import Tilted, normals
from hull_tables.service import Service
from hull_tables.tabulate.cross import Axes, ShiftTable, grow
from hull_tables.tabulate.nodes import cubic_weights
from hull_tables.tabulate.spaces import sounding_section
from hull_tables.workers import Workers
from onboard.condition import SEA_WATER
from onboard.damage.limit import BANDS
from onboard.ship import Ship
from onboard.tables.grid import ZERO

_SHARES = single([0, 0.015, 0.04, 0.08, 0.14, 0.22, 0.32, 0.44, 0.56, 0.68, 0.8, 0.9, 0.96, 1])
_FURTHEST_HEEL = 50.0  # that any criterion looks at


def compartment_sections(
    compartments: list[Compartment], shapes: Shapes, service: Service, heels: Floats, workers: Workers
) -> tuple[dict[str, bytes], list[dict[str, Any]]]:
    """The sections, and each one's entry as `onboard.damage.subdivision.Compartment` reads it."""
    numbers = sorted({k for it in compartments for k in shapes.sides(it.solid)})
    shifts = {k: ShiftTable(shapes.solids[k], SEA_WATER) for k in numbers}
    slopes = service.slopes(0.12, 1.6)
    for shift in shifts.values():
        shift.shares = _SHARES
    grow(workers, [(it, Axes(it.volumes(_SHARES), slopes, heels)) for it in shifts.values()])
    steps = {k: float(np.float32(it.largest() * 1.0001 / LARGEST_COUNT)) for k, it in shifts.items()}
    sections = {}
    for k, shift in shifts.items():
        sections[f"pc/damage/shift/{k}"] = shift.section(steps[k])
        sections[f"pc/damage/level/{k}"] = _level_section(shift)
    soundings = workers.run(sounding_section, [(it.solid,) for it in compartments])
    sections |= {f"pc/damage/compartment/{index}": it for index, it in enumerate(soundings)}
    entries = [
        {
            "name": it.name,
            "capacity": float(f"{it.solid.volume:.9g}"),
            "bounds": it.solid.bounds.round(4).tolist(),
            "space": it.space,
            "shifts": [(k, steps[k]) for k in shapes.sides(it.solid)],
        }
        for it in compartments
    ]
    return sections, entries


def _level_section(shift: ShiftTable) -> bytes:
    """Over (slope, heel): the level of each share, from the compartment's centre."""
    _, slopes, heels = shift.axes
    chosen = (heels % 5 == 0) & ((heels <= 40) | (heels % 10 == 0))
    up = normals(slopes[:, None], heels[chosen])
    bottom, top = (it.reshape(up.shape[:2]) for it in Tilted(shift.solid, up.reshape(-1, 3)).span)
    levels = np.stack([bottom, *shift.values[:, :, chosen, LEVEL], top], axis=-1)
    return grid_section([slopes, heels[chosen]], levels - (up @ shift.solid.centre)[..., None], smooth=False)


def allowance_section(ship: Ship, service: Service) -> bytes:
    """For each space and band of filling, two moments of volume in m4 that its liquid never exceeds.

    The first is the heeling moment over the sine of the heel, which acts as a rise of G. The second is the
    trimming moment.
    """
    heels = np.array(ship.hull.heels)
    sines = np.sin(np.radians(heels))
    near, far = (heels > 0) & (heels < 10), (heels >= 10) & (heels <= _FURTHEST_HEEL)
    shares = np.linspace(0, 1, 4 * BANDS + 1)
    found = np.zeros((len(ship.spaces), BANDS, 2))
    for space in ship.spaces:
        for grid in space.shifts():
            nodes, slopes = (np.array(axis) for axis in grid.axes)
            stored = np.frombuffer(grid.block(0, 0, len(nodes) * len(slopes)), "<u2")
            moments = (stored.astype(float) - ZERO).reshape(len(nodes), len(slopes), -1, 2) * space.shift_step
            reach = np.abs(slopes)[np.abs(slopes) >= min(0.8 * service.heavy_trim, slopes[-1])].min()
            moments = np.einsum(
                "as,sjhk->ajhk", cubic_weights(nodes, shares), moments[:, np.abs(slopes) <= reach]
            )
            heeling = moments[..., 0]
            rises = (heeling - heeling[..., :1])[..., near] / sines[near], heeling[..., far] / sines[far]
            rise = np.concatenate(rises, axis=-1).max(axis=(1, 2))
            trimming = np.abs(moments[:, :, heels <= _FURTHEST_HEEL, 1]).max(axis=(1, 2))
            for band in range(BANDS):
                within = slice(4 * band, 4 * band + 5)
                most = rise[within].max(), trimming[within].max()
                found[space.index, band] = np.maximum(found[space.index, band], most)
    return found.astype("<f4").tobytes()
