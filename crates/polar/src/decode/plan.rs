//! The plan: successive cancellation over a pruned tree, written out as a list of steps.
//!
//! Every back end reads a plan and supplies only its kernels. One that works in place, such as the
//! golden decoder, loops over [`Plan::steps`]. One that makes values implements [`Kernels`].

use crate::{Arithmetic, Code, Copies, Fork, Format, Kind, Levels, Recovery, Shape, Tree};
use std::ops::Range;

/// What a step does, and to which operands. A step's subtree is the one that it feeds or finishes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Op {
    /// Makes a left child's LLRs of its parent's.
    F,
    /// Makes a right child's LLRs of its parent's, and of the left child's word. Nothing reads the
    /// parent's LLRs after it.
    G,
    /// Makes a leaf's word of its LLRs. No f or g comes before one that is
    /// [bypassed](Step::bypassed).
    Leaf(Kind),
    /// Makes a branch's word of its children's.
    Combine,
}

/// One step.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it does.
    pub op: Op,
    /// Its subtree's first position.
    pub offset: usize,
    /// Its subtree's size.
    pub size: usize,
    /// The format of the LLRs that it reads.
    pub input: Format,
    /// The format of the LLRs into its subtree.
    pub format: Format,
    /// What a g or a leaf rounds the magnitudes to as it reads them.
    pub levels: Option<Levels>,
    /// Whether it is a `rate0` leaf that reads no LLRs. A list does read them once it has forked.
    pub bypassed: bool,
    /// Whether it is the leaf of a parity-check bit, which earlier bits decide. To a list it is
    /// a `rate0` leaf with that value.
    pub is_parity: bool,
}

impl Step {
    /// Its subtree's positions.
    #[inline]
    pub fn positions(&self) -> Range<usize> {
        self.offset..self.offset + self.size
    }
}

/// A back end whose steps make values. `None` stands for the word of a `rate0` leaf.
pub trait Kernels {
    /// The LLRs into a subtree.
    type Llrs;
    /// What a subtree gives back.
    type Word;
    /// See [`Op::F`].
    fn f(&mut self, step: &Step, parent: &mut Self::Llrs) -> Self::Llrs;
    /// See [`Op::G`].
    fn g(&mut self, step: &Step, parent: &Self::Llrs, left: Option<&Self::Word>) -> Self::Llrs;
    /// See [`Op::Leaf`].
    fn leaf(&mut self, step: &Step, kind: Kind, llrs: Self::Llrs) -> Self::Word;
    /// See [`Op::Combine`].
    fn combine(&mut self, step: &Step, halves: [Option<Self::Word>; 2]) -> Self::Word;
    /// Takes a branch's LLRs once nothing needs them.
    fn done(&mut self, _llrs: Self::Llrs) {}
}

/// How one code is decoded in one arithmetic.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Plan {
    recovery: Recovery,
    steps: Vec<Step>,
}

fn write(
    tree: &Tree,
    arithmetic: Option<&Arithmetic>,
    bypassed: &dyn Fn(&Tree) -> bool,
    steps: &mut Vec<Step>,
) {
    let format = |tree: &Tree| arithmetic.map_or(Format::EXACT, |a| a.format(tree));
    let step = |op: Op, own: &Tree| Step {
        op,
        offset: own.offset,
        size: own.size,
        input: format(tree),
        format: format(own),
        levels: arithmetic
            .filter(|_| matches!(op, Op::G | Op::Leaf(_)))
            .and_then(|a| a.levels(tree).cloned()),
        bypassed: bypassed(own),
        is_parity: false,
    };
    for (child, op) in tree.children().iter().zip([Op::F, Op::G]) {
        steps.extend((!bypassed(child)).then(|| step(op, child)));
        write(child, arithmetic, bypassed, steps);
    }
    steps.push(match tree.shape {
        Shape::Leaf(kind) => step(Op::Leaf(kind), tree),
        Shape::Branch(_) => step(Op::Combine, tree),
    });
}

impl Plan {
    /// The plan in fixed point; without an arithmetic, in floating point.
    pub fn new(code: &Code, arithmetic: Option<&Arithmetic>) -> Plan {
        Plan::for_paths(code, arithmetic, arithmetic.map_or(1, Arithmetic::paths))
    }

    pub(crate) fn for_paths(code: &Code, arithmetic: Option<&Arithmetic>, paths: usize) -> Plan {
        let copies = arithmetic.map_or(Copies::Saturated, Arithmetic::copies);
        let mut steps = Vec::new();
        // A list engine reports its metric, so every frozen left child counts there.
        let reports =
            arithmetic.is_some_and(|own| own.serial == Some(crate::serial::Rules::Format3));
        let bypassed =
            |tree: &Tree| code.bypasses(tree, paths) && !(reports && tree.offset & tree.size == 0);
        write(code.tree(), arithmetic, &bypassed, &mut steps);
        for step in steps.iter_mut().filter(|step| matches!(step.op, Op::Leaf(_))) {
            step.is_parity = code.parity_positions().contains(&step.offset);
        }
        Plan { recovery: Recovery::of(code, copies), steps }
    }

    /// What comes before the steps.
    pub fn recovery(&self) -> &Recovery {
        &self.recovery
    }

    /// The steps, in order.
    #[inline]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The g of the same branch as an f, if it has one.
    pub fn sibling(&self, f: &Step) -> Option<&Step> {
        self.steps.iter().find(|g| (g.op, g.offset, g.size) == (Op::G, f.offset + f.size, f.size))
    }

    /// For a list in fixed point, the fork of each leaf that reads LLRs.
    pub fn forks(&self, paths: usize) -> Vec<Fork> {
        let fork = |step: &Step| match step.op {
            Op::Leaf(_) if step.is_parity => Some(Fork::new(Kind::Rate0, 1, paths)),
            Op::Leaf(kind) if !step.bypassed => Some(Fork::new(kind, step.size, paths)),
            Op::Leaf(_) | Op::F | Op::G | Op::Combine => None,
        };
        self.steps.iter().filter_map(fork).collect()
    }

    /// Runs the steps on the mother code's LLRs, and returns the root's word.
    pub fn run<K: Kernels>(&self, kernels: &mut K, root: K::Llrs) -> K::Word {
        const ORDER: &str = "a step comes after its operands";
        // The LLRs of the subtrees that are open, and the words of those that wait for a sibling.
        let mut llrs = vec![root];
        let mut words = Vec::<Option<K::Word>>::new();
        for step in &self.steps {
            match step.op {
                Op::F => {
                    let own = kernels.f(step, llrs.last_mut().expect(ORDER));
                    llrs.push(own);
                }
                Op::G => {
                    let left = words.last().expect(ORDER).as_ref();
                    llrs.push(kernels.g(step, llrs.last().expect(ORDER), left));
                }
                Op::Leaf(_) if step.bypassed => words.push(None),
                Op::Leaf(kind) => {
                    let word = kernels.leaf(step, kind, llrs.pop().expect(ORDER));
                    words.push((kind != Kind::Rate0).then_some(word));
                }
                Op::Combine => {
                    kernels.done(llrs.pop().expect(ORDER));
                    let [right, left] = [(); 2].map(|()| words.pop().expect(ORDER));
                    words.push(Some(kernels.combine(step, [left, right])));
                }
            }
        }
        words.pop().flatten().expect("a code has an information bit")
    }
}
