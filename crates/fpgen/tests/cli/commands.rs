use crate::{Desk, FPGEN, number};

#[test]
fn bad_requests_are_refused_with_the_value_and_what_is_allowed() {
    let desk = Desk::new();
    for (options, cause) in [
        ("--n 16 --k 0", "K = 0 is not allowed: K must be from 1 to N = 16"),
        ("--n 16 --k 17", "K = 17 is not allowed"),
        ("--n 24 --k 8", "--e 24"),
        (
            "--n 1073741824 --k 8",
            "N = 1073741824 is not allowed: N must be a power of two from 8 to 32768",
        ),
        ("--n 16 --k 8 --design-snr nan", "--design-snr NaN is not allowed: use -30 to 40"),
        ("--n 16 --k 8 --latency 0", "a latency of 0 cannot be met"),
        ("--n 16 --k 8 --interval 0", "interval 0 is not allowed"),
        ("--n 16 --k 8 --channel-bits 9", "9 channel bits are not allowed: use 3 to 8"),
        ("--e 20 --k 21", "K must be from 1 to E = 20"),
        ("--n 2048 --k 8 --construction plain --ranking nr", "ends at 1024"),
        ("--layout 'spc:16 rep:32'", "multiple of its size"),
        ("--layout 'bch7:32'", "must be 16"),
        ("--n 16", "--k"),
        ("--n 16 --k 8 --name 'a b'", "no Verilog identifier"),
        ("--n 16 --k 8 --name TOP", "Verilator has a scope of that name"),
        ("--n 16 --k 8 --name a__b", "two underscores"),
        ("--n 16 --k 8 --name clk", "a port has that name"),
        ("--n 16 --k 8 --name module", "no Verilog identifier"),
        ("--n 16 --k 8 --name 'x; shell ls'", "no Verilog identifier"),
    ] {
        desk.refuses(2, &format!("fpgen unroll -o out {options}"), cause);
    }
    let stored = "\"$ROOT\"/crates/fpgen/tests/fixtures/format1/recursive.json";
    let line = format!("fpgen program --n 32 --k 9 --systematic --hardware {stored}");
    desk.refuses(2, &line, "keeps no codeword");
    desk.refuses(2, "fpgen recursive -o out --lanes 8", "from 16 to 512");
    desk.refuses(2, "fpgen bler --n 16 --k 8 --ebn0 3:1:1", "A must be at most B");
    desk.refuses(1, "fpgen sim out", "design.json: cannot read it");
    assert!(!desk.at("out").exists());
}

#[test]
fn the_manifest_has_the_promised_keys_and_pins_the_model() {
    let desk = Desk::new();
    desk.run(
        "fpgen unroll --k 70 --e 100 --systematic --name mine --latency 3 --interval 2 -o out",
    );
    let design = desk.json("cat out/design.json");
    let code = desk.json("fpgen construct --k 70 --e 100 --json");
    let keys = ["format", "architecture", "top", "channel_bits", "latency", "interval"];
    assert_eq!(
        keys.map(|key| design[key].to_string()),
        ["2", "\"unrolled\"", "\"mine\"", "5", "3", "2"]
    );
    for key in ["n", "k", "info_positions", "nodes", "input_scale"] {
        assert!(!design[key].is_null() && design[key] == code[key], "{key}");
    }
    let message = "1101001".repeat(10) + "\n";
    let sent = desk.write("m", &message).run("fpgen encode --design out -i m");
    assert_eq!(sent, desk.run("fpgen encode --k 70 --e 100 --systematic < m"));
    desk.write("llrs", sent.replace('1', "-9 ").replace('0', "9 "));
    for mode in ["", "--float", "--scale 0.4"] {
        assert_eq!(desk.run(&format!("fpgen decode --design out -i llrs {mode}")), message);
    }
}

#[test]
fn a_program_reports_its_cycles_and_misfits_are_refused() {
    let desk = Desk::new();
    let design = desk.json("fpgen recursive --n-max 256 -o core >&2; cat core/design.json");
    assert_eq!(
        ["n_max", "cfg_addr_bits", "cfg_data_bits"].map(|key| number(&design[key])),
        [256.0, 5.0, 17.0]
    );
    let (words, note) = desk.ends(0, "fpgen program --layout 'rep:16 spc:16' --hardware core");
    assert_eq!(words, "00005\n00020\n00041\n00048\n");
    assert!(note.starts_with("3 cycles a frame"), "{note}");
    desk.refuses(2, "fpgen program --n 512 --k 9 --hardware core", "N = 512 does not fit");
    desk.refuses(2, "fpgen program --n 64 --k 9 --channel-bits 6 --hardware core", "which has 5");
}

