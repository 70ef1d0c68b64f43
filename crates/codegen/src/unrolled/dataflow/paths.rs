//! A list's pointers. What was made before a fork stays where it is, in the order of the paths that
//! there were then, and a later path gets it by a pointer to its ancestor.

use super::draft::Draft;
use crate::unrolled::graph::{Call, Placement, Value};
use design::cost::Part;
use std::collections::BTreeMap;

/// Something for each of the paths that there were after so many forks.
pub struct Paths<T> {
    pub forks: usize,
    pub each: Vec<T>,
}

/// What ends the names on each of so many paths.
pub fn suffixes(count: usize) -> Vec<String> {
    (0..count).map(|path| if count > 1 { format!("_p{path}") } else { String::new() }).collect()
}

/// The values of all paths in one, the first lowest.
pub fn join(graph: &mut Draft, name: String, values: &[Value]) -> Value {
    if let [only] = values {
        return *only;
    }
    let pieces: Vec<_> = values.iter().map(|&value| graph.whole(value)).collect();
    let all = graph.gather(name, pieces);
    graph.place(all.0, Placement::Attached);
    all
}

/// The opposite of [`join`].
pub fn split(graph: &mut Draft, name: &str, all: Value, count: usize) -> Vec<Value> {
    let bits = graph.blocks[all.0].bits() / count;
    let part = |(path, suffix): (usize, &String)| {
        graph.slice(format!("{name}{suffix}"), all, path * bits, bits)
    };
    suffixes(count).iter().enumerate().map(part).collect()
}

/// The word that each of some one-hot pointers names, among `count`.
pub fn pick(graph: &mut Draft, name: String, words: Value, count: usize, pointers: Value) -> Value {
    let [bits, out] = [words, pointers].map(|value| graph.blocks[value.0].bits() / count);
    let parameters: &[(_, &dyn std::fmt::Display)] = &[("W", &bits), ("IN", &count), ("OUT", &out)];
    let inputs = &[("words", words), ("pointers", pointers)];
    let call = Call::new("mux_one_hot", format!("pick_{name}"), parameters, inputs);
    graph.instance(name, call, Part::Pick { bits, count, pointers: out })
}

/// Which path comes of which.
pub struct Ancestry {
    /// How many paths there were before each fork, and are now.
    counts: Vec<usize>,
    /// From the paths after some forks, to their ancestors after fewer.
    pointers: BTreeMap<(usize, usize), Value>,
}

impl Ancestry {
    pub fn new() -> Ancestry {
        Ancestry { counts: vec![1], pointers: BTreeMap::new() }
    }

    /// How many forks there have been.
    pub fn forks(&self) -> usize {
        self.counts.len() - 1
    }

    /// How many paths there are.
    pub fn count(&self) -> usize {
        self.counts[self.forks()]
    }

    /// Something for each present path.
    pub fn now<T>(&self, each: Vec<T>) -> Paths<T> {
        Paths { forks: self.forks(), each }
    }

    /// Notes a fork into so many paths, each with a pointer to its parent.
    pub fn fork(&mut self, count: usize, parents: Value) {
        self.pointers.insert((self.forks() + 1, self.forks()), parents);
        self.counts.push(count);
    }

    /// For each present path, a pointer to its ancestor after so many forks, which must be fewer.
    /// Such pointers go through each fork in between as it happens.
    pub fn pointers(&mut self, graph: &mut Draft, then: usize) -> Value {
        let mut pointers = self.pointers[&(then + 1, then)];
        for fork in then + 2..=self.forks() {
            let parents = self.pointers[&(fork, fork - 1)];
            let count = self.counts[fork - 1];
            pointers = *self.pointers.entry((fork, then)).or_insert_with(|| {
                let own =
                    pick(graph, format!("from_fork_{fork}_to_{then}"), pointers, count, parents);
                graph.place(own.0, Placement::After(parents));
                own
            });
        }
        pointers
    }

    /// The value of each present path's ancestor.
    pub fn inherit(&mut self, graph: &mut Draft, name: &str, paths: &Paths<Value>) -> Vec<Value> {
        if paths.forks == self.forks() {
            return paths.each.clone();
        }
        if let [only] = paths.each[..] {
            return vec![only; self.count()];
        }
        let pointers = self.pointers(graph, paths.forks);
        let all = join(graph, format!("{name}_then"), &paths.each);
        let picked = pick(graph, name.into(), all, paths.each.len(), pointers);
        split(graph, name, picked, self.count())
    }
}
