//! The parameterised modules that the architectures instantiate.

use askama::Template;

/// Declares each template of `templates/` as the module `TOP_name`.
macro_rules! library {
    ($($name:literal $path:literal,)*) => {
        /// Every module's name without the top's prefix; each comes after those it instantiates.
        pub const MODULES: &[&str] = &[$($name),*];

        fn render(name: &str, top: &str) -> askama::Result<String> {
            $(if name == $name {
                #[derive(Template)]
                #[template(path = $path)]
                struct Module<'a> {
                    top: &'a str,
                }
                return Module { top }.render();
            })*
            unreachable!("{name} is in MODULES")
        }
    };
}

library! {
    "delay" "common/delay.v",
    "pipe" "common/pipe.v",
    "delay_hold" "unrolled/delay_hold.v",
    "delay_ram" "unrolled/delay_ram.v",
    "clock_gate" "unrolled/clock_gate.v",
    "delay_ring" "unrolled/delay_ring.v",
    "from_twos" "common/from_twos.v",
    "to_twos" "common/to_twos.v",
    "planes_tile" "common/planes_tile.v",
    "planes" "common/planes.v",
    "narrow" "common/narrow.v",
    "add" "common/add.v",
    "accumulate" "unrolled/accumulate.v",
    "transform" "common/transform.v",
    "graft_encode" "unrolled/graft_encode.v",
    "pe_f" "pe/pe_f.v",
    "pe_sum_difference" "pe/pe_sum_difference.v",
    "pe_g_select" "pe/pe_g_select.v",
    "pe_g" "pe/pe_g.v",
    "pe_g_candidates" "pe/pe_g_candidates.v",
    "pe_chained" "pe/pe_chained.v",
    "fold_sum" "common/fold_sum.v",
    "sum_copies" "unrolled/sum_copies.v",
    "choose" "unrolled/choose.v",
    "unary_compare" "unary/unary_compare.v",
    "unary_encode" "unary/unary_encode.v",
    "unary_decode" "unary/unary_decode.v",
    "pe_f_unary" "unary/pe_f_unary.v",
    "pe_g_unary" "unary/pe_g_unary.v",
    "unary_fold" "unary/unary_fold.v",
    "repetition" "common/repetition.v",
    "group_parity" "common/group_parity.v",
    "unique_one" "common/unique_one.v",
    "bitplane_min" "common/bitplane_min.v",
    "parity_check" "common/parity_check.v",
    "by_locator" "common/by_locator.v",
    "hadamard" "common/hadamard.v",
    "node_rate1" "nodes/node_rate1.v",
    "node_rep" "nodes/node_rep.v",
    "node_rep2" "nodes/node_rep2.v",
    "node_pcr" "nodes/node_pcr.v",
    "node_spc" "nodes/node_spc.v",
    "node_spc2" "nodes/node_spc2.v",
    "node_rpc" "nodes/node_rpc.v",
    "node_bch7" "nodes/node_bch7.v",
    "node_bch11" "nodes/node_bch11.v",
    "node_soft5" "nodes/node_soft5.v",
    "node_soft7" "nodes/node_soft7.v",
    "node_soft11" "nodes/node_soft11.v",
    "node_pcr_unary" "unary/node_pcr_unary.v",
    "node_rpc_unary" "unary/node_rpc_unary.v",
    "crc_share" "list/crc_share.v",
    "taps" "unrolled/taps.v",
    "any_set" "unrolled/any_set.v",
    "crc_winner" "list/crc_winner.v",
    "list_pick" "list/list_pick.v",
    "list_cheapest" "list/list_cheapest.v",
    "list_survivors" "list/list_survivors.v",
    "list_metrics" "list/list_metrics.v",
    "list_flip" "list/list_flip.v",
    "list_repeat" "list/list_repeat.v",
    "fork_repeats" "list/fork_repeats.v",
    "fork_flips" "list/fork_flips.v",
    "fork_graft" "list/fork_graft.v",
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
    "engine" "recursive/engine.v",
    "frame_word" "recursive/frame_word.v",
    "axis_saturate" "axis/axis_saturate.v",
    "axis_framing" "axis/axis_framing.v",
    "axis_output" "axis/axis_output.v",
    "rate_recover" "axis/rate_recover.v",
    "pack" "axis/pack.v",
    "ram" "stream/ram.v",
    "lutram" "stream/lutram.v",
    "replay" "axis/replay.v",
    "fifo" "stream/fifo.v",
    "banks" "stream/banks.v",
    "serial_transform" "stream/serial_transform.v",
    "bit_pack" "stream/bit_pack.v",
    "message_out" "stream/message_out.v",
    "mux4" "engine/mux4.v",
    "add_halves" "engine/add_halves.v",
    "list_follow" "engine/list_follow.v",
    "list_walker" "engine/list_walker.v",
    "list_pointers" "engine/list_pointers.v",
    "list_channel" "engine/list_channel.v",
    "list_llrs" "engine/list_llrs.v",
    "list_sums" "engine/list_sums.v",
    "list_moves" "engine/list_moves.v",
    "list_graft" "engine/list_graft.v",
    "list_leaf" "engine/list_leaf.v",
    "list_parity" "engine/list_parity.v",
    "list_checker" "engine/list_checker.v",
    "list_traceback" "engine/list_traceback.v",
    "list_engine" "engine/list_engine.v",
    "list_program" "engine/list_program.v",
    "sub_block" "load/sub_block.v",
    "load_framer" "load/load_framer.v",
    "load_order" "load/load_order.v",
    "load_slots" "load/load_slots.v",
    "load_copier" "load/load_copier.v",
    "load" "load/load.v",
    "nr_sizer" "nr/nr_sizer.v",
    "nr_sequence" "nr/nr_sequence.v",
    "nr_pattern" "nr/nr_pattern.v",
    "nr_frozen" "nr/nr_frozen.v",
    "nr_leaves" "nr/nr_leaves.v",
    "nr_shares" "nr/nr_shares.v",
    "nr_payload" "nr/nr_payload.v",
    "nr_attach" "nr/nr_attach.v",
    "nr_codeword" "nr/nr_codeword.v",
    "nr_send" "nr/nr_send.v",
}

/// A module's name and its Verilog.
pub type Module = (String, String);

/// Every module of the library under the prefix `top`, in compile order.
fn all(top: &str) -> askama::Result<Vec<Module>> {
    MODULES.iter().map(|name| Ok((format!("{top}_{name}"), render(name, top)?))).collect()
}

/// The whole library under the prefix `top`, as one Verilog file.
pub fn text(top: &str) -> askama::Result<String> {
    Ok(all(top)?.into_iter().map(|(_, text)| text + "\n").collect())
}

fn instantiates(text: &str, module: &str) -> bool {
    text.lines().any(|line| line.split_whitespace().next() == Some(module))
}

/// `tops`, after all the modules of the library that they need.
pub(crate) fn with_dependencies(top: &str, tops: Vec<Module>) -> askama::Result<Vec<Module>> {
    let mut modules = tops;
    for module in all(top)?.into_iter().rev() {
        if modules.iter().any(|(_, text)| instantiates(text, &module.0)) {
            modules.insert(0, module);
        }
    }
    Ok(modules)
}
