//! `fpgen explore`.

use crate::{Desk, number};
use serde_json::Value;

fn words(list: &Value) -> String {
    Vec::from_iter(list.as_array().unwrap().iter().map(|word| word.as_str().unwrap())).join(" ")
}

/// The designs for some needs, after checking that each is what it claims, and that none beats
/// another.
fn designs(desk: &Desk, lengths: &str, ebn0: f64, bler: f64, more: &str) -> Vec<Value> {
    let line = format!("fpgen explore {lengths} --ebn0 {ebn0} --bler {bler} {more} --json");
    let all = desk.json(&line)["designs"].as_array().unwrap().clone();
    let costs = |own: &Value| ["area_um2", "pj_per_bit", "latency_ns"].map(|key| number(&own[key]));
    assert!(!all.is_empty() && all.is_sorted_by_key(|own| costs(own)[0]));
    for (index, own) in all.iter().enumerate() {
        let beats = |other: &Value| costs(other).iter().zip(costs(own)).all(|(a, b)| *a <= b);
        assert!(!all[..index].iter().any(beats) && number(&own["bler"]) <= bler, "{own}");
        desk.run(&format!("fpgen {} -o out", words(&own["argv"])));
        let manifest = desk.json("cat out/design.json");
        let mut code = words(&own["code_argv"]);
        if own["argv"][0] == "unroll" {
            assert_eq!(number(&manifest["estimated_area_um2"]), number(&own["area_um2"]));
            code.clear();
        }
        let line = format!(
            "fpgen bler --design out {code} --ebn0 {ebn0} --frames {} --errors 1e9 --json",
            own["frames"]
        );
        assert_eq!(desk.json(&line)["points"][0]["frame_errors"], own["frame_errors"], "{own}");
    }
    all
}

#[test]
fn it_finds_both_architectures_and_bounds_narrow_them() {
    let desk = Desk::new();
    let all = designs(&desk, "--k 320 --e 500", 4.5, 1e-2, "--plot all.svg");
    let commands = Vec::from_iter(all.iter().map(|own| own["argv"][0].as_str().unwrap()));
    assert!(commands.contains(&"unroll") && commands.contains(&"recursive"), "{commands:?}");
    assert!(desk.read("all.svg").matches("<circle").count() >= 2 * all.len());
    for own in designs(&desk, "--k 40 --n 64", 5.0, 1e-2, "--min-gbps 100 --max-latency 4") {
        assert!(number(&own["coded_gbps"]) >= 100.0 && number(&own["latency_ns"]) <= 4.0);
    }
}

#[test]
fn a_weak_link_gets_a_list() {
    for own in designs(&Desk::new(), "--k 64 --n 128", 3.35, 1e-2, "") {
        assert!(
            words(&own["argv"]).contains("--list") && own["bler_is_estimate"] == false,
            "{own}"
        );
    }
}

#[test]
fn a_rate_too_low_to_simulate_is_marked() {
    let table = Desk::new().run("fpgen explore --k 4 --n 8 --ebn0 15 --bler 1e-12");
    assert!(
        table.lines().nth(1).unwrap().ends_with("(an estimate: too low to simulate)"),
        "{table}"
    );
}

#[test]
fn a_need_that_fails_is_named() {
    let desk = Desk::new();
    for (needs, cause) in [
        ("--ebn0 2.45", "misses --bler 1e-2"),
        ("--ebn0 5 --min-gbps 5000", "below --min-gbps 5000"),
        ("--ebn0 5 --max-area 20", "above --max-area 20"),
        ("--ebn0 5 --max-latency 0.1", "above --max-latency 0.1"),
    ] {
        let (nearest, error) =
            desk.ends(1, &format!("fpgen explore --k 32 --n 64 --bler 1e-2 {needs}"));
        assert!(error.contains(cause) && nearest.contains("fpgen unroll"), "{nearest}{error}");
    }
    desk.refuses(1, "fpgen explore --k 512 --n 1024 --ebn0 0.8 --bler 1e-3", "no code can");
    desk.refuses(2, "fpgen explore --k 512 --n 1024 --ebn0 3 --bler 0", "--bler 0 is not allowed");
    desk.refuses(2, "fpgen explore --k 200 --n 128 --ebn0 3 --bler 0.1", "K = 200 is not allowed");
}

#[test]
fn an_fpga_gets_all_three_resources() {
    let desk = Desk::new();
    let needs = "fpgen explore --k 12 --n 16 --ebn0 7 --bler 1e-2";
    let found = desk.json(&format!("{needs} --part xc7z010 --max-block-rams 2 --json"));
    let all = found["designs"].as_array().unwrap();
    assert!(
        all.iter().all(|own| own["area_um2"].is_null() && number(&own["total_luts"]) > 50.0),
        "{found}"
    );
    let unrolled = all.iter().find(|own| own["argv"][0] == "unroll").unwrap();
    let manifest =
        desk.json(&format!("fpgen {} -o out >&2; cat out/design.json", words(&unrolled["argv"])));
    assert_eq!(manifest["estimated_luts"], unrolled["total_luts"]);
    assert_eq!(manifest["estimated_flip_flops"], unrolled["flip_flops"]);
    assert_eq!(manifest["estimated_block_ram_tiles"], unrolled["block_ram_tiles"]);
    assert_eq!(manifest["part"], "xc7z010");
    desk.refuses(2, &format!("{needs} --max-luts 5000"), "give --target");
}

/// The command of the smallest design for a Xilinx FPGA.
fn smallest_on_an_fpga(needs: &str) -> String {
    let found = Desk::new().json(&format!("fpgen explore {needs} --target xilinx --json"));
    words(&found["designs"][0]["argv"])
}

/// The link needs a list. Unrolled, that takes several times the LUTs of the engine.
#[test]
fn an_fpga_gets_the_engine_unless_it_must_be_fast() {
    let link = "--k 64 --n 128 --ebn0 3.35 --bler 1e-2";
    let slow = smallest_on_an_fpga(link);
    assert!(slow.starts_with("recursive") && slow.contains("--list"), "{slow}");
    let fast = smallest_on_an_fpga(&format!("{link} --min-gbps 5"));
    assert!(fast.starts_with("unroll") && fast.contains("--list"), "{fast}");
}

#[test]
fn an_fpga_gets_retries_only_where_one_try_is_not_enough() {
    let needs = "--k 200 --n 256 --bler 2e-2 --min-gbps 5 --retries 64";
    let weak = smallest_on_an_fpga(&format!("{needs} --ebn0 3.8"));
    assert!(weak.contains("--retries") && !weak.contains("--list"), "{weak}");
    let strong = smallest_on_an_fpga(&format!("{needs} --ebn0 5"));
    assert!(strong.starts_with("unroll") && !strong.contains("--retries"), "{strong}");
}

#[test]
fn an_fpga_gets_a_usual_clock_unless_its_latency_is_bounded() {
    let clock = |more: &str| {
        let needs = "--k 40 --n 64 --ebn0 6 --bler 1e-2 --target ecp5 --min-gbps 0.5";
        number(
            &Desk::new().json(&format!("fpgen explore {needs} {more} --json"))["designs"][0]["clock_mhz"],
        )
    };
    assert!(clock("") > 150.0 && clock("--max-latency 100") < 50.0);
}
