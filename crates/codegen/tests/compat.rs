//! What earlier releases made public still works.
#![allow(deprecated)]

use codegen::unrolled::graph::{Graph, Piece, Value};

#[test]
fn a_graph_is_built_and_priced_as_for_an_asic() {
    let mut graph = Graph::new("port", 8);
    let half = |low| Piece::Slice { value: Value(0), low, bits: 4 };

    let low = graph.gather("low".into(), [half(0)]);
    assert_eq!(graph.logic_area(), 0.0, "wires cost nothing");

    let sum = graph.sum("sum".into(), vec![vec![half(0)], vec![half(4)]]);
    let one_layer = graph.logic_area();
    assert!(one_layer > 0.0);

    let word = graph.combine("word".into(), [Some(low), Some(sum)], 4);
    graph.transform("bits".into(), word, 1, 8);
    assert!(graph.logic_area() > 4.0 * one_layer);

    let widths = Vec::from_iter(graph.blocks.iter().map(|block| block.bits()));
    assert_eq!(widths, [8, 4, 4, 8, 8]);
}
