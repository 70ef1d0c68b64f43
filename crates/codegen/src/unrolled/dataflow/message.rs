//! From decided words to message bits, and the CRC over those.

use super::datapath::Site;
use super::draft::Draft;
use super::nr_checks;
use crate::unrolled::graph::{Call, Piece, Placement, Value};
use design::cost::Part;
use polar::{Code, Crc, Family, Kind, Leaf, Tree};

/// The most bits of one `crc_share`: Verilator bounds the loops of constant functions.
const WIDEST_SHARE: usize = 256;

/// Whether nothing needs a subtree's word, as on the right edge of the tree. The word of its left
/// half is then turned into message bits as soon as g has used it, so that nothing is ever held
/// both as partial sums and as message.
pub fn is_last(code: &Code, tree: &Tree) -> bool {
    !code.systematic() && tree.offset + tree.size == code.n()
}

/// The information bits in a subtree's word. Grafted nodes show theirs before the last four stages
/// of the transform.
pub fn unencode(graph: &mut Draft, site: Site, x: Value) -> Value {
    let tree = site.tree;
    let leaves: Vec<_> =
        tree.leaves().into_iter().filter(|l| !l.info_positions().is_empty()).collect();
    let grafted = leaves.iter().filter(|leaf| leaf.kind.is_grafted()).count();
    let rest = if grafted > 0 { 16 } else { tree.size };
    let segments = graph.transform(site.name("segments"), x, rest, tree.size);
    let u =
        graph.transform(site.name("u"), segments, 1, if grafted < leaves.len() { rest } else { 1 });
    let pieces = leaves.iter().map(|leaf| Piece::Slice {
        value: if leaf.kind.is_grafted() { segments } else { u },
        low: leaf.info_positions().start - tree.offset,
        bits: leaf.info_positions().len(),
    });
    graph.gather(site.name("bits"), pieces)
}

/// The information bits in a leaf's word. Those of a repetition follow from one period of it.
pub fn of_leaf(graph: &mut Draft, site: Site, kind: Kind, x: Value) -> Value {
    let size = site.tree.size;
    let (Family::Sums, &[Piece::Slice { value, .. }, _, ..]) =
        (kind.entry().family, &graph.pieces(x)[..])
    else {
        return unencode(graph, site, x);
    };
    let period = graph.blocks[value.0].bits();
    let bits = kind.info_bits(size);
    let u = graph.transform(site.name("u"), value, 1, period);
    graph.gather(site.name("bits"), [Piece::Slice { value: u, low: period - bits, bits }])
}

/// The information bits in the root's word of a systematic code.
pub fn shown(code: &Code, value: Value) -> impl Iterator<Item = Piece> {
    let info = code.leaves().iter().map(Leaf::info_positions);
    info.map(move |bits| Piece::Slice { value, low: bits.start, bits: bits.len() })
}

/// The message, given all information bits in some values.
pub fn message(graph: &Draft, code: &Code, parts: &[Value]) -> Vec<Piece> {
    let bits = |&value: &Value| {
        (0..graph.blocks[value.0].bits()).map(move |low| Piece::Slice { value, low, bits: 1 })
    };
    let all = Vec::from_iter(parts.iter().flat_map(bits));
    code.message_positions().iter().map(|&at| all[info_index(code, at)].clone()).collect()
}

/// How many information positions lie before one.
pub fn info_index(code: &Code, position: usize) -> usize {
    code.info_positions().partition_point(|&at| at < position)
}

/// A code's CRC, with what each of some bits adds to its remainder.
pub struct Check {
    crc: Crc,
    shares: Vec<u64>,
    /// Whether the bits are in the CRC's own order, so that each share follows from the next.
    is_plain: bool,
    offset: u64,
}

impl Check {
    /// For the bits of the message.
    pub fn of_message(code: &Code) -> Option<Check> {
        let crc = code.crc()?;
        let offset = code.crc_offset();
        Some(Check { crc, shares: crc.shares(code.carriers().len()), is_plain: true, offset })
    }

    /// For the information bits.
    pub fn new(code: &Code) -> Option<Check> {
        let plain = Check::of_message(code)?;
        let mut shares = vec![0; code.info_count()];
        code.carriers()
            .iter()
            .zip(&plain.shares)
            .for_each(|(&at, &share)| shares[info_index(code, at)] = share);
        Some(Check { is_plain: shares == plain.shares, shares, ..plain })
    }

