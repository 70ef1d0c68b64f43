//! Puts the phases of a graph into the one order that the scheduler cuts.

use crate::unrolled::graph::{Graph, Placement};
use design::cost::Timing;

/// What waits for more ps than this may well do so in a ring.
const RING_WAIT: i64 = 1400;

/// A phase.
#[derive(Clone)]
pub struct Step {
    pub block: usize,
    pub phase: usize,
    /// The earlier steps that feed it, and their delays through it.
    pub inputs: Vec<(usize, u32)>,
    pub alone: u32,
    pub bits: usize,
}

/// The graph's own order; or, if its blocks overlap, the order of their placements.
pub fn steps(graph: &Graph, timing: Timing) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut last_step = Vec::new();
    for (block, own) in graph.blocks.iter().enumerate() {
        for (phase, work) in own.phases.iter().enumerate() {
            let inputs = if phase == 0 {
                let reads = own.reads().into_iter();
                reads.map(|(value, slack)| (last_step[value.0], work.delay - slack)).collect()
            } else {
                vec![(steps.len() - 1, work.delay)]
            };
            steps.push(Step { block, phase, inputs, alone: work.alone, bits: work.bits });
        }
        last_step.push(steps.len() - 1);
    }
    if !graph.overlaps && !graph.has_rings {
        return steps;
    }

    // The latest that each step may end, counted from the end of the last.
    let placement = |step: &Step| graph.blocks[step.block].placement;
    let mut times = vec![0i64; steps.len()];
    for (index, step) in steps.iter().enumerate().rev() {
        for &(input, delay) in &step.inputs {
            let is_attached = placement(&steps[input]) == Placement::Attached;
            times[input] =
                times[input].min(times[index] - if is_attached { 0 } else { delay.into() });
        }
    }
    for (index, step) in steps.iter().enumerate() {
        if let Placement::After(value) = placement(step) {
            let inputs = step.inputs.iter().map(|input| times[input.0]);
            times[index] = inputs.fold(times[last_step[value.0]], i64::max).min(times[index]);
        }
    }
    for (step, time) in steps.iter_mut().zip(&times).filter(|_| graph.has_rings) {
        let waited = step.inputs.iter().filter(|(input, _)| time - times[*input] > RING_WAIT);
        step.alone = waited.map(|(_, delay)| timing.ring_read + delay).fold(step.alone, u32::max);
    }
    if !graph.overlaps {
        return steps;
    }
    let mut order: Vec<usize> = (0..steps.len()).collect();
    order[1..].sort_by_key(|&index| times[index]);
    let mut place = vec![0; steps.len()];
    order.iter().enumerate().for_each(|(new, &old)| place[old] = new);
    steps.iter_mut().flat_map(|step| &mut step.inputs).for_each(|input| input.0 = place[input.0]);
    order.into_iter().map(|index| steps[index].clone()).collect()
}
