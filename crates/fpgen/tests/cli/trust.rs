//! No result is wrong, or left out, without a word.

use crate::{Desk, number};

#[test]
fn low_rates_have_no_floor_and_narrow_widths_are_warned_of() {
    let desk = Desk::new();
    let (out, warnings) = desk.ends(0, "fpgen bler --n 1024 --k 8 --ebn0 8 --frames 3e5 --json");
    let point = &serde_json::from_str::<serde_json::Value>(&out).unwrap()["points"][0];
    assert!(number(&point["bler"]) < 6e-5 && warnings.is_empty(), "{point} {warnings}");
    for code in ["--k 16 --e 2048 --ebn0 3.5", "--n 256 --k 2 --ebn0 5"] {
        let rate = |more: &str| {
            number(
                &desk.json(&format!("fpgen bler {code} {more} --errors 5000 --json"))["points"][0]
                    ["bler"],
            )
        };
        assert!(rate("") < 1.4 * rate("--float"), "{code}");
    }
    desk.refuses(
        0,
        "fpgen construct --n 1024 --k 8 --internal-bits 5",
        "dB against floating point",
    );
}

#[test]
fn a_name_that_promises_a_format_gets_it_or_is_refused() {
    let desk = Desk::new();
    let encode = "printf '1011\\n0110\\n' | fpgen encode --n 8 --k 4";
    let shown = desk.run(&format!("{encode} -o x.npy; python3 -c 'import numpy; [print(*row, sep=\"\") for row in numpy.load(\"x.npy\")]'"));
    assert_eq!(shown, desk.run(encode));
    desk.refuses(2, &format!("{encode} -o x.mat"), "use the ending .txt or .npy");
    desk.refuses(
        2,
        "fpgen bler --n 8 --k 4 --ebn0 1 --json > a.json; fpgen plot a.json -o x.png",
        "use the ending .svg",
    );
    assert!(!desk.at("x.mat").exists() && !desk.at("x.png").exists());
}

#[test]
fn a_failed_crc_and_a_point_without_errors_are_told() {
    let desk = Desk::new();
    desk.refuses(
        0,
        "echo -9 9 9 9 9 9 9 9 9 9 9 9 9 9 9 9 | fpgen decode --n 16 --k 10 --crc crc6",
        "CRC failed in 1 of 1",
    );
    let plot = "fpgen bler --n 8 --k 4 --ebn0 2:20:18 --frames 1000 --plot a.svg --ber --esn0";
    desk.refuses(0, plot, "no errors at 16.99 dB");
    assert!(["BER", "Es/N0", "no error seen"].iter().all(|text| desk.read("a.svg").contains(text)));
}

#[test]
fn a_tiny_message_gets_a_tiny_code() {
    let found = Desk::new().json("fpgen explore --k 1 --ebn0 8 --bler 1e-3 --json");
    assert_eq!(found["designs"][0]["argv"][2], "8", "{found}");
}

#[test]
fn a_prediction_is_plotted_with_hollow_points_and_takes_no_list() {
    let desk = Desk::new();
    let predict = "fpgen bler --n 64 --k 48 --ebn0 6:12:6 --predict";
    let points = &desk.json(&format!("{predict} --json | tee a.json"))["points"];
    let [bler, ber] = ["bler", "ber"].map(|key| number(&points[1][key]));
    assert!((1e-30..1e-9).contains(&bler) && (bler / 48.0..bler).contains(&ber), "{points}");
    desk.run("fpgen bler --n 64 --k 48 --ebn0 4 --plot seen.svg; fpgen plot a.json --ber -o a.svg");
    let is_hollow = |name: &str| {
        desk.read(name).lines().any(|line| line.starts_with("<circle") && line.contains("#FFFFFF"))
    };
    assert!(is_hollow("a.svg") && !is_hollow("seen.svg"));

    // An earlier fpgen predicted no BER.
    desk.run(r#"sed -E 's/("ber[a-z_]*": *)[^,}]+/\1null/g' a.json > old.json; fpgen plot old.json -o a.svg"#);
    desk.refuses(2, "fpgen plot old.json --ber -o a.svg", "has no BER");
    desk.refuses(2, &format!("{predict} --list 2"), "one path");
}

#[test]
fn tables_and_matlab_files_give_the_frames_that_they_hold() {
    let desk = Desk::new();
    let decode = "fpgen decode --n 8 --k 4 --construction plain -i";
    desk.run(
        r#"python3 - <<'END'
import numpy as np, scipy.io
llrs = np.random.default_rng(1).integers(-9, 9, (8, 8))
np.savetxt("rows.txt", llrs, "%d")
np.savetxt("columns.csv", llrs[:3].T, "%d", ",")
np.savetxt("beside.csv", [[3, own] for own in llrs.flat], "%d", ",", header="snr,LLR", comments="")
np.savetxt("bhattacharyya.txt", [0.99, 0.88, 0.81, 0.32, 0.68, 0.19, 0.12, 0.004])
np.savetxt("hard.txt", llrs < 0, "%d")
scipy.io.savemat("square.mat", {"note": "text", "settings": {"snr": 3}, "llr": llrs.T})
END"#,
    );
    let wanted = desk.run(&format!("{decode} rows.txt"));
    for input in ["beside.csv", "beside.csv:llr", "square.mat --frames-in columns"] {
        assert_eq!(desk.run(&format!("{decode} {input}")), wanted, "{input}");
    }
    assert_eq!(desk.run(&format!("{decode} rows.txt --ranking-file bhattacharyya.txt")), wanted);
    assert_eq!(desk.run(&format!("{decode} columns.csv")), wanted[..15]);
    desk.refuses(0, &format!("{decode} square.mat"), "--frames-in columns");
    desk.refuses(0, &format!("{decode} hard.txt"), "warning: hard.txt");
}

/// `make floors` does this for hundreds of designs.
#[test]
fn tiny_messages_have_no_floor_and_are_predicted_within_a_factor_of_two() {
    let desk = Desk::new();
    for code in [
        "--n 256 --k 1",
        "--n 256 --k 3",
        "--n 128 --k 4 --construction compact --target xilinx",
        "--n 64 --k 2 --target ecp5",
    ] {
        let point = |more: &str| {
            desk.json(&format!("fpgen bler {code} --json {more}"))["points"][0].clone()
        };
        let ratio = number(&point("--ebn0 9 --errors 100")["bler"])
            / number(&point("--ebn0 9 --predict")["bler"]);
        assert!((0.5..2.0).contains(&ratio), "{code}: {ratio}");
        assert_eq!(point("--ebn0 14 --frames 1e6")["frame_errors"], 0, "{code}");
    }
}
