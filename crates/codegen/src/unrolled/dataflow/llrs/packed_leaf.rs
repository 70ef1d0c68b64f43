//! The polar leaves on a packed bus. Each is a chain of blocks that are a LUT or an adder deep, so
//! that a register can go between any two.
//!
//! A leaf that adds sums its lanes down to a few groups. One that checks parities folds them down
//! to a few groups, decides which of those must flip, and follows the folds back to their weakest
//! lanes.

use super::planes::{Planes, bytes};
use crate::unrolled::dataflow::datapath::Site;
use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::graph::{Call, Piece, Placement, Value};
use design::cost::Part;
use polar::{Family, Kind, Levels};

/// A leaf's word, unless it is a grafted one.
pub fn word(
    graph: &mut Draft,
    site: Site,
    kind: Kind,
    llr: &Planes,
    levels: &Levels,
) -> Option<Value> {
    let mut leaf = Leaf { graph, site, levels };
    let size = site.tree.size;
    match kind.entry().family {
        Family::Sums => {
            let (groups, _words) = kind.repeated_words(size);
            let sums = leaf.sums(llr, groups);
            let decided = if kind == Kind::Pcr { leaf.checked(sums) } else { leaf.signs_of(sums) };
            Some(leaf.graph.repeated(site.name("x"), decided, size))
        }
        Family::Checks | Family::Votes => {
            let (groups, _is_checked, has_votes) = kind.parity_groups(size);
            let (least, notes) = leaf.folded(llr, groups);
            let mut flips = least.only(leaf.graph, site.name("odd"), &[]).value;
            if has_votes {
                flips = leaf.outvoted(&least, flips);
            }
            Some(leaf.unfolded(llr, flips, &notes))
        }
        Family::Frozen | Family::Signs | Family::Graft(_) => None,
    }
}

/// Some words in two's complement, one after the other.
#[derive(Clone, Copy)]
struct Words {
    value: Value,
    count: usize,
    bits: usize,
}

struct Leaf<'a> {
    graph: &'a mut Draft,
    site: Site<'a>,
    levels: &'a Levels,
}

impl Leaf<'_> {
    /// The name of something that has so many lanes.
    fn name(&self, what: &str, lanes: usize) -> String {
        self.site.name(&format!("{what}{lanes}"))
    }

    /// The exact sum of the values in each of some interleaved groups.
    fn sums(&mut self, llr: &Planes, groups: usize) -> Words {
        let mut words = self.values(llr);
        while words.count > groups {
            let Words { value, bits, .. } = words;
            let count = words.count / 2;
            let parameters = &[("M", &count as _), ("W", &bits as _), ("SIGNED", &1 as _)];
            let inputs = &[("words", value)];
            let instance = self.name("add", count);
            let call =
                Call { output: "sums", ..Call::new("add_halves", instance, parameters, inputs) };
            let part = Part::Adders { count, bits };
            let value = self.graph.instance(self.name("sums", count), call, part);
            words = Words { value, count, bits: bits + 1 };
        }
        words
    }

    fn values(&mut self, llr: &Planes) -> Words {
        let lanes = llr.lanes;
        let q = llr.q();
        let bits = self.levels.value_bits();
        let values = &self.levels.values;
        let parameters = &[
            ("M", &lanes as _),
            ("Q", &q as _),
            ("W", &bits as _),
            ("LEVELS", &values.len() as _),
            ("VALUES", &bytes(values) as _),
        ];
        let inputs = &[("llr", llr.value)];
        let call = Call::new("packed_values", self.site.name("weigh"), parameters, inputs);
        let part = Part::Values { lanes, q, bits };
        let value = self.graph.instance(self.site.name("values"), call, part);
        Words { value, count: lanes, bits: bits as usize }
    }

    /// A sum of zero decides 0.
    fn signs_of(&mut self, Words { value, count, bits }: Words) -> Value {
        let sign = |word: usize| Piece::Slice { value, low: word * bits + bits - 1, bits: 1 };
        let signs = self.graph.gather(self.site.name("decided"), (0..count).map(sign));
        self.graph.place(signs.0, Placement::After(value));
        signs
    }

    /// The signs of four sums, with their parity mended.
    fn checked(&mut self, Words { value, bits, .. }: Words) -> Value {
        let parameters = &[("W", &bits as _)];
        let inputs = &[("words", value)];
        let call = Call::new("packed_check", self.site.name("check"), parameters, inputs);
        self.graph.clocked(self.site.name("decided"), call, Part::CheckOfSums { bits })
    }

    /// The parity and the least level of each group, and the notes of each fold on the way there.
    fn folded(&mut self, llr: &Planes, groups: usize) -> (Planes, Vec<Value>) {
        let q = llr.q();
        let mut least = llr.clone();
        let mut notes = Vec::new();
        while least.lanes > groups {
            let folds = self.graph.target.folds_at_once(q).min((least.lanes / groups).ilog2());
            let lanes = least.lanes >> folds;
            let parameters = &[("M", &lanes as _), ("Q", &q as _), ("FOLDS", &folds as _)];
            let inputs = &[("llr", least.value)];
            let call = Call::new("packed_fold", self.name("fold", lanes), parameters, inputs);
            let part = Part::Fold { lanes, q, folds };
            let both = self.graph.instance(self.name("folded", lanes), call, part);

            let bits = lanes * q as usize;
            for pairs in (0..folds).rev().map(|fold| lanes << fold) {
                let low = bits + pairs - lanes;
                notes.push(self.graph.slice(self.name("notes", pairs), both, low, pairs));
            }
            let value = self.graph.slice(self.name("least", lanes), both, 0, bits);
            least = Planes { value, lanes, ..least };
        }
        (least, notes)
    }

    /// The groups whose parity is not the one that they vote for together. A draw means even.
    fn outvoted(&mut self, least: &Planes, odd: Value) -> Value {
        let votes = self.sums(least, 1);
        let common = self.signs_of(votes);
        let terms = vec![vec![self.graph.whole(odd)], vec![self.graph.whole(common); least.lanes]];
        self.graph.sum(self.site.name("outvoted"), terms)
    }

    /// The signs of `llr`, with the weakest lane flipped in each group that `flips` marks.
    fn unfolded(&mut self, llr: &Planes, mut flips: Value, notes: &[Value]) -> Value {
        let signs = llr.only(self.graph, self.site.name("signs"), &[]).value;
        self.graph.place(signs.0, Placement::After(llr.value));
        let at_once = self.graph.target.unfolds_at_once();
        for own in notes.chunks(at_once).rev() {
            let groups = self.graph.blocks[flips.0].bits();
            let folds = own.len();
            let lanes = groups << folds;
            let is_last = lanes == llr.lanes;

            let pieces = Vec::from_iter(own.iter().rev().map(|&value| self.graph.whole(value)));
            let way = self.graph.gather(self.name("way", lanes), pieces);
            self.graph.place(way.0, Placement::Attached);

            let parameters = &[("M", &groups as _), ("FOLDS", &folds as _)];
            let inputs = &[("flips", flips), ("notes", way)];
            let late = Some(self.graph.input_or_zeros("signs", is_last.then_some(signs), lanes));
            let instance = self.name("unfold", lanes);
            let call = Call { late, ..Call::new("packed_unfold", instance, parameters, inputs) };
            let name = if is_last { self.site.name("x") } else { self.name("flips", lanes) };
            flips = self.graph.instance(name, call, Part::Unfold { lanes });
        }
        flips
    }
}
