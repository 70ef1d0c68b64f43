//! The recursive decoder: one PE array and one decision module, programmed for a code at run time.
//! With a list it is the list engine.

pub use design::{CFG_DATA_BITS, Core, Engine, LONGEST, NOT_SYSTEMATIC, Program};

use crate::{bench::Bench, package::Package};
use askama::Template;
use design::{Architecture, Design, Extras, Manifest, Naming, RecursiveRecord, check_name};
use polar::require;

#[derive(Template)]
#[template(path = "recursive/top.v")]
struct Top<'a> {
    top: &'a str,
    core: &'a Core,
}

#[derive(Template)]
#[template(path = "recursive/axis.v")]
struct Axis<'a> {
    top: &'a str,
    core: &'a Core,
    llrs: usize,
}

#[derive(Template)]
#[template(path = "list_engine/list_programmed.v")]
struct Programmed<'a> {
    top: &'a str,
    engine: &'a Engine,
}

#[derive(Template)]
#[template(path = "list_engine/top.v")]
struct ListTop<'a> {
    top: &'a str,
    engine: &'a Engine,
}

#[derive(Template)]
#[template(path = "list_engine/axis.v")]
struct ListAxis<'a> {
    top: &'a str,
    engine: &'a Engine,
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
    let bench = Bench::recursive(core, &program, &arithmetic).render(&design)?;
    Package::assemble(
        Manifest::new(design, Extras::default()),
        tops,
        &summary,
        &program.code,
        &bench,
    )
}

/// As [`generate`], on the list engine.
pub fn generate_list(
    engine: &Engine,
    axis_llrs: Option<usize>,
    naming: &Naming,
) -> anyhow::Result<Package> {
    check_name(&naming.top)?;
    engine.check()?;
    let (top, llrs, core) = (naming.top.as_str(), axis_llrs.unwrap_or(16), engine.core);
    Engine::check_llrs(llrs)?;
    let program = engine.reference_program()?;
    let arithmetic = engine.arithmetic(&program.code, None)?;
    let record = RecursiveRecord::for_engine(engine);
    let design = Design::new(naming, &arithmetic, llrs, Architecture::Recursive(record));
    let tops = vec![
        (format!("{top}_list_programmed"), Programmed { top, engine }.render()?),
        (top.to_string(), ListTop { top, engine }.render()?),
        (format!("{top}_axis"), ListAxis { top, engine, llrs }.render()?),
    ];
    let summary = format!(
        "A recursive polar decoder with a list of {} for N up to {}, on {} lanes",
        engine.paths, core.n_max, core.lanes
    );
    let bench = Bench::list(engine, &program, &arithmetic).render(&design)?;
    Package::assemble(
        Manifest::new(design, Extras::default()),
        tops,
        &summary,
        &program.code,
        &bench,
    )
}
