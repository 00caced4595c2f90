"""The stage that tabulates a ship's strength, for a hull or a booklet."""

import struct
from contextlib import suppress

import numpy as np

from hull_tables.booklet.study import Study
from hull_tables.encoding import json_section
from hull_tables.ship_file.booklet import SpaceSource
from hull_tables.strength.bonjean_sheet import BonjeanTable, read_bonjean
from hull_tables.strength.buoyancy import Buoyancy, hull_buoyancy, refined_edges, strip_edges, to_millimetres
from hull_tables.strength.contents import Demands, tabulate_contents
from hull_tables.strength.lightship import Pieces, read_distribution, standard_shape
from hull_tables.strength.limits import floors, girder_limits, midship_section, readout_points
from hull_tables.workshop import Workshop
from onboard.errors import InputError, OutsideTables
from onboard.strength.beam import trapezoid
from onboard.strength.girder import HEADER, MOST_LEVER, MOST_MASS, NO_ENDS
from onboard.strength.judge import KINDS

STANDARD_SHAPE = (
    "Strength takes the lightship as a standard shape. Give her real distribution in the ship file."
)
_LARGE_ITEM = 0.2  # of the lightship: an item that has no ends is then her hull, not a point load
_WRONG_TABLE = 4  # times the residual that casts doubt on a condition


def tabulate_strength(shop: Workshop) -> None:
    """Without read-out points or a stress to judge, the board needs none of this."""
    keys = shop.keys
    shop.workers.stage("Strength")
    study = shop.study()
    points = readout_points(shop)
    data = girder_limits(shop, points) | {"floors": floors(shop)}
    data["stress"] = bool(keys.midship and keys.midship.permissible_stress)
    if keys.midship:
        shop.sections["midship"] = json_section(midship_section(keys.midship, shop.size))
    if keys.strength.rule_length:
        if not 0.9 < keys.strength.rule_length / keys.lpp < 1.1:
            raise InputError("rule_length is far from lpp. Give it in metres.", place="[strength]")
        shop.sections["rule_length"] = json_section(keys.strength.rule_length)
    judged = bool(data["readouts"] or data["stress"])
    if judged or data["floors"]:
        shop.sections["strength"] = json_section(data)

    stations = to_millimetres(point.x for point in points)
    known, unknown = _lightship(shop, study)
    buoyancy = _buoyancy(shop, study, [*stations, *_bulkheads(shop, known)])
    shop.notes += study.notes
    if buoyancy is None:
        if judged:
            shop.notes.append(
                "Shear and bending cannot be found without a Bonjean table. Give one in [strength]."
            )
        return
    known += [standard_shape(buoyancy, keys.summer_draft, *weight) for weight in unknown]
    if unknown and judged:
        has_limits = data["stress"] or any(kind in data for kind in KINDS)
        (shop.particulars["warnings"] if has_limits else shop.notes).append(STANDARD_SHAPE)
    if keys.lightship.distribution:
        known = [known[0].fewer(stations)]
    _store(shop, "girder" if judged else "pc/girder", buoyancy, Pieces.joined(known), stations.tolist())


def _store(shop: Workshop, name: str, buoyancy: Buoyancy, lightship: Pieces, stations: list[float]) -> None:
    displacement = float(buoyancy.upright(shop.keys.summer_draft)[0].sum())
    demands = Demands(shop.size, displacement, buoyancy.edges, thorough=name == "girder")
    lists, bonjean = buoyancy.stored()
    starts, spaces = tabulate_contents(shop.shapes, demands, len(bonjean), shop.workers)
    for index, space in enumerate(shop.keys.spaces):
        if isinstance(space.table, SpaceSource) and space.table.aft is not None:
            starts[index] = 0
    places = [starts.get(index, NO_ENDS) for index in range(len(shop.particulars["spaces"]))]
    singles = [
        np.asarray(it, "<f4")
        for it in (*lists, stations, places, lightship.rows.ravel(), *buoyancy.centres())
    ]
    header = struct.pack(HEADER, *map(len, singles))
    shop.sections[name] = b"".join([header, *map(bytes, singles), bonjean, spaces])


