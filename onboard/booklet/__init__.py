"""A ship known by its approved booklet: linear look-ups in its tables, as the officer makes them by hand."""

from onboard.booklet.hull import BookletHull, BookletSpace

__all__ = ["BookletHull", "BookletSpace"]
