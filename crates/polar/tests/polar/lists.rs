use crate::{message, seeded, symbols};
use polar::channel::{self, Awgn};
use polar::{Arithmetic, Code, Construction, Crc, Decoder, Fork, Kind, NodeLimits, NodeSet};
use polar::{Precision, Ranking, Spec, Tree, graft};
use proptest::prelude::*;

fn bits(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1)).collect()
}

#[test]
fn crcs_give_their_catalogued_check_values() {
    // CRC-8/SMBUS, CRC-16/XMODEM, CRC-24/LTE-A and LTE-B, and CRC-32/CKSUM before its inversion.
    for (name, check) in [
        ("0x107", 0xf4),
        ("crc16", 0x31c3),
        ("CRC-24A", 0xcde703),
        ("crc24b", 0x23ef52),
        ("0x1_04C1_1DB7", !0x765e7680u32),
    ] {
        let (crc, message): (Crc, _) = (name.parse().unwrap(), bits(b"123456789"));
        let number = crc.check_bits(&message).iter().fold(0, |sum, &bit| sum << 1 | u32::from(bit));
        assert_eq!(number, check, "{name}");
        let shares = crc.shares(72 + crc.bits()).into_iter().zip(message);
        assert_eq!(
            shares.fold(0, |sum, (share, bit)| sum ^ (share * u64::from(bit))),
            check.into()
        );
    }
}

/// The LLR of the next bit, worked out afresh from the channel and all earlier bits.
fn next_llr(llrs: &[f64], u: &[u8]) -> f64 {
    fn encoded(u: &[u8]) -> Vec<u8> {
        if u.len() == 1 {
            return u.into();
        }
        let left = encoded(&u[..u.len() / 2]);
        let right = encoded(&u[u.len() / 2..]);
        left.iter().zip(&right).map(|(a, b)| a ^ b).chain(right.clone()).collect()
    }
    let half = llrs.len() / 2;
    let pairs = llrs[..half].iter().zip(&llrs[half..]);
    if half == 0 {
        llrs[0]
    } else if u.len() < half {
        let f = pairs.map(|(a, b)| a.signum() * b.signum() * a.abs().min(b.abs()));
        next_llr(&f.collect::<Vec<_>>(), u)
    } else {
        let g =
            pairs.zip(encoded(&u[..half])).map(|((a, b), x)| if x == 0 { b + a } else { b - a });
        next_llr(&g.collect::<Vec<_>>(), &u[half..])
    }
}

/// A list decoder that forks at each bit, as a textbook has it. Returns its messages, cheapest
/// first.
fn textbook(llrs: &[f64], info: &[bool], size: usize) -> Vec<Vec<u8>> {
    let mut paths = vec![(0.0f64, Vec::new())];
    for &free in info {
        let mut longer = Vec::new();
        for (metric, u) in &paths {
            let llr = next_llr(llrs, u);
            for bit in 0..=u8::from(free) {
                let cost = if (llr < 0.0) == (bit == 1) { 0.0 } else { llr.abs() };
                longer.push((metric + cost, [&u[..], &[bit]].concat()));
            }
        }
        longer.sort_by(|a, b| a.0.total_cmp(&b.0));
        longer.truncate(size);
        paths = longer;
    }
    let message = |u: Vec<u8>| u.into_iter().zip(info).filter(|at| *at.1).map(|at| at.0).collect();
    paths.into_iter().map(|path| message(path.1)).collect()
}

fn noisy(code: &Code, sigma: f64, seed: u64) -> Vec<f32> {
    let mut llrs = vec![0.0; code.e()];
    let sent = code.encode(&message(code, seed));
    Awgn { sigma }.transmit(&sent, 1.0, &mut channel::random(seed, 1), &mut llrs);
    llrs
}

fn equals_the_textbook(info: &[bool], crc: Crc, paths: usize, seed: u64) {
    let code = Code::from_tree(Tree::prune(info, &NodeLimits::WIDE), None, false).unwrap();
    let llrs = noisy(&code, 0.9, seed);
    let list = textbook(&llrs.iter().map(|&llr| llr.into()).collect::<Vec<_>>(), info, paths);
    assert_eq!(Decoder::float_list(&code, paths).unwrap().decode(&llrs), list[0]);
    let Ok(code) = code.with_crc(Some(crc)) else { return };
    let passing = list.iter().find(|bits| crc.check_bits(&bits[..code.k()]) == bits[code.k()..]);
    let mut decoder = Decoder::float_list(&code, paths).unwrap();
    assert_eq!(decoder.decode(&llrs), &passing.unwrap_or(&list[0])[..code.k()]);
    assert_eq!(decoder.crc_ok(), Some(passing.is_some()));
}

#[test]
fn every_polar_node_forks_as_its_bits_would() {
    for layout in ["rep:8 rep2:8 pcr:16 rpc:32", "rate0:8 spc:8 spc2:16 rate1:16 rate0:16", "rpc:8"]
    {
        let code = Code::from_layout(layout).unwrap();
        let info = Vec::from_iter((0..code.n()).map(|at| code.info_positions().contains(&at)));
        for seed in 0..120 {
            equals_the_textbook(&info, Crc::new(0x13).unwrap(), 1 << (seed % 6), seed);
        }
    }
}

