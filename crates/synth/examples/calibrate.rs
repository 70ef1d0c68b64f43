//! Prints the measured delay of each block beside the scheduler's delay model.
//!
//! Usage: `calibrate LIBERTY [MODULE]`; with a module's name, only its rows.

use anyhow::{Context, Result};
use codegen::unrolled::{delay_model, graph::Phase};
use polar::Kind;
use rayon::prelude::*;
use synth::Library;

struct Block {
    module: String,
    parameters: Vec<(&'static str, usize)>,
    phases: Vec<Phase>,
}

fn blocks() -> Vec<Block> {
    let mut blocks = Vec::new();
    for q in [2, 3, 4, 5] {
        let bits = q as usize;
        for (module, phase) in [("pe_f", delay_model::f(q, 0)), ("pe_g", delay_model::g(q, 0))] {
            let parameters = vec![("M", 16), ("Q", bits), ("QO", bits)];
            blocks.push(Block { module: module.into(), parameters, phases: vec![phase] });
        }
        for kind in Kind::ALL.into_iter().filter(|kind| ![Kind::Rate0, Kind::Rate1].contains(kind))
        {
            let sizes: &[usize] = match kind {
                Kind::Spc => &[16, 64, 128],
                Kind::Rep | Kind::Rpc => &[16, 64],
                _ => &[16],
            };
            blocks.extend(sizes.iter().map(|&size| Block {
                module: format!("node_{kind}"),
                parameters: vec![("M", size), ("Q", bits)],
                phases: delay_model::node(kind, size, q),
            }));
        }
    }
    blocks.sort_by(|a, b| (&a.module, &a.parameters).cmp(&(&b.module, &b.parameters)));
    blocks
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().context("usage: calibrate LIBERTY [MODULE]")?;
    let (library, only) =
        (Library::load(path.as_ref(), &[])?, arguments.next().unwrap_or_default());
    let row = |Block { module, parameters, phases }: Block| -> Result<String> {
        let (ps, area) = synth::measure_block(&library, &module, &parameters)?;
        let model = phases[0].alone + phases[1..].iter().map(|phase| phase.delay).sum::<u32>();
        let (size, bits, ratio) = (parameters[0].1, parameters[1].1, ps / f64::from(model));
        Ok(format!("| {module} | {size} | {bits} | {area:.0} | {ps:.0} | {model} | {ratio:.2} |"))
    };
    let chosen = blocks().into_par_iter().filter(|block| block.module.contains(&only));
    let rows = chosen.map(row).collect::<Result<Vec<_>>>()?;
    println!(
        "| module | lanes | bits | µm² | measured ps | model ps | ratio |\n|---|---|---|---|---|---|---|"
    );
    println!("{}", rows.join("\n"));
    Ok(())
}
