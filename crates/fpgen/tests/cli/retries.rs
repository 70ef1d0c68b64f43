//! `--retries`.

use crate::{Desk, number};

const CODE: &str = "--n 64 --k 32 --crc crc11 --construction plain";

#[test]
fn retries_lower_the_bler_and_their_passes_add_up_over_shards() {
    let desk = Desk::new();
    let run = format!("fpgen bler {CODE} --ebn0 5 --frames 30000 --errors 1e9 --json");
    let [once, again] =
        ["", "--retries 16"].map(|more| desk.json(&format!("{run} {more}"))["points"][0].clone());
    assert!(
        number(&again["bler"]) < 0.4 * number(&once["bler"]) && once["passes"].is_null(),
        "{once} {again}"
    );
    let sum = &desk.json(&format!("for i in 1 2; do {run} --retries 16 --shard $i/2 > s$i.json; done; fpgen merge s?.json --json"))["points"][0];
    assert!(
        number(&again["passes"]) > 1.01
            && (number(&sum["passes"]) - number(&again["passes"])).abs() < 1e-9,
        "{sum}"
    );
}

#[test]
fn retries_without_a_sound_crc_are_refused_or_warned_of() {
    let desk = Desk::new();
    desk.refuses(2, "fpgen bler --n 64 --k 32 --retries 4 --ebn0 3", "need a CRC");
    desk.refuses(2, &format!("fpgen construct {CODE} --retries 256"), "0 to 255");
    desk.refuses(
        2,
        &format!("fpgen unroll {CODE} --retries 4 --interval 2 -o out"),
        "interval of 1",
    );
    desk.refuses(0, "fpgen construct --n 64 --k 32 --crc crc6 --retries 40", "wrong word");
    let dci = "fpgen construct --nr dci --k 12 --e 54 --retries 60";
    desk.refuses(0, &format!("{dci} --rnti any"), "of which 8 bits are checked");
    assert_eq!(desk.ends(0, &format!("{dci} --rnti 7")).1, "");
}

#[test]
fn the_stream_wrapper_keeps_up_while_every_frame_fails() {
    let desk = Desk::new();
    let bench = "python3 \"$ROOT/sim/rate_bench.py\" out";
    // The beats of a frame are fewer than its passes, more, and as many.
    for (retries, llrs) in [(3, 8), (1, 2), (6, 2)] {
        desk.run(&format!(
            "fpgen unroll --n 16 --k 4 --crc crc6 --retries {retries} --latency 3 -o out"
        ));
        desk.run(&format!("{bench} {llrs}"));
    }
    desk.run("sed -i 's/(STAY + OUT_BEATS/(LATENCY + OUT_BEATS/' out/rtl/polar_decoder_axis.v");
    assert!(desk.ends(1, &format!("{bench} 2")).0.contains("1 stream tests ran, 1 failed"));
}

#[test]
fn the_package_streams_tags_and_synthesis_counts_delivered_frames() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 32 --k 12 --crc 0x107 --retries 5 --latency 4 --monitor -o out");
    assert!(
        desk.run("python3 \"$ROOT/sim/tag_bench.py\" out 32")
            .contains("2 stream tests ran, 0 failed")
    );
    assert!(
        desk.run("cd out; iverilog -DFPGEN_ASSERT -s polar_decoder_tb -f *.f tb/*; vvp a.out")
            .contains("PASS")
    );
    let report = desk.json("fpgen synth out --ebn0 3 --json");
    let bits =
        number(&report["coded_gbps"]) * number(&report["period_ps"]) * number(&report["passes"])
            / 1e3;
    assert!(number(&report["breakdown"]["pes"]["share"]) > 0.01, "{report}");
    assert!(number(&report["passes"]) > 1.5 && (bits - 32.0).abs() < 1e-6, "{report}");
}

#[test]
fn a_bench_may_leave_give_up_out_but_no_other_port() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 16 --k 4 --crc crc6 --retries 3 -o out");
    desk.run("sed -i \"s/ .give_up(1'b0),//\" out/tb/*.v; ! grep give_up out/tb/*.v");
    let icarus = "cd out; iverilog -DFPGEN_ASSERT -s polar_decoder_tb -f *.f tb/*.v; vvp a.out";
    assert!(desk.run(icarus).contains("PASS"));

    let verilator = "cd out; verilator --lint-only --timing -Wno-WIDTH -f *.f tb/*.v \
        --top-module polar_decoder_tb";
    desk.run(verilator);
    desk.run("sed -i 's/ .in_tag(in_tag),//' out/tb/*.v");
    assert!(desk.ends(1, verilator).1.contains("missing pin: 'in_tag'"));
}

#[test]
fn explore_offers_retries_where_one_try_is_not_enough() {
    let found = Desk::new().json(
        "fpgen explore --k 440 --n 512 --ebn0 4.3 --bler 2e-2 --min-gbps 50 --retries 64 --json",
    );
    let design = &found["designs"][0];
    assert!(
        design["argv"].to_string().contains("--retries") && number(&design["passes"]) > 1.0,
        "{found}"
    );
}
