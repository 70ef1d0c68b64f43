//! Unrolled decoders with a CRC or a list.

use crate::faults::verdict;
use crate::{BOTH, check_all, written};
use codegen::{Naming, internal::DesignFiles};
use design::{DelayLines, internal::UnrollOptions};
use polar::{Arithmetic, Code, Kind, NodeSet, Precision, Spec, Tree};
use std::collections::BTreeSet;
use tempfile::TempDir;
use testbench::{Options, Simulator, check};

fn layout(text: &str, systematic: bool, crc: &str) -> Code {
    let code = Code::from_tree(Tree::from_layout(text).unwrap(), None, systematic).unwrap();
    code.with_crc(crc.parse().ok()).unwrap()
}

fn listed(
    top: &str,
    code: &Code,
    paths: usize,
    precision: Precision,
    hardware: &UnrollOptions,
) -> TempDir {
    let arithmetic = Arithmetic::choose_for_list(code, &precision, paths).unwrap();
    written(DesignFiles::unrolled(code, &arithmetic, hardware, &Naming::new(top)).unwrap())
}

#[test]
fn a_spread_of_lists_shares_one_simulation() {
    let checked = |spec: Spec, crc: &str| spec.construct_with(crc.parse().ok()).unwrap().code;
    let plain = Precision::default();
    let usual = UnrollOptions::default;
    let latency = |cycles| UnrollOptions { latency: Some(cycles), ..usual() };
    let spread = [
        (checked(Spec::new(512, 300), "0x104c11db7"), 1, plain, usual()),
        (layout("rep:8 spc:8", true, "0x3"), 1, Precision::uniform(4, 4), usual()),
        (
            layout("rate0:8 pcr:8 soft11:16 rpc:16 spc2:16 spc:32 rate1:32", false, "0x13"),
            2,
            plain,
            usual(),
        ),
        (layout("soft7:16 bch11:16", false, "0xb"), 2, Precision::uniform(3, 3), latency(100)),
        (
            layout("rep2:8 spc:8 bch7:16", true, "0x7"),
            2,
            Precision::uniform(8, 8),
            UnrollOptions { interval: 3, ..usual() },
        ),
        (
            layout("soft5:16 spc2:8 rate1:8", false, "0xb"),
            4,
            plain,
            UnrollOptions { delay_lines: DelayLines::Ring, ..usual() },
        ),
        (checked(Spec { k: 14, e: Some(22), ..Spec::default() }, "0x7"), 4, plain, latency(1)),
        (layout("rate1:1 rate0:1 rep:2 spc:4", false, "none"), 8, plain, latency(100)),
        (layout("rep:4 rate0:4 rpc:8", false, "0x13"), 8, Precision::uniform(4, 5), usual()),
    ];
    let kinds: BTreeSet<Kind> =
        spread.iter().flat_map(|row| row.0.leaves()).map(|leaf| leaf.kind).collect();
    assert_eq!(kinds, Kind::ALL.into());
    let design = |(index, (code, paths, precision, hardware)): (
        usize,
        &(Code, usize, Precision, UnrollOptions),
    )| { listed(&format!("list{index}"), code, *paths, *precision, hardware) };
    let designs: Vec<_> = spread.iter().enumerate().map(design).collect();
    for (options, stride) in [(Options::new(BOTH[0], 33), 2), (Options::new(BOTH[1], 1000), 9)] {
        let designs = crate::sample(stride, &designs);
        check_all(&designs, &options);
    }
}

#[test]
fn faults_in_the_selection_and_in_the_crc_are_caught() {
    let selection = [
        ("_sort_least", "wins = ~(ALL >> d);", "wins = ALL >> d;"), // a tie goes the other way
        ("_sort_least", " & ~at_least[(k+1)*N +: N]", ""),
        ("_fork_flips", "earlier & ~g_rank[r-1].weakest", "earlier"),
        ("_crc_share", "share = LAST;", "share = LAST << 1;"),
        ("_crc_winner", "holds && !found", "holds"),
        ("_crc_winner", "result[PATHS] = found", "result[PATHS] = 1'b1"),
    ];
    // Only dear candidates leave dead paths in the list.
    let dead = [
        ("_list_metrics", " | {METRIC{|excess[TOTAL-1:METRIC]}}", ""), // a metric wraps
        ("_crc_winner", " && !(&metrics[p*METRIC +: METRIC])", ""),    // a dead path wins
    ];
    for (leaves, faults) in
        [("rep:4 spc:4 spc:8", &selection[..]), ("rep:4 rep:4 rep2:4 rep:4 rep:8 rep:8", &dead)]
    {
        let code = layout(leaves, false, "0x7");
        let design = listed("t", &code, 4, Precision::uniform(4, 3), &UnrollOptions::default());
        let options = Options::new(Simulator::Icarus, 33);
        check(design.path(), &options).unwrap();
        faults.iter().for_each(|&fault| _ = verdict(&design, fault, &options));
    }
}

#[test]
#[ignore = "takes long: make sim-lists"]
fn the_full_lists_are_bit_exact() {
    let spec = Spec { nodes: NodeSet::Soft, ..Spec::new(1024, 896) };
    let code = spec.construct_with("0x107".parse().ok()).unwrap().code;
    for paths in [2, 4, 8] {
        let design = listed("full", &code, paths, Precision::default(), &UnrollOptions::default());
        for options in [Options::new(BOTH[1], 2000), Options::new(BOTH[0], 13)] {
            println!("{paths} paths: {:?}", check(design.path(), &options).unwrap());
        }
    }
}
