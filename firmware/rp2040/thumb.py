"""The two inner loops in Thumb assembler, for the RP2040 alone, whose boot ROM holds its float routines.

Ship this file as source. Machine code checks no bounds, so each caller does.
"""

# mypy: ignore-errors
# ruff: noqa: F821

from array import array
from builtins import float, int, len, type  # noqa: UP029 - as globals, they are found sooner

_SOFT_FLOAT_TABLE = 0x4653  # "SF"; RP2040 datasheet, "Fast Floating Point Library"


@micropython.viper
def _find_routines(job: ptr32, code: int):
    entry = ptr16(ptr16(0x16)[0])
    while entry[0] != code:
        entry = ptr16(int(entry) + 4)
    table = ptr32(entry[1])
    job[3] = table[11]  # int2float
    job[4] = table[2]  # fmul
    job[5] = table[0]  # fadd


_job = array("i", bytes(24))  # terms left, bytes from factor to factor, whether values are whole; routines
_find_routines(_job, _SOFT_FLOAT_TABLE)
_one = array("f", (0,))


@micropython.asm_thumb
def accumulate(r0, r1, r2, r3):
    """Adds r3 times each of the r2 unsigned 16-bit values at r1 to the 32-bit sums at r0."""
    label(TERM)
    ldrh(r4, [r1, 0])
    ldr(r5, [r0, 0])
    mul(r4, r3)
    add(r5, r5, r4)
    str(r5, [r0, 0])
    add(r0, 4)
    add(r1, 2)
    sub(r2, 1)
    bgt(TERM)


@micropython.asm_thumb
def _multiply_add(r0, r1, r2, r3):
    """The row, the factors, the values and the job."""
    mov(r4, r0)
    mov(r5, r1)
    mov(r6, r2)
    mov(r7, r3)
    label(TERM)
    ldr(r0, [r6, 0])
    ldr(r1, [r7, 8])
    cmp(r1, 0)
    beq(PRODUCT)
    ldr(r2, [r7, 12])
    data(2, 0x4790)  # blx r2
    label(PRODUCT)
    ldr(r1, [r5, 0])
    ldr(r2, [r7, 16])
    data(2, 0x4790)
    ldr(r1, [r4, 0])
    ldr(r2, [r7, 20])
    data(2, 0x4790)
    str(r0, [r4, 0])
    add(r4, 4)
    add(r6, 4)
    ldr(r0, [r7, 4])
    add(r5, r5, r0)
    ldr(r0, [r7, 0])
    sub(r0, 1)
    str(r0, [r7, 0])
    bgt(TERM)


def plus_product(base, factor, values):
    """As in `onboard.tables.sums`. Quick for arrays, which must be of singles or, the values, of 32-bit integers."""
    row = base[:] if type(base) is array else array("f", base)
    if type(values) is not array:
        values = array("f", values)
    job = _job
    count = job[0] = len(row)
    if type(factor) is float or type(factor) is int:
        job[1] = 0
        _one[0] = factor
        factor = _one
    else:
        job[1] = 4
        if type(factor) is not array:
            factor = array("f", factor)
        if len(factor) < count:
            count = 0
    if not 0 < count <= len(values):
        raise ValueError("a row is too short")
    job[2] = type(values[0]) is int
    _multiply_add(row, factor, values, job)
    return row
