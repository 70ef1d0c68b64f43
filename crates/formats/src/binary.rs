//! Arrays of numbers in binary: NumPy's `.npy`, and raw samples.

use anyhow::{Context, Result, bail, ensure};
use std::fs::File;
use std::io::{BufRead, Read, Seek, SeekFrom};

pub const NPY_MAGIC: &[u8] = b"\x93NUMPY";

/// The type of one number.
#[derive(Debug, Clone, Copy)]
pub struct Element {
    /// NumPy's letter: `i`, `u`, `b` or `f`.
    letter: char,
    bytes: usize,
    big_endian: bool,
}

impl Element {
    pub const INT8: Element = Element { letter: 'i', bytes: 1, big_endian: false };
    pub const FLOAT32: Element = Element { letter: 'f', bytes: 4, big_endian: false };

    fn value(&self, bytes: &[u8]) -> f64 {
        let push = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let word = if self.big_endian {
            bytes.iter().fold(0, push)
        } else {
            bytes.iter().rev().fold(0, push)
        };
        let spare = 64 - 8 * self.bytes;
        match (self.letter, self.bytes) {
            ('f', 4) => f64::from(f32::from_bits(word as u32)),
            ('f', _) => f64::from_bits(word),
            ('i', _) => ((word << spare) as i64 >> spare) as f64,
            _ => word as f64,
        }
    }
}

/// An array stored column by column, which is read a block of frames at a time.
struct Columns {
    file: File,
    start: u64,
    block: Vec<u8>,
}

/// Frames of `width` numbers.
pub struct Array {
    reader: Box<dyn BufRead>,
    element: Element,
    width: usize,
    /// How many frames the header promises.
    promised: Option<u64>,
    columns: Option<Columns>,
    /// How many were read.
    pub frames: u64,
}

/// The text after a key of the header's dictionary.
fn field<'a>(header: &'a str, key: &str) -> Result<&'a str> {
    let (_, rest) =
        header.split_once(key).with_context(|| format!("the .npy header has no {key}"))?;
    Ok(rest.trim_start_matches(['\'', '"', ':', ' ']))
}

impl Array {
    const BLOCK: u64 = 128;

    pub fn raw(reader: Box<dyn BufRead>, element: Element, width: usize) -> Array {
        Array { reader, element, width, promised: None, columns: None, frames: 0 }
    }

    /// Reads the header. `file` is the same data again, if it can be read out of order.
    pub fn npy(mut reader: Box<dyn BufRead>, file: Option<File>, width: usize) -> Result<Array> {
        let mut take = |count: usize| {
            let mut bytes = vec![0; count];
            reader.read_exact(&mut bytes).map(|()| bytes).context("the .npy header is cut short")
        };
        let start = take(8)?;
        ensure!(start.starts_with(NPY_MAGIC), "this is no .npy file");
        let length_bytes = take(if start[6] == 1 { 2 } else { 4 })?;
        let length =
            length_bytes.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte));
        ensure!(length <= 65536, "the .npy header is longer than the limit of 64 KiB");
        let header = String::from_utf8_lossy(&take(length)?).into_owned();

        let descr = field(&header, "descr")?.split(['\'', '"']).next().unwrap_or_default();
        let (letter, bytes) = match descr.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
            [letter @ (b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')]
            | [letter @ b'f', size @ (b'4' | b'8')]
            | [letter @ b'b', size @ b'1'] => (char::from(*letter), usize::from(size - b'0')),
            _ => {
                bail!("the .npy type {descr:?} is not supported: save integers, float32 or float64")
            }
        };
        let shape =
            field(&header, "shape")?.trim_start_matches('(').split(')').next().unwrap_or_default();
        let sizes = shape.split(',').map(str::trim).filter(|size| !size.is_empty());
        let sizes: Vec<u64> =
            sizes.map(str::parse).collect::<Result<_, _>>().context("the .npy shape is damaged")?;
        let promised = match sizes[..] {
            [frames, columns] if columns == width as u64 => frames,
            [count] | [count, 1] | [1, count] if count % width as u64 == 0 => count / width as u64,
            _ => bail!(
                "the array has shape ({shape}), but a frame has {width} values: save one frame a row"
            ),
        };
        ensure!(promised < 1 << 40, "the .npy shape ({shape}) is damaged");
        let by_column = field(&header, "fortran_order")?.starts_with("True")
            && sizes.len() == 2
            && !sizes.contains(&1);
        let start = (8 + length_bytes.len() + length) as u64;
        let columns = by_column.then(|| {
            file.context("an array in Fortran order cannot come from a pipe: name the file")
        });
        let columns = columns.transpose()?.map(|file| Columns { file, start, block: Vec::new() });
        let element = Element { letter, bytes, big_endian: descr.starts_with('>') };
        Ok(Array { promised: Some(promised), columns, ..Array::raw(reader, element, width) })
    }

    pub fn next(&mut self) -> Result<Option<Vec<f64>>> {
        let (size, number) = (self.element.bytes, self.frames + 1);
        if self.promised == Some(self.frames) {
            return Ok(None);
        }
        let mut bytes = Vec::with_capacity(self.width * size);
        if let (Some(Columns { file, start, block }), Some(total)) =
            (&mut self.columns, self.promised)
        {
            let at = (self.frames % Array::BLOCK) as usize;
            if at == 0 {
                let run = (total - self.frames).min(Array::BLOCK) as usize * size;
                block.resize(run * self.width, 0);
                for (column, part) in (0..).zip(block.chunks_mut(run)) {
                    file.seek(SeekFrom::Start(
                        *start + (column * total + self.frames) * size as u64,
                    ))?;
                    file.read_exact(part)
                        .with_context(|| format!("frame {number}: the file is cut short"))?;
                }
            }
            block
                .chunks(block.len() / self.width)
                .for_each(|part| bytes.extend(&part[at * size..][..size]));
        } else {
            self.reader.by_ref().take((self.width * size) as u64).read_to_end(&mut bytes)?;
        }
        if bytes.is_empty() && self.promised.is_none() {
            return Ok(None);
        }
        ensure!(
            bytes.len() == self.width * size,
            "frame {number}: the file is cut short after {} of its {} values",
            bytes.len() / size,
            self.width
        );
        self.frames = number;
        Ok(Some(bytes.chunks(size).map(|bytes| self.element.value(bytes)).collect()))
    }
}
