//! `--part`, and the bounds on an FPGA's resources.

use crate::{Desk, number};

const RESOURCES: [&str; 3] =
    ["estimated_luts", "estimated_flip_flops", "estimated_block_ram_tiles"];

/// What a design takes of each resource.
fn usage(desk: &Desk, options: &str) -> [f64; 3] {
    let design = desk.json(&format!("fpgen unroll {options} -o out >&2; cat out/design.json"));
    RESOURCES.map(|key| number(&design[key]))
}

#[test]
fn the_longest_default_codes_fit_their_parts() {
    let desk = Desk::new();
    for (options, size) in [
        ("--part xc7a100t", [63_400.0, 126_800.0, 135.0]),
        ("--target xilinx", [63_400.0, 126_800.0, 135.0]),
        ("--part XC7Z020-1CLG400C --construction compact", [53_200.0, 106_400.0, 140.0]),
    ] {
        let taken = usage(&desk, &format!("--n 1024 --k 896 {options}"));
        assert!(taken.iter().zip(size).all(|(own, all)| *own <= 0.7 * all), "{options}: {taken:?}");
    }
    assert_eq!(desk.json("cat out/design.json")["part"], "xc7z020");
    let datasheet = desk.read("out/DATASHEET.md");
    assert!(datasheet.contains("% of xc7z020") && datasheet.contains(" MHz"), "{datasheet}");
}

/// Each range reaches from a BLER of about 1e-2, or from the one that is designed for, down by ten
/// powers of ten.
#[test]
fn an_fpga_makes_no_more_errors_than_an_asic() {
    let desk = Desk::new();
    for (code, part, ebn0) in [
        ("--n 1024 --k 896", "xc7a100t", "5:9.8:0.1"),
        ("--n 1024 --k 896 --construction compact", "xc7z020", "5:8.8:0.1"),
        ("--n 512 --k 448 --construction compact", "lfe5u-85f", "5.4:10.7:0.1"),
        ("--n 256 --k 224 --construction compact", "lfe5u-85f", "5.6:10.7:0.1"),
        ("--n 256 --k 200 --design-bler 1e-6", "lfe5u-85f", "7.2:11.2:0.1"),
    ] {
        let rates = |more: &str| {
            let curve =
                desk.json(&format!("fpgen bler {code} {more} --ebn0 {ebn0} --predict --json"));
            Vec::from_iter(
                curve["points"].as_array().unwrap().iter().map(|own| number(&own["bler"])),
            )
        };
        let [fpga, asic] = [rates(&format!("--part {part}")), rates("")];
        assert_ne!(fpga, asic, "{code} has the ASIC's levels");
        assert!(fpga.iter().zip(&asic).all(|(own, most)| own <= most), "{code}: {fpga:?} {asic:?}");
    }
}

#[test]
fn a_bound_on_one_resource_moves_storage_into_the_others() {
    let desk = Desk::new();
    let code = "--n 256 --k 192 --target xilinx";
    let free = usage(&desk, code);
    for (index, option) in ["--max-luts", "--max-flip-flops", "--max-block-rams"].iter().enumerate()
    {
        let bound = (0.95 * free[index]).floor();
        let bounded = usage(&desk, &format!("{code} {option} {bound}"));
        let has_grown = bounded.iter().zip(free).any(|(own, free)| *own > free);
        assert!(bounded[index] <= bound && has_grown, "{option}: {bounded:?} against {free:?}");
    }
    assert_eq!(usage(&desk, &format!("{code} --max-block-rams 0"))[2], 0.0);
}

#[test]
fn a_part_implies_its_target_and_the_same_arithmetic() {
    let desk = Desk::new();
    let [named, family] = ["--part lfe5u-25f", "--target ecp5"]
        .map(|option| desk.run(&format!("fpgen construct --n 128 --k 64 {option} --json")));
    assert_eq!(named, family);
    let line = "fpgen unroll --n 64 --k 32 -o out";
    desk.refuses(2, &format!("{line} --part lfe5u-25f --target xilinx"), "leave out --target");
    desk.refuses(2, &format!("{line} --part xc9"), "the parts are xc7z010");
    desk.refuses(2, &format!("{line} --max-block-rams 3"), "is for an FPGA");
    desk.refuses(2, &format!("{line} --target ecp5 --max-luts -1"), "--max-luts -1 is not allowed");
}

#[test]
fn a_design_that_cannot_fit_is_refused_with_options_that_do() {
    let desk = Desk::new();
    let mut proposed = Vec::new();
    for (line, cause) in [
        ("--n 512 --k 448 --part xc7z010", "LUTs, above the 12320 that are 70% of xc7z010"),
        (
            "--n 256 --k 224 --construction compact --target ecp5 --max-luts 6500 --max-flip-flops 2500 --max-block-rams 0",
            "above --max-luts 6500",
        ),
    ] {
        let (_, error) = desk.ends(2, &format!("fpgen unroll {line} -o refused"));
        assert!(error.contains(cause) && !desk.at("refused").exists(), "{error}");
        for remedy in error.lines().filter_map(|own| own.strip_prefix("  ")) {
            let option = remedy.split([':', ',']).next().unwrap();
            let rest =
                if option.starts_with("--part") { line.split(" --part").next() } else { None };
            let [luts, ..] = usage(&desk, &format!("{} {option}", rest.unwrap_or(line)));
            assert!(remedy.contains(&format!("about {luts} LUTs")), "{remedy}");
            proposed.push(option.split(' ').next().unwrap().to_string());
        }
    }
    for option in ["--interval", "--construction", "--part"] {
        assert!(proposed.iter().any(|own| own == option), "{proposed:?}");
    }
    let hopeless = "fpgen unroll --n 256 --k 192 --target ecp5 --max-luts 100 -o refused";
    desk.refuses(2, hopeless, "fpgen recursive");
}

#[test]
fn the_router_gets_the_designs_own_part_and_tells_its_progress() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 32 --k 20 --part lfe5u-25f -o out");
    let said = desk.run("fpgen synth out --fpga ecp5 --keep kept 2>&1");
    for news in ["% of lfe5u-25f", "routing on lfe5u-25f", "placed, with", "routed ", "MHz"] {
        assert!(said.contains(news), "{said}");
    }
    assert!(desk.run("cat kept/*/nextpnr.log").contains("/  24288"));
}
