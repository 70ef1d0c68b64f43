//! The parameterised modules that the architectures instantiate.

use askama::Template;
use design::{Architecture, internal::DesignRecord};

/// Which of the library's optional parts a design has. A module leaves the others out of its text,
/// so that they are not shipped.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Parts {
    /// The recursive decoder's soft nodes.
    soft_nodes: bool,
    /// Its RAM for the levels that are wider than its lanes.
    llr_ram: bool,
    /// The list engine's paths take turns, and do not work at once.
    turns: bool,
    /// It has several workers.
    workers: bool,
    /// It decodes grafted leaves, and not 5G's parity-check bits.
    grafts: bool,
}

impl Parts {
    /// As many as one design can have.
    const MOST: Parts =
        Parts { soft_nodes: true, llr_ram: true, turns: false, workers: true, grafts: true };

    pub fn of(design: &DesignRecord) -> Parts {
        let core = design.core().ok();
        let paths = design.engine().map_or(1, |engine| engine.paths);
        Parts {
            soft_nodes: core.is_some_and(|core| core.has_soft_nodes()),
            llr_ram: core.is_some_and(|core| core.lanes < core.n_max / 2),
            turns: design.paths_at_once.is_some_and(|at_once| at_once < paths),
            workers: design.frames_at_once.is_some_and(|frames| frames > 1),
            grafts: !matches!(design.architecture, Architecture::Nr(_)),
        }
    }
}

/// Declares each template of `templates/` as the module `TOP_name`.
macro_rules! library {
    ($($name:literal $path:literal,)*) => {
        /// Every module's name without the top's prefix; each comes after those it instantiates.
        pub const MODULES: &[&str] = &[$($name),*];

        fn render(name: &str, top: &str, parts: Parts) -> askama::Result<String> {
            $(if name == $name {
                #[derive(Template)]
                #[template(path = $path)]
                struct Module<'a> {
                    top: &'a str,
                    #[allow(dead_code, reason = "most modules have no optional part")]
                    parts: Parts,
                }
                return Module { top, parts }.render();
            })*
            unreachable!("{name} is in MODULES")
        }
    };
}

