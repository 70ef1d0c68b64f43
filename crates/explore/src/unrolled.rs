//! The unrolled decoders for a link.
//!
//! Retries, and then each longer list, cost more, so the search ends with the first that meets the
//! BLER. Quick estimates rank all pipelines of those recipes, and the best get the generator's
//! whole search.

use crate::error_rate::{Trial, Verdict};
use crate::recipe::Recipe;
use crate::requirements::Requirements;
use crate::{Found, Progress};
use codegen::internal::{Effort, UnrolledDecoder};
use design::internal::{DecoderCost, UnrollOptions};
use design::{DelayLines, Ideas};
use polar::{Arithmetic, Code, Result, Retries};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The lists that it can have.
const PATHS: [usize; 4] = [1, 2, 4, 8];
/// The pipelines that get the whole search, for one path and for a list.
const FINALISTS: [usize; 2] = [8, 4];
/// More stages than any decoder has use for.
const MOST_STAGES: usize = 4096;
/// The intervals and delay lines that are tried.
const STYLES: [(usize, DelayLines); 4] =
    [(1, DelayLines::Shift), (1, DelayLines::Ring), (2, DelayLines::Shift), (4, DelayLines::Shift)];

/// A recipe that is built and simulated.
struct Decoder {
    recipe: Recipe,
    code: Code,
    arithmetic: Arithmetic,
    retries: Option<Retries>,
    /// With them, the mean passes of a frame.
    passes: Option<f64>,
    verdict: Verdict,
}

impl Decoder {
    fn new(needs: &Requirements, recipe: Recipe, code: Code) -> Result<Decoder> {
        let arithmetic = recipe.arithmetic(&code)?;
        let retries = (recipe.retries > 0)
            .then(|| Retries::new(&code, &arithmetic, recipe.retries))
            .transpose()?;
        let trial = Trial::new(needs, &code, &arithmetic, retries.as_ref());
        let verdict = trial.screen();
        let passes = trial.passes();
        Ok(Decoder { recipe, code, arithmetic, retries, passes, verdict })
    }

    /// A code at the default widths. Then ever narrower while it meets the BLER, or else wider.
    fn at_each_width(needs: &Requirements, recipe: Recipe) -> Result<Vec<Decoder>> {
        let code = recipe.code()?;
        let mut all = vec![Decoder::new(needs, recipe, code.clone())?];
        let Verdict { is_met, bler, need, .. } = all[0].verdict;
        let widths: &[(u32, Option<u32>)] = match (is_met, recipe.paths) {
            (true, 1) => &[(4, None), (3, None), (3, Some(3))],
            (true, _) => &[(4, Some(4)), (3, Some(3))],
            // No width gains more than this.
            (false, _) if bler < 5.0 * need.bler || need.bler < 1e-5 => &[(6, Some(6))],
            (false, _) => &[],
        };
        for &(channel, internal) in widths {
            all.push(Decoder::new(needs, recipe.with_bits(channel, internal), code.clone())?);
            if !all[all.len() - 1].verdict.is_met {
                break;
            }
        }
        Ok(all)
    }

    fn measured(&self, needs: &Requirements) -> Verdict {
        Trial::new(needs, &self.code, &self.arithmetic, self.retries.as_ref()).measure(self.verdict)
    }
}

/// A decoder cut into stages.
#[derive(Clone, Copy)]
struct Pipeline<'a> {
    decoder: &'a Decoder,
    style: (usize, DelayLines),
    stages: usize,
    /// The fewest stages that it may have.
    fewest: usize,
    speculates: bool,
}

impl<'a> Pipeline<'a> {
    fn new(decoder: &'a Decoder, style: (usize, DelayLines)) -> Self {
        Pipeline { decoder, style, stages: 1, fewest: 1, speculates: true }
    }

    fn options(self) -> UnrollOptions {
        let (interval, delay_lines) = self.style;
        let mut ideas = Ideas::default();
        ideas.speculation = self.speculates;
        UnrollOptions {
            latency: Some(self.stages),
            interval,
            delay_lines,
            ideas,
            target: self.decoder.recipe.target,
            budget: self.decoder.recipe.budget,
            retries: self.decoder.retries.clone(),
            ..UnrollOptions::default()
        }
    }

