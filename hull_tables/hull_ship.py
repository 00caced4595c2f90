"""The stage that tabulates a ship from her shape, and refines the tables until their measured error is met."""

from hull_tables.accuracy import measure
from hull_tables.encoding import json_section
from hull_tables.geometry.solid import Solid
from hull_tables.hull_geometry import read_geometry
from hull_tables.service import Service
from hull_tables.tabulate import hydrostatics
from hull_tables.tabulate.cross import Cross, Refinement, Room, first_heels
from hull_tables.tabulate.hydrostatics import km_section
from hull_tables.tabulate.spaces import SpaceTables
from hull_tables.workshop import Geometry, Workshop

# Each attempt: how strictly the estimated errors are taken, and the room on the cross tables' axes.
_ATTEMPTS = (
    (1.0, Room()),
    (1.6, Room(volumes=64, slopes=45, extra_heels=18, shares=27, liquid_slopes=21)),
    (2.5, Room(volumes=96, slopes=65, extra_heels=30, shares=35, liquid_slopes=29)),
)
_ROUNDS = 3
_SAFE_SHARE = 0.8  # of a target: the trial conditions are only a sample, so they must do a little better
_CLASS_TOLERANCE = 10  # targets


def tabulate_hull_ship(shop: Workshop) -> None:
    workers = shop.workers
    workers.stage("Reading the hull")
    geometry = shop.geometry = read_geometry(shop)
    shop.shapes = dict(enumerate(geometry.spaces))
    solid, service = geometry.solid, geometry.service
    workers.fit_memory(len(solid.triangles))
    shop.particulars["source"] = "hull"

    drafts = hydrostatics.printed_drafts(min(solid.high[2], 1.5 * service.depth), service.depth)
    waiting = [
        workers.start(_km_sections, solid, service),
        workers.start(_upright_sections, solid, service, drafts),
    ]

    workers.stage("Tanks and holds")
    spaces = SpaceTables(geometry, workers)
    shop.sections |= spaces.surface_sections(workers, 1.0)

    workers.stage("Cross curves")
    sides = [solid] if geometry.symmetric else [solid, solid.mirrored()]
    crosses = [Cross(side, service, geometry.symmetric) for side in sides]
    tables = Refinement(workers, crosses, spaces.shifts, first_heels(shop.keys.curves_to))
    short = {"gz"}
    for strictness, room in _ATTEMPTS:
        workers.stage("Refining")
        if "gm" in short:
            waiting.append(workers.start(_km_sections, solid, service, strictness))
            shop.sections |= spaces.surface_sections(workers, strictness)
        if short - {"gm"}:
            tables.settle(strictness, room, _ROUNDS)
        while waiting:
            shop.sections |= waiting.pop()()
        _store(shop, geometry, tables, spaces, drafts)
        workers.stage("Measuring the error")
        accuracy = measure(shop.ship(), geometry, workers)
        short = accuracy.over(_SAFE_SHARE)
        if not short:
            break
    shop.sections["pc/accuracy"] = json_section(accuracy.as_dict())
    if not accuracy.met:
        shop.particulars["warnings"].append(accuracy.warning())
    if accuracy.over(_CLASS_TOLERANCE):
        shop.sections["inaccurate"] = json_section(
            "Their error is beyond class tolerance, so nothing passes."
        )


def _store(
    shop: Workshop, geometry: Geometry, tables: Refinement, spaces: SpaceTables, drafts: list[float]
) -> None:
    sections, shop.particulars["spaces"] = spaces.sections()
    shop.sections |= sections
    for name, cross in zip(("starboard", "port"), tables.crosses, strict=False):
        shop.sections |= cross.sections(f"hull/{name}")
    heels = tables.axes.heels.tolist()
    shop.sections["hull"] = json_section({"heels": heels, "drafts": drafts, "symmetric": geometry.symmetric})


def _km_sections(solid: Solid, service: Service, strictness: float = 1.0) -> dict[str, bytes]:
    return {"hull/km": km_section(solid, service, strictness)}


def _upright_sections(solid: Solid, service: Service, drafts: list[float]) -> dict[str, bytes]:
    volumes, lpp = service.volumes(solid.volume), service.lpp
    return {
        "hull/upright": hydrostatics.by_volume(solid, volumes, service.slopes(0.09, 1.6), lpp),
        "pc/hull/hydrostatics": hydrostatics.by_draft(solid, drafts, service.slopes(0.04, 1.3), lpp),
        **hydrostatics.drawing_sections(solid, drafts, lpp),
    }
