//! What a release promised. The fixtures only ever grow: a change to one breaks a user.

use crate::Desk;

const FIXTURES: &str = "\"$ROOT\"/crates/fpgen/tests/fixtures";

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
