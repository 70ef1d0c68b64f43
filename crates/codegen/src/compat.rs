//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.

use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::graph::{Graph, Piece, Value};
use design::Target;

/// Runs `build` on a graph, with the costs of ASAP7.
fn for_an_asic(graph: &mut Graph, build: impl FnOnce(&mut Draft) -> Value) -> Value {
    let mut draft = Draft::new("", 0, Target::Asic);
    std::mem::swap(graph, &mut draft.graph);
    let value = build(&mut draft);
    *graph = draft.graph;
    value
}

/// These methods take every graph for an ASIC's.
impl Graph {
    /// The area of all but the delay lines and registers, in tracks.
    #[deprecated(note = "`unrolled::parts` gives the area of the logic for any target")]
    pub fn logic_area(&self) -> f64 {
        self.logic_on(Target::Asic)
    }

    /// Appends the XOR of concatenations.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::add` takes any")]
    pub fn sum(&mut self, name: String, terms: Vec<Vec<Piece>>) -> Value {
        for_an_asic(self, |draft| draft.sum(name, terms))
    }

    /// Appends a concatenation, from its lowest piece up. Slices that touch are joined.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::add` takes any")]
    pub fn gather(&mut self, name: String, pieces: impl IntoIterator<Item = Piece>) -> Value {
        for_an_asic(self, |draft| draft.gather(name, pieces))
    }

    /// Appends the stages of the polar transform from step `first` up to blocks of `size`.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::instance` takes any")]
    pub fn transform(&mut self, name: String, value: Value, first: usize, size: usize) -> Value {
        for_an_asic(self, |draft| draft.transform(name, value, first, size))
    }

    /// Appends a subtree's word, from those of its halves; `None` is a word of zeros.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::add` takes any")]
    pub fn combine(&mut self, name: String, halves: [Option<Value>; 2], half: usize) -> Value {
        for_an_asic(self, |draft| draft.combine(name, halves, half))
    }
}
