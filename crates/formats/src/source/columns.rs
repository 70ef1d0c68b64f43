//! Finds the data among the named columns of a table, as a logic analyser or a spreadsheet saves
//! it.

use crate::number::{Number, quoted};
use crate::rows::{Found, Wanted};
use anyhow::{Context, Result, bail, ensure};

/// The first words of the names of columns that only say where or when a row was taken.
const BOOKKEEPING: &str = "sample trigger time timestamp t index idx i n frame row cycle unnamed";

/// A line's cells, without their quotes.
pub fn cells(line: &str) -> Vec<&str> {
    let outside = String::from_iter(line.split('"').step_by(2));
    let separator = ['\t', ';', ','].into_iter().find(|&mark| outside.contains(mark));
    let mut is_quoted = false;
    let ends = |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && separator.map_or(c.is_whitespace(), |mark| mark == c)
    };
    let all = line.split(ends).filter(|cell| separator.is_some() || !cell.is_empty());
    all.map(|cell| cell.trim().trim_matches('"').trim()).collect()
}

/// A name without its index or its range of bits: `llr` for `llr_3` and for `llr[4:0]`.
fn stem(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name).trim_end_matches(|c: char| !c.is_alphabetic())
}

/// The width of a probe such as `llr[4:0]`.
fn width_of(name: &str) -> Option<usize> {
    let (high, low) = name.strip_suffix(']')?.rsplit_once('[')?.1.split_once(':')?;
    Some(high.parse::<usize>().ok()?.abs_diff(low.parse().ok()?).saturating_add(1))
}

/// The radix of each column, if this is the line on which Vivado's ILA states them.
pub fn radixes(line: &str) -> Option<Vec<String>> {
    Some(cells(line.trim().strip_prefix("Radix - ")?).into_iter().map(str::to_lowercase).collect())
}

/// The columns that hold the data: each one's place, its name, and its radix if that is stated.
pub struct Columns {
    chosen: Vec<(usize, String, String)>,
    count: usize,
}

/// The places of the columns that the user named, or else of the only ones that can be meant.
fn places(names: &[&str], named: Option<&str>, wanted: Wanted) -> Result<Option<Vec<usize>>> {
    let those = |test: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..names.len()).filter(|&at| test(names[at])))
    };
    let mut stems = Vec::from_iter(names.iter().map(|name| stem(name)));
    stems.dedup();
    let shown = |own: &&str| match those(&|name| stem(name) == *own)[..] {
        [only] => names[only].to_string(),
        _ => format!("{own}…"),
    };
    let all = || Vec::from_iter(stems.iter().take(20).map(shown)).join(", ");
    if let Some(named) = named {
        let is_named = |name: &str| {
            let forms = [stem(name), stem(name).rsplit(['/', '.']).next().unwrap_or_default()];
            forms.iter().any(|form| form.eq_ignore_ascii_case(named))
        };
        let found = [those(&|name| name == named), those(&is_named)]
            .into_iter()
            .find(|own| !own.is_empty());
        return found
            .map(Some)
            .with_context(|| format!("it has no column {named:?}, only {}", all()));
    }
    let Some(width) = wanted.width().filter(|&width| names.len() != width && names.len() > 1)
    else {
        return Ok(None);
    };
    let is_data = |name: &str| {
        let first = stem(name).split([' ', '_', ':']).next().unwrap_or_default().to_lowercase();
        !first.is_empty() && !BOOKKEEPING.split(' ').any(|word| word == first)
    };
    let data = those(&is_data);
    let llrs = those(&|name| name.to_lowercase().contains("llr"));
    let groups =
        stems.iter().take(100).map(|own| those(&|name| stem(name) == *own && !own.is_empty()));
    match &Vec::from_iter(groups.filter(|group| group.len() == width))[..] {
        [frame] => Ok(Some(frame.clone())),
        _ if llrs.len() == 1 && names.len() == 2 => Ok(Some(llrs)),
        _ if names.len() == 2 || names.len() == width + 1 => Ok(None),
        _ if data.len() == 1 => Ok(Some(data)),
        // Names such as frame1, frame2, … head frames in columns.
        _ if data.iter().all(|&at| stem(names[at]) == stem(names[data[0]])) => Ok(None),
        _ => bail!(
            "it has the columns {}: name one, as in FILE:{}",
            all(),
            stem(names[data[data.len() - 1]])
        ),
    }
}

impl Columns {
    /// `None` if the whole table is data. `row` is its first.
    pub fn choose(
        [header, row]: [&str; 2],
        radixes: &[String],
        named: Option<&str>,
        wanted: Wanted,
        found: &mut Found,
    ) -> Result<Option<Columns>> {
        let names = cells(header);
        if names.len() != cells(row).len() || header.trim().is_empty() {
            ensure!(named.is_none(), "it has no header that names its columns");
            return Ok(None);
        }
        let Some(places) = places(&names, named, wanted)? else {
            if names.iter().any(|name| stem(name) != stem(names[0])) {
                let shown = names.iter().filter(|name| !name.is_empty()).take(20);
                found.names = shown.map(|name| name.to_string()).collect();
            }
            return Ok(None);
        };
        if named.is_none() {
            found.note(format!("of its columns, only {} is read", stem(names[places[0]])));
        }
        found.columns = places.len();
        found.has_unnamed_column = false;
        let column =
            |at: usize| (at, names[at].into(), radixes.get(at).cloned().unwrap_or_default());
        Ok(Some(Columns { chosen: places.into_iter().map(column).collect(), count: names.len() }))
    }

    /// The data on a line.
    pub fn numbers(&self, line: &str) -> Result<Vec<Number>> {
        let cells = cells(line);
        ensure!(
            cells.len() == self.count,
            "{} cells, but the header has {}",
            cells.len(),
            self.count
        );
        let number = |(at, name, radix): &(usize, String, String)| {
            let base = match radix.as_str() {
                "hex" => 16,
                "unsigned" => 10,
                "octal" => 8,
                "binary" => 2,
                _ => return Number::read(cells[*at]),
            };
            let word = Number::word(cells[*at], base, width_of(name));
            word.with_context(|| format!("{} is no {radix} word of {name}", quoted(cells[*at])))
        };
        self.chosen.iter().map(number).collect()
    }
}
