//! The options of an unrolled decoder.

use crate::Target;
use polar::{Code, Retries, require};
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
    /// For each g, whatever is smallest. Without levels that is taken to be the candidates.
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

/// The choices that leave the decoded bits alone.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Options {
    /// The most cycles of latency; without it, what a clock of 1.2 GHz on ASAP7 needs.
    pub latency: Option<usize>,
    /// The fewest cycles from one frame to the next.
    pub interval: usize,
    /// What waits for a left child.
    pub hold: Hold,
    /// What it waits in.
    pub delay_lines: DelayLines,
    /// LLRs a beat of the stream wrapper; by default 16, or a whole frame if that is shorter.
    pub axis_llrs: Option<usize>,
}

impl Default for Options {
    fn default() -> Options {
        let (hold, delay_lines) = Default::default();
        Options { latency: None, interval: 1, hold, delay_lines, axis_llrs: None }
    }
}

impl Options {
    /// The paper's architecture: g's inputs wait. Its latency follows the same rule as any other's.
    pub fn paper(_code: &Code) -> Options {
        Options { hold: Hold::Inputs, ..Options::default() }
    }

    /// Refuses what cannot be built for a code that sends `e` bits.
    pub fn check(&self, e: usize) -> polar::Result<()> {
        require!(
            self.latency != Some(0),
            "a latency of 0 cannot be met: the outputs come from registers, so the least is 1"
        );
        let (interval, llrs) = (self.interval, self.axis_llrs.unwrap_or(1));
        require!(
            (1..=65536).contains(&interval),
            "interval {interval} is not allowed: use 1 to 65536"
        );
        require!((1..=e).contains(&llrs), "{llrs} LLRs a beat are not allowed: use 1 to {e}");
        require!(
            interval == 1 || self.delay_lines == DelayLines::Shift,
            "delay lines in RAM or in rings need an interval of 1, not {interval}"
        );
        Ok(())
    }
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
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Settings {
    /// Its pipeline and its stream wrapper.
    pub options: Options,
    /// What the generator may try.
    pub ideas: Ideas,
    /// What it is shaped for.
    pub target: Target,
    /// How it tries a frame again, if it does.
    pub retries: Option<Retries>,
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Settings {
        Settings { options: options.clone(), ..Settings::default() }
    }
}

impl Settings {
    /// Refuses what cannot be built for a code that sends `e` bits.
    pub fn check(&self, e: usize) -> polar::Result<()> {
        let Settings { options, target, retries, .. } = self;
        options.check(e)?;
        require!(
            retries.is_none() || options.interval == 1,
            "retries need an interval of 1, not {}: a frame that fails takes the very next cycle",
            options.interval
        );
        require!(
            !target.is_fpga() || options.delay_lines != DelayLines::Ring,
            "rings of latches are for ASICs, not for the target {target}"
        );
        Ok(())
    }
}
