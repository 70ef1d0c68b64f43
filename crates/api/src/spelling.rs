//! Options that people spell in several ways. One that may have been meant otherwise keeps its
//! meaning, and comes with a doubt for the user to see.

use polar::Crc;

/// An option's value, and why its spelling suggests another, if it does.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Spelled<T> {
    pub value: T,
    pub doubt: Option<String>,
}

/// Whom a DCI must be for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rnti {
    /// Anyone. The decoder then tells the RNTI.
    Any,
    /// The receiver with this RNTI.
    Only(u16),
}

/// Reads `any`, or a number in decimal, after `0x` or after `0b`.
pub(crate) fn rnti(text: &str) -> Result<Spelled<Rnti>, &'static str> {
    let text = text.to_ascii_lowercase();
    if text == "any" {
        return Ok(Spelled { value: Rnti::Any, doubt: None });
    }
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (&text[..], 10),
    };
    let number = u16::from_str_radix(digits, radix).map_err(|_| {
        "an RNTI has 16 bits: use 0 to 65535, hexadecimal digits after 0x, binary ones after 0b, or any"
    })?;
    // Nobody pads a decimal number, but binary and hexadecimal ones are padded to 16 bits.
    let is_padded = radix == 10 && digits.starts_with('0') && number > 1;
    let doubt = is_padded.then(|| {
        let is_binary = digits.len() > 4 && digits.chars().all(|digit| "01".contains(digit));
        let (name, prefix) = if is_binary { ("binary", "0b") } else { ("hexadecimal", "0x") };
        format!("the RNTI {digits} is read as the decimal number {number}; if it is {name}, write {prefix}{digits}")
    });
    Ok(Spelled { value: Rnti::Only(number), doubt })
}

/// Reads a CRC's name or its polynomial.
pub(crate) fn crc(text: &str) -> polar::Result<Spelled<Crc>> {
    let value: Crc = text.parse()?;
    Ok(Spelled { value, doubt: polar::internal::crc_notation::doubt(text, value) })
}
