# Every target makes its own virtual environment in .venv. Needs Python 3.11 or later.
PYTHON ?= python3
BIN := .venv/bin
# Modules of tests/benchmarks, as in `make bench BENCH=scaling`.
BENCH ?= speed peer

.PHONY: demo test test-long test-board test-install lint bench clean

demo: .venv/installed
	$(BIN)/draftmark demo

test: .venv/installed-test
	$(BIN)/pytest -n auto --dist loadfile --no-loadscope-reorder

test-long: .venv/installed-test
	DRAFTMARK_TEST_LONG=1 $(BIN)/pytest -n auto --dist worksteal -m "(long or hypothesis) and not board"
	$(BIN)/python -m tests.slips

test-install: .venv/installed-test
	$(BIN)/pytest -m install tests/install

# Needs Node.js, and PICO_UF2 to name MicroPython's image for the Pico; see docs/board.md.
test-board: .venv/installed-test .venv/emulator
	$(BIN)/pytest -n auto -m board

lint: .venv/installed-test .venv/stubs
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	MYPYPATH=.venv/stubs $(BIN)/mypy --config-file tests/firmware/mypy.ini --custom-typeshed-dir .venv/stubs
	$(BIN)/lint-imports

bench: .venv/installed-test .venv/installed-bench .venv/emulator
	set -e; for name in $(BENCH); do $(BIN)/python -m tests.benchmarks.$$name; done
	$(BIN)/python -m tests.benchmarks.board

clean:
	rm -rf .venv build dist

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@ .venv/installed

# Apart from the environment, where they would hide CPython's own modules from mypy.
.venv/stubs: | $(BIN)/pip
	$(BIN)/pip install --quiet --target $@ "micropython-rp2-stubs==1.25.*"

.venv/emulator: .venv/installed-board
	if command -v npm >/dev/null; then npm install --silent --no-package-lock --prefix .venv/node rp2040js@1.4.3 && touch $@; fi
