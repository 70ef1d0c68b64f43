//! The options of an unrolled decoder.

use crate::{Target, internal::Budget};
use polar::internal::Monitor;
use polar::{Retries, require};
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// What waits for a left child to finish.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Hold {
    /// Both results of g, in the right child's format.
    Candidates,
    /// The inputs of g, as in the paper.
    Inputs,
    /// For each g, whatever is smallest. Without levels that is taken to be the candidates in an
    /// ASIC, and the inputs on an FPGA.
    #[default]
    Cheapest,
}

/// What delay lines are made of.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum DelayLines {
    /// Registers.
    #[default]
    Shift,
    /// RAM, where they are long.
    Ram,
    /// Rings of latches behind clock gates, where they are long. For ASICs.
    Ring,
}

/// What the generator may try under [`Hold::Cheapest`]. Leaving an idea out shows what it is worth.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ideas {
    /// Computing a g's inputs again, from those that wait for a g above it.
    pub borrowing: bool,
    /// Decoding the sibling of a repetition node for each of its outcomes, at the same time.
    pub speculation: bool,
}

impl Default for Ideas {
    fn default() -> Ideas {
        Ideas { borrowing: true, speculation: true }
    }
}

/// All that shapes an unrolled decoder, besides its code and its arithmetic.
#[derive(Debug, Clone, PartialEq)]
pub struct UnrollOptions {
    /// The most cycles of latency; without it, what the target's usual clock needs.
    pub latency: Option<usize>,
    /// The fewest cycles from one frame to the next.
    pub interval: usize,
    /// What waits for a left child.
    pub hold: Hold,
    /// What it waits in.
    pub delay_lines: DelayLines,
    /// LLRs a beat of the stream wrapper; by default 16, or a whole frame if that is shorter.
    pub axis_llrs: Option<usize>,
    /// What the generator may try.
    pub ideas: Ideas,
    /// What the decoder is shaped for.
    pub target: Target,
    /// On an FPGA, how much of it the decoder may take.
    pub budget: Budget,
    /// How it tries a frame again, if it does.
    pub retries: Option<Retries>,
    /// What it counts for `out_flips`, if it has that port.
    pub monitor: Option<Monitor>,
}

impl Default for UnrollOptions {
    fn default() -> UnrollOptions {
        UnrollOptions {
            latency: None,
            interval: 1,
            hold: Hold::default(),
            delay_lines: DelayLines::default(),
            axis_llrs: None,
            ideas: Ideas::default(),
            target: Target::default(),
            budget: Budget::default(),
            retries: None,
            monitor: None,
        }
    }
}

impl UnrollOptions {
    /// The default width of a frame's tag, in a decoder with retries.
    pub const TAG_BITS: usize = 16;

    /// The paper's architecture: g's inputs wait. Its latency follows the same rule as any other's.
    pub fn paper() -> UnrollOptions {
        UnrollOptions { hold: Hold::Inputs, ..UnrollOptions::default() }
    }

    /// Refuses what cannot be built for a code that sends `e` bits.
    pub fn check(&self, e: usize) -> polar::Result<()> {
        let UnrollOptions { latency, interval, delay_lines, target, .. } = *self;
        require!(
            latency != Some(0),
            "a latency of 0 cannot be met: the outputs come from registers, so the least is 1"
        );
        require!(
            (1..=65536).contains(&interval),
            "interval {interval} is not allowed: use 1 to 65536"
        );
        let llrs = self.axis_llrs.unwrap_or(1);
        require!((1..=e).contains(&llrs), "{llrs} LLRs a beat are not allowed: use 1 to {e}");
        require!(
            interval == 1 || delay_lines == DelayLines::Shift,
            "delay lines in RAM or in rings need an interval of 1, not {interval}"
        );
        require!(
            interval == 1 || self.retries.is_none(),
            "retries need an interval of 1, not {interval}: a frame that fails takes the very next cycle"
        );
        require!(
            !target.is_fpga() || delay_lines != DelayLines::Ring,
            "rings of latches are for ASICs, not for the target {target}"
        );
        self.budget.check(target)
    }
}
