//! Compiles a code into the recursive decoder's configuration, and counts its cycles.

use crate::Core;
use polar::{Code, Kind, Leaf, Mode, NodeLimits, Op, Plan, Result, Spec, Tree, require};

/// Marks an instruction that is a segment's information mask.
const MASK: u32 = 1 << 16;

/// Why a stored recursive design may refuse a systematic code.
pub const NOT_SYSTEMATIC: &str = "this recursive decoder cannot decode a systematic code: it puts \
    out u, and keeps no codeword; generate it again";

/// A code, ready for one recursive decoder.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Program {
    /// The code, with the tree that the hardware walks.
    pub code: Code,
    /// The words for addresses 0, 1, 2, …
    pub words: Vec<u32>,
    /// The cycles from one accepted frame to the next.
    pub cycles: usize,
}

impl Program {
    /// The cycles from an accepted frame to its result.
    pub fn latency(&self) -> usize {
        self.cycles + 2
    }
}

/// A type's part of an instruction: its number, with the low four bits in bits 3:0 and the fifth in
/// bit 8. The leaf's level goes between them.
pub fn type_field(kind: Kind) -> u32 {
    const { assert!(Kind::ALL.len() <= 32) };
    kind as u32 & 15 | (kind as u32 >> 4) << 8
}

/// A code's instructions, and the leaves that the hardware makes of them.
fn compile(code: &Code) -> (Vec<u32>, Vec<Leaf>) {
    let mut words = Vec::new();
    let mut leaves = Vec::new();
    for step in Plan::new(code, None).steps() {
        let offset = step.offset;
        let size = step.size;
        match step.op {
            Op::Leaf(kind) if size >= 16 => {
                words.push(size.ilog2() << 4 | type_field(kind));
                leaves.push(Leaf { kind, offset, size });
            }
            Op::Combine if size == 16 => {
                let info = code.tree().at(offset, size).info_positions();
                words.push(MASK | info.iter().map(|position| 1 << (position % 16)).sum::<u32>());
                for start in [offset, offset + 8] {
                    let half = Vec::from_iter((start..start + 8).map(|at| info.contains(&at)));
                    let found = Tree::prune(&half, &NodeLimits::WIDE).leaves();
                    leaves
                        .extend(found.into_iter().map(|l| Leaf { offset: start + l.offset, ..l }));
                }
            }
            // The sequencer works these out.
            Op::F | Op::G | Op::Leaf(_) | Op::Combine => {}
        }
    }
    (words, leaves)
}

impl Core {
    /// Refuses a code that no recursive decoder with these parameters takes.
    pub(crate) fn check_code(&self, code: &Code) -> Result<()> {
        let n = code.n();
        require!(
            (32..=self.n_max).contains(&n),
            "N = {n} does not fit this decoder, whose mother codes are 32 to {} long; --e sends fewer bits",
            self.n_max
        );
        require!(
            code.chain().is_none(),
            "a recursive decoder has no 5G NR chain: use fpgen nr, which needs no program"
        );
        let missing = code.leaves().iter().find(|leaf| !self.nodes.contains(leaf.kind));
        require!(
            missing.is_none(),
            "the code has a {} node, and this decoder has no soft nodes; generate it with --nodes soft",
            missing.map_or(Kind::Soft5, |leaf| leaf.kind)
        );
        Ok(())
    }

    /// Compiles a code, or says why it does not fit.
    pub fn program(&self, code: &Code) -> Result<Program> {
        self.check_code(code)?;
        let n = code.n();
        require!(
            code.crc().is_none(),
            "this recursive decoder checks no CRC: generate one with --list, which may be 1"
        );
        // The decision module reads what the PE array wrote, so the root is never a leaf.
        let NodeLimits { rate1, spc, rpc, rep } = self.limits();
        let [rate1, spc, rpc, rep] = [rate1, spc, rpc, rep].map(|widest| widest.min(n / 2));
        let (instructions, leaves) = compile(&code.split(&NodeLimits { rate1, spc, rpc, rep }));

        let rate_match = code.rate_match();
        let mode = match rate_match.mode() {
            Mode::None => 0,
            Mode::Puncturing => 1,
            Mode::Shortening => 2,
            Mode::Repetition => 3,
        };
        let [systematic, interleaved] =
            [code.systematic(), rate_match.interleaved()].map(u32::from);
        let header = systematic << 7 | interleaved << 6 | mode << 4 | n.ilog2();
        let words = [vec![header, code.e() as u32], instructions].concat();
        let code = Code::new(Tree::from_leaves(&leaves)?, *rate_match, code.systematic())?;
        Ok(Program { cycles: self.cycles(&code), code, words })
    }

    /// The code that benches and throughput figures use: the longest, at rate 7/8.
    pub fn reference_program(&self) -> polar::Result<Program> {
        let spec = Spec { nodes: self.nodes, ..Spec::new(self.n_max, self.n_max / 8 * 7) };
        self.program(&spec.construct()?.code)
    }

    /// Counts the steps of `templates/recursive/sequencer.v`.
    fn cycles(&self, code: &Code) -> usize {
        let mut cycles = 0;
        let mut in_cascade = false;
        for step in Plan::new(code, None).steps() {
            let end = step.positions().end;
            cycles += match step.op {
                Op::F if in_cascade && step.size >= 16 => 0,
                Op::F => step.size.div_ceil(self.lanes),
                // A decision shares its cycle with the first chunk of the g after it.
                Op::Leaf(kind) => {
                    let next: usize = if end == code.n() { 1 } else { 1 << end.trailing_zeros() };
                    usize::from(kind.is_soft()) + next.div_ceil(self.lanes)
                }
                Op::G | Op::Combine => 0,
            };
            in_cascade = step.op == Op::F && step.size <= self.limits().spc;
        }
        cycles
    }
}
