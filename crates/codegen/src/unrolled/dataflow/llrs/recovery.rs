//! The start of the decoder's graph: from `in_llr` to the mother code's LLRs.

use super::Parameters;
use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::graph::{Call, Piece, Value};
use design::cost::Part;
use polar::{Copies, Recovery};

/// The mother code's LLRs, on planes.
pub struct Channel {
    pub value: Value,
    /// Whether they are still in two's complement, and not signs and magnitudes.
    pub twos: bool,
}

/// Ties off what is not sent, and adds up what is sent again. The result is called `name`. It is in
/// two's complement only if `twos` allows that.
pub fn channel(
    graph: &mut Draft,
    recovery: &Recovery,
    n: usize,
    q: u32,
    name: String,
    twos: bool,
) -> Channel {
    let bits = q as usize;
    let copies = recovery.most_copies();
    let filler = Piece::Constant { count: 1, bits, word: recovery.unsent((1 << (q - 1)) - 1) };
    let received = |copy: usize, position: usize| {
        let index = recovery.sources(position).nth(copy);
        index.map_or(filler.clone(), |index| Piece::Slice {
            value: Value(0),
            low: recovery.place(index) * bits,
            bits,
        })
    };
    let sent_in =
        |copy: usize| (0..n).filter(|&at| recovery.sources(at).nth(copy).is_some()).count();
    let planes = |graph: &mut Draft, name: String, copies: std::ops::Range<usize>, twos: bool| {
        let lanes = n * copies.len();
        let sent: usize = copies.clone().map(sent_in).sum();
        let mut words = Value(0);
        if !recovery.is_identity() {
            let pieces = copies.flat_map(|copy| (0..n).map(move |position| (copy, position)));
            words = graph.gather(format!("received_{name}"), pieces.map(|(c, at)| received(c, at)));
        }
        let mut parameters: Parameters = vec![("M", &lanes), ("Q", &q)];
        if twos {
            parameters.push(("TWOS", &1));
        }
        let inputs = &[("words", words)];
        let call = Call {
            output: "llr",
            ..Call::new("planes", format!("planes_{name}"), &parameters, inputs)
        };
        let part =
            if twos { Part::Wiring { bits: lanes * bits } } else { Part::Planes { lanes, q } };
        let value = graph.instance(name, call, part);
        graph.discount(value, sent as f64 / lanes as f64);
        value
    };
    if copies == 1 {
        return Channel { value: planes(graph, name, 0..1, twos), twos };
    }
    let value = if recovery.copies() == Copies::Summed {
        let padded = copies.next_power_of_two();
        let shift = recovery.shift();
        let inputs = &[("copies", planes(graph, "copies".into(), 0..padded, false))];
        let parameters: &[(_, &dyn std::fmt::Display)] =
            &[("M", &n), ("Q", &q), ("COPIES", &padded), ("SHIFT", &shift)];
        let part = Part::SumCopies { lanes: n, copies, q };
        let call = Call::new("sum_copies", "sum_copies".into(), parameters, inputs);
        let sums = graph.clocked(name, call, part);
        let added: usize = (1..copies).map(sent_in).sum();
        graph.discount(sums, added as f64 / (n * copies) as f64);
        sums
    } else {
        let first = planes(graph, "copy_0".into(), 0..1, false);
        (1..copies).fold(first, |so_far, copy| {
            let llr = planes(graph, format!("copy_{copy}"), copy..copy + 1, false);
            let parameters: &[(_, &dyn std::fmt::Display)] = &[("M", &n), ("Q", &q)];
            let inputs = &[("so_far", so_far), ("copy", llr)];
            let call = Call::new("accumulate", format!("accumulate_{copy}"), parameters, inputs);
            let part = Part::Accumulate { lanes: n, q };
            let total = graph.instance(format!("total_{copy}"), call, part);
            graph.discount(total, sent_in(copy) as f64 / n as f64);
            total
        })
    };
    Channel { value, twos: false }
}