library! {
    "delay" "blocks/memory/delay.v",
    "pipe" "blocks/memory/pipe.v",
    "delay_hold" "unrolled/delay_hold.v",
    "delay_flops" "unrolled/delay_flops.v",
    "reverse_lanes" "unrolled/reverse_lanes.v",
    "delay_luts" "unrolled/delay_luts.v",
    "delay_ram" "unrolled/delay_ram.v",
    "clock_gate" "unrolled/clock_gate.v",
    "delay_ring" "unrolled/delay_ring.v",
    "from_twos" "blocks/bits/from_twos.v",
    "to_twos" "blocks/bits/to_twos.v",
    "planes_tile" "blocks/bits/planes_tile.v",
    "planes" "blocks/bits/planes.v",
    "narrow" "blocks/bits/narrow.v",
    "add" "blocks/bits/add.v",
    "add_halves" "blocks/bits/add_halves.v",
    "accumulate" "unrolled/accumulate.v",
    "transform" "blocks/bits/transform.v",
    "graft_encode" "unrolled/graft_encode.v",
    "pe_f" "blocks/pe/pe_f.v",
    "pe_sum_difference" "blocks/pe/pe_sum_difference.v",
    "pe_g_select" "blocks/pe/pe_g_select.v",
    "pe_g" "blocks/pe/pe_g.v",
    "pe_g_candidates" "blocks/pe/pe_g_candidates.v",
    "mux4" "blocks/bits/mux4.v",
    "pe_sum" "blocks/pe/pe_sum.v",
    "pe_chained" "blocks/pe/pe_chained.v",
    "pe_g_chained" "blocks/pe/pe_g_chained.v",
    "fold_sum" "blocks/bits/fold_sum.v",
    "sum_copies" "unrolled/sum_copies.v",
    "choose" "unrolled/choose.v",
    "unary_compare" "unrolled/unary/unary_compare.v",
    "unary_encode" "unrolled/unary/unary_encode.v",
    "unary_decode" "unrolled/unary/unary_decode.v",
    "pe_f_unary" "unrolled/unary/pe_f_unary.v",
    "pe_g_unary" "unrolled/unary/pe_g_unary.v",
    "unary_fold" "unrolled/unary/unary_fold.v",
    "truth_table" "unrolled/packed/truth_table.v",
    "packed_compare" "unrolled/packed/packed_compare.v",
    "packed_map" "unrolled/packed/packed_map.v",
    "pe_f_packed" "unrolled/packed/pe_f_packed.v",
    "pe_g_packed" "unrolled/packed/pe_g_packed.v",
    "packed_fold" "unrolled/packed/packed_fold.v",
    "packed_unfold" "unrolled/packed/packed_unfold.v",
    "packed_values" "unrolled/packed/packed_values.v",
    "packed_check" "unrolled/packed/packed_check.v",
    "retry_swap" "unrolled/retry/retry_swap.v",
    "repetition" "blocks/bits/repetition.v",
    "group_parity" "blocks/bits/group_parity.v",
    "unique_one" "blocks/bits/unique_one.v",
    "bitplane_min" "blocks/bits/bitplane_min.v",
    "parity_check" "blocks/bits/parity_check.v",
    "by_locator" "blocks/bits/by_locator.v",
    "hadamard" "blocks/bits/hadamard.v",
    "node_rate1" "blocks/nodes/node_rate1.v",
    "node_rep" "blocks/nodes/node_rep.v",
    "node_rep2" "blocks/nodes/node_rep2.v",
    "node_pcr" "blocks/nodes/node_pcr.v",
    "node_spc" "blocks/nodes/node_spc.v",
    "node_spc2" "blocks/nodes/node_spc2.v",
    "node_rpc" "blocks/nodes/node_rpc.v",
    "node_bch7" "blocks/nodes/node_bch7.v",
    "node_bch11" "blocks/nodes/node_bch11.v",
    "node_soft5" "blocks/nodes/node_soft5.v",
    "node_soft7" "blocks/nodes/node_soft7.v",
    "node_soft11" "blocks/nodes/node_soft11.v",
    "node_pcr_unary" "unrolled/unary/node_pcr_unary.v",
    "node_rpc_unary" "unrolled/unary/node_rpc_unary.v",
    "crc_share" "unrolled/list/crc_share.v",
    "taps" "unrolled/taps.v",
    "count_ones" "unrolled/count_ones.v",
    "any_set" "unrolled/any_set.v",
    "crc_winner" "unrolled/list/crc_winner.v",
    "mux_one_hot" "blocks/bits/mux_one_hot.v",
    "sort_least" "blocks/bits/sort_least.v",
    "list_survivors" "unrolled/list/list_survivors.v",
    "list_metrics" "unrolled/list/list_metrics.v",
    "list_flip" "unrolled/list/list_flip.v",
    "list_repeat" "unrolled/list/list_repeat.v",
    "fork_repeats" "unrolled/list/fork_repeats.v",
    "fork_flips" "unrolled/list/fork_flips.v",
    "fork_graft" "unrolled/list/fork_graft.v",
    "lanes" "recursive/lanes.v",
    "periodic" "recursive/periodic.v",
    "fetch" "recursive/fetch.v",
    "sequencer" "recursive/sequencer.v",
    "channel" "recursive/channel.v",
    "llr_ram" "recursive/llr_ram.v",
    "llr_levels" "recursive/llr_levels.v",
    "partial_sums" "recursive/partial_sums.v",
    "decision" "recursive/decision.v",
    "leaf_bits" "recursive/leaf_bits.v",
    "datapath" "recursive/datapath.v",
    "frame_word" "recursive/frame_word.v",
    "axis_saturate" "stream/axis_saturate.v",
    "axis_keep" "stream/axis_keep.v",
    "axis_framing" "stream/axis_framing.v",
    "axis_output" "stream/axis_output.v",
    "pack" "recursive/pack.v",
    "ram" "blocks/memory/ram.v",
    "lutram" "blocks/memory/lutram.v",
    "rate_recover" "stream/rate_recover.v",
    "replay" "recursive/replay.v",
    "fifo" "blocks/memory/fifo.v",
    "banks" "blocks/memory/banks.v",
    "serial_transform" "blocks/bits/serial_transform.v",
    "bit_pack" "stream/bit_pack.v",
    "message_out" "stream/message_out.v",
    "mux" "blocks/bits/mux.v",
    "list_walker" "list_engine/list_walker.v",
    "list_pointers" "list_engine/list_pointers.v",
    "list_channel" "list_engine/list_channel.v",
    "list_upper" "list_engine/list_upper.v",
    "list_lanes" "list_engine/list_lanes.v",
    "list_levels" "list_engine/list_levels.v",
    "list_llrs" "list_engine/list_llrs.v",
    "list_sums" "list_engine/list_sums.v",
    "list_datapath" "list_engine/list_datapath.v",
    "list_weakest" "list_engine/list_weakest.v",
    "list_moves" "list_engine/list_moves.v",
    "list_graft" "list_engine/list_graft.v",
    "list_fork" "list_engine/list_fork.v",
    "list_leaf" "list_engine/list_leaf.v",
    "list_fold" "list_engine/turns/list_fold.v",
    "list_ranks" "list_engine/turns/list_ranks.v",
    "list_insert" "list_engine/turns/list_insert.v",
    "list_passes" "list_engine/turns/list_passes.v",
    "list_paths" "list_engine/turns/list_paths.v",
    "list_turns" "list_engine/turns/list_turns.v",
    "list_parity" "list_engine/list_parity.v",
    "list_decider" "list_engine/list_decider.v",
    "list_worker" "list_engine/list_worker.v",
    "list_collect" "list_engine/list_collect.v",
    "list_checker" "list_engine/list_checker.v",
    "list_traceback" "list_engine/list_traceback.v",
    "list_engine" "list_engine/list_engine.v",
    "list_header" "list_engine/list_header.v",
    "list_program" "list_engine/list_program.v",
    "sub_block" "stream/load/sub_block.v",
    "load_quads" "stream/load/load_quads.v",
    "load_order" "stream/load/load_order.v",
    "load_window" "stream/load/load_window.v",
    "load_slots" "stream/load/load_slots.v",
    "load_total" "stream/load/load_total.v",
    "load_copier" "stream/load/load_copier.v",
    "load" "stream/load/load.v",
    "nr_sizer" "nr/nr_sizer.v",
    "nr_sequence" "nr/nr_sequence.v",
    "nr_pattern" "nr/nr_pattern.v",
    "nr_broadcast_order" "nr/nr_broadcast_order.v",
    "nr_broadcast_key" "nr/nr_broadcast_key.v",
    "nr_marks" "nr/nr_marks.v",
    "nr_frozen" "nr/nr_frozen.v",
    "nr_leaves" "nr/nr_leaves.v",
    "nr_queues" "nr/nr_queues.v",
    "nr_shares" "nr/nr_shares.v",
    "nr_misfit" "nr/nr_misfit.v",
    "nr_payload" "nr/nr_payload.v",
    "nr_attach" "nr/encoder/nr_attach.v",
    "nr_place" "nr/encoder/nr_place.v",
    "nr_transform" "nr/encoder/nr_transform.v",
    "nr_send" "nr/encoder/nr_send.v",
}

/// A module's name and its Verilog.
pub type Module = (String, String);

/// Every module of the library under the prefix `top`, in compile order.
fn all(top: &str, parts: Parts) -> askama::Result<Vec<Module>> {
    MODULES.iter().map(|name| Ok((format!("{top}_{name}"), render(name, top, parts)?))).collect()
}

/// The whole library under the prefix `top`, as one Verilog file.
pub fn text(top: &str) -> askama::Result<String> {
    Ok(all(top, Parts::MOST)?.into_iter().map(|(_, text)| text + "\n").collect())
}

fn instantiates(text: &str, module: &str) -> bool {
    text.lines().any(|line| line.split_whitespace().next() == Some(module))
}

/// `tops`, after all the modules of the library that they need.
pub(crate) fn with_dependencies(
    top: &str,
    parts: Parts,
    tops: Vec<Module>,
) -> askama::Result<Vec<Module>> {
    let mut modules = tops;
    for module in all(top, parts)?.into_iter().rev() {
        if modules.iter().any(|(_, text)| instantiates(text, &module.0)) {
            modules.insert(0, module);
        }
    }
    Ok(modules)
}
