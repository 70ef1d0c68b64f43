//! Measures the LUTs of blocks in each family of FPGAs, and prints them beside the model.
//!
//! Usage: `calibrate_luts FILE`. The measurements go into the file, which this example's test
//! reads.

use anyhow::{Context, Result};
use codegen::internal::{Effort, UnrolledDecoder};
use codegen::unrolled::graph::{Block, Operation};
use design::{Target, internal::UnrollOptions};
use polar::{Arithmetic, Code, Crc, Precision, Spec};
use rayon::prelude::*;
use std::collections::BTreeMap;
use synth::{Fabric, internal::instance_luts};

const FAMILIES: [(Target, Fabric); 2] =
    [(Target::Xilinx, Fabric::Xilinx), (Target::Ecp5, Fabric::Ecp5)];
/// A block of fewer LUTs hardly counts in a decoder.
const FEWEST_LUTS: f64 = 20.0;
/// The parameters that a block's price follows, besides its module. Its lanes only multiply it.
const SHAPE: [&str; 5] = ["Q", "QO", "FOLDS", "K", "COST"];

/// Decoders on levels, on binary LLRs, with repetition and with lists, each with its arithmetic for
/// an ASIC.
fn decoders() -> Result<Vec<(Code, Arithmetic)>> {
    let mut decoders = Vec::new();
    let code = Spec::new(64, 32).construct()?.code;
    for precision in [Precision::default(), Precision::uniform(4, 4), Precision::uniform(5, 6)] {
        decoders.push((code.clone(), design::arithmetic(&code, &precision)?));
    }
    let repeated = Spec { e: Some(32), ..Spec::new(16, 8) }.construct()?.code;
    decoders.push((repeated.clone(), design::arithmetic(&repeated, &Precision::default())?));
    for k in [15, 19] {
        let code = Spec::new(32, k).construct_with(Some(Crc::CRC6))?.code;
        let arithmetic = Arithmetic::choose_for_list(&code, &Precision::default(), 2)?;
        decoders.push((code, arithmetic));
    }
    Ok(decoders)
}

/// The smallest block of each shape that those decoders have in a family, by a name.
fn blocks(target: Target) -> Result<BTreeMap<String, Block>> {
    let options = UnrollOptions { target, ..UnrollOptions::default() };
    let mut blocks = Vec::new();
    for (code, asic) in decoders()? {
        let arithmetic = target.arithmetic(&code, &asic)?;
        let decoder = UnrolledDecoder::new(&code, &arithmetic, &options, Effort::Quick);
        blocks.extend_from_slice(decoder.blocks());
    }
    blocks.retain(|block| model(target, block) >= FEWEST_LUTS);
    blocks.sort_by_key(|block| std::cmp::Reverse(block.area));
    let named = |block: Block| {
        let Operation::Instance { module, parameters, .. } = &block.operation else { return None };
        let shape = parameters.iter().filter(|(key, _)| SHAPE.contains(key));
        let shape = String::from_iter(shape.map(|(key, value)| format!(" {key}={value}")));
        Some((format!("{target} {module}{shape}"), block))
    };
    Ok(blocks.into_iter().filter_map(named).collect())
}

/// A block's LUTs by the model.
fn model(target: Target, block: &Block) -> f64 {
    target.size(block.area as f64)
}

fn main() -> Result<()> {
    let file = std::env::args().nth(1).context("usage: calibrate_luts FILE")?;
    let mut text = String::from("block,total_luts\n");
    for (target, fabric) in FAMILIES {
        let row = |(name, block): (String, Block)| -> Result<String> {
            let Operation::Instance { module, parameters, .. } = &block.operation else {
                unreachable!("only instances are named")
            };
            let luts = instance_luts(fabric, module, parameters)?;
            println!("{name}: {luts} LUTs; by the model {:.0}", model(target, &block));
            Ok(format!("{name},{luts}\n"))
        };
        text += &blocks(target)?.into_par_iter().map(row).collect::<Result<String>>()?;
    }
    Ok(std::fs::write(file, text)?)
}

/// The prices need only be right against each other, and a block that is mapped alone lacks the
/// constants that it has in a decoder.
#[test]
fn the_block_prices_are_near_their_measurements() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../measurements/blocks_luts.csv");
    let rows = formats::internal::Measurement::read_all(path).unwrap();
    for (target, _) in FAMILIES {
        let blocks = blocks(target).unwrap();
        let ratio = |row: &formats::internal::Measurement| {
            Some(model(target, blocks.get(row.subject())?) / row.number("total_luts")?)
        };
        let mut ratios = Vec::from_iter(rows.iter().filter_map(ratio));
        assert!(ratios.len() == blocks.len() && ratios.len() > 30, "run: make calibrate-luts");
        ratios.sort_by(f64::total_cmp);
        let quartiles = [1, 2, 3].map(|at| ratios[at * ratios.len() / 4]);
        assert!(quartiles[0] > 0.85 && quartiles[2] < 1.25, "{target}: {quartiles:?}");
    }
}
