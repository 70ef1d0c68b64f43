//! Compiles a code into the recursive decoder's configuration, and counts its cycles.

use super::Core;
use polar::{Code, Kind, Leaf, Mode, NodeLimits, Result, Tree, require};

/// Marks an instruction that is a segment's information mask.
const MASK: u32 = 1 << 16;

/// Why the recursive decoder refuses a systematic code.
pub const NOT_SYSTEMATIC: &str = "the recursive decoder cannot decode a systematic code: it puts \
    out u, and keeps no codeword; use the unrolled decoder";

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

/// Appends a subtree's instructions, and the leaves that the hardware makes of them.
fn compile(tree: &Tree, words: &mut Vec<u32>, leaves: &mut Vec<Leaf>) {
    if let Some(leaf) = tree.as_leaf() {
        words.push(leaf.size.ilog2() << 4 | leaf.kind as u32);
        leaves.push(leaf);
    } else if tree.size == 16 {
        let mask: u32 = tree.info_positions().iter().map(|position| 1 << (position % 16)).sum();
        words.push(MASK | mask);
        for start in [0, 8] {
            let info: Vec<bool> = (start..start + 8).map(|i| mask >> i & 1 == 1).collect();
            let found = Tree::prune(&info, &NodeLimits::WIDE).leaves();
            leaves.extend(
                found.into_iter().map(|l| Leaf { offset: tree.offset + start + l.offset, ..l }),
            );
        }
    } else {
        tree.children().iter().for_each(|child| compile(child, words, leaves));
    }
}

impl Core {
    /// Compiles a code, or says why it does not fit.
    pub fn program(&self, code: &Code) -> Result<Program> {
        let n = code.n();
        require!(
            (32..=self.n_max).contains(&n),
            "N = {n} does not fit this decoder, whose mother codes are 32 to {} long; --e sends fewer bits",
            self.n_max
        );
        require!(!code.systematic(), "{NOT_SYSTEMATIC}");
        let missing = code.leaves().iter().find(|leaf| !self.nodes.contains(leaf.kind));
        require!(
            missing.is_none(),
            "the code has a {} node, and this decoder has no soft nodes; generate it with --nodes soft",
            missing.map_or(Kind::Soft5, |leaf| leaf.kind)
        );
        // The decision module reads what the PE array wrote, so the root is never a leaf.
        let NodeLimits { rate1, spc, rpc, rep } = self.limits();
        let [rate1, spc, rpc, rep] = [rate1, spc, rpc, rep].map(|widest| widest.min(n / 2));
        let tree = code.tree().split(&NodeLimits { rate1, spc, rpc, rep });

        let rate_match = code.rate_match();
        let mode = match rate_match.mode() {
            Mode::None => 0,
            Mode::Puncturing => 1,
            Mode::Shortening => 2,
            Mode::Repetition => 3,
        };
        let header = u32::from(rate_match.interleaved()) << 6 | mode << 4 | n.ilog2();
        let (mut words, mut leaves) = (vec![header, code.e() as u32], Vec::new());
        compile(&tree, &mut words, &mut leaves);
        let code = Code::new(Tree::from_leaves(&leaves)?, *rate_match, false)?;
        Ok(Program { cycles: self.cycles(n, &leaves), code, words })
    }

    /// Counts the steps of `templates/recursive/sequencer.v`.
    fn cycles(&self, n: usize, leaves: &[Leaf]) -> usize {
        let chunks = |size: usize| size.div_ceil(self.lanes);
        let (mut cycles, mut newest) = (0, n);
        for leaf in leaves {
            let goal = if leaf.kind == Kind::Rate0 { 2 * leaf.size } else { leaf.size };
            while newest > goal {
                newest /= 2;
                cycles += chunks(newest);
                if (16..=self.limits().spc).contains(&newest) {
                    newest = goal.max(16);
                }
            }
            let end = leaf.offset + leaf.size;
            newest = 1 << end.trailing_zeros();
            cycles += usize::from(leaf.kind.is_soft()) + if end == n { 1 } else { chunks(newest) };
        }
        cycles
    }
}
