//! The recursive decoders for a link. Their costs are known at once, so only those are simulated
//! that would be shown.
//!
//! An ASIC gets the wide core, and an FPGA the list engine, which is built around RAMs.

use crate::error_rate::Trial;
use crate::recipe::Recipe;
use crate::requirements::Requirements;
use crate::{Found, Progress};
use design::{Core, Engine, Program};
use polar::{Arithmetic, Code, NodeSet, Result};

/// The widths of the channel and inside that are tried.
const WIDTHS: [(u32, u32); 4] = [(3, 3), (4, 4), (5, 5), (5, 6)];

/// A core with a program, which is not simulated yet.
struct Candidate {
    recipe: Recipe,
    core: Core,
    engine: Option<Engine>,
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
            engine: None,
            found: Found::new(&command, &recipe, core.cost(&program), None),
            program,
        })
    }

    fn listed(recipe: Recipe, code: &Code, lanes: usize) -> Option<Candidate> {
        let Recipe { paths, nodes, precision, .. } = recipe;
        let n_max = code.n();
        let internal_bits = Engine::INTERNAL_BITS;
        let core =
            Core { n_max, lanes, channel_bits: precision.channel_bits, internal_bits, nodes };
        let engine = Some(Engine { core, paths }).filter(|own| own.check().is_ok())?;
        let program = engine.program(code).ok()?;
        let soft = if nodes == NodeSet::Soft { " --nodes soft" } else { "" };
        let command = format!("recursive --n-max {n_max} --lanes {lanes}{soft} --list {paths}");
        let found = Found::new(&command, &recipe, engine.cost(&program, recipe.target)?, None);
        Some(Candidate { recipe, core, engine: Some(engine), program, found })
    }

    fn arithmetic(&self) -> Result<Arithmetic> {
        let code = &self.program.code;
        self.engine.map_or_else(
            || self.recipe.arithmetic_on(&self.core, code),
            |engine| engine.arithmetic(code, None),
        )
    }
}

/// All cores for a code. There are none if it is too short or too long.
fn candidates(recipe: Recipe) -> Vec<Candidate> {
    let Ok(code) = recipe.code() else { return Vec::new() };
    if recipe.target.is_fpga() {
        return [16, 32]
            .into_iter()
            .filter_map(|lanes| Candidate::listed(recipe, &code, lanes))
            .collect();
    }
    let n_max = code.n();
    let nodes = recipe.nodes;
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
pub fn search(needs: &Requirements, e: usize, tried: &mut Vec<Found>, progress: Progress) {
    let lists: &[usize] = if needs.target.is_fpga() { &[1, 2, 4, 8] } else { &[1] };
    let mut all = Vec::from_iter(
        lists.iter().flat_map(|&paths| Recipe::codes(needs, e, paths, 0)).flat_map(candidates),
    );
    let key = |own: &Candidate| (own.found.distance(needs), own.found.size(), own.found.latency_ns);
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
        let Ok(arithmetic) = own.arithmetic() else { continue };
        let trial = Trial::new(needs, &own.program.code, &arithmetic, None);
        let screened = trial.screen();
        let verdict = if screened.is_met { trial.measure(screened) } else { screened };
        failed.extend((!verdict.is_met).then_some(own.recipe));
        tried.push(own.found.clone().judged(verdict));
    }
}