#[test]
fn a_missing_tool_is_named_with_its_package() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 8 --k 4 -o out");
    for (command, package) in [
        ("sim out", "verilator"),
        ("sim out --simulator icarus", "iverilog"),
        ("synth out --generic", "yosys"),
    ] {
        desk.refuses(
            1,
            &format!("PATH=/nowhere '{FPGEN}' {command}"),
            &format!("apt-get install {package}"),
        );
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let desk = Desk::new();
    desk.write("m", "1011\n".repeat(100_000));
    for command in [
        "encode --n 8 --k 4 -i m",
        "construct --n 4096 --k 2000 --json",
        "bler --n 8 --k 4 --ebn0 0:5:0.01",
        "completions bash",
    ] {
        let (out, err) = desk.ends(0, &format!("fpgen {command} | head -n 1"));
        assert_eq!((out.lines().count(), err.as_str()), (1, ""));
    }
}

#[test]
fn error_rates_come_as_json_csv_and_a_plot() {
    let desk = Desk::new();
    let sweep = "fpgen bler --n 64 --k 32 --ebn0 1:3:1 --errors 50";
    let points =
        desk.json(&format!("{sweep} --label first --json | tee first.json"))["points"].clone();
    let csv = desk.run(&format!(
        "{sweep} --csv --modulation qpsk --threads 3 --plot both.svg --overlay first.json"
    ));
    assert_eq!(csv.lines().count(), 4);
    for (point, line) in points.as_array().unwrap().iter().zip(csv.lines().skip(1)) {
        let row: Vec<f64> = line.split(',').map(|word| word.parse().unwrap()).collect();
        let wanted = ["ebn0_db", "frames", "frame_errors"].map(|key| number(&point[key]));
        assert_eq!([row[0], row[2], row[3]], wanted);
        assert!(number(&point["ber"]) < number(&point["bler"]) && row[3] >= 50.0);
    }
    assert!(["first", "(64,32) optimal"].iter().all(|label| desk.read("both.svg").contains(label)));
}

#[test]
fn ctrl_c_keeps_the_points_so_far() {
    // The first point is printed once the handler is in place; the second would never end.
    let script = "mkfifo rows; set -m
        fpgen bler --n 64 --k 32 --ebn0 0:20:20 --frames 1e14 --csv --plot p.svg > rows &
        { read header; read first; kill -INT $!; echo $first; cat; } < rows; wait $!";
    let desk = Desk::new();
    let (out, err) = desk.ends(0, script);
    assert!(
        out.starts_with("0,") && err.contains("interrupted") && desk.at("p.svg").exists(),
        "{out}{err}"
    );
}

#[test]
fn every_command_has_an_example() {
    let desk = Desk::new();
    for command in
        "unroll recursive program construct encode decode bler plot sim synth completions"
            .split(' ')
    {
        let help = desk.run(&format!("fpgen {command} --help"));
        assert!(
            help.split("Example").nth(1).unwrap().contains(&format!("fpgen {command}")),
            "{help}"
        );
    }
    assert!(desk.run("source <(fpgen completions bash); complete -p fpgen").contains("_fpgen"));
}

#[test]
fn a_code_that_is_repeated_for_want_of_length_warns() {
    let warning = |options: &str| Desk::new().ends(0, &format!("fpgen construct {options}")).1;
    assert!(warning("--k 1000 --e 2048").contains("--n-max 2048"));
    assert_eq!(warning("--k 1000 --e 2048 --n-max 2048") + &warning("--k 20 --e 2048"), "");
}

#[test]
fn a_program_reports_the_scale_that_was_asked_for() {
    let desk = Desk::new();
    desk.run("fpgen recursive --n-max 32 -o d");
    assert_eq!(
        desk.json("fpgen program --n 32 --k 9 --hardware d --input-scale 14 --json")["input_scale"],
        14
    );
}
