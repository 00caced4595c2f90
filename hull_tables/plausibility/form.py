"""The hull against its particulars, and the lightship against both."""

import re

import numpy as np

from hull_tables.geometry.immersion import upright
from hull_tables.geometry.sections import deck_edge
from hull_tables.geometry.solid import Solid
from hull_tables.plausibility.review import AXES, Review
from onboard.condition import SEA_WATER

# The hull's size over the particular: first what is unlikely, then what cannot be.
_LONG = (1.1, 1.15)  # at the waterline, so overhangs do not count
_WIDE = (1.02, 1.05)  # at the waterline, so flare does not count
_NARROW = (0.97, 0.95)
_HIGH = (1.05, 1.3)  # at the deck's lowest point, so sheer and houses do not count
_LOW = (0.95, 0.85)
_FLARED = 1.12  # the widest part, above water
_PLANKING = 0.08  # m, both sides: a small boat's breadth may be given inside it
_FENDERS = 0.3  # m, both sides: or over them

_LOW_KG = 0.3  # of the height from keel to deck
_LIGHT = 0.07  # of the summer displacement
_APPENDAGE = re.compile(r"keel|bulb|\bfin\b|board\b|ballast|rudder|skeg|propeller|thruster|foil", re.I)


def check_form(review: Review) -> None:
    keys, solid = review.keys, review.solid
    if keys.deck_edge:
        _check_given_deck(review)
    if solid is None:
        if keys.depth > 1.2 * keys.breadth or keys.breadth > keys.lpp:
            review.warn(
                f"lpp {keys.lpp:g}, breadth {keys.breadth:g} and depth {keys.depth:g} are unlikely together. "
                "Check that all are in metres."
            )
    elif keys.summer_draft >= solid.high[2]:
        review.refuse("summer_draft", f"the hull ends at z {solid.high[2]:g}, under water. Check it.")
    elif keys.summer_draft <= solid.low[2]:
        review.refuse("summer_draft", "the hull lies wholly above this draft. Check its origin.")
    else:
        _check_size(review, solid)


def _check_size(review: Review, solid: Solid) -> None:
    keys = review.keys
    # The lesser of two waterplanes, since a fender or a bulb may lie in one.
    levels = keys.summer_draft - np.array([[0.1, 0.0]]) * (keys.summer_draft - max(solid.low[2], 0.0))
    afloat = upright(solid, np.zeros(1), levels)
    length, breadth = float(afloat.length.min()), float(afloat.breadth.min())
    widest, height = solid.high[1] - solid.low[1], solid.high[2] - min(solid.low[2], 0.0)
    if length > _LONG[0] * keys.lpp:
        _report_misfit(review, "lpp", f"{length:.4g} m long at the waterline", length > _LONG[1] * keys.lpp)
    if breadth > _WIDE[0] * keys.breadth:
        beyond = breadth > max(_WIDE[1] * keys.breadth, keys.breadth + _PLANKING)
        _report_misfit(review, "breadth", f"{breadth:.4g} m wide at the waterline", beyond)
    elif widest > _FLARED * keys.breadth:
        _report_misfit(review, "breadth", f"{widest:.4g} m wide", impossible=False)
    if widest < _NARROW[0] * keys.breadth:
        beyond = widest < min(_NARROW[1] * keys.breadth, keys.breadth - _FENDERS)
        _report_misfit(review, "breadth", f"only {widest:.4g} m wide", beyond, safer=False)
    if height < _LOW[0] * keys.depth:
        _report_misfit(
            review, "depth", f"only {height:.4g} m high", height < _LOW[1] * keys.depth, safer=False
        )
    if solid.high[2] <= _HIGH[0] * keys.depth:
        return
    deck = float(np.concatenate(deck_edge(solid, review.context.size, keys.summer_draft))[:, 2].min())
    if deck <= _HIGH[0] * keys.depth:
        return
    found = f"deck edge is nowhere below z {deck:.4g}, against a depth of {keys.depth:g}."
    if keys.deck_edge:
        review.note(f"The hull's own {found} The ship is taken as watertight up to there.")
    elif deck > _HIGH[1] * keys.depth and not (review.hull and review.hull.as_declared):
        review.refuse(
            "depth",
            f"the hull's {found} Correct one of them. If the ship is watertight up to there, "
            "give the freeboard deck as deck_edge.",
        )
    else:
        review.warn(
            f"The hull's {found} The ship is taken as watertight up to there, and freeboard is measured to "
            "it. Leave out bulwarks and open superstructure, or give deck_edge."
        )


def _report_misfit(review: Review, key: str, found: str, impossible: bool, safer: bool = True) -> None:
    against = f"{found}, but {key} is {getattr(review.keys, key):g}."
    if impossible and not (review.hull and review.hull.as_declared):
        review.refuse(
            key,
            f"the hull is {against} Correct one of them. If both are right, add check_size = false to [hull].",
        )
    else:
        (review.warn if safer else review.note)(f"The hull is {against} Check both.")


