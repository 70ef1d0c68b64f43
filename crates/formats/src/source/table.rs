//! A table: a row of numbers on each line, perhaps after a label.

use crate::number::{Number, is_missing, quoted};
use crate::rows::{Found, Piece, Wanted};
use crate::{text::Lines, tokens::Tokens};
use anyhow::{Result, bail, ensure};

pub struct Table {
    wanted: Wanted,
    /// Whether the header has a column for labels.
    has_labels: bool,
    /// The first row's label without its digits, which is empty if it had none.
    name: Option<String>,
    /// Whether lines such as `0,9` are two values, and not one value with a decimal comma.
    is_series: bool,
    /// The index that the next `name[i] = value` must have.
    next_index: Option<f64>,
}

/// The index and the value, if a line sets one element of an array, as in `llr[3] = -7;`.
pub fn element(line: &str) -> Option<(f64, Number)> {
    let (target, value) = line.split_once('=')?;
    let (_, index) = target
        .trim_end_matches([' ', '\t', '<', ':'])
        .strip_suffix([']', ')'])?
        .rsplit_once(['[', '('])?;
    Some((index.trim().parse().ok()?, Number::parse(value.trim().trim_end_matches(';').trim())?))
}

/// Refuses a number that stands alone in round brackets: a spreadsheet may mean it as negative.
fn check_brackets(line: &str) -> Result<()> {
    for (at, _) in line.match_indices('(') {
        let inside = line[at + 1..].split([')', '(']).next().unwrap_or_default();
        if !line[..at].ends_with(char::is_alphanumeric)
            && !inside.contains(", ")
            && Number::parse(inside).is_some()
        {
            bail!("({inside}) may mean {inside} or -{inside}: write it without brackets");
        }
    }
    Ok(())
}

impl Table {
    /// `line` is the first of the data, and `lines` has the rest.
    pub fn new(
        wanted: Wanted,
        header_columns: usize,
        line: &str,
        lines: &mut Lines,
    ) -> Result<Table> {
        let index = |line: &str| {
            line.split_once(',')
                .filter(|(_, rest)| !rest.contains(','))?
                .0
                .trim()
                .parse::<usize>()
                .ok()
        };
        let is_series = match index(line) {
            Some(first @ 0..=1) if wanted.width() != Some(2) && !line.contains(['\t', ';']) => {
                let later = lines.peek(7)?.iter().filter(|line| !line.trim().is_empty());
                later
                    .zip(first + 1..)
                    .take(wanted.width().unwrap_or(8) - 1)
                    .all(|(line, due)| index(line) == Some(due))
            }
            _ => false,
        };
        // No decimal comma has a minus after it. A line of two values is no frame, so more lines
        // must come.
        let width = wanted.width().filter(|&width| {
            width > 2 && line.matches(',').count() == 1 && !line.trim().contains([' ', '\t', ';'])
        });
        let has_pairs = match width {
            Some(width) => lines
                .peek((width / 2 - 1).min(64))?
                .iter()
                .take(width / 2 - 1)
                .any(|later| later.contains(",-")),
            None => false,
        };
        let is_series = is_series || has_pairs;
        let has_labels = wanted.width().is_some_and(|width| header_columns == width + 1);
        Ok(Table { wanted, has_labels, name: None, is_series, next_index: None })
    }

    /// Commas are decimal ones between semicolons, and elsewhere if that makes a frame of the line.
    fn has_decimal_commas(&self, line: &str) -> bool {
        if !line.contains(',') || line.trim_end_matches([';', ' ']).contains(';') {
            return line.contains(',');
        }
        let Wanted::Llrs(width) = self.wanted else { return false };
        let [plain, decimal] = [false, true].map(|decimal| Tokens::new(line, decimal).words());
        let count = decimal.clone().count();
        let is_column = count == 1 && !self.is_series;
        plain.count() != width
            && (is_column
                || (count == 2 && line.contains('\t'))
                || count == width + usize::from(self.has_labels))
            && decimal.clone().all(|word| Number::parse(word).is_some())
    }

    /// Splits off the label: all before a colon or an equals sign, or a first word.
    fn label<'a>(&self, line: &'a str) -> (&'a str, &'a str) {
        let marked = line.rsplit_once([':', '=']).filter(|(label, data)| {
            let is_range = label.ends_with(|c: char| c.is_ascii_digit())
                && data.starts_with(|c: char| c.is_ascii_digit());
            !is_range
                && Tokens::new(label, false)
                    .words()
                    .filter(|word| Number::parse(word).is_some())
                    .count()
                    < 2
        });
        let may_have_one = self.name.as_ref().is_none_or(|name| !name.is_empty());
        let mut tokens = Tokens::new(line, false);
        let mut rest = line;
        let is_name = |word: &str| {
            word.starts_with(char::is_alphabetic)
                && Number::parse(word).is_none()
                && !is_missing(word)
                && !word
                    .chars()
                    .all(|c| "xXzZ01".contains(c) || c.is_ascii_hexdigit() && word.len() == 2)
        };
        while may_have_one && tokens.next().is_some_and(is_name) {
            rest = tokens.rest;
        }
        marked.unwrap_or(line.split_at(line.len() - rest.len()))
    }

    pub fn line(&mut self, line: &str, at: usize, found: &mut Found) -> Result<()> {
        let mut piece = Piece { line: at, ends: true, ..Piece::default() };
        if let Some((index, number)) = element(line) {
            let due = self.next_index.replace(index + 1.0).unwrap_or(index.min(1.0));
            ensure!(index == due, "element {index} is set where {due} is due: give all, in order");
            piece.push(number)?;
            found.pieces.push_back(piece);
            return Ok(());
        }
        let is_end = self.next_index.is_some() && line.trim().starts_with("end");
        // pandas ends a printed series with its name and type.
        if is_end || Tokens::new(line, false).words().next().is_none() || line.contains("dtype:") {
            return Ok(());
        }
        let (label, data) = self.label(line);
        let name: String = label.chars().filter(|c| c.is_alphabetic()).collect();
        let first = self.name.get_or_insert_with(|| {
            if !label.trim().is_empty() {
                found.note(format!(
                    "line {at}: {} is taken as a label, and the rest as data",
                    quoted(label)
                ));
            }
            name.clone()
        });
        ensure!(
            name.is_empty() || name == *first || self.has_labels,
            "{} starts other data than the lines above; keep one array in the file",
            quoted(label)
        );
        check_brackets(data)?;
        for word in Tokens::new(data, self.has_decimal_commas(data)).words() {
            piece.push(Number::read(word)?)?;
        }
        ensure!(!piece.numbers.is_empty(), "{} is not a number", quoted(label));
        found.pieces.push_back(piece);
        Ok(())
    }
}
