"""Both kinds of `RowSum` against plain arithmetic. Under MicroPython the chosen one is machine code."""

import struct
from array import array

from onboard.tables import sums
from onboard.tables.grid import ZERO, RowSum, plus_product

ROWS = [[32767, -32767, 0, 5, -1, 12345], [-32767, 32767, 1, -5, -20000, 3], [7, 7, 32767, -32767, 0, -9]]
WEIGHTS = [-2000, 28000, 2500]


def block(*rows):
    words = [value + ZERO for row in rows for k in range(3) for value in (row[k], row[k + 3])]
    return struct.pack(f"<{len(words)}H", *words)


def test_sums_and_sums_of_sums():
    expected = [sum(weight * row[k] for weight, row in zip(WEIGHTS, ROWS)) for k in range(6)]
    for kind in (RowSum, sums.RowSum):
        total = kind(6, 2)
        for weight, row in zip(WEIGHTS, ROWS):
            total.add(weight, block(row, row[::-1]))
        assert [list(row) for row in total.rows()] == [expected, expected[::-1]]
        again = kind(6, 1)
        again.add(1, total.blocks()[1])
        assert list(again.rows()[0]) == [(value + 16384) >> 15 for value in expected[::-1]]


def _singles(seed, count, scale):
    """Of either sign and of sizes six decades apart, with a zero among them."""
    numbers = [((seed * k * k + 7 * k) % 2001 - 1000) * scale / 10 ** (k * seed % 7) for k in range(count)]
    return array("f", numbers + [0.0])


def test_a_row_plus_a_product_is_good_to_single_precision():
    for seed in range(1, 40):
        base, factors = _singles(seed, 40, 0.1), _singles(seed + 50, 40, 1e-3)
        for values in (_singles(seed + 99, 40, 3.0), list(base)):
            for factor in (factors, factors[seed], -1.0, 0.0):
                found = plus_product(base, factor, values)
                for k, value in enumerate(values):
                    product = (factor[k] if factor is factors else factor) * value
                    assert abs(found[k] - base[k] - product) <= 2e-7 * (abs(base[k]) + abs(product))


def test_a_product_with_counts_is_good_to_a_few_counts():
    counts = array("i", [0, 1, -1, 12345, -(1 << 30), (1 << 31) - 1, 1 - (1 << 31), 987654321])
    for start in (0.0, 3.5, -120.0):
        for step in (1e-9, -3e-8):
            found = plus_product([start] * len(counts), step, counts)
            for value, count in zip(found, counts):
                exact = start + step * count
                assert abs(value - exact) <= 16 * abs(step) + 2e-7 * (abs(start) + abs(exact))
