//! What the three generators have in common: their names, and their result.

use crate::Result;
use codegen::internal::DesignFiles;
use derive_setters::Setters;
use design::Naming;
use std::path::Path;

/// A design that is ready to be written: Verilog, a manifest, benches, constraints and a datasheet.
#[derive(Debug)]
pub struct Generated {
    pub(super) files: DesignFiles,
    pub(super) summary: String,
    pub(super) remarks: Vec<String>,
}

impl Generated {
    /// The warnings about its hardware options, for the user to see. Each starts with its kind.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// Its code, its timing and its size, in a few lines.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Writes it. An earlier design in the directory is replaced, and other files stay.
    pub fn write(&self, directory: &Path) -> Result<()> {
        Ok(self.files.write(directory)?)
    }
}

/// The options that every generator has.
#[derive(clap::Args, Setters, Debug, Clone)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
#[expect(clippy::duplicated_attributes, reason = "each of them names another type")]
#[setters(generate_delegates(ty = "super::Unroll", field = "common"))]
#[setters(generate_delegates(ty = "super::Recursive", field = "common"))]
#[setters(generate_delegates(ty = "super::Nr", field = "common"))]
pub(super) struct Common {
    /// The core's module, and the prefix of all others
    #[arg(long, value_name = "TOP", default_value = "polar_decoder")]
    #[setters(into)]
    name: String,
    /// LLRs a beat of the AXI4-Stream input [default: 16; for nr, 4]
    #[arg(long, value_name = "COUNT")]
    pub(super) axis_llrs: Option<usize>,
}

impl Common {
    /// The design's name, once it is checked, with the command that its files quote.
    pub(super) fn naming(&self, command: &str) -> Result<Naming> {
        design::check_name(&self.name)?;
        Ok(Naming { top: self.name.clone(), command: command.into() })
    }
}
