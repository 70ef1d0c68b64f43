//! The fixed-point formats of a decoder.

use crate::serial::Rules;
use crate::{Code, Copies, Format, Kind, Levels, List, Recovery, Result, Shape, Tree, require};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The format of one subtree, as a manifest stores it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Width {
    /// The subtree's first position.
    pub offset: usize,
    /// The subtree's size.
    pub size: usize,
    /// Its format.
    #[serde(flatten)]
    pub format: Format,
}

/// The levels of one leaf, or of one branch's g, as a manifest stores them.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct LevelsAt {
    /// The subtree's first position.
    pub offset: usize,
    /// The subtree's size.
    pub size: usize,
    /// Its levels.
    #[serde(flatten)]
    pub levels: Levels,
}

/// What the user asks of the arithmetic.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Precision {
    /// The width of a channel LLR.
    pub channel_bits: u32,
    /// The width of every internal LLR; without it each subtree gets what it needs.
    pub internal_bits: Option<u32>,
    /// The integer for a noiseless symbol; without it, the one that is predicted best.
    pub input_scale: Option<u32>,
}

impl Default for Precision {
    fn default() -> Precision {
        Precision { channel_bits: 5, internal_bits: None, input_scale: None }
    }
}

impl Precision {
    /// One width for the channel and one for everything inside.
    pub fn uniform(channel_bits: u32, internal_bits: u32) -> Precision {
        Precision { channel_bits, internal_bits: Some(internal_bits), input_scale: None }
    }

    /// Refuses widths and scales out of range.
    pub fn check(&self) -> Result<()> {
        for (name, bits) in [("channel", Some(self.channel_bits)), ("internal", self.internal_bits)]
        {
            let bits = bits.unwrap_or(5);
            require!((3..=8).contains(&bits), "{bits} {name} bits are not allowed: use 3 to 8");
        }
        let scale = self.input_scale.unwrap_or(1);
        require!((1..=1024).contains(&scale), "input scale {scale} is not allowed: use 1 to 1024");
        Ok(())
    }
}

/// The format of every LLR in the decoder of one code.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Arithmetic {
    pub(crate) input_scale: u32,
    input_divisor: u32,
    copies: Copies,
    /// Indexed as a binary heap: the root, which has the channel's format, is entry 1.
    formats: Vec<Format>,
    /// By the same index. Either every subtree that reads magnitudes has them, or none has.
    levels: BTreeMap<usize, Levels>,
    pub(crate) list: Option<List>,
    /// The list engine's rules, if it is that engine's.
    pub(crate) serial: Option<Rules>,
}

impl Arithmetic {
    pub(crate) fn uniform(code: &Code, channel_bits: u32, internal_bits: u32) -> Arithmetic {
        let mut formats = vec![Format::plain(internal_bits); 2 * code.n()];
        formats[1].bits = channel_bits;
        let mut arithmetic = Arithmetic {
            input_scale: 1,
            input_divisor: 1,
            copies: Copies::Saturated,
            formats,
            levels: BTreeMap::new(),
            list: None,
            serial: None,
        };
        // Only the signs reach a rate1 node, whatever the width.
        for tree in code.tree().edges().filter(|tree| tree.shape == Shape::Leaf(Kind::Rate1)) {
            arithmetic.set(tree, Format::plain(1));
        }
        arithmetic
    }

    /// Keeps the channel, and adds a list whose internal LLRs all have one width.
    pub(crate) fn for_list(mut self, list: List, internal_bits: u32) -> Arithmetic {
        self.formats[2..].fill(Format::plain(internal_bits));
        Arithmetic { list: Some(list), ..self }
    }

    /// The width of every internal LLR of a list without levels.
    pub(crate) fn internal_bits(&self) -> u32 {
        self.formats[2].bits
    }

    /// Keeps the formats, and drops the list.
    pub(crate) fn for_one_path(&self) -> Arithmetic {
        Arithmetic { list: None, serial: None, ..self.clone() }
    }

