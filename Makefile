# `make test` checks everything, and installs the tools that it needs. The other targets are
# explained in docs/development.md.
SHELL := bash
.SHELLFLAGS := -e -o pipefail -c
.DELETE_ON_ERROR:
.PHONY: test test-reference test-install test-long test-latest test-oldest-python test-model test-windows compile lint sim sim-long \
	sim-lists sim-nr nr-figures soak synth bench bench-python semver fit floors width-loss predictions \
	predictions-deep predictions-pam4 goals \
	paper calibrate calibrate-luts silicon fpga frontier rtl_out diagrams tools python release

FPGEN := target/release/fpgen
VENV := build/venv
ASAP7 = $(or $(LIBERTY),$(error give the ASAP7 library with LIBERTY=FILE))
EXAMPLE := cargo run --locked --release -p fpgen --example
PYTHON_FILES := sim examples python/fpgen python/bench
export PATH := $(CURDIR)/$(VENV)/bin:$(PATH)
# The Python module needs no interpreter to be built, and Verilator's own library is compiled once.
export PYO3_NO_PYTHON := 1
export OBJCACHE := ccache
export CCACHE_DIR := $(CURDIR)/build/ccache
export CCACHE_NOHASHDIR := 1

# The tools are fetched while the tests compile.
test:
	$(MAKE) -j2 python compile
	$(MAKE) lint
	cargo test --locked --workspace --tests
	cargo test --locked --workspace --doc
	pytest -q python/tests

compile:
	cargo build --locked --workspace --lib --bins --tests
	install target/debug/lib_core.$(if $(filter Darwin,$(shell uname)),dylib,so) python/fpgen/_core.abi3.so

lint: tools python
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cd rtl_out && verilator --lint-only -Wall -f polar_decoder.f
	ruff check --config sim/ruff.toml $(PYTHON_FILES) python/tests
	ruff format --check --config sim/ruff.toml $(PYTHON_FILES) python/tests
	mypy --config-file sim/mypy.ini $(PYTHON_FILES)

# Against other projects' data, in ../shared.
test-reference: tools python compile
	cargo test --locked --workspace --test cli -- --ignored reference::
	python3 -B -m pytest -q -p no:cacheprovider ../shared/inputs/peers/python_cases.py

test-install: tools
	cargo test --locked --workspace --test cli -- --ignored install::$(WAY)

# TESTS= picks some by their names.
sim: tools
	cargo test --locked --workspace --test sim -- $(TESTS)

# The slow tests that have no target of their own, and all cases of what `make test` samples.
test-long: tools python compile
	cargo test --locked --workspace --test cli -- --ignored --skip reference:: --skip install::
	ALL_CASES=1 cargo test --locked --workspace --test sim

# The flows and the lint with conda-forge's Yosys and Verilator, which are much newer than Debian's.
# Only they go on the PATH, with the compiler that this Verilator calls by name.
# Its lint leaves out an optimization that takes it many minutes on a long code.
CONDA := micromamba create --yes --quiet --override-channels --channel conda-forge
build/latest:
	$(CONDA) --prefix $(CURDIR)/$@ yosys=0.69 verilator=5.052
