//! `fpgen synth`, on small designs.

use crate::{Desk, number};

#[test]
fn an_asic_netlist_is_simulated_timed_and_weighed() {
    let desk = Desk::new();
    let design =
        desk.json("fpgen unroll --n 64 --k 40 --latency 6 -o out >&2; cat out/design.json");
    let report = desk.json("TMPDIR=$PWD fpgen synth out --json");
    let at = |key: &str| number(&report[key]);
    assert_eq!(
        (report["target"].as_str(), at("verified_frames")),
        (Some("osu018_stdcells"), 200.0)
    );
    assert!(
        (0.85..=1.0).contains(&(at("flip_flops") / number(&design["register_bits"]))),
        "{report}"
    );
    assert!(
        (1000.0..6000.0).contains(&at("period_ps")) && (1.0..50.0).contains(&at("pj_per_bit")),
        "{report}"
    );
    assert!((at("coded_gbps") * at("period_ps") / 64e3 - 1.0).abs() < 1e-9);
    let shares = ["pes", "nodes", "delay_lines", "other"]
        .map(|part| number(&report["breakdown"][part]["share"]));
    assert!(
        shares.iter().all(|&share| share > 0.02) && (shares.iter().sum::<f64>() - 1.0).abs() < 1e-9,
        "{report}"
    );
    assert!(report["critical_path"]["to"].as_str().unwrap().contains('['), "{report}");

    let generic = desk.json("fpgen synth out --generic --json");
    assert!(generic["area_um2"].is_null() && number(&generic["flip_flops"]) >= at("flip_flops"));
}

#[test]
fn a_wrong_netlist_or_a_broken_sdc_fails_the_run() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 16 --k 8 --construction plain -o out; echo no_such_command >> out/constraints/*.sdc");
    desk.refuses(1, "fpgen synth out --quick", "OpenSTA failed");
    desk.run("sed -i 's/= a ^ b;/= a | b;/' out/rtl/*_pe_f.v");
    desk.refuses(1, "fpgen synth out --quick", "does not match the golden model");
}

#[test]
fn abcs_older_mapper_steps_in_when_the_newer_one_fails() {
    let desk = Desk::new();
    desk.run(
        r#"fpgen unroll --n 16 --k 8 --construction plain -o out; mkdir bin
        printf '#!/bin/sh\nsed -i "s/&nf/no_mapper/" synth.ys\nexec %s "$@"\n' "$(command -v yosys)" > bin/yosys
        chmod +x bin/yosys"#,
    );
    let said = desk.run("PATH=$PWD/bin:$PATH fpgen synth out --quick 2>&1");
    assert!(said.contains("using its mapper map") && said.contains("equal to the model"), "{said}");
}

#[test]
fn the_recursive_decoder_maps_to_cells_and_to_fpga_ram() {
    let desk = Desk::new();
    desk.run("fpgen recursive --n-max 64 --lanes 16 -o small; fpgen recursive --n-max 256 --lanes 16 -o deep");
    assert!(
        desk.run("fpgen synth small --quick").contains("equal to the model on 200 noisy frames")
    );
    assert!(number(&desk.json("fpgen synth deep --fpga xilinx --json")["distributed_rams"]) > 20.0);
}

#[test]
fn delay_lines_become_shift_register_luts_or_ram_and_an_ecp5_is_routed() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 32 --k 20 --latency 9 -o shift; fpgen unroll --n 32 --k 20 --latency 9 --delay-lines ram -o ram");
    assert!(
        number(&desk.json("fpgen synth shift --fpga xilinx --json")["shift_register_luts"]) > 30.0
    );
    let report = desk.json("fpgen synth ram --fpga ecp5 --json");
    assert!(number(&report["distributed_rams"]) + number(&report["block_rams"]) > 0.0, "{report}");
    assert!((30.0..400.0).contains(&number(&report["clock_mhz"])), "{report}");
}
