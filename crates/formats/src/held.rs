//! A small file that is held in memory, so that it stays what it was when it was read.

use crate::LONGEST_FILE;
use crate::source::Input;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::path::Path;

/// A manifest, a frozen set or a ranking.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Held {
    /// What errors and warnings call it.
    pub name: String,
    ending: String,
    array: Option<String>,
    bytes: Vec<u8>,
}

impl Held {
    /// Reads a file. `FILE:NAME` names one of several arrays, or a table's columns.
    pub fn read(path: &Path) -> Result<Held> {
        let name = path.display().to_string();
        let mut input = Input::open(path).context(name.clone())?;
        let bytes = input.whole(LONGEST_FILE).context(name.clone())?;
        Ok(Held { name, ending: input.ending, array: input.array, bytes })
    }

    /// Bytes that never were in a file.
    pub fn of_bytes(name: &str, bytes: Vec<u8>) -> Held {
        Held { name: name.into(), ending: String::new(), array: None, bytes }
    }

    /// Its text, with LF line ends.
    pub fn text(&self) -> Result<String> {
        crate::text::decode(self.bytes.clone())
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn input(&self) -> Input {
        let mut input = Input::stream(Box::new(std::io::Cursor::new(self.bytes.clone())));
        input.ending = self.ending.clone();
        input.array = self.array.clone();
        input
    }
}
