"""From a condition to how the ship floats, with each sounding corrected for the trim and heel at its own step."""

from onboard.errors import OutsideTables
from onboard.floating.loading import Loading
from onboard.floating.waterline import Waterline
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.floating.floating import Floating
    from onboard.ship import Ship

_SOUNDING_PASSES = 6
_NO_TRIM = '"{}" has a level, but the trim at that step is not known. Give observed_trim, or the weight.'


def float_ship(condition: "Condition") -> "Floating":
    """With every step done, and no limit judged. Raises `OutsideTables`."""
    weights = with_levels_corrected(condition, but_last=True).aboard()
    return float_loading(condition.ship, Loading(condition.ship, weights, condition.density))


def float_loading(ship: "Ship", loading: Loading, voyage: "dict[str, Any] | None" = None) -> "Floating":
    """What a sounding means depends on the trim and heel that it helps to cause, so they are found together.

    The `voyage` may say how the ship lay when the levels were read.
    """
    weights = loading.weights
    floating = ship.hull.float_with(loading)
    for _ in range(_SOUNDING_PASSES):
        waterline = floating.waterline
        if waterline is None or not any(is_sounded(weight) for weight in weights):
            break
        waterline = _as_observed(ship, waterline, voyage or {})
        corrected = [_corrected(weight, waterline) if is_sounded(weight) else weight for weight in weights]
        change = sum([abs(new.mass - old.mass) for new, old in zip(corrected, weights)])
        if change < 2e-5 * floating.loading.displacement:
            break
        weights = corrected
        floating = ship.hull.float_with(Loading(ship, weights, loading.density))
    return floating


def with_levels_corrected(condition: "Condition", but_last: bool = False) -> "Condition":
    """The same rows in the same order, each level turned into tonnes that no later step alters.

    `but_last` leaves those of the last step to `float_loading`, which spares floating the ship twice.
    """
    steps = sorted({weight.step or 0 for weight in condition.weights if is_sounded(weight)})
    voyage = condition.voyage
    observed = "observed_trim" in voyage or "observed_heel" in voyage
    if steps and but_last and not observed and steps[-1] == ([0] + condition.steps)[-1]:
        steps.pop()
    for step in steps:
        waterline = _waterline_after(condition, step)
        condition = condition.with_weights(
            [
                _fixed(it, waterline) if (it.step or 0) == step and is_sounded(it) else it
                for it in condition.weights
            ]
        )
    return condition


def _waterline_after(condition: "Condition", step: int) -> "Waterline | None":
    ship, voyage, waterline = condition.ship, condition.voyage, None
    try:
        loading = Loading(ship, condition.aboard(step), condition.density)
        waterline = float_loading(ship, loading, voyage).waterline
    except OutsideTables:
        pass
    if waterline is None and "observed_trim" not in voyage:
        return None
    return _as_observed(ship, waterline or Waterline(0.0, 0.0), voyage)


def _as_observed(ship: "Ship", waterline: Waterline, voyage: "dict[str, Any]") -> Waterline:
    if "observed_trim" not in voyage and "observed_heel" not in voyage:
        return waterline
    trim = voyage.get("observed_trim", waterline.slope / waterline.cos * ship.lpp)
    return Waterline.from_drafts(trim, 0.0, ship.lpp, voyage.get("observed_heel", waterline.heel))


def is_sounded(weight: Weight) -> bool:
    """Whether its tonnes still depend on how the ship lies."""
    space, entry = weight.space, weight.entry
    if space is None or weight.level_doubt is not None or not (space.corrects_soundings and weight.liquid):
        return False
    return ("sounding" in entry or "ullage" in entry) and "mass" not in entry and "fill" not in entry


def _fixed(weight: Weight, waterline: "Waterline | None") -> Weight:
    doubt = _NO_TRIM.format(weight.name)
    try:
        if waterline:
            weight, doubt = _corrected(weight, waterline), ""
    except OutsideTables:
        pass
    if doubt:
        weight = _corrected(weight, Waterline(0.0, 0.0))
    weight.level_doubt = doubt
    return weight


def _corrected(weight: Weight, waterline: Waterline) -> Weight:
    space, entry = weight.space, weight.entry
    assert space and weight.density
    sounding = entry["sounding"] if "sounding" in entry else space.height - entry["ullage"]
    corrected = Weight.in_space(space, space.volume_sounded(sounding, waterline), weight.density, True)
    for key in ("entry", "step", "aft", "fore", "fsm") + tuple({"lcg", "tcg", "vcg"} & set(entry)):
        setattr(corrected, key, getattr(weight, key))
    return corrected
