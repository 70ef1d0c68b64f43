//! Weighs, branch by branch, holding a value against computing it again, and time against logic.
//!
//! Each trial is a whole graph with its schedule and its delay lines, judged by its area and its
//! period.

use super::dataflow;
use super::dataflow::choices::{Choices, Wait, few_outcomes};
use super::graph::Graph;
use super::lines::Lines;
use super::schedule::{self, Goal, Schedule};
use design::internal::{Outline, UnrollOptions};
use design::{DelayLines, Hold, Ideas};
use polar::{Arithmetic, Code, Tree};

/// The most copies of one node.
const MOST_COPIES: usize = 16;
/// Bounds the time: trials × the steps of the plan.
const WORK: usize = 150_000;

/// How hard the generator tries.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// It takes its first choices. That is a thousand times faster, and the decoder somewhat
    /// larger.
    Quick,
    /// It searches, as for every decoder that is written.
    Full,
}

/// Another thing to wait for a branch; or, without one, speculation there turned on or off.
type Move<'a> = (&'a Tree, Option<Wait>);

/// All moves, the weightiest first.
fn moves(code: &Code, paths: usize, ideas: Ideas) -> Vec<Move<'_>> {
    let waits = [
        Wait::Inputs,
        Wait::PackedInputs,
        Wait::Candidates,
        Wait::PackedCandidates,
        Wait::Borrowed,
    ];
    let is_open = |wait: &&Wait| match wait {
        Wait::Inputs | Wait::PackedInputs => true,
        Wait::Candidates | Wait::PackedCandidates => paths == 1,
        Wait::Borrowed => ideas.borrowing,
    };
    let waits_for_left =
        |tree: &&Tree| tree.children().iter().filter(|c| !code.bypasses(c, paths)).count() == 2;
    let mut moves = Vec::new();
    for tree in code.tree().walk().filter(waits_for_left) {
        moves.extend(waits.iter().filter(is_open).map(|&wait| (tree, Some(wait))));
        // On the right edge there is no word to choose, and a parity-check bit needs one word.
        let may_speculate = code.parity_positions().is_empty()
            && few_outcomes(tree).is_some()
            && tree.offset + tree.size < code.n();
        moves.extend((ideas.speculation && paths == 1 && may_speculate).then_some((tree, None)));
    }
    moves.sort_by_key(|(tree, wait)| std::cmp::Reverse(wait.map_or(code.n() / 8, |_| tree.size)));
    moves
}

/// Makes every move that lowers `merit`, until none does or the trials are used up.
fn descend(
    code: &Code,
    start: Choices,
    moves: &[Move],
    trials: usize,
    merit: impl Fn(&Choices) -> f64,
) -> Choices {
    let mut least = merit(&start);
    let mut best = start;
    let mut idle = 0;
    for &(tree, wait) in moves.iter().cycle().take(trials) {
        let choices = wait.map_or_else(|| best.toggled(tree), |wait| best.with_wait(tree, wait));
        idle += 1;
        if wait != Some(best.wait(tree)) && choices.copies(code.tree()) <= MOST_COPIES {
            let own = merit(&choices);
            if own < least {
                least = own;
                best = choices;
                idle = 0;
            }
        }
        if idle == moves.len() {
            break;
        }
    }
    best
}

/// A decoder that is cut into stages.
pub struct Pipeline {
    pub schedule: Schedule,
    pub lines: Lines,
}

/// Builds pipelines for one code.
pub struct Search<'a> {
    code: &'a Code,
    arithmetic: &'a Arithmetic,
    builder: dataflow::Builder<'a>,
}

impl<'a> Search<'a> {
    pub fn new(code: &'a Code, arithmetic: &'a Arithmetic, options: &UnrollOptions) -> Self {
        let builder = dataflow::Builder::new(code, arithmetic, options);
        Search { code, arithmetic, builder }
    }

    /// The best pipeline that it finds for a goal.
    pub fn pipeline(&self, goal: Goal, options: &UnrollOptions, effort: Effort) -> Pipeline {
        let Search { code, arithmetic, ref builder } = *self;
        let UnrollOptions { ideas, target, budget, .. } = *options;
        let build = |choices: &Choices| Graph {
            has_rings: options.delay_lines == DelayLines::Ring,
            ..builder.build(choices).graph
        };
        let outline = Outline::new(code, arithmetic, options.retries.as_ref());
        let cut = |graph: &Graph, goal: Goal| {
            let schedule = schedule::schedule_for(graph, goal, target);
            Pipeline { lines: Lines::new(graph, &schedule, options, outline), schedule }
        };
        let merit = |graph: &Graph, goal: Goal| {
            let Pipeline { schedule, lines } = cut(graph, goal);
            let load = lines.shaped.map(|shaped| budget.load(target, shaped.usage()));
            schedule::merit(load.unwrap_or_else(|| lines.size()), schedule.period_ps)
        };

        let mut choices = Choices::new(options.hold, arithmetic, target);
        if effort == Effort::Full && options.hold == Hold::Cheapest && arithmetic.has_levels() {
            let paths = arithmetic.paths();
            let moves = moves(code, paths, ideas);
            let trials = WORK / builder.plan.steps().len() / (2 * paths - 1);
            // One change seldom saves a whole stage. So the first round takes the mean over several
            // clocks, which sees a part of one, and only the second fits the cuts.
            let period = cut(&build(&choices), goal).schedule.period_ps;
            let periods = [88, 92, 96, 100, 104].map(|share| Goal::Period(period * share / 100));
            // An FPGA's stages are whole LUTs, and have no such parts.
            let first_trials = if target.is_fpga() { 0 } else { trials / 3 };
            choices = descend(code, choices, &moves, first_trials, |choices| {
                let graph = build(choices);
                periods.iter().map(|&goal| merit(&graph, goal)).sum()
            });
            choices = descend(code, choices, &moves, trials, |own| merit(&build(own), goal));
        }
        cut(&build(&choices), goal)
    }
}
