"""The last stage of a build: stores the standard conditions with their results, for the self-test."""

import io
from contextlib import suppress
from typing import Any

from draftmark.files.conditions import read_condition
from hull_tables.context import BuildContext, errors_at
from hull_tables.encoding import json_section
from hull_tables.ship_file.names import repeated_name
from hull_tables.ship_file.ship import ApprovedKeys, StandardKeys
from hull_tables.tolerances import class_tolerance, on_the_limit, rerun_tolerance
from onboard import Assessment, Condition, InputError, OutsideTables, Ship, assess
from onboard.condition import SEA_WATER
from onboard.margin import PASS
from onboard.rules.judge import GREATEST_FREE_SURFACE
from onboard.selftest import agrees, figure
from onboard.tables.file import TableFile, for_board
from onboard.wording import suggestion

_FIGURES = (
    "displacement",
    "lcg",
    "tcg",
    "vcg",
    "draft_aft",
    "draft_mid",
    "draft_fore",
    "heel",
    "gm_solid",
    "gm",
    "flooding_angle",
)
_SAME_PLACE = 0.05  # m between an approved read-out point and the ship file's

Check = tuple[str, float | str | None, float]


def store_standard_conditions(context: BuildContext) -> None:
    context.workers.stage("Standard conditions")
    ship = context.ship()
    on_board = Ship(TableFile(io.BytesIO(for_board(ship.tables))))
    cases = [(_read(context, ship, keys), keys.approved) for keys in context.keys.standard]
    if name := repeated_name([condition.name for condition, _ in cases]):
        raise InputError(f'two standard conditions are named "{name}". Give each a name of its own.')
    for index, (condition, approved) in enumerate(cases or [(it, None) for it in _trial_conditions(ship)]):
        stored = condition.to_dict()
        whole, lean = (assess(Condition.from_dict(it, stored)) for it in (ship, on_board))
        with errors_at(f'standard "{condition.name}"'):
            checks = _approved_checks(whole, approved) if approved else []
        # A board checks by other means what its copy of the tables leaves out.
        shared = [it for it in checks if figure(lean, it[0]) == figure(whole, it[0])]
        board: dict[str, Any] = {
            "condition": stored,
            "stored": _checks(lean, ("reserve",)),
            "approved": shared,
        }
        board["own_step"] = True  # how its levels are corrected
        full = {"stored": _checks(whole, ("value", "limit")), "approved": checks, "given": bool(cases)}
        context.sections[f"standard/{index}"] = json_section(board)
        context.sections[f"pc/standard/{index}"] = json_section(full)
        context.sections["standard"] = json_section(index + 1)
        if cases:
            _remark(context, whole, checks)


def _read(context: BuildContext, ship: Ship, keys: StandardKeys) -> Condition:
    condition = read_condition(context.folder / keys.condition, ship)
    condition.name = keys.name or condition.name
    if keys.density is not None:
        with errors_at(f'standard "{condition.name}"'):
            condition.density = keys.density
    return condition


def _trial_conditions(ship: Ship) -> list[Condition]:
    """For a ship file that gives none: light; and deep, a little trimmed and listed, with a large tank slack."""
    light, loaded = Condition(ship, name="Lightship"), Condition(ship, name="Trial load")
    with suppress(OutsideTables, InputError):
        state = ship.hull.hydrostatics(0.95 * ship.summer_draft)
        displacement = state.volume * SEA_WATER
        mass = displacement - ship.lightship.mass
        if mass <= 0:
            return [light]
        tanks = [it for it in ship.spaces if it.is_tank and it.capacity * (it.density or 0.0) < mass]
        if tanks:
            mass -= loaded.add(max(tanks, key=lambda it: it.capacity).name, fill=50).mass
        kg = min(state.kmt - 0.05 * ship.breadth, 0.65 * ship.depth) if state.kmt > 0 else ship.lightship.vcg
        wanted = {"lcg": state.lcb - 0.002 * ship.lpp, "tcg": state.tcb + ship.breadth / 1000, "vcg": kg}
        aboard = [ship.lightship, *loaded.weights]
        centre = {
            key: round((displacement * whole - sum(it.mass * getattr(it, key) for it in aboard)) / mass, 3)
            for key, whole in wanted.items()
        }
        reach = 0.8 * min(centre["lcg"], ship.lpp - centre["lcg"])
        if reach > 0:
            centre |= {"aft": round(centre["lcg"] - reach, 3), "fore": round(centre["lcg"] + reach, 3)}
        loaded.add("Trial weight", mass=round(mass, 6), **centre)
        return [light, loaded]
    return [light]


def _checks(result: Assessment, of_margins: tuple[str, ...]) -> list[Check]:
    """A board checks a margin's reserve alone: that holds where rounding picks another of two equal places."""
    keys = list(_FIGURES)
    keys += [f"gz/{point.heel:g}" for point in result.gz if point.heel in (10, 20, 30, 40, 50, 60)]
    keys += [f"{kind}/{k}" for k in range(len(result.strength)) for kind in ("shear", "bending")]
    steady = not any(map(on_the_limit, result.margins))
    for margin in result.margins:
        if margin.id == GREATEST_FREE_SURFACE and not steady:
            continue  # it is there only while the others are met
        if margin.margin is None:
            keys.append(f"status/{margin.id}")
        else:
            keys += [f"{kind}/{margin.id}" for kind in of_margins]
    if steady:
        keys.append("status")
    return [(key, _short(figure(result, key), 7), _short(rerun_tolerance(result, key), 2)) for key in keys]


def _short(value: Any, digits: int) -> Any:
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value


def _approved_checks(result: Assessment, keys: ApprovedKeys) -> list[Check]:
    given = {key: getattr(keys, key) for key in _FIGURES}
    given |= {f"gz/{heel:g}": lever for heel, lever in keys.gz}
    for kind in ("shear", "bending"):
        given |= {f"{kind}/{_readout(result, x)}": value for x, value in getattr(keys, kind)}
    known = [margin.id for margin in result.margins]
    for id, value in keys.margins.items():
        if id not in known:
            raise InputError(
                f'the ship has no margin "{id}".{suggestion(id, known)} Use: {", ".join(known)}.'
            )
        given[f"value/{id}"] = value
    return [
        (key, value, _short(class_tolerance(result, key, value, keys.tolerance == "imo"), 4))
        for key, value in given.items()
        if value is not None
    ]


def _readout(result: Assessment, x: float) -> int:
    for index, point in enumerate(result.strength):
        if abs(point.x - x) <= _SAME_PLACE:
            return index
    raise InputError(f"the ship has no read-out point at x {x:g}. Add a [[readout]] there, or correct the x.")


def _remark(context: BuildContext, result: Assessment, approved: list[Check]) -> None:
    name = result.condition.name
    if result.status != PASS:
        context.notes.append(
            f'The standard condition "{name}" does not meet every limit: {result.closest.name}.'
        )
    if off := [key for key, value, room in approved if not agrees(figure(result, key), value, room)]:
        context.particulars["warnings"].append(
            f'These tables differ from the approved results of "{name}" ({", ".join(off)}), so the self-test fails. '
            "`draftmark selftest` shows the differences."
        )
