//! Unrolled decoders that are shaped for FPGAs, and those with retries.

use crate::faults::verdict;
use crate::{check_all, written};
use codegen::{Naming, internal::DesignFiles};
use design::Target;
use design::internal::{Budget, UnrollOptions};
use polar::{Arithmetic, Code, Construction, Precision, Retries, Spec};
use tempfile::TempDir;
use testbench::{Options, Simulator, check};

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
    let suite = check_all(&designs, &options);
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
        ("", "repeats_q ? out_tag : in_tag", "in_tag"),
        ("", "in_ready  = !repeats_q", "in_ready  = 1'b1"),
        ("_pipeline", "last_fails = valid[", "last_fails = 1'b0 && valid["),
    ] {
        verdict(&design, fault, &options);
    }
    // The port give_up is seldom high.
    let longer = Options::new(Simulator::Icarus, 60);
    check(design.path(), &longer).unwrap();
    verdict(&design, ("", "!= 0 && give_up)", "!= 0 && 1'b0)"), &longer);
}

/// A design with every kind of polar leaf.
fn with_every_leaf(top: &str, options: UnrollOptions) -> TempDir {
    with_layout(top, "rep:8 rep2:8 pcr:16 rpc:32 spc2:16 spc:16 spc:32", options)
}

fn with_layout(top: &str, layout: &str, options: UnrollOptions) -> TempDir {
    let code = Code::from_layout(layout).unwrap();
    let asic = design::arithmetic(&code, &Precision::default()).unwrap();
    shaped(top, &code, &asic, options)
}

/// A design for the options' target, whose arithmetic follows from an ASIC's.
fn shaped(top: &str, code: &Code, asic: &Arithmetic, options: UnrollOptions) -> TempDir {
    let arithmetic = options.target.arithmetic(code, asic).unwrap();
    written(DesignFiles::unrolled(code, &arithmetic, &options, &Naming::new(top)).unwrap())
}

fn has(design: &TempDir, module: &str) -> bool {
    design.path().join(format!("rtl/{module}.v")).exists()
}

#[test]
fn every_leaf_and_every_memory_of_an_fpga_is_bit_exact() {
    let on = |target, interval, most| UnrollOptions {
        target,
        interval,
        budget: Budget { chip: None, most },
        ..UnrollOptions::default()
    };
    let few_flip_flops = [Some(1e5), Some(3000.0), Some(6.0)];
    let designs = [
        with_every_leaf("a", on(Target::Ecp5, 1, [None; 3])),
        with_every_leaf("b", on(Target::Xilinx, 1, [None; 3])),
        with_every_leaf("c", on(Target::Ecp5, 3, few_flip_flops)),
        with_every_leaf(
            "d",
            UnrollOptions { latency: Some(200), ..on(Target::Xilinx, 2, [None; 3]) },
        ),
    ];
    assert!(has(&designs[0], "a_delay_luts") && has(&designs[2], "c_delay_hold"));
    assert!(has(&designs[1], "b_delay_ram") && has(&designs[1], "b_delay_flops"));
    let options = Options::new(Simulator::Icarus, 60);
    check_all(&designs, &options);
}

#[test]
fn faults_in_the_leaves_and_in_the_memories_are_caught() {
    let options = Options::new(Simulator::Icarus, 24);
    let ecp5 = with_every_leaf("t", UnrollOptions { target: Target::Ecp5, ..Default::default() });
    check(ecp5.path(), &options).unwrap();
    for fault in [
        ("_packed_fold", "HALF] = upper_wins;", "HALF] = ~lower_wins;"), // who wins a tie
        ("_packed_unfold", "pairs & ~upper_wins}", "pairs}"),
        ("_packed_values", "value = -value", "value = ~value"),
        ("_add_halves", "SIGNED != 0 && word[W-1]", "1'b0"),
        ("_pe_g_packed", "(difference & ~same)", "(sum & ~same)"),
        ("_delay_luts", "DEPTH / PARTS - 2", "DEPTH / PARTS - 3"),
        ("_reverse_lanes", "bits & ~(RISING | FALLING)", "bits & ~RISING"),
    ] {
        verdict(&ecp5, fault, &options);
    }
    let xilinx =
        with_every_leaf("t", UnrollOptions { target: Target::Xilinx, ..Default::default() });
    verdict(&xilinx, ("_delay_ram", "AHEAD = DEPTH - 2", "AHEAD = DEPTH - 3"), &options);
}

