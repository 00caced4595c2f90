"""Openings, marks, tanks and the rules' points and heights, each against the ship."""

import re

import numpy as np

from hull_tables.plausibility.review import AXES, Review
from hull_tables.ship_file.booklet import SpaceSource
from hull_tables.ship_file.ship import HoldKeys, TankKeys

_HIGH_OPENING = 0.6  # breadths above the hull
_THICKEST_KEEL = 3.0  # m: a yacht's marks may count from a fin that is not drawn
_USUAL_LIST = 15.0

# Words in a tank's kind, and the usual densities of such a liquid. The first that matches counts.
_DENSITIES = (
    (r"\b(lng|lpg|gas|hydrogen|ammonia|methanol|permanent|fixed|solid)\b(?! ?oil)", (0.05, 23.0)),
    (r"ballast|(sea|salt) ?water", (0.99, 1.3)),
    (r"(fresh|potable|drinking|feed) ?water|^water$|^fw$", (0.95, 1.03)),
    (r"fuel|diesel|\boil\b|gasoil|lube|petrol|\b(hfo|mdo|mgo)\b", (0.7, 1.05)),
)
_FAR_OUT = 3.0  # times the usual density, or a third of it: no liquid of that kind


def check_fittings(review: Review) -> None:
    _check_particulars(review)
    _check_openings(review)
    for space in review.keys.spaces:
        _check_space(review, space)
    _check_points(review)
    _check_draft_limits(review)


def _check_particulars(review: Review) -> None:
    keys = review.keys
    fin = -review.low[2]
    if keys.keel_thickness > max(_THICKEST_KEEL, 1.05 * fin):
        review.refuse(
            "keel_thickness", f"{keys.keel_thickness:g} m is not possible. Give metres: 12 mm is 0.012."
        )
    elif keys.keel_thickness > 1.05 * fin + 0.1 * keys.summer_draft:
        review.warn(f"keel_thickness {keys.keel_thickness:g} is very large. Check that it is in metres.")
    if (top := keys.top_of_cargo) and top > review.mast_top:
        review.refuse("top_of_cargo", f"{top:g} is far above the ship. Give it in metres above the baseline.")
    elif top and top < 0.5 * keys.depth:
        review.warn(f"top_of_cargo {top:g} is low in the hull. Check that it is measured from the baseline.")
    if keys.max_list > _USUAL_LIST:
        review.warn(f"max_list allows a list of {keys.max_list:g} degrees. Check it.")
    for key, draft in keys.load_line or ():
        if draft and key != "fresh_water_allowance" and draft >= max(keys.depth, review.high[2]):
            review.refuse("[load_line]", f"{key} {draft:g} is above the deck. Give moulded drafts in metres.")


def _check_openings(review: Review) -> None:
    keys = review.keys
    given = [(it.name, it.at) for it in keys.opening] + list(review.hull.points if review.hull else ())
    aboard = [(name, at) for name, at in given if review.is_aboard(f'opening "{name}"', at)]
    (_, port, _), (_, starboard, top) = review.low, review.high
    slack = 0.02 * keys.breadth
    for name, (_, y, z) in aboard:
        if z > top + _HIGH_OPENING * keys.breadth:
            review.warn(
                f'The opening "{name}" is very high, {z - keys.depth:.3g} m above the deck. Check it.'
            )
        elif not port - slack <= y <= starboard + slack:
            review.warn(f'The opening "{name}" is outside the ship\'s side. Check its y and z.')
        elif z <= keys.summer_draft:
            review.note(f'The opening "{name}" is under water at the summer draft. Check its z.')
    sides = {y > 0 for _, (_, y, _) in aboard if abs(y) > slack}
    if len(sides) == 1 and not (review.solid and abs(review.solid.centre[1]) > slack):
        has, lacks = ("starboard", "port") if sides.pop() else ("port", "starboard")
        review.warn(f"There are openings to {has} and none to {lacks}. If the ship has some there, add them.")


def _check_space(review: Review, space: TankKeys | HoldKeys) -> None:
    place = f'{"tank" if isinstance(space, TankKeys) else "hold"} "{space.name}"'
    if isinstance(table := space.table, SpaceSource):
        review.is_aboard(place, (table.lcg, table.tcg, table.vcg), names=("lcg", "tcg", "vcg"))
        for end in ("aft", "fore"):
            review.is_aboard(place, [getattr(table, end)], names=[end])
    boxes = np.array(space.all_boxes).reshape(-1, 3, 2)
    if len(boxes):
        _check_box(review, place, boxes[..., 0].min(axis=0).tolist(), boxes[..., 1].max(axis=0).tolist())
    if not isinstance(space, TankKeys):
        return
    _check_liquid(review, place, space)
    if space.sounding_at and review.is_aboard(
        place, space.sounding_at, names=("the pipe's x", "the pipe's y")
    ):
        # A pipe may be led down a cofferdam beside its tank.
        off = np.maximum(boxes[:, :2, 0] - space.sounding_at, space.sounding_at - boxes[:, :2, 1])
        if len(off) and (off > 0.1 * review.keys.breadth).any(axis=1).all():
            review.refuse(place, f"sounding_at is outside the tank. {AXES}")


