"""The hull girder under one loading: where each weight lies, and the buoyancy against it."""

import struct
from array import array

from onboard.errors import OutsideTables
from onboard.strength.beam import Beam, Spans, trapezoid
from onboard.strength.bonjean import Bonjean
from onboard.tables.grid import cell, interpolate
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.hull import Waterline
    from onboard.floating.stability import Floating
    from onboard.strength.bonjean import Wave
    from onboard.tables.file import TableFile
    from onboard.tables.grid import Numbers
    from onboard.weight import Weight


FULL_COUNT = 30000  # the stored form of a space's capacity
_LCG_TOLERANCE = (
    0.005  # of a space's length: an entered lcg further than this from the contents' own is another stowage
)


def _distribution(tables: "TableFile", at: int, point: "Numbers") -> "tuple[Numbers, list[int]]":
    """A space's edges, and how its contents lie between them at (share of the capacity, trim slope, heel).

    The table holds the lengths of those three axes and of the edges, the four lists, and then rows of 16-bit
    counts: for each piece its volume, and that volume's moment about the piece's middle over its length.
    Beyond the ends of an axis the contents stay as they are there.
    """
    lengths = tables.read(at, 4)
    shares, slopes, heels, edges = lengths
    size = 4 * (shares + slopes + heels + edges)
    axes = array("f", tables.read(at + 4, size))
    i, fuller = _place(axes[:shares], point[0])
    j, steeper = _place(axes[shares : shares + slopes], point[1])
    k, further = _place(axes[shares + slopes : -edges], point[2])
    width = 2 * edges - 2
    # The rows of the next heel and the next slope follow closely, and are read at once.
    heeled, trimmed = width if further else 0, width * heels if steeper else 0
    at += 4 + size + 2 * width * ((i * slopes + j) * heels + k)
    total = [0] * width
    for part in (4096 - fuller, fuller):
        if part:
            counts = array("h", tables.read(at, 2 * (width + heeled + trimmed)))
            level, steep = part * (4096 - steeper) >> 12, part * steeper >> 12
            a, b = level * (4096 - further) >> 12, level * further >> 12
            c, d = steep * (4096 - further) >> 12, steep * further >> 12
            for n in range(width):
                m = n + trimmed
                total[n] += a * counts[n] + b * counts[n + heeled] + c * counts[m] + d * counts[m + heeled]
        at += 2 * width * slopes * heels
    return axes[-edges:], total


def _place(axis: "Numbers", x: float) -> "tuple[int, int]":
    """A node, and the 4096ths of the way from it to the next."""
    if len(axis) == 1:
        return 0, 0
    node = cell(axis, x)
    start = axis[node]
    return node, min(max(int(4096 * (x - start) / (axis[node + 1] - start)), 0), 4096)


def _centre(edges: "Numbers", counts: "list[int]") -> float:
    volume, moment = 0, 0.0
    for n in range(len(edges) - 1):
        aft, fore = edges[n], edges[n + 1]
        volume += counts[2 * n]
        moment += counts[2 * n] * (aft + fore) / 2 + counts[2 * n + 1] * (fore - aft)
    return moment / volume


def _distribute(beam: "Beam", weight: "Weight", at: int, waterline: "Waterline") -> None:
    """`at` is where its space's table is: negative for the mirror image's, 0 for none. It keeps its LCG."""
    space, mass, centre = weight.space, weight.mass, weight.lcg
    aft, fore = weight.aft, weight.fore
    if space and at:
        # Cargo that is known by its height alone lies as the whole hold does.
        share = 1.0 if weight.volume is None else max(weight.volume / space.capacity, 0.002)
        flows = weight.liquid and weight.fsm is None and share < 1
        level = (share, 0.0, 0.0)
        tilted = (share, waterline.slope, waterline.heel if at > 0 else -waterline.heel)
        edges, counts = _distribution(space.tables, abs(at), tilted if flows else level)
        offset = 0.0
        if aft is not None or "lcg" in weight.entry or not flows:
            offset = centre - _centre(
                edges, _distribution(space.tables, abs(at), level)[1] if flows else counts
            )
            if flows:
                centre = _centre(edges, counts) + offset
        if aft is None and abs(offset) <= _LCG_TOLERANCE * (edges[-1] - edges[0]):
            unit = mass / sum([counts[n] for n in range(0, len(counts), 2)])
            aft = edges[0]
            for n in range(1, len(edges)):
                fore, part = edges[n], counts[2 * n - 2] * unit
                skew = counts[2 * n - 1] * unit * (fore - aft)
                beam.add(aft, fore, part, skew + part * offset if offset else skew, weight.tcg)
                aft = fore
            return
    if aft is None or fore is None:
        aft, fore = (space.bounds[0], space.bounds[1]) if space else (centre, centre)
    aft, fore = trapezoid(aft, fore, centre)
    beam.add(aft, fore, mass, mass * (centre - (aft + fore) / 2), weight.tcg)


