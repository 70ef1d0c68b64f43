//! Measures the delay and area of blocks, and prints them beside the models.
//!
//! Usage: `calibrate LIBERTY FILE`. The measurements go into the file, which this example's test
//! reads.

use anyhow::{Context, Result};
use codegen::unrolled::graph::{Block, Operation};
use codegen::unrolled::{Hold, dataflow};
use design::area_model::TRACK_UM2;
use polar::{Arithmetic, Crc, NodeSet, Precision, Spec};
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
                    .map(|(key, value)| format!(" {key}={}", value.replace(',', "")));
                if block.area > 0 && parameters[0].1.parse::<usize>()? <= MOST_LANES {
                    blocks.insert(format!("{module}{}", shape.collect::<String>()), block);
                }
            }
        }
    }
    let code =
        Spec { nodes: NodeSet::Soft, ..Spec::new(32, 12) }.construct_with(Some(Crc::CRC6))?.code;
    for paths in [2, 4] {
        let arithmetic = Arithmetic::choose_for_list(&code, &Precision::default(), paths)?;
        for block in dataflow::decoder(&code, &arithmetic, Hold::Inputs).blocks {
            if let Operation::Instance { module, .. } = &block.operation
                && ["list_", "fork_", "crc_", "sort_least", "mux_one_hot"]
                    .iter()
                    .any(|start| module.starts_with(start))
            {
                blocks.insert(format!("{module} of {paths} paths"), block);
            }
        }
    }
    Ok(blocks)
}

/// A block's ps and µm² by the models.
fn model(block: &Block) -> [f64; 2] {
    let ps = block.phases[0].alone + block.phases[1..].iter().map(|phase| phase.delay).sum::<u32>();
    [ps.into(), block.area as f64 * TRACK_UM2]
}

fn main() -> Result<()> {
    let argument = |at| std::env::args().nth(at).context("usage: calibrate LIBERTY FILE");
    let library = Library::load(argument(1)?.as_ref(), &[])?;
    let file = argument(2)?;
    let row = |(shape, block): (String, Block)| -> Result<String> {
        let Operation::Instance { module, parameters, .. } = &block.operation else {
            unreachable!()
        };
        let (ps, um2) = synth::measure_instance(&library, module, parameters)?;
        let [own_ps, own_um2] = model(&block);
        println!("{shape}: {ps:.0} ps and {um2:.1} µm²; by the models {own_ps} and {own_um2:.1}");
        Ok(format!("{shape},{ps:.0},{um2:.2}\n"))
    };
    let rows = blocks()?.into_par_iter().map(row).collect::<Result<String>>()?;
    Ok(std::fs::write(file, format!("block,delay_ps,area_um2\n{rows}"))?)
}

/// These models steer the choice of levels, and through `compact` that of a code. So they cannot be
/// fitted again without changing what the same options give; they must only stay near the
/// measurements. A block that is mapped alone, for speed, comes out larger than it does inside a
/// decoder.
#[test]
fn the_block_models_are_near_their_measurements() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../measurements/blocks.csv");
    let rows = formats::internal::Measurement::read_all(path).unwrap();
    let blocks = blocks().unwrap();
    assert!(
        rows.len() > 100 && rows.iter().all(|row| blocks.contains_key(row.subject())),
        "run: make calibrate"
    );
    for (is_list, figure) in [(false, 0), (false, 1), (true, 0), (true, 1)] {
        let column = ["delay_ps", "area_um2"][figure];
        let of_this_kind = rows.iter().filter(|row| row.subject().ends_with("paths") == is_list);
        let mut ratios = Vec::from_iter(
            of_this_kind
                .map(|row| model(&blocks[row.subject()])[figure] / row.number(column).unwrap()),
        );
        ratios.sort_by(f64::total_cmp);
        let quartiles = [1, 2, 3].map(|at| ratios[at * ratios.len() / 4]);
        println!("list {is_list}, figure {figure}: {quartiles:.2?}");
        assert!(
            (0.7..1.25).contains(&quartiles[1]) && quartiles[0] > 0.6 && quartiles[2] < 1.6,
            "{quartiles:?}"
        );
    }
}
