//! Cuts a dataflow graph into pipeline stages: first the clock, then the fewest register bits.
//!
//! Successive cancellation is a chain, so the phases are put in one order and only the cuts are
//! chosen. A cut costs the bits that are alive across it, whatever the other cuts are, so a dynamic
//! programme finds the best set exactly.

mod order;

use super::graph::Graph;
use design::Target;
use design::cost::Storage;
use order::Step;

#[allow(deprecated)]
pub use crate::compat::unrolled::{TARGET_PERIOD, schedule};

/// What a schedule must meet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The shortest period in at most so many stages.
    Latency(usize),
    /// The fewest stages with at most this period, or the shortest there can be.
    Period(u32),
    /// The target's usual period, but in at most so many stages.
    Clock(usize),
}

/// The stage of every phase. A register follows each stage, the last one too.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Schedule {
    /// For each block, the stage of each of its phases.
    pub stages: Vec<Vec<usize>>,
    /// The estimated delay of each stage in ps, with its register.
    pub delays_ps: Vec<u32>,
    /// The longest of those.
    pub period_ps: u32,
}

impl Schedule {
    /// The number of stages.
    pub fn latency(&self) -> usize {
        self.delays_ps.len()
    }
}

struct Chain {
    /// What a register takes of each cycle.
    register: u32,
    steps: Vec<Step>,
    /// The bits alive across a cut before each step, and after the last.
    alive: Vec<u64>,
    /// For a stage that begins at each step, its earliest end: only one register fits between two
    /// phases of a block, so each block that is under way must advance.
    earliest_end: Vec<usize>,
}

impl Chain {
    fn new(graph: &Graph, target: Target) -> Chain {
        let steps = order::steps(graph, target.timing());
        let register = target.timing().register;
        let mut earliest_end: Vec<usize> = (1..=steps.len()).collect();
        for (index, step) in steps.iter().enumerate().filter(|(_, step)| step.phase > 0) {
            earliest_end[step.inputs[0].0 + 1..=index]
                .iter_mut()
                .for_each(|end| *end = (index + 1).max(*end));
        }
        let mut last_use: Vec<usize> = (0..steps.len()).collect();
        last_use[steps.len() - 1] = steps.len();
        for (index, step) in steps.iter().enumerate() {
            step.inputs.iter().for_each(|&(input, _)| last_use[input] = index);
        }
        let mut change = vec![0; steps.len() + 2];
        for (index, &last) in last_use.iter().enumerate() {
            change[index + 1] += steps[index].bits as i64;
            change[last + 1] -= steps[index].bits as i64;
        }
        let running = |sum: &mut i64, change: &i64| {
            *sum += change;
            Some(*sum as u64)
        };
        Chain { register, steps, earliest_end, alive: change.iter().scan(0, running).collect() }
    }

    /// When each step from `start` on is done, if a stage begins there.
    fn arrivals(&self, start: usize) -> impl Iterator<Item = u32> {
        let mut done: Vec<u32> = Vec::new();
        self.steps[start..].iter().map(move |step| {
            let through = |&(input, delay): &(usize, u32)| {
                input.checked_sub(start).map_or(0, |index| done[index]) + delay
            };
            done.push(step.inputs.iter().map(through).fold(step.alone, u32::max));
            self.register + done[done.len() - 1]
        })
    }

    /// The step before which a stage that begins at `start` must end.
    fn reach(&self, start: usize, period: u32) -> usize {
        let fitting = self.arrivals(start).take_while(|&time| time <= period).count();
        (start + fitting).max(self.earliest_end[start])
    }

    /// The latest end of each stage. The period must leave room for every single step.
    fn greedy(&self, period: u32) -> Vec<usize> {
        let next = |&start: &usize| (start < self.steps.len()).then(|| self.reach(start, period));
        std::iter::successors(Some(0), next).skip(1).collect()
    }

    /// The delay of each stage.
    fn delays(&self, ends: &[usize]) -> impl Iterator<Item = u32> {
        let starts = [0].into_iter().chain(ends.iter().copied());
        starts
            .zip(ends)
            .map(|(start, end)| self.arrivals(start).take(end - start).fold(0, u32::max))
    }

    fn floor(&self) -> u32 {
        (0..self.steps.len()).filter_map(|start| self.arrivals(start).next()).max().unwrap_or(0)
    }

