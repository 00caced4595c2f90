"""A condition's weights, summed and floated, with each sounding corrected for the trim at its own step."""

from onboard.errors import OutsideTables
from onboard.floating.hull import Waterline
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.floating.stability import Floating
    from onboard.ship import Ship
    from onboard.space import Space
    from onboard.tables.grid import Numbers


_BRIM = 1 - 1e-6  # single precision leaves a full tank this far short of its capacity


class Liquid:
    """A slack tank's contents, free to shift."""

    def __init__(self, space: "Space", volume: float, density: float) -> None:
        self.space = space
        self.volume = volume
        self.density = density


class Loading:
    """The centre is that of the solid condition, upright. `fsm` sums the entered moments alone, in t·m."""

    def __init__(self, ship: "Ship", weights: "list[Weight]", density: float) -> None:
        self.weights = weights  # without the lightship
        self.density = density
        self.liquids: list[Liquid] = []
        self.fsm = 0.0
        # Moments about midships keep their precision on a board.
        middle = ship.lpp / 2
        light = ship.lightship
        total = light.mass
        x, y, z = total * (light.lcg - middle), total * light.tcg, total * light.vcg
        for weight in weights:
            mass = weight.mass
            total += mass
            x += mass * (weight.lcg - middle)
            y += mass * weight.tcg
            z += mass * weight.vcg
            if weight.fsm is not None:
                self.fsm += weight.fsm
            elif weight.liquid:
                space, volume = weight.space, weight.volume
                if space and volume and weight.density and volume < _BRIM * space.capacity:
                    self.liquids.append(Liquid(space, volume, weight.density))
        if total <= 0:
            raise OutsideTables("More weight is discharged than the whole displacement. Check the weights.")
        self.displacement = total
        self.volume = total / density
        self.lcg, self.tcg, self.vcg = middle + x / total, y / total, z / total

    @classmethod
    def of_totals(cls, ship: "Ship", displacement: float, centre: "Numbers", density: float) -> "Loading":
        """A solid condition known by its displacement and its LCG, TCG and VCG alone."""
        light = ship.lightship
        less_lightship = Weight("Lightship", -light.mass, (light.lcg, light.tcg, light.vcg))
        return cls(ship, [less_lightship, Weight("Ship", displacement, centre)], density)

    def free_surface_moment(self, slope: float) -> float:
        """All that counts against GM at this trim, in t·m."""
        return self.fsm + sum(
            [it.density * it.space.surface_inertia(it.volume, slope) for it in self.liquids]
        )


# From a condition to how the ship floats, with each sounding corrected for the trim and heel at its own step.

_SOUNDING_PASSES = 6
_NO_TRIM = '"{}" has a level, but the trim at that step is not known. Give observed_trim, or the weight.'


def float_ship(condition: "Condition") -> "Floating":
    """With every step done, and no limit checked. Raises `OutsideTables`."""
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
    for key in ("entry", "cargo", "step", "aft", "fore", "fsm") + tuple({"lcg", "tcg", "vcg"} & set(entry)):
        setattr(corrected, key, getattr(weight, key))
    return corrected
