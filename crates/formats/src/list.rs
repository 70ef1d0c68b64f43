//! Gathers the rows of any file into one list of whole numbers: positions, a mask or a ranking.

use crate::number::Number;
use crate::rows::{INDEX_COLUMN, Wanted};
use crate::source::{Input, Source};
use crate::text::Lines;
use crate::{aff3ct, packed};
use anyhow::{Result, anyhow, bail, ensure};
use polar::MAX_N;
use std::fmt;

/// The longest code's positions, with an index beside each.
const MOST_VALUES: usize = 2 * MAX_N;

/// Where a number stands: on a line, or at an index of a binary file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Line(usize),
    Entry(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Line(line) => write!(f, "line {line}"),
            Place::Entry(index) => write!(f, "entry {index}"),
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Entry {
    pub value: usize,
    pub place: Place,
}

impl Entry {
    pub fn new(value: f64, place: Place) -> Result<Entry> {
        ensure!(
            value == value.round() && (0.0..=MAX_N as f64).contains(&value),
            "{place}: {value} is no position: use whole numbers from 0 to {MAX_N}"
        );
        Ok(Entry { value: value as usize, place })
    }
}

pub struct List {
    pub entries: Vec<Entry>,
    /// The N on the first line of an AFF3CT `.pc` file, whose entries are a ranking.
    pub aff3ct: Option<usize>,
    /// What was skipped or assumed.
    pub notes: Vec<String>,
    /// Whether the entries are the bits of a mask that came in several words.
    pub is_packed: bool,
    /// The names of a table's columns, if all of several were read as one list.
    columns: Vec<String>,
}

/// What a list is read for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Positions or a mask, of a code whose length may be known.
    Set(Option<usize>),
    /// All positions in order, or each position's reliability.
    Ranking,
}

/// Adds the way out to an error, if that may come of reading several columns as one.
fn hinted(error: anyhow::Error, columns: &[String]) -> anyhow::Error {
    match columns {
        [first, _, ..] => anyhow!(
            "{error:#}; it has the columns {}: name one, as in FILE:{first}",
            columns.join(", ")
        ),
        _ => error,
    }
}

/// Where the last entry stands.
pub fn end_of(entries: &[Entry]) -> Place {
    entries.last().map_or(Place::Line(1), |entry| entry.place)
}

/// The entries as positions below `n`, each once. They count from `base`.
pub fn positions(entries: &[Entry], n: usize, base: usize) -> Result<Vec<usize>> {
    let mut seen = vec![None; n];
    let position = |&Entry { value, place }: &Entry| {
        let Some(slot) = value.checked_sub(base).and_then(|position| seen.get_mut(position)) else {
            bail!("{place}: index {value} is out of range: N = {n} has {base} to {}", n - 1 + base);
        };
        if let Some(first) = slot.replace(place) {
            bail!("{place}: index {value} is repeated; it is at {first} already");
        }
        Ok(value - base)
    };
    entries.iter().map(position).collect()
}

type Row = Vec<(Number, Place)>;

fn rows(source: &mut Source) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut row = Row::new();
    let mut count = 0;
    while let Some(piece) = source.next()? {
        for number in piece.numbers {
            let place =
                if piece.line > 0 { Place::Line(piece.line) } else { Place::Entry(count + 1) };
            count += match &number {
                Number::Plain(_) => 1,
                Number::Digits(digits) => digits.len().div_ceil(16),
                Number::Word { bits, .. } => bits.len().div_ceil(64),
            };
            ensure!(
                count <= MOST_VALUES,
                "{place}: more than the limit of {MOST_VALUES} values; N is at most {MAX_N}"
            );
            row.push((number, place));
        }
        // An array in brackets may be a table too, with a row on each line.
        if !row.is_empty() && (piece.ends || piece.line > 0) {
            rows.push(std::mem::take(&mut row));
        }
    }
    Ok(rows)
}

/// Whether some numbers count up from 0 or from 1.
fn counts(mut values: impl Iterator<Item = f64>) -> bool {
    values.next().is_some_and(|first| {
        (first == 0.0 || first == 1.0)
            && values.zip(1..).all(|(value, step)| value == first + f64::from(step))
    })
}

/// Flattens rows, without the columns or the row that only number the others.
fn without_index(mut rows: Vec<Row>, notes: &mut Vec<String>) -> Row {
    let width = rows.first().map_or(0, Vec::len);
    let even = rows.iter().all(|row| row.len() == width);
    // The table of TS 38.212 has several pairs of columns side by side.
    let column = |at: usize| rows.iter().map(move |row| &row[at]);
    let of_pairs = |side: usize| (side..width).step_by(2).flat_map(column);
    if even
        && width.is_multiple_of(2)
        && rows.len() > 2
        && counts(of_pairs(0).map(|cell| cell.0.value()))
    {
        notes.push(INDEX_COLUMN.into());
        return of_pairs(1).cloned().collect();
    }
    if even && width == 2 && rows.len() > 2 && counts(column(1).map(|cell| cell.0.value())) {
        notes.push("the second column counts the rows, and is not data".into());
        return column(0).cloned().collect();
    }
    if let [first, second] = &rows[..]
        && even
        && width > 2
        && counts(first.iter().map(|cell| cell.0.value()))
        && second.iter().any(|cell| cell.0.value() <= first[width - 1].0.value())
    {
        notes.push("the first row counts the columns, and is not data".into());
        rows.remove(0);
    }
    rows.concat()
}

