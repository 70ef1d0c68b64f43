//! `bler --shard` and `merge`.

use crate::Desk;

const RUN: &str = "fpgen bler --n 64 --k 32 --crc crc6 --list 2 --ebn0 1:3:1 --frames 2100 --json";

#[test]
fn shares_add_up_to_one_machines_result() {
    let desk = Desk::new();
    let whole = desk.run(&format!("{RUN} --errors 1e9"));
    // The last block is cut short, and two shares get no frame.
    for numbers in ["{1..7}", "{0..6}"] {
        desk.run(&format!(
            "rm -f *.json; for i in {numbers}; do {RUN} --shard $i/7 > s$i.json; done"
        ));
        assert_eq!(desk.run("fpgen merge s*.json --json"), whole);
    }
    desk.refuses(0, "fpgen merge s[1-3].json --json > part.json", "3 of 7 shares");
    assert_eq!(desk.run("fpgen merge s[04-6].json part.json --json"), whole);
    desk.refuses(1, "fpgen merge part.json s2.json", "share 2 is given twice");
}

#[test]
fn a_share_of_another_run_is_refused() {
    let desk = Desk::new();
    desk.run(&format!("{RUN} --shard 1/2 > a.json"));
    for (right, wrong, cause) in [
        ("--k 32", "--k 32 --systematic", "another code"),
        ("--list 2", "--list 4", "another decoder"),
        ("--json", "--json --float", "another decoder"),
        ("--json", "--json --seed 2", "another --seed"),
        ("2100", "3000", "another --frames"),
        ("1:3:1", "1:2:1", "another --ebn0"),
        ("1:3:1", "2:4:1", "another --ebn0"),
        ("2/2", "2/3", "another number of shares"),
        ("2/2", "1/2", "given twice"),
    ] {
        desk.run(&format!("{RUN} --shard 2/2 > b.json").replace(right, wrong));
        desk.refuses(1, "fpgen merge a.json b.json", cause);
    }
    desk.refuses(0, ": > b.json; fpgen merge b.json a.json", "b.json is empty, and is left out");
    desk.refuses(1, "fpgen merge b.json", "b.json: it is empty");
    ["3/2", "1/0", "2"]
        .iter()
        .for_each(|bad| desk.refuses(2, &format!("{RUN} --shard {bad}"), "use I/N"));
}
