//! Finds out what holds a file's numbers, and reads them with the reader for that.

mod columns;
mod dense;
mod literal;
mod matlab;
mod memory;
mod numpy;
mod spelling;
mod table;
mod written;

pub use numpy::{is_npy, plain_array};

use crate::rows::{Found, Piece, Reader, Wanted};
use crate::text::Lines;
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

/// How a file stores its numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// Text: a table, or an array in source code.
    Text,
    /// NumPy's `.npy`.
    Npy,
    /// Raw signed bytes.
    Int8,
    /// Raw little-endian 32-bit floats.
    Float32,
    /// A memory file in hexadecimal, as for `$readmemh`.
    Hex,
    /// A memory file in binary, as for `$readmemb`.
    Binary,
}

/// A file name's ending, in lower case.
pub fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// NumPy's name for the type of raw samples, if the encoding or else the ending says that a file
/// has those.
pub fn raw_type(encoding: Option<Encoding>, ending: &str) -> Option<&'static str> {
    match (encoding, ending) {
        (Some(Encoding::Int8), _) | (None, "i8" | "int8") => Some("|i1"),
        (Some(Encoding::Float32), _) | (None, "f32" | "float32" | "cf32" | "fc32" | "cfile") => {
            Some("<f4")
        }
        _ => None,
    }
}

/// Bytes, and what is known about them.
pub struct Input {
    pub reader: Box<dyn BufRead>,
    /// The file behind the reader, if it can be read out of order.
    file: Option<File>,
    /// The file name's ending, in lower case.
    pub ending: String,
    /// The array that the user named, in a file of several.
    pub array: Option<String>,
    path: PathBuf,
}

impl Input {
    pub fn stream(reader: Box<dyn BufRead>) -> Input {
        Input { reader, file: None, ending: String::new(), array: None, path: PathBuf::new() }
    }

    /// Opens a file. `FILE:NAME` names one of several arrays, or a table's columns.
    pub fn open(path: &Path) -> Result<Input> {
        let split = path
            .to_str()
            .and_then(|text| text.rsplit_once(':'))
            .filter(|(file, _)| !path.exists() && Path::new(file).is_file());
        let (path, array) = split
            .map_or((path.into(), None), |(file, name)| (PathBuf::from(file), Some(name.into())));
        let open = || File::open(&path).context("cannot read it");
        Ok(Input {
            reader: Box::new(BufReader::new(open()?)),
            file: path.is_file().then(open).transpose()?,
            ending: ending(&path),
            array,
            path,
        })
    }

    pub fn size(&self) -> Option<u64> {
        Some(self.file.as_ref()?.metadata().ok()?.len())
    }

    /// The first bytes, which stay to be read.
    pub fn head(&mut self) -> Result<&[u8]> {
        self.reader.fill_buf().context("cannot read it")
    }

    /// Reads the rest into memory.
    pub fn whole(&mut self, limit: u64) -> Result<Vec<u8>> {
        check_size("", self.size().unwrap_or(0), limit)?;
        let mut bytes = Vec::new();
        self.reader.by_ref().take(limit + 1).read_to_end(&mut bytes).context("cannot read it")?;
        check_size("", bytes.len() as u64, limit).map(|()| bytes)
    }

    /// Whether the first bytes are those of an array in binary.
    pub fn is_binary(&mut self) -> Result<bool> {
        let head = self.head()?;
        Ok(is_npy(head) || head.starts_with(numpy::NPZ) || matlab::starts(head))
    }
}

fn check_size(how: &str, bytes: u64, limit: u64) -> Result<()> {
    ensure!(bytes <= limit, "{how}larger than the limit of {} MiB", limit >> 20);
    Ok(())
}

/// The rows of a file's array.
pub struct Source {
    reader: Box<dyn Reader>,
    pub found: Found,
    done: bool,
}

impl Source {
    pub fn new(mut input: Input, encoding: Option<Encoding>, wanted: Wanted) -> Result<Source> {
        let mut found = Found::default();
        let ending = input.ending.clone();
        let head = input.head()?;
        let reader: Box<dyn Reader> = match (encoding, ending.as_str()) {
            _ if let Some(name) = raw_type(encoding, &ending) => numpy::raw(input, name)?,
            (None, "sigmf-meta" | "sigmf-data") => numpy::sigmf(&input.path, &mut found)?,
            (Some(Encoding::Npy), _) => numpy::npy(input, wanted),
            (None, _) if head.starts_with(numpy::NPZ) => numpy::npz(input, wanted, &mut found)?,
            (None, _) if matlab::starts(head) => matlab::read(input, wanted, &mut found)?,
            (None, _) if is_npy(head) => {
                ensure!(input.array.is_none(), "a .npy file has one array, which has no name");
                numpy::npy(input, wanted)
            }
            _ => {
                let lines = Lines::new(input.reader)?;
                return Ok(Source::text(lines, encoding, &ending, input.array, wanted));
            }
        };
        Ok(Source { reader, found, done: false })
    }

    /// Reads text from where `lines` stands. `column` names the data in a table with a header.
    pub fn text(
        lines: Lines,
        encoding: Option<Encoding>,
        ending: &str,
        column: Option<String>,
        wanted: Wanted,
    ) -> Source {
        let reader = Box::new(written::Written::new(lines, encoding, ending, column, wanted));
        Source { reader, found: Found::default(), done: false }
    }

    /// Reads frames of so many bits from hexadecimal bytes.
    pub fn bytes(input: Input, width: usize) -> Result<Source> {
        let lines = Lines::new(input.reader)?;
        let comments = Default::default();
        let reader = Box::new(crate::bytes::Bytes { lines, comments, width });
        Ok(Source { reader, found: Found::default(), done: false })
    }

    /// The piece that is `ahead` places after the next one.
    pub fn peek(&mut self, ahead: usize) -> Result<Option<&Piece>> {
        while self.found.pieces.len() <= ahead && !self.done {
            // After an error nothing more is read, and nothing of its line is handed on.
            self.done = true;
            self.done =
                !self.reader.advance(&mut self.found).inspect_err(|_| self.found.pieces.clear())?;
        }
        Ok(self.found.pieces.get(ahead))
    }

    pub fn next(&mut self) -> Result<Option<Piece>> {
        self.peek(0)?;
        Ok(self.found.pieces.pop_front())
    }
}
