//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.

use crate::internal::read_frozen_file;
use crate::{CodeKeys, FrozenFile, FrozenOptions, read_ranking_with_notes};
use anyhow::Result;
use std::path::Path;

/// Reads a file of frozen bits.
#[deprecated(note = "use `CodeOptions::frozen_file` of fpgen-api")]
pub fn read_frozen(path: &Path, options: FrozenOptions) -> Result<FrozenFile> {
    read_frozen_file(path, options, 0).map(|(file, _)| file)
}

/// Reads a file of frozen bits, and what else a JSON file says of the code.
#[deprecated(note = "use `CodeOptions::frozen_file` of fpgen-api")]
pub fn read_frozen_code(path: &Path, options: FrozenOptions) -> Result<(FrozenFile, CodeKeys)> {
    read_frozen_file(path, options, 0)
}

/// Reads a ranking. Returns the positions, most reliable first, and how the file was understood.
#[deprecated(note = "use `read_ranking_with_notes`")]
pub fn read_ranking(path: &Path) -> Result<(Vec<usize>, String)> {
    read_ranking_with_notes(path).map(|(order, reading, _)| (order, reading))
}
