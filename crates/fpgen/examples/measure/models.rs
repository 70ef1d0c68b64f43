//! What each cost model needs to know of a design: its own terms, and what synthesis gave.

use crate::meter::{Meter, Run};
use anyhow::Result;
use api::{Code, CodeOptions, Options, Unroll};
use codegen::internal::{Effort, UnrolledDecoder};

/// Figures, each with the name of its column.
type Cells = Vec<(&'static str, f64)>;

#[derive(clap::Args)]
struct Unrolled {
    #[command(flatten)]
    hardware: Unroll,
    #[command(flatten)]
    code: CodeOptions,
}

fn numbers(run: &Run, keys: &[&'static str]) -> Result<Cells> {
    keys.iter().map(|&key| Ok((key, run.number(key)?))).collect()
}

fn silicon(run: &Run) -> Result<Cells> {
    let mut cells = numbers(run, &["area_um2", "period_ps"])?;
    cells.push(("pj_per_frame", run.number("pj_per_bit")? * run.number("e")?));
    Ok(cells)
}

/// Maps a design to a family of FPGAs, without routing it.
fn mapped(meter: &Meter, family: &str) -> Result<Run> {
    let no_route = if family == "ecp5" { " --no-route" } else { "" };
    meter.synthesize(&format!("--fpga {family}{no_route}"))
}

fn unrolled(meter: &Meter) -> Result<Cells> {
    let options = Unrolled::from_words(meter.command.split(' ').skip(1))?;
    let code = Code::new(&options.code)?;
    let hardware = options.hardware.for_generator(&code)?;
    let own =
        UnrolledDecoder::new(code.parts(), code.arithmetic()?, &hardware, Effort::Full).parts();
    let mut cells =
        vec![("logic", own.logic_um2), ("storage", own.storage_um2), ("sent", own.sent)];
    if hardware.target.is_fpga() {
        let run = mapped(meter, hardware.target.into())?;
        cells
            .extend(numbers(&run, &["total_luts", "lut_levels", "flip_flops", "block_ram_tiles"])?);
        return Ok(cells);
    }
    cells.extend([
        ("flip_flops", own.flip_flops as f64),
        ("latches", own.latches as f64),
        ("stage_ps", own.period_ps),
        ("latency", own.latency as f64),
        ("interval", own.interval as f64),
        ("is_unary", own.is_unary.into()),
        ("has_list", own.has_list.into()),
        ("e", code.e() as f64),
    ]);
    cells.extend(silicon(&meter.synthesize("")?)?);
    Ok(cells)
}

fn engine(meter: &Meter) -> Result<Cells> {
    let xilinx = mapped(meter, "xilinx")?;
    let ecp5 = mapped(meter, "ecp5")?;
    let mut cells = numbers(&xilinx, &["n_max", "lanes"])?;
    cells.extend([
        ("paths", xilinx.number("list")?),
        ("xilinx", xilinx.number("total_luts")?),
        ("ecp5", ecp5.number("total_luts")?),
    ]);
    Ok(cells)
}

fn recursive(meter: &Meter) -> Result<Cells> {
    let run = meter.synthesize("")?;
    let mut cells = numbers(&run, &["n_max", "lanes", "channel_bits", "internal_bits", "e"])?;
    cells.push(("cycles", run.number("cycles_per_frame")?));
    cells.extend(silicon(&run)?);
    Ok(cells)
}

/// The cells of a design, for the model that covers its kind.
pub fn cells(meter: &Meter) -> Result<Cells> {
    if meter.command.starts_with("unroll") {
        unrolled(meter)
    } else if meter.command.contains("--list") {
        engine(meter)
    } else {
        recursive(meter)
    }
}