    fn cost(self, effort: Effort) -> DecoderCost {
        let Decoder { code, arithmetic, .. } = self.decoder;
        UnrolledDecoder::new(code, arithmetic, &self.options(), effort).cost()
    }

    fn found(self, effort: Effort) -> Found {
        let recipe = &self.decoder.recipe;
        let (interval, lines) = self.style;
        let options = [
            Some(format!("unroll {}{}", recipe.code_options(), recipe.decoder_options())),
            Some(recipe.target_options()),
            Some(format!("--latency {}", self.stages)),
            (interval > 1).then(|| format!("--interval {interval}")),
            (lines != DelayLines::Shift).then(|| format!("--delay-lines {}", <&str>::from(lines))),
            (!self.speculates).then(|| "--without speculation".into()),
        ];
        let command = Vec::from_iter(options.into_iter().flatten()).join(" ");
        let retried = self.decoder.retries.as_ref().zip(self.decoder.passes);
        Found::new(&command, recipe, self.cost(effort), retried)
    }

    /// On an FPGA, with no fewer stages than the generator would give it, unless the latency is
    /// bounded. Flip-flops come with the LUTs, and few stages would hold it to a clock of a few
    /// MHz.
    fn deep_enough(self, needs: &Requirements) -> Self {
        if !needs.target.is_fpga() || needs.max_latency_ns.is_some() {
            return self;
        }
        let Decoder { code, arithmetic, .. } = self.decoder;
        let options = UnrollOptions { latency: None, ..self.options() };
        let usual = UnrolledDecoder::new(code, arithmetic, &options, Effort::Quick);
        Pipeline { fewest: usual.cost().latency, ..self }
    }

    /// With the fewest stages that reach a throughput by the quick estimate, or else with the most.
    /// Each further stage adds area, energy and latency.
    fn fast_enough(self, gbps: f64) -> Self {
        let at = |stages: usize| Pipeline { stages, ..self };
        let is_slow = |&stages: &usize| {
            at(stages).cost(Effort::Quick).gbps(self.decoder.recipe.e)
                < gbps * self.decoder.passes.unwrap_or(1.0)
        };
        let most = at(MOST_STAGES).cost(Effort::Quick).latency;
        at(self.fewest + Vec::from_iter(self.fewest..most).partition_point(is_slow))
    }

    /// The whole search changes the clock, so its stages are fitted again.
    fn finished(self, gbps: f64) -> Vec<Found> {
        let mut tried = vec![(self.stages, self.found(Effort::Full))];
        while tried.len() < 4 {
            let stages = tried[tried.len() - 1].0;
            let own = tried[tried.len() - 1].1.coded_gbps;
            let fitted = (stages as f64 * gbps / own).ceil() as usize;
            let next = if own < gbps { fitted.max(stages + 1) } else { fitted.min(stages - 1) };
            let is_known = |(other, found): &(usize, Found)| {
                if found.coded_gbps < gbps { next <= *other } else { next >= *other }
            };
            if !(self.fewest..=MOST_STAGES).contains(&next) || tried.iter().any(is_known) {
                break;
            }
            tried.push((next, Pipeline { stages: next, ..self }.found(Effort::Full)));
        }
        tried.into_iter().map(|(_, found)| found).collect()
    }
}

/// Maps on all threads, and reports how far it is.
fn watched<T: Sync, U: Send>(
    items: &[T],
    progress: impl Fn(f64) + Sync,
    work: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    let done = AtomicUsize::new(0);
    let step = |item| {
        progress(done.fetch_add(1, Ordering::Relaxed) as f64 / items.len() as f64);
        work(item)
    };
    items.par_iter().with_max_len(1).map(step).collect()
}

