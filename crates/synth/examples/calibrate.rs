//! Prints the measured delay and area of blocks beside the models.
//!
//! Usage: `calibrate LIBERTY [MODULE]`; with a part of a module's name, only its rows.

use anyhow::{Context, Result};
use codegen::unrolled::graph::{Block, Operation};
use codegen::unrolled::{Hold, dataflow};
use design::area_model::TRACK_UM2;
use polar::{NodeSet, Precision, Spec};
use rayon::prelude::*;
use std::collections::BTreeMap;
use synth::Library;

/// Wider blocks take long, and tell no more.
const MOST_LANES: usize = 64;

/// A block of each shape that some varied decoders have.
fn blocks() -> Result<BTreeMap<String, Block>> {
    let soft = Spec { nodes: NodeSet::Soft, ..Spec::new(512, 300) };
    let mut blocks = BTreeMap::new();
    for spec in [Spec::new(1024, 896), Spec::new(64, 40), soft] {
        let code = spec.construct()?.code;
        for precision in [Precision::default(), Precision::uniform(5, 5), Precision::uniform(3, 3)]
        {
            let graph =
                dataflow::decoder(&code, &design::arithmetic(&code, &precision)?, Hold::Inputs);
            for block in graph.blocks {
                let Operation::Instance { module, parameters, .. } = &block.operation else {
                    continue;
                };
                let is_shape = |key: &str| ["Q", "QO", "UNARY"].contains(&key) || block.clocked;
                let shape = parameters
                    .iter()
                    .filter(|p| is_shape(p.0))
                    .map(|(key, value)| format!(" {key}={value}"));
                if block.area > 0 && parameters[0].1.parse::<usize>()? <= MOST_LANES {
                    blocks.insert(format!("{module}{}", shape.collect::<String>()), block);
                }
            }
        }
    }
    Ok(blocks)
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().context("usage: calibrate LIBERTY [MODULE]")?;
    let (library, only) =
        (Library::load(path.as_ref(), &[])?, arguments.next().unwrap_or_default());
    let row = |(shape, block): (String, Block)| -> Result<String> {
        let Operation::Instance { module, parameters, .. } = &block.operation else {
            unreachable!()
        };
        let (ps, um2) = synth::measure_instance(&library, module, parameters)?;
        let model =
            block.phases[0].alone + block.phases[1..].iter().map(|phase| phase.delay).sum::<u32>();
        let lanes: f64 = parameters[0].1.parse()?;
        let [tracks, predicted] = [um2 / TRACK_UM2, block.area as f64].map(|all| all / lanes);
        Ok(format!("| {shape} | {ps:.0} | {model} | {tracks:.0} | {predicted:.0} |"))
    };
    let chosen = blocks()?.into_par_iter().filter(|(shape, _)| shape.contains(&only));
    let rows = chosen.map(row).collect::<Result<Vec<_>>>()?;
    println!("| block | ps | by the model | tracks a lane | by the model |\n|---|---|---|---|---|");
    println!("{}", rows.join("\n"));
    Ok(())
}
