//! The list engine: the parameters of the decoder behind `recursive --list` and `nr`.

use crate::Core;
use polar::nr::Size;
use polar::{Arithmetic, Code, NodeSet, Precision, Result, require, serial};

/// How a list engine's paths share its hardware. Both decode the same bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Profile {
    /// All work at once, each on lanes of its own.
    #[default]
    Fast,
    /// They take turns on one path's lanes.
    Small,
}

impl Profile {
    /// How many of so many paths work at once.
    pub fn at_once(self, paths: usize) -> usize {
        if self == Profile::Small { 1 } else { paths }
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
    /// The default for LLRs a beat: as many as it loads in a cycle.
    pub const LLRS: usize = 4;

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

    /// The arithmetic with which it decodes a code that is [split](serial::split). Without a scale,
    /// it has the one that suits the code.
    pub fn arithmetic(&self, code: &Code, input_scale: Option<u32>) -> Result<Arithmetic> {
        let precision = Precision { input_scale, ..self.core.precision() };
        Ok(serial::up_to(serial::arithmetic(code, &precision, self.paths)?, self.core.n_max))
    }

    /// The cycles of `templates/list_engine/list_walker.v` for such a code, if nothing holds it up.
    pub fn walk_cycles(&self, code: &Code) -> usize {
        self.cycles(code, Profile::Fast)
    }

    /// The cycles that the walk over a code's tree takes in a profile.
    fn cycles(&self, code: &Code, profile: Profile) -> usize {
        /// The forks in which a graft's pipeline fills.
        const FILLING: usize = 3;
        const FRAME: usize = 7;
        let takes_turns = profile.at_once(self.paths) < self.paths;
        let step = if takes_turns { 8 } else { 1 };
        let leaves =
            Vec::from_iter(code.leaves().iter().filter(|leaf| !leaf.info_positions().is_empty()));
        let steps = code.tree().edges().map(|tree| {
            let chunks = tree.size.div_ceil(self.core.lanes);
            // Up to the first leaf there is one path, and only an operation's last step waits for
            // its result.
            if tree.offset <= leaves[0].offset { chunks - 1 + step } else { chunks * step }
        });
        let waits = leaves.iter().map(|&&leaf| {
            let is_parity = code.parity_positions().contains(&leaf.offset);
            let filling = if leaf.kind.is_grafted() { FILLING } else { 0 };
            match if is_parity { 0 } else { serial::forks(leaf, self.paths) + filling } {
                forks if !takes_turns => 3 + 2 * forks,
                0 | 1 => self.paths + 1,
                forks => 2 + (self.paths + 3) * (forks - 1),
            }
        });
        FRAME + steps.sum::<usize>() + waits.sum::<usize>()
    }

    /// About the cycles between frames of a 5G NR core that takes so many LLRs a beat. The slowest
    /// of loading, decoding and sending sets them.
    pub fn nr_cycles(&self, size: Size, profile: Profile, llrs: usize) -> Result<usize> {
        /// The indices of the downlink's interleaver, and the cycles that each part takes to start
        /// a block.
        const PATTERN: usize = 164;
        const START: usize = 9;
        let e = size.block_e();
        let n = size.n();
        let load =
            e.div_ceil(llrs.min(Engine::LLRS)) + if e > n { n / Engine::LLRS + START } else { 0 };
        let out = if size.is_downlink() {
            PATTERN + size.a().div_ceil(8) + 2 * START
        } else {
            size.block_k()
        };
        let walk = self.cycles(&serial::split(&size.code()?), profile);
        Ok(size.blocks() * walk.max(load.max(out) + START))
    }
}
