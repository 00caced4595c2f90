"""Runs bytecode from the flash, as MicroPython does its frozen modules, so that it need not fill the heap.

The stock image for the RP2040 has no ROM file system, and copies all bytecode and strings into the heap.
But the flash is mapped in memory. So once a module is loaded, each pointer to such a copy is turned to the
same bytes in the pack, and the copy becomes garbage. A pointer is changed only after every byte has been
compared: an image that lays out its objects differently gives no match, and keeps its copies.

The pack must not be rewritten without a restart, as no deployment does. Ship this file as source.
"""

import gc
import struct
import sys
from array import array

from onboard.pack import ENTRY, SPAN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, BinaryIO, TypeAlias

    from firmware.rp2040.loader.mapped import Mapped

    micropython: Any = None  # the compiler knows these three names without an import
    ptr8: TypeAlias = Any
    ptr32: TypeAlias = Any

_HEAP_END = 0x20040000


@micropython.viper  # type: ignore[untyped-decorator]
def _repoint(job: ptr32, spans: ptr32, count: int):  # type: ignore[no-untyped-def]
    """The job is the heap's start and end, the types of a function and a string, the module, and a generator's type.

    Objects start on 16-byte boundaries. The words: py/objfun.h, py/objstr.h and py/emitglue.h.

    Only this module's functions are touched, since no other can be sure not to be running.
    """
    at = job[0]
    while at < job[1]:
        words = ptr32(at)
        at += 16
        kind = words[0]
        slot = 3
        size = 0
        if kind == job[3]:
            size = words[2] + 1  # with its closing zero
        elif kind == 0x00020000 or kind == 0x01020000:  # the code of an inner function, or generator
            slot = 1
        elif (kind != job[2] and kind != job[5]) or words[1] != job[4]:
            continue
        if words[slot] < job[0] or words[slot] >= job[1]:
            continue
        copy = ptr8(words[slot])
        for k in range(count):
            original = ptr8(spans[3 * k])
            length = spans[3 * k + 1]
            if size != length * spans[3 * k + 2]:
                continue
            i = 0
            while i < length and copy[i] == original[i]:
                i += 1
            if i == length:
                words[slot] = int(original)
                break


@micropython.viper  # type: ignore[untyped-decorator]
def _bypass(job: ptr32):  # type: ignore[no-untyped-def]
    """An inner function that has none of its own needs no record of its code, only the code (py/emitglue.c)."""
    at = job[0]
    while at < job[1]:
        words = ptr32(at)
        at += 16
        inner = words[2] if words[0] == job[2] and words[1] == job[4] else 0
        while job[0] <= inner and inner < job[1] and not inner & 3:
            place = ptr32(inner)
            inner += 4
            if place[0] < job[0] or place[0] >= job[1] or place[0] & 15:
                break
            record = ptr32(place[0])
            if record[0] != 0x00020000 and record[0] != 0x01020000:
                break
            if not record[2] and record[1] < job[0]:
                place[0] = record[1]


def _generator() -> "Iterator[None]":
    yield


def adopt(module: object, file: "BinaryIO", mapped: "Mapped") -> None:
    """`file` is the pack, at the module's entry."""
    spans = array("i")
    for _ in range(struct.unpack(ENTRY, file.read(8))[1]):
        offset, size, kind = struct.unpack(SPAN, file.read(8))
        if address := mapped.address(offset, size):
            spans.extend(array("i", (address, size, kind)))
    gc.collect()
    start = _HEAP_END - gc.mem_alloc() - gc.mem_free()
    job = array("i", (start, _HEAP_END, id(type(adopt)), id(str), id(module), id(type(_generator))))
    _repoint(job, spans, len(spans) // 3)
    if ".frozen" in sys.path:
        _bypass(job)
    gc.collect()
