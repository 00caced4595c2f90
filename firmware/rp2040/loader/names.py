"""Interns the program's names where they lie in the flash, as MicroPython does those of its frozen modules.

Left to itself it copies each name into the heap, and searches them one by one for every string that is made.
So before any module loads, it is handed one more pool of names (py/qstr.h), sorted and pointing into the pack.
"""

import gc
import struct
from array import array

from machine import mem8, mem32
from onboard.pack import NAMES, name_hash
from uctypes import addressof, bytes_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

    from firmware.rp2040.loader.mapped import Mapped

_RAM, _HEAP_END = 0x20000000, 0x20040000
_EARLIER, _ROOM, _COUNT, _HASHES, _LENGTHS, _TEXTS = (
    4,
    8,
    12,
    16,
    20,
    24,
)  # in a pool, after the one before it
_SORTED = 0x80  # in the last byte of _EARLIER
_NEXT_ROOM = 32  # the pool after this one gets twice as many places


def _is_pool(at: int) -> bool:
    """One in the heap, with a byte for each hash and each length, whose first name has the hash that we give it."""
    room = mem32[at + _ROOM]
    hashes = at + _TEXTS + 4 * room
    if mem32[at + _HASHES] != hashes or mem32[at + _LENGTHS] != hashes + room or mem32[at + _COUNT] < 1:
        return False
    return name_hash(bytes_at(mem32[at + _TEXTS], mem8[hashes + room])) == mem8[hashes]  # type: ignore[no-any-return]


def _latest_pool() -> int:
    """Where MicroPython keeps its pointer to that; 0 in an image that is laid out otherwise, or sorts no pool."""
    heap = _HEAP_END - gc.mem_alloc() - gc.mem_free()
    found = []
    for at in range(_RAM, heap - (_HEAP_END - heap) // 40, 4):  # the collector's own tables come between
        if (
            mem8[at + 3] == 0x20
            and heap <= mem32[at] < _HEAP_END
            and not mem32[at] & 15
            and _is_pool(mem32[at])
        ):
            found.append(at)
    pool = mem32[found[0]] if len(found) == 1 else 0
    while pool and not mem8[pool + _EARLIER + 3] & _SORTED:
        pool = mem32[pool]
    return pool and found[0]


def intern(file: "BinaryIO", mapped: "Mapped") -> None:
    """`file` is the pack, at its list of names. Nothing may be interned while this runs."""
    count, hashes, lengths = struct.unpack(NAMES, file.read(12))
    hashes, lengths, latest = mapped.address(hashes, count), mapped.address(lengths, count), _latest_pool()
    if not (hashes and lengths and latest):
        return
    words = array("i", range(_TEXTS // 4 + count))
    pool = addressof(words)
    file.readinto(memoryview(words)[_TEXTS // 4 :])
    for k in range(count):
        at, size = pool + _TEXTS + 4 * k, mem8[lengths + k]
        text = mapped.address(mem32[at], size + 1)
        if not text:
            return
        # A name that is interned already must not be found here. Its place repeats the one before, to keep the order.
        known = id(str(bytes_at(text, size), "utf-8")) & 7 == 2
        if known and not k:
            return
        mem32[at] = mem32[at - 4] if known else text
    before = mem32[pool] = mem32[latest]
    mem32[pool + _EARLIER] = (mem32[before + _EARLIER] & 0xFFFFFF) + mem32[before + _COUNT]
    mem8[pool + _EARLIER + 3] = _SORTED
    mem32[pool + _ROOM], mem32[pool + _COUNT] = _NEXT_ROOM, count
    mem32[pool + _HASHES], mem32[pool + _LENGTHS] = hashes, lengths
    mem32[latest] = pool
