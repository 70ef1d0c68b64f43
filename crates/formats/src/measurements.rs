//! The project's own tables in `measurements/`: a header, and lines of cells that hold no comma.

use anyhow::{Context, Result, ensure};
use std::path::Path;

/// A line of such a table.
#[derive(Debug, Clone)]
pub struct Measurement {
    /// Each column's name, with this line's cell.
    cells: Vec<(String, String)>,
}

impl Measurement {
    /// Reads all lines of a table. One that has not been measured yet may end early.
    pub fn read_all(path: impl AsRef<Path>) -> Result<Vec<Measurement>> {
        let path = path.as_ref();
        let text = crate::read_text(path).with_context(|| path.display().to_string())?;
        let (header, lines) = text.split_once('\n').unwrap_or_default();
        let line = |line: &str| {
            let cells = line.split(',').chain(std::iter::repeat(""));
            let pairs = header.split(',').zip(cells);
            Measurement { cells: pairs.map(|(name, cell)| (name.into(), cell.into())).collect() }
        };
        ensure!(!lines.is_empty(), "{} has no lines", path.display());
        Ok(lines.lines().map(line).collect())
    }

    /// What was measured, which the first cell names.
    pub fn subject(&self) -> &str {
        &self.cells[0].1
    }

    /// The names of the table's columns.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|(name, _)| name.as_str())
    }

    /// The cell in a column, if the table has that column.
    pub fn text(&self, column: &str) -> Option<&str> {
        self.cells.iter().find(|(name, _)| name == column).map(|(_, cell)| cell.as_str())
    }

    /// The number in a column, if there is one.
    pub fn number(&self, column: &str) -> Option<f64> {
        self.text(column)?.parse().ok()
    }
}
