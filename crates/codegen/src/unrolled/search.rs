//! Weighs, branch by branch, holding a value against computing it again, and time against logic.
//!
//! Each trial is a whole graph with its schedule and its delay lines, judged by area × period.

use super::choices::{Choices, Wait, few_outcomes};
use super::graph::Graph;
use super::schedule::{self, Goal, Schedule};
use super::{dataflow, lines};
use design::{Hold, Ideas, Options};
use polar::{Arithmetic, Code, Plan, Tree};

/// The most copies of one node.
const MOST_COPIES: usize = 16;
/// Bounds the time: trials × the steps of the plan.
const EFFORT: usize = 150_000;

/// The decoder's graph, without its delay lines, and its schedule.
pub fn decoder(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &Options,
    ideas: Ideas,
) -> (Graph, Schedule) {
    let plan = Plan::new(code, Some(arithmetic));
    let goal = options.latency.map_or(Goal::Clock(usize::MAX), Goal::Latency);
    let trial = |choices: Choices| {
        let graph = dataflow::build(code, arithmetic, &plan, &choices);
        let schedule = schedule::schedule(&graph, goal);
        let area = lines::Lines::new(&graph, &schedule, options).area_um2();
        (area * f64::from(schedule.period_ps), choices, graph, schedule)
    };
    let mut best = trial(Choices::new(options.hold));
    if options.hold == Hold::Cheapest && arithmetic.has_levels() {
        let has_choice =
            |tree: &&Tree| tree.children().iter().filter(|c| !c.is_frozen()).count() == 2;
        let mut branches: Vec<&Tree> = code.tree().walk().filter(has_choice).collect();
        branches.sort_by_key(|tree| std::cmp::Reverse(tree.size));
        // On the right edge there is no word to choose.
        let may_speculate = |tree: &Tree| {
            ideas.speculation && few_outcomes(tree).is_some() && tree.offset + tree.size < code.n()
        };
        let waits = [
            Wait::Inputs,
            Wait::PackedInputs,
            Wait::Candidates,
            Wait::PackedCandidates,
            Wait::Borrowed,
        ];
        let waits = &waits[..4 + usize::from(ideas.borrowing)];
        let guesses = branches.iter().filter(|tree| may_speculate(tree)).map(|&tree| (tree, None));
        let holds =
            branches.iter().flat_map(|&tree| waits.iter().map(move |&wait| (tree, Some(wait))));
        let moves: Vec<_> = holds
            .clone()
            .take(8 * waits.len())
            .chain(guesses)
            .chain(holds.skip(8 * waits.len()))
            .collect();
        let mut idle = 0;
        for &(tree, wait) in moves.iter().cycle().take(EFFORT / plan.steps().len()) {
            let choices =
                wait.map_or_else(|| best.1.toggled(tree), |wait| best.1.with_wait(tree, wait));
            idle += 1;
            if wait != Some(best.1.wait(tree)) && choices.copies(code.tree()) <= MOST_COPIES {
                let other = trial(choices);
                if other.0 < best.0 {
                    (best, idle) = (other, 0);
                }
            }
            if idle == moves.len() {
                break;
            }
        }
    }
    (best.2, best.3)
}
