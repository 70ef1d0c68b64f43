use crate::{BOTH, check_all, code, run, unrolled};
use design::{DelayLines, Hold, internal::UnrollOptions};
use polar::{Code, Construction, Kind, NodeSet, Precision, Ranking, Spec};
use std::collections::BTreeSet;
use testbench::{Options, Simulator, Suite, check};

#[test]
fn the_full_decoder_is_bit_exact_and_meets_its_bler() {
    let design = unrolled(
        "polar_decoder",
        &code(Spec::new(1024, 896)),
        Precision::default(),
        &UnrollOptions::default(),
    );
    assert_eq!(check(design.path(), &Options::new(Simulator::Icarus, 200)).unwrap().frames, 200);

    let mixed = Options::new(Simulator::Verilator, 10_000);
    let suite = Suite::build(&[&design], &mixed).unwrap();
    let report = suite.check(0, &mixed).unwrap();
    assert!(report.frames == 10_000 && report.frame_errors > 1000, "{report:?}");
    let report = suite.check(0, &Options { ebn0_db: Some(5.0), frames: 50_000, ..mixed }).unwrap();
    println!("BLER of the RTL at 5.0 dB: {} of {}", report.frame_errors, report.noisy_frames);
    assert!((300..=500).contains(&report.frame_errors), "{report:?}");
}

#[test]
fn the_papers_design_is_bit_exact() {
    let code = code(Spec { construction: Construction::Reallocate, ..Spec::new(1024, 896) });
    let design = unrolled("paper", &code, Precision::uniform(5, 5), &UnrollOptions::paper());
    assert_eq!(check(design.path(), &Options::new(Simulator::Icarus, 100)).unwrap().frames, 100);
}

fn spread() -> Vec<(Code, Precision, UnrollOptions)> {
    let plain = |n, k| Spec { construction: Construction::Plain, ..Spec::new(n, k) };
    let nr = |k, e| Spec { n: None, e: Some(e), ranking: Ranking::Nr, ..plain(0, k) };
    let sent = |k, e| Spec { k, e: Some(e), ..Spec::default() };
    let layout = |text| Code::from_layout(text).unwrap();
    let narrow = Precision::default();
    let usual = UnrollOptions::default;
    let latency = |cycles| UnrollOptions { latency: Some(cycles), ..usual() };
    vec![
        (code(Spec::new(8, 1)), narrow, usual()),
        (code(Spec::new(8, 8)), narrow, usual()),
        (code(Spec::new(16, 4)), narrow, latency(100)),
        (code(Spec::new(32, 31)), Precision::uniform(3, 3), usual()),
        (code(plain(64, 32)), Precision::uniform(8, 8), latency(1)),
        (
            code(Spec { systematic: true, ..plain(64, 20) }),
            Precision::uniform(4, 6),
            UnrollOptions { interval: 3, ..latency(20) },
        ),
        (
            code(Spec { systematic: true, ..Spec::new(128, 70) }),
            narrow,
            UnrollOptions { delay_lines: DelayLines::Ram, ..latency(14) },
        ),
        (
            code(Spec::new(256, 128)),
            Precision { channel_bits: 6, ..narrow },
            UnrollOptions { interval: 4, ..usual() },
        ),
        (code(Spec { nodes: NodeSet::Soft, ..Spec::new(128, 50) }), narrow, latency(100)),
        (
            layout("rep:16 rep2:16 pcr:16 bch7:16 bch11:16 rpc:16 spc2:32"),
            Precision::uniform(6, 4),
            UnrollOptions { hold: Hold::Inputs, ..usual() },
        ),
        (layout("soft5:16 soft7:16 soft11:16 rate0:16"), Precision::uniform(3, 3), usual()),
        (code(sent(70, 100)), narrow, UnrollOptions { interval: 50, ..usual() }),
        (code(sent(1, 1)), narrow, usual()),
        (code(nr(16, 50)), narrow, usual()),
        (code(nr(3, 100)), narrow, usual()),
        (code(nr(2, 700)), narrow, latency(12)),
        (code(Spec { n: Some(8), ..sent(1, 500) }), Precision::uniform(3, 4), usual()),
        (
            code(Spec { construction: Construction::Compact, ..Spec::new(128, 90) }),
            narrow,
            UnrollOptions { delay_lines: DelayLines::Ring, ..latency(14) },
        ),
        (
            layout("rep:16 rep2:16 pcr:16 rpc:16 bch11:16 spc:16 spc2:32"),
            narrow,
            UnrollOptions { hold: Hold::Candidates, ..usual() },
        ),
    ]
}

#[test]
fn a_spread_of_designs_shares_one_simulation() {
    let spread = spread();
    let kinds: BTreeSet<Kind> =
        spread.iter().flat_map(|row| row.0.leaves()).map(|leaf| leaf.kind).collect();
    assert_eq!(kinds, Kind::ALL.into());
    let design =
        |(index, (code, precision, hardware)): (usize, &(Code, Precision, UnrollOptions))| {
            unrolled(&format!("design{index}"), code, *precision, hardware)
        };
    let designs: Vec<_> = spread.iter().enumerate().map(design).collect();
    for (options, stride) in [(Options::new(BOTH[0], 33), 1), (Options::new(BOTH[1], 1000), 5)] {
        let designs = crate::sample(stride, &designs);
        check_all(&designs, &options);
    }
}

fn is_read_by_all_three_tools(n: usize, k: usize) {
    let design =
        unrolled("long", &code(Spec::new(n, k)), Precision::default(), &UnrollOptions::default());
    run(&design, "iverilog", &["-f", "long.f", "tb/long_tb.v", "-s", "long_tb"]);
    assert!(run(&design, "vvp", &["a.out"]).contains("PASS"));
    run(&design, "yosys", &["-q", "-p", "read_verilog rtl/*.v; hierarchy -check -top long"]);
}

#[test]
fn a_long_code_is_read_by_all_three_tools() {
    is_read_by_all_three_tools(4096, 3900);
}

#[test]
#[ignore = "takes long: make sim-long"]
fn the_longest_codes_are_read_by_all_three_tools() {
    is_read_by_all_three_tools(4096, 2048);
    is_read_by_all_three_tools(16384, 15800);
}
