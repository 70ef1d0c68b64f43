//! What a release promised. The fixtures only ever grow: a change to one breaks a user.

use crate::Desk;

pub const FIXTURES: &str = "\"$ROOT\"/crates/fpgen/tests/fixtures";

#[test]
fn the_same_options_give_the_same_code() {
    let desk = Desk::new();
    for line in include_str!("../fixtures/codes.txt").lines().filter(|line| !line.starts_with('#'))
    {
        let (options, wanted) = line.split_once(" => ").unwrap();
        let code = desk.json(&format!("fpgen construct {options} --json"));
        let found = ["rate_matching", "layout"].map(|key| code[key].as_str().unwrap());
        assert_eq!(found.join(" "), wanted, "{options}");
    }
}

#[test]
fn designs_of_format_2_and_repeated_ones_of_format_1_still_decode() {
    let desk = Desk::new();
    let repeated = "--k 4 --e 300 --n 32";
    for (folder, design, options, frames) in [
        ("format1", "repeated", "", "repeated"),
        ("format1", "recursive", repeated, "repeated_recursive"),
        ("format2", "levels", "", "levels"),
        ("format2", "repeated", "", "repeated"),
        ("format2", "recursive", repeated, "repeated_recursive"),
    ] {
        let llrs =
            if design == "levels" { "../format2/llrs.txt" } else { "../format1/repeated_llrs.txt" };
        desk.run(&format!(
            "cd {FIXTURES}/{folder}; fpgen decode --design {design}.json {options} -i {llrs} | cmp - {frames}_decoded.txt"
        ));
    }
}

#[test]
fn lists_of_format_2_still_decode() {
    for paths in [2, 4, 8] {
        Desk::new().run(&format!(
            "cd {FIXTURES}/format2; fpgen decode --design list{paths}.json --status -i list_llrs.txt | cmp - list{paths}_decoded.txt"
        ));
    }
}

#[test]
fn list_engines_of_format_2_still_decode_and_program() {
    Desk::new().run(&format!(
        "cd {FIXTURES}/format2
         fpgen decode --design nr.json --nr uci --k 60 --e 256 --status -i list_llrs.txt | cmp - nr_decoded.txt
         fpgen decode --design engine.json --n 256 --k 100 --crc crc11 --status -i list_llrs.txt | cmp - engine_decoded.txt
         fpgen program --hardware engine.json --k 9 --e 30 --crc crc6 | cmp - engine_program.hex"
    ));
}

#[test]
fn a_key_that_may_change_decoding_is_refused_and_a_users_own_is_not() {
    let desk = Desk::new();
    for (design, key, status) in [
        ("format1/unrolled", "crc", 1),
        ("format1/unrolled", "list", 1),
        ("format1/unrolled", "list_size", 1),
        ("format2/levels", "list", 1),
        ("format1/unrolled", "project", 0),
        ("format2/levels", "project", 1),
        ("format2/levels", "x_project", 0),
    ] {
        desk.run(&format!(
            "sed 's/\"top\"/\"{key}\": 4, &/' {FIXTURES}/{design}.json > design.json"
        ));
        desk.refuses(status, "fpgen construct --design .", if status == 1 { key } else { "" });
    }
}

#[test]
fn designs_of_format_1_still_encode_decode_and_program() {
    let desk = Desk::new();
    for (command, stored) in [
        ("encode --design unrolled.json -i decoded.txt", "encoded.txt"),
        ("decode --design unrolled.json -i llrs.txt", "decoded.txt"),
        (
            "program --hardware recursive.json --k 60 --e 100 --construction plain --ranking nr",
            "program.hex",
        ),
    ] {
        let run = |line: String| desk.run(&format!("cd {FIXTURES}/format1; {line}"));
        assert_eq!(run(format!("fpgen {command}")), run(format!("cat {stored}")), "{command}");
    }
}

#[test]
fn designs_of_format_3_still_decode() {
    Desk::new().run(&format!(
        "cd {FIXTURES}/format3
         fpgen decode --design retries.json --status -i retries_llrs.txt | cmp - retries_decoded.txt
         fpgen decode --design nr.json --nr uci --k 60 --e 256 --scale auto --status -i nr_llrs.txt | cmp - nr_decoded.txt"
    ));
}

#[test]
fn a_5g_core_of_format_4_still_decodes() {
    Desk::new().run(&format!(
        "cd {FIXTURES}/format4
         fpgen decode --design nr.json --nr dci --k 40 --e 216 --rnti 0x4601 --scale auto --verdict -i dci_llrs.txt | cmp - dci_decoded.txt"
    ));
}

#[test]
fn an_engine_of_format_2_decodes_as_its_hardware_does_and_says_to_generate_it_again() {
    let desk = Desk::new();
    desk.run(&format!("cp {FIXTURES}/format2/dci_for_4601.txt llrs; fpgen nr -o new"));
    let decode = "fpgen decode --nr dci --k 40 --e 108 --rnti 0x4609 --status -i llrs --design";
    let (out, note) = desk.ends(0, &format!("{decode} {FIXTURES}/format2/nr.json"));
    assert!(out.ends_with(" ok\n") && note.contains("generate it again"), "{out}{note}");
    assert!(desk.run(&format!("{decode} new")).ends_with(" fail\n"));
}

#[test]
fn a_design_for_a_part_of_format_4_still_decodes() {
    Desk::new().run(&format!(
        "cd {FIXTURES}/format4
         fpgen decode --design part.json -i part_llrs.txt | cmp - part_decoded.txt"
    ));
}

#[test]
fn a_design_with_a_monitor_and_a_crc_from_ones_of_format_4_still_decodes() {
    Desk::new().run(&format!(
        "cd {FIXTURES}/format4
         fpgen decode --design monitor.json --status -i monitor_llrs.txt | cmp - monitor_decoded.txt"
    ));
}