#[test]
fn a_list_that_holds_every_codeword_is_maximum_likelihood() {
    let layouts = [
        "soft5:16",
        "rate0:16 soft5:16",
        "soft5:16 rate0:16",
        "rep:8 rep2:8 rep2:16",
        "soft7:16",
        "bch7:16",
        "bch11:16",
        "soft11:16",
    ];
    for (layout, systematic) in
        layouts.into_iter().flat_map(|layout| [(layout, false), (layout, true)])
    {
        // A single leaf needs no more paths than it has words that the CRC must choose among.
        let code = Code::from_tree(Tree::from_layout(layout).unwrap(), None, systematic).unwrap();
        let crcs = [None, Crc::new(0b111).ok().filter(|_| code.k() <= 5)];
        for code in crcs.map(|crc| code.clone().with_crc(crc).unwrap()) {
            let all = (0..1 << code.k())
                .map(|word| Vec::from_iter((0..code.k()).map(|bit| (word >> bit & 1) as u8)));
            let words: Vec<_> =
                all.map(|message| (symbols(&code.encode(&message), 1.0), message)).collect();
            let mut decoder = Decoder::float_list(&code, 32).unwrap();
            for seed in 0..100 {
                let llrs = noisy(&code, 1.5, seed);
                let fit =
                    |word: &[f32]| word.iter().zip(&llrs).map(|(x, llr)| x * llr).sum::<f32>();
                let best = words.iter().max_by(|a, b| fit(&a.0).total_cmp(&fit(&b.0))).unwrap();
                assert_eq!(decoder.decode(&llrs), best.1, "{layout}");
            }
        }
    }
}

#[test]
fn a_grafts_table_holds_each_codeword_once_and_close_rivals_apart() {
    for kind in Kind::ALL.into_iter().filter(|kind| kind.is_grafted()) {
        let Fork::Graft { words, inverts } = Fork::new(kind, 16, 2) else { panic!("{kind}") };
        let blocks =
            |set: u16| (0..4).map(|block| (set >> block & 1) * (15 << (4 * block))).sum::<u16>();
        let sets = 0..if inverts { 16 } else { 1 };
        let mut all =
            Vec::from_iter(sets.flat_map(|set| words.iter().map(move |word| word ^ blocks(set))));
        all.sort_unstable();
        assert_eq!(all, graft::words_by_locator(kind));
        let mut classmates = words.iter().step_by(Fork::CLASSES).skip(1);
        assert!(classmates.all(|word| word.count_ones() >= 6), "{kind}");
    }
}

#[test]
fn a_list_of_one_is_the_decoder_with_one_path() {
    let code = Spec::new(256, 180).construct_with("crc6".parse().ok()).unwrap().code;
    let precision = Precision::default();
    assert_eq!(
        Arithmetic::choose_for_list(&code, &precision, 1),
        Arithmetic::choose(&code, &precision)
    );
    let unchecked = code.clone().with_crc(None).unwrap();
    let mut listed = Decoder::float_list(&code, 1).unwrap();
    let mut alone = Decoder::float(&unchecked);
    for llrs in (0..50).map(|seed| noisy(&code, 0.65, seed)) {
        assert_eq!(listed.decode(&llrs), &alone.decode(&llrs)[..180]);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_list_over_any_frozen_set_equals_the_textbook(info in crate::codec::any_set(), level in 1..=5u32, seed: u64) {
        equals_the_textbook(&info, Crc::new(0b1011).unwrap(), 1 << level, seed);
    }

    #[test]
    fn any_code_with_a_crc_comes_back_through_any_list(
        (k, e) in (8..300usize).prop_flat_map(|e| (1..=e - 6, Just(e))),
        way in 0..5usize, soft: bool, systematic: bool, level in 0..=5u32, bits in 3..=8u32, seed: u64
    ) {
        use Construction::*;
        let construction = [Optimal, Reallocate, Compact, Plain, Plain][way];
        let nodes = [NodeSet::Paper, NodeSet::Soft][usize::from(soft)];
        let ranking = if way == 4 { Ranking::Nr } else { Ranking::Ga };
        let spec = Spec { k, e: Some(e), construction, ranking, nodes, systematic, ..Spec::default() };
        let code = spec.construct_with("crc6".parse().ok()).unwrap().code;
        let message = message(&code, seed);
        let precision = Precision { channel_bits: bits, ..Precision::default() };
        let arithmetic = Arithmetic::choose_for_list(&code, &precision, 1 << level).unwrap();
        let llrs = symbols(&code.encode(&message), arithmetic.input_scale() as f32);
        for mut decoder in [Decoder::fixed(&code, &arithmetic), Decoder::float_list(&code, 1 << level).unwrap()] {
            prop_assert_eq!(decoder.decode(&llrs), &message[..]);
            prop_assert_eq!(decoder.crc_ok(), Some(true));
        }
    }
}
