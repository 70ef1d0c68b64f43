//! Cuts the rows of any file into frames, in constant memory.

use crate::number::Number;
use crate::regroup;
use crate::rows::{INDEX_COLUMN, Piece, Wanted};
use crate::source::{Encoding, Input, Source};
use crate::suspicion::Spread;
use crate::text::BinaryData;
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::{collections::VecDeque, io::BufRead, path::Path};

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

/// What the first row says about all of them.
#[derive(Clone, Copy)]
struct Layout {
    /// Each row has one value, and not a whole frame.
    column: bool,
    /// Each row starts with its index, which counts from this number.
    indexed: Option<f64>,
}

/// Frames of one width. An error names the file, the line or frame, and the cause.
pub struct Frames {
    name: String,
    source: Source,
    width: usize,
    values: Values,
    llr_bits: usize,
    layout: Option<Layout>,
    /// Values that were read, and are not yet handed on.
    pending: VecDeque<f64>,
    /// How many values and rows have come, and how many values of the current row.
    count: usize,
    rows: usize,
    in_row: usize,
    /// The last line with a value.
    line: usize,
    /// Whether a row held several frames. Then it must be the only row.
    was_flat: bool,
    /// Whether the user says that the frames are the columns, or the rows.
    in_columns: Option<bool>,
    spread: Spread,
}

