# The runs behind docs/silicon.md: `make -j2 silicon LIBERTY=FILE`, or one of them, as in
# `make build/silicon/default.txt LIBERTY=FILE`. A report that exists is kept.
ASAP7 = $(or $(LIBERTY),$(error give the ASAP7 library with LIBERTY=FILE))
FULL := unroll --n 1024 --k 896

SMALL := unroll --n 256 --k 192
CHECKED := --nodes soft --crc 0x107

design_default        := $(FULL)
design_baseline       := unroll --preset paper
design_recursive      := recursive
design_levels         := $(FULL) --without borrowing --without speculation
design_borrowing      := $(FULL) --without speculation
design_compact        := $(FULL) --construction compact
design_ring           := $(design_compact) --delay-lines ring
design_baseline_ring  := $(design_baseline) --delay-lines ring
design_soft           := $(FULL) --nodes soft
design_default_512    := unroll --n 1024 --k 512
design_baseline_512   := $(design_default_512) --preset paper
design_default_192    := $(SMALL)
design_baseline_192   := $(SMALL) --preset paper
design_latency_4      := $(SMALL) --latency 4
design_latency_12     := $(SMALL) --latency 12
design_interval_4     := $(SMALL) --interval 4
design_list_2         := $(FULL) $(CHECKED) --list 2
design_list_2_64      := unroll --n 128 --k 64 $(CHECKED) --list 2
design_list_4_64      := unroll --n 128 --k 64 $(CHECKED) --list 4
design_retries        := $(FULL) --construction plain --crc crc11 --channel-bits 4 --retries 128
design_xilinx_small   := nr --profile small
design_ecp5_small     := nr --profile small
design_xilinx_nr8     := nr
design_xilinx_nr1     := nr --list 1
design_ecp5_nr1       := nr --list 1
design_xilinx_16      := recursive --lanes 16
design_xilinx_192     := $(SMALL) --target xilinx
design_xilinx_896     := $(FULL) --target xilinx
design_xilinx_compact := $(design_compact) --target xilinx
design_ecp5_448       := unroll --n 512 --k 448 --construction compact --target ecp5
design_ecp5_16        := recursive --n-max 256 --lanes 16

RUNS := $(sort $(patsubst design_%,%,$(filter design_%,$(.VARIABLES))))
family = $(filter xilinx ecp5,$(firstword $(subst _, ,$1)))

silicon: $(RUNS:%=build/silicon/%.txt)
	@tail -n +1 $^

# The longer lists are too large for a flat run, and are drawn at their estimates.
FRONTIER := baseline default compact soft retries list_2
docs/frontier.svg: $(FRONTIER:%=build/silicon/%.txt)
	for list in 4 8; do $(FPGEN) $(FULL) $(CHECKED) --list $$list -o build/silicon/list_$$list; done
	$(EXAMPLE) frontier -- $@ \
		$(foreach run,$(FRONTIER) list_4 list_8,'$(subst _, of ,$(run))=build/silicon/$(run)')

build/silicon/%.txt: | tools python release
	@mkdir -p $(@D)
	$(FPGEN) $(design_$*) -o $(@D)/$* > $@
	$(FPGEN) synth $(@D)/$* $(if $(call family,$*),--fpga $(call family,$*),--liberty '$(ASAP7)') >> $@
