"""The build's stage for damage, and the measured error of its tables."""

from random import Random
from typing import ClassVar

import numpy as np

from hull_tables.context import BuildContext, Geometry
from hull_tables.damage.bodies import Bodies, Shapes
from hull_tables.damage.cases import Case, Compartment, read_cases
from hull_tables.damage.limit_table import limit_sections
from hull_tables.damage.liquids import allowance_section, compartment_sections
from hull_tables.encoding import json_section
from hull_tables.geometry.solid import Solid
from hull_tables.hull_geometry import both_deck_edges
from hull_tables.tabulate.accuracy import (
    SAFE_SHARE,
    Accuracy,
    attitudes_to_try,
    compare,
    direct_levers,
    random_conditions,
)
from hull_tables.workers import Workers
from onboard.damage.flooding import Flooded, Flooding
from onboard.damage.survey import intact_ship
from onboard.errors import InputError
from onboard.floating.loading import Loading
from onboard.floating.stability import BEAM_ENDS
from onboard.ship import Ship

_STRICTNESS = (1.0, 1.8, 3.0)


def tabulate_damage(context: BuildContext) -> None:
    keys, geometry, workers = context.keys, context.geometry, context.workers
    if not (keys.damage or keys.subdivision.generate):
        if keys.subdivision.criteria:
            raise InputError(
                "criteria are named, but there is no damage case. Add a [[damage]] table, or the key generate.",
                place="[subdivision]",
            )
        return
    if geometry is None:
        raise InputError(
            "damage cases need a [hull]. Remove them, and give the approved curve in [booklet], "
            "as damage_limiting_kg or damage_least_gm.",
            place="[[damage]]",
        )
    workers.stage("Damage cases")
    cases, shapes, intact = read_cases(context), Shapes(geometry), context.ship()
    heels = np.array([heel for heel in intact.hull.heels if heel <= BEAM_ENDS])
    bodies = Bodies(shapes, geometry.service, heels, workers)
    compartments = list({_identity(it): it for case in cases for it in case.compartments}.values())
    sections, entries = compartment_sections(compartments, shapes, geometry.service, heels, workers)
    context.sections |= sections
    deck = keys.subdivision.bulkhead_deck
    data = {
        "heels": heels.tolist(),
        "criteria": _criteria(context),
        "deck": np.concatenate(both_deck_edges(deck)).tolist() if deck else None,
        "weathertight": [(it.name, it.at) for it in keys.subdivision.weathertight],
        "compartments": entries,
        "intact": bodies.add([], []),
        "cases": [_entry(case, compartments, bodies) for case in cases],
    }
    for strictness in _STRICTNESS:
        workers.stage("Damage cases")
        bodies.refine(strictness)
        context.sections |= bodies.sections()
        context.sections["pc/damage"] = json_section({**data, "slopes": bodies.slopes.tolist()})
        accuracy = _measure_damage(context.ship(), geometry, cases, workers)
        if not accuracy.over(SAFE_SHARE):
            break
    context.sections["pc/damage/accuracy"] = json_section(accuracy.as_dict())
    if accuracy.conditions and not accuracy.met:
        context.particulars["warnings"].append(accuracy.warning())

    workers.stage("Damage limit table")
    context.sections["damage/liquids"] = allowance_section(intact, geometry.service)
    context.sections |= limit_sections(context, geometry.service)


def _criteria(context: BuildContext) -> list[str]:
    """Unless they are named: an inland ship's own, or the Load Line Convention's, which are stricter than MARPOL's."""
    keys = context.keys
    if keys.subdivision.criteria:
        return list(dict.fromkeys(keys.subdivision.criteria))
    inland = [name for name in keys.rules if name.startswith("inland")]
    chosen = "inland-passenger" if "inland-passenger" in inland else "es-trin" if inland else "load-line"
    context.notes.append(
        f'Damage is checked with the criteria "{chosen}". To use others, name them in [subdivision].'
    )
    return [chosen]


def _identity(compartment: Compartment) -> tuple[str, int]:
    return compartment.name, id(compartment.solid)


def _entry(case: Case, compartments: list[Compartment], bodies: Bodies) -> dict[str, object]:
    """As `onboard.damage.subdivision.DamageCase` reads it."""
    known = [_identity(it) for it in compartments]
    return {
        "name": case.name,
        "compartments": [known.index(_identity(it)) for it in case.compartments],
        "bodies": [bodies.add(case.compartments, it) for it in case.permeabilities],
        "holed": case.holed,
        "flooded_openings": case.flooded_openings,
    }


# The tables' error: what the core answers, less what direct integration of the damaged hull gives.

_TRIALS = 80
_FURTHEST_REST, _FURTHEST_HEEL = 30.0, 60.0
_LEAST_GM = 0.01  # of the breadth; with less, a millimetre of lever is more than the target for heel


class DamageAccuracy(Accuracy):
    targets: ClassVar = {"draft": (0.01, 0.0), "gz": (0.01, 0.0), "heel": (0.2, 0.03)}
    subject: ClassVar = "damage tables"

    def record(self, quantity: str, found: float, true: float) -> None:
        if quantity in self.targets:
            super().record(quantity, found, true)


def _measure_damage(
    ship: Ship, geometry: Geometry, cases: list[Case], workers: Workers, count: int = _TRIALS, seed: int = 1
) -> DamageAccuracy:
    """Random conditions, each with the next case, where the equilibrium is within the reach of any criterion."""
    random = Random(seed)
    states: dict[tuple[int, int], list[tuple[Flooded, Loading]]] = {}
    for trial, (_, floating) in enumerate(random_conditions(ship, count, seed)):
        intact = intact_ship(floating)
        index = trial % len(cases) if len(cases) <= count else random.randrange(len(cases))
        flooding = Flooding(intact, intact.subdivision.cases[index], intact.subdivision.criteria)
        body = random.randrange(len(flooding.case.bodies))
        state = flooding.flood(stages=False).finals[body]
        if _is_fair_trial(state, geometry):
            states.setdefault((index, body), []).append(
                (state, Loading(ship, flooding.weights_left(), floating.loading.density))
            )

    accuracy = DamageAccuracy(sum(map(len, states.values())))
    for (index, body), found in states.items():
        case = cases[index]
        flooded = zip(case.compartments, case.permeabilities[body], strict=True)
        hull = geometry.solid.less(*(Solid(it.solid.triangles, share) for it, share in flooded))
        afloat = [(state.floating, loading) for state, loading in found if state.floating]
        trials = [(loading, *attitudes_to_try(it, random, _FURTHEST_HEEL)) for it, loading in afloat]
        levers = direct_levers(hull, geometry.spaces, trials, workers)
        for (floating, _), (_, slopes, heels), true in zip(afloat, trials, levers, strict=True):
            compare(floating, slopes, heels, true, accuracy)
    return accuracy


def _is_fair_trial(state: Flooded, geometry: Geometry) -> bool:
    floating, service = state.floating, geometry.service
    if floating is None or floating.waterline is None or abs(floating.waterline.heel) > _FURTHEST_REST:
        return False
    steepest = max(
        abs(slope) for sweep in floating.sweeps for slope in sweep.slopes[: len(sweep.heels) * 4 // 5]
    )
    return (state.gm_at_rest or 0.0) > _LEAST_GM * service.breadth and steepest < 1.3 * service.heavy_trim
