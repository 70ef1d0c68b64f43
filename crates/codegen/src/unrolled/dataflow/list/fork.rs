//! The blocks of a list's leaf: each path's candidates, the survivors, and their words.

use crate::unrolled::dataflow::datapath::Site;
use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::dataflow::paths::{self, suffixes};
use crate::unrolled::graph::{Call, Value};
use design::cost::Offer;
use design::cost::Part;
use polar::{Fork, List};
use std::fmt::Display;

/// With more candidates than this, each path first keeps only as many as can survive.
const MOST_AT_ONCE: usize = 32;

/// Numbers of so many bits as one parameter, the first lowest, in literals short enough for a line.
fn table(numbers: impl IntoIterator<Item = u32>, bits: usize) -> String {
    let digits = Vec::from_iter(numbers.into_iter().map(|n| format!("{n:00$x}", bits / 4)));
    let literal = |part: &[String]| {
        format!("{}'h{}", bits * part.len(), Vec::from_iter(part.iter().rev().cloned()).join("_"))
    };
    match &Vec::from_iter(digits.chunks(256 / bits).rev().map(literal))[..] {
        [only] => only.clone(),
        lines => format!("{{\n        {}}}", lines.join(",\n        ")),
    }
}

/// What a leaf leaves.
pub struct Forked {
    pub count: usize,
    pub parents: Value,
    pub metrics: Value,
    pub words: Vec<Value>,
}

/// One leaf of a list.
pub struct Leaf<'a> {
    pub site: Site<'a>,
    pub fork: &'a Fork,
    pub list: List,
    /// The width of its LLRs.
    pub q: u32,
}

