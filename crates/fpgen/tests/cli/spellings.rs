//! What other tools and catalogues write in another way is read rightly, or the user is told.

use crate::Desk;
use serde_json::Value;

const INFO: [u8; 8] = [7, 9, 10, 11, 12, 13, 14, 15];

fn info(desk: &Desk, options: &str) -> Value {
    desk.json(&format!("fpgen construct --json {options}"))["info_positions"].clone()
}

#[test]
fn a_crc_in_a_catalogues_notation_keeps_its_meaning_and_names_the_likely_one() {
    let desk = Desk::new();
    let construct = "fpgen construct --n 128 --k 8 --internal-bits 8 --json";
    for (given, status, likely) in [
        ("0x1021", 0, "0x11021 or crc16"),
        ("0x07", 0, "0x107"),
        ("0X04C1_1DB7", 0, "0x104c11db7"),
        ("0x864CFB", 0, "crc24a"),
        ("0x42F0E1EBA9EA3693", 0, "64 bits"),
        ("0x0123", 0, "0x10123"),
        ("0xA001", 0, "0x18005"),
        ("0x83", 0, "0x107"),
        ("0x8408", 2, "0x11021"),
        ("0x8810", 2, "0x11021"),
        ("1021", 2, "0x11021"),
        ("11", 2, "give crc11"),
        ("24", 2, "crc24a or crc24b or crc24c"),
    ] {
        desk.refuses(status, &format!("{construct} --crc {given}"), likely);
    }
    assert_eq!(desk.json(&format!("{construct} --crc 0x1021"))["crc"], "0x1021");
    for sound in ["crc6", "crc11", "CRC-16", "0x3", "0x13", "0x107", "0x180f", "0x11021", "0b111"] {
        assert_eq!(desk.ends(0, &format!("{construct} --crc {sound}")).1, "", "{sound}");
    }
}

#[test]
fn an_rnti_in_padded_digits_is_decimal_with_a_warning() {
    let desk = Desk::new();
    let encode = "echo 1 | fpgen encode --nr dci --k 1 --e 108 --rnti";
    let sent = |rnti: &str| desk.ends(0, &format!("{encode} {rnti}"));
    assert_eq!(sent("0b0000000000001010"), sent("10"));
    for (padded, decimal, advice) in
        [("0000000000001010", "1010", "0b0000"), ("0046", "46", "0x0046")]
    {
        let (bits, warning) = sent(padded);
        assert!(bits == sent(decimal).0 && warning.contains(advice), "{warning}");
    }
    desk.refuses(2, &format!("{encode} 0100011000000001"), "after 0b");
    desk.refuses(2, &format!("{encode} C601"), "after 0x");
}

#[test]
fn no_frozen_set_of_5g_is_doubted_however_it_is_rate_matched() {
    use polar::{Construction, Ranking, Spec};
    let desk = Desk::new();
    for e in (20..600).step_by(7) {
        for k in [1, e / 4, e / 2, 3 * e / 4, e - 1] {
            let spec = Spec { k, e: Some(e), ranking: Ranking::Nr, ..Spec::default() };
            let code = Spec { construction: Construction::Plain, ..spec }.construct().unwrap().code;
            let is_info = |at: usize| code.info_positions().contains(&at);
            desk.write(
                "mask",
                String::from_iter((0..code.n()).map(|at| if is_info(at) { '0' } else { '1' })),
            );
            let (read, _) =
                formats::internal::read_frozen_file(&desk.at("mask"), Default::default(), 0)
                    .unwrap();
            let formats::FrozenFile::Set(set) = read else { panic!("a mask is a set") };
            assert!(set.warnings.is_empty(), "({e},{k}): {:?}", set.warnings);
        }
    }
}

