//! Designs for a link's own error rate, and the figures that sign them off.

use crate::promises::FIXTURES;
use crate::{Desk, number};
use serde_json::Value;

fn predicted(desk: &Desk, code: &str, ebn0_db: f64) -> Value {
    desk.json(&format!("fpgen bler {code} --ebn0 {ebn0_db} --predict --json"))["points"][0].clone()
}

fn predicted_bler(desk: &Desk, code: &str, ebn0_db: f64) -> f64 {
    number(&predicted(desk, code, ebn0_db)["bler"])
}

#[test]
fn the_manuals_two_designs_reach_1e_12() {
    let desk = Desk::new();
    for (construction, ebn0_db) in [("optimal", 8.4), ("plain", 8.0)] {
        let code = format!("--n 1024 --k 896 --construction {construction} --design-bler 1e-12");
        assert!(predicted_bler(&desk, &code, ebn0_db) <= 1e-12, "{code}");
    }
}

/// `make goals` does this for many designs.
#[test]
fn every_target_loses_little_against_six_bits_and_beats_the_default() {
    let desk = Desk::new();
    let code = "--n 256 --k 200 --design-bler 1e-10";
    let wide = format!("{code} --channel-bits 6 --internal-bits 8");
    let curve = desk.json(&format!("fpgen bler {wide} --ebn0 7:10:0.05 --predict --json"));
    let above =
        curve["points"].as_array().unwrap().iter().rfind(|own| number(&own["bler"]) > 1e-10);
    let ebn0_db = number(&above.unwrap()["ebn0_db"]) + 0.4;
    for target in ["asic", "xilinx", "ecp5"] {
        assert!(predicted_bler(&desk, &format!("{code} --target {target}"), ebn0_db) <= 1e-10);
    }
    assert!(predicted_bler(&desk, "--n 256 --k 200", ebn0_db) > 1e-9);
}

#[test]
fn the_code_for_a_bler_does_not_depend_on_its_decoder() {
    let desk = Desk::new();
    let construct = |more: &str| {
        desk.json(&format!("fpgen construct --n 256 --k 180 --crc crc16 {more} --json"))
    };
    let own = construct("--design-bler 1e-9");
    assert_ne!(own["layout"], construct("")["layout"]);
    for decoder in ["--retries 8", "--list 4", "--target ecp5", "--channel-bits 3"] {
        let other = construct(&format!("--design-bler 1e-9 {decoder}"));
        assert_eq!(own["layout"], other["layout"], "{decoder}");
    }
}

#[test]
fn a_decoder_for_an_ebn0_is_the_better_one_there() {
    let desk = Desk::new();
    let at_8_db =
        |db: f64| predicted_bler(&desk, &format!("--n 1024 --k 896 --design-snr {db}"), 8.0);
    assert!(at_8_db(8.0) < at_8_db(6.5));
}

#[test]
fn a_bler_that_cannot_be_meant_is_refused() {
    let desk = Desk::new();
    for bler in ["0", "12", "-1e-9", "1e-40", "nan"] {
        let line = format!("fpgen construct --n 32 --k 16 --design-bler {bler}");
        desk.refuses(2, &line, "use a block error rate from 1e-20 to 0.1");
    }
    desk.refuses(
        2,
        "fpgen construct --n 32 --k 16 --design-bler 1e-9 --design-snr 5",
        "cannot be used with",
    );
}

/// `make floors` does this for hundreds of designs.
#[test]
fn the_ber_is_predicted_within_a_third() {
    let desk = Desk::new();
    for (code, ebn0_db) in [
        ("--n 256 --k 192", 5.5),
        ("--n 256 --k 192 --systematic", 5.5),
        ("--k 40 --e 100 --nodes soft", 5.0),
        ("--nr uci --k 40 --e 150", 4.5),
    ] {
        let simulated =
            desk.json(&format!("fpgen bler {code} --ebn0 {ebn0_db} --errors 1000 --json"));
        let share = |point: &Value| number(&point["ber"]) / number(&point["bler"]);
        let ratio = share(&predicted(&desk, code, ebn0_db)) / share(&simulated["points"][0]);
        assert!((0.75..1.33).contains(&ratio), "{code}: {ratio}");
    }
}

#[test]
fn a_dead_link_passes_a_crc_from_zeros_and_not_one_from_ones() {
    let desk = Desk::new();
    // Silent, and stuck at either end. So many frames go through the lanes too.
    let frames = ["0 ", "15 ", "-15 "].map(|llr| llr.repeat(64) + "\n").concat();
    desk.write("few.txt", &frames).write("many.txt", frames.repeat(4));
    for decoder in ["", "--list 4", "--retries 8", "--systematic"] {
        let passing = |more: &str| {
            let line = format!("fpgen decode --n 64 --k 30 --crc crc16 {decoder} {more} --status");
            desk.run(&line).matches(" ok").count()
        };
        assert!(passing("-i few.txt") >= 2, "{decoder}");
        assert_eq!(passing("-i few.txt --crc-init ones"), 0, "{decoder}");
        assert_eq!(passing("-i many.txt --crc-init ones"), 0, "{decoder}");
    }
}

