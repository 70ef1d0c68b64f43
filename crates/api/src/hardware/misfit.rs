//! Says why an unrolled decoder does not fit its FPGA, and what comes nearest to it that does.

use crate::Code;
use codegen::internal::{Effort, UnrolledDecoder};
use design::Chip;
use design::internal::{Budget, UnrollOptions, Usage};
use polar::Construction;

/// The longest interval that is proposed. Beyond it a recursive decoder is as fast.
const LONGEST_INTERVAL: usize = 64;

/// What the decoder takes, if it can be built and fits.
fn usage_if_it_fits(code: &Code, options: &UnrollOptions) -> Option<Usage> {
    options.check(code.e()).ok()?;
    let decoder =
        UnrolledDecoder::new(code.parts(), code.arithmetic().ok()?, options, Effort::Full);
    decoder.cost().usage.filter(|&usage| options.budget.admits(usage))
}

/// Each of these gives an option that makes the decoder fit, with what it then takes.
type Remedy = fn(&Code, &UnrollOptions) -> Option<(String, Usage)>;

fn free_latency(code: &Code, options: &UnrollOptions) -> Option<(String, Usage)> {
    options.latency?;
    let usage = usage_if_it_fits(code, &UnrollOptions { latency: None, ..options.clone() })?;
    Some(("no --latency".into(), usage))
}

fn longer_interval(code: &Code, options: &UnrollOptions) -> Option<(String, Usage)> {
    let doubled = std::iter::successors(Some(2 * options.interval), |own| Some(2 * own));
    doubled.take_while(|&interval| interval <= LONGEST_INTERVAL).find_map(|interval| {
        let usage = usage_if_it_fits(code, &UnrollOptions { interval, ..options.clone() })?;
        Some((format!("--interval {interval}"), usage))
    })
}

fn compact_code(code: &Code, options: &UnrollOptions) -> Option<(String, Usage)> {
    let asked = code.options.clone().construction(Construction::Compact);
    let compact = Code::new(&asked).ok().filter(|_| asked != code.options)?;
    let retries = compact.fixed().ok()?.retries.clone();
    let usage = usage_if_it_fits(&compact, &UnrollOptions { retries, ..options.clone() })?;
    Some(("--construction compact, which is another code".into(), usage))
}

fn larger_part(code: &Code, options: &UnrollOptions) -> Option<(String, Usage)> {
    let own = options.budget.chip?;
    let is_larger =
        |chip: &&Chip| chip.target() == own.target() && chip.size().luts > own.size().luts;
    Chip::ALL.iter().filter(is_larger).find_map(|&chip| {
        let budget = Budget { chip: Some(chip), ..options.budget };
        let usage = usage_if_it_fits(code, &UnrollOptions { budget, ..options.clone() })?;
        Some((format!("--part {chip}"), usage))
    })
}

/// Refuses a decoder that takes more than its budget.
pub(super) fn check(code: &Code, options: &UnrollOptions, usage: Usage) -> polar::Result<()> {
    let Some(excess) = options.budget.excess(usage) else { return Ok(()) };
    let remedies: [Remedy; 4] = [free_latency, longer_interval, compact_code, larger_part];
    let line = |(option, usage): (String, Usage)| format!("\n  {option}: about {usage}");
    let lines = String::from_iter(remedies.iter().filter_map(|own| own(code, options)).map(line));
    let advice = if lines.is_empty() {
        "No longer interval, compact code or larger part fits either. fpgen recursive --list 1 is far smaller.".into()
    } else {
        format!("It fits with any one of these:{lines}")
    };
    Err(polar::Error(format!(
        "the decoder does not fit: at its smallest it takes about {excess}.\n{advice}"
    )))
}