#[test]
fn one_of_several_arrays_is_picked_by_its_name() {
    let desk = Desk::new();
    for (name, text) in [
        (
            "a.h",
            "int open[8] = {7, 9, 10, 11,\n12, 13, 14, 15};\nint fixed[8] = {0,1,2,3,\n4,5,6,8};\nint q[] = {1, 2};",
        ),
        (
            "a.py",
            "N = 16\nopen = sorted([9, 7,\n10])\nfixed = np.array([0, 1, 2, 3, 4, 5, 6, 8])\nq = (1, 2, 3)",
        ),
        ("b.h", "int open[] =\n{\n7, 9, 10\n};\nint fixed[] =\n{\n0, 1, 2, 3, 4, 5, 6, 8\n};"),
        ("a.m", "open = [7 9 10; 11 12 13]; fixed = [0:6 8]; q = [1 2 3];"),
        (
            "a.vhd",
            "constant OPEN : list := (7, 9, 10);\nconstant FIXED : list := (0, 1, 2, 3, 4, 5, 6, 8);",
        ),
        ("a.json", "{\"open\": [7, 9, 10], \"fixed\": [0, 1, 2, 3, 4, 5, 6, 8]}"),
    ] {
        desk.write(name, text);
        assert_eq!(
            info(&desk, &format!("--n 16 --frozen-file {name}:fixed")),
            Value::from(INFO),
            "{name}"
        );
    }
    desk.refuses(1, "fpgen construct --n 16 --frozen-file a.h", "as in FILE:open");
    desk.refuses(1, "fpgen construct --n 16 --frozen-file a.h:other", "\"open\", \"fixed\", \"q\"");
    desk.write(
        "frames.py",
        "sent = [0, 1, 1, 0]\nllr = [[9, -7, 8, -9, 6, -9, 2, -8],\n[9, 9, 9, 9, 9, 9, 9, 9]]",
    );
    let decode = "fpgen decode --n 8 --k 4 --construction plain -i frames.py:llr";
    assert_eq!(desk.run(decode), "0011\n0000\n");
}

#[test]
fn a_mask_that_is_packed_into_words_is_read_from_the_lowest_bit_up_or_refused() {
    let desk = Desk::new();
    let wanted = info(&desk, "--n 32 --k 16 --construction plain --ranking nr");
    for (name, text, options) in [
        ("a.h", "uint16_t mask[2] = {0x177f, 0x0117};", ""),
        ("b.h", "uint16_t mask[2] = {0x177f, 0x117};", "--n 32"),
        ("c.py", "mask = [127, 23, 23, 1]", "--n 32"),
        ("a.hex", "7f\n17\n17\n01\n", "--k 16"),
        ("d.h", "uint16_t info[2] = {0xe880, 0xfee8};", "--frozen-means info"),
    ] {
        desk.write(name, text);
        assert_eq!(info(&desk, &format!("--frozen-file {name} {options}")), wanted, "{name}");
    }
    desk.write("top_bit_first.h", "uint8_t mask[4] = {0xfe, 0xe8, 0xe8, 0x80};");
    desk.refuses(1, "fpgen construct --n 32 --frozen-file top_bit_first.h", "packed");
}

#[test]
fn a_ranking_is_found_beside_a_count_and_other_columns_are_listed() {
    let desk = Desk::new();
    let ranking = "--k 8 --construction plain --ranking-file";
    let order = [0, 1, 2, 4, 8, 3, 5, 6, 9, 10, 12, 7, 11, 13, 14, 15];
    let rows = |row: fn(usize, u8) -> String| {
        String::from_iter((0..).zip(order).map(|(rank, at)| row(rank, at)))
    };
    desk.write("two.csv", format!("position,rank\n{}", rows(|rank, at| format!("{at},{rank}\n"))));
    desk.write(
        "three.csv",
        format!("position,snr,rank\n{}", rows(|rank, at| format!("{at},2.5,{rank}\n"))),
    );
    for file in ["two.csv", "three.csv:position"] {
        assert_eq!(info(&desk, &format!("{ranking} {file}")), Value::from(INFO));
    }
    desk.refuses(1, &format!("fpgen construct {ranking} three.csv"), "position, snr, rank");
    desk.write(
        "means.csv",
        format!("position,mean\n{}", rows(|rank, at| format!("{at},{rank}.5\n"))),
    );
    desk.refuses(1, &format!("fpgen construct {ranking} means.csv"), "position, mean");
}

#[test]
fn a_shortened_codes_ranking_is_read_from_its_right_end_and_not_doubted() {
    let desk = Desk::new();
    let ranking = "--k 4 --construction plain --ranking-file";
    let order =
        ["12", "13", "14", "15", "0", "1", "2", "4", "8", "3", "5", "6", "9", "10", "7", "11"];
    desk.write("rising", order.join(" "));
    desk.write("falling", Vec::from_iter(order.into_iter().rev()).join(" "));
    for file in ["rising", "falling"] {
        assert_eq!(info(&desk, &format!("{ranking} {file}")), Value::from([7, 9, 10, 11]));
        assert_eq!(desk.ends(0, &format!("fpgen construct {ranking} {file}")).1, "");
    }
}