    fn shortest_period(&self, stages: usize) -> u32 {
        let mut low = self.floor();
        let mut high = self.arrivals(0).max().unwrap_or(0);
        while low < high {
            let middle = (low + high) / 2;
            if self.greedy(middle).len() <= stages { high = middle } else { low = middle + 1 }
        }
        low
    }

    /// The ends of the fewest stages that meet the period, placed to hold the fewest bits.
    fn cheapest(&self, period: u32) -> Vec<usize> {
        // For each cut: the stages and bits up to it, and the cut before.
        let mut best = vec![(usize::MAX, u64::MAX, 0); self.steps.len() + 1];
        best[0] = (0, 0, 0);
        let fewest = self.greedy(period).len();
        for start in 0..self.steps.len() {
            let (stages, bits, _) = best[start];
            if stages < fewest {
                let ends = self.earliest_end[start]..=self.reach(start, period);
                for (best, alive) in best[ends.clone()].iter_mut().zip(&self.alive[ends]) {
                    *best = (*best).min((stages + 1, bits + alive, start));
                }
            }
        }
        let back = |&end: &usize| Some(best[end].2).filter(|&start| start > 0);
        let mut ends: Vec<usize> = std::iter::successors(Some(self.steps.len()), back).collect();
        ends.reverse();
        ends
    }
}

/// What a search makes small. Area × period is the inverse of throughput per area, and energy
/// follows the area alone, so the area counts somewhat more.
pub(super) fn merit(area: f64, period_ps: u32) -> f64 {
    area * area.sqrt() * f64::from(period_ps)
}

/// Schedules a graph that a target has priced.
pub(crate) fn schedule_for(graph: &Graph, goal: Goal, target: Target) -> Schedule {
    let chain = Chain::new(graph, target);
    let usual = target.timing().period;
    let stages_for = |period: u32| chain.greedy(period.max(chain.floor())).len();
    let period = match goal {
        Goal::Latency(stages) => chain.shortest_period(stages),
        Goal::Period(period) => period.max(chain.floor()),
        Goal::Clock(most) => chain.shortest_period(stages_for(usual).min(most)),
    };
    let mut ends = chain.cheapest(period);
    if graph.overlaps && !target.is_fpga() && matches!(goal, Goal::Clock(_)) {
        // The last few ps of the clock may cost more in registers than they gain.
        let logic = graph.logic_on(target);
        let register = target.storage(Storage::Shift, 1);
        let judge = |ends: &Vec<usize>| {
            let bits: u64 = ends.iter().map(|&end| chain.alive[end]).sum();
            merit(logic + bits as f64 * register, chain.delays(ends).fold(0, u32::max))
        };
        let slower = (period..=usual).rev().step_by(12).map(|period| chain.cheapest(period));
        ends = slower
            .fold(ends, |best, other| if judge(&other) < judge(&best) { other } else { best });
    }
    let delays_ps: Vec<u32> = chain.delays(&ends).collect();
    let mut stages = vec![Vec::new(); graph.blocks.len()];
    for (index, step) in chain.steps.iter().enumerate() {
        stages[step.block].push(ends.partition_point(|&end| end <= index));
    }
    Schedule { stages, period_ps: delays_ps.iter().copied().fold(0, u32::max), delays_ps }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unrolled::{Hold, dataflow};
    use polar::{Arithmetic, Precision, Spec};

    #[test]
    fn more_latency_never_slows_the_clock_and_nothing_runs_before_its_inputs() {
        let code = Spec::new(256, 192).construct().unwrap().code;
        let arithmetic = Arithmetic::choose(&code, &Precision::default()).unwrap();
        let graph = dataflow::decoder(&code, &arithmetic, Hold::Candidates);
        let with_latency = |cycles| schedule_for(&graph, Goal::Latency(cycles), Target::Asic);
        let schedules = Vec::from_iter((1..60).map(with_latency));
        assert!(schedules.is_sorted_by(|a, b| a.period_ps >= b.period_ps));
        assert!(schedules[0].period_ps > 8 * schedules[58].period_ps);
        for (cycles, schedule) in (1..).zip(schedules) {
            assert!(schedule.latency() <= cycles);
            for (block, stages) in graph.blocks.iter().zip(&schedule.stages) {
                for (value, _) in block.reads() {
                    assert!(schedule.stages[value.0].iter().all(|&stage| stage <= stages[0]));
                }
            }
        }
    }
}
