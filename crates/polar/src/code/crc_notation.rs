//! Guesses which CRC was meant by a number that is written in another notation than ours.
//!
//! We write a polynomial with its top term and its constant term. Catalogues leave the top term
//! out, and some also reverse the bits. Koopman's tables leave the constant term out.

use super::crc::{Crc, NAMED};

/// Polynomials in common use besides the [`NAMED`] ones, in our notation. They are among those of
/// Greg Cook's Catalogue of parametrised CRC algorithms.
#[rustfmt::skip]
const COMMON: [u64; 59] = [
    0xb, 0x13, 0x25, 0x29, 0x35, 0x43, 0x47, 0x59, 0x67, 0x6f, 0x89, 0xc5, 0xcf, 0x107, 0x11d,
    0x12f, 0x131, 0x139, 0x149, 0x19b, 0x1a7, 0x1d5, 0x575, 0x633, 0x7d9, 0xb07, 0xb85, 0x180f,
    0x1d31, 0x1f13, 0x3cf5, 0x4805, 0x602d, 0xc599, 0xe815, 0x10589, 0x1080b, 0x11dcf, 0x13d65,
    0x15935, 0x16f63, 0x1755b, 0x18005, 0x18bb7, 0x1a097, 0x1c867, 0x3685b, 0x302899, 0x100065b,
    0x1328b63, 0x15d6dcb, 0x104c11db7, 0x11edc6f41, 0x1741b8cd7, 0x18001801b, 0x1814141ab,
    0x1a833982b, 0x1f4acfb13, 0x10004820009,
];

fn known() -> impl Iterator<Item = u64> {
    NAMED.iter().map(|named| named.1).chain(COMMON)
}

fn without_top(full: u64) -> u64 {
    full - (1 << full.ilog2())
}

fn reversed(full: u64) -> u64 {
    without_top(full).reverse_bits() >> (u64::BITS - full.ilog2())
}

fn without_constant(full: u64) -> u64 {
    full >> 1
}

/// The known polynomial that this number stands for in another notation. A shorter CRC than one of
/// six bits is never guessed, since its few digits say too little. Of two that fit, one of whole
/// bytes is the likelier.
fn known_as(number: u64) -> Option<u64> {
    // Parity, and the known polynomials themselves, are taken at their word.
    if number == 0x3 || known().any(|full| full == number) {
        return None;
    }
    let notations: [fn(u64) -> u64; 3] = [without_top, reversed, without_constant];
    let in_notation = |notation: fn(u64) -> u64| {
        let fits = known().filter(|&full| full.ilog2() >= 6 && notation(full) == number);
        fits.min_by_key(|full| !full.ilog2().is_multiple_of(8))
    };
    notations.into_iter().find_map(in_notation)
}

/// The polynomial that hexadecimal digits stand for in a catalogue, if they look like a
/// catalogue's. That pads them with zeros to the CRC's width. Six or eight digits are such a width
/// too, since CRCs of 24 and 32 bits are common, and those a little shorter are rare.
fn with_top_term(digits: &str, number: u64) -> Option<u64> {
    let is_padded = digits.starts_with('0') && digits.len().is_multiple_of(2);
    let looks_so = (is_padded || [6, 8].contains(&digits.len())) && digits.len() < 16;
    (looks_so && known().all(|full| full != number)).then(|| number | 1 << (4 * digits.len()))
}

/// A polynomial as an option, by its name too if it has one.
fn advice(full: u64) -> String {
    let name = NAMED.iter().find(|named| named.1 == full).map(|named| format!(" or {}", named.0));
    format!("for the CRC of {} bits, give {full:#x}{}", full.ilog2(), name.unwrap_or_default())
}

/// What to give instead of a text that seems to name a CRC in another notation, or by its length.
pub(super) fn likely(text: &str) -> Option<String> {
    let plain = text.trim().to_ascii_lowercase().replace('_', "");
    let name = format!("crc{plain}");
    let by_length = NAMED.iter().map(|named| named.0).filter(|own| {
        own.strip_prefix(&name).is_some_and(|rest| rest.chars().all(char::is_alphabetic))
    });
    let by_length = Vec::from_iter(by_length);
    if !by_length.is_empty() {
        return Some(format!("for 5G's CRC of that length, give {}", by_length.join(" or ")));
    }
    // Binary digits show every term, so they are taken at their word.
    if plain.starts_with("0b") {
        return None;
    }
    let digits = plain.trim_start_matches("0x");
    let number = u64::from_str_radix(digits, 16).ok()?;
    if digits.len() == 16 {
        return Some("it may be a CRC of 64 bits, but fpgen takes at most 63".into());
    }
    let by_width = || with_top_term(digits, number).filter(|_| number % 2 == 1);
    known_as(number).or_else(by_width).map(advice)
}

/// Why the text that gave `crc` may stand for another CRC, if it may.
pub fn doubt(text: &str, crc: Crc) -> Option<String> {
    likely(text).map(|advice| {
        format!(
            "the CRC {text} is read with its top term, and so has {} bits; catalogues leave a term out, so {advice}",
            crc.bits()
        )
    })
}
