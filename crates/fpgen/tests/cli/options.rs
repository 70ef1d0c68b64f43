//! Every option against every command: it has an effect, or the user is told.
//!
//! The options are taken from `--help`, so a new one fails here until it has a value below.

use crate::Desk;
use rayon::prelude::*;

/// For each option, a value that differs from its default.
const VALUES: &str = "--n 128, --k 30, --e 50, --n-max 32, --construction compact, --ranking pw, \
    --ranking-file ../ranking.txt, --design-snr -4, --frozen-file ../frozen.txt, --frozen-means info, \
    --frozen-base 1, --frozen-order reversed, --layout rep:32, --nodes soft, --crc crc11, --list 2, \
    --retries 4, --nr uci, --rnti any, --systematic, --channel-bits 3, --internal-bits 4, \
    --input-scale 14, --target xilinx, --preset paper, --design ../unrolled, --name other, \
    --axis-llrs 2, --latency 3, --interval 2, --delay-lines ram, --without speculation, --lanes 64, \
    --profile small, --json, --svg out.svg, --export-aff3ct out.pc, --input ../ranking.txt, \
    --input-format int8, --frames-in columns, --output out.txt, --float, --scale 0.5, --status, \
    --predict, --errors 7, --frames 9, --shard 1/20000, --scalar, --no-uniqueness, --threads 1, \
    --simd portable, --seed 5, --modulation qpsk, --csv, --plot out.svg, --ber, --esn0, \
    --overlay ../share.json, --label mine, --ebn0 1, --replay 2, --wave out.vcd, \
    --liberty ../ranking.txt, --fpga ecp5, --generic, --quick, --dont-use NAND3*, --no-route, \
    --keep kept, --min-gbps 1e6, --max-area 1, --max-luts 1, --max-latency 1e-3, --cell-id 5, \
    --l-max 64, --false-alarm 1e-3, --verdict, --axis-out-bytes 4, --encoder, --part xc7z010, \
    --max-flip-flops 1, --max-block-rams -1, --design-bler 1e-15, --crc-init ones, --monitor, \
    --core";

/// These choose only how fast a simulation runs.
const SPEED_ONLY: [&str; 2] = ["--threads", "--simd"];

/// An option may be honoured and still leave a result as it is. Each such case is listed here, with
/// the part of a line that it holds for.
const CHANGES_NOTHING: [(&str, &str); 3] = [
    // The search finds that speculation does not pay for so small a code.
    ("--without", "unroll --design"),
    // A constant in the CRC changes no error rate.
    ("--crc-init", "--crc crc6 --ebn0"),
    // One try meets these needs.
    ("--retries", "explore"),
];

const FILES: &str = "\
    fpgen unroll --n 16 --k 9 --crc 0xb -o unrolled
    fpgen recursive --n-max 64 -o recursive
    fpgen recursive --n-max 64 --list 4 -o engine
    fpgen construct --n 64 --k 32 --construction plain --export-aff3ct code.pc
    fpgen bler --n 16 --k 9 --ebn0 2 --json > share.json
    tail -1 code.pc > ranking.txt
    cut -d ' ' -f 33- ranking.txt > frozen.txt
    python3 -c 'import numpy as np
