//! The table of size, speed and energy in a datasheet.

use super::Subject;
use design::internal::{DecoderCost, DesignRecord};
use design::{Architecture, Target};

/// The cycles from one frame to the next.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pace {
    pub cycles: usize,
    /// Whether the hardware takes just so many. Else they are an estimate.
    pub is_exact: bool,
}

/// A row of the table.
pub struct Figure {
    pub name: String,
    pub value: String,
    /// How it is known.
    pub source: &'static str,
}

/// A number to three significant digits, or to a whole number if it has more.
fn rounded(number: f64) -> String {
    let decimals = (2.0 - number.log10().floor()).clamp(0.0, 9.0) as usize;
    format!("{number:.decimals$}")
}

fn figure(name: impl Into<String>, value: String, source: &'static str) -> Figure {
    Figure { name: name.into(), value, source }
}

fn estimated(name: impl Into<String>, value: String) -> Figure {
    figure(name, value, "estimated")
}

/// The throughputs of the core and of its stream wrapper at a clock.
fn throughputs(design: &DesignRecord, subject: &Subject, mhz: f64, place: &str) -> Vec<Figure> {
    let Subject { code, pace, .. } = subject;
    let rates = |cycles: usize| {
        let [coded, message] =
            [code.e(), code.k()].map(|bits| rounded(mhz * bits as f64 / cycles as f64 / 1e3));
        format!("{coded} Gb/s coded, {message} Gb/s of messages")
    };
    let condition = if design.retries.is_some() { ", if no frame is tried again" } else { "" };
    let mut figures = vec![estimated(format!("throughput {place}{condition}"), rates(pace.cycles))];
    // A 5G NR core is its own wrapper, and its cycles allow for that.
    let beats = code.e().div_ceil(design.axis_llrs);
    if beats > pace.cycles && !matches!(design.architecture, Architecture::Nr(_)) {
        let share = format!("{}/{beats}", pace.cycles);
        let value = format!("{}: **{share} of the core's rate**", rates(beats));
        let name =
            format!("the same behind the stream wrapper, at {} LLRs a beat", design.axis_llrs);
        figures.push(estimated(name, value));
    }
    figures
}

fn on_target(
    design: &DesignRecord,
    subject: &Subject,
    target: Target,
    cost: DecoderCost,
) -> Vec<Figure> {
    let place = match target {
        Target::Xilinx => "on Xilinx",
        Target::Ecp5 => "on an ECP5",
        _ => "on ASAP7",
    };
    let size = match cost.usage {
        Some(usage) => design.fit_in_words().unwrap_or(format!("about {usage}")),
        None => format!("{:.0} µm²", cost.area_um2),
    };
    let mhz = 1e6 / cost.period_ps;
    let mut figures = vec![
        estimated(format!("area {place}"), size),
        estimated(format!("clock {place}"), format!("about {mhz:.0} MHz")),
        estimated(format!("latency {place}"), format!("{} ns", rounded(cost.latency_ns()))),
    ];
    figures.extend(throughputs(design, subject, mhz, place));
    if cost.usage.is_none() {
        let energy = rounded(cost.pj_per_frame / subject.code.e() as f64);
        let power = rounded(cost.pj_per_frame * mhz / cost.interval as f64 / 1e3);
        let value = format!("{energy} pJ a coded bit, or {power} mW at full rate");
        figures.push(estimated(format!("energy {place}"), value));
    }
    figures
}

/// All rows for a design.
pub fn of(design: &DesignRecord, subject: &Subject) -> Vec<Figure> {
    let Pace { cycles, is_exact } = subject.pace;
    let source = if is_exact { "exact" } else { "estimated" };
    let mut figures = vec![figure("cycles from one frame to the next", cycles.to_string(), source)];
    for &(target, cost) in &subject.costs {
        figures.extend(on_target(design, subject, target, cost));
    }
    if let Some(pj) = subject.pj_per_cycle {
        let energy = rounded(pj * cycles as f64 / subject.code.e() as f64);
        let value = format!("{energy} pJ a coded bit; RAM macros take far less");
        figures.push(estimated("energy on ASAP7, with RAMs of flip-flops", value));
    }
    if subject.costs.iter().all(|(target, _)| target.is_fpga()) {
        let how = "no open tool gives it; the vendor's can read `fpgen sim DIR --wave FILE`".into();
        figures.push(figure("energy on an FPGA", how, "not modelled"));
    }
    figures
}