def _check_box(review: Review, place: str, least: list[float], most: list[float]) -> None:
    """A hull cuts a box, which may so be drawn too large. A booklet ship's is cut at the sides only."""
    keys = review.keys
    if not review.solid:
        if not review.is_aboard(place, (least[0], None, least[2]), heights=(-0.1 * keys.depth, np.inf)):
            return
        if not review.is_aboard(place, (most[0], None, most[2]), heights=(-np.inf, review.house_top)):
            return
    inside = np.minimum(most, review.high) - np.maximum(least, review.low)
    if (inside <= 0).any():
        if review.solid:
            review.refuse(place, f"the space lies wholly outside the hull. {AXES}")
        return
    for axis, name in enumerate("xyz"):
        one_end = (least[axis] < review.low[axis]) != (most[axis] > review.high[axis])
        if one_end and inside[axis] < 0.5 * (most[axis] - least[axis]):
            review.note(f"The box of {place} lies mostly outside the hull. Check its {name}.")
            return


def _check_liquid(review: Review, place: str, tank: TankKeys) -> None:
    least, most = next((span for words, span in _DENSITIES if re.search(words, tank.kind)), (0.0, 3.0))
    if not least / _FAR_OUT < tank.density < most * _FAR_OUT and least:
        review.refuse(place, f"density {tank.density:g} cannot be that of {tank.kind}. Give it in t/m3.")
    elif not least <= tank.density <= most:
        review.warn(
            f"The density of {place}, {tank.density:g} t/m3, is unusual for {tank.kind or 'a liquid'}. Check it."
        )
    if tank.permeability < 0.5:
        review.warn(f"The permeability of {place} is only {tank.permeability:g}. Check it.")


def _check_points(review: Review) -> None:
    keys = review.keys
    for mark in keys.mark:
        zero = review.low[2] - max(keys.depth, keys.keel_thickness), review.high[2]
        review.is_aboard(f'mark "{mark.name}"', mark.at, heights=zero)
    for readout in keys.readout:
        review.is_aboard(f'readout "{readout.name}"' if readout.name else "[[readout]]", [readout.x])
    points = [(f'weathertight opening "{it.name}"', it.at) for it in keys.subdivision.weathertight]
    points += [("[subdivision] bulkhead_deck", at) for at in keys.subdivision.bulkhead_deck or ()]
    points += [("[inland] weathertight", at) for at in (keys.inland and keys.inland.weathertight) or ()]
    if keys.towing and keys.towing.point:
        points.append(("[towing] point", keys.towing.point))
    for place, at in points:
        review.is_aboard(place, at)
    for deck in keys.ice.decks if keys.ice else ():
        if review.is_aboard("[ice]", deck.at) and deck.at[2] <= keys.summer_draft:
            review.refuse("[ice]", f"a deck at z {deck.at[2]:g} is under water. {AXES}")
    crowd = keys.passengers.crowd_at if keys.passengers else None
    if crowd and crowd < 0.1 * keys.breadth:
        review.warn(f"The passengers crowd only {crowd:g} m from the centreline. Check crowd_at.")
    review.is_aboard("[passengers]", (None, crowd), names=("", "crowd_at"))
    if keys.weather and keys.weather.profile:
        top = max(z for _, z in keys.weather.profile)
        if keys.summer_draft < top < 0.95 * keys.depth:
            review.warn(
                f"The wind profile ends at z {top:g}, below the deck. Give heights above the baseline."
            )


def _check_draft_limits(review: Review) -> None:
    keys, limits = review.keys, review.keys.drafts
    if not limits:
        return
    for at in limits.mastheads or ():
        review.is_aboard("[drafts] mastheads", at, heights=(review.low[2], review.mast_top))
    if limits.mastheads:
        highest = max(z for _, _, z in limits.mastheads)
        profile = (keys.weather and keys.weather.profile) or ()
        if highest < keys.depth:
            review.refuse("[drafts] mastheads", f"z {highest:g} is below the deck. {AXES}")
        elif any(1.01 * highest < z < review.mast_top for _, z in profile):
            review.warn(
                f"The wind profile is higher than the highest masthead, at z {highest:g}. Check both."
            )
    if propeller := limits.propeller:
        review.is_aboard("[drafts] propeller", propeller.at, heights=(review.low[2] - keys.depth, keys.depth))
    if sight := limits.visibility:
        x, z = sight.eye
        review.is_aboard("[drafts] visibility, eye", (x, None, z), heights=(review.low[2], review.mast_top))
    greatest = {
        "least_forward": keys.depth,
        "least_midships": keys.depth,
        "trim_by_stern": 2 * keys.depth,
        "trim_by_head": 2 * keys.depth,
        "air_draft": max(250.0, review.mast_top),
    }
    for key, most in greatest.items():
        if (value := getattr(limits, key) or 0) > most:
            review.refuse("[drafts]", f"{key} {value:g} is too large for this ship. Give it in metres.")
