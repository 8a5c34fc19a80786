# Each target first installs what it lacks: see scripts/install-deps and docs/install.md.
PYTHON := $(CURDIR)/.deps/venv/bin/python
override CMAKE_ARGS := -DDISTMATCH_LARGE_UNITS=ON $(CMAKE_ARGS)
export CMAKE_ARGS
CONFIGURE := cmake -S . -B build -G Ninja --log-level=WARNING -DPython_EXECUTABLE="$(PYTHON)" $(CMAKE_ARGS)
BUILD := cmake --build build --parallel $(shell nproc) --target

.PHONY: all demo web test test-web test-portable test-installs lint soak bench bench-web wheel deb clean
.NOTPARALLEL:

all:
	scripts/install-deps build
	$(CONFIGURE)
	$(BUILD) distmatch_command

demo: all
	build/distmatch solve examples/duty-rota.csv --distance 4 --balance

# The library as WebAssembly, and the page around it: build/distmatch.html.
web:
	scripts/install-deps web
	cmake -S . -B build-web -G Ninja --log-level=WARNING --toolchain cmake/wasm-toolchain.cmake $(CMAKE_ARGS) \
	  -DDISTMATCH_CCACHE=OFF
	cmake --build build-web --parallel $(shell nproc)
	"$(PYTHON)" scripts/bundle.py

test:
	scripts/install-deps build test
	$(CONFIGURE) -DDISTMATCH_TESTS=ON -DDISTMATCH_PYTHON=ON
	$(BUILD) all
	ctest --test-dir build --parallel $(shell nproc) --output-on-failure
	DISTMATCH="$(CURDIR)/build/distmatch" PYTHONPATH="$(CURDIR)/build/python" \
	  "$(PYTHON)" -m pytest -q --ignore tests/installs --ignore tests/web

# The page and its library in Chromium and Firefox, against the native command.
test-web: all web
	scripts/install-deps test browsers
	"$(PYTHON)" -m pytest -q tests/web

# The C++ tests as a browser build needs them to pass: Clang and libc++, no threads and no HiGHS.
# Unoptimised, as that is quickest overall.
test-portable:
	scripts/install-deps build portable
	cmake -S . -B build-portable -G Ninja --log-level=WARNING $(CMAKE_ARGS) -DCMAKE_CXX_COMPILER=clang++-22 \
	  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O0 -stdlib=libc++" -DDISTMATCH_ORACLE_FLAGS=-O2 \
	  -DDISTMATCH_THREADS=OFF -DDISTMATCH_HIGHS=OFF -DDISTMATCH_TESTS=ON -DDISTMATCH_PRECOMPILE=ON \
	  -DDISTMATCH_CCACHE=OFF -DDISTMATCH_GTEST_SOURCE=/usr/src/googletest
	cmake --build build-portable --parallel $(shell nproc) --target all_tests distmatch_command
	DISTMATCH_FEWER_SEEDS=1 ctest --test-dir build-portable --parallel $(shell nproc) --output-on-failure

# Builds the last commit as a wheel, from git, as a CMake package and as a .deb, and tries each.
test-installs:
	scripts/install-deps build test wheel deb
	"$(PYTHON)" -m pytest -q tests/installs

lint:
	scripts/install-deps build test lint
	$(CONFIGURE) -DDISTMATCH_TESTS=ON -DDISTMATCH_PYTHON=ON
	"$(PYTHON)" scripts/lint.py

# The engine against brute force and against mip, with assertions on. A failure is shrunk to a small file.
SOAK_FIRST ?= 0
SOAK_CASES ?= 1000000
SOAK_LARGE_CASES ?= 3000
soak:
	scripts/install-deps build test
	$(CONFIGURE) -DDISTMATCH_TESTS=ON
	$(BUILD) soak
	cd build && { ./soak mip $(SOAK_FIRST) $(SOAK_LARGE_CASES) & \
	  ./soak brute-force $(SOAK_FIRST) $(SOAK_CASES); small=$$?; wait $$! && exit $$small; }

# Every figure of docs/performance.md that needs no outside data, into build/bench/. With BENCH, only the race
# with those flags, such as BENCH=--quick for a few minutes. ROSTERS names a folder with the staff scheduling
# benchmark, which then runs too.
bench: all
	scripts/install-deps bench
	"$(PYTHON)" bench/race.py $(BENCH)
ifdef ROSTERS
	"$(PYTHON)" bench/rosters.py "$(ROSTERS)"
endif
ifndef BENCH
	$(MAKE) web
	scripts/install-deps test browsers
	$(CONFIGURE) -DDISTMATCH_TESTS=ON -DDISTMATCH_PYTHON=ON
	$(BUILD) all all_benchmarks
	PATH="$(dir $(PYTHON)):$$PATH" bench/figures >build/bench/figures.md
endif

bench-web: all web
	scripts/install-deps test browsers
	"$(PYTHON)" bench/browser.py $(BENCH)

wheel:
	scripts/install-deps build wheel
	PATH="$(dir $(PYTHON)):$$PATH" scripts/build-wheel

deb:
	scripts/install-deps build deb
	$(CONFIGURE)
	$(BUILD) package

clean:
	rm -rf build build-* dist
