//! Users' files, as people really save them.

use crate::Desk;

const DECODE: &str = "fpgen decode --n 8 --k 4 --float -i";
const CLEAN: &str = "9 -7 8 -9 6 -9 2.5 -8\n-1 -2 3 4 5 6 -7 -8\n";

/// The same text, saved in other ways.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let plain = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{feff}{text}"),
        text.trim_end().into(),
        format!("\n{}\n", text.replace('\n', "  \n\n")),
        format!("# saved today\n{}", text.replacen('\n', " # a note\n", 1)),
        format!("My polar data\n{text}"),
        text.replace(' ', "\t"),
        text.replace(' ', ","),
        text.replace(' ', ", "),
        text.replace(' ', ";"),
        text.lines().map(|line| format!("[{line}]\n")).collect(),
    ];
    plain
        .into_iter()
        .map(String::into_bytes)
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
        .collect()
}

fn npy(header: &str, data: impl Iterator<Item = u8>) -> Vec<u8> {
    let start = [&b"\x93NUMPY\x01\x00"[..], &[header.len() as u8, 0], header.as_bytes()].concat();
    start.into_iter().chain(data).collect()
}

#[test]
fn llrs_load_from_text_however_it_was_saved() {
    let desk = Desk::new();
    let wanted = desk.write("f", CLEAN).run(&format!("{DECODE} f"));
    assert_eq!(wanted.lines().collect::<std::collections::BTreeSet<_>>().len(), 2);
    let spelled = [
        CLEAN.replace(' ', ";").replace('.', ","),
        CLEAN.replace(' ', "\t").replace('.', ","),
        CLEAN.replace("2.5", "2.500000e+00").replace(" 3", " +3"),
        CLEAN.replace(' ', "\n"),
        CLEAN.replace("2.5", "np.float64(2.5)"),
        CLEAN.replace("9 -7", "inf -7").replace("-7 -8", "-1e99 -Inf"),
        format!("a,b,c,d,e,f,g,h\n{}", CLEAN.replace(' ', ",")),
        format!("llr = [{}];\n", CLEAN.trim_end().replace('\n', ";\n")),
        "[[ 9. -7.  8. -9.  6.\n  -9.  2.5 -8.]\n [-1. -2.  3.  4.  5.\n   6. -7. -8.]]\n".into(),
    ];
    for saved in savings(CLEAN).into_iter().chain(spelled.map(String::into_bytes)) {
        assert_eq!(
            desk.write("f", &saved).run(&format!("{DECODE} f")),
            wanted,
            "{}",
            String::from_utf8_lossy(&saved)
        );
    }
}

#[test]
fn llrs_load_from_npy_and_raw_files() {
    let desk = Desk::new();
    let wanted = desk.write("f", CLEAN).run(&format!("{DECODE} f"));
    let values: Vec<f32> = CLEAN.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let header = |descr, order| {
        format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': (2, 8), }}\n")
    };
    let by_column = (0..16).flat_map(|at| f64::from(values[at % 2 * 8 + at / 2]).to_be_bytes());
    for (name, bytes) in [
        ("f.npy", npy(&header("<f4", "False"), values.iter().flat_map(|v| v.to_le_bytes()))),
        (
            "f.npy",
            npy(&header("<i2", "False"), values.iter().flat_map(|&v| (v as i16).to_le_bytes())),
        ),
        ("f.npy", npy(&header(">f8", "True"), by_column)),
        ("f.i8", values.iter().map(|&v| v as i8 as u8).collect()),
        ("f.f32", values.iter().flat_map(|v| v.to_le_bytes()).collect()),
    ] {
        assert_eq!(desk.write(name, &bytes).run(&format!("{DECODE} {name}")), wanted);
        desk.write(&format!("cut{name}"), &bytes[..bytes.len() - 1]).refuses(
            1,
            &format!("{DECODE} cut{name}"),
            "cut short",
        );
    }
    assert_eq!(desk.run(&format!("{DECODE} - --input-format int8 < f.i8")), wanted);
    desk.refuses(1, &format!("{DECODE} - < f.i8"), "--input-format");
}

