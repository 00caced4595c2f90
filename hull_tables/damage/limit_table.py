"""The table of limiting KG for damage: its axes, and the trials that lower it until it never passes a failure."""

import io
import math
import struct
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from random import Random
from typing import Any

import numpy as np

from hull_tables.arrays import Floats, single
from hull_tables.context import BuildContext
from hull_tables.damage.limit_nodes import LimitAxes, fill_limits, heaviest, run_out_moments
from hull_tables.encoding import json_section
from hull_tables.service import Service, both_ways
from hull_tables.tabulate.nodes import refined
from onboard.condition import SEA_WATER
from onboard.damage.balance import IntactShip
from onboard.damage.criteria import CRITERIA
from onboard.damage.flooding import Flooding
from onboard.damage.limit import HEADER, NO_LIMIT, Entry, LimitTable
from onboard.damage.subdivision import DamageCase, subdivision_of
from onboard.damage.survey import greatest_rise, passes
from onboard.floating.loading import Loading
from onboard.ship import Ship
from onboard.tables.file import TableFile, assemble
from onboard.tables.grid import cell
from onboard.weight import Weight

_TCG = 0.03  # of the breadth
_TRIMS = (-0.3, 0.0, 0.25, 0.6)  # of the depth, by the stern
_DEEPEST = 1.06  # of the summer volume
_TRIALS, _LEAST_TRIALS = 750, 150  # in all, and for each table
_ROUNDS, _MORE_NODES = 2, 2


