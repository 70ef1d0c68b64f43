//! What a delay line takes of an FPGA, in each kind of memory.

use super::usage::Usage;
use crate::Target;
use polar::internal::bits_below;

/// What holds a delay line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    /// Flip-flops.
    FlipFlops,
    /// LUTs that are shift registers.
    ShiftLuts,
    /// LUTs that are RAM.
    RamLuts,
    /// Block RAM.
    BlockRam,
}

/// The cycles of a LUT that shifts.
const SHIFT_CYCLES: usize = 32;

/// The shapes of a block RAM of 18 kbit, in bits and words.
const BLOCK_SHAPES: [[usize; 2]; 6] =
    [[1, 16384], [2, 8192], [4, 4096], [9, 2048], [18, 1024], [Memory::BLOCK_BITS, 512]];

/// Xilinx's tile is two such blocks.
fn tiles_a_block(target: Target) -> f64 {
    if target == Target::Ecp5 { 1.0 } else { 0.5 }
}

impl Memory {
    /// The cycles of the shortest line that any memory but flip-flops can hold.
    pub const SHORTEST_LINE: usize = 3;
    /// The bits of the smallest block RAM, in its widest mode.
    pub const BLOCK_BITS: usize = 36;
    /// The words of a RAM of LUTs.
    pub const LUT_WORDS: usize = 16;
    /// So many bits of a line in such RAMs share a counter, whose wires are then short.
    pub const LUT_SHARE: usize = 32;

    /// The kinds that can hold a line of so many cycles on a family of FPGAs.
    pub fn for_line(target: Target, cycles: usize) -> &'static [Memory] {
        match target {
            _ if cycles < Memory::SHORTEST_LINE => &[Memory::FlipFlops],
            Target::Ecp5 => &[Memory::FlipFlops, Memory::RamLuts, Memory::BlockRam],
            _ => &[Memory::FlipFlops, Memory::ShiftLuts, Memory::BlockRam],
        }
    }

    /// The kind that Yosys makes of a plain shift register of so many cycles.
    pub fn inferred(target: Target, cycles: usize) -> Memory {
        let can_shift = Memory::for_line(target, cycles).contains(&Memory::ShiftLuts);
        if can_shift { Memory::ShiftLuts } else { Memory::FlipFlops }
    }

    /// The tiles of a RAM whose kind is left to Yosys, or 0 if it goes into LUTs. Yosys takes the
    /// cheaper kind, by the prices in its libraries of memories.
    pub(in crate::cost) fn inferred_tiles(target: Target, bits: usize, words: usize) -> f64 {
        let count = |[width, depth]: [usize; 2]| bits.div_ceil(width) * words.div_ceil(depth);
        let blocks = BLOCK_SHAPES.map(count).into_iter().min().unwrap_or(0) as f64;
        let (block_price, bank_words, bank_price) = match target {
            Target::Ecp5 => (128.0, 16, 4.0 * bits.div_ceil(4) as f64),
            _ => (129.0, 64, bits.div_ceil(3) as f64 + 7.0 / 3.0 * bits as f64),
        };
        let banks = words.div_ceil(bank_words) as f64;
        let multiplexers = (bits as f64 * (banks - 1.0) + banks) / 2.0;
        let is_block = blocks * block_price < banks * bank_price + multiplexers;
        if is_block { blocks * tiles_a_block(target) } else { 0.0 }
    }

    /// What a line of so many bits and words takes.
    pub fn usage(self, target: Target, bits: usize, words: usize) -> Usage {
        let counted = |luts: usize, flip_flops: usize| Usage {
            luts: luts as f64,
            flip_flops: flip_flops as f64,
            block_rams: 0.0,
        };
        // Each bit of a counter is a LUT and a flip-flop.
        let counter = |words: usize| {
            let bits = bits_below(words) as usize;
            counted(bits, bits)
        };
        match self {
            Memory::FlipFlops => counted(0, bits * words),
            Memory::ShiftLuts => counted(bits * words.div_ceil(SHIFT_CYCLES), 0),
            Memory::RamLuts => {
                // A RAM of four bits takes six LUTs, and a register follows it.
                let parts = words.div_ceil(Memory::LUT_WORDS + 1);
                let rams = counted(parts * 6 * bits.div_ceil(4), bits * (parts + words % parts));
                let control = counter(Memory::LUT_WORDS) + counted(0, 1);
                rams + control * bits.div_ceil(Memory::LUT_SHARE) as f64
            }
            Memory::BlockRam => {
                let block_rams = tiles_a_block(target) * bits.div_ceil(Memory::BLOCK_BITS) as f64;
                Usage { block_rams, ..counted(0, bits) + counter(words - 1) * 2.0 }
            }
        }
    }
}
