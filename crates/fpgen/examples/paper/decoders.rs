//! The error rates of the decoders whose silicon is measured.

use crate::measure::{crossing, curve, heading, row};
use anyhow::Result;
use bler::Model;
use polar::{Arithmetic, Code, Construction, NodeSet, Precision, Spec};
use std::path::Path;

/// The Eb/N0 at each BLER, from so many errors a point.
fn crossings(code: &Code, model: Model, targets: &[(f64, u64)]) -> Vec<String> {
    let at = |&(bler, errors): &(f64, u64)| crossing(&curve("", code, model, bler, errors), bler);
    targets.iter().map(|target| format!("{:.2}", at(target))).collect()
}

/// Each design with one path, beside its baseline.
pub fn designs(_: &Path) -> Result<()> {
    heading("The designs and their baselines, Eb/N0", "design | at 1e-2 | at 1e-4");
    let targets = [(1e-2, 5000), (1e-4, 300)];
    for (n, k) in [(1024, 896), (1024, 512), (256, 192)] {
        let with =
            |construction, nodes| Spec { construction, nodes, ..Spec::new(n, k) }.construct();
        let baseline = with(Construction::Reallocate, NodeSet::Paper)?.code;
        let five = design::arithmetic(&baseline, &Precision::uniform(5, 5))?;
        row(
            format!("({n},{k}), the baseline"),
            crossings(&baseline, Model::Fixed(&five), &targets),
        );
        let optimal = with(Construction::Optimal, NodeSet::Paper)?.code;
        let others = [
            ("the default", optimal.clone(), None),
            ("compact", with(Construction::Compact, NodeSet::Paper)?.code, Some(&optimal)),
            ("soft nodes", with(Construction::Optimal, NodeSet::Soft)?.code, None),
        ];
        for (name, code, rival) in &others[..if k == 896 { 3 } else { 1 }] {
            let levels = design::arithmetic_against(code, &Precision::default(), *rival)?;
            row(format!("({n},{k}), {name}"), crossings(code, Model::Fixed(&levels), &targets));
        }
    }
    Ok(())
}

/// Lists on soft nodes, with a CRC of 8 bits.
pub fn lists(_: &Path) -> Result<()> {
    heading(
        "Lists, Eb/N0",
        "code | paths | bit-exact, at 1e-2 | at 1e-3 | floating point, at 1e-2",
    );
    for (n, k) in [(1024, 896), (1024, 512), (128, 64)] {
        let spec = Spec { nodes: NodeSet::Soft, ..Spec::new(n, k) };
        let code = spec.construct_with(Some("0x107".parse()?))?.code;
        for paths in [2, 4, 8] {
            let arithmetic = Arithmetic::choose_for_list(&code, &Precision::default(), paths)?;
            let fixed = crossings(&code, Model::Fixed(&arithmetic), &[(1e-2, 1000), (1e-3, 400)]);
            let float = crossings(&code, Model::FloatList(paths), &[(1e-2, 250)]);
            row(format!("({n},{k}) | {paths}"), [fixed, float].concat());
        }
    }
    Ok(())
}
