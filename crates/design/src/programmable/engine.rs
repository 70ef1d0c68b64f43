//! The list engine: the parameters of the decoder behind `recursive --list` and `nr`.

use crate::Core;
use polar::{Arithmetic, Code, NodeSet, Precision, Result, require, serial};

/// How much hardware a 5G NR core spends on speed. Both decode the same bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Profile {
    /// It decodes several frames at once.
    #[default]
    Fast,
    /// It decodes one frame at a time.
    Small,
}

impl Profile {
    /// How many frames a core with so many paths decodes at once, each on a worker of its own. More
    /// workers would wait for the parts that they share.
    pub fn frames_at_once(self, paths: usize) -> usize {
        if self == Profile::Small { 1 } else { paths.min(4) }
    }
}

/// The parameters of a list engine.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Engine {
    /// Its sizes and widths. Each path has the lanes.
    pub core: Core,
    /// How many paths it follows.
    pub paths: usize,
}

impl Engine {
    /// The most lanes of a path.
    pub const MOST_LANES: usize = 64;
    /// The longest CRC that a programmed engine checks.
    pub const CRC_BITS: usize = 32;
    /// The low bits of an instruction, which say where its leaf lies. The leaf's type is above
    /// them.
    #[doc(hidden)]
    pub const PLACE_BITS: usize = 13;
    /// The default width inside. With a bit less, codes of low rate lose 0.2 to 0.3 dB.
    pub const INTERNAL_BITS: u32 = 7;
    /// The default list of a 5G NR core.
    #[doc(hidden)]
    pub const NR_PATHS: usize = 8;
    /// The default for LLRs a beat: as many as it loads in a cycle.
    pub const LLRS: usize = 4;

    /// The lengths in which a 5G NR core has the downlink's input interleaver. A block goes through
    /// the shortest that holds it.
    #[doc(hidden)]
    pub const SPANS: [usize; 4] = [polar::nr::INPUT_PATTERN.len(), 128, 96, 64];

    /// The default lanes: long lists have fewer, to fit a mid-size FPGA.
    pub fn default_lanes(n_max: usize, paths: usize) -> usize {
        (if paths > 2 { 16 } else { 32 }).min(n_max / 2)
    }

    /// The engine of a 5G NR core.
    pub fn nr(paths: usize, lanes: Option<usize>) -> Engine {
        let lanes = lanes.unwrap_or(Engine::default_lanes(1024, paths));
        let core = Core {
            n_max: 1024,
            lanes,
            channel_bits: 6,
            internal_bits: Engine::INTERNAL_BITS,
            nodes: NodeSet::Paper,
        };
        Engine { core, paths }
    }

    /// Refuses what cannot be built.
    pub fn check(&self) -> Result<()> {
        let Engine { core, paths } = self;
        require!(
            matches!(paths, 1 | 2 | 4 | 8),
            "a programmable list of {paths} is not allowed: use 1, 2, 4 or 8"
        );
        let most = Engine::MOST_LANES.min(core.n_max / 2).max(16);
        require!(
            core.lanes.is_power_of_two() && (16..=most).contains(&core.lanes),
            "{} lanes are not allowed with a list: use a power of two from 16 to {most}",
            core.lanes
        );
        core.check()
    }

    /// Refuses a width of the stream in that it cannot have.
    pub fn check_llrs(llrs: usize) -> Result<()> {
        require!(
            llrs.is_power_of_two() && llrs <= 64,
            "{llrs} LLRs a beat are not allowed: use a power of two up to 64"
        );
        Ok(())
    }

    /// Refuses a width of a 5G NR core's streams of bits that it cannot have.
    #[doc(hidden)]
    pub fn check_bytes(bytes: usize) -> Result<()> {
        require!(
            bytes.is_power_of_two() && bytes <= 16,
            "{bytes} bytes a beat are not allowed: use a power of two up to 16"
        );
        Ok(())
    }

    /// The arithmetic with which it decodes a code that is [split](serial::split). Without a scale,
    /// it has the one that suits the code.
    pub fn arithmetic(&self, code: &Code, input_scale: Option<u32>) -> Result<Arithmetic> {
        let precision = Precision { input_scale, ..self.core.precision() };
        Ok(serial::up_to(serial::arithmetic(code, &precision, self.paths)?, self.core.n_max))
    }
}