/// Two sums seldom tie as the weakest of a check that fails, so this takes many frames.
#[test]
fn a_tie_between_sums_is_broken_as_in_the_model() {
    let options = UnrollOptions { target: Target::Ecp5, ..Default::default() };
    let design = with_layout("t", "pcr:8 spc:8", options);
    let options = Options { ebn0_db: Some(-2.0), ..Options::new(Simulator::Icarus, 600) };
    check(design.path(), &options).unwrap();
    for (right, wrong) in
        [("size_2 > size_1", "size_2 >= size_1"), ("size_0 > size_3", "size_0 >= size_3")]
    {
        verdict(&design, ("_packed_check", right, wrong), &options);
    }
}

/// Each path has a copy of every block, and on an FPGA some of those have an attribute.
#[test]
fn a_list_on_an_fpga_is_bit_exact() {
    let code = Code::from_layout("bch7:16 spc:16").unwrap().with_crc("0xb".parse().ok()).unwrap();
    let asic = Arithmetic::choose_for_list(&code, &Precision::default(), 2).unwrap();
    for target in [Target::Xilinx, Target::Ecp5] {
        let design =
            shaped("t", &code, &asic, UnrollOptions { target, ..UnrollOptions::default() });
        let verilog = std::fs::read_to_string(design.path().join("rtl/t.v")).unwrap();
        assert!(verilog.contains("keep_hierarchy"));
        assert_eq!(check(design.path(), &Options::new(Simulator::Icarus, 40)).unwrap().frames, 40);
    }
}

/// A design without levels, whose leaves repeat, check and vote.
fn with_binary_pes(top: &str, target: Target) -> TempDir {
    let code = Code::from_layout("rep:8 rep2:8 rate0:8 pcr:8 rpc:16 spc:16").unwrap();
    let asic = design::arithmetic(&code, &Precision::uniform(5, 5)).unwrap();
    shaped(top, &code, &asic, UnrollOptions { target, ..UnrollOptions::default() })
}

#[test]
fn binary_pes_on_carry_chains_are_bit_exact() {
    let options = Options::new(Simulator::Icarus, 40);
    let designs = [Target::Xilinx, Target::Ecp5].map(|target| with_binary_pes("t", target));
    for design in &designs {
        assert!(has(design, "t_pe_g_chained") && !has(design, "t_pe_g_candidates"));
        assert_eq!(check(design.path(), &options).unwrap().frames, 40);
    }
    for fault in [
        ("_pe_g_chained", "{clash & ~carry,", "{clash & carry,"),
        ("_pe_sum", "first, carry}", "first, 1'b0}"),
    ] {
        verdict(&designs[0], fault, &options);
    }
}

/// The word of the first leaf is needed again only once its sibling has been decoded.
#[test]
fn a_repeated_bit_waits_as_one_bit() {
    let options = UnrollOptions { target: Target::Xilinx, ..Default::default() };
    let design = with_layout("t", "rep:32 pcr:16 spc:16 spc:64", options);
    let verilog = std::fs::read_to_string(design.path().join("rtl/t.v")).unwrap();
    assert!(verilog.contains("delay_decided_32_at_0_s") && verilog.contains("{32{decided_32_at_0"));
    assert!(!verilog.contains("delay_x_32_at_0_s"));
    assert_eq!(check(design.path(), &Options::new(Simulator::Icarus, 20)).unwrap().frames, 20);
}