def _check_given_deck(review: Review) -> None:
    keys = review.keys
    points = np.array(keys.deck_edge)
    if not all(review.is_aboard(f"deck_edge, point {n}", point) for n, point in enumerate(points, 1)):
        return
    (aft, _, lowest), fore, widest = points.min(axis=0), points[:, 0].max(), abs(points[:, 1]).max()
    top = review.high[2] + 0.05 * keys.depth if review.solid else _HIGH[1] * keys.depth
    if lowest < keys.summer_draft:
        review.refuse("deck_edge", f"z {lowest:g} is under water at the summer draft. {AXES}")
    elif lowest > top:
        review.refuse("deck_edge", f"it is nowhere below z {lowest:g}, above the hull. Check it, and depth.")
    elif widest < 0.25 * keys.breadth:
        review.refuse(
            "deck_edge", f"it is only {widest:g} m from the centreline. Give it at the ship's side."
        )
    elif lowest > _HIGH[0] * keys.depth:
        review.warn(f"deck_edge is nowhere below z {lowest:g}, but depth is {keys.depth:g}. Check both.")
    elif widest < 0.45 * keys.breadth or fore - aft < 0.5 * keys.lpp:
        review.warn("deck_edge does not follow the ship's side for half its length. Check its points.")


def check_lightship(review: Review) -> None:
    _check_weight(review)
    keys = review.keys
    aboard = [_item_is_aboard(review, index) for index, it in enumerate(keys.lightship.item) if it.mass]
    if not all(aboard):
        return  # a wrong item puts the total wrong too, and is the one to name
    _, lcg, tcg, vcg = keys.lightship.total
    (aft, port, _), (fore, starboard, top) = review.low, review.high
    ends = (0.1 if review.solid else 0.2) * (fore - aft)
    keel = review.keel(lcg)
    if not aft + ends < lcg < fore - ends:
        review.refuse(
            "[lightship]",
            f"lcg {lcg:g} is near an end of the ship or beyond it. Give it in metres forward of the aft "
            "perpendicular" + ("." if review.solid else ", whatever the booklet's own origin."),
        )
    elif not 0.3 < lcg / keys.lpp < 0.7:
        review.warn(f"The lightship's lcg {lcg:.4g} is far from midships at {keys.lpp / 2:g}. Check it.")
    if not port < tcg < starboard:
        review.refuse(
            "[lightship]", f"tcg {tcg:g} is outside the ship's side. Give it in metres to starboard."
        )
    elif abs(tcg - (review.solid.centre[1] if review.solid else 0.0)) > 0.1 * keys.breadth:
        review.note(f"The lightship's tcg {tcg:.4g} is far to one side. Check it.")
    if not keel + 0.01 * keys.depth < vcg < review.house_top:
        where = "far above the ship" if vcg > top else "at or under the keel"
        review.refuse("[lightship]", f"vcg {vcg:g} is {where}. Give it in metres above the baseline.")
    elif vcg < keel + _LOW_KG * (keys.depth - keel):
        review.warn(f"The lightship's vcg {vcg:.4g} is very low for a depth of {keys.depth:g}. Check it.")
    elif vcg > 1.5 * top:
        review.note(f"The lightship's vcg {vcg:.4g} is very high for a depth of {keys.depth:g}. Check it.")


def _check_weight(review: Review) -> None:
    keys, solid = review.keys, review.solid
    mass = keys.lightship.total[0]
    if solid:
        volume = solid.volume
        summer = float(upright(solid, np.zeros(1), np.array([[keys.summer_draft]])).volume[0, 0]) * SEA_WATER
    else:  # the booklet's stage holds the weight against the tables; this takes a fine hull
        volume = keys.lpp * keys.breadth * keys.depth
        summer = 0.6 * keys.lpp * keys.breadth * keys.summer_draft * SEA_WATER
    in_thousands = mass < 3e-4 * volume and 0.05 * summer < 1000 * mass < summer  # 1.200 for 1,200 t
    too_light = mass < 1e-4 * volume or in_thousands
    if too_light or mass > (0.9 if solid else 1.0) * volume * SEA_WATER:
        fault = "is too light for" if too_light else "would sink"
        review.refuse(
            "[lightship]", f"{mass:g} t {fault} a hull of {volume:.4g} m3. Give the weight in tonnes."
        )
    elif solid and mass > summer:
        review.note("The lightship alone is deeper than the summer draft. Check both.")
    elif mass < _LIGHT * summer:
        review.warn(f"The lightship's weight, {mass:g} t, is very little for a ship of this size. Check it.")


def _item_is_aboard(review: Review, index: int) -> bool:
    item = review.keys.lightship.item[index]
    place, keel = f'lightship item {index + 1} "{item.name}"', review.keel(item.lcg)
    centre, names = (item.lcg, item.tcg, item.vcg), ("lcg", "tcg", "vcg")
    if not review.is_aboard(place, centre, heights=(-np.inf, review.mast_top), names=names):
        return False
    if item.vcg > keel:
        return True
    if _APPENDAGE.search(item.name) and item.vcg > keel - min(0.35 * review.keys.lpp, 7.0):
        review.warn(f'The lightship item "{item.name}" hangs under the hull, at vcg {item.vcg:g}. Check it.')
        return True
    review.refuse(place, f"vcg {item.vcg:g} is at or under the keel. Give it in metres above the baseline.")
    return False