fn entries(numbers: Row, notes: &mut Vec<String>) -> Result<Vec<Entry>> {
    // 0001 0111 is a mask; 1 10 11 is a list.
    let is_long = |cell: &(Number, Place)| matches!(&cell.0, Number::Digits(digits) if digits.len() > 5 || digits.starts_with('0'));
    let is_string =
        |cell: &(Number, Place)| matches!(cell.0, Number::Digits(_)) || cell.0.value() <= 1.0;
    let strings = numbers.iter().all(is_string) && numbers.iter().any(is_long);
    let mut entries = Vec::new();
    for (number, place) in &numbers {
        let bit = |bit: u8| Entry { value: bit.into(), place: *place };
        match number {
            Number::Digits(digits) if strings => {
                entries.extend(digits.bytes().map(|digit| bit(digit - b'0')))
            }
            Number::Word { bits, .. } if numbers.len() == 1 && bits.len() >= 8 => {
                notes.push("its one word is read as a mask, with bit i for position i".into());
                entries.extend(bits.iter().copied().map(bit));
            }
            other if other.value() > MAX_N as f64 && other.value().fract() == 0.0 => bail!(
                "{place}: {} is no position: use whole numbers from 0 to {MAX_N}; a mask that is packed into words needs --n",
                other.value()
            ),
            other => entries.push(Entry::new(other.value(), *place)?),
        }
    }
    Ok(entries)
}

/// The positions by their reliabilities, the best first; `None` if the numbers are meant as
/// positions.
///
/// Higher positions are the more reliable, which tells whether large numbers are good or bad.
fn ranked(numbers: &Row, notes: &mut Vec<String>) -> Option<Vec<Entry>> {
    let n = numbers.len();
    let value = |at: usize| numbers[at].0.value();
    let is_position = |at: usize| value(at).fract() == 0.0 && (0.0..=n as f64).contains(&value(at));
    if !n.is_power_of_two() || n < 8 || 8 * (0..n).filter(|&at| !is_position(at)).count() <= n {
        return None;
    }
    let weight = |&at: &usize| polar::polarization_weight(at);
    let mut order = Vec::from_iter(0..n);
    order.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
    let pairs = order.iter().zip(order.iter().rev()).take(n / 2);
    let rises =
        pairs.map(|(&good, &bad)| value(good).total_cmp(&value(bad)) as i32).sum::<i32>() > 0;
    order.sort_by(|&a, &b| {
        if rises { value(b).total_cmp(&value(a)) } else { value(a).total_cmp(&value(b)) }
    });
    let best = if rises { "largest" } else { "smallest" };
    notes.push(format!("it is read as each position's reliability, the {best} being the best"));
    Some(order.into_iter().map(|value| Entry { value, place: numbers[value].1 }).collect())
}

impl List {
    /// An error about its entries, with the way out if there is one.
    pub fn hinted(&self, error: anyhow::Error) -> anyhow::Error {
        hinted(error, &self.columns)
    }

    pub fn read(mut input: Input, purpose: Purpose) -> Result<List> {
        let mut aff3ct = None;
        let mut source = if input.is_binary()? {
            Source::new(input, None, Wanted::List)?
        } else {
            let mut lines = Lines::new(input.reader)?;
            aff3ct = aff3ct::read_header(&mut lines, &input.ending)?;
            Source::text(lines, None, &input.ending, input.array, Wanted::List)
        };
        let mut rows = rows(&mut source).map_err(|error| hinted(error, &source.found.names))?;
        let mut notes = source.found.notes;
        // pandas writes one row as its index, 0, and then the data.
        if let [row] = &mut rows[..]
            && source.found.has_unnamed_column
            && source.found.columns == row.len()
        {
            notes.push(INDEX_COLUMN.into());
            row.remove(0);
        }
        let cells: usize = rows.iter().map(Vec::len).sum();
        let numbers = without_index(rows, &mut notes);
        let columns = if numbers.len() == cells { source.found.names } else { Vec::new() };
        let mut ranking = None;
        let mut mask = None;
        match purpose {
            _ if aff3ct.is_some() => {}
            Purpose::Ranking if columns.is_empty() => ranking = ranked(&numbers, &mut notes),
            Purpose::Set(n) if numbers.len() > 1 => mask = packed::unpacked(&numbers, n),
            Purpose::Ranking | Purpose::Set(_) => {}
        }
        if columns.len() > 1 {
            notes.push(format!("its columns {} are all read as one list", columns.join(", ")));
        }
        let is_packed = mask.is_some();
        if is_packed {
            notes.push("its words are read as a packed mask, each from its lowest bit up".into());
        }
        let entries = match ranking.or(mask) {
            Some(entries) => entries,
            None => entries(numbers, &mut notes).map_err(|error| hinted(error, &columns))?,
        };
        Ok(List { entries, aff3ct, notes, is_packed, columns })
    }
}
