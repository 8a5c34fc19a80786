# Each target first installs what it lacks: see scripts/install-deps and docs/install.md.
PYTHON := $(CURDIR)/.deps/venv/bin/python
CONFIGURE := cmake -S . -B build -G Ninja --log-level=WARNING -DPython_EXECUTABLE="$(PYTHON)" $(CMAKE_ARGS)
BUILD := cmake --build build --parallel $(shell nproc) --target

.PHONY: all demo test test-installs lint bench deb clean
.NOTPARALLEL:

all:
	scripts/install-deps build
	$(CONFIGURE)
	$(BUILD) distmatch_command

demo: all
	build/distmatch solve examples/duty-rota.csv --distance 4 --balance

test:
	scripts/install-deps build test
	$(CONFIGURE) -DDISTMATCH_TESTS=ON -DDISTMATCH_PYTHON=ON
	$(BUILD) all
	ctest --test-dir build --parallel $(shell nproc) --output-on-failure
	DISTMATCH="$(CURDIR)/build/distmatch" PYTHONPATH="$(CURDIR)/build/python" \
	  "$(PYTHON)" -m pytest -q --ignore tests/installs

# Builds the last commit as a wheel, from git, as a CMake package and as a .deb, and tries each.
test-installs:
	scripts/install-deps build test deb
	"$(PYTHON)" -m pytest -q tests/installs

lint:
	scripts/install-deps build test lint
	$(CONFIGURE) -DDISTMATCH_TESTS=ON -DDISTMATCH_PYTHON=ON
	"$(PYTHON)" scripts/lint.py

# For a few minutes in place of the full race: make bench BENCH=--quick
bench: all
	scripts/install-deps bench
	"$(PYTHON)" bench/race.py --solver build/distmatch $(BENCH)

deb:
	scripts/install-deps build deb
	$(CONFIGURE)
	$(BUILD) package

clean:
	rm -rf build build-*
