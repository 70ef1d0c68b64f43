//! A design that has been written into a directory.

use crate::{Code, Result};
use design::{CodeRecord, internal::DesignRecord};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// A generated design, of this release or of any earlier one.
#[derive(Debug, Clone)]
pub struct Design {
    directory: PathBuf,
    pub(crate) record: DesignRecord,
}

/// What sets a recursive decoder up for one code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Program {
    /// The cycles from one frame to the next. With a list that is an estimate.
    pub cycles: usize,
    /// The cycles from a frame to its message. A list engine's frames overlap, so it has no such
    /// figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latency: Option<usize>,
    /// The integer that a noiseless symbol should map to.
    pub input_scale: u32,
    /// What that integer is divided by, for a code that is repeated very often.
    pub input_divisor: u32,
    /// The words for the configuration addresses 0, 1, 2, and so on.
    pub words: Vec<u32>,
    /// The code, with the tree that the hardware walks.
    #[serde(flatten)]
    code: CodeRecord,
}

impl Program {
    /// The LLR that a noiseless symbol should be scaled to.
    pub fn scale(&self) -> f64 {
        f64::from(self.input_scale) / f64::from(self.input_divisor)
    }

    /// The JSON of `fpgen program --json`.
    pub fn to_json(&self) -> Result<String> {
        Ok(formats::tidy_json(self)?)
    }
}

impl Design {
    /// Reads the `design.json` in a directory.
    pub fn open(directory: impl Into<PathBuf>) -> Result<Design> {
        let directory = directory.into();
        Ok(Design { record: DesignRecord::load(&directory)?, directory })
    }

    /// The directory that it was read from.
    pub fn directory(&self) -> &Path {
        &self.directory
    }

    /// The name of its core's module.
    pub fn top(&self) -> &str {
        &self.record.top
    }

    /// The notes about it, for the user to see. Each starts with its kind.
    pub fn remarks(&self) -> Vec<String> {
        Vec::from_iter(self.record.warning().map(|text| format!("note: {text}")))
    }

    /// Fails unless it is a recursive decoder, and says what it is instead.
    pub fn check_takes_programs(&self) -> Result<()> {
        Ok(self.record.core().map(drop)?)
    }

    /// Compiles a code for a recursive decoder, or says why it does not fit.
    pub fn program(&self, code: &Code) -> Result<Program> {
        self.check_takes_programs()?;
        let (program, arithmetic) = code.compile_for(&self.record)?;
        Ok(Program {
            cycles: program.cycles,
            latency: self.record.engine().is_none().then(|| program.latency()),
            input_scale: arithmetic.input_scale(),
            input_divisor: arithmetic.input_divisor(),
            code: CodeRecord::new(&program.code),
            words: program.words,
        })
    }
}
