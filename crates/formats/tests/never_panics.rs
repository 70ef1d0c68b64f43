//! Whatever a file holds, a parser gives a sound result or an error that names the file.

use formats::{Encoding, Frames, FrozenFile, FrozenOptions, Values};
use proptest::prelude::*;

const SAMPLES: [&[u8]; 7] = [
    b"title\n[1.5, -2e1, +3, inf]\n1;2,5;3;4 # note\r\n",
    b"0110\n1 0 0 1\n",
    b"8\nawgn\n0.7\n7 6 5 3 4 2 1 0\n",
    b"1 1 1 0 1 0 0 0\n",
    b"{\"N\": 8, \"n\": 3, \"K\": 4, \"frozen\": [0, 4,\n 2, 1]}",
    b"\x93NUMPY\x01\x00\x39\x00{'descr': '<i2', 'fortran_order': True, 'shape': (2, 4),}0123456789abcdef",
    b"\xff\xfe1\x00 \x002\x00 \x003\x00 \x004\x00\n\x00",
];

/// A good file with a few parts replaced.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let words = [
        "",
        "9",
        "0",
        "-1",
        "99999999999999999999",
        "\n",
        "[",
        "]",
        ",",
        ";",
        "\"",
        "nan",
        "é",
        "1e9",
    ];
    let patch = prop_oneof![
        prop::sample::select(words.to_vec()).prop_map(Vec::from),
        prop::collection::vec(any::<u8>(), 0..3)
    ];
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, patch), 0..4);
    (prop::sample::select(SAMPLES.to_vec()), edits).prop_map(|(sample, edits)| {
        let mut bytes = sample.to_vec();
        for (at, length, patch) in edits {
            let start = at.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), patch);
        }
        bytes
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 10_000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_parser_panics(bytes in damaged(), n in prop::option::of(0..20usize), k in prop::option::of(0..10usize)) {
        let file = tempfile::Builder::new().prefix("users_file").tempfile().unwrap();
        std::fs::write(&file, bytes).unwrap();
        let named = |error: anyhow::Error| format!("{error:#}").contains("users_file");
        for encoding in [None, Some(Encoding::Npy), Some(Encoding::Int8), Some(Encoding::Float32)] {
            for values in [Values::Bits, Values::Reals] {
                let frames = Frames::open(Some(file.path()), encoding, 4, values).and_then(Iterator::collect::<anyhow::Result<Vec<_>>>);
                prop_assert!(frames.map_or_else(named, |frames| frames.iter().all(|frame| frame.len() == 4)));
            }
        }
        let frozen = formats::internal::read_frozen_file(file.path(), FrozenOptions { n, k, ..FrozenOptions::default() }, 0);
        let length = |(file, _)| match file {
            FrozenFile::Set(set) => set.info.len(),
            FrozenFile::Ranking(order) => order.len(),
        };
        prop_assert!(frozen.map(length).map_or_else(named, usize::is_power_of_two));
        prop_assert!(formats::read_ranking_with_notes(file.path()).map_or_else(named, |(order, ..)| order.len().is_power_of_two()));
    }
}
