//! Chooses how deep an FPGA's pipeline is, and whether it uses block RAM.
//!
//! A deeper one has a faster clock, but its delay lines are longer, and a larger design has longer
//! wires. An ECP5's block RAM is so slow to read that a design may be faster without it.

use super::schedule::Goal;
use super::search::{Effort, Pipeline, Search};
use design::internal::{Budget, Shaped, UnrollOptions};

/// The whole search takes less than this factor off the first estimate of any resource.
const MOST_GAIN: f64 = 1.5;

/// A depth, with the budget that its delay lines are chosen for.
type Style = (Goal, Budget);

fn styles(options: &UnrollOptions) -> Vec<Style> {
    let UnrollOptions { target, budget, .. } = *options;
    let goals = match options.latency {
        Some(stages) => vec![Goal::Latency(stages)],
        None => target.stage_periods().into_iter().map(Goal::Period).collect(),
    };
    let budgets = [Some(budget), target.has_slow_block_ram().then(|| budget.without_block_ram())];
    let each = |goal| budgets.into_iter().flatten().map(move |budget| (goal, budget));
    goals.into_iter().flat_map(each).collect()
}

fn shaped(pipeline: &Pipeline) -> Shaped {
    pipeline.lines.shaped.expect("its target is an FPGA")
}

/// The best pipeline that fits the budget with room to spare; else the best that fits at all; else
/// the one that comes nearest.
pub fn fitted(search: &Search, options: &UnrollOptions, effort: Effort) -> Pipeline {
    let UnrollOptions { target, budget, .. } = *options;
    let build = |(goal, budget): Style, effort| {
        search.pipeline(goal, &UnrollOptions { budget, ..options.clone() }, effort)
    };
    let usage = |pipeline: &Pipeline| shaped(pipeline).usage().rounded();
    let load = |pipeline: &Pipeline| budget.load(target, usage(pipeline));
    // The clock counts more than the room, which is there to be used.
    let merit = |pipeline: &Pipeline| shaped(pipeline).period_ps() * load(pipeline).sqrt();

    let quick = styles(options).into_iter().map(|style| (style, build(style, Effort::Quick)));
    let mut ranked = Vec::from_iter(quick);
    ranked.sort_by(|a, b| merit(&a.1).total_cmp(&merit(&b.1)));

    let mut tight = Vec::new();
    for (style, quick) in ranked {
        let may_fit = budget.admits(usage(&quick) * MOST_GAIN.recip());
        let pipeline = if may_fit && effort == Effort::Full { build(style, effort) } else { quick };
        if budget.surely_admits(usage(&pipeline)) {
            return pipeline;
        }
        tight.push(pipeline);
    }
    let fitting = tight.iter().position(|own| budget.admits(usage(own)));
    let nearest = (0..tight.len()).min_by(|&a, &b| load(&tight[a]).total_cmp(&load(&tight[b])));
    tight.swap_remove(fitting.or(nearest).expect("there is a style"))
}
