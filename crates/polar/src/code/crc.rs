//! Cyclic redundancy checks. One follows the message, top bit first. Its register starts at zeros,
//! or at ones.

use crate::{Bits, Error, Result, require};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// The polynomials of 3GPP TS 38.212, section 5.1.
pub(super) const NAMED: [(&str, u64); 6] = [
    ("crc6", Crc::CRC6.polynomial),
    ("crc11", Crc::CRC11.polynomial),
    ("crc16", 0x1_1021),
    ("crc24a", 0x186_4cfb),
    ("crc24b", 0x180_0063),
    ("crc24c", Crc::CRC24C.polynomial),
];

/// What follows the polynomial of a CRC that starts at ones.
const FROM_ONES: &str = " from ones";

/// A CRC. As text it is its polynomial in hexadecimal, with the top term, and then `from ones` if
/// its register starts so.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Crc {
    polynomial: u64,
    starts_at_ones: bool,
}

impl Crc {
    /// The CRC of 5G NR's short UCI.
    pub const CRC6: Crc = Crc::from_zeros(0x61);
    /// The CRC of 5G NR's longer UCI.
    pub const CRC11: Crc = Crc::from_zeros(0xe21);
    /// The CRC of 5G NR's PBCH and DCI.
    pub const CRC24C: Crc = Crc::from_zeros(0x1b2_b117);

    const fn from_zeros(polynomial: u64) -> Crc {
        Crc { polynomial, starts_at_ones: false }
    }

    /// The CRC whose polynomial has the coefficient of x^i at bit i. It starts at zeros.
    pub fn new(polynomial: u64) -> Result<Crc> {
        require!(
            polynomial > 1,
            "the CRC polynomial {polynomial:#x} is not allowed: it has no check bit"
        );
        require!(
            polynomial % 2 == 1,
            "the CRC polynomial {polynomial:#x} is not allowed: it has no constant term. Write it with both its top term and its last, as 0x107 for x^8 + x^2 + x + 1"
        );
        Ok(Crc::from_zeros(polynomial))
    }

    /// This CRC, with a register that starts at ones or else at zeros. From ones, a word of zeros
    /// fails, and that is what a dead link decodes to.
    pub fn starting_at_ones(self, starts_at_ones: bool) -> Crc {
        Crc { starts_at_ones, ..self }
    }

    /// Whether its register starts at ones.
    pub fn starts_at_ones(self) -> bool {
        self.starts_at_ones
    }

    /// What its start adds to the check bits of a word of this length, with x^i at bit i. To start
    /// at ones is to invert as many of the word's first bits as there are check bits.
    pub(crate) fn offset(self, length: usize) -> u64 {
        if !self.starts_at_ones {
            return 0;
        }
        self.shares(length)[..self.bits()].iter().fold(0, |sum, share| sum ^ share)
    }

    /// Its polynomial, with the top term.
    pub fn polynomial(self) -> u64 {
        self.polynomial
    }

    /// How many check bits it has.
    pub fn bits(self) -> usize {
        self.polynomial.ilog2() as usize
    }

    /// The remainder of a word, both top bit first, from a register of zeros. It is zero if the
    /// word ends in such check bits.
    pub fn remainder<T: Bits>(self, mut word: Vec<T>) -> Vec<T> {
        let bits = self.bits();
        let end = word.len().saturating_sub(self.bits());
        let taps =
            Vec::from_iter((1..=bits).filter(|tap| self.polynomial >> (bits - tap) & 1 == 1));
        for at in 0..end {
            let top = word[at];
            taps.iter().for_each(|tap| word[at + tap] ^= top);
        }
        word.split_off(end)
    }

    /// The check bits that follow a message, from a register of zeros.
    pub fn check_bits<T: Bits>(self, message: &[T]) -> Vec<T> {
        self.remainder([message, &vec![T::default(); self.bits()]].concat())
    }

    /// For each bit of a word of this length, what it adds to the remainder: x^i at bit i.
    pub fn shares(self, length: usize) -> Vec<u64> {
        let times_x = |&share: &u64| Some((share << 1).min(share << 1 ^ self.polynomial));
        let mut shares = Vec::from_iter(std::iter::successors(Some(1), times_x).take(length));
        shares.reverse();
        shares
    }
}

impl fmt::Display for Crc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#x}{}", self.polynomial, if self.starts_at_ones { FROM_ONES } else { "" })
    }
}

impl FromStr for Crc {
    type Err = Error;

    /// Takes a name of TS 38.212, or a polynomial that starts with `0x` or `0b`.
    fn from_str(text: &str) -> Result<Crc> {
        if let Some(name) = text.strip_suffix(FROM_ONES).filter(|name| !name.ends_with(FROM_ONES)) {
            return Ok(name.parse::<Crc>()?.starting_at_ones(true));
        }
        let plain = text.trim().to_ascii_lowercase().replace('_', "");
        let named = NAMED.iter().find(|named| named.0 == plain.replace('-', ""));
        let number = |(prefix, radix): (&str, u32)| {
            u64::from_str_radix(plain.strip_prefix(prefix)?, radix).ok()
        };
        let polynomial =
            named.map(|named| named.1).or([("0x", 16), ("0b", 2)].into_iter().find_map(number));
        let crc = polynomial.map(Crc::new).unwrap_or_else(|| {
            let names = NAMED.map(|named| named.0).join(", ");
            Err(Error(format!(
                "{text:?} is no CRC: use {names}, or a polynomial of degree 1 to 63 with its top term, such as 0x107"
            )))
        });
        crc.map_err(|error| match super::crc_notation::likely(text) {
            Some(advice) => Error(format!("{error}; {advice}")),
            None => error,
        })
    }
}

impl TryFrom<String> for Crc {
    type Error = Error;

    fn try_from(text: String) -> Result<Crc> {
        text.parse()
    }
}

impl From<Crc> for String {
    fn from(crc: Crc) -> String {
        crc.to_string()
    }
}
