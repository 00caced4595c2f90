"""The condition on arrival, from what the voyage consumes and the water of the port."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from draftmark.planning import wording
from draftmark.planning.answer import Answer, Course
from draftmark.planning.ballast.advice import BallastAnswer, advise_ballast
from draftmark.planning.places import Stow
from draftmark.planning.question import Voyage
from draftmark.planning.target import Target
from draftmark.planning.trials import assessed, not_met, put, row_of, weighed, with_voyage
from draftmark.text.figures import Units
from draftmark.text.table import Table
from onboard.assessment import Assessment
from onboard.condition import SEA_WATER, Condition
from onboard.errors import InputError
from onboard.margin import PASS, Margin, severity
from onboard.space import Space
from onboard.voyage import SETTINGS
from onboard.weight import Weight
from onboard.wording import name_key, suggestion

LEFT_ON_ARRIVAL = 0.10  # IS Code B 3.4.1
CONSUMED = (
    "fuel",
    "diesel",
    "gas oil",
    "gasoil",
    "hfo",
    "mdo",
    "mgo",
    "lub",
    "fresh",
    "potable",
    "drinking",
    "feed",
)
SHARES = (0.0, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
_OF_THE_BERTH = ("harbour", "water_depth", "keel_clearance", "headroom", "sheltered")


@dataclass(frozen=True)
class Use:
    name: str
    departure: float
    used: float


@dataclass(frozen=True, kw_only=True)
class ArrivalAnswer(Answer):
    """`passage` holds the ship at each of `SHARES` of the voyage. Any ballast is pumped at the share `pump_by`."""

    QUESTION = "arrival"

    uses: Sequence[Use]
    passage: Sequence[Assessment]
    ballast: BallastAnswer | None = None
    pump_by: float = 1.0

    @property
    def worst(self) -> tuple[float, Assessment]:
        return min(zip(SHARES, self.passage, strict=True), key=lambda it: severity(it[1].closest))

    @property
    def closest(self) -> Margin:
        return min(super().closest, self.worst[1].closest, key=severity)

    def advice(self, units: Units) -> str:
        share, worst = self.worst
        used = wording.mass(sum(use.used for use in self.uses), units)
        meets = (
            "meets every limit"
            if self.result.status == PASS
            else f"does not meet {wording.limit_names(not_met(self.result))}"
        )
        pumped = " and ballast pumped" if self.ballast and self.ballast.stages else ""
        water = f"in water of {self.result.density:.3f} t/m3"
        words = f"With {used} consumed{pumped}, {water}, the ship {meets} on arrival."
        when = "on departure" if share == 0 else f"{share:.0%} of the way"
        passage = "Closest on passage" if worst.status == PASS else "NOT MET on passage"
        words += f" {passage}, {when}: {wording.limit_words(worst.closest, units)}."
        if self.ballast:
            words += f" {self.ballast.advice(units)}"
        return words + (f" Pump it at {self.pump_by:.0%} of the way." if pumped and self.pump_by < 1 else "")

    def tables(self, units: Units) -> list[Table]:
        rows = [
            (
                use.name,
                *(wording.mass(it, units) for it in (use.departure, use.used, use.departure - use.used)),
            )
            for use in self.uses
        ]
        columns = wording.columns("", "Departure", "Used", "Arrival")
        consumption = [Table(columns, rows, title="Consumption")] if rows else []
        return consumption + (self.ballast.tables(units) if self.ballast else [])

    def course(self) -> Course:
        return Course("% of the way", [(100 * at, it) for at, it in zip(SHARES, self.passage, strict=True)])

    def cautions(self, units: Units) -> list[str]:
        return [*self.warnings, *(self.ballast.cautions(units) if self.ballast else ())]

    def figures(self) -> dict[str, Any]:
        return {
            "consumed": [{"name": it.name, "departure": it.departure, "used": it.used} for it in self.uses],
            "passage": [
                {"share": share, "status": it.status, "gm": it.gm, "closest": it.closest.as_dict()}
                for share, it in zip(SHARES, self.passage, strict=True)
            ],
            "ballast": self.ballast and self.ballast.figures() | {"pump_by": self.pump_by},
        }


def _sailing(condition: Condition) -> Condition:
    """Every step done, as weights aboard, and away from the berth."""
    ship = weighed(condition)
    flat = with_voyage(ship.with_weights([]), **dict.fromkeys(ship.voyage.keys() & set(_OF_THE_BERTH)))
    for weight in ship.aboard():
        flat.add(weight.name, **(weight.entry | {"step": None}))
    return flat


def _sources(condition: Condition, name: str) -> list[Weight]:
    """A tank or row of that name, or else every tank of that kind."""
    held = [weight for weight in condition.weights if weight.mass > 0]
    key, spaces = name_key(name), condition.ship.spaces
    named = [it for it in held if name_key(it.name) == key]
    kindred = [it for it in held if it.space and it.space.is_tank and name_key(it.space.kind) == key]
    if (kindred or named) and key:
        return kindred or named
    if key and any(key in (name_key(space.name), name_key(space.kind)) for space in spaces):
        return []
    known = [*{space.kind for space in spaces if space.is_tank}, *(it.name for it in held)]
    hint = suggestion(name, sorted(known)) or " Name a tank, a kind of tank or a row."
    raise InputError(f'nothing named "{name}" is aboard to be consumed.{hint}')


def _is_consumed(space: Space | None) -> bool:
    return space is not None and space.is_tank and any(word in space.kind for word in CONSUMED)


def _consumption(condition: Condition, voyage: Voyage) -> dict[Weight, float]:
    """Tanks of one kind are drawn on in proportion to what they hold, so all are slack together."""
    if voyage.days is not None and not (voyage.uses and 0 <= voyage.days < 1e4):
        raise InputError(f"the voyage lasts {voyage.days:g} days. Give its days, and what each day consumes.")
    if not voyage.uses:
        return {
            it: (1 - LEFT_ON_ARRIVAL) * it.mass
            for it in condition.weights
            if it.mass and _is_consumed(it.space)
        }
    used: dict[Weight, float] = {}
    for name, rate in voyage.uses:
        sources, amount = _sources(condition, name), rate * (1 if voyage.days is None else voyage.days)
        left = {weight: weight.mass - used.get(weight, 0.0) for weight in sources}
        aboard = sum(left.values())
        if not 0 <= amount <= aboard + 1e-6:
            raise InputError(
                f'the voyage consumes {amount:g} t of "{name}", but only {aboard:.2f} t are aboard. '
                "Load more, or correct the consumption."
            )
        for weight in sources if amount and aboard else ():
            used[weight] = used.get(weight, 0.0) + min(amount / aboard, 1.0) * left[weight]
    return used


def _consumed(sailing: Condition, used: Mapping[Weight, float], share: float) -> Condition:
    condition = sailing.copy()
    for weight, mass in used.items() if share else ():
        if weight.space and weight.volume is not None:
            Stow(sailing, weight.space).add(condition, -share * mass, None)
        else:
            condition.replace(weight, mass=round(weight.mass - share * mass, 4))
    return condition


def _ballasted(condition: Condition, ballast: BallastAnswer) -> Condition:
    condition = condition.copy()
    for pumping in ballast.pumpings:
        space = condition.ship.space(pumping.tank)
        row = row_of(ballast.condition, space)
        put(condition, space, None, **(row.entry if row else {"fill": 0.0}))
    return condition


def _when_to_pump(plain: Sequence[Assessment], ballast: BallastAnswer) -> tuple[int, list[Assessment]]:
    """As late as the limits allow. Gives the place in `SHARES`, and the passage with it pumped there."""
    last = next((n for n, it in enumerate(plain) if it.status != PASS), len(plain) + 1) - 1
    last = max(last, 0)
    return last, [*plain[:last], *(assessed(_ballasted(it.condition, ballast)) for it in plain[last:])]


def arrive(
    condition: Condition, voyage: Voyage, target: Target | None = None, keep: Sequence[str] = ()
) -> ArrivalAnswer:
    """With a `target`, even an empty one, ballast is found for the arrival.

    The passage is in sea water, unless the ship sails from and arrives in the same other water.
    """
    sailing = _sailing(condition)
    used = _consumption(sailing, voyage)
    arrival = with_voyage(_consumed(sailing, used, 1.0), **voyage.settings)
    arrival.density = condition.density if voyage.density is None else voyage.density
    arrival.name = f"{condition.name}, arrival" if condition.name else ""
    sailing.density = condition.density if condition.density == arrival.density else SEA_WATER
    passage = [assessed(_consumed(sailing, used, share)) for share in SHARES]
    ballast = None if target is None else advise_ballast(arrival, target, keep)
    result, when = ballast.result if ballast else assessed(arrival), len(SHARES)
    if ballast and ballast.stages:
        when, passage = _when_to_pump(passage, ballast)
    warnings = []
    if not voyage.uses:
        warnings.append(
            "No consumption is given, so 10 % of the fuel and fresh water is left (IS Code B 3.4.1)."
            if used
            else 'Nothing is consumed: no tank of kind "fuel" or "fresh water" has contents.'
        )
    dropped = [
        SETTINGS[key].label
        for key in _OF_THE_BERTH
        if condition.voyage.get(key) and key not in voyage.settings
    ]
    if dropped:
        warnings.append(
            f"These settings of the departure port are not used on arrival: {wording.listed(dropped)}."
        )
    broken = not_met(result) or not_met(min(passage, key=lambda it: severity(it.closest)))
    return ArrivalAnswer(
        condition=result.condition,
        result=result,
        reached=ballast.reached if ballast else True,
        in_the_way=broken or (ballast.in_the_way if ballast else ()),
        warnings=warnings,
        uses=[Use(weight.name, weight.mass, mass) for weight, mass in used.items()],
        passage=passage,
        ballast=ballast,
        pump_by=SHARES[min(when, len(SHARES) - 1)],
    )