#[test]
fn a_crc_from_ones_is_kept_by_its_design_and_refused_where_it_cannot_be() {
    let desk = Desk::new();
    let code = "--n 64 --k 30 --crc crc16 --crc-init ones --list 2";
    desk.run(&format!("fpgen unroll {code} -o out"));
    assert_eq!(desk.json("cat out/design.json")["format"], 4);
    let message = "1".repeat(7) + &"0".repeat(23);
    desk.write("messages.txt", format!("{message}\n").repeat(5));
    let there_and_back = format!(
        "fpgen encode {code} -i messages.txt | sed 's/1/-9 /g; s/0/9 /g' | fpgen decode --design out --status"
    );
    assert_eq!(desk.run(&there_and_back), format!("{message} ok\n").repeat(5));

    desk.refuses(2, "fpgen construct --n 64 --k 30 --crc-init ones", "needs a CRC");
}

#[test]
fn a_list_engine_takes_a_crc_from_ones_unless_it_is_from_an_earlier_release() {
    let desk = Desk::new();
    let code = "--n 32 --k 10 --crc crc11 --crc-init ones";
    desk.run("fpgen recursive --n-max 64 --list 2 -o engine");
    desk.write("silence.txt", "0 ".repeat(32) + "\n");
    let decoded = desk.run(&format!("fpgen decode {code} --design engine --status -i silence.txt"));
    assert!(decoded.ends_with(" fail\n"), "{decoded}");
    desk.run(&format!("fpgen program {code} --hardware engine"));
    let earlier = format!("fpgen program {code} --hardware {FIXTURES}/format2/engine.json");
    desk.refuses(2, &earlier, "cannot take --crc-init ones: generate it again");
}

#[test]
fn a_monitor_is_refused_where_no_halves_meet() {
    Desk::new().refuses(2, "fpgen unroll --n 32 --k 31 --monitor -o out", "a single node");
}

#[test]
fn every_datasheet_has_marked_figures_and_a_plot() {
    let desk = Desk::new();
    let silicon = ["| area on ASAP7 |", "| clock on ASAP7 |", "| energy on ASAP7 |"];
    let with_rams = vec!["| area on Xilinx |", "| clock on an ECP5 |", "| energy on ASAP7, with"];
    for (command, rows) in [
        (
            "unroll --n 128 --k 96",
            &[&silicon[..], &["**1/8 of the core's rate**", "**Predicted,**"]].concat(),
        ),
        (
            "unroll --n 64 --k 32 --crc crc11 --retries 8",
            &[&silicon[..], &["passes a frame", "A dead link"]].concat(),
        ),
        (
            "unroll --n 64 --k 32 --target ecp5",
            &vec!["| area on an ECP5 |", "| clock on an ECP5 |"],
        ),
        ("recursive --n-max 64", &silicon.to_vec()),
        ("recursive --n-max 64 --list 2", &with_rams),
        ("nr --list 1", &with_rams),
    ] {
        desk.run(&format!("fpgen {command} -o out"));
        let sheet = desk.read("out/DATASHEET.md");
        for text in rows.iter().chain(&["Gb/s coded", "| estimated |"]) {
            assert!(sheet.contains(text), "{command} lacks {text}:\n{sheet}");
        }
        let simulated = sheet.split_once("**Simulated,**").unwrap().1.split("\n\n").nth(1).unwrap();
        assert!(simulated.lines().count() >= 4, "{command}: {simulated}");
        assert!(desk.read("out/error_rates.svg").contains("BER, simulated"), "{command}");
    }
}

#[test]
fn explore_takes_a_ber_on_any_number_of_threads() {
    let desk = Desk::new();
    let needs = "fpgen explore --k 40 --n 64 --ebn0 5.5 --ber 2e-4 --min-gbps 20 --json";
    let found = desk.json(&format!("{needs} --threads 1"));
    assert_eq!(found, desk.json(&format!("{needs} --threads 3")));
    let designs = found["designs"].as_array().unwrap();
    assert!(designs.iter().all(|own| number(&own["ber"]) <= 2e-4), "{found}");
    assert!(designs.iter().any(|own| number(&own["bler"]) > 2e-4), "{found}");
    desk.refuses(1, "fpgen explore --k 32 --n 64 --ebn0 3 --ber 1e-4", "misses --ber 1e-4");
}

/// By hand, `--construction plain --design-snr 8 --channel-bits 3 --internal-bits 4 --latency 10`
/// meets these needs.
#[test]
#[ignore = "it takes minutes"]
fn explore_beats_a_design_by_hand_at_a_low_bler_and_tells_how_far_it_is() {
    let needs = "fpgen explore --k 957 --n 1024 --ebn0 9.7 --bler 1e-13 --min-gbps 450 --json";
    let (out, progress) = Desk::new().ends(0, needs);
    let smallest = &serde_json::from_str::<Value>(&out).unwrap()["designs"][0];
    assert!(
        number(&smallest["area_um2"]) <= 31_630.0 && number(&smallest["bler"]) <= 1e-13,
        "{smallest}"
    );
    assert!(progress.contains("% done: "), "{progress}");
}
