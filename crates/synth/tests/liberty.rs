//! Liberty files that are zipped, damaged or incomplete.

use proptest::prelude::*;
use std::io::Write;
use synth::Library;

const LIBRARY: &str = r#"/* three cells */ library (tiny) { time_unit : "1ns"; nom_voltage : 1.8;
  lu_table_template (t) { variable_1 : input_net_transition; index_1 ("1, 2"); }
  cell (BUF) { area : 1; pin (A) { direction : input; } pin (Y) { direction : output; function : "A"; } }
  cell (INV) { area : 1; pin (A) { direction : input; } pin (Y) { direction : output; function : "(!A)";
    timing () { related_pin : "A"; rise_transition (t) { values ( \
      "1, 2"); } } } }
  cell (DFF) { area : 4; ff (IQ, IQN) { clocked_on : "C"; next_state : "D"; }
    pin (C) { direction : input; } pin (D) { direction : input; }
    pin (Q) { direction : output; function : "IQ"; } } }"#;

#[test]
fn a_library_loads_zipped_and_says_what_it_lacks() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut zipped = flate2::write::GzEncoder::new(&file, Default::default());
    zipped.write_all(LIBRARY.replace('\n', "\r\n").as_bytes()).unwrap();
    zipped.finish().unwrap();
    assert_eq!(Library::load(file.path(), &[]).unwrap().name, "tiny");
    let error =
        |text, dont_use: &str| Library::parse(text, &[dont_use.into()]).err().unwrap().to_string();
    assert!(error(LIBRARY, "D*").contains("no usable cell that is a flip-flop"));
    assert!(error(&LIBRARY[..LIBRARY.len() - 2], "").contains("line 9: the file is cut short"));
    assert!(error("module x;", "").contains("no Liberty file"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 10_000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_library_is_refused_or_read(at in 0..LIBRARY.len(), length in 0..9usize, patch in "[(){}\":;\\\\/*!é0 \n]{0,3}") {
        let mut text = LIBRARY.to_string();
        text.replace_range(at..LIBRARY.len().min(at + length), &patch);
        prop_assert!(Library::parse(&text, &[]).map_or_else(|error| !error.to_string().is_empty(), |_| text.contains("library")));
    }
}
