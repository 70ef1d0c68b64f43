//! The start of the decoder's graph: from `in_llr` to the mother code's LLRs.

use super::graph::{Call, Graph, Piece, Value, Work};
use design::{area_model as area, delay_model as delay};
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
    graph: &mut Graph,
    recovery: &Recovery,
    n: usize,
    q: u32,
    name: String,
    twos: bool,
) -> Channel {
    let (bits, copies) = (q as usize, recovery.most_copies());
    let filler = Piece::Constant { count: 1, bits, word: recovery.unsent((1 << (q - 1)) - 1) };
    let received = |copy: usize, position: usize| {
        let index = recovery.sources(position).nth(copy);
        index.map_or(filler.clone(), |index| Piece::Slice {
            value: Value(0),
            low: recovery.place(index) * bits,
            bits,
        })
    };
    let planes = |graph: &mut Graph, name: String, copies: std::ops::Range<usize>, twos: bool| {
        let (first, lanes) = (copies.start, n * copies.len());
        let mut words = Value(0);
        if !recovery.is_identity() {
            let pieces = copies.flat_map(|copy| (0..n).map(move |position| (copy, position)));
            words =
                graph.gather(format!("received_{first}"), pieces.map(|(c, at)| received(c, at)));
        }
        let parameters: [(_, &dyn std::fmt::Display); 3] = [("M", &lanes), ("Q", &q), ("TWOS", &1)];
        let (parameters, inputs) = (&parameters[..2 + usize::from(twos)], &[("words", words)]);
        let call = Call {
            output: "llr",
            ..Call::new("planes", format!("planes_{first}"), parameters, inputs)
        };
        let wiring = Work::from(vec![delay::input(lanes * bits)]);
        let work = if twos {
            wiring
        } else {
            Work::new([delay::planes(lanes, q)], lanes, area::planes(q))
        };
        graph.instance(name, call, work)
    };
    if copies == 1 {
        return Channel { value: planes(graph, name, 0..1, twos), twos };
    }
    let value = if recovery.copies() == Copies::Summed {
        let (padded, shift) = (copies.next_power_of_two(), recovery.shift());
        let inputs = &[("copies", planes(graph, "copies".into(), 0..padded, false))];
        let parameters: &[(_, &dyn std::fmt::Display)] =
            &[("M", &n), ("Q", &q), ("COPIES", &padded), ("SHIFT", &shift)];
        let work = Work::new(delay::sum_copies(n, padded, q), n * copies, area::accumulate(q));
        graph.clocked(name, Call::new("sum_copies", "sum_copies".into(), parameters, inputs), work)
    } else {
        let first = planes(graph, "copy_0".into(), 0..1, false);
        (1..copies).fold(first, |so_far, copy| {
            let llr = planes(graph, format!("copy_{copy}"), copy..copy + 1, false);
            let parameters: &[(_, &dyn std::fmt::Display)] = &[("M", &n), ("Q", &q)];
            let inputs = &[("so_far", so_far), ("copy", llr)];
            let call = Call::new("accumulate", format!("accumulate_{copy}"), parameters, inputs);
            let work = Work::new([delay::accumulate(n, q)], n, area::accumulate(q));
            graph.instance(format!("total_{copy}"), call, work)
        })
    };
    Channel { value, twos: false }
}
