//! What every kind of file yields: the rows of an array, a piece at a time.

use crate::number::Number;
use anyhow::{Result, ensure};

/// The note about a table whose first column is left out.
pub const INDEX_COLUMN: &str = "the first column counts the rows, and is not data";

/// The most values on one line.
const LONGEST_PIECE: usize = 1 << 19;

/// Part of a row.
#[derive(Debug, Default)]
pub struct Piece {
    pub numbers: Vec<Number>,
    /// The line that it stands on; 0 in a binary file.
    pub line: usize,
    /// Whether the row ends here.
    pub ends: bool,
    /// Whether the row is a whole array of one dimension, which may hold several frames.
    pub flat: bool,
}

impl Piece {
    pub fn push(&mut self, number: Number) -> Result<()> {
        ensure!(
            self.numbers.len() < LONGEST_PIECE,
            "more than the limit of {LONGEST_PIECE} values"
        );
        self.numbers.push(number);
        Ok(())
    }
}

/// What a reader has found, and has not yet handed on.
#[derive(Default)]
pub struct Found {
    pub pieces: std::collections::VecDeque<Piece>,
    /// What was skipped or assumed, for the user to see.
    pub notes: Vec<String>,
    /// How many names the header above the data has; an unnamed first column counts.
    pub columns: usize,
    /// Those names, if they tell the columns apart and all columns are read.
    pub names: Vec<String>,
    /// Whether its first column has no name, as that of an index.
    pub has_unnamed_column: bool,
    /// The length of a row, in a binary file that states it.
    pub row: usize,
    /// Whether the reader has made rows of the file's columns.
    pub is_turned: bool,
    /// Whether any title or header was skipped.
    pub has_words: bool,
}

impl Found {
    /// Adds a note, unless there are plenty.
    pub fn note(&mut self, text: String) {
        if self.notes.len() < 20 && !self.notes.contains(&text) {
            self.notes.push(text);
        }
    }
}

/// A reader of one kind of file.
pub trait Reader {
    /// Reads on a little. Returns false at the end.
    fn advance(&mut self, found: &mut Found) -> Result<bool>;
}

/// What the caller wants of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// Frames of so many bits.
    Bits(usize),
    /// Frames of so many LLRs.
    Llrs(usize),
    /// One list of positions, or a mask.
    List,
}

impl Wanted {
    pub fn width(self) -> Option<usize> {
        match self {
            Wanted::Bits(width) | Wanted::Llrs(width) => Some(width),
            Wanted::List => None,
        }
    }
}
