"""Refuses a ship that cannot be, and warns of one that is unlikely."""

from hull_tables.plausibility.fittings import check_fittings
from hull_tables.plausibility.form import check_form, check_lightship
from hull_tables.plausibility.review import Review
from hull_tables.shapes import Hull
from hull_tables.workshop import Workshop

__all__ = ["check_ship"]


def check_ship(shop: Workshop, hull: Hull | None = None) -> None:
    """Raises one InputError that names every fault. A booklet ship has no `hull`."""
    review = Review(shop, hull)
    for doubt in hull.doubts if hull else ():
        review.warn(doubt)
    check_form(review)
    check_lightship(review)
    check_fittings(review)
    review.close()
