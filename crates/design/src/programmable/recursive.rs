//! The parameters of a recursive decoder.

use polar::{Arithmetic, Code, NodeLimits, NodeSet, Precision, require};

/// The longest mother code that a recursive decoder can be built for.
pub const LONGEST: usize = 4096;
/// The width of a configuration word.
pub const CFG_DATA_BITS: usize = 17;

/// The parameters of a recursive decoder.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Core {
    /// The longest mother code.
    pub n_max: usize,
    /// How many PEs the array has.
    pub lanes: usize,
    /// The width of a channel LLR.
    pub channel_bits: u32,
    /// The width of every other LLR.
    pub internal_bits: u32,
    /// The node types that it decodes.
    pub nodes: NodeSet,
}

impl Core {
    /// The paper's node types at 5 bits.
    pub fn new(n_max: usize, lanes: usize) -> Core {
        Core { n_max, lanes, channel_bits: 5, internal_bits: 5, nodes: NodeSet::Paper }
    }

    /// Refuses what cannot be built.
    pub fn check(&self) -> polar::Result<()> {
        let Core { n_max, lanes, channel_bits, internal_bits, .. } = *self;
        require!(
            n_max.is_power_of_two() && (32..=LONGEST).contains(&n_max),
            "--n-max {n_max} is not allowed: use a power of two from 32 to {LONGEST}"
        );
        require!(
            lanes.is_power_of_two() && (16..=n_max / 2).contains(&lanes),
            "{lanes} lanes are not allowed: use a power of two from 16 to {}, half of --n-max",
            n_max / 2
        );
        self.precision().check()?;
        require!(
            internal_bits >= channel_bits,
            "{internal_bits} internal bits are not allowed: one PE array serves every level, so a \
             recursive decoder needs at least the channel's {channel_bits}"
        );
        Ok(())
    }

    #[doc(hidden)]
    pub fn precision(&self) -> Precision {
        Precision::uniform(self.channel_bits, self.internal_bits)
    }

    /// Whether it has the soft nodes.
    pub fn has_soft_nodes(&self) -> bool {
        self.nodes == NodeSet::Soft
    }

    /// The width of a configuration address.
    pub fn cfg_addr_bits(&self) -> usize {
        self.n_max.ilog2() as usize - 3
    }

    /// The widest nodes of the decision module.
    pub fn limits(&self) -> NodeLimits {
        let parity = self.lanes.min(128);
        NodeLimits { rate1: self.lanes.min(256), spc: parity, rpc: parity, rep: 16 }
    }

    /// The arithmetic with which it decodes a [`crate::Program`]'s code.
    pub fn arithmetic(&self, code: &Code) -> polar::Result<Arithmetic> {
        Arithmetic::choose(code, &self.precision())
    }
}