#[test]
fn bits_load_as_strings_and_as_numbers() {
    let desk = Desk::new();
    let encode = |saved: &[u8]| {
        desk.write("f", saved).run("fpgen encode --n 8 --k 4 --construction plain -i f")
    };
    let numpy = b"1.000000e+00 0.000000e+00 0.000000e+00 0.000000e+00\n0 0 0 1\n".to_vec();
    for saved in [savings("1000\n0001\n"), savings("1 0 0 0\n0 0 0 1\n"), vec![numpy]].concat() {
        assert_eq!(encode(&saved), "11110000\n11111111\n");
    }
}

#[test]
fn whole_llrs_out_of_range_saturate() {
    let desk = Desk::new();
    let decode = |text: &str| {
        desk.write("f", text).run("fpgen decode --layout rep:8 --internal-bits 5 -i f")
    };
    assert_eq!(
        decode("inf -15 -1 0 0 0 0 0\n-16 15 0 0 0 0 0 0\n99999999999 -15 -1 0 0 0 0 0\n"),
        "1\n0\n1\n"
    );
}

#[test]
fn bad_frames_name_file_line_and_cause_and_spoil_no_output() {
    let desk = Desk::new();
    desk.write("out", "precious");
    for (second, cause) in [
        ("1 2 3 4 5 6 7 (8)", "f: line 2: (8) may mean 8 or -8"),
        ("1 2 3", "f: line 2: 3 values, but a frame has 8"),
        ("1 2 3 4 5 6 7 nan", "f: line 2: \"nan\" is not a number"),
        (
            "1 2 3 4 5 6 7 0.5",
            "f: line 2: value 8 is 0.5, which is not a whole number: give --scale",
        ),
        (&"1 ".repeat(3 << 20), "f: line 2: longer than the limit of 4 MiB"),
    ] {
        desk.write("f", format!("1 2 3 4 5 6 7 8\n{second}\n")).refuses(
            1,
            "fpgen decode --n 8 --k 4 -i f -o out",
            cause,
        );
    }
    desk.write("f", "1021\n").refuses(1, "fpgen encode --n 8 --k 4 -i f -o out", "f: line 1");
    assert_eq!(desk.read("out"), "precious");
    desk.write("f", "").refuses(0, "fpgen encode --n 8 --k 4 -i f", "f: there is no frame in it");
}

#[test]
fn a_spreadsheets_failed_cell_is_neither_a_comment_nor_a_title() {
    let desk = Desk::new();
    for (text, cause) in [
        ("#DIV/0!,2,3,4,5,6,7,8\n1,2,3,4,5,6,7,8\n", "f: line 1: \"#DIV/0!\" is not a number"),
        ("1;2;3;#VALUE!;5;6;7;8\n", "f: line 1: \"#VALUE!\" is not a number"),
        ("#N/A\n2\n3\n4\n5\n6\n7\n8\n", "f: line 1: \"#N/A\" is not a number"),
    ] {
        desk.write("f", text).refuses(1, "fpgen decode --n 8 --k 4 -i f", cause);
    }
    desk.write("f", "0,1,#REF!,4\n").refuses(
        1,
        "fpgen construct --n 8 --frozen-file f",
        "f: line 1: \"#REF!\" is not a number",
    );
}

#[test]
fn frames_stream_in_less_memory_than_they_take() {
    let line = "head -c 300M /dev/zero | (ulimit -v 150000; fpgen decode --layout rep:1024 --input-format float32) | wc -l";
    assert_eq!(Desk::new().run(line).trim(), (300 * 256).to_string());
}

const FROZEN: &str = "0 1 2 3 4 5 8 9\n";

fn construct(desk: &Desk, saved: impl AsRef<[u8]>, options: &str) -> (String, String) {
    let (out, err) = desk
        .write("f", saved)
        .ends(0, &format!("fpgen construct --frozen-file f --json {options}"));
    (serde_json::from_str::<serde_json::Value>(&out).unwrap()["info_positions"].to_string(), err)
}

