//! What comes with a design, under the tools that it is meant for.

use crate::Desk;

fn streams(generate: &str, runs: &[&str]) {
    let desk = Desk::new();
    desk.run(&format!("fpgen {generate} -o out"));
    for run in runs {
        let llrs = run.split(' ').next().unwrap();
        desk.run(&format!("cd out; verilator --lint-only -Wall --top-module polar_decoder_axis -GLLRS={llrs} -f *.f"));
        let log = desk.run(&format!("python3 \"$ROOT/sim/axis_bench.py\" out {run}"));
        assert!(log.contains("6 stream tests ran, 0 failed"), "{log}");
    }
}

#[test]
fn the_unrolled_stream_wrapper_passes_cocotb() {
    streams("unroll --n 32 --k 19", &["7"]);
    streams("unroll --k 20 --e 50 --interval 3 --channel-bits 8", &["10"]);
}

#[test]
#[ignore = "takes long: make test-long"]
fn the_unrolled_stream_wrapper_passes_cocotb_repeats() {
    streams("unroll --n 32 --k 19", &["1", "32"]);
    streams("unroll --layout 'spc:8 rate1:8' --crc 0x13 --list 2", &["16"]);
}

#[test]
fn the_recursive_stream_wrapper_passes_cocotb() {
    streams(
        "recursive --n-max 32",
        &["8 '--n 32 --k 20 --systematic' '--k 3 --e 70 --n 32' '--k 9 --e 20'"],
    );
}

#[test]
#[ignore = "takes long: make test-long"]
fn the_recursive_stream_wrapper_passes_cocotb_repeats() {
    let nr = "--construction plain --ranking nr";
    let codes = format!(
        "'--n 128 --k 100' '--n 32 --k 32' '--n 128 --k 50 --systematic' '--k 70 --e 100' '--k 5 --e 90' '--k 11 --e 40 --n 32' \
         '{nr} --k 16 --e 50' '{nr} --k 60 --e 75' '{nr} --k 3 --e 110' \
         '--k 3 --e 70 --n 32' '--k 2 --e 300 --n 32' '{nr} --k 3 --e 555'"
    );
    streams(
        "recursive --n-max 128",
        &[&format!("8 {codes}"), &format!("128 {codes}"), "1 '--k 9 --e 20'"],
    );
}

#[test]
fn the_list_engines_streams_pass_cocotb() {
    streams("recursive --list 2 --n-max 32", &["4 '--k 20 --e 30 --crc 0x13'"]);
    let log = Desk::new().run("fpgen nr --list 1 -o out; python3 \"$ROOT/sim/nr_bench.py\" out");
    assert_eq!(log.matches("1 stream tests ran, 0 failed").count(), 2, "{log}");
}

#[test]
fn litex_builds_the_5g_cores_and_the_vivado_script_is_tcl() {
    let desk = Desk::new();
    assert!(
        desk.run("fpgen nr --list 1 --name mine -o out; python3 \"$ROOT/sim/litex_bench.py\" out")
            .contains("PASS")
    );
    // Vivado's own commands only print themselves here.
    desk.write(
        "run.tcl",
        "proc unknown args { puts $args }; set argv ip; source out/vivado/package.tcl",
    );
    let calls = desk.run("tclsh run.tcl");
    assert!(calls.contains("ip/sources/mine.v") && calls.ends_with("close_project\n"), "{calls}");
    // The one file that is packaged has the modules which only a wider beat reaches.
    desk.run("verilator --lint-only -Wall -Wno-DECLFILENAME --top-module mine -GLLRS=64 ip/sources/mine.v");
}

#[test]
fn the_packages_own_bench_can_fail() {
    for generate in ["unroll --n 64 --k 40 --interval 2", "recursive --n-max 64"] {
        let desk = Desk::new();
        desk.run(&format!("fpgen {generate} --name mine -o out"));
        let bench = desk.read("out/tb/mine_tb.v");
        let advice: Vec<&str> =
            bench.lines().filter_map(|line| line.strip_prefix("//   ")).collect();
        let commands = format!("cd out\n{}", advice.join("\n"));
        assert!(desk.run(&commands).contains("PASS: 12 frames"));
        desk.run("sed -i 's/ a ^ b;/ a | b;/' out/rtl/mine_pe_f*.v");
        assert!(desk.ends(1, &commands).0.contains("FAIL: frame"));
        desk.refuses(1, "fpgen sim out --simulator icarus", "mismatch in mine at frame");
    }
}

#[test]
fn a_users_file_with_a_timescale_brings_no_warning() {
    let desk = Desk::new();
    desk.write("mine.v", "`timescale 1ns / 10ps\nmodule mine;\nendmodule\n");
    desk.run("fpgen unroll --n 8 --k 4 --construction plain -o out; cd out");
    for files in ["mine.v -F out/polar_decoder.f", "-F out/polar_decoder.f mine.v"] {
        let line = format!("verilator --lint-only -Wall --top-module polar_decoder {files} 2>&1");
        assert_eq!(desk.run(&line), "");
    }
}

#[test]
fn only_a_grafted_codes_datasheet_warns_of_grafts() {
    let desk = Desk::new();
    for (layout, warns) in [("rep:16 spc:16", false), ("bch7:16 spc:16", true)] {
        desk.run(&format!("fpgen unroll --layout '{layout}' -o out"));
        assert_eq!(desk.read("out/DATASHEET.md").contains("graft"), warns);
    }
}
