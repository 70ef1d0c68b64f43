//! `fpgen merge`.

use crate::output::{note, print};
use crate::table::Form;
use anyhow::Result;
use api::Sweep;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  fpgen merge share*.json --json > floor.json")]
pub struct Merge {
    /// Results of `fpgen bler --shard I/N --json`, or of earlier merges
    #[arg(value_name = "FILE", required = true)]
    results: Vec<PathBuf>,
    #[command(flatten)]
    form: Form,
}

impl Merge {
    pub fn run(self) -> Result<()> {
        let sum = Sweep::merge(&self.results, note)?;
        let has_passes = sum.points.iter().any(|point| point.passes.is_some());
        let Some(table) = self.form.table(&sum, has_passes) else { return print(&sum.to_json()?) };
        print(&table.header())?;
        sum.points.iter().try_for_each(|point| print(&table.line(point)))
    }
}
