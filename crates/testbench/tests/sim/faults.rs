//! The bench can fail: each fault planted in the RTL is caught.

use crate::{recursive, unrolled};
use codegen::recursive::Core;
use design::{DelayLines, internal::UnrollOptions};
use polar::{Code, Precision};
use std::fs;
use tempfile::TempDir;
use testbench::{Options, Simulator, check};

fn design() -> TempDir {
    let code = Code::from_layout("rep:16 pcr:16 bch7:16 bch11:16 rpc:32 spc:32").unwrap();
    unrolled("t", &code, Precision::uniform(5, 5), &Default::default())
}

/// What `run` gives while `right` is replaced by `wrong` in a module.
pub fn planted<T>(
    design: &TempDir,
    (module, right, wrong): (&str, &str, &str),
    run: impl Fn() -> T,
) -> T {
    let path = design.path().join(format!("rtl/t{module}.v"));
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.contains(right), "{module} has no {right}");
    fs::write(&path, text.replace(right, wrong)).unwrap();
    let result = run();
    fs::write(&path, text).unwrap();
    result
}

/// What the bench says of such a fault.
pub fn verdict(design: &TempDir, fault: (&str, &str, &str), options: &Options) -> String {
    let wrong = fault.2;
    let error =
        planted(design, fault, || check(design.path(), options)).expect_err(wrong).to_string();
    assert!(error.starts_with("mismatch in"), "{wrong}: {error}");
    error
}

#[test]
fn faults_in_the_unrolled_decoder_are_caught() {
    let design = design();
    let options = Options::new(Simulator::Icarus, 100);
    check(design.path(), &options).unwrap();
    for fault in [
        ("_narrow", " | over;", ";"),                // g wraps
        ("_planes", ".SATURATE(1)", ".SATURATE(0)"), // -16 becomes -0
        ("_unique_one", "upper & ~lower", "upper & (~lower | s == 0)"), // a tie goes the other way
        ("_pe_sum_difference", "b ^ a_wins", "b ^ ~b_more[(Q-1)*M +: M]"), // the sign of a zero
        ("_node_bch11", "copy0 > copy1", "copy0 >= copy1"),
        ("_node_rpc", "{4{common}}", "4'd0"),
        ("_graft_encode", "= ^(message", "= |(message"),
        ("", "rst_n ? valid", "1'b1 ? valid"), // no reset
        ("", "out_valid = valid[", "out_valid = valid[-1+"), // a cycle early
    ] {
        verdict(&design, fault, &options);
    }
}

#[test]
fn faults_on_the_unary_buses_are_caught() {
    let code = Code::from_layout("rep:16 pcr:16 pcr:16 rpc:16 spc:32 spc:32").unwrap();
    let rings = UnrollOptions {
        delay_lines: DelayLines::Ring,
        latency: Some(12),
        ..UnrollOptions::default()
    };
    let design = unrolled("t", &code, Precision::default(), &rings);
    let options = Options::new(Simulator::Icarus, 40);
    check(design.path(), &options).unwrap();
    for fault in [
        ("_unary_compare", "reach = sign;", "reach = 0;"), // a negative LLR on a step
        ("_pe_g_unary", "(a & ~b)", "a"),                  // the sign of a zero
        ("_pe_g_unary", "^ early)", ")"),
        ("_unary_decode", "& ~level[l*M +: M]", ""),
        ("_unary_fold", " & sum[0 +: M]", ""), // a zero stays negative
        ("_choose", "== i[BITS-1:0]", "!= i[BITS-1:0]"),
        ("_clock_gate", "if (!clk) enable_q", "enable_q"), // the gated clock glitches
    ] {
        verdict(&design, fault, &options);
    }
}

#[test]
fn a_broken_invariant_stops_the_simulation() {
    let design = recursive("t", &Core::new(64, 16));
    let path = design.path().join("rtl/t_sequencer.v");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("& ~whole[NL-1:1]", "")).unwrap();
    for simulator in crate::BOTH {
        let error = check(design.path(), &Options::new(simulator, 40)).unwrap_err().to_string();
        assert!(error.contains("two levels are read") || error.contains("two stores"), "{error}");
    }
}

#[test]
fn faults_in_the_recursive_decoder_are_caught() {
    let design = recursive("t", &Core::new(64, 16));
    let options = Options::new(Simulator::Icarus, 100);
    check(design.path(), &options).unwrap();
    for fault in [
        ("_sequencer", "rst_n && busy;", "busy;"),
        ("_llr_ram", "upper[chunk]", "lower[chunk]"),
        ("_fetch", "4'd2, SPC}", "4'd2, RATE1}"),
    ] {
        verdict(&design, fault, &options);
    }
}

#[test]
fn a_mismatch_names_frame_bit_and_node_and_can_be_replayed() {
    let design = design();
    let fault = ("_node_bch7", "even[i] ^ (s1", "even[i] ^ (1'b0 && s1");
    for simulator in crate::BOTH {
        let options = Options::new(simulator, 100);
        let error = verdict(&design, fault, &options);
        assert!(error.contains("out_bits[") && error.contains("in node bch7_16_at_32"), "{error}");
        let frame = error.split("--replay ").nth(1).unwrap().split(' ').next().unwrap();
        assert!(error.contains(&format!("at frame {frame}:")), "{error}");

        let wave = design.path().join(format!("{simulator:?}.vcd"));
        let replay = Options { replay: frame.parse().ok(), wave: Some(wave.clone()), ..options };
        assert!(verdict(&design, fault, &replay).contains(&format!("at frame {frame}:")));
        assert!(fs::read_to_string(wave).unwrap().contains("x_16_at_32"));
    }
}