impl Leaf<'_> {
    fn offer(&self) -> Offer {
        Offer::new(self.fork, self.site.tree.size, self.q, self.list.metric_bits as usize)
    }

    /// One path's candidates, and above them its notes.
    fn candidates(&self, graph: &mut Draft, site: Site, llr: Value) -> Value {
        let size = site.tree.size;
        let offer = self.offer();
        let number = |key: &'static str, value: usize| (key, value.to_string());
        let q = number("Q", self.q as usize);
        let count = number("COUNT", self.fork.candidates());
        let (module, parameters) = match *self.fork {
            Fork::Repeats { groups, ref words } => (
                "fork_repeats",
                vec![
                    number("M", size),
                    q,
                    number("GROUPS", groups),
                    count,
                    ("WORDS", table(words.clone(), 4)),
                ],
            ),
            Fork::Flips { groups, ranks, checked, ref patterns } => (
                "fork_flips",
                vec![
                    number("M", size),
                    q,
                    number("GROUPS", groups),
                    number("RANKS", ranks),
                    number("CHECKED", checked.into()),
                    count,
                    ("PATTERNS", table(patterns.clone(), 12)),
                    number("COST", offer.cost),
                ],
            ),
            Fork::Graft { ref words, inverts } => {
                let basis = (0..words.len().ilog2()).map(|bit| words[1 << bit].into());
                let bits = number("K", basis.len());
                let inverts = number("INVERTS", inverts.into());
                (
                    "fork_graft",
                    vec![q, bits, ("BASIS", table(basis, 16)), inverts, number("COST", offer.cost)],
                )
            }
        };
        let parameters =
            Vec::from_iter(parameters.iter().map(|(key, value)| (*key, value as &dyn Display)));
        let kind = site.tree.as_leaf().expect("a fork is at a leaf").kind;
        let inputs = &[("llr", llr)];
        let call = Call::new(module, site.name(kind.name()), &parameters, inputs);
        graph.clocked(
            site.name("fork"),
            call,
            Part::Fork { fork: self.fork, size, q: self.q, offer },
        )
    }

    /// As many of a path's candidates as can survive.
    fn shortlist(&self, graph: &mut Draft, site: Site, offers: Value) -> Value {
        let count = self.fork.candidates();
        let keep = self.list.paths;
        let offer = self.offer();
        let parameters: &[(_, &dyn Display)] =
            &[("N", &count), ("KEEP", &keep), ("W", &offer.bits()), ("KEY", &offer.cost)];
        let inputs = &[("words", offers)];
        let call = Call::new("sort_least", site.name("sort"), parameters, inputs);
        graph.clocked(site.name("best"), call, Part::Cheapest { count, keep, offer })
    }

    /// The survivors' words, in one value.
    fn words(
        &self,
        graph: &mut Draft,
        notes: &[Value],
        parents: Value,
        choices: Value,
        count: usize,
    ) -> Value {
        let site = self.site;
        let size = self.site.tree.size;
        match *self.fork {
            Fork::Graft { .. } => choices,
            Fork::Repeats { groups, .. } => {
                let parameters: &[(_, &dyn Display)] =
                    &[("PATHS", &count), ("M", &size), ("GROUPS", &groups)];
                let inputs = &[("choices", choices)];
                let call = Call::new("list_repeat", site.name("repeat"), parameters, inputs);
                graph.instance(site.name("words"), call, Part::Wiring { bits: count * size })
            }
            Fork::Flips { groups, ranks, .. } => {
                let all = paths::join(graph, site.name("all_notes"), notes);
                let notes =
                    paths::pick(graph, site.name("parent_notes"), all, notes.len(), parents);
                let parameters: &[(_, &dyn Display)] =
                    &[("PATHS", &count), ("M", &size), ("GROUPS", &groups), ("RANKS", &ranks)];
                let inputs = &[("notes", notes), ("choices", choices)];
                let call = Call::new("list_flip", site.name("flip"), parameters, inputs);
                graph.instance(site.name("words"), call, Part::Flip { paths: count, size, ranks })
            }
        }
    }

    /// Forks paths that have these LLRs and these metrics; the first path's is zero.
    pub fn build(&self, graph: &mut Draft, llrs: &[Value], metrics: Option<Value>) -> Forked {
        let site = self.site;
        let offer = self.offer();
        let paths = llrs.len();
        let all = self.fork.candidates();
        let metric = self.list.metric_bits as usize;
        let count = if paths * all > MOST_AT_ONCE { all.min(self.list.paths) } else { all };
        let mut offers = Vec::new();
        let mut notes = Vec::new();
        for (&llr, suffix) in llrs.iter().zip(&suffixes(paths)) {
            let site = Site { suffix, ..site };
            let mut own = self.candidates(graph, site, llr);
            if offer.notes > 0 {
                notes.push(graph.slice(site.name("notes"), own, all * offer.bits(), offer.notes));
                own = graph.slice(site.name("offers"), own, 0, all * offer.bits());
            }
            offers.push(if count < all { self.shortlist(graph, site, own) } else { own });
        }
        let keep = self.list.paths.min(paths * count);
        let total = offer.cost.max(metric) + 1;
        let parameters: &[(_, &dyn Display)] = &[
            ("PATHS", &paths),
            ("COUNT", &count),
            ("KEEP", &keep),
            ("CHOICE", &offer.choice),
            ("COST", &offer.cost),
            ("METRIC", &metric),
            ("TOTAL", &total),
        ];
        let inputs = &[("offers", paths::join(graph, site.name("all_offers"), &offers))];
        let call = Call {
            late: Some(graph.input_or_zeros("metrics", metrics, metric)),
            ..Call::new("list_survivors", site.name("select"), parameters, inputs)
        };
        let part = Part::Survivors { paths, count, keep, offer, total };
        let survivors = graph.clocked(site.name("survivors"), call, part);
        let mut low = 0;
        let [totals, parents, choices] =
            [("totals", total), ("parents", paths), ("choices", offer.choice)].map(
                |(what, bits)| {
                    low += keep * bits;
                    graph.slice(site.name(what), survivors, low - keep * bits, keep * bits)
                },
            );

        let parameters: &[(_, &dyn Display)] =
            &[("PATHS", &keep), ("TOTAL", &total), ("METRIC", &metric)];
        let inputs = &[("totals", totals)];
        let call = Call::new("list_metrics", site.name("level"), parameters, inputs);
        let metrics = graph.instance(
            site.name("metrics"),
            call,
            Part::Metrics { paths: keep, total, metric },
        );
        let words = self.words(graph, &notes, parents, choices, keep);
        Forked {
            count: keep,
            parents,
            metrics,
            words: paths::split(graph, &site.name("x"), words, keep),
        }
    }
}
