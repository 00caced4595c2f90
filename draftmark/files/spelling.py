"""Matching a name that a person typed against the names that exist."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache


@lru_cache(maxsize=2048)  # each row of a condition is held against every tank's name
def squashed(name: str) -> str:
    """A name without its letter case, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


def one_slip_apart(a: str, b: str) -> bool:
    """Whether one character changed, added or dropped, or two neighbours swapped, makes one of the other."""
    same = next((n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))
    a, b = a[same:], b[same:]
    return a != b and (a[1:] in (b, b[1:]) or a == b[1:] or a[:2][::-1] + a[2:] == b)


def closest(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """The known name most like `name`, if any is at least as alike as `likeness` (0 to 1)."""
    import difflib

    by_spelling = {squashed(each): each for each in known}
    typed = squashed(name)[:200]
    swapped = [each for each in by_spelling if len(each) > 2 and sorted(each) == sorted(typed)]
    found = difflib.get_close_matches(typed, swapped or by_spelling, 1, 0.6 if swapped else likeness)
    return by_spelling[found[0]] if found else None


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the closest known name, or lists them."""
    names = list(known)
    if match := closest(name, names):
        return f'Did you mean "{match}"?'
    more = ", ..." if len(names) > 24 else "."
    return f"Use one of: {', '.join(names[:24])}{more}" if names else "Remove it."