    /// The remainder `so_far`, and what `bits` add to it, the first of them being this information
    /// bit.
    pub fn add(
        &self,
        graph: &mut Draft,
        name: &str,
        so_far: Option<Value>,
        bits: Value,
        first: usize,
    ) -> Value {
        let degree = self.crc.bits();
        let width = graph.blocks[bits.0].bits();
        let literal = |number: u64| format!("{degree}'h{:x}", number & ((1 << degree) - 1));
        let mut terms = Vec::new();
        for low in (0..width).step_by(WIDEST_SHARE) {
            let count = WIDEST_SHARE.min(width - low);
            let name = format!("{name}_from_{}", first + low);
            let part = if count == width {
                bits
            } else {
                graph.slice(format!("bits_{name}"), bits, low, count)
            };
            if !self.is_plain {
                let shares = &self.shares[first + low..][..count];
                let row =
                    |power: usize| shares.iter().map(|share| (share >> power & 1) as u8).collect();
                terms.push(nr_checks::taps(
                    graph,
                    name,
                    part,
                    &Vec::from_iter((0..degree).rev().map(row)),
                ));
                continue;
            }
            let last = literal(self.shares[first + low + count - 1]);
            let parameters: &[(_, &dyn std::fmt::Display)] = &[
                ("W", &count),
                ("R", &degree),
                ("POLYNOMIAL", &literal(self.crc.polynomial())),
                ("LAST", &last),
            ];
            let inputs = &[("bits", part)];
            let call = Call::new("crc_share", format!("share_{name}"), parameters, inputs);
            terms.push(graph.instance(name, call, Part::CrcShare { bits: count, degree }));
        }
        terms.extend(so_far);
        if so_far.is_none() && self.offset != 0 {
            let reversed = self.offset.reverse_bits() >> (64 - degree);
            // A constant holds at most a word of 32 bits.
            let part = |low: usize| {
                let bits = (degree - low).min(32);
                Piece::Constant { count: 1, bits, word: (reversed >> low) as u32 }
            };
            let offset = (0..degree).step_by(32).map(part).collect();
            terms[0] =
                graph.sum(format!("{name}_offset"), vec![vec![graph.whole(terms[0])], offset]);
        }
        // Adding the two oldest terms each time makes a tree.
        for index in 0..terms.len() - 1 {
            let pair = [0, 1].map(|at| vec![graph.whole(terms[2 * index + at])]);
            terms.push(graph.sum(format!("{name}_sum_{index}"), pair.into()));
        }
        terms[terms.len() - 1]
    }

    /// Whether the winner's CRC holds; and below that, which path wins.
    pub fn winner(&self, graph: &mut Draft, remainders: Value, metrics: Option<Value>) -> Value {
        let degree = self.crc.bits();
        let paths = graph.blocks[remainders.0].bits() / degree;
        let metrics = graph.input_or_zeros("metrics", metrics, 1);
        let parameters: &[(_, &dyn std::fmt::Display)] =
            &[("PATHS", &paths), ("R", &degree), ("METRIC", &(metrics.source.1 / paths))];
        let inputs = &[("remainders", remainders)];
        let call = Call {
            late: Some(metrics),
            ..Call::new("crc_winner", "check".into(), parameters, inputs)
        };
        graph.instance("verdict".into(), call, Part::CrcWinner { paths, degree })
    }
}

/// The information bits of one path, as they are decided.
pub struct Message {
    check: Option<Check>,
    parts: Vec<Value>,
    count: usize,
    remainder: Option<Value>,
}

impl Message {
    pub fn new(code: &Code) -> Message {
        Message { check: Check::new(code), parts: Vec::new(), count: 0, remainder: None }
    }

    pub fn push(&mut self, graph: &mut Draft, site: Site, bits: Value) {
        let first = graph.blocks.len();
        let width = graph.blocks[bits.0].bits();
        let add =
            |check: &Check| check.add(graph, &site.name("crc"), self.remainder, bits, self.count);
        self.remainder = self.check.as_ref().map(add);
        graph.place(first, Placement::After(bits));
        self.parts.push(bits);
        self.count += width;
    }

    /// Appends the output: any count of flips, above it the message, and then whether its CRC
    /// holds.
    pub fn finish(
        self,
        graph: &mut Draft,
        code: &Code,
        heard: Option<Value>,
        flips: Option<Piece>,
    ) {
        let mut pieces = Vec::from_iter(flips.into_iter().chain(message(graph, code, &self.parts)));
        if let Some((check, remainder)) = self.check.zip(self.remainder) {
            let value = check.winner(graph, remainder, None);
            pieces.push(nr_checks::unless_silent(
                graph,
                Piece::Slice { value, low: 1, bits: 1 },
                heard,
            ));
        }
        graph.gather("message".into(), pieces);
    }
}