# The section begins with the lengths of its lists of singles: the Bonjean table's four, the read-out points,
# where each space's table is, the lightship's pieces, and volumes with their KB and BML.
# Offsets count from the end of those lists.
HEADER = "<10I"
NO_ENDS = 0.5  # in place of an offset; 0 is for a space that has ends but no shape
# How far the Bonjean table may miss the displacement, and the centre as a share of Lpp.
MOST_MASS, MOST_LEVER = 0.02, 0.005
_SLIGHT = 0.005  # of the displacement: a smaller weight's exact ends do not matter


class Girder:
    """Raises `OutsideTables` where there are no curves. `doubt` says why these cannot earn a pass.

    `residual` is the shear (kN) and bending moment (kN·m) that the drafts leave at the fore end, before a
    small sinkage and trim close the curves. `wave` is added to the still water's surface.
    """

    def __init__(self, floating: "Floating | None", wave: "Wave | None" = None) -> None:
        if floating is None or floating.waterline is None:
            raise OutsideTables("No equilibrium is found within the tables.")
        ship, loading, waterline = floating.ship, floating.loading, floating.waterline
        if floating.hull is not ship.hull and not loading.weights:
            raise OutsideTables("Strength after flooding needs the floodwater as a weight.")
        tables = ship.tables
        name = "girder" if tables.has("girder") else "pc/girder"
        if name != "girder" and not tables.has(name):
            raise OutsideTables("The ship has no Bonjean table. Add one under [strength].")
        start = tables.offset(name) + 40
        lists: list[Numbers] = []
        for length in struct.unpack(HEADER, tables.read(start - 40, 40)):
            lists.append(array("f", tables.read(start, 4 * length)))
            start += 4 * length
        stations, places, lightship, volumes, kbs, bmls = lists[4:]

        self.doubt = ""
        beam = Beam(ship.lpp / 2)
        for k in range(0, len(lightship), 5):
            beam.add(*lightship[k : k + 5])
        for weight in loading.weights:
            if weight.mass:
                at = places[weight.space.index] if weight.space else 0
                if at == NO_ENDS and weight.aft is None and weight.mass > _SLIGHT * loading.displacement:
                    self.doubt = f'The ends of "{weight.name}" are estimated. Enter its aft and fore ends.'
                at = int(at)
                _distribute(beam, weight, at and (at + start if at > 0 else at - start), waterline)

        # Trimmed, B lies under G on the vertical, not on the ship's z axis. The forces along the keel make
        # up that couple, which is taken as spread evenly over the length.
        slope, volume = waterline.slope, loading.volume
        kb = interpolate(volumes, kbs, volume) + interpolate(volumes, bmls, volume) * slope * slope / 2
        lever = slope * (loading.vcg - kb)
        bonjean = Bonjean(tables, start, lists[:4], waterline.heel)
        aft, fore, mass = bonjean.edges[0], bonjean.edges[-1], beam.mass
        excess, moment = bonjean.support(beam, waterline, wave, loading.density, lever)
        self.residual = GRAVITY * excess, GRAVITY * (excess * (fore - beam.middle) - moment)
        off = abs(moment - excess * (loading.lcg - beam.middle)) / mass
        if wave is None and (abs(excess) > MOST_MASS * mass or off > MOST_LEVER * ship.lpp):
            self.doubt = (
                f"The curves do not close: the Bonjean table differs by {abs(excess):.1f} t and "
                f"{off:.2f} m of LCB. Check it against the hydrostatics."
            )
        self.spans = Spans(
            beam, list(stations) + [aft, fore], (aft, fore, GRAVITY * mass * lever / (fore - aft))
        )
