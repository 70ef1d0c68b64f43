use polar::channel::{self, Awgn};
use polar::{Kind, NodeLimits, decide::decide, graft};
use rand::RngExt;

/// Every codeword. A polar node's are sums of rows of F^⊗n, where row i has a 1 at each subset of
/// i.
fn codewords(kind: Kind, size: usize) -> Vec<u16> {
    let k = kind.info_bits(size);
    let row = |i: usize| (0..size).filter(|j| j & !i == 0).map(|j| 1u16 << j).sum::<u16>();
    let polar = |m: u32| (0..k).filter(|b| m >> b & 1 == 1).fold(0, |x, b| x ^ row(size - k + b));
    (0..1u32 << k)
        .map(|m| if kind.is_grafted() { graft::encode(kind, m as u16) } else { polar(m) })
        .collect()
}

fn decided(kind: Kind, llrs: &[f32]) -> u16 {
    let mut x = vec![0; llrs.len()];
    decide(kind, llrs, &mut x);
    x.iter().enumerate().map(|(i, &bit)| u16::from(bit) << i).sum()
}

fn correlation(word: u16, llrs: &[f32]) -> f32 {
    llrs.iter().enumerate().map(|(i, llr)| if word >> i & 1 == 1 { -llr } else { *llr }).sum()
}

fn is_most_likely(kind: Kind, words: &[u16], llrs: &[f32]) -> bool {
    let word = decided(kind, llrs);
    assert!(words.contains(&word), "{kind} gave no codeword for {llrs:?}");
    words.iter().all(|&other| correlation(other, llrs) <= correlation(word, llrs))
}

#[test]
fn polar_and_hadamard_nodes_are_maximum_likelihood() {
    let mut random = channel::random(1, 0);
    for kind in Kind::POLAR.into_iter().chain([Kind::Soft5, Kind::Soft7]) {
        for size in (1..=16).filter(|&size| NodeLimits::WIDE.allows(kind, size)) {
            let words = codewords(kind, size);
            // Small ranges are full of ties and zeros.
            for range in [0, 1, 2, 15, 1000].repeat(30) {
                let llrs: Vec<f32> =
                    (0..size).map(|_| random.random_range(-range..=range) as f32).collect();
                assert!(is_most_likely(kind, &words, &llrs), "{kind} on {llrs:?}");
            }
        }
    }
}

#[test]
fn soft11_is_nearly_always_maximum_likelihood() {
    let words = codewords(Kind::Soft11, 16);
    let mut random = channel::random(2, 0);
    let mut llrs = [0.0; 16];
    let mut trial = || {
        Awgn { sigma: 0.6 }.transmit(&[0; 16], 64.0, &mut random, &mut llrs);
        is_most_likely(Kind::Soft11, &words, &llrs.map(f32::round))
    };
    let misses = (0..3000).filter(|_| !trial()).count();
    assert!(misses < 30, "{misses}");
}

#[test]
fn grafted_codes_have_their_distances_and_show_the_message() {
    use Kind::*;
    for (kind, distance) in [(Soft5, 8), (Bch7, 6), (Soft7, 6), (Bch11, 3), (Soft11, 4)] {
        let words = codewords(kind, 16);
        assert_eq!(words[1..].iter().map(|word| word.count_ones()).min(), Some(distance), "{kind}");
        assert!(
            (0..).zip(words).all(|(message, word)| word >> (16 - kind.info_bits(16)) == message)
        );
    }
}

fn received(word: u16, weakest: usize) -> [f32; 16] {
    std::array::from_fn(
        |i| if i == weakest { 1.0 } else { 5.0 } * if word >> i & 1 == 1 { -1.0 } else { 1.0 },
    )
}

#[test]
fn bch7_corrects_two_errors_and_a_third_that_is_weakest() {
    let patterns: Vec<u16> = (0..=u16::MAX).filter(|errors| errors.count_ones() <= 3).collect();
    for word in codewords(Kind::Bch7, 16) {
        for &errors in &patterns {
            for weakest in (0..16).filter(|at| errors.count_ones() < 3 || errors >> at & 1 == 1) {
                assert_eq!(decided(Kind::Bch7, &received(word ^ errors, weakest)), word);
            }
        }
    }
}

#[test]
fn bch11_corrects_one_error_and_the_weaker_copy() {
    for word in codewords(Kind::Bch11, 16) {
        for errors in (2..16).map(|at| 1 << at).chain([0, 0b11]) {
            for (weakest, copy) in [(0, 0), (1, 0), (0, 0b01), (1, 0b10)] {
                assert_eq!(decided(Kind::Bch11, &received(word ^ errors ^ copy, weakest)), word);
            }
        }
    }
}

#[test]
fn of_equally_weak_bits_the_first_in_bit_reversed_order_flips() {
    assert_eq!(decided(Kind::Spc, &[3.0, 3.0, 3.0, -3.0]), 0b1001);
    assert_eq!(decided(Kind::Spc, &[3.0, 1.0, 1.0, -3.0]), 0b1100);
    let mut x = [0; 4];
    polar::decide::decide_multi_hot(Kind::Spc, &[3.0, 1.0, 1.0, -3.0], &mut x);
    assert_eq!(x, [0, 1, 1, 1]);
}