/// The pipelines that the fewest others beat.
fn finalists<'a>(needs: &Requirements, decoders: &[&'a Decoder]) -> Vec<Pipeline<'a>> {
    let gbps = needs.min_gbps.unwrap_or(0.0);
    let each = |&decoder: &&'a Decoder| {
        let pipelines = STYLES.map(|style| Pipeline::new(decoder, style));
        let is_possible = |own: &Pipeline| own.options().check(decoder.recipe.e).is_ok();
        let possible = pipelines.into_iter().filter(is_possible);
        let fast = possible.map(|own| own.deep_enough(needs).fast_enough(gbps));
        Vec::from_iter(fast.map(|own| (own, own.found(Effort::Quick))))
    };
    let mut all: Vec<(Pipeline, Found)> = decoders.par_iter().flat_map_iter(each).collect();
    let mut seen = std::collections::BTreeSet::new();
    all.retain(|(_, own)| seen.insert(own.costs().map(f64::to_bits)));
    let rank = |own: &Found| {
        let is_fast = |found: &Found| found.coded_gbps >= gbps;
        let beaten =
            all.iter().filter(|(_, other)| is_fast(other) && other.equals_or_beats(own)).count();
        // The whole search gains about this much, so lesser misses do not count.
        (own.distance(needs).max(1.2), !is_fast(own), beaten, own.size())
    };
    let mut ranked = Vec::from_iter(all.iter().map(|(pipeline, found)| (rank(found), *pipeline)));
    ranked.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
    let has_list = decoders[0].recipe.paths > 1;
    let mut best =
        Vec::from_iter(ranked.iter().map(|own| own.1).take(FINALISTS[usize::from(has_list)]));
    // Speculation buys time with area.
    best.extend((!has_list).then(|| Pipeline { speculates: false, ..best[0] }));
    best
}

/// The best designs that send `e` bits, whether or not they meet the needs.
pub fn search(needs: &Requirements, e: usize, progress: Progress) -> Result<Vec<Found>> {
    let mut decoders = Vec::new();
    let gbps = needs.min_gbps.unwrap_or(0.0);
    let mut tiers = Vec::from_iter(PATHS.map(|paths| (paths, 0)));
    tiers.splice(1..1, (needs.retries > 0).then_some((1, needs.retries)));
    for (tier, &(paths, retries)) in tiers.iter().enumerate() {
        let what =
            format!("simulating codes of {e} bits with a list of {paths} and {retries} retries");
        let report = |done| progress((tier as f64 + done) / (2 * tiers.len()) as f64, &what);
        let tried = watched(&Recipe::codes(needs, e, paths, retries), report, |&recipe| {
            Decoder::at_each_width(needs, recipe)
        });
        // A short code may have no room for a CRC.
        for own in tried.into_iter().filter(|own| tier == 0 || own.is_ok()) {
            decoders.extend(own?);
        }
        // Retries may be too slow at their worst, which a list is not.
        let is_enough = |own: &Decoder| {
            own.verdict.is_met && (own.retries.is_none() || needs.max_latency_ns.is_none())
        };
        if decoders.iter().any(is_enough) {
            break;
        }
    }
    let mut good = Vec::from_iter(decoders.iter().filter(|decoder| decoder.verdict.is_met));
    if good.is_empty() {
        good.extend(
            decoders.iter().min_by(|a, b| a.verdict.excess().total_cmp(&b.verdict.excess())),
        );
    }
    let finalists = finalists(needs, &good);
    let report = |done| progress(0.5 + 0.4 * done, "scheduling unrolled decoders");
    let finished = watched(&finalists, report, |pipeline| pipeline.finished(gbps));
    progress(0.9, "measuring their error rates");
    let each = |decoder: &Decoder| {
        let own =
            finalists.iter().zip(&finished).filter(|(own, _)| std::ptr::eq(own.decoder, decoder));
        let own = Vec::from_iter(own.flat_map(|(_, found)| found.clone()));
        let verdict = (!own.is_empty()).then(|| decoder.measured(needs));
        Vec::from_iter(own.into_iter().filter_map(|found| Some(found.judged(verdict?))))
    };
    Ok(good.into_iter().flat_map(each).collect())
}
