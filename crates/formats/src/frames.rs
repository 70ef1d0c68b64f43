//! A stream of frames from any of the supported files, in constant memory.

use crate::binary::{Array, Element, NPY_MAGIC};
use crate::{table::Table, text::Lines};
use anyhow::{Context, Result, anyhow, bail};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

/// How a file stores its numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// Text, one frame a line.
    Text,
    /// NumPy's `.npy`.
    Npy,
    /// Raw signed bytes.
    Int8,
    /// Raw little-endian 32-bit floats.
    Float32,
}

/// What the numbers must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Values {
    /// 0 or 1.
    Bits,
    /// Whole numbers, or infinite.
    Integers,
    /// Anything but NaN.
    Reals,
}

enum Source {
    Table(Table),
    Array(Array),
}

/// Frames of one width. An error names the file, the line or frame, and the cause.
pub struct Frames {
    name: String,
    source: Source,
    values: Values,
    any: bool,
    notes: Vec<String>,
}

impl Frames {
    /// Opens a file, or standard input. Without an `encoding`, `.npy` is known by its first bytes,
    /// and raw data by the endings `.i8`, `.int8`, `.f32` and `.float32`.
    pub fn open(
        path: Option<&Path>,
        encoding: Option<Encoding>,
        width: usize,
        values: Values,
    ) -> Result<Frames> {
        let Some(path) = path else {
            return Frames::from_reader(
                "standard input",
                Box::new(std::io::stdin().lock()),
                encoding,
                width,
                values,
            );
        };
        let open =
            || File::open(path).with_context(|| format!("{}: cannot read it", path.display()));
        let ending = path.extension().map(|ending| ending.to_string_lossy().to_ascii_lowercase());
        let encoding = encoding.or(match ending.as_deref() {
            Some("i8" | "int8") => Some(Encoding::Int8),
            Some("f32" | "float32") => Some(Encoding::Float32),
            _ => None,
        });
        let (reader, again) =
            (Box::new(BufReader::new(open()?)), path.is_file().then(open).transpose()?);
        Frames::new(&path.display().to_string(), reader, again, encoding, width, values)
    }

    /// Reads from anything; errors call it `name`.
    pub fn from_reader(
        name: &str,
        reader: Box<dyn BufRead>,
        encoding: Option<Encoding>,
        width: usize,
        values: Values,
    ) -> Result<Frames> {
        Frames::new(name, reader, None, encoding, width, values)
    }

    fn new(
        name: &str,
        mut reader: Box<dyn BufRead>,
        again: Option<File>,
        encoding: Option<Encoding>,
        width: usize,
        values: Values,
    ) -> Result<Frames> {
        let source = || -> Result<Source> {
            let found = if reader.fill_buf()?.starts_with(NPY_MAGIC) {
                Encoding::Npy
            } else {
                Encoding::Text
            };
            Ok(match encoding.unwrap_or(found) {
                Encoding::Text => {
                    Source::Table(Table::new(Lines::new(reader)?, width, values == Values::Bits))
                }
                Encoding::Npy => Source::Array(Array::npy(reader, again, width)?),
                Encoding::Int8 => Source::Array(Array::raw(reader, Element::INT8, width)),
                Encoding::Float32 => Source::Array(Array::raw(reader, Element::FLOAT32, width)),
            })
        };
        Ok(Frames {
            name: name.into(),
            source: source().context(name.to_string())?,
            values,
            any: false,
            notes: Vec::new(),
        })
    }

    /// What was assumed about the file since the last call, for the user to see.
    pub fn notes(&mut self) -> Vec<String> {
        if let Source::Table(table) = &mut self.source {
            self.notes.append(&mut table.notes);
        }
        self.notes.drain(..).map(|note| format!("{}: {note}", self.name)).collect()
    }

    fn read(&mut self) -> Result<Option<Vec<f64>>> {
        let (frame, unit, place) = match &mut self.source {
            Source::Table(table) => {
                let hint = |error: anyhow::Error| match format!("{error:#}") {
                    text if text.contains("binary data") => {
                        anyhow!("{text}; for raw samples give --input-format")
                    }
                    _ => error,
                };
                let frame = table.next().map_err(hint)?;
                if frame.is_none() && !self.any && table.skipped_headings > 0 {
                    bail!("line {}: there are only words, and no frame", table.lines.number);
                }
                (frame, "line", table.lines.number as u64)
            }
            Source::Array(array) => (array.next()?, "frame", array.frames),
        };
        for (index, &value) in frame.iter().flatten().enumerate() {
            let fault = match self.values {
                _ if value.is_nan() => "not a number",
                Values::Bits if value != 0.0 && value != 1.0 => "not a bit: use 0 and 1",
                Values::Integers if value != value.round() => {
                    "not a whole number: give --scale to quantise the LLRs, or --float"
                }
                _ => continue,
            };
            bail!("{unit} {place}: value {} is {value}, which is {fault}", index + 1);
        }
        if frame.is_none() && !self.any {
            self.notes.push("there is no frame in it".into());
        }
        self.any = true;
        Ok(frame)
    }
}

impl Iterator for Frames {
    type Item = Result<Vec<f64>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().with_context(|| self.name.clone()).transpose()
    }
}
