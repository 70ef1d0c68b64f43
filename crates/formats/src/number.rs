//! A number as a file spells it, and what that spelling means as a position or as an LLR.

use anyhow::{Result, bail, ensure};

/// What spreadsheets save for a formula that failed. These are values, though they look like
/// comments.
pub const FAILED_CELLS: [&str; 9] =
    ["#DIV/0!", "#N/A", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!", "#ERROR!"];

#[derive(Debug, Clone, PartialEq)]
pub enum Number {
    Plain(f64),
    /// Several zeros and ones, such as `0110`: a string of bits, or a decimal number.
    Digits(Box<str>),
    /// A word of memory, lowest bit first. It is `sized` if the file states its width.
    Word {
        bits: Box<[u8]>,
        sized: bool,
    },
}

/// The start of some text, for a message.
pub fn quoted(text: &str) -> String {
    format!("{:?}", text.trim().chars().take(40).collect::<String>())
}

/// Whether a word stands for a value that is missing or unknown, and so is never a title.
pub fn is_missing(word: &str) -> bool {
    let names = ["nan", "-nan", "na", "n/a", "null", "none", "?"];
    FAILED_CELLS.contains(&word) || names.iter().any(|name| word.eq_ignore_ascii_case(name))
}

/// Whether a word is how a simulator prints bits, of which some may be unknown.
pub fn is_simulated_bits(word: &str) -> bool {
    word.chars().all(|c| "01xXzZuU".contains(c))
}

pub fn unsigned(bits: &[u8]) -> f64 {
    bits.iter().rev().fold(0.0, |sum, &bit| 2.0 * sum + f64::from(bit))
}

fn signed(bits: &[u8]) -> f64 {
    unsigned(bits) - bits.last().map_or(0.0, |&top| f64::from(top) * 2f64.powi(bits.len() as i32))
}

/// The bits of some digits, lowest first.
fn bits_of(digits: &str, radix: u32) -> Option<Vec<u8>> {
    let digits = digits.replace('_', "");
    if radix == 10 {
        let value: u128 = digits.parse().ok()?;
        return Some((0..=value.max(1).ilog2()).map(|bit| (value >> bit & 1) as u8).collect());
    }
    let mut bits = Vec::new();
    for digit in digits.chars().rev() {
        let digit = digit.to_digit(radix)?;
        bits.extend((0..radix.ilog2()).map(|bit| (digit >> bit & 1) as u8));
    }
    Some(bits).filter(|bits| !bits.is_empty())
}

impl Number {
    /// A word of memory in a radix of 2, 8, 10 or 16, with the width that the file states.
    pub fn word(digits: &str, radix: u32, size: Option<usize>) -> Option<Number> {
        let mut bits = bits_of(digits, radix)?;
        if let Some(size) = size {
            if !(1..=8 * polar::MAX_N).contains(&size)
                || bits.iter().skip(size).any(|&bit| bit == 1)
            {
                return None;
            }
            bits.resize(size, 0);
        } else if radix == 10 {
            // No sign is extended in decimal.
            bits.push(0);
        }
        Some(Number::Word { bits: bits.into(), sized: size.is_some() })
    }

    /// `0x1f` of C and Python, `5'h1f` of Verilog, and `x"1f"` and `16#1f#` of VHDL.
    fn based(text: &str) -> Option<Number> {
        let radix = |letter: &str| {
            Some([2, 8, 10, 16, 16][["b", "o", "d", "h", "x"].iter().position(|l| *l == letter)?])
        };
        if let Some((size, rest)) = text.split_once('\'') {
            let (letter, digits) = rest.trim_start_matches('s').split_at_checked(1)?;
            let size = if size.is_empty() { None } else { Some(size.parse().ok()?) };
            return Number::word(digits, radix(letter)?, size);
        }
        if let Some((base, digits)) = text.strip_suffix('#').and_then(|text| text.split_once('#')) {
            return Number::word(
                digits,
                base.parse().ok().filter(|base| [2, 8, 10, 16].contains(base))?,
                None,
            );
        }
        let (letter, digits) = match text.split_once('"') {
            Some(parts) => parts,
            None => text.strip_prefix('0')?.split_at_checked(1)?,
        };
        Number::word(digits.trim_end_matches(['"', 'u', 'l']), radix(letter)?, None)
    }

    /// The number that a word spells, if any.
    pub fn parse(word: &str) -> Option<Number> {
        if word.len() > 1 && word.bytes().all(|byte| byte == b'0' || byte == b'1') {
            return Some(Number::Digits(word.into()));
        }
        if let Ok(value) = word.parse::<f64>() {
            return Some(Number::Plain(value)).filter(|_| !value.is_nan());
        }
        let text =
            word.to_ascii_lowercase().replace('−', "-").replace('∞', "inf").replace(',', ".");
        let (sign, rest) = match text.strip_prefix('-') {
            Some(rest) => (-1.0, rest),
            None => (1.0, text.trim_start_matches('+')),
        };
        let value =
            match (rest.trim_start_matches("np.").trim_start_matches("math."), Number::based(rest))
            {
                (_, Some(Number::Word { bits, .. })) if sign < 0.0 => unsigned(&bits),
                (_, Some(word)) => return Some(word),
                ("true" | "true_", _) => 1.0,
                ("false" | "false_", _) => 0.0,
                ("inf" | "infinity", _) => f64::INFINITY,
                (digits, _) if digits.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                    let plain = digits.replace('_', "");
                    if digits.contains('_')
                        && plain.bytes().all(|byte| byte == b'0' || byte == b'1')
                    {
                        return Some(Number::Digits(plain.into()));
                    }
                    // C's suffixes. Without a point, 1f is no number of C, but a hexadecimal one.
                    let suffixes: &[char] =
                        if plain.contains('.') { &['f', 'l'] } else { &['u', 'l'] };
                    plain.trim_end_matches(suffixes).parse().ok()?
                }
                _ => return None,
            };
        Some(Number::Plain(sign * value))
    }

    /// Reads a word as a number, or says what is wrong with it.
    pub fn read(word: &str) -> Result<Number> {
        match Number::parse(word) {
            Some(number) => Ok(number),
            None if word.chars().all(|c| c.is_ascii_hexdigit()) => {
                bail!("{} is not a number; a hexadecimal file needs the ending .hex", quoted(word))
            }
            None => bail!("{} is not a number", quoted(word)),
        }
    }

    /// Its value, where a word has no sign.
    pub fn value(&self) -> f64 {
        match self {
            Number::Plain(value) => *value,
            Number::Digits(digits) => digits.parse().unwrap_or(f64::INFINITY),
            Number::Word { bits, .. } => unsigned(bits),
        }
    }

    /// Its value, where a word is in two's complement: of its stated width, or else of `q` bits,
    /// perhaps with the sign extended.
    pub fn llr(&self, q: usize) -> Result<f64> {
        if let Number::Digits(digits) = self {
            ensure!(
                !digits.starts_with('0') || self.value() < 100.0,
                "{} looks like a binary word; save such words with the ending .mem",
                quoted(digits)
            );
        }
        let Number::Word { bits, sized } = self else { return Ok(self.value()) };
        if *sized {
            return Ok(signed(bits));
        }
        let mut low = bits.to_vec();
        let high = low.split_off(q.min(bits.len()));
        low.resize(q, 0);
        ensure!(
            high.iter().all(|&bit| bit == 0) || high.iter().chain(low.last()).all(|&bit| bit == 1),
            "the word {:#x} is no two's complement number of {q} bits; --channel-bits sets the width",
            unsigned(bits) as u128
        );
        Ok(signed(&low))
    }
}
