"""Where littlefs keeps a file's bytes (its DESIGN.md, "CTZ skip-lists")."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

BLOCK = 4096


def block_ends(size: int) -> "Iterator[int]":
    """The offset in the file at which each of its blocks ends.

    Block n starts with a link for each power of two that divides n, and its bytes run on to its end.
    """
    end, number = BLOCK, 0
    yield end
    while end < size:
        number += 1
        end += BLOCK - 4 * len(bin(number & -number)[2:])
        yield end
