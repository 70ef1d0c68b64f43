//! What a code is: a pruned tree of nodes, its rate matching and its CRC; and how it encodes.

pub(crate) mod crc;
pub mod crc_notation;
pub(crate) mod encoder;
pub mod graft;
pub(crate) mod node;
pub(crate) mod rate_match;
pub(crate) mod tree;

use crate::nr::{Cell, Chain};
use crate::{Crc, Kind, Leaf, Mode, NodeLimits, RateMatch, Result, Tree, check_length, require};
use std::cmp::Ordering;

/// A pruned tree, with its rate matching and the place of the message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Code {
    tree: Tree,
    leaves: Vec<Leaf>,
    info: Vec<usize>,
    /// Where each bit of a block lies, and then each of its CRC. Only 5G NR's are not `info`.
    carriers: Vec<usize>,
    crc: Option<Crc>,
    chain: Option<Chain>,
    rate_match: RateMatch,
    systematic: bool,
    /// Whether a DCI passes for any RNTI.
    any_rnti: bool,
}

impl Code {
    /// Checks that the parts fit together.
    pub fn new(tree: Tree, rate_match: RateMatch, systematic: bool) -> Result<Code> {
        let n = tree.size;
        let e = rate_match.e();
        check_length(n)?;
        require!(rate_match.n() == n, "the nodes cover {n} positions, but N = {}", rate_match.n());
        let leaves = tree.leaves();
        let info = tree.info_positions();
        require!(!info.is_empty(), "K = 0 is not allowed: K must be from 1 to {}", n.min(e));
        require!(info.len() <= e, "K = {} is not allowed: only E = {e} bits are sent", info.len());
        let code = Code {
            any_rnti: false,
            tree,
            leaves,
            crc: None,
            chain: None,
            carriers: info.clone(),
            info,
            rate_match,
            systematic,
        };
        if rate_match.mode() == Mode::Shortening {
            let copies = rate_match.copies();
            let support = code.support();
            let lost = (0..n).find(|&i| copies[i] == 0 && support[i]);
            require!(lost.is_none(), "bit {} is shortened, but is not always 0", lost.unwrap_or(0));
        }
        Ok(code)
    }

    /// The code of a layout such as `rep:32 spc:32`, sent as it is.
    pub fn from_layout(layout: &str) -> Result<Code> {
        Code::from_tree(Tree::from_layout(layout)?, None, false)
    }

    /// The code of a given tree, sent in `e` bits: shortened if its last positions are frozen, else
    /// punctured if its first are.
    pub fn from_tree(tree: Tree, e: Option<usize>, systematic: bool) -> Result<Code> {
        let n = tree.size;
        let e = e.unwrap_or(tree.size);
        let info = tree.info_positions();
        let mode = match e.cmp(&n) {
            Ordering::Equal => Mode::None,
            Ordering::Greater => Mode::Repetition,
            Ordering::Less if info.last().is_none_or(|&last| last < e) => Mode::Shortening,
            Ordering::Less => {
                require!(
                    info[0] >= n - e,
                    "E = {e} does not fit this code: its first or its last {} positions must be frozen",
                    n - e
                );
                Mode::Puncturing
            }
        };
        Code::new(tree, RateMatch::new(n, e, mode, false)?, systematic)
    }

    /// Puts a CRC into the code's last information positions.
    pub fn with_crc(self, crc: Option<Crc>) -> Result<Code> {
        if let Some(crc) = crc {
            require!(
                crc.bits() < self.info.len(),
                "the CRC {crc} has {} bits, which leave no room for a message in {} information positions",
                crc.bits(),
                self.info.len()
            );
        }
        Ok(Code { crc, ..self })
    }

    pub(crate) fn with_chain(self, chain: Chain, carriers: Vec<usize>) -> Code {
        Code { chain: Some(chain), carriers, ..self }
    }

    /// The 5G NR chain around it. The tree, the rate matching and all positions are one block's.
    pub fn chain(&self) -> Option<&Chain> {
        self.chain.as_ref()
    }

    /// The cell, if the message is its broadcast block.
    pub fn cell(&self) -> Option<Cell> {
        self.chain()?.size().cell()
    }

    /// A linear code without a chain that has the same error rates, if there is one: neither an
    /// order of sending nor a constant in the CRC changes them.
    pub fn without_chain(&self) -> Option<Code> {
        let is_bare = self.blocks() == 1 && self.k() == self.block_bits() && self.cell().is_none();
        let crc = self.crc.map(|crc| crc.starting_at_ones(false));
        (is_bare && !self.any_rnti && self.parity_positions().is_empty()).then(|| Code {
            chain: None,
            crc,
            ..self.clone()
        })
    }

