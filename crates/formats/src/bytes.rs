//! Payloads as hexadecimal bytes, a frame a line. Bit 0 is the top bit of the first byte, as in
//! 3GPP's texts.

use crate::number::{Number, quoted};
use crate::rows::{Found, Piece, Reader};
use crate::text::Lines;
use crate::tokens::{Comments, Tokens};
use anyhow::{Context, Result, ensure};

pub struct Bytes {
    pub lines: Lines,
    pub comments: Comments,
    /// The bits of a frame.
    pub width: usize,
}

impl Bytes {
    fn frame(&self, line: &str) -> Result<Vec<Number>> {
        let mut bits = Vec::new();
        let line = line.to_ascii_lowercase().replace([':', '-'], " ");
        for word in Tokens::new(&line, false).words() {
            let digits = word.trim_start_matches("0x").replace('_', "");
            // C may write the byte 0x0a as 0xa.
            let padding = (digits.len() == 1 && self.width > 4).then_some('0');
            for digit in padding.into_iter().chain(digits.chars()) {
                let digit = digit.to_digit(16);
                let digit =
                    digit.with_context(|| format!("{} is no hexadecimal byte", quoted(word)))?;
                bits.extend([3, 2, 1, 0].map(|bit| digit >> bit & 1));
            }
        }
        let width = self.width;
        let bytes = self.width.div_ceil(8);
        ensure!(
            bits.is_empty() || (width..=8 * bytes).contains(&bits.len()),
            "{} hexadecimal digits, but a frame of {width} bits has {bytes} bytes",
            bits.len() / 4
        );
        ensure!(
            !bits.iter().skip(width).any(|&bit| bit == 1),
            "a bit after the first {width} is 1: a payload starts at the top of its first byte, and ends in zeros"
        );
        Ok(bits.into_iter().take(width).map(|bit| Number::Plain(bit.into())).collect())
    }
}

impl Reader for Bytes {
    fn advance(&mut self, found: &mut Found) -> Result<bool> {
        let Some(line) = self.lines.next()? else { return Ok(false) };
        let text = self.comments.strip(&line);
        let line = self.lines.number;
        let numbers = self.frame(&text).with_context(|| format!("line {line}"))?;
        let piece = Piece { numbers, line, ends: true, flat: false };
        found.pieces.extend((!piece.numbers.is_empty()).then_some(piece));
        Ok(true)
    }
}
