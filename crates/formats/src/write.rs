//! Writes frames of bits, in the format that a file's name promises.

use crate::{source::ending, temporary};
use anyhow::Result;
use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;

/// The endings that promise a format. Any other is the user's own, and promises nothing.
const FORMATS: &str = "npy npz mat h5 hdf5 pkl parquet xls xlsx ods json i8 int8 f32 float32 hex memh \
    coe mif sigmf sigmf-data sigmf-meta wav zip gz bz2 xz zst svg png jpg jpeg gif bmp tif tiff webp pdf eps \
    ps html vcd fst fsdb ghw";

/// Refuses a name that promises another format than those `written`.
pub fn check_ending(path: &Path, written: &[&str]) -> polar::Result<()> {
    let ending = ending(path);
    polar::require!(
        written.contains(&&ending[..]) || !FORMATS.split(' ').any(|other| other == ending),
        "{}: fpgen does not write this as .{ending}; use the ending .{}",
        path.display(),
        written.join(" or .")
    );
    Ok(())
}

enum Form {
    /// Text, with room for a line.
    Lines(Vec<u8>),
    /// An array whose header is written.
    Rows,
    /// The rows of an array, and their count. They wait in a file until the header can be written.
    Waiting(BufWriter<File>, usize),
}

/// Frames of bits on their way to a file: a line each, or the rows of a `.npy` array of bytes.
pub struct BitWriter<'a> {
    sink: &'a mut dyn Write,
    width: usize,
    form: Form,
}

fn write_header(sink: &mut dyn Write, count: usize, width: usize) -> io::Result<()> {
    let shape = format!("({count}, {width})");
    let header = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': {shape}, }}");
    // With the ten bytes before it, the header fills 128.
    sink.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(sink, "{header:117}")
}

impl<'a> BitWriter<'a> {
    /// The endings that it writes.
    pub const ENDINGS: [&'static str; 2] = ["txt", "npy"];

    /// Whether the file of this name gets an array, which has no room for remarks.
    pub fn is_array(path: Option<&Path>) -> bool {
        path.is_some_and(|path| ending(path) == "npy")
    }

    /// Writes frames of `width` bits to `sink`, which is the file `path`.
    pub fn new(sink: &'a mut dyn Write, path: Option<&Path>, width: usize) -> Result<Self> {
        BitWriter::counted(sink, path, width, None)
    }

    /// The same, for a count of frames that may be known.
    #[doc(hidden)]
    pub fn counted(
        sink: &'a mut dyn Write,
        path: Option<&Path>,
        width: usize,
        count: Option<usize>,
    ) -> Result<Self> {
        let form = match count {
            _ if !BitWriter::is_array(path) => Form::Lines(Vec::new()),
            Some(count) => write_header(sink, count, width).map(|()| Form::Rows)?,
            None => {
                let file = tempfile::tempfile().map_err(temporary::unusable)?;
                Form::Waiting(BufWriter::new(file), 0)
            }
        };
        Ok(BitWriter { sink, width, form })
    }

    /// Adds a frame. In text, `remark` ends its line.
    pub fn frame(&mut self, bits: &[u8], remark: &str) -> io::Result<()> {
        match &mut self.form {
            Form::Lines(line) => {
                line.clear();
                line.extend(bits.iter().map(|bit| b'0' + bit));
                line.extend(remark.bytes().chain([b'\n']));
                self.sink.write_all(line)
            }
            Form::Rows => self.sink.write_all(bits),
            Form::Waiting(rows, count) => {
                *count += 1;
                rows.write_all(bits).map_err(|error| io::Error::other(temporary::unusable(error)))
            }
        }
    }

    /// Passes on the lines so far.
    pub fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }

    /// Ends the file.
    pub fn finish(self) -> Result<()> {
        let Form::Waiting(rows, count) = self.form else { return Ok(()) };
        write_header(self.sink, count, self.width)?;
        let mut rows =
            rows.into_inner().map_err(|error| temporary::unusable(error.into_error()))?;
        rows.rewind()?;
        Ok(io::copy(&mut rows, self.sink).map(drop)?)
    }
}
