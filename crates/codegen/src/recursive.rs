//! The recursive decoder: one PE array and one decision module, programmed for a code at run time.
//! With a list it is the list engine.

#[allow(deprecated)]
pub use crate::compat::recursive::{generate, generate_list};
pub use design::{CFG_DATA_BITS, Core, Engine, LONGEST, NOT_SYSTEMATIC, Program};

use crate::datasheet::{Pace, Subject};
use crate::{bench::Bench, package::DesignFiles};
use askama::Template;
use design::internal::DesignRecord;
use design::{Architecture, Naming, RecursiveRecord, Target, check_name};
use polar::require;

/// The default for the LLRs of a beat into the stream wrapper.
const LLRS: usize = 16;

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

impl DesignFiles {
    /// Generates a recursive decoder with one path, and everything that comes with it. The stream
    /// wrapper takes `axis_llrs` LLRs a beat.
    pub fn recursive(
        core: &Core,
        axis_llrs: Option<usize>,
        naming: &Naming,
    ) -> anyhow::Result<DesignFiles> {
        let Core { n_max, lanes, .. } = *core;
        let top = naming.top.as_str();
        let llrs = axis_llrs.unwrap_or(LLRS);
        check_name(top)?;
        core.check()?;
        require!(
            llrs.is_power_of_two() && llrs <= n_max,
            "{llrs} LLRs a beat are not allowed: use a power of two up to {n_max}"
        );
        let program = core.reference_program()?;
        let arithmetic = core.arithmetic(&program.code)?;
        let record = RecursiveRecord::new(core);
        let design = DesignRecord::new(naming, &arithmetic, llrs, Architecture::Recursive(record));
        let tops = vec![
            (top.to_string(), Top { top, core }.render()?),
            (format!("{top}_axis"), Axis { top, core, llrs }.render()?),
        ];
        let summary = format!("A recursive polar decoder for N up to {n_max}, on {lanes} lanes");
        let bench = Bench::recursive(core, &program, &arithmetic).render(&design)?;
        let subject = Subject {
            summary: &summary,
            code: &program.code,
            arithmetic: &arithmetic,
            pace: Pace { cycles: program.cycles, is_exact: true },
            costs: vec![(Target::Asic, core.cost(&program))],
            pj_per_cycle: None,
        };
        DesignFiles::assemble(design, tops, &subject, &bench)
    }

    /// Generates a recursive decoder on the list engine, and everything that comes with it. The
    /// stream wrapper takes `axis_llrs` LLRs a beat.
    pub fn listed(
        engine: &Engine,
        axis_llrs: Option<usize>,
        naming: &Naming,
    ) -> anyhow::Result<DesignFiles> {
        let Engine { core: Core { n_max, lanes, .. }, paths } = *engine;
        let top = naming.top.as_str();
        let llrs = axis_llrs.unwrap_or(LLRS);
        check_name(top)?;
        engine.check()?;
        Engine::check_llrs(llrs)?;
        let program = engine.reference_program()?;
        let arithmetic = engine.arithmetic(&program.code, None)?;
        let record = RecursiveRecord::for_engine(engine);
        let design = DesignRecord::new(naming, &arithmetic, llrs, Architecture::Recursive(record));
        let tops = vec![
            (format!("{top}_list_programmed"), Programmed { top, engine }.render()?),
            (top.to_string(), ListTop { top, engine }.render()?),
            (format!("{top}_axis"), ListAxis { top, engine, llrs }.render()?),
        ];
        let summary = format!(
            "A recursive polar decoder with a list of {paths} for N up to {n_max}, on {lanes} lanes"
        );
        let bench = Bench::list(engine, &program, &arithmetic).render(&design)?;
        let cost = |target| Some((target, engine.cost(&program, target)?));
        let subject = Subject {
            summary: &summary,
            code: &program.code,
            arithmetic: &arithmetic,
            pace: Pace { cycles: program.cycles, is_exact: false },
            costs: [Target::Xilinx, Target::Ecp5].into_iter().filter_map(cost).collect(),
            pj_per_cycle: Some(engine.pj_per_cycle()),
        };
        DesignFiles::assemble(design, tops, &subject, &bench)
    }
}
