//! Unrolled decoders with `out_flips`, and with a CRC that starts at ones.

use crate::faults::verdict;
use crate::{check_all, written};
use codegen::{Naming, internal::DesignFiles};
use design::{Hold, Target, internal::UnrollOptions};
use polar::internal::Monitor;
use polar::{Crc, Precision, Retries, Spec};
use tempfile::TempDir;
use testbench::{Options, Simulator, check};

/// What makes one design differ from the others.
#[derive(Clone, Default)]
struct Variant {
    e: Option<usize>,
    crc: Option<&'static str>,
    list: Option<usize>,
    retries: Option<usize>,
    precision: Precision,
    options: UnrollOptions,
}

fn design(top: &str, [n, k]: [usize; 2], variant: Variant) -> TempDir {
    let crc = variant.crc.map(|text| text.parse::<Crc>().unwrap().starting_at_ones(true));
    let code = Spec { e: variant.e, ..Spec::new(n, k) }.construct_with(crc).unwrap().code;
    let paths = variant.list.unwrap_or(1);
    let target = variant.options.target;
    let arithmetic =
        target.choose_arithmetic(&code, &variant.precision, paths, None, None).unwrap();
    let options = UnrollOptions {
        monitor: Some(Monitor::new(&code).unwrap()),
        retries: variant.retries.map(|count| Retries::new(&code, &arithmetic, count).unwrap()),
        ..variant.options
    };
    written(DesignFiles::unrolled(&code, &arithmetic, &options, &Naming::new(top)).unwrap())
}

#[test]
fn the_count_is_the_models_on_every_datapath() {
    let usual = Variant::default;
    let with = |options: UnrollOptions| Variant { options, ..usual() };
    let candidates = UnrollOptions { hold: Hold::Candidates, ..UnrollOptions::default() };
    let designs = [
        design("levels", [64, 44], usual()),
        design("candidates", [32, 20], with(candidates)),
        design("binary", [32, 20], Variant { precision: Precision::uniform(4, 4), ..usual() }),
        design(
            "on_luts",
            [64, 40],
            with(UnrollOptions { target: Target::Ecp5, ..UnrollOptions::default() }),
        ),
        design("frozen_left", [32, 4], usual()),
        design("punctured", [64, 12], Variant { e: Some(50), ..usual() }),
        design("repeated", [16, 8], Variant { e: Some(70), ..usual() }),
        design("long_crc", [64, 10], Variant { crc: Some("0x10004820009"), ..usual() }),
        design("listed", [16, 6], Variant { crc: Some("0xb"), list: Some(2), ..usual() }),
        design("retried", [32, 12], Variant { crc: Some("0x107"), retries: Some(3), ..usual() }),
    ];
    let options = Options::new(Simulator::Icarus, 40);
    check_all(&designs, &options);
}

#[test]
fn faults_in_the_count_are_caught() {
    let design = design("t", [32, 20], Variant::default());
    let options = Options::new(Simulator::Icarus, 64);
    check(design.path(), &options).unwrap();
    for fault in [
        ("_count_ones", "fours = a & b & c & d", "fours = a & b"),
        ("_count_ones", "^ (c & d)", ""),
        ("_add_halves", "+ widened(", "| widened("),
    ] {
        assert!(verdict(&design, fault, &options).contains("out_flips"));
    }
}
