//! The grafted codes of length 16. A word is a `u16` whose bit i is code bit i.
//!
//! Bits 1 to 15 are a cyclic BCH codeword, bit 1 + i being the coefficient of x^i, with the message
//! in the top bits. Bit 0 is the overall parity, except in `bch11`, where it repeats bit 1.

use crate::{Decoding, Graft, Kind};
use std::sync::LazyLock;

/// The element of GF(16) = GF(2)\[α\]/(α⁴ + α + 1) that locates each bit: 0, then 1, α, α², …
///
/// With its bits reordered by locator, `soft5` is the Reed-Muller code RM(1,4), and `soft11` is
/// RM(2,4).
pub const LOCATOR: [usize; 16] = [0, 1, 2, 4, 8, 3, 6, 12, 11, 5, 10, 7, 14, 15, 13, 9];

/// The codeword whose top bits are `message`.
///
/// # Panics
/// If `kind` is not grafted.
pub fn encode(kind: Kind, message: u16) -> u16 {
    let Graft { generator, decoding } = kind.graft().expect("the type is grafted");
    let degree = generator.ilog2();
    let mut remainder = message << degree;
    for power in (degree..15).rev() {
        if remainder >> power & 1 == 1 {
            remainder ^= generator << (power - degree);
        }
    }
    let cyclic = message << degree | remainder;
    let extension =
        if decoding == Decoding::OneError { cyclic } else { cyclic.count_ones() as u16 };
    cyclic << 1 | extension & 1
}

/// All codewords of a grafted type, with their bits in the order of their locators; ascending.
pub fn words_by_locator(kind: Kind) -> Vec<u16> {
    let by_locator = |word: u16| (0..16).map(|i| (word >> i & 1) << LOCATOR[i]).sum::<u16>();
    let messages = 0..1 << kind.info_bits(16);
    let mut words: Vec<u16> = messages.map(|message| by_locator(encode(kind, message))).collect();
    words.sort_unstable();
    words
}

/// For each parity bit, the mask of the code bits (all of them message bits) whose sum it is.
pub fn parity_masks(kind: Kind) -> Vec<u16> {
    let parities = 16 - kind.info_bits(16);
    let mask = |parity: usize| -> u16 {
        (parities..16).map(|bit| (encode(kind, 1 << (bit - parities)) >> parity & 1) << bit).sum()
    };
    (0..parities).map(mask).collect()
}

/// The cube of each bit's locator.
pub fn locator_cubes() -> [usize; 16] {
    std::array::from_fn(|bit| if bit == 0 { 0 } else { LOCATOR[1 + 3 * (bit - 1) % 15] })
}

/// The sum in GF(16) of `column[i]` over the set bits i of `word`.
pub fn syndrome(word: u16, column: &[usize; 16]) -> usize {
    (0..16).fold(0, |sum, bit| sum ^ (column[bit] * usize::from(word >> bit & 1)))
}

/// The pair of errors that turns an even word into a `bch7` codeword, or 0 if there is none.
pub fn double_error(word: u16) -> u16 {
    fn index(word: u16) -> usize {
        syndrome(word, &LOCATOR) | syndrome(word, &locator_cubes()) << 4
    }
    static PAIRS: LazyLock<[u16; 256]> = LazyLock::new(|| {
        let mut table = [0; 256];
        for pair in (0..16).flat_map(|i| (0..i).map(move |j| 1 << i | 1 << j)) {
            table[index(pair)] = pair;
        }
        table
    });
    PAIRS[index(word)]
}

/// The cosets of RM(1,4) that make up `soft5` or `soft7`: one word of each, indexed by locator.
pub fn cosets(kind: Kind) -> &'static [u16] {
    static LEADERS: LazyLock<Vec<u16>> = LazyLock::new(|| {
        // Exactly one word of each coset is zero at the locators 0, 1, 2, 4 and 8.
        words_by_locator(Kind::Soft7).into_iter().filter(|word| word & 0x0117 == 0).collect()
    });
    if kind == Kind::Soft5 { &LEADERS[..1] } else { &LEADERS }
}

/// The word of `cosets(kind)[index / 16]` plus Hadamard row `index % 16`, in code-bit order.
pub fn hadamard_word(kind: Kind, index: usize) -> u16 {
    let leader = cosets(kind)[index / 16];
    let bit = |at: usize| (leader >> at ^ (at & index).count_ones() as u16) & 1;
    (0..16).map(|i| bit(LOCATOR[i]) << i).sum()
}

impl Decoding {
    /// The estimated chance that a grafted node fails.
    ///
    /// `wrong(count)` is the chance that the sum of so many LLRs has the wrong sign, and is asked
    /// for rising counts. `rescued` is the chance that one of three wrong bits is the weakest of
    /// 16.
    pub(crate) fn failure(self, mut wrong: impl FnMut(usize) -> f64, rescued: f64) -> f64 {
        let p = wrong(1);
        let exactly = |errors: usize, of: usize| {
            let choose: f64 = (0..errors).map(|i| (of - i) as f64 / (i + 1) as f64).product();
            choose * libm::pow(p, errors as f64) * libm::pow(1.0 - p, (of - errors) as f64)
        };
        match self {
            Decoding::TwoErrors => {
                exactly(3, 16) * (1.0 - rescued) + (4..=16).map(|e| exactly(e, 16)).sum::<f64>()
            }
            // The repeated bit is wrong too rarely to count.
            Decoding::OneError => (2..=14).map(|e| exactly(e, 14)).sum(),
            Decoding::Soft(spectrum) => {
                spectrum.iter().map(|&(weight, words)| words * wrong(weight)).sum()
            }
        }
    }
}
