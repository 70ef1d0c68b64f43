//! The recursive decoders for a link. Their costs are known at once, so only those are simulated that
//! would be shown.
//!
//! The list engine is left out. It is built around RAMs, which the models and `fpgen synth` lack.

use crate::error_rate::Trial;
use crate::recipe::Recipe;
use crate::{Found, Needs, Progress};
use design::{Core, Program};
use polar::{Code, NodeSet, Result};

/// The widths of the channel and inside that are tried.
const WIDTHS: [(u32, u32); 4] = [(3, 3), (4, 4), (5, 5), (5, 6)];

/// A core with a program, which is not simulated yet.
struct Candidate {
    recipe: Recipe,
    core: Core,
    program: Program,
    found: Found,
}

impl Candidate {
    fn new(recipe: Recipe, code: &Code, core: Core) -> Result<Candidate> {
        let Core { n_max, lanes, channel_bits, internal_bits, nodes } = core;
        let recipe = recipe
            .with_bits(channel_bits, Some(internal_bits).filter(|&bits| bits != channel_bits));
        core.check()?;
        let program = core.program(code)?;
        let soft = if nodes == NodeSet::Soft { " --nodes soft" } else { "" };
        let command =
            format!("recursive --n-max {n_max} --lanes {lanes}{soft}{}", recipe.decoder_options());
        Ok(Candidate {
            recipe,
            core,
            found: Found::new(&command, &recipe, core.estimate(&program)),
            program,
        })
    }
}

/// All cores for a code. There are none if it is too short or too long.
fn candidates(recipe: Recipe) -> Vec<Candidate> {
    let Ok(code) = recipe.code() else { return Vec::new() };
    let (n_max, nodes) = (code.n(), recipe.nodes);
    let cores = |(channel_bits, internal_bits)| {
        (4..n_max.ilog2()).map(move |level| Core {
            n_max,
            lanes: 1 << level,
            channel_bits,
            internal_bits,
            nodes,
        })
    };
    WIDTHS
        .into_iter()
        .flat_map(cores)
        .filter_map(|core| Candidate::new(recipe, &code, core).ok())
        .collect()
}

/// Adds to the designs so far each core that meets the BLER, and that none of those is better than.
pub fn search(needs: &Needs, e: usize, tried: &mut Vec<Found>, progress: Progress) {
    let mut all = Vec::from_iter(Recipe::codes(needs, e, 1).into_iter().flat_map(candidates));
    let key =
        |own: &Candidate| (own.found.distance(needs), own.found.area_um2, own.found.latency_ns);
    all.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    let mut failed: Vec<Recipe> = Vec::new();
    for (index, own) in all.iter().enumerate() {
        progress(index as f64 / all.len() as f64, "simulating recursive decoders");
        let distance = own.found.distance(needs);
        let is_better = |other: &Found| {
            let theirs = other.distance(needs);
            other.meets_bler
                && theirs <= distance
                && (distance > 1.0 || other.equals_or_beats(&own.found))
        };
        // The lanes change a few decisions, but hardly the BLER.
        if failed.contains(&own.recipe) || tried.iter().any(is_better) {
            continue;
        }
        let Ok(arithmetic) = own.core.arithmetic(&own.program.code) else { continue };
        let trial = Trial { needs, code: &own.program.code, arithmetic: &arithmetic };
        let screened = trial.screen();
        let verdict = if screened.is_met { trial.measure(screened) } else { screened };
        failed.extend((!verdict.is_met).then_some(own.recipe));
        tried.push(own.found.clone().judged(verdict));
    }
}