def limit_sections(context: BuildContext, service: Service) -> dict[str, bytes]:
    tables = context.table_file()
    ship = _opened(tables)
    subdivision = subdivision_of(ship)
    cases = subdivision.cases
    keys = [(_case_signature(ship, case, 0), _case_signature(ship, case, 1)) for case in cases]
    sources = [
        next((k, side) for k in range(len(keys)) for side in (0, 1) if keys[k][side] == it[0]) for it in keys
    ]
    worked = sorted({k for k, _ in sources})

    trials = max(_LEAST_TRIALS, _TRIALS // len(worked))
    axes = _first_axes(ship, service, max(run_out_moments(ship, case) for case in cases))
    limits = [np.full((len(axes.volumes), len(axes.offsets), len(axes.trims)), np.nan) for _ in worked]
    for attempt in range(_ROUNDS + 1):
        jobs = [
            (fill_limits, tables, k, axes, it, keys[k][0] == keys[k][1])
            for k, it in zip(worked, limits, strict=True)
        ]
        limits = context.workers.run(_on_ship, jobs)
        finer = _finer(ship, axes, limits)
        old = np.ix_(
            np.isin(finer.volumes, axes.volumes), np.isfinite(axes.offsets), np.isin(finer.trims, axes.trims)
        )
        shape = len(finer.volumes), len(finer.offsets), len(finer.trims)
        if attempt == _ROUNDS or shape == limits[0].shape:
            break
        axes, known, limits = finer, limits, [np.full(shape, np.nan) for _ in worked]
        for grown, it in zip(limits, known, strict=True):
            grown[old] = it
    limits = context.workers.run(
        _on_ship,
        [(verified_limits, tables, k, axes, it, trials) for k, it in zip(worked, limits, strict=True)],
    )
    _opened.cache_clear()

    each = [limits[worked.index(k)] for k, _ in sources]
    context.notes += _never_met(axes, cases, each, service)
    data = {
        "cases": [
            (case.name, worked.index(k), side, _holed_entries(ship, case))
            for case, (k, side) in zip(cases, sources, strict=True)
        ],
        "secured": CRITERIA["es-trin"] in subdivision.criteria
        and CRITERIA["es-trin-unsecured"] not in subdivision.criteria,
    }
    return {"damage": json_section(data), "damage/limit": _limit_section(axes, limits)}


def _never_met(axes: LimitAxes, cases: list[DamageCase], limits: list[Floats], service: Service) -> list[str]:
    """A note on the cases that the loaded ship cannot meet upright, with G at any height above the keel."""
    loaded = int(np.abs(axes.volumes - service.summer_volume).argmin())
    names = [
        it.name
        for it, found in zip(cases, limits, strict=True)
        if found[loaded, len(axes.offsets) // 2].max() < 0
    ]
    listed = ", ".join(f'"{name}"' for name in names[:8]) + (
        f" and {len(names) - 8} more" if len(names) > 8 else ""
    )
    return [f"At the summer draft the damage limit table has no KG that meets {listed}."] if names else []


@lru_cache(maxsize=1)
def _opened(tables: bytes) -> Ship:
    return Ship(TableFile(io.BytesIO(tables)))


def _on_ship(function: Callable[..., Floats], tables: bytes, *arguments: Any) -> Floats:
    return function(_opened(tables), *arguments)


def _case_signature(ship: Ship, case: DamageCase, side: int) -> object:
    """Equal for two cases that have the same limits; for `side` 1, those of the case's mirror image."""
    sign, subdivision = 1 - 2 * side, case.subdivision

    def points(given: list[list[float]]) -> list[tuple[float, ...]]:
        return sorted((round(x, 2), round(sign * y, 2) + 0.0, round(z, 2)) for x, y, z in given)

    def flooded(place: int) -> tuple[object, ...]:
        compartment = case.compartments[place]
        tanks = [
            (round(heaviest(ship.spaces[k]) / compartment.capacity, 3), round(share, 3))
            for k, drains in case.holed.items()
            for at, share in drains
            if at == place
        ]
        return compartment.shapes[side], sorted(tanks)

    return (
        [id(body.sides[side]) for body in (subdivision.intact, *case.bodies)],
        sorted(map(flooded, range(len(case.compartments)))),
        [points(it) for it in (case.points, [opening.at for opening in case.unprotected], subdivision.deck)],
    )


def _first_axes(ship: Ship, service: Service, run_out: float) -> LimitAxes:
    """`run_out` is the greatest heeling moment that a holed tank leaves behind."""
    light = 0.97 * service.light_volume
    deep = max(1.002 * service.summer_volume, 1.1 * light)
    count = int(np.clip(np.ceil(np.log(deep / light) / 0.2), 3, 9)) + 1
    volumes = np.append(np.geomspace(light, deep, count), _DEEPEST * deep)
    volumes = np.unique(np.minimum(volumes, 0.97 * subdivision_of(ship).intact.volume))
    light_ship = ship.lightship
    upright = ship.hull.displacing(service.light_volume)
    # What lists the empty ship to its limit, as far as a table of this size can follow it.
    listing = 1.1 * (upright.kmt - light_ship.vcg) * math.tan(math.radians(ship.max_list))
    tcg = _TCG * ship.breadth
    widest = float(np.clip(max(listing, 1.2 * abs(light_ship.tcg - upright.tcb)), tcg, 0.12 * ship.breadth))
    far = min(widest - tcg + run_out / light_ship.mass, 0.3 * ship.breadth)
    beyond = np.linspace(0, far, min(math.ceil(far / (2.5 * tcg) - 0.004), 4) + 1)
    own = (upright.lcb - light_ship.lcg) * upright.volume / upright.inertia_l
    trims = np.array(_TRIMS) * service.heavy_trim
    trims[[0, -1]] = min(trims[0], 1.15 * own), max(trims[-1], 1.15 * own)
    offsets = both_ways(np.array([0.3 * tcg, *(tcg + beyond)]))
    first = LimitAxes(
        volumes, offsets, trims, volumes, volumes, volumes, round(tcg, 6), round(widest * light, 6)
    )
    return _with_axes(ship, first, volumes, trims)


def _with_axes(ship: Ship, axes: LimitAxes, volumes: Floats, trims: Floats) -> LimitAxes:
    volumes = single(volumes)
    upright = [ship.hull.displacing(volume) for volume in volumes.tolist()]
    lcb = single([it.lcb - ship.lpp / 2 for it in upright])
    bml = single([it.inertia_l / it.volume for it in upright])
    sides = subdivision_of(ship).intact.sides
    tcb = np.round([it.tcb * (sides[0] is not sides[1]) for it in upright], 4)
    return replace(axes, volumes=volumes, trims=single(trims), lcb=lcb, bml=bml, tcb=tcb)


def _finer(ship: Ship, axes: LimitAxes, limits: list[Floats]) -> LimitAxes:
    """A cell with one corner that has no limit passes nothing, so the cells on that edge are halved."""
    valid = np.isfinite(np.min(limits, axis=0)[:-1, len(axes.offsets) // 2])
    usual = np.exp(-np.abs(axes.trims) * ship.lpp / (0.2 * ship.depth))
    by_volume = np.append((valid[1:] != valid[:-1]) @ usual, 0.0) * np.diff(axes.volumes) / axes.volumes[-1]
    by_trim = (
        (valid[:, 1:] != valid[:, :-1]).sum(axis=0) * np.maximum(usual[1:], usual[:-1]) * np.diff(axes.trims)
    )
    volumes = refined(axes.volumes, by_volume / 0.015, len(axes.volumes) + _MORE_NODES)
    trims = refined(axes.trims, by_trim * ship.lpp / (0.05 * ship.depth), len(axes.trims) + _MORE_NODES)
    return _with_axes(ship, axes, volumes, trims)


# Trials, and the stored table.

_GUARD = 0.003  # of the breadth
_MOST_SLACK = 5


def _limit_section(axes: LimitAxes, tables: list[Floats]) -> bytes:
    """As `onboard.damage.limit.LimitTable` reads it. Each limit is rounded down."""
    limits = np.array(tables)
    known = np.isfinite(limits)
    step = float(np.float32(np.abs(limits[known]).max(initial=1.0) / 32000))
    counts = np.where(known, np.floor(limits / step), NO_LIMIT).astype("<i2")
    header = struct.pack(HEADER, *limits.shape[1:], step, axes.tcg, axes.moment)
    lists = np.concatenate([axes.volumes, axes.offsets, axes.trims, axes.lcb, axes.bml, axes.tcb])
    return header + lists.astype("<f4").tobytes() + counts.tobytes()


def _holed_entries(ship: Ship, case: DamageCase) -> list[list[float]]:
    """For each tank or hold: its number, the share that runs out, and the most that it may hold."""
    return [
        [k, round(sum(share for _, share in drains), 5), heaviest(ship.spaces[k])]
        for k, drains in case.holed.items()
    ]


def verified_limits(ship: Ship, index: int, axes: LimitAxes, limits: Floats, trials: int) -> Floats:
    """Until so many `trials` in a row have passed, or twenty times as many have been made."""
    limits = limits - _sag(axes, limits) - _GUARD * ship.breadth
    subdivision = subdivision_of(ship)
    case, random = subdivision.cases[index], Random(index)
    holed, table = _holed_entries(ship, case), _as_table(axes, limits)
    left = trials
    for _ in range(20 * trials):
        loading = _random_loading(ship, case, axes, random)
        entry = Entry(ship, loading, holed)
        place = table.place(entry)
        limit = table.limit(place, 0, False) if place and table.covers(loading) else None
        if limit is None:
            continue
        loading.vcg += (limit - entry.kg) * entry.mass / loading.displacement
        if loading.vcg < 0:
            continue
        flooding = Flooding(IntactShip(subdivision, loading), case, subdivision.criteria)
        if not all(passes(state) for state in flooding.flood().states):
            rise, _ = greatest_rise(flooding, -loading.vcg, 0.0)
            _lower(limits, axes, entry, rise)
            table, left = _as_table(axes, limits), trials
        left -= 1
        if not left:
            break
    return limits


def _as_table(axes: LimitAxes, limits: Floats) -> LimitTable:
    return LimitTable(TableFile(io.BytesIO(assemble({"damage/limit": _limit_section(axes, [limits])}))))


def _sag(axes: LimitAxes, limits: Floats) -> Floats:
    """How far each node must come down for the straight lines between nodes to stay under a hollow curve."""
    total = np.zeros_like(limits)
    for axis, nodes in enumerate((axes.volumes, axes.offsets, axes.trims)):
        values = np.moveaxis(np.where(np.isfinite(limits), limits, np.nan), axis, -1)
        widths = np.diff(nodes)
        bends = np.nan_to_num(2 * np.diff(np.diff(values) / widths) / (widths[1:] + widths[:-1])).clip(0)
        # Toward the end of an axis the bend is not known, and may be greater still.
        bends = np.concatenate([1.6 * bends[..., :1], bends, 1.6 * bends[..., -1:]], axis=-1)
        sags = np.pad(np.maximum(bends[..., 1:], bends[..., :-1]) * widths**2 / 8, ((0, 0), (0, 0), (1, 1)))
        total += np.moveaxis(np.maximum(sags[..., 1:], sags[..., :-1]), -1, axis)
    return total


def _lower(limits: Floats, axes: LimitAxes, entry: Entry, rise: float | None) -> None:
    """One failure stands for others like it, so its neighbours come down too, and the whole table a little."""
    lcb, bml, tcb = (
        float(np.interp(entry.volume, axes.volumes, it)) for it in (axes.lcb, axes.bml, axes.tcb)
    )
    point = (axes.volumes, entry.volume), (axes.offsets, entry.y - tcb), (axes.trims, (lcb - entry.x) / bml)
    if rise is None:
        limits[tuple(int(np.abs(nodes - x).argmin()) for nodes, x in point)] = -np.inf
        return
    cells = [cell(nodes.tolist(), x) for nodes, x in point]
    limits[tuple(slice(max(k - 1, 0), k + 3) for k in cells)] += rise
    limits += rise / 2


def _random_loading(ship: Ship, case: DamageCase, axes: LimitAxes, random: Random) -> Loading:
    """The holed spaces and a few others are empty, slack or full. G is then put anywhere within the table."""
    others = [it for it in ship.spaces if it.is_tank and it.index not in case.holed]
    chosen = random.sample(others, min(random.choice([0, 0, 1, _MOST_SLACK]), len(others)))
    weights = []
    for space in [ship.spaces[k] for k in case.holed] + chosen:
        density = space.density or SEA_WATER
        fill = random.choice([0.0, 1.0, random.random()]) if space.is_tank else random.choice([0, 0, 0.09])
        weights += [Weight.in_space(space, fill * space.capacity, density, True)] if fill else []
    loading = Loading(ship, weights, random.choice([1.0, SEA_WATER]))
    volume = loading.volume = max(loading.volume, random.uniform(*axes.volumes[[0, -1]].tolist()))
    loading.displacement = volume * loading.density
    trim = random.triangular(axes.trims[0], axes.trims[-1], 0.0)
    loading.lcg = ship.lpp / 2 + float(np.interp(volume, axes.volumes, axes.lcb - trim * axes.bml))
    loading.tcg = max(axes.tcg, axes.moment / volume) * random.uniform(-1, 1) * random.choice([0.2, 1.0])
    loading.tcg += float(np.interp(volume, axes.volumes, axes.tcb))
    return loading