test-latest: tools python compile build/latest
	mkdir -p build/latest/only
	cd build/latest/only && ln -sf ../bin/yosys* ../bin/verilator* ../bin/*-conda-* .
	export PATH=$(CURDIR)/build/latest/only:$$PATH; yosys -V; verilator --version; \
		cargo test --locked --workspace --test cli -- flows:: fusesoc:: netlists::; \
		LINT_FLAGS=-fno-dfg-peephole cargo test --locked --workspace --test sim

# The package's examples, on the oldest Python and NumPy that pyproject.toml names.
OLDEST = $(shell sed -n 's/.*$(1)>=\([0-9.]*\).*/\1/p' pyproject.toml)
build/oldest/installed: pyproject.toml
	$(CONDA) --prefix $(CURDIR)/build/oldest pip python=$(call OLDEST,requires-python = ")
	build/oldest/bin/python -m pip install --quiet --disable-pip-version-check pytest 'numpy==$(call OLDEST,numpy).*'
	touch $@
test-oldest-python: compile build/oldest/installed
	PYTHONPATH=$(CURDIR)/python build/oldest/bin/python -m pytest -q python/tests/test_pages.py

# In a build of the whole workspace, the api crate has all its features.
test-model:
	cargo clippy --locked -p fpgen-capi -- -D warnings

# Whether everything type-checks for Windows. conda-forge has Rust's standard library for it.
# Nothing is linked, so the C compiler and the archiver that two dependencies call are stand-ins.
WINDOWS := x86_64-pc-windows-msvc
RUST_VERSION = $(word 2,$(shell rustc --version))
test-windows:
	test -d build/rust-$(RUST_VERSION) || \
		$(CONDA) --prefix $(CURDIR)/build/rust-$(RUST_VERSION) --no-deps rust-std-$(WINDOWS)=$(RUST_VERSION)
	RUSTFLAGS='--sysroot $(CURDIR)/build/rust-$(RUST_VERSION) -D warnings' \
		CC_$(subst -,_,$(WINDOWS))=true AR_$(subst -,_,$(WINDOWS))=$(CURDIR)/.ci/empty-archive \
		cargo check --locked --workspace --target $(WINDOWS)

# Codes of N = 4096 and 16384.
sim-long: tools
	cargo test --locked --workspace --test sim -- --ignored unrolled::

# The (1024,896) decoders with lists of 2, 4 and 8.
sim-lists: tools
	cargo test --locked --workspace --test sim -- --ignored --nocapture lists::

# The 5G NR cores on 2,000 sizes, with their cycles.
sim-nr: tools
	cargo test --locked --workspace --test sim -- --ignored --nocapture engine:: nr_cores::

# Their loss against floating point, and their false alarms.
nr-figures:
	for list in 1 8; do $(EXAMPLE) nr_loss $$list 1e-2 1000; $(EXAMPLE) nr_loss $$list 1e-3 $$((list > 1 ? 100 : 150)); done
	$(EXAMPLE) nr_noise 8 1e7
	for part in scale neighbours limits; do $(EXAMPLE) nr_receiver $$part; done

# Seeded designs against their predictions and against floating point; a few, further down.
floors:
	$(EXAMPLE) sweep floors 240 $(or $(SEED),1)
width-loss:
	$(EXAMPLE) sweep loss 54 $(or $(SEED),1)
predictions:
	$(EXAMPLE) sweep predictions
predictions-deep:
	$(EXAMPLE) sweep deep
predictions-pam4: python compile
	python3 examples/pam4.py 12.2 40
# Seeded designs with --design-bler, against wide LLRs.
goals:
	$(EXAMPLE) sweep goals 120 $(or $(SEED),1)

# The committed decoder and the recursive one. LIBERTY=FILE picks the cells; SYNTH= maps flat.
SYNTH := --quick
synth: tools release
	$(FPGEN) synth rtl_out $(if $(LIBERTY),--liberty '$(LIBERTY)') $(SYNTH)
	$(FPGEN) recursive -o build/recursive
	$(FPGEN) synth build/recursive $(if $(LIBERTY),--liberty '$(LIBERTY)') $(SYNTH)

# Random designs against the model, so many. SEED= repeats a run.
DESIGNS := 100
soak: tools release
	$(EXAMPLE) soak -- $(FPGEN) $(DESIGNS) $(SEED)

bench:
	cargo bench --locked -p fpgen --bench speed

bench-python:
	python3 -m venv build/peers
	build/peers/bin/pip install --quiet --disable-pip-version-check -r sim/peers.txt .
	build/peers/bin/python -EB python/bench/speed.py
	build/peers/bin/python -EB python/bench/peers.py

# The public Rust items against those of the last two releases. The earlier one had no api crate, and
# its fpgen had no library. The tool builds each crate in a folder of its own, so without one folder for
# what is compiled, it would compile the dependencies again for each.
SEMVER := PATH=$(CURDIR)/build/semver/bin:$$PATH CARGO_BUILD_BUILD_DIR=$(CURDIR)/target/semver-build \
	cargo semver-checks --release-type minor
semver:
	test -x build/semver/bin/cargo-semver-checks || cargo install --locked --debug --root build/semver cargo-semver-checks
	$(SEMVER) --baseline-rev 26b4f2b --workspace
	$(SEMVER) --baseline-rev 86b284c \
		$$(git ls-tree --name-only 86b284c crates/ | sed -n '/crates\/fpgen/!s|crates/|-p fpgen-|p')

# Each of these fills files in measurements/. It synthesizes only what has changed since its last run.
MEASURE = $(EXAMPLE) measure -- $(FPGEN)
silicon: tools release
	$(MEASURE) measurements/silicon.csv '$(ASAP7)'
fpga: tools python release
	$(MEASURE) measurements/fpga.csv
# The tests then print each constant of the cost models that must change.
fit: tools release
	for file in measurements/{unrolled,recursive,engine,nr}_*.csv; do $(MEASURE) $$file '$(ASAP7)'; done
	cargo test --locked -p fpgen-design --lib

frontier:
	$(EXAMPLE) frontier -- measurements/silicon.csv docs/frontier.svg

paper:
	$(EXAMPLE) paper -- build/paper $(SECTIONS)

calibrate: tools
	cargo run --locked --release -p fpgen-synth --example calibrate -- '$(ASAP7)' measurements/blocks.csv

calibrate-luts: tools
	cargo run --locked --release -p fpgen-synth --example calibrate_luts -- measurements/blocks_luts.csv

rtl_out:
	cargo run --locked -- unroll --n 1024 --k 896 -o rtl_out

diagrams: tools
	$(EXAMPLE) diagrams docs
	REDRAW=1 cargo test --locked --workspace --test sim -- picture::

release:
	cargo build --locked --release -p fpgen

tools:
	@bash .ci/install-tools

python: $(VENV)/installed
$(VENV)/installed: sim/requirements.txt | tools
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	echo '$(CURDIR)/python' > "$$($(VENV)/bin/python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/fpgen.pth"
	touch $@
