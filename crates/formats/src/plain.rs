//! Reads the frames of a large file in bulk, as long as it has one of the plainest forms.
//!
//! It explains nothing and guesses nothing. At anything else it gives up, and [`crate::Frames`]
//! reads on from there.

use crate::source::{self, Encoding};
use crate::{LONGEST_LINE, Values};
use bytemuck::{cast_slice, cast_slice_mut};
use polar::internal::Numbers;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek};
use std::path::Path;

/// A smaller file is read quickly anyway.
const FEWEST_BYTES: u64 = 1 << 16;
/// Shorter rows may be an index and a value, or a column.
const NARROWEST: usize = 8;

/// Sees bytes as numbers of one type.
type Cast = fn(&[u8]) -> Numbers;

/// NumPy's name of each binary type, its bytes, and its cast.
const TYPES: [(&str, usize, Cast); 8] = [
    ("|b1", 1, |bytes| Numbers::U8(bytes)),
    ("|u1", 1, |bytes| Numbers::U8(bytes)),
    ("|i1", 1, |bytes| Numbers::I8(cast_slice(bytes))),
    ("<i2", 2, |bytes| Numbers::I16(cast_slice(bytes))),
    ("<i4", 4, |bytes| Numbers::I32(cast_slice(bytes))),
    ("<i8", 8, |bytes| Numbers::I64(cast_slice(bytes))),
    ("<f4", 4, |bytes| Numbers::F32(cast_slice(bytes))),
    ("<f8", 8, |bytes| Numbers::F64(cast_slice(bytes))),
];

enum Form {
    /// So many frames of one binary type, with nothing between or after them.
    Binary { frames: usize, frame_bytes: usize, cast: Cast },
    /// A line for each frame, of bits that run together.
    Digits,
    /// A line for each frame, of small whole numbers with this byte between each two.
    Integers(u8),
}

/// The frames of such a file.
pub struct PlainFrames {
    reader: BufReader<File>,
    form: Form,
    width: usize,
    /// How many frames have been handed on.
    done: usize,
    /// Words, so that the bytes are aligned for any type.
    words: Vec<u64>,
    line: Vec<u8>,
    bits: Vec<u8>,
    integers: Vec<i16>,
}

/// The form of a binary file whose values start where the reader stands.
fn binary(reader: &mut BufReader<File>, name: &str, width: usize) -> Option<Form> {
    let &(_, size, cast) = TYPES.iter().find(|own| own.0 == name)?;
    let bytes = reader.get_ref().metadata().ok()?.len() - reader.stream_position().ok()?;
    let bytes = usize::try_from(bytes).ok().filter(|_| cfg!(target_endian = "little"))?;
    let frame_bytes = size * width;
    let frames = bytes / frame_bytes;
    bytes.is_multiple_of(frame_bytes).then_some(Form::Binary { frames, frame_bytes, cast })
}

/// The form of a text that starts so. Without a minus sign, LLRs might be a memory file's words.
fn text(head: &[u8], values: Values) -> Option<Form> {
    let line = head.split(|&byte| byte == b'\n').next()?;
    let separator = line.iter().find(|byte| b" ,\t".contains(byte));
    match (separator, values) {
        (None, Values::Bits) => Some(Form::Digits),
        (Some(&separator), _) if values == Values::Bits || line.contains(&b'-') => {
            Some(Form::Integers(separator))
        }
        _ => None,
    }
}

/// A decimal number of up to four digits that is not padded with zeros.
fn integer(token: &[u8]) -> Option<i16> {
    let (sign, digits) = token.strip_prefix(b"-").map_or((1, token), |digits| (-1, digits));
    let is_plain = matches!(digits, [_] | [b'1'..=b'9', ..]) && digits.len() <= 4;
    let add =
        |sum: i16, digit: &u8| digit.is_ascii_digit().then(|| 10 * sum + i16::from(digit - b'0'));
    is_plain.then(|| digits.iter().try_fold(0, add))?.map(|magnitude| sign * magnitude)
}

impl PlainFrames {
    /// `None` unless the file is large, and starts in a plain form.
    pub fn open(
        path: &Path,
        encoding: Option<Encoding>,
        width: usize,
        values: Values,
    ) -> Option<PlainFrames> {
        let size = path.metadata().ok().filter(|own| own.is_file())?.len();
        if size < FEWEST_BYTES || width < NARROWEST {
            return None;
        }
        let mut reader = BufReader::with_capacity(FEWEST_BYTES as usize, File::open(path).ok()?);
        let ending = source::ending(path);
        let head = reader.fill_buf().ok()?;
        let form = match source::raw_type(encoding, &ending) {
            Some(name) => binary(&mut reader, name, width)?,
            None if matches!(encoding, None | Some(Encoding::Npy)) && source::is_npy(head) => {
                let (name, count) = source::plain_array(&mut reader, width)?;
                let is_whole = |form: &Form| matches!(form, Form::Binary { frames, .. } if (frames * width) as u64 == count);
                binary(&mut reader, &name, width).filter(is_whole)?
            }
            None if matches!(encoding, None | Some(Encoding::Text))
                && ["", "txt", "csv"].contains(&ending.as_str()) =>
            {
                text(head, values)?
            }
            None => return None,
        };
        Some(PlainFrames {
            reader,
            form,
            width,
            done: 0,
            words: Vec::new(),
            line: Vec::new(),
            bits: Vec::new(),
            integers: Vec::new(),
        })
    }

    /// How many frames the file has, if its size tells.
    pub fn count(&self) -> Option<usize> {
        if let Form::Binary { frames, .. } = self.form { Some(frames) } else { None }
    }

    /// Up to `most` more frames, whose values are not checked; none at the end. `None` if it gives
    /// up. It also does so at the end of a square table, which calls for a note.
    pub fn next(&mut self, most: usize) -> Option<Numbers<'_>> {
        let count = match self.form {
            Form::Binary { frames, frame_bytes, .. } => {
                let count = most.min(frames - self.done);
                self.words.resize((count * frame_bytes).div_ceil(size_of::<u64>()), 0);
                let bytes = &mut cast_slice_mut(&mut self.words)[..count * frame_bytes];
                self.reader.read_exact(bytes).ok().map(|()| count)?
            }
            Form::Digits | Form::Integers(_) => self.read_lines(most)?,
        };
        if count == 0 && self.done == self.width {
            return None;
        }
        self.done += count;
        Some(match self.form {
            Form::Binary { frame_bytes, cast, .. } => {
                cast(&cast_slice(&self.words)[..count * frame_bytes])
            }
            Form::Digits => Numbers::U8(&self.bits),
            Form::Integers(_) => Numbers::I16(&self.integers),
        })
    }

    /// Reads up to so many lines of text, and returns how many there were.
    fn read_lines(&mut self, most: usize) -> Option<usize> {
        self.bits.clear();
        self.integers.clear();
        for count in 0..most {
            self.line.clear();
            let mut limited = self.reader.by_ref().take(LONGEST_LINE as u64);
            if limited.read_until(b'\n', &mut self.line).ok()? == 0 {
                return Some(count);
            }
            let line = self.line.strip_suffix(b"\n").unwrap_or(&self.line);
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            if let Form::Integers(separator) = self.form {
                for token in line.split(|&byte| byte == separator) {
                    self.integers.push(integer(token)?);
                }
            } else {
                self.bits.extend(line.iter().map(|digit| digit.wrapping_sub(b'0')));
            }
            if self.bits.len() + self.integers.len() != (count + 1) * self.width {
                return None;
            }
        }
        Some(most)
    }
}