#[test]
fn a_k_that_counts_the_crc_is_told_apart() {
    let desk = Desk::new();
    desk.write("half", "0 1 2 3 4 5 6 8").write("few", "0 1 2 3 4 5 6 8 9 10");
    let construct = "fpgen construct --n 16 --frozen-file";
    desk.refuses(
        1,
        &format!("{construct} half --k 8 --crc crc6"),
        "if your K counts the CRC, give --k 2",
    );
    desk.refuses(
        1,
        &format!("{construct} half --k 3 --crc crc6"),
        "--k 3 with the CRC's 6 bits added",
    );
    // Here the frozen positions are as many as the message and its CRC.
    desk.refuses(0, &format!("{construct} few --k 6 --crc 0x13"), "a CRC's bits are added");
    desk.refuses(
        2,
        "fpgen construct --layout spc:16 --k 15 --crc crc6",
        "9 beside the CRC's 6 bits",
    );
}

/// Noisy frames of a code, as `sent.txt` and as the array `y`, for a script that saves them.
fn with_frames(desk: &Desk, script: &str) {
    desk.write(
        "make.py",
        format!(
            "import numpy as np, fpgen
random = np.random.default_rng(1)
messages = random.integers(2, size=(20, 64))
np.savetxt('sent.txt', messages, '%d', '')
x = fpgen.Code(n=128, k=64, construction='plain').encode(messages)
y = random.normal(1.0 - 2.0 * x, 0.5)
{script}"
        ),
    );
    desk.run("python make.py");
}

const DECODE: &str = "fpgen decode --n 128 --k 64 --construction plain -i";

#[test]
fn llrs_far_below_the_scale_or_wrapped_in_bytes_are_warned_of() {
    let desk = Desk::new();
    with_frames(
        &desk,
        "np.savetxt('y.txt', y); np.save('signs.npy', np.sign(y)); np.save('wrapped.npy', random.normal(1 - 2 * x, 0.5))",
    );
    desk.refuses(0, &format!("{DECODE} signs.npy"), "give a larger scale");
    desk.refuses(0, &format!("{DECODE} y.txt --scale 1"), "give a larger scale");
    desk.refuses(0, &format!("{DECODE} wrapped.npy --float"), "-1 wraps around");
    for sound in ["signs.npy --scale auto", "signs.npy --float", "y.txt --scale 6"] {
        assert_eq!(desk.ends(0, &format!("{DECODE} {sound}")).1, "", "{sound}");
    }
}

#[test]
fn known_bits_do_not_mislead_the_automatic_scale() {
    let desk = Desk::new();
    for known in ["30", "1e9", "np.inf"] {
        with_frames(
            &desk,
            &format!("y[:, -16:] = {known} * (1.0 - 2.0 * x[:, -16:]); np.save('y.npy', y)"),
        );
        assert_eq!(
            desk.run(&format!("{DECODE} y.npy --scale auto")),
            desk.read("sent.txt"),
            "{known}"
        );
    }
}

#[test]
fn a_matlab_file_is_known_by_its_version_bytes_and_not_by_its_text() {
    let desk = Desk::new();
    with_frames(
        &desk,
        "import h5py, scipy.io
def retitle(name, text, version=b''):
    with open(name, 'r+b') as file:
        file.write(text.ljust(116))
        file.seek(124)
        file.write(version)
for name, text in [('early.mat', b'MATLAB 7.0 MAT-file'), ('other.mat', b'Written by our tool')]:
    with h5py.File(name, 'w', userblock_size=512) as file:
        file['y'] = y.T
    retitle(name, text, b'\\x00\\x02IM')
scipy.io.savemat('five.mat', {'y': y})
retitle('five.mat', b'MATLAB 7.3 MAT-file')
np.savetxt('titled.txt', y, header='MATLAB export', comments='')",
    );
    for file in ["early.mat", "other.mat", "five.mat", "titled.txt"] {
        assert_eq!(desk.run(&format!("{DECODE} {file} --float")), desk.read("sent.txt"), "{file}");
    }
}
