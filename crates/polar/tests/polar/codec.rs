use crate::{message, round_trips, seeded, symbols};
use polar::{Arithmetic, Code, Construction, Decoder, NodeLimits, NodeSet, Precision, Spec, Tree};
use proptest::prelude::*;

fn plain(info: &[bool], systematic: bool) -> Code {
    Code::from_tree(Tree::prune(info, &NodeLimits::WIDE), None, systematic).unwrap()
}

fn decode(code: &Code, precision: &Precision, llrs: &[f32]) -> Vec<u8> {
    Decoder::fixed(code, &Arithmetic::choose(code, precision).unwrap()).decode(llrs).to_vec()
}

#[test]
fn the_transform_is_in_natural_order() {
    assert_eq!(
        plain(&[true; 8], false).encode(&[0u8, 0, 0, 1, 0, 0, 0, 0]),
        [1, 1, 1, 1, 0, 0, 0, 0]
    );
}

#[test]
fn llrs_at_the_limits_saturate_and_never_wrap() {
    let code = Spec::new(1024, 896).construct().unwrap().code;
    for precision in [Precision::default(), Precision::uniform(5, 5)] {
        let all = |llr: f32| decode(&code, &precision, &[llr; 1024]);
        assert_eq!(all(15.0), [0; 896]);
        assert_eq!(all(0.0), [0; 896]);
        assert_eq!(all(-16.0), all(-15.0));
        assert_eq!(all(f32::NEG_INFINITY), all(-15.0));
    }
    assert_eq!(Decoder::float(&code).decode(&[f32::INFINITY; 1024]), [0; 896]);
}

#[test]
fn negating_a_plain_frame_flips_only_the_last_bit() {
    let code =
        Spec { construction: Construction::Plain, ..Spec::new(128, 70) }.construct().unwrap().code;
    let mut message = message(&code, 1);
    let llrs = symbols(&code.encode(&message), -9.0);
    message[69] ^= 1;
    assert_eq!(decode(&code, &Precision::default(), &llrs), message);
}

#[test]
fn quantising_rounds_halves_away_from_zero() {
    let arithmetic = Arithmetic::choose(&plain(&[true; 8], false), &Precision::default()).unwrap();
    let mut llrs = [0.49, 0.5, 1.5, 2.5, -2.5, -14.6, 99.0, f32::NEG_INFINITY];
    arithmetic.quantise(&mut llrs);
    assert_eq!(llrs, [0.0, 1.0, 2.0, 3.0, -3.0, -15.0, 15.0, -15.0]);
}

fn shows_message(code: &Code, seed: u64) -> bool {
    let message = message(code, seed);
    let mut word = vec![0; code.n()];
    code.encode_mother(&message, &mut word);
    code.info_positions().iter().map(|&at| word[at]).eq(message) && round_trips(code, seed)
}

#[test]
fn a_set_that_is_not_closed_upward_is_truly_systematic() {
    let code = plain(&[true, true, false, true, false, false, false, false], true);
    assert!((0..32).all(|seed| shows_message(&code, seed)));
}

/// Successive cancellation down to single bits, as a textbook has it. Returns the codeword.
fn textbook(llrs: &[f32], info: &[bool], message: &mut Vec<u8>) -> Vec<u8> {
    if let [llr] = llrs {
        message.extend(info[0].then_some(u8::from(*llr < 0.0)));
        return vec![u8::from(info[0] && *llr < 0.0)];
    }
    let (a, b) = llrs.split_at(llrs.len() / 2);
    let half = llrs.len() / 2;
    let f: Vec<f32> =
        (0..half).map(|i| a[i].signum() * b[i].signum() * a[i].abs().min(b[i].abs())).collect();
    let left = textbook(&f, &info[..half], message);
    let g: Vec<f32> = (0..half).map(|i| b[i] + (1.0 - 2.0 * f32::from(left[i])) * a[i]).collect();
    let right = textbook(&g, &info[half..], message);
    (0..half).map(|i| left[i] ^ right[i]).chain(right.clone()).collect()
}

pub fn any_set() -> impl Strategy<Value = Vec<bool>> {
    let sets = (3..8u32, 0.1..0.95).prop_flat_map(|(level, share)| {
        prop::collection::vec(prop::bool::weighted(share), 1 << level)
    });
    sets.prop_filter("K = 0", |info| info.contains(&true))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn pruning_changes_no_decision(info in any_set(), llrs in prop::collection::vec(-4.0f32..4.0, 128)) {
        let llrs = &llrs[..info.len()];
        let mut wanted = Vec::new();
        textbook(llrs, &info, &mut wanted);
        prop_assert_eq!(Decoder::float(&plain(&info, false)).decode(llrs).to_vec(), wanted);
    }

    #[test]
    fn any_frozen_set_can_be_systematic(info in any_set(), seed: u64) {
        prop_assert!(shows_message(&plain(&info, true), seed));
    }
}

proptest! {
    // Each case searches for levels.
    #![proptest_config(seeded(30))]

    #[test]
    fn any_fast_code_is_systematic_and_decodes_in_any_width(
        (k, e) in (8..300usize).prop_flat_map(|e| (1..=e, Just(e))), soft: bool, bits in 3..=8u32, seed: u64
    ) {
        let nodes = if soft { NodeSet::Soft } else { NodeSet::Paper };
        let code = Spec { k, e: Some(e), nodes, systematic: true, ..Spec::default() }.construct().unwrap().code;
        prop_assert!(shows_message(&code, seed));
        let message = message(&code, seed);
        let precision = Precision { channel_bits: bits, ..Precision::default() };
        let arithmetic = Arithmetic::choose(&code, &precision).unwrap();
        // A level of 1 can round down to the zero of a punctured bit.
        let least = if code.rate_match().mode() == polar::Mode::Puncturing { arithmetic.input_scale() } else { 1 };
        for level in [least, arithmetic.input_scale(), arithmetic.limit()] {
            let llrs = symbols(&code.encode(&message), level as f32);
            prop_assert_eq!(Decoder::fixed(&code, &arithmetic).decode(&llrs).to_vec(), message.clone());
        }
    }
}