impl Frames {
    /// Opens a file, or standard input. Without an `encoding`, its first bytes or its ending tell.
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
        let name = path.display().to_string();
        Frames::new(&name, Input::open(path).context(name.clone())?, encoding, width, values)
    }

    /// Reads from anything; errors call it `name`.
    pub fn from_reader(
        name: &str,
        reader: Box<dyn BufRead>,
        encoding: Option<Encoding>,
        width: usize,
        values: Values,
    ) -> Result<Frames> {
        Frames::new(name, Input::stream(reader), encoding, width, values)
    }

    /// Opens a file, or standard input, that has a frame of `width` bits on each line, as
    /// hexadecimal bytes. Bit 0 is the top bit of the first byte.
    pub fn open_bytes(path: Option<&Path>, width: usize) -> Result<Frames> {
        let name = path.map_or("standard input".into(), |path| path.display().to_string());
        let stdin = || Ok(Input::stream(Box::new(std::io::stdin().lock())));
        let source = path.map_or_else(stdin, Input::open).and_then(|own| Source::bytes(own, width));
        Ok(Frames::of(&name, source.context(name.clone())?, width, Values::Bits))
    }

    fn new(
        name: &str,
        input: Input,
        encoding: Option<Encoding>,
        width: usize,
        values: Values,
    ) -> Result<Frames> {
        let wanted = if values == Values::Bits { Wanted::Bits(width) } else { Wanted::Llrs(width) };
        let source = Source::new(input, encoding, wanted).context(name.to_string())?;
        Ok(Frames::of(name, source, width, values))
    }

    fn of(name: &str, source: Source, width: usize, values: Values) -> Frames {
        Frames {
            name: name.into(),
            source,
            width,
            values,
            llr_bits: 5,
            layout: None,
            pending: VecDeque::new(),
            count: 0,
            rows: 0,
            in_row: 0,
            line: 0,
            was_flat: false,
            in_columns: None,
            spread: Spread::default(),
        }
    }

    /// Says whether the frames of a square table are its columns, or its rows.
    pub fn with_frames_in_columns(self, in_columns: bool) -> Frames {
        Frames { in_columns: Some(in_columns), ..self }
    }

    /// Why the LLRs so far look like something else, if they do.
    pub fn warning(&self) -> Option<String> {
        let suspicion = match self.values {
            Values::Bits => None,
            Values::Integers | Values::Reals => {
                self.spread.suspicion(self.values == Values::Integers)
            }
        };
        suspicion.map(|text| format!("{}: {text}", self.name))
    }

    /// What errors and notes call the file.
    #[doc(hidden)]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Sets the width of an LLR in a memory file, which is 5 otherwise.
    pub fn with_llr_bits(self, bits: u32) -> Frames {
        Frames { llr_bits: bits.max(1) as usize, ..self }
    }

    /// What was assumed about the file since the last call, for the user to see.
    pub fn notes(&mut self) -> Vec<String> {
        self.source.found.notes.drain(..).map(|note| format!("{}: {note}", self.name)).collect()
    }

    /// The values that a number stands for: several, for a string of bits or a whole frame in a
    /// word.
    fn expand(&mut self, number: &Number, into: &mut Vec<f64>) -> Result<()> {
        let q = if self.values == Values::Bits { 1 } else { self.llr_bits };
        let whole = self.width * q;
        match number {
            Number::Digits(digits) if q == 1 => {
                into.extend(digits.bytes().map(|digit| f64::from(digit - b'0')))
            }
            // One hexadecimal digit is one bit, and not a frame of four.
            Number::Word { bits, sized }
                if self.width > 1
                    && (whole..whole + 4).contains(&bits.len())
                    && (*sized || bits.len() > 4)
                    && !bits[whole..].contains(&1) =>
            {
                if self.count + into.len() == 0 {
                    self.source
                        .found
                        .note("each word is read as a frame, from its lowest bit up".into());
                }
                for part in bits[..whole].chunks(q) {
                    let word = Number::Word { bits: part.into(), sized: true };
                    into.push(if q == 1 { word.value() } else { word.llr(q)? });
                }
            }
            _ if q == 1 => into.push(number.value()),
            _ => into.push(number.llr(q)?),
        }
        Ok(())
    }

    /// An index column is believed if a header announces it, or if it counts for a few rows.
    fn layout(&mut self, first: &Piece, values: &[f64]) -> Result<Layout> {
        let length = values.len();
        let start = values[0];
        let mut indexed = first.ends
            && first.line > 0
            && length != self.width
            && [2, self.width + 1].contains(&length)
            && [0.0, 1.0].contains(&start);
        if indexed && self.source.found.columns != length {
            for ahead in 0..if self.values == Values::Bits { 2 } else { 1 } {
                let index = self.source.peek(ahead)?.and_then(|piece| piece.numbers.first());
                indexed &= index.map(Number::value) == Some(start + 1.0 + ahead as f64);
            }
        }
        if indexed {
            self.source.found.note(INDEX_COLUMN.into());
        }
        Ok(Layout {
            column: first.ends && length - usize::from(indexed) == 1,
            indexed: indexed.then_some(start),
        })
    }

    fn check(&self, value: f64) -> Result<()> {
        let fault = match self.values {
            _ if value.is_nan() => "not a number",
            Values::Bits if value != 0.0 && value != 1.0 => "not a bit: use 0 and 1",
            Values::Integers if value != value.round() => {
                "not a whole number: give --scale to quantise the LLRs, or --float"
            }
            _ => return Ok(()),
        };
        bail!("value {} is {value}, which is {fault}", self.count % self.width + 1)
    }

    fn push(&mut self, value: f64) -> Result<()> {
        self.check(value)?;
        self.spread.add(value);
        self.pending.push_back(value);
        self.count += 1;
        Ok(())
    }

    /// Reads all of a table whose first row is no frame.
    fn regroup(&mut self, first: &Piece, values: Vec<f64>, indexed: bool) -> Result<()> {
        let width = self.width;
        let length = values.len();
        let place = self.place();
        let mut rows = vec![values];
        let mut count = length;
        let mut ends = first.ends;
        let misfit = || format!("{place}: {length} values, but a frame has {width}");
        while let Some(piece) = self.source.next().with_context(misfit)? {
            let mut row = if ends { Vec::new() } else { rows.pop().unwrap_or_default() };
            piece
                .numbers
                .iter()
                .try_for_each(|own| self.expand(own, &mut row))
                .with_context(misfit)?;
            count += piece.numbers.len();
            ends = piece.ends;
            ensure!(count <= regroup::MOST_VALUES, "{}; save one frame a row", misfit());
            rows.extend((!row.is_empty()).then_some(row));
        }
        let counts =
            |start: f64| rows.iter().zip(0..).all(|(row, at)| row[0] == start + f64::from(at));
        if rows.len() == width && width > 4 && (indexed || counts(0.0) || counts(1.0)) {
            self.source.found.note(INDEX_COLUMN.into());
            rows.iter_mut().for_each(|row| _ = row.remove(0));
        }
        let columns = regroup::by_columns(&rows, width).filter(|_| self.in_columns != Some(false));
        let (values, how) = match columns {
            Some(values) => (Some(values), "each column is read as a frame".into()),
            None if self.in_columns == Some(true) => {
                bail!("{} rows, but frames in columns need {width} of one length", rows.len())
            }
            None => (
                regroup::unwrapped(&rows, width).filter(|_| first.line > 0),
                format!("its lines of {length} values are joined, and cut into frames of {width}"),
            ),
        };
        let values = values.with_context(misfit)?;
        self.source.found.note(how);
        self.line = 0;
        values.into_iter().try_for_each(|value| self.push(value).with_context(|| self.place()))
    }

    fn take(
        &mut self,
        piece: &Piece,
        mut values: &[f64],
        Layout { column, indexed }: Layout,
    ) -> Result<()> {
        let width = self.width;
        if let (Some(start), [index, rest @ ..], 0) = (indexed, values, self.in_row) {
            // A column's index may start again with each frame.
            let due = [self.rows, if column { self.rows % width } else { self.rows }]
                .map(|row| start + row as f64);
            ensure!(due.contains(index), "the index is {index}, where {} is due", due[0]);
            values = rest;
        }
        self.in_row += values.len();
        let length = self.in_row;
        let is_alone = piece.flat && (self.rows == 0 || piece.line == 0);
        ensure!(
            !self.was_flat || is_alone || length == 0,
            "more rows follow one that is longer than a frame of {width}"
        );
        ensure!(!column || length <= 1, "{length} values, after lines of one; a frame has {width}");
        let fits = if is_alone {
            !piece.ends || length.is_multiple_of(width)
        } else {
            column || length == width || (length < width && !piece.ends)
        };
        ensure!(
            fits || piece.line > 0,
            "the file is cut short after {} of its {width} values",
            length % width
        );
        ensure!(fits, "{length} values, but a frame has {width}");
        if length > width && piece.line > 0 && !std::mem::replace(&mut self.was_flat, true) {
            self.source.found.note(format!("one long array is cut into frames of {width}"));
        }
        for &value in values {
            self.push(value)?;
        }
        if piece.ends {
            self.rows += 1;
            self.in_row = 0;
        }
        Ok(())
    }

    fn place(&self) -> String {
        if self.line > 0 {
            format!("line {}", self.line)
        } else {
            format!("frame {}", self.count / self.width + 1)
        }
    }

    fn read(&mut self) -> Result<Option<Vec<f64>>> {
        while self.pending.len() < self.width {
            let Some(piece) = self.source.next()? else { return self.end().map(|()| None) };
            let mut values = Vec::with_capacity(piece.numbers.len());
            self.line = piece.line;
            for (at, number) in piece.numbers.iter().enumerate() {
                if at == 0
                    && self.in_row == 0
                    && self.layout.is_some_and(|layout| layout.indexed.is_some())
                {
                    values.push(number.value());
                } else {
                    self.expand(number, &mut values).with_context(|| self.place())?;
                }
            }
            if self.layout.is_none() && !values.is_empty() {
                let layout = self.layout(&piece, &values)?;
                let length = values.len() - usize::from(layout.indexed.is_some());
                let is_frame = layout.column || piece.flat || length == self.width;
                let is_cut = !piece.ends && (piece.line > 0 || self.source.found.row == self.width);
                let is_turned = self.in_columns == Some(true) && !self.source.found.is_turned;
                if (is_turned && !layout.column && !piece.flat) || !(is_frame || is_cut) {
                    self.regroup(&piece, values, layout.indexed.is_some())?;
                    continue;
                }
                self.layout = Some(layout);
            }
            if let Some(layout) = self.layout {
                self.take(&piece, &values, layout).with_context(|| self.place())?;
            }
        }
        Ok(Some(self.pending.drain(..self.width).collect()))
    }

    fn end(&mut self) -> Result<()> {
        let left = std::mem::take(&mut self.pending).len();
        ensure!(left == 0, "{}: {left} values, but a frame has {}", self.place(), self.width);
        if self.rows == self.width
            && self.count == self.width.pow(2)
            && self.in_columns.is_none()
            && self.width > 1
        {
            let note = "the table is square, and each row is read as a frame; if the columns are the frames, give --frames-in columns";
            self.source.found.note(note.into());
        }
        if self.count == 0 {
            ensure!(!self.source.found.has_words, "line 1: there are only words, and no frame");
            self.source.found.note("there is no frame in it".into());
        }
        Ok(())
    }
}

impl Iterator for Frames {
    type Item = Result<Vec<f64>>;

    fn next(&mut self) -> Option<Self::Item> {
        let hint = |error: anyhow::Error| {
            if error.is::<BinaryData>() {
                anyhow!("{error:#}; for raw samples give --input-format")
            } else {
                error
            }
        };
        self.read().map_err(hint).with_context(|| self.name.clone()).transpose()
    }
}