random = np.random.default_rng(1)
np.savetxt(\"bits.txt\", random.integers(2, size=(9, 32)), \"%d\")
np.savetxt(\"llrs.txt\", random.normal(0, 9, (200, 64)), \"%d\")'";

/// The long options in a command's help.
fn options_of(desk: &Desk, command: &str) -> Vec<String> {
    let help = desk.run(&format!("fpgen {command} --help"));
    let declarations =
        help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --"));
    let names =
        declarations.filter_map(|line| line.split([' ', ',']).find(|word| word.starts_with("--")));
    let options: Vec<String> = names.filter(|name| *name != "--help").map(String::from).collect();
    assert!(!options.is_empty(), "{help}");
    options
}

/// The line without an option that it has, or with one that it lacks.
fn toggled(line: &str, option: &str) -> String {
    let is_it = |words: &&str| words.split(' ').next() == Some(option);
    let marked = line.replace(" --", "\n--");
    if marked.lines().any(|words| is_it(&words)) {
        return Vec::from_iter(marked.lines().filter(|words| !is_it(words))).join(" ");
    }
    let given = VALUES.split(", ").find(is_it).unwrap_or_else(|| panic!("{option} has no value"));
    format!("{line} {given}")
}

#[derive(Debug)]
struct Outcome {
    is_refused: bool,
    messages: String,
    /// Standard output and the files, but for comments and for what quotes the command.
    results: String,
}

fn outcome(desk: &Desk, line: &str) -> Outcome {
    let files = "grep -rhv -e '^ *//' -e '\"command\"' --include='out.*' --include='*.v' --include='*.json' .";
    let script = format!("cd \"$(mktemp -dp .)\"; set -f; fpgen {line}; {files} | sort || true");
    let output = desk.command(&script).output().unwrap();
    let [results, messages] =
        [output.stdout, output.stderr].map(|text| String::from_utf8_lossy(&text).into_owned());
    assert!(!messages.contains("panicked"), "{line}\n{messages}");
    Outcome { is_refused: !output.status.success(), messages, results }
}

/// Adds each option of its command to each line, or takes it away.
fn no_option_is_dropped(lines: &[&str]) {
    let desk = Desk::new();
    desk.run(FILES);
    let mut dropped = Vec::new();
    for line in lines {
        let before = outcome(&desk, line);
        assert!(!before.is_refused, "{line}\n{}", before.messages);
        let is_dropped = |changed: &(String, String)| {
            let option = &changed.0;
            let after = outcome(&desk, &changed.1);
            let is_told = after.messages != before.messages;
            if after.is_refused || is_told {
                return !is_told;
            }
            let is_listed = |own: &(&str, &str)| own.0 == option && line.contains(own.1);
            let stays =
                SPEED_ONLY.contains(&option.as_str()) || CHANGES_NOTHING.iter().any(is_listed);
            (after.results == before.results) != stays
        };
        let options = options_of(&desk, line.split(' ').next().unwrap());
        let changes =
            options.into_par_iter().map(|option| (option.clone(), toggled(line, &option)));
        dropped.par_extend(
            changes.filter(is_dropped).map(|(option, _)| format!("{option} in {line}")),
        );
    }
    assert!(dropped.is_empty(), "{dropped:#?}");
}

#[test]
fn no_way_to_name_a_code_drops_an_option() {
    no_option_is_dropped(&[
        "construct --json --n 64 --k 32 --crc crc6",
        "construct --json --n 64 --k 32 --construction plain",
        "construct --json --n 64 --k 32 --construction reallocate --ranking nr",
        "construct --json --k 20 --e 40",
        "construct --json --n 64 --frozen-file ../frozen.txt",
        "construct --json --k 32 --frozen-file ../code.pc",
        "construct --json --layout 'rep:16 bch7:16 spc:32'",
        "construct --json --nr dci --k 12 --e 54",
        "construct --json --nr pbch --cell-id 7",
        "construct --json --design ../unrolled",
        "construct --json --n 64 --k 32 --design ../recursive",
    ]);
}

#[test]
fn no_generator_drops_an_option() {
    no_option_is_dropped(&[
        "unroll --n 64 --k 16 --construction plain --output out",
        "unroll --nr dci --k 12 --e 54 --output out",
        "unroll --design ../unrolled --output out",
        "recursive --n-max 64 --output out",
        "recursive --n-max 64 --list 4 --output out",
        "nr --output out",
        "nr --list 1 --output out",
        "program --n 64 --k 32 --hardware ../recursive",
        "program --n 64 --k 32 --hardware ../engine",
    ]);
}

#[test]
fn no_model_drops_an_option() {
    no_option_is_dropped(&[
        "encode --n 64 --k 32 --crc 0x13 --input ../bits.txt",
        "encode --nr dci --k 32 --e 108 --input ../bits.txt",
        "decode --n 64 --k 32 --crc crc6 --input ../llrs.txt",
        "decode --n 64 --k 32 --float --input ../llrs.txt",
        "bler --n 64 --k 32 --crc crc6 --ebn0 4",
        "bler --n 64 --k 32 --ebn0 2 --float",
        "bler --n 64 --k 32 --ebn0 2 --predict",
        "bler --design ../unrolled --ebn0 5 --plot out.svg",
        "merge ../share.json",
        "plot ../share.json --output out.svg",
    ]);
}

#[test]
fn no_search_and_no_tool_drops_an_option() {
    no_option_is_dropped(&[
        "explore --k 8 --n 16 --ebn0 8 --bler 1e-2",
        "sim ../unrolled --simulator icarus",
        "synth ../unrolled --generic",
    ]);
}

#[test]
fn a_design_keeps_its_target_and_another_target_is_told() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 64 --k 40 --target xilinx -o first; fpgen unroll --design first -o second");
    let manifest = |name: &str| desk.run(&format!("grep -v '\"command\"' {name}/design.json"));
    assert_eq!(manifest("second"), manifest("first"));
    desk.refuses(0, "fpgen bler --design first --target asic --ebn0 2", "chosen for xilinx");
    assert_eq!(desk.ends(0, "fpgen bler --design first --target xilinx --ebn0 2").1, "");
}

#[test]
fn hardware_that_would_differ_from_the_model_is_refused() {
    let desk = Desk::new();
    desk.refuses(2, "fpgen unroll --nr dci --k 20 --e 108 --rnti any -o out", "checks one RNTI");
    for list in [1, 2] {
        desk.run(&format!("fpgen recursive --n-max 64 --list {list} -o engine"));
        desk.refuses(2, "fpgen unroll --design engine --n 64 --k 32 -o out", "list engine");
    }
    assert!(!desk.at("out").exists());
}
