"""Lets the RP2040's stack grow into the top of the heap, which lies just below it.

MicroPython 1.25 gives it 8 KiB, some 29 calls, and stops Python only 256 bytes short of its end. Reading a
file from that depth takes more, and would overwrite whatever the heap holds there, with no error.
"""

import gc

from machine import mem32
from uctypes import addressof

HEAP_END = 0x20040000
_RAM, _STACK_TOP, _STOCK_LIMIT = 0x20000000, 0x20042000, 7936
_TAKEN = 3072
_FOR_PYTHON = 1536  # of those bytes; the rest are for littlefs, the collector and interrupts


def _top_of_heap() -> "bytearray | None":
    """Blocks are given out from the lowest gap that fits, so all below is filled for a moment."""
    gc.collect()
    start = addressof(bytearray(gc.mem_free() >> 1))
    gc.collect()
    try:
        held = [bytearray(HEAP_END - _TAKEN - start)]
        while addressof(held[-1]) != HEAP_END - _TAKEN:
            held.append(bytearray(_TAKEN))
    except MemoryError:
        return None
    return held.pop()


def extend() -> "bytearray | None":
    """Keep the result for ever. An image that is laid out otherwise is left as it is."""
    room = _top_of_heap()
    for at in range(_RAM, HEAP_END - gc.mem_alloc() - gc.mem_free(), 4) if room else ():
        if mem32[at] == _STACK_TOP and mem32[at + 4] == _STOCK_LIMIT:  # py/mpstate.h: stack_top, stack_limit
            mem32[at + 4] = _STOCK_LIMIT + _FOR_PYTHON
            break
    return room
