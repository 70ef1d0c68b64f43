//! What the command tells a 5G receiver: limits, rivals and broadcast blocks.

use crate::Desk;

const FORMAT_3: &str = "\"$ROOT\"/crates/fpgen/tests/fixtures/format3/nr.json";

fn with_core() -> Desk {
    let desk = Desk::new();
    desk.run("fpgen nr --profile small -o core");
    desk
}

#[test]
fn a_rarer_false_alarm_has_a_lower_limit_and_a_long_crc_needs_none() {
    let desk = with_core();
    let limit = |options: &str| {
        let facts = desk.json(&format!("fpgen construct --design core --json {options}"));
        facts["metric_limit"].as_u64().unwrap()
    };
    let short = "--nr uci --k 16 --e 108 --false-alarm";
    assert!(limit(&format!("{short} 1e-3")) < limit(&format!("{short} 1e-2")));
    assert_eq!(limit("--nr dci --k 40 --e 108 --false-alarm 1e-3"), 255);
    assert!(limit("--nr dci --k 40 --e 108 --rnti any --false-alarm 1e-3") < 255);
}

#[test]
fn a_limit_that_cannot_be_had_is_refused_with_its_cause() {
    let desk = with_core();
    for (options, cause) in [
        ("--nr uci --k 16 --e 108 --design core --false-alarm 0", "between 0 and 1"),
        ("--nr uci --k 16 --e 108 --design core --false-alarm nan", "between 0 and 1"),
        ("--nr uci --k 16 --e 26 --design core --false-alarm 1e-6", "send more bits"),
        ("--nr uci --k 16 --e 108 --false-alarm 1e-3", "--design"),
        ("--n 64 --k 32 --false-alarm 1e-3", "--nr"),
    ] {
        desk.refuses(2, &format!("fpgen construct {options}"), cause);
    }
}

#[test]
fn a_rival_is_marked_or_else_warned_of() {
    let desk = with_core();
    desk.run(
        "printf '0%.0s' {1..40} | fpgen encode --nr dci --k 40 --e 216 --rnti 0xc601 > sent
         python3 -c 'import numpy as np
symbols = np.tile([1 - 2 * int(bit) for bit in open(\"sent\").read().strip()], (200, 1))
np.savetxt(\"llrs\", np.random.default_rng(1).normal(symbols, 0.9))'",
    );
    let decode =
        "fpgen decode --design core --nr dci --k 40 --e 216 --rnti 0x4601 --scale 5 -i llrs";
    let (lines, remarks) = desk.ends(0, &format!("{decode} --verdict"));
    let marked = lines.lines().filter(|line| line.ends_with(" rival")).count();
    assert!(marked > 2 && lines.contains(" ok metric ") && remarks.is_empty(), "{remarks}");
    desk.refuses(0, &format!("{decode} --status"), &format!("{marked} of 200 frames"));
}

#[test]
fn a_wrong_cell_is_refused_and_so_is_a_core_without_the_broadcast_block() {
    let desk = Desk::new();
    for (line, cause) in [
        ("construct --nr pbch --cell-id 1008", "use 0 to 1007"),
        ("construct --nr pbch --cell-id 1 --l-max 16", "use 4, 8 or 64"),
        ("construct --nr dci --k 40 --e 108 --cell-id 1", "is for PBCH"),
        ("unroll --nr pbch --cell-id 1 -o out", "broadcast block"),
        (&format!("construct --nr pbch --cell-id 1 --design {FORMAT_3}"), "broadcast block"),
    ] {
        desk.refuses(2, &format!("fpgen {line}"), cause);
    }
}
