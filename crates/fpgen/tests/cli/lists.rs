//! `--crc` and `--list` on the command line.

use crate::{Desk, number};

#[test]
fn a_bad_crc_or_list_is_refused_by_its_value() {
    let desk = Desk::new();
    desk.run("fpgen recursive --n-max 64 -o flexible");
    for (line, cause) in [
        ("construct --n 64 --k 20 --crc 0x106", "0x106 is not allowed: it has no constant term"),
        ("construct --n 64 --k 20 --crc 0x1", "0x1 is not allowed"),
        ("construct --n 64 --k 20 --crc 107", "\"107\" is no CRC"),
        (
            "construct --n 64 --k 50 --crc crc16",
            "CRC 0x11021 leaves no room: K = 50 and its 16 bits are more than N = 64",
        ),
        ("construct --e 40 --k 36 --crc crc6", "more than E = 40"),
        ("construct --layout 'rep:8 pcr:8' --crc crc6", "no room for a message in 4"),
        ("construct --n 64 --k 20 --list 3", "a list of 3"),
        ("construct --n 64 --k 20 --list 0", "a list of 0"),
        ("bler --n 64 --k 20 --list 64 --float --ebn0 1", "a list of 64"),
        ("bler --n 64 --k 20 --list 2 --no-uniqueness --ebn0 1", "not a list of 2"),
        ("unroll --n 64 --k 20 --list 16 -o out", "list of 16"),
        ("decode --n 64 --k 20 --status", "--crc"),
        ("program --n 64 --k 20 --list 2 --hardware flexible", "--list 2"),
        ("program --n 64 --k 20 --crc crc6 --hardware flexible", "checks no CRC"),
    ] {
        desk.refuses(2, &format!("fpgen {line}"), cause);
    }
    assert!(!desk.at("out").exists());
}

#[test]
fn the_code_never_depends_on_the_list_and_survives_its_own_json() {
    let desk = Desk::new();
    let code = |options: &str| {
        let report = desk.json(&format!("fpgen construct {options} --json"));
        ["k", "crc", "info_positions", "layout"].map(|key| report[key].clone())
    };
    for construction in ["optimal", "compact", "reallocate", "plain"] {
        let options = format!("--e 100 --k 50 --crc crc11 --construction {construction}");
        let alone = code(&options);
        assert_eq!((number(&alone[0]), alone[2].as_array().unwrap().len()), (50.0, 61));
        assert_eq!(code(&format!("{options} --list 8")), alone);
    }
    let options = "--e 100 --k 50 --crc crc11 --construction plain";
    desk.run(&format!("fpgen construct {options} --json > code.json; fpgen construct {options} --json | grep -v '\"crc\"\\|\"k\"' | sed 's/\"e\": 100/&.0/' > set.json"));
    for file in ["code.json", "code.json --k 50 --crc 0xe21", "set.json --k 50 --crc crc11"] {
        assert_eq!(code(&format!("--frozen-file {file}")), code(options), "{file}");
    }
    desk.refuses(2, "fpgen construct --frozen-file code.json --crc crc6", "--crc is 0x61, but");
}

#[test]
fn status_says_whether_the_crc_holds_and_a_list_mends_what_one_path_cannot() {
    let desk = Desk::new();
    // The message 1 has the check bits 011. Here the weakest LLR is wrong.
    let code = "--layout 'rate0:4 rate1:4' --systematic --crc 0xb";
    let llrs = "0 0 0 0 -7 6 1 -5";
    assert_eq!(desk.run(&format!("echo 1 | fpgen encode {code}")), "10111011\n");
    for (options, wanted) in
        [("", "1 fail\n"), ("--list 2", "1 ok\n"), ("--list 2 --float", "1 ok\n")]
    {
        assert_eq!(
            desk.run(&format!("echo {llrs} | fpgen decode {code} {options} --status")),
            wanted
        );
    }
}

#[test]
fn bler_shows_undetected_errors_only_beside_a_crc() {
    let desk = Desk::new();
    let bler = "fpgen bler --n 64 --k 40 --list 2 --ebn0 1";
    let point = &desk.json(&format!("{bler} --crc crc6 --json"))["points"][0];
    assert!(
        (1.0..0.2 * number(&point["frame_errors"])).contains(&number(&point["undetected_errors"]))
    );
    let table = desk.run(&format!("{bler} --crc crc6 --csv"));
    assert!(
        table.contains(",undetected_errors\n")
            && table.ends_with(&format!(",{}\n", point["undetected_errors"]))
    );
    assert!(!desk.run(&format!("{bler} --csv")).contains("undetected"));
}

#[test]
fn a_list_goes_through_its_bench_and_through_synthesis() {
    let desk = Desk::new();
    desk.run("fpgen unroll --layout 'rep:8 spc:8' --crc 0x7 --list 2 -o out");
    assert!(desk.read("out/DATASHEET.md").contains("out_crc_ok"));
    assert!(
        desk.run("cd out; iverilog -f *.f tb/*.v -s polar_decoder_tb; vvp a.out").contains("PASS")
    );
    assert!(desk.run("fpgen synth out").contains("equal to the model"));
}
