//! Walks the pruned tree into the encoder's dataflow graph.

use super::draft::Draft;
use super::message::{Check, info_index};
use super::nr_checks;
use crate::templates;
use crate::unrolled::graph::{Call, Piece, Value, named};
use design::{Target, cost::Part};
use polar::{Code, Kind, Leaf, Shape, Tree, graft};

/// The graph from `in_bits` to the bits that are sent.
pub fn dataflow(code: &Code, target: Target) -> Draft {
    let mut graph = Draft::new("in_bits", code.k(), target);
    let mut info = Value(0);
    if let Some(check) = Check::of_message(code) {
        let [message, crc] =
            [info, check.add(&mut graph, "crc", None, info, 0)].map(|part| graph.whole(part));
        info = graph
            .gather("checked".into(), [message, Piece::zeros(code.block_bits() - code.k()), crc]);
    }
    if code.chain().is_some() {
        info = arranged(&mut graph, code, info);
    }
    let x = if code.systematic() {
        let mut next = 0;
        let pieces = code.leaves().iter().flat_map(|leaf| placed(leaf, info, &mut next));
        let wanted = graph.gather(named("wanted", code.tree()), pieces);
        systematic(&mut graph, code.tree(), wanted)
    } else {
        plain(&mut graph, code, info)
    };
    let index = |place: usize| code.chain().map_or(place, |chain| chain.order()[place]);
    let sent = (0..code.e()).map(|place| code.rate_match().position(index(place)));
    graph.gather("sent".into(), sent.map(|low| Piece::Slice { value: x, low, bits: 1 }));
    graph.prune();
    graph
}

/// 5G NR's information bits: a block through its input interleaver, with the parity-check bits.
fn arranged(graph: &mut Draft, code: &Code, block: Value) -> Value {
    let mut pieces = vec![Piece::zeros(1); code.info_count()];
    let mut place = |value: Value, positions: &[usize]| {
        for (low, &at) in positions.iter().enumerate() {
            pieces[info_index(code, at)] = Piece::Slice { value, low, bits: 1 };
        }
    };
    place(block, code.carriers());
    let row = |&check: &usize| {
        code.carriers().iter().map(|&at| u8::from(nr_checks::is_checked(code, check, at))).collect()
    };
    let rows: Vec<Vec<u8>> = code.parity_positions().iter().map(row).collect();
    if !rows.is_empty() {
        place(nr_checks::taps(graph, "parity".into(), block, &rows), code.parity_positions());
    }
    graph.gather("info".into(), pieces)
}

/// A leaf's part of u, taking the bits of `info` from `next` on.
fn placed(leaf: &Leaf, info: Value, next: &mut usize) -> [Piece; 2] {
    let bits = leaf.info_positions().len();
    *next += bits;
    [Piece::zeros(leaf.size - bits), Piece::Slice { value: info, low: *next - bits, bits }]
}

fn grafted(graph: &mut Draft, tree: &Tree, kind: Kind, message: Piece) -> Value {
    let message = graph.gather(named("bits", tree), [message]);
    let checks = templates::words(&graft::parity_masks(kind));
    let call = Call {
        module: "graft_encode",
        name: named(kind.name(), tree),
        parameters: &[("K", &kind.info_bits(16)), ("CHECKS", &checks)],
        inputs: &[("message", message)],
        late: None,
        output: "x",
    };
    graph.instance(named("x", tree), call, Part::Xor { bits: 16, levels: 3, gates: 0 })
}

/// The transform inside the segments, with grafted words in place of theirs, then across them.
fn plain(graph: &mut Draft, code: &Code, info: Value) -> Value {
    let n = code.n();
    let mut next = 0;
    let mut u = Vec::new();
    let mut grafts = Vec::new();
    for tree in code.tree().walk() {
        let Some(leaf) = tree.as_leaf() else { continue };
        let [frozen, message] = placed(&leaf, info, &mut next);
        if leaf.kind.is_grafted() {
            grafts.push((leaf.offset, grafted(graph, tree, leaf.kind, message)));
            u.push(Piece::zeros(16));
        } else {
            u.extend([frozen, message]);
        }
    }
    let u = graph.gather("u".into(), u);
    if grafts.is_empty() {
        return graph.transform("x".into(), u, 1, n);
    }
    let polar = graph.transform("polar_segments".into(), u, 1, 16);
    let pieces: Vec<Piece> = (0..n)
        .step_by(16)
        .map(|low| match grafts.binary_search_by_key(&low, |graft| graft.0) {
            Ok(index) => graph.whole(grafts[index].1),
            Err(_) => Piece::Slice { value: polar, low, bits: 16 },
        })
        .collect();
    let segments = graph.gather("segments".into(), pieces);
    graph.transform("x".into(), segments, 16, n)
}

/// The subtree's codeword that agrees with `wanted` at the information positions: the right half
/// first, since it tells what the left must show.
fn systematic(graph: &mut Draft, tree: &Tree, wanted: Value) -> Value {
    let top = |value: Value, bits: usize| Piece::Slice { value, low: tree.size - bits, bits };
    match &tree.shape {
        Shape::Leaf(Kind::Rate1) => wanted,
        Shape::Leaf(kind) if kind.is_grafted() => {
            grafted(graph, tree, *kind, top(wanted, kind.info_bits(16)))
        }
        Shape::Leaf(kind) => {
            let bits = kind.info_bits(tree.size);
            [("first", "once"), ("second", "x")].iter().fold(wanted, |value, (input, output)| {
                let pieces = [Piece::zeros(tree.size - bits), top(value, bits)];
                let masked = graph.gather(named(input, tree), pieces);
                graph.transform(named(output, tree), masked, 1, tree.size)
            })
        }
        Shape::Branch(halves) => {
            let [left, right] = &**halves;
            let half = tree.size / 2;
            // The lower half alone waits for the right child.
            let lower = Piece::Slice { value: wanted, low: 0, bits: half };
            let lower = (!left.is_frozen()).then(|| graph.gather(named("lower", tree), [lower]));
            let x_right = (!right.is_frozen()).then(|| {
                let wanted = graph.gather(named("wanted", right), [top(wanted, half)]);
                systematic(graph, right, wanted)
            });
            let x_left = lower.map(|lower| {
                let terms =
                    [lower].into_iter().chain(x_right).map(|v| vec![graph.whole(v)]).collect();
                let wanted = graph.sum(named("wanted", left), terms);
                systematic(graph, left, wanted)
            });
            graph.combine(named("x", tree), [x_left, x_right], half)
        }
    }
}