def _lightship(shop: Workshop, study: Study) -> tuple[list[Pieces], list[tuple[float, float, float]]]:
    """What is spread as the ship file says; and the mass, LCG and TCG of what takes the standard shape."""
    light = shop.keys.lightship
    mass, lcg, tcg, _ = light.total
    if light.distribution:
        if light.aft is not None:
            raise InputError("both aft and fore and a distribution are given. Keep one.", place="[lightship]")
        return [read_distribution(study, light.distribution, mass, lcg, tcg)], []
    weights = [(f'item "{it.name}"', it.mass, it.lcg, it.tcg, it.aft, it.fore) for it in light.item]
    known, unknown = [], []
    for name, part, centre, y, aft, fore in weights or [("her mass", mass, lcg, tcg, None, None)]:
        is_large = part > _LARGE_ITEM * mass
        if aft is None and is_large:
            aft, fore = light.aft, light.fore
        if aft is not None and fore is not None:
            _check_ends(shop, name, aft, fore, centre)
            known.append(Pieces.spread(aft, fore, part, centre, y))
        elif is_large:
            unknown.append((part, centre, y))
        else:
            known.append(Pieces.spread(centre, centre, part, centre, y))
    return known, unknown


def _check_ends(shop: Workshop, name: str, aft: float, fore: float, centre: float) -> None:
    lpp = shop.keys.lpp
    if not aft <= centre <= fore or aft < -lpp / 2 or fore > 1.5 * lpp:
        raise InputError(
            f"{name} is spread from {aft:g} to {fore:g} with its lcg at {centre:g}, which cannot be. "
            "All three are metres forward of the aft perpendicular.",
            place="[lightship]",
        )
    start, stop = trapezoid(aft, fore, centre)
    if stop - start < 0.999 * (fore - aft):
        shop.notes.append(
            f"Lightship: {name} cannot be spread evenly from {aft:g} to {fore:g} with the lcg at {centre:g}, "
            f"so the distribution is a triangle from {start:.2f} to {stop:.2f}. Check the three figures."
        )


def _bulkheads(shop: Workshop, lightship: list[Pieces]) -> list[float]:
    """Where loads begin and end: the largest spaces' first."""
    spaces = sorted(shop.particulars["spaces"], key=lambda entry: -entry["capacity"])
    places = [x for entry in spaces for x in entry["bounds"][:2]]
    places += [x for part in lightship if len(part.rows) == 1 for x in part.rows[0, :2]]
    return list(to_millimetres(places))


def _buoyancy(shop: Workshop, study: Study, wanted: list[float]) -> Buoyancy | None:
    keys, geometry = shop.keys, shop.geometry
    if geometry:
        if keys.strength.bonjean:
            raise InputError(
                "a ship with a [hull] takes her Bonjean table from it. Remove bonjean.", place="[strength]"
            )
        hull = geometry.solid
        edges = strip_edges(float(hull.low[0]), float(hull.high[0]), wanted)
        return hull_buoyancy(
            hull, refined_edges(hull, edges, shop.size), shop.size, keys.max_list, geometry.symmetric
        )
    if not keys.strength.bonjean:
        return None
    table = read_bonjean(study, keys.strength.bonjean)
    buoyancy = table.buoyancy(strip_edges(table.aft, table.fore, wanted), keys.depth)
    shop.sections |= table.printed()
    _hold_against_hydrostatics(shop, study, table, buoyancy)
    return buoyancy


def _hold_against_hydrostatics(shop: Workshop, study: Study, table: BonjeanTable, buoyancy: Buoyancy) -> None:
    hull, keys = shop.ship().hull, shop.keys
    worst, said = 0.0, ""
    if table.drafts[-1] < keys.summer_draft:
        study.note(
            "The Bonjean table stops short of the summer draft. Deeper than it, strength is not judged."
        )
    for draft in np.linspace(0.5, 1.0, 6) * min(keys.summer_draft, table.drafts[-1]):
        with suppress(OutsideTables):
            printed = hull.hydrostatics(float(draft))
            strips = Pieces.between(buoyancy.edges, *buoyancy.upright(draft))
            centre = strips.centre if strips.mass else 0.0
            off = max(
                abs(strips.mass / printed.volume - 1) / MOST_MASS,
                abs(centre - printed.lcb) / keys.lpp / MOST_LEVER,
            )
            if off > worst:
                worst = off
                said = (
                    f"at a draft of {draft:.2f} m the Bonjean table gives {strips.mass:.1f} m3 with the LCB at "
                    f"{centre:.2f} m, and the hydrostatics {printed.volume:.1f} m3 at {printed.lcb:.2f} m."
                )
    if worst > _WRONG_TABLE:
        raise table.sheet.error(
            f'{said} Check its units and x_origin, and whether its `cells` are "half-areas" or "volumes".'
        )
    if not buoyancy.upright(keys.summer_draft)[0].any():
        raise table.sheet.error("holds no area up to her summer draft. Check its drafts and their unit.")
    if said:
        study.note(
            f"Suspect: {said} Strength will not be judged there." if worst > 1 else f"At worst, {said}"
        )