#[test]
fn every_form_of_a_frozen_set_gives_the_same_code() {
    let desk = Desk::new();
    let wanted = ("[6,7,10,11,12,13,14,15]".to_string(), String::new());
    let pc = "16\nawgn\n0.7\n15 14 13 11 7 12 10 6 9 5 3 8 4 2 1 0\n";
    for (text, options) in
        [(FROZEN, "--n 16"), ("1 1 1 1 1 1 0 0 1 1 0 0 0 0 0 0\n", ""), (pc, "--k 8")]
    {
        for saved in savings(text) {
            assert_eq!(
                construct(&desk, &saved, options),
                wanted,
                "{}",
                String::from_utf8_lossy(&saved)
            );
        }
    }
    for (text, options) in [
        (FROZEN, "--k 8"),
        ("1111110011000000", ""),
        ("0.000000e+00\n1.000000e+00\n2\n+3\n4\n5\n8\n9", "--n 16"),
        ("0000001100111111", "--frozen-means info"),
        ("1 2 3 4 5 6 9 10", "--n 16 --frozen-base 1"),
        ("0 8 4 12 2 10 1 9", "--n 16 --frozen-order reversed"),
        (r#"{"n": 16, "k": 8, "frozen_pos": [0, 1, 2, 3, 4, 5, 8, 9]}"#, ""),
        (r#"{"N": 16, "n": 4, "K": 8, "frozen": [9, 0, 8, 4, 12, 2, 10, 1]}"#, ""),
    ] {
        assert_eq!(construct(&desk, text, options), wanted, "{text}");
    }
}

#[test]
fn a_doubtful_frozen_set_gets_the_default_and_a_warning() {
    let desk = Desk::new();
    for (text, option) in [
        ("0000001100111111", "--frozen-means info"),
        ("1 2 3 4 5 6 9 10", "--frozen-base 1"),
        ("0 8 4 12 2 10 1 9", "--frozen-order reversed"),
    ] {
        assert!(construct(&desk, text, "--n 16").1.contains(option), "{text}");
    }
    assert!(
        desk.run("fpgen construct --n 16 --frozen-file f")
            .contains("a list of frozen positions from 0, in natural order")
    );
    assert_eq!(construct(&desk, "00000111", "--k 3"), ("[5,6,7]".into(), String::new()));
}

#[test]
fn a_bad_frozen_set_names_file_line_and_cause() {
    let desk = Desk::new();
    for (text, cause) in [
        ("awgn\n0.7\n7 6 5 3 4 2 1 0\n", "f: line 1: the first line of a .pc file, N, is missing"),
        ("0 1\n2 1\n", "f: line 2: index 1 is repeated"),
        ("0 1\n2 8\n", "f: line 2: index 8 is out of range"),
        ("0 1\nnan\n", "f: line 2: \"nan\" is not a number"),
        (&"0 ".repeat(9 << 20), "f: larger than the limit of 16 MiB"),
    ] {
        desk.write("f", text).refuses(1, "fpgen construct --n 8 --frozen-file f", cause);
    }
}

#[test]
fn an_ordinary_code_exports_to_aff3ct_and_comes_back() {
    let desk = Desk::new();
    let code = desk
        .json("fpgen construct --n 128 --k 50 --construction plain --export-aff3ct c.pc --json");
    desk.run("tail -n 1 c.pc | tr ' ' '\\n' | tac > ascending.txt");
    for source in [
        "--frozen-file c.pc",
        "--construction plain --ranking-file c.pc",
        "--construction plain --ranking-file ascending.txt",
    ] {
        assert_eq!(
            desk.json(&format!("fpgen construct --k 50 {source} --json"))["nodes"],
            code["nodes"]
        );
    }
    desk.refuses(2, "fpgen construct --layout bch7:16 --export-aff3ct c.pc", "grafted");
}
