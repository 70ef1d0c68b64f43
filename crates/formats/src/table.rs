//! Frames in text: one a line, or a value a line.

use crate::text::Lines;
use crate::tokens::{
    check_brackets, content, has_semicolons, is_bit_string, is_heading, number, split,
};
use anyhow::{Context, Result, bail, ensure};

pub struct Table {
    pub lines: Lines,
    width: usize,
    bits: bool,
    started: bool,
    /// The data is one column.
    column: bool,
    /// Each row starts with its label, as pandas writes.
    labelled: bool,
    /// How many brackets are open.
    depth: i64,
    pub skipped_headings: usize,
    pub notes: Vec<String>,
}

impl Table {
    pub fn new(lines: Lines, width: usize, bits: bool) -> Table {
        Table {
            lines,
            width,
            bits,
            started: false,
            column: false,
            labelled: false,
            depth: 0,
            skipped_headings: 0,
            notes: Vec::new(),
        }
    }

    /// The values of a line; none for a blank line or a heading.
    fn values(&mut self, line: &str) -> Result<Vec<f64>> {
        let mut words = split(line, has_semicolons(line));
        // Between tabs or spaces, commas are decimal ones if that makes a frame of the line.
        let decimal = split(line, true);
        let wanted = if self.column || decimal.len() == 1 {
            1
        } else {
            self.width + usize::from(self.labelled)
        };
        if words.len() != self.width
            && decimal.len() == wanted
            && decimal.iter().all(|w| number(w).is_ok())
        {
            words = decimal;
        }
        if !self.started && !words.is_empty() {
            let counts =
                words.len() > 2 && words.iter().enumerate().all(|(i, word)| *word == i.to_string());
            let numbered = counts && words.len() == self.width && line.contains([',', ';']);
            if numbered {
                self.notes.push(format!(
                    "line {} numbers the columns, and is taken as a header",
                    self.lines.number
                ));
            }
            if numbered || is_heading(&words) {
                self.skipped_headings += 1;
                self.labelled = words.len() == self.width && line.starts_with([',', ';']);
                return Ok(Vec::new());
            }
        }
        check_brackets(line)?;
        let words = words.get(usize::from(self.labelled)..).unwrap_or_default();
        if self.bits && words.iter().all(|word| is_bit_string(word)) {
            return Ok(words.concat().bytes().map(|byte| f64::from(byte - b'0')).collect());
        }
        words.iter().map(|word| number(word)).collect()
    }

    pub fn next(&mut self) -> Result<Option<Vec<f64>>> {
        let (mut frame, width) = (Vec::new(), self.width);
        while let Some(line) = self.lines.next()? {
            let (line, at) = (content(&line), self.lines.number);
            let values = self.values(line).with_context(|| format!("line {at}"))?;
            self.depth += line.matches('[').count() as i64 - line.matches(']').count() as i64;
            if values.is_empty() {
                continue;
            }
            if !std::mem::replace(&mut self.started, true) {
                self.column = values.len() == 1;
            }
            ensure!(
                !self.column || values.len() == 1,
                "line {at}: {} values, after lines of one; a frame has {width}",
                values.len()
            );
            frame.extend(values);
            // NumPy wraps a long row inside its brackets.
            let goes_on = self.column
                || (self.depth > 0 && !line.ends_with([']', ';']) && !line.ends_with("],"));
            if frame.len() == width {
                return Ok(Some(frame));
            } else if frame.len() > width || !goes_on {
                break;
            }
        }
        if frame.is_empty() {
            return Ok(None);
        }
        bail!("line {}: {} values, but a frame has {width}", self.lines.number, frame.len())
    }
}