    /// Lets a DCI pass whatever RNTI it is for. That leaves 8 bits of its CRC to check. Any
    /// other code stays as it is.
    pub fn for_any_rnti(self) -> Code {
        let any_rnti =
            self.chain().is_some_and(|chain| chain.size().channel() == crate::nr::Channel::Dci);
        Code { any_rnti, ..self }
    }

    /// Whether it is a DCI that passes for any RNTI.
    pub fn takes_any_rnti(&self) -> bool {
        self.any_rnti
    }

    /// The control word that asks a 5G NR core for it.
    pub fn control_word(&self) -> Option<u64> {
        Some(
            self.chain()?.size().control()
                | if self.any_rnti { crate::nr::Size::ANY_RNTI } else { 0 },
        )
    }

    /// How many blocks a frame has: 1, but for long UCI.
    pub fn blocks(&self) -> usize {
        self.chain().map_or(1, |chain| chain.size().blocks())
    }

    /// The bits of a block that its CRC covers: its part of the message, with any padding.
    pub fn block_bits(&self) -> usize {
        self.carriers.len() - self.crc.map_or(0, Crc::bits)
    }

    /// Where each bit of a block lies, and then each bit of the CRC.
    pub fn carriers(&self) -> &[usize] {
        &self.carriers
    }

    /// The positions of 5G NR's parity-check bits. Each is a `rate1` leaf of its own.
    pub fn parity_positions(&self) -> &[usize] {
        self.chain().map_or(&[], Chain::parity_positions)
    }

    /// What is added to the CRC's check bits, with x^i at bit i. Only DCI has any, and a CRC that
    /// starts at ones.
    pub fn crc_offset(&self) -> u64 {
        match self.chain() {
            Some(chain) => chain.size().crc_offset(),
            None => self.crc.map_or(0, |crc| crc.offset(self.info.len())),
        }
    }

    /// Its CRC.
    pub fn crc(&self) -> Option<Crc> {
        self.crc
    }

    /// Whether a decoder with so many paths needs no LLRs for a subtree. Frozen bits cost a path
    /// something, which matters only once there are several.
    pub fn bypasses(&self, tree: &Tree, paths: usize) -> bool {
        tree.is_frozen() && (paths == 1 || tree.offset < self.info[0])
    }

    /// The code bits that may be 1.
    fn support(&self) -> Vec<bool> {
        let mut support = vec![false; self.n()];
        for leaf in self.leaves.iter().filter(|leaf| leaf.kind != Kind::Rate0) {
            support[leaf.offset..leaf.offset + leaf.size].fill(true);
        }
        for bit in (0..self.n().ilog2()).map(|level| 1 << level) {
            (0..self.n()).for_each(|i| support[i & !bit] |= support[i]);
        }
        support
    }

    /// This code, decoded with no node wider than `limits`.
    pub fn split(&self, limits: &NodeLimits) -> Code {
        self.with_tree(self.tree.split(limits))
    }

    /// This code, with another tree of the same information positions.
    pub(crate) fn with_tree(&self, tree: Tree) -> Code {
        Code { leaves: tree.leaves(), tree, ..self.clone() }
    }

    /// The mother length.
    pub fn n(&self) -> usize {
        self.tree.size
    }

    /// The message length.
    pub fn k(&self) -> usize {
        self.chain().map_or(self.block_bits(), |chain| chain.size().a())
    }

    /// How many positions carry information: the message, and any bits that check it.
    pub fn info_count(&self) -> usize {
        self.info.len()
    }

    /// How many bits are sent.
    pub fn e(&self) -> usize {
        self.chain().map_or(self.rate_match.e(), |chain| chain.size().e())
    }

    /// K / E. Like Eb/N0, it counts the message alone.
    pub fn rate(&self) -> f64 {
        self.k() as f64 / self.e() as f64
    }

    /// The pruned tree.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Its leaves, left to right.
    pub fn leaves(&self) -> &[Leaf] {
        &self.leaves
    }

    /// Where message bit j lies: in u, or in the codeword if the code is systematic.
    pub fn message_positions(&self) -> &[usize] {
        &self.carriers[..self.k().min(self.block_bits())]
    }

    /// The positions that are not frozen, ascending.
    pub fn info_positions(&self) -> &[usize] {
        &self.info
    }

    /// Which bits are sent.
    pub fn rate_match(&self) -> &RateMatch {
        &self.rate_match
    }

    /// Whether the message appears in the codeword.
    pub fn systematic(&self) -> bool {
        self.systematic
    }

    /// The leaf that holds a position.
    pub fn leaf_at(&self, position: usize) -> Leaf {
        self.leaves[self.leaves.partition_point(|leaf| leaf.offset <= position) - 1]
    }
}
