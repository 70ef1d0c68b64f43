# The runs behind docs/silicon.md: `make -j2 silicon LIBERTY=FILE`, or one of them, as in
# `make build/silicon/default.txt LIBERTY=FILE`. A report that exists is kept.
ASAP7 = $(or $(LIBERTY),$(error give the ASAP7 library with LIBERTY=FILE))
FULL := unroll --n 1024 --k 896

design_default        := $(FULL)
design_baseline       := unroll --preset paper
design_recursive      := recursive
design_default_512    := unroll --n 1024 --k 512
design_baseline_512   := unroll --n 1024 --k 512 --preset paper
design_default_192    := unroll --n 256 --k 192
design_baseline_192   := unroll --n 256 --k 192 --preset paper
design_latency_8      := $(FULL) --latency 8
design_latency_25     := $(FULL) --latency 25
design_latency_34     := $(FULL) --latency 34
design_interval_4     := $(FULL) --interval 4
design_soft           := $(FULL) --nodes soft
design_recursive_soft := recursive --nodes soft
design_xilinx_16      := recursive --lanes 16
design_xilinx_192     := unroll --n 256 --k 192
design_xilinx_896     := $(FULL)
design_ecp5_96        := unroll --n 128 --k 96 --latency 12 --delay-lines ram
design_ecp5_16        := recursive --n-max 256 --lanes 16

RUNS := $(sort $(patsubst design_%,%,$(filter design_%,$(.VARIABLES))))
family = $(filter xilinx ecp5,$(firstword $(subst _, ,$1)))

silicon: $(RUNS:%=build/silicon/%.txt)
	@tail -n +1 $^

build/silicon/%.txt: | tools python release
	@mkdir -p $(@D)
	$(FPGEN) $(design_$*) -o $(@D)/$* > $@
	$(FPGEN) synth $(@D)/$* $(if $(call family,$*),--fpga $(call family,$*),--liberty '$(ASAP7)') >> $@
