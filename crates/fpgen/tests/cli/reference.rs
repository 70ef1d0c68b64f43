//! Against other projects' data, which lies in `../shared`. `make test-reference` runs these.

use crate::{Desk, number, root};
use serde_json::Value;

pub const SHARED: &str = "\"$ROOT\"/../shared";

pub fn read(name: &str) -> String {
    std::fs::read_to_string(root().join("../shared/reference").join(name)).unwrap()
}

pub fn vectors(name: &str) -> Vec<Value> {
    let vectors: Vec<Value> =
        read(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(vectors.len() > 2);
    vectors
}

#[test]
#[ignore = "reads ../shared"]
fn successive_cancellation_matches_srsran() {
    let desk = Desk::new();
    for vector in vectors("sc_vectors.jsonl") {
        desk.write("code.json", vector.to_string()).write("llrs", vector["llr"].to_string());
        assert_eq!(
            desk.run("fpgen decode --frozen-file code.json --float -i llrs").trim(),
            vector["decoded_minsum"]
        );
    }
}

#[test]
#[ignore = "reads ../shared"]
fn rate_matching_is_that_of_5g_nr() {
    let numbers = |name| {
        read(name).split_whitespace().map(|word| word.parse().unwrap()).collect::<Vec<u16>>()
    };
    assert_eq!(numbers("nr_sequence.txt"), polar::nr::SEQUENCE);
    assert_eq!(numbers("nr_subblock_interleaver.txt"), polar::nr::SUB_BLOCKS.map(u16::from));
    let desk = Desk::new();
    for vector in vectors("nr_vectors.jsonl") {
        let n_max = 1 << vector["n_max"].as_u64().unwrap();
        let options = format!(
            "--construction plain --ranking nr --k {} --e {} --n-max {n_max}",
            vector["k"], vector["e"]
        );
        let code = desk.json(&format!("fpgen construct {options} --json"));
        assert_eq!(
            (&code["n"], &code["info_positions"]),
            (&vector["n"], &vector["info_positions"]),
            "{options}"
        );
        let sent = desk.run(&format!("echo {} | fpgen encode {options}", vector["message"]));
        assert_eq!(sent.trim(), vector["transmitted"], "{options}");
        desk.write("llrs", sent.replace('1', "-9 ").replace('0', "9 "));
        assert_eq!(desk.run(&format!("fpgen decode {options} -i llrs")).trim(), vector["message"]);
    }
}

#[test]
#[ignore = "reads ../shared"]
fn error_rates_match_aff3ct() {
    let desk = Desk::new();
    let curves = read("aff3ct_sc_curves.csv");
    let rows = curves.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>());
    let rows: Vec<_> =
        rows.filter(|row| row[10].parse::<f64>().unwrap() > 3e-3).step_by(2).collect();
    assert!(rows.len() > 25);
    for row in rows {
        let [_, n, k, construction, systematic, _, _, ebn0, _, errors, fer, ber] = row[..] else {
            panic!("{row:?}")
        };
        let ranking = if construction == "5G" {
            "--ranking nr".into()
        } else {
            format!("--design-snr {ebn0}")
        };
        let systematic = if systematic == "yes" { "--systematic" } else { "" };
        let command = format!(
            "fpgen bler --n {n} --k {k} --construction plain {ranking} {systematic} --ebn0 {ebn0} --errors 1000 --json"
        );
        for model in ["--float", "--channel-bits 8 --internal-bits 8"] {
            let point = &desk.json(&format!("{command} {model}"))["points"][0];
            // Four standard deviations of the two counts; bit errors come in bursts of any length.
            let spread = 4.0
                * (1.0 / errors.parse::<f64>().unwrap() + 1.0 / number(&point["frame_errors"]))
                    .sqrt();
            for (key, theirs, allowed) in [("bler", fer, spread), ("ber", ber, 1.4 * spread)] {
                let ratio = number(&point[key]) / theirs.parse::<f64>().unwrap();
                assert!(
                    ratio.ln().abs() < allowed,
                    "{key} is {ratio} times that of {row:?} with {model}"
                );
            }
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn real_frozen_files_load() {
    let desk = Desk::new();
    let info = |options: &str| {
        let (out, warnings) = desk
            .ends(0, &format!("cd {SHARED}/reference/frozen; fpgen construct --json {options}"));
        assert_eq!(warnings, "");
        serde_json::from_str::<Value>(&out).unwrap()["info_positions"].clone()
    };
    for name in
        ["5G_N_1024.pc", "N1024_awgn_s0.750.pc", "N128_awgn_s0.750.pc", "N32_awgn_s0.794.pc"]
    {
        let text = read(&format!("frozen/{name}"));
        let mut best: Vec<u64> =
            text.split_whitespace().skip(3).take(20).map(|word| word.parse().unwrap()).collect();
        best.sort_unstable();
        assert_eq!(info(&format!("--frozen-file {name} --k 20")), Value::from(best.clone()));
        assert_eq!(
            info(&format!("--ranking-file {name} --k 20 --construction plain")),
            Value::from(best)
        );
    }
    assert_eq!(
        info("--frozen-file sionna_5g_n32_k16.json"),
        info("--n 32 --k 16 --construction plain --ranking nr")
    );
    let theirs: Value = serde_json::from_str(&read("frozen/py_polar_codes_pc_sim.json")).unwrap();
    let frozen =
        |at: &u8| theirs["frozen"].as_array().unwrap().contains(&(at.reverse_bits() >> 2).into());
    assert_eq!(
        info("--frozen-file py_polar_codes_pc_sim.json"),
        Value::from_iter((0..64).filter(|at| !frozen(at)))
    );
}

#[test]
#[ignore = "reads ../shared"]
fn the_models_predict_asap7() {
    let desk = Desk::new();
    let design = desk.json("fpgen unroll --n 128 --k 96 -o out >&2; cat out/design.json");
    let report =
        desk.json(&format!("fpgen synth out --liberty {SHARED}/asap7/asap7_rvt_tt.lib.gz --json"));
    let ratio = number(&report["period_ps"]) / number(&design["estimated_period_ps"]);
    let area = number(&report["area_um2"]) / number(&design["estimated_area_um2"]);
    assert!((0.85..1.15).contains(&ratio) && (0.9..1.1).contains(&area), "{report}");
}

/// On this design and this library, ABC's first attempt aborts.
#[test]
#[ignore = "reads ../shared"]
fn the_smallest_recursive_decoder_maps_to_asap7() {
    let report = Desk::new().run(&format!(
        "fpgen recursive --n-max 32 -o out; fpgen synth out --quick --liberty {SHARED}/asap7/*.lib.gz"
    ));
    assert!(report.contains("equal to the model"), "{report}");
}

#[test]
#[ignore = "reads ../shared"]
fn rings_are_mapped_to_latches_and_clock_gates_and_save_energy() {
    let desk = Desk::new();
    let [shift, ring] = ["shift", "ring"].map(|lines| {
        desk.run(&format!("fpgen unroll --n 64 --k 40 --latency 14 --delay-lines {lines} -o out"));
        desk.json(&format!("fpgen synth out --liberty {SHARED}/asap7/asap7_rvt_tt.lib.gz --json"))
    });
    assert!(shift["latches"] == 0 && number(&ring["latches"]) > 500.0 && ring["clock_gates"] != 0);
    let ratio = |key: &str| number(&ring[key]) / number(&shift[key]);
    assert!(ratio("pj_per_bit") < 0.9 && (0.8..1.5).contains(&ratio("period_ps")), "{ring}{shift}");
}

#[test]
#[ignore = "reads ../shared"]
fn sky130_is_mapped_without_its_special_cells_or_its_wire_model() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 32 --k 20 -o out");
    let report =
        desk.run(&format!("fpgen synth out --keep kept --liberty {SHARED}/libraries/sky130*.gz"));
    assert!(report.contains("default_wire_load Small is not used"), "{report}");
    let offered = desk.run("grep -h '^cell ' kept/*/cells.lib");
    assert!(offered.contains("nand2") && !offered.contains("lpflow") && !offered.contains("probe"));
}

#[test]
#[ignore = "reads ../shared"]
fn files_that_trip_other_tools_give_the_right_result() {
    let desk = Desk::new();
    let cases = |folder| {
        vectors(&format!("../{folder}/cases.jsonl")).into_iter().map(move |own| (folder, own))
    };
    for (folder, case) in ["inputs", "inputs/more", "inputs/peers"].into_iter().flat_map(cases) {
        let line = format!("cd {SHARED}/{folder}; fpgen {}", case["run"].as_str().unwrap());
        let output = desk.command(&line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        let says = |key: &str| case[key].as_str().is_some_and(|word| err.contains(word));
        let json = || serde_json::from_str::<Value>(&out).unwrap();
        let is_right = if !output.status.success() {
            says("refused_with") || says("or_refused_with")
        } else if let Some(points) = case["points"].as_u64() {
            json()["points"].as_array().unwrap().len() as u64 == points
        } else if case["info_positions"].is_array() {
            json()["info_positions"] == case["info_positions"]
        } else {
            case["stdout"] == out.as_str() || says("warns_with")
        };
        assert!(is_right && !says("never_warns_with"), "{case}\n{out}\n{err}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn lists_are_within_0_07_db_of_aff3ct_and_of_maunder() {
    let desk = Desk::new();
    let text = read("scl_curves.csv");
    let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|line| line.split(',').collect()).collect();
    let figure = |row: &[&str], at: usize| row[at].parse::<f64>().unwrap();
    let mut compared = 0;
    for curve in rows.chunk_by(|a, b| a[..17] == b[..17]) {
        let [source, _, _, n, k, crc, polynomial, e, list, _, _, decoder, ..] = curve[0][..] else {
            panic!("{:?}", curve[0])
        };
        // An adaptive list equals a fixed one only with a long CRC, and Maunder checks only 8
        // paths.
        let is_alike = match source {
            "maunder" => figure(&curve[0], 8) <= 8.0,
            _ => decoder == "SCL" || (crc == "32" && decoder == "ASCL_full" && list != "32"),
        };
        if !is_alike {
            continue;
        }
        // Their curve, smoothed: a line through the logarithms of three points around a BLER of
        // 0.1.
        let middle = curve.iter().position(|row| figure(row, 20) < 0.11).unwrap();
        let near = curve[middle - 1..=middle + 1].iter();
        let near: Vec<[f64; 2]> = near.map(|row| [figure(row, 17), figure(row, 20).ln()]).collect();
        let [db, log] =
            [0, 1].map(|at| near.iter().map(|p| p[at]).sum::<f64>() / near.len() as f64);
        let moment =
            |at: usize, mean: f64| near.iter().map(|p| (p[0] - db) * (p[at] - mean)).sum::<f64>();
        let slope = moment(1, log) / moment(0, db);

        let polynomial =
            u64::from_str_radix(&polynomial[2..], 16).unwrap() | 1 << crc.parse::<u32>().unwrap();
        let (options, ebn0) = match source {
            "maunder" => (
                "--nr pbch --errors 3000".into(),
                db - 10.0 * (2.0 * figure(&curve[0], 4) / figure(&curve[0], 7)).log10(),
            ),
            _ => (
                format!(
                    "--n {n} --crc {polynomial:#x} --construction plain --systematic --design-snr {db} --errors 400"
                ),
                db,
            ),
        };
        let command = format!(
            "fpgen bler --k {k} --e {e} --list {list} {options} --ebn0 {ebn0} --float --json"
        );
        let behind = (log - number(&desk.json(&command)["points"][0]["bler"]).ln()) / slope;
        println!("{behind:+.3} dB: {command}");
        assert!(behind.abs() < 0.07, "{behind} dB behind: {command}");
        compared += 1;
    }
    assert!(compared >= 12, "{compared}");
}

#[test]
#[ignore = "reads ../shared"]
fn lists_on_a_soft_layout_are_within_0_07_db_of_an_independent_model() {
    let text = read("../lists.md");
    let layout = Vec::from_iter(text.lines().filter(|line| line.starts_with("    "))).concat();
    for (paths, row) in
        [2, 4, 8].into_iter().zip(text.lines().filter(|line| line.starts_with("| L = ")))
    {
        let db: f64 = row.split('|').nth(3).unwrap().trim().parse().unwrap();
        let points = Desk::new().json(&format!(
            "fpgen bler --layout '{layout}' --crc 0x107 --list {paths} --float --ebn0 {}:{}:0.14 --json",
            db - 0.07,
            db + 0.07
        ));
        let [before, after] = [0, 1].map(|at| number(&points["points"][at]["bler"]));
        assert!(before > 1e-2 && after < 1e-2, "{paths} paths: {before} and {after}");
    }
}
