//! Large files in a plain form are read in bulk. A pipe never is, so it gives the reference.

use crate::Desk;

const CODE: &str = "--n 64 --k 32 --crc crc6";

const FILES: &str = r#"
import numpy as np
random = np.random.default_rng(1)
llrs = random.integers(-20, 20, size=(5000, 64))
bits = random.integers(2, size=(5000, 32))
for kind in ["i1", "i2", "i4", "i8", "f4", "f8", ">i2"]:
    np.save(f"llrs_{kind[-2:]}{len(kind)}.npy", llrs.astype(kind))
np.save("llrs_columns.npy", np.asfortranarray(llrs))
llrs.astype("i1").tofile("llrs_raw.i8")
llrs.astype("f4").tofile("llrs_raw.f32")
np.savetxt("llrs_spaces.txt", llrs, "%d")
np.savetxt("llrs_commas.csv", llrs, "%d", ",", "\r\n")
lines = open("llrs_spaces.txt").readlines()
open("llrs_remark.txt", "w").writelines([*lines[:4500], "% the second run\n", *lines[4500:]])
for kind in ["bool", "u1", "i8"]:
    np.save(f"bits_{kind}.npy", bits.astype(kind))
np.savetxt("bits_digits.txt", bits, "%d", "")
np.savetxt("bits_spaces.txt", bits, "%d")

np.save("fraction.npy", np.where(np.arange(5000)[:, None] == 4700, 0.5, llrs))
np.save("two.npy", np.where(np.arange(5000)[:, None] == 4700, 2, bits))
open("short.txt", "w").writelines([*lines[:4700], "1 -2 3\n", *lines[4700:]])
np.save("square.npy", random.integers(-20, 20, size=(256, 256)))
np.save("hard.npy", np.tile(bits, 2))
"#;

fn desk_with_files() -> Desk {
    let desk = Desk::new();
    desk.write("make.py", FILES).run("python make.py");
    desk
}

#[test]
fn every_plain_form_gives_what_a_pipe_does() {
    let desk = desk_with_files();
    desk.run(&format!(
        "cat llrs_spaces.txt | fpgen decode {CODE} --status > decoded.txt
         cat bits_digits.txt | fpgen encode {CODE} -o sent.npy
         for file in llrs_*; do for threads in 1 3; do
             fpgen decode {CODE} --status --threads $threads -i $file | cmp - decoded.txt
         done; done
         for file in bits_*; do fpgen encode {CODE} -i $file -o own.npy; cmp own.npy sent.npy; done"
    ));
    assert_eq!(desk.run("wc -l < decoded.txt; ls llrs_* bits_* | wc -l"), "5000\n18\n");
}

#[test]
fn a_fault_deep_in_a_plain_file_is_placed_and_the_frames_before_it_are_answered() {
    let desk = desk_with_files();
    for (line, cause) in [
        ("decode -i fraction.npy", "frame 4701: value 1 is 0.5"),
        ("decode -i short.txt", "line 4701: 3 values"),
        ("encode -i two.npy", "frame 4701: value 1 is 2"),
    ] {
        let (output, messages) = desk.ends(1, &format!("fpgen {line} {CODE}"));
        assert!(messages.contains(cause), "{messages}");
        assert_eq!(output.lines().count(), 4700, "{line}");
    }
}

#[test]
fn a_plain_file_gets_its_notes_and_warnings() {
    let desk = desk_with_files();
    desk.refuses(0, "fpgen decode --n 256 --k 100 -i square.npy", "the table is square");
    desk.refuses(0, &format!("fpgen decode {CODE} -i hard.npy"), "hard.npy: no LLR is negative");
}
