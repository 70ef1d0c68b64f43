//! The recursive decoder: one PE array and one decision module, programmed for a code at run time.

pub use design::{CFG_DATA_BITS, Core, LONGEST, NOT_SYSTEMATIC, Program};

use crate::{bench::Bench, package::Package};
use askama::Template;
use design::{Architecture, Design, Naming, RecursiveRecord, check_name};
use polar::require;

#[derive(Template)]
#[template(path = "recursive/top.v")]
struct Top<'a> {
    top: &'a str,
    core: &'a Core,
}

#[derive(Template)]
#[template(path = "axis/recursive.v")]
struct Axis<'a> {
    top: &'a str,
    core: &'a Core,
    llrs: usize,
}

/// Generates a recursive decoder, with everything that comes with it. The stream wrapper takes
/// `axis_llrs` LLRs a beat, 16 by default.
pub fn generate(core: &Core, axis_llrs: Option<usize>, naming: &Naming) -> anyhow::Result<Package> {
    check_name(&naming.top)?;
    core.check()?;
    let (top, llrs) = (naming.top.as_str(), axis_llrs.unwrap_or(16));
    require!(
        llrs.is_power_of_two() && llrs <= core.n_max,
        "{llrs} LLRs a beat are not allowed: use a power of two up to {}",
        core.n_max
    );
    let program = core.reference_program()?;
    let arithmetic = core.arithmetic(&program.code)?;
    let design =
        Design::new(naming, &arithmetic, llrs, Architecture::Recursive(RecursiveRecord::new(core)));
    let tops = vec![
        (top.to_string(), Top { top, core }.render()?),
        (format!("{top}_axis"), Axis { top, core, llrs }.render()?),
    ];
    let summary =
        format!("A recursive polar decoder for N up to {}, on {} lanes", core.n_max, core.lanes);
    Package::assemble(design, tops, &summary, &Bench::recursive(core, &program, &arithmetic))
}
