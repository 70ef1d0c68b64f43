# `make test` checks everything, and installs the tools that it needs. The other targets are
# explained in docs/development.md.
SHELL := bash
.SHELLFLAGS := -e -o pipefail -c
.DELETE_ON_ERROR:
.PHONY: test test-reference test-install compile lint sim sim-long sim-lists sim-nr nr-figures soak \
	synth bench bench-python semver fit width-loss predictions test-long paper calibrate silicon rtl_out diagrams tools python release

FPGEN := target/release/fpgen
VENV := build/venv
PYTHON_FILES := sim examples python/fpgen python/bench.py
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
	install $(firstword $(wildcard target/debug/lib_core.dylib) target/debug/lib_core.so) python/fpgen/_core.abi3.so

lint: tools python
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cd rtl_out && verilator --lint-only -Wall -f polar_decoder.f
	ruff check --config sim/ruff.toml $(PYTHON_FILES) python/tests
	ruff format --check --config sim/ruff.toml $(PYTHON_FILES) python/tests
	mypy --config-file sim/mypy.ini $(PYTHON_FILES)

# Against other projects' data, in ../shared.
test-reference: tools python
	cargo test --locked --workspace --test cli -- --ignored reference::

test-install: tools
	cargo test --locked --workspace --test cli -- --ignored install::$(WAY)

sim: tools
	cargo test --locked --workspace --test sim

# Repeats of what `make test` checks once.
test-long: tools python compile
	cargo test --locked --workspace --tests -- --ignored repeats
	ALL_CASES=1 cargo test --locked --workspace --test sim

# Codes of N = 4096 and 16384.
sim-long: tools
	cargo test --locked --workspace --test sim -- --ignored unrolled::

# The (1024,896) decoders with lists of 2, 4 and 8.
sim-lists: tools
	cargo test --locked --workspace --test sim -- --ignored --nocapture lists::

# The 5G NR cores on 2,000 sizes, with their cycles.
sim-nr: tools
	cargo test --locked --workspace --test sim -- --ignored --nocapture engine::

# Their loss against floating point, and their false alarms.
EXAMPLE := cargo run --locked --release -p fpgen --example
nr-figures:
	for list in 1 8; do $(EXAMPLE) nr_loss $$list 1e-2 1000; $(EXAMPLE) nr_loss $$list 1e-3 $$((list > 1 ? 100 : 150)); done
	$(EXAMPLE) nr_noise 8 1e7
	$(EXAMPLE) nr_receiver

# The default arithmetic against floating point, and predicted error rates against simulated ones.
width-loss:
	$(EXAMPLE) width_loss
predictions:
	$(EXAMPLE) predictions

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
	build/peers/bin/python -I python/bench.py

# The public Rust items against those of the last release.
RELEASE := 86b284c
semver:
	test -x build/semver/bin/cargo-semver-checks || cargo install --locked --debug --root build/semver cargo-semver-checks
	PATH=$(CURDIR)/build/semver/bin:$$PATH cargo semver-checks --baseline-rev $(RELEASE) --release-type minor \
		$$(git ls-tree --name-only $(RELEASE) crates/ | sed -n '/crates\/fpgen/!s|crates/|-p fpgen-|p')

# Measures the designs that the cost models are fitted to. The tests then print each constant that must change.
fit: tools release
	for file in measurements/*_*.csv; do $(EXAMPLE) measure -- $(FPGEN) $$file '$(ASAP7)'; done
	cargo test --locked -p fpgen-design --lib measurements

paper:
	$(EXAMPLE) paper -- build/paper $(SECTIONS)

calibrate: tools
	cargo run --locked --release -p fpgen-synth --example calibrate -- '$(ASAP7)' measurements/blocks.csv

rtl_out:
	cargo run --locked -- unroll --n 1024 --k 896 -o rtl_out

diagrams:
	$(EXAMPLE) diagrams docs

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

include constraints/silicon.mk
