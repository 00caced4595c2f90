"""Matching a name that a person typed against the names that exist."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from onboard.wording import suggestion


@lru_cache(maxsize=2048)
def squashed(name: str) -> str:
    """A name without its letter case, spaces and punctuation: for keys and headings.

    Tanks are matched by the stricter `name_key`, since "WB 1.1" and "WB 11" may be two tanks.
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


def closest(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """The known name most like `name`, if any is at least as alike as `likeness` (0 to 1)."""
    import difflib

    by_spelling = {squashed(each): each for each in known}
    typed = squashed(name)[:200]
    swapped = [each for each in by_spelling if len(each) > 2 and sorted(each) == sorted(typed)]
    found = difflib.get_close_matches(typed, swapped or by_spelling, 1, 0.6 if swapped else likeness)
    return by_spelling[found[0]] if found else None


def name_remedy(name: str, known: Iterable[str]) -> str:
    """What to do about an unknown name: a sentence that offers the closest known one, or lists them all."""
    names = list(known)
    listed = ", ".join(names[:24]) + (", ..." if len(names) > 24 else ".")
    return suggestion(name, names).strip() or (f"Use one of: {listed}" if names else "Remove it.")
