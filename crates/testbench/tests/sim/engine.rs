//! The recursive decoders with a list, and the unrolled decoders for one size of 5G NR.

use crate::faults::{planted, verdict};
use crate::{check_all, unrolled, written};
use codegen::Naming;
use codegen::internal::DesignFiles;
use codegen::recursive::{Core, Engine};
use polar::nr::{Channel::*, Size};
use polar::{Arithmetic, NodeSet, Precision};
use tempfile::TempDir;
use testbench::{Options, Simulator, check};

fn listed(top: &str, paths: usize, core: Core) -> TempDir {
    written(DesignFiles::listed(&Engine { core, paths }, None, &Naming::new(top)).unwrap())
}

fn check_listed(paths: usize, core: Core) {
    let design = listed("listed", paths, core);
    for options in [Options::new(Simulator::Verilator, 300), Options::new(Simulator::Icarus, 3)] {
        assert_eq!(check(design.path(), &options).unwrap().codes, options.frames / 3);
    }
}

#[test]
fn a_recursive_list_runs_many_codes() {
    check_listed(
        2,
        Core { nodes: NodeSet::Soft, channel_bits: 3, internal_bits: 4, ..Core::new(64, 16) },
    );
}

#[test]
#[ignore = "takes long: make sim-nr"]
fn larger_recursive_lists_run_many_codes() {
    check_listed(4, Core { internal_bits: 7, ..Core::new(256, 32) });
}

#[test]
fn faults_in_the_list_engine_are_caught() {
    let design = listed("t", 2, Core::new(32, 16));
    let options = Options::new(Simulator::Icarus, 12);
    check(design.path(), &options).unwrap();
    for fault in [
        ("_sort_least", "KEY] <= words", "KEY] < words"), // a tie goes the other way
        ("_list_checker", "(share & {R{bits[p]}})", "share"), // every bit counts as 1
        ("_list_header", "cfg_data[MODES_REMAINDER]", "1'b0"), // every CRC starts at zeros
        ("_list_moves", "^signs ^ check", "~^signs ^ check"), // even parity is mended
        ("_list_levels", " && !write_address[A]", ""),    // a short level overwrites a long one
    ] {
        verdict(&design, fault, &options);
    }
    let too_wide = ("_list_llrs", "j < PL - 1;", "j < PL;");
    let error = planted(&design, too_wide, || check(design.path(), &options)).unwrap_err();
    assert!(error.to_string().contains("is read from a short level"), "{error}");
}

#[test]
fn a_size_of_each_5g_channel_unrolls() {
    let code = |channel, a, e| Size::new(channel, a, e, 77).unwrap().code().unwrap();
    let parity = code(Uci, 12, 30);
    let usual = Default::default();
    let list = Arithmetic::choose_for_list(&parity, &Precision::default(), 2).unwrap();
    let designs = [
        unrolled("dci", &code(Dci, 9, 108), Precision::default(), &usual),
        unrolled("uci", &code(Uci, 21, 140), Precision::default(), &usual),
        unrolled("parity", &code(Uci, 17, 60), Precision::default(), &usual),
        written(DesignFiles::unrolled(&parity, &list, &usual, &Naming::new("two")).unwrap()),
    ];
    let options = Options::new(Simulator::Icarus, 33);
    check_all(&designs, &options);
}
