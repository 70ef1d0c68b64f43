//! Unrolled decoders that are shaped for FPGAs, and those with retries.

use crate::faults::verdict;
use crate::written;
use codegen::{Naming, internal::DesignFiles};
use design::{Target, internal::UnrollOptions};
use polar::{Construction, Precision, Retries, Spec};
use tempfile::TempDir;
use testbench::{Options, Simulator, Suite, check};

fn design(
    top: &str,
    spec: Spec,
    target: Target,
    retries: usize,
    latency: Option<usize>,
) -> TempDir {
    let code = spec.construct_with((retries > 0).then(|| "0x107".parse().unwrap())).unwrap().code;
    let arithmetic = target
        .arithmetic(&code, &design::arithmetic(&code, &Precision::default()).unwrap())
        .unwrap();
    let retries = (retries > 0).then(|| Retries::new(&code, &arithmetic, retries).unwrap());
    let options = UnrollOptions { target, latency, retries, ..UnrollOptions::default() };
    written(DesignFiles::unrolled(&code, &arithmetic, &options, &Naming::new(top)).unwrap())
}

fn plain(n: usize, k: usize) -> Spec {
    Spec { construction: Construction::Plain, ..Spec::new(n, k) }
}

#[test]
fn every_target_is_bit_exact_with_and_without_retries() {
    let designs = [
        design("xilinx", Spec::new(64, 44), Target::Xilinx, 0, None),
        design("ecp5", Spec { k: 40, e: Some(56), ..Spec::default() }, Target::Ecp5, 0, None),
        design("again", plain(64, 32), Target::Asic, 7, None),
        design("one_stage", plain(16, 4), Target::Asic, 1, Some(1)),
        design("both", plain(16, 6), Target::Xilinx, 4, None),
    ];
    let options = Options::new(Simulator::Icarus, 40);
    let suite = Suite::build(&designs, &options).unwrap();
    (0..designs.len())
        .for_each(|index| assert_eq!(suite.check(index, &options).unwrap().frames, 40));
    // On a link where most frames fail, the core slows down and loses none.
    let report = suite.check(2, &Options { ebn0_db: Some(0.0), ..options }).unwrap();
    assert!(report.frame_errors > 20 && report.cycles > 6 * report.frames, "{report:?}");
}

#[test]
fn faults_in_the_tables_and_in_the_retries_are_caught() {
    let design = design("t", plain(32, 12), Target::Xilinx, 3, None);
    let options = Options::new(Simulator::Icarus, 12);
    check(design.path(), &options).unwrap();
    for fault in [
        ("_pe_g_packed", "first > second : (", "first >= second : ("), // the sign of a zero
        ("_pe_f_packed", "SIDE < pair", "SIDE > pair"),
        ("_packed_compare", "size >= {", "size > {"),
        ("", "repeats ? out_tag : in_tag", "in_tag"),
        ("", "in_ready  = !repeats", "in_ready  = 1'b1"),
    ] {
        verdict(&design, fault, &options);
    }
}
