//! Text. The line on which the data starts settles, for the whole file, how it is read.

use super::columns::{self, Columns};
use super::literal::{self, Literal};
use super::memory::Memory;
use super::{Encoding, spelling, table::Table};
use crate::number::{Number, is_missing, is_simulated_bits, quoted};
use crate::rows::{Found, Piece, Reader, Wanted};
use crate::text::Lines;
use crate::tokens::{Comments, Tokens};
use anyhow::{Context, Result, ensure};

enum Syntax {
    /// No data has come yet.
    Open,
    Table(Table),
    Columns(Columns),
    Literal(Literal),
    Memory(Memory),
}

pub struct Written {
    lines: Lines,
    comments: Comments,
    syntax: Syntax,
    encoding: Option<Encoding>,
    ending: String,
    wanted: Wanted,
    /// The column or the array that the user named.
    column: Option<String>,
    /// The last line of words so far, and the radix of each of its names, where that is stated.
    header: String,
    radixes: Vec<String>,
}

/// Whether a line above the data is a title or a header, and not a name with data after it.
fn is_heading(line: &str, wanted: Wanted) -> bool {
    let words = Tokens::new(line, false).words();
    let Some(first) = words.clone().next() else { return true };
    let is_number = |word: &str| Number::parse(word).is_some();
    let is_lone =
        words.clone().nth(1).is_none() && first.len() == 1 && !matches!(wanted, Wanted::Bits(_));
    let is_unknown = words.clone().all(is_simulated_bits)
        && !is_lone
        && words
            .clone()
            .all(|word| !word.ends_with(['0', '1']) || word.len() > 2 || is_number(word));
    let starts_as_number =
        first.trim_start_matches(['-', '+', '.', '−']).starts_with(|c: char| c.is_ascii_digit());
    // A date, or a label such as "0:", starts as a number does.
    let is_date =
        first.matches(['-', '/']).count() == 2 && !first.starts_with('-') && !is_number(first);
    if is_unknown
        || is_missing(first)
        || is_number(first)
        || (starts_as_number && !is_date && !first.starts_with("5G") && !first.starts_with("3GPP"))
    {
        return false;
    }
    // Three numbers in a row are data; so are fewer, if the list goes on.
    let runs = words.scan(0, |run, word| {
        *run = if is_number(word) || is_missing(word) { *run + 1 } else { 0 };
        Some(*run)
    });
    let (longest, last) = runs.fold((0, 0), |(longest, _), run| (run.max(longest), run));
    longest < 3
        && !(last > 0
            && line.trim_end().ends_with(',')
            && line.contains([':', '='])
            && !line.contains(",,"))
}

/// Whether a line names the columns 0, 1, 2, … as pandas does.
fn numbers_columns(line: &str, wanted: Wanted) -> bool {
    let words = Tokens::new(line, false).words();
    let counts = words.clone().enumerate().all(|(index, word)| word == index.to_string());
    let is_frame = wanted.width().is_some_and(|width| width > 2 && width == words.count());
    counts && (starts_empty(line) || (is_frame && line.contains([',', ';'])))
}

fn starts_empty(line: &str) -> bool {
    line.trim_start_matches('"').starts_with([',', ';'])
}

impl Written {
    pub fn new(
        lines: Lines,
        encoding: Option<Encoding>,
        ending: &str,
        column: Option<String>,
        wanted: Wanted,
    ) -> Written {
        Written {
            lines,
            comments: Comments::default(),
            syntax: Syntax::Open,
            encoding,
            ending: ending.into(),
            wanted,
            column,
            header: String::new(),
            radixes: Vec::new(),
        }
    }

    /// The syntax of the file, if the data starts on this line.
    fn settle(&mut self, line: &str, found: &mut Found) -> Result<Syntax> {
        let at = self.lines.number;
        let words = Tokens::new(line, false).words();
        if words.clone().next().is_none() && !line.contains(['[', '{', '(']) {
            return Ok(Syntax::Open);
        }
        if let Some(radixes) = columns::radixes(line) {
            self.radixes = radixes;
            return Ok(Syntax::Open);
        }
        if let Some(memory) = Memory::detect(line, &mut self.lines, self.encoding, &self.ending)? {
            return Ok(Syntax::Memory(memory));
        }
        if literal::starts_on(line) {
            return Ok(Syntax::Literal(Literal::new(
                self.wanted,
                self.column.take(),
                &self.header,
            )));
        }
        let is_numbered = numbers_columns(line, self.wanted);
        if !is_numbered && (!is_heading(line, self.wanted) || super::table::element(line).is_some())
        {
            let lines = [&self.header[..], line];
            let named = self.column.take();
            let columns =
                Columns::choose(lines, &self.radixes, named.as_deref(), self.wanted, found);
            if let Some(columns) = columns.with_context(|| format!("line {at}"))? {
                return Ok(Syntax::Columns(columns));
            }
            return Ok(Syntax::Table(Table::new(
                self.wanted,
                found.columns,
                line,
                &mut self.lines,
            )?));
        }
        let is_hex = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_hexdigit());
        if words.clone().any(|word| Number::parse(word).is_some()) || words.clone().all(is_hex) {
            found.note(format!("line {at}, {}, is taken as a title or a header", quoted(line)));
        }
        self.header = line.into();
        found.has_unnamed_column = starts_empty(line);
        found.columns = words.count() + usize::from(starts_empty(line));
        found.has_words = true;
        Ok(Syntax::Open)
    }
}

impl Reader for Written {
    fn advance(&mut self, found: &mut Found) -> Result<bool> {
        let line = self.lines.next()?.map(|line| self.comments.strip(&line));
        let line = line.map(|line| spelling::plain(line, &self.ending, self.wanted, found));
        let at = self.lines.number;
        if let (Syntax::Open, Some(line)) = (&self.syntax, &line) {
            self.syntax = self.settle(line, found)?;
            let is_open = matches!(self.syntax, Syntax::Open);
            ensure!(
                is_open || self.column.is_none(),
                "only a table, source code, a .npz or a .mat file has parts to name"
            );
        }
        let read = match (&mut self.syntax, &line) {
            (Syntax::Open, _) | (Syntax::Table(_) | Syntax::Columns(_), None) => Ok(()),
            (Syntax::Columns(_), Some(line))
                if Tokens::new(line, false).words().next().is_none() =>
            {
                Ok(())
            }
            (Syntax::Columns(columns), Some(line)) => columns.numbers(line).map(|numbers| {
                found.pieces.push_back(Piece { numbers, line: at, ends: true, flat: false })
            }),
            (Syntax::Table(table), Some(line)) => table.line(line, at, found),
            (Syntax::Literal(literal), Some(line)) => literal.line(line, at, found),
            (Syntax::Literal(literal), None) => literal.end(),
            (Syntax::Memory(memory), Some(line)) => memory.line(line, at, found),
            (Syntax::Memory(memory), None) => memory.end(found),
        };
        read.with_context(|| format!("line {at}")).map(|()| line.is_some())
    }
}
