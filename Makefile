PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt
AS_ROOT = $(if $(filter 0,$(shell id -u)),,sudo)

.PHONY: run test test-linux lint bench format tools

run: .venv/for-running  ## Start the exhibit on simulated steppers. More flags: make run ARGS="--port 9000"
	@$(BIN)/orrery serve --simulate $(ARGS)

test: | $(BIN)/pip  ## Everything that CI checks. apt, pip and lint wait on different things, so they overlap
	@$(MAKE) --no-print-directory --jobs 3 pytest quiet-lint

test-linux: .venv/for-testing  ## The installed exhibit, in a Debian guest under QEMU. It needs root, to build the guest
	@sh scripts/install-debian-packages qemu-system-x86 mmdebstrap e2fsprogs openssh-client git
	$(AS_ROOT) $(BIN)/python -B -m pytest tests_linux -p no:cacheprovider --exitfirst --timeout 0 --verbose $(ARGS)

lint: .venv/for-testing
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports
	$(BIN)/mypy

.PHONY: pytest quiet-lint

# One worker more than there are cores, as some tests mostly wait for a browser or a server.
pytest: .venv/for-testing tools
	@$(BIN)/pytest --numprocesses $$(($$(getconf _NPROCESSORS_ONLN) + 1)) --dist worksteal --quiet $(ARGS)

quiet-lint: .venv/for-testing
	@report=$$($(MAKE) --no-print-directory lint 2>&1) && echo "Lint passed." || { printf '\n%s\n' "$$report"; false; }

bench: .venv/for-testing tools  ## Every benchmark, in one table
	@$(BIN)/python -m benchmarks $(ARGS)

format: .venv/for-testing
	$(BIN)/ruff format
	$(BIN)/ruff check --fix

tools:
	@sh scripts/install-debian-packages $$(grep -v '^#' debian-packages.txt)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed. Name one: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh scripts/install-debian-packages python3-venv
	$(PYTHON) -m venv .venv

.venv/for-running: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing into .venv ..."
	@$(INSTALL) --editable .
	@touch $@

# pip would compile on one core, and the packages' own tests too, which takes half a minute more.
.venv/for-testing: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing the test tools into .venv ..."
	@$(INSTALL) --no-compile --editable '.[dev]'
	-@$(BIN)/python -m compileall -qq -j 0 -x '/(tests|mypyc?|devtools)/' .venv/lib controller hardware web
	@touch $@ .venv/for-running