    /// The subtrees that an f or a g feeds, in decoding order.
    fn edges<'a>(&self, code: &'a Code) -> impl Iterator<Item = &'a Tree> + use<'a> {
        let paths = self.paths();
        code.tree().walk().skip(1).filter(move |tree| !code.bypasses(tree, paths))
    }

    /// Whether a subtree is a leaf that reads magnitudes, or a branch with a g.
    pub(crate) fn reads_magnitudes(&self, code: &Code, tree: &Tree) -> bool {
        self.list.map_or(tree.reads_magnitudes(), |list| !code.bypasses(tree, list.paths))
    }

    /// Whether a subtree needs only the signs of its LLRs.
    fn reads_signs(&self, tree: &Tree) -> bool {
        self.list.is_none() && tree.shape == Shape::Leaf(Kind::Rate1)
    }

    /// The arithmetic that [`Arithmetic::widths`] described, with or without a list.
    pub fn pinned_list(
        code: &Code,
        channel_bits: u32,
        scale: u32,
        widths: &[Width],
        list: Option<List>,
    ) -> Result<Self> {
        Precision { channel_bits, internal_bits: None, input_scale: Some(scale) }.check()?;
        let mut arithmetic = Arithmetic::uniform(code, channel_bits, channel_bits);
        if let Some(list @ List { paths, metric_bits }) = list {
            List::check_paths(paths)?;
            require!(
                paths > 1 && (2..=8).contains(&metric_bits),
                "a list of {paths} with metrics of {metric_bits} bits is not allowed: it needs 2 paths or more, and 2 to 8 bits"
            );
            arithmetic = arithmetic.for_list(list, channel_bits);
        }
        arithmetic.input_scale = scale;
        let edges = arithmetic.edges(code).count();
        require!(widths.len() == edges, "{} widths are given for {edges} edges", widths.len());
        for (tree, &Width { offset, size, format }) in arithmetic.edges(code).zip(widths) {
            let Format { bits, shift, carry, midpoint } = format;
            let fewest = if arithmetic.reads_signs(tree) { 1 } else { 2 };
            require!(
                (offset, size) == (tree.offset, tree.size)
                    && (fewest..=8).contains(&bits)
                    && shift < 8
                    && (list.is_none() || format == Format::plain(bits))
                    && (!carry || offset & size != 0)
                    && (!midpoint || (tree.children().is_empty() && (2..8).contains(&bits))),
                "the width for {size} LLRs at {offset} ({bits} bits, shift {shift}) does not fit the tree"
            );
            arithmetic.set(tree, format);
        }
        Ok(arithmetic)
    }

    /// Sets how the copies of a repeated bit are added, and what the input scale is divided by.
    pub fn with_copies(mut self, code: &Code, copies: Copies, divisor: u32) -> Result<Self> {
        require!(
            divisor.is_power_of_two() && divisor <= 1024,
            "input divisor {divisor} is not allowed: use a power of two up to 1024"
        );
        self.copies = Recovery::new(code.rate_match(), copies).copies();
        self.input_divisor = divisor;
        Ok(self)
    }

    /// Sets the levels that [`Arithmetic::all_levels`] listed. Then f and g lose nothing,
    /// so the widths follow from the levels.
    pub fn with_levels(mut self, code: &Code, all: &[LevelsAt]) -> Result<Self> {
        if all.is_empty() {
            return Ok(self);
        }
        let mut rest = all.iter();
        for tree in code.tree().walk() {
            let mut bits = [self.format(tree).bits; 2];
            if self.reads_magnitudes(code, tree) {
                let own = rest.next().filter(|at| (at.offset, at.size) == (tree.offset, tree.size));
                let own = own.filter(|at| at.levels.fit(self.format(tree).limit()));
                let Some(LevelsAt { levels, .. }) = own else {
                    let Tree { size, offset, .. } = tree;
                    return Err(crate::Error(format!(
                        "the levels for {size} LLRs at {offset} are missing, or do not fit"
                    )));
                };
                bits[1] = levels.value_bits() + 1;
                self.levels.insert(self.index(tree), levels.clone());
            }
            for (child, bits) in tree.children().iter().zip(bits) {
                let signs = self.reads_signs(child);
                self.set(child, Format::plain(if signs { 1 } else { bits }));
            }
        }
        require!(rest.next().is_none(), "there are more levels than the tree has use for");
        let crowded = code.tree().walk().find(|t| self.steps(t).len() > Levels::MOST_STEPS);
        require!(
            crowded.is_none(),
            "more than {} steps are in use on the LLRs at {}",
            Levels::MOST_STEPS,
            crowded.map_or(0, |tree| tree.offset)
        );
        Ok(self)
    }

    /// The levels of every subtree that has some, in decoding order.
    pub fn all_levels(&self, code: &Code) -> Vec<LevelsAt> {
        let at = |tree: &Tree| {
            Some(LevelsAt {
                offset: tree.offset,
                size: tree.size,
                levels: self.levels(tree)?.clone(),
            })
        };
        code.tree().walk().filter_map(at).collect()
    }

    /// Its list, if it has more than one path or is the list engine's.
    pub fn list(&self) -> Option<List> {
        self.list
    }

    /// Whether it is the list engine's: see [`crate::serial`].
    pub fn is_serial(&self) -> bool {
        self.serial.is_some()
    }

    /// The most paths that the decoder follows.
    pub fn paths(&self) -> usize {
        self.list.map_or(1, |list| list.paths)
    }

    /// Whether it has levels. If not, the formats narrow the LLRs.
    pub fn has_levels(&self) -> bool {
        !self.levels.is_empty()
    }

    /// What a leaf, or a branch's g, rounds the subtree's LLRs to.
    pub fn levels(&self, tree: &Tree) -> Option<&Levels> {
        self.levels.get(&self.index(tree))
    }

    /// All steps with which the LLRs into a subtree are compared: there, or after any number of f.
    pub fn steps(&self, tree: &Tree) -> Vec<u8> {
        let levels = tree.spine().filter_map(|tree| self.levels(tree));
        let steps: std::collections::BTreeSet<u8> = levels.flat_map(|l| l.steps.clone()).collect();
        steps.into_iter().collect()
    }

    /// The format of every edge of `code`, in decoding order.
    pub fn widths(&self, code: &Code) -> Vec<Width> {
        let width =
            |tree: &Tree| Width { offset: tree.offset, size: tree.size, format: self.format(tree) };
        self.edges(code).map(width).collect()
    }

    fn index(&self, tree: &Tree) -> usize {
        tree.heap_index(self.formats.len() / 2)
    }

    pub(crate) fn set(&mut self, tree: &Tree, format: Format) {
        let index = self.index(tree);
        self.formats[index] = format;
    }

    /// The format of the LLRs into a subtree.
    pub fn format(&self, tree: &Tree) -> Format {
        self.formats[self.index(tree)]
    }

    /// The width of a channel LLR.
    pub fn channel_bits(&self) -> u32 {
        self.formats[1].bits
    }

    /// The largest magnitude of a channel LLR.
    pub fn limit(&self) -> u32 {
        self.formats[1].limit()
    }

    /// How the copies of a repeated bit are added.
    pub fn copies(&self) -> Copies {
        self.copies
    }

    /// What a noiseless BPSK symbol should map to: the input scale over its divisor.
    pub fn scale(&self) -> f32 {
        self.input_scale as f32 / self.input_divisor as f32
    }

    /// 1, unless a code is repeated so often that its noise alone would fill the channel's range.
    pub fn input_divisor(&self) -> u32 {
        self.input_divisor
    }

    /// The integer that a noiseless BPSK symbol should map to, before
    /// [`Arithmetic::input_divisor`].
    pub fn input_scale(&self) -> u32 {
        self.input_scale
    }

    /// Rounds to channel LLRs, halves away from zero, and saturates.
    pub fn quantise(&self, llrs: &mut [f32]) {
        let limit = self.limit() as f32;
        for llr in llrs {
            let magnitude = if llr.abs() < limit { llr.abs() } else { limit };
            // Adding and taking away 2^23 rounds halves to even, and vectorises where `round` does
            // not.
            let even = (magnitude + 8_388_608.0) - 8_388_608.0;
            *llr = (even + if magnitude - even == 0.5 { 1.0 } else { 0.0 }).copysign(*llr);
        }
    }
}
