# `make test` checks everything, and installs the tools that it needs. The other targets are
# explained in docs/development.md.
SHELL := bash
.SHELLFLAGS := -e -o pipefail -c
.DELETE_ON_ERROR:
.PHONY: test test-reference test-install compile lint sim sim-long sim-lists sim-nr nr-figures soak \
	synth bench paper calibrate silicon rtl_out diagrams tools python release

FPGEN := target/release/fpgen
VENV := build/venv
PYTHON_FILES := sim examples crates/capi/examples
export PATH := $(CURDIR)/$(VENV)/bin:$(PATH)

# The tools are fetched while the tests compile.
test:
	$(MAKE) -j2 python compile
	$(MAKE) lint
	cargo test --locked --workspace --tests
	cargo test --locked --workspace --doc

compile:
	cargo test --locked --workspace --tests --no-run

lint: tools python
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cd rtl_out && verilator --lint-only -Wall -f polar_decoder.f
	ruff check --config sim/ruff.toml $(PYTHON_FILES)
	ruff format --check --config sim/ruff.toml $(PYTHON_FILES)
	mypy --config-file sim/mypy.ini $(PYTHON_FILES)

# Against other projects' data, in ../shared.
test-reference: tools
	cargo test --locked --workspace --test cli -- --ignored reference::

test-install: tools
	cargo test --locked --workspace --test cli -- --ignored install::$(WAY)

sim: tools
	cargo test --locked --workspace --test sim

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

# The committed decoder and the recursive one. LIBERTY=FILE picks the cells; SYNTH= maps flat.
SYNTH := --quick
synth: tools release
	$(FPGEN) synth rtl_out $(if $(LIBERTY),--liberty '$(LIBERTY)') $(SYNTH)
	$(FPGEN) recursive -o build/recursive
	$(FPGEN) synth build/recursive $(if $(LIBERTY),--liberty '$(LIBERTY)') $(SYNTH)

# Random designs against the model, for MINUTES. SEED= repeats a run.
MINUTES := 10
soak: tools release
	$(EXAMPLE) soak -- $(FPGEN) $(MINUTES) $(SEED)

bench:
	cargo bench --locked -p fpgen --bench speed

paper:
	$(EXAMPLE) paper -- build/paper $(SECTIONS)

calibrate: tools
	cargo run --locked --release -p fpgen-synth --example calibrate -- '$(ASAP7)'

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
	touch $@

include constraints/silicon.mk
