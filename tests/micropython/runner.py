"""Runs one file's test functions under MicroPython: `micropython runner.py ROOT MODULE`."""

import sys

sys.path.insert(0, sys.argv[1])
# As on a board, the core gets the row arithmetic in machine code.
grid, fast = [__import__(name, None, None, ["*"]) for name in ("onboard.tables.grid", "firmware.sums")]
grid.RowSum, grid.plus_product = fast.RowSum, fast.plus_product
module = __import__(sys.argv[2], None, None, ["*"])
names = sorted(name for name in dir(module) if name.startswith("test_"))
failures = 0
for name in names:
    try:
        getattr(module, name)()
    except Exception as error:
        failures += 1
        print(name, "failed:")
        sys.print_exception(error)
print("ran", len(names))
sys.exit(1 if failures or not names else 0)
