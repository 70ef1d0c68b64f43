//! `fpgen construct`.

use crate::output::{chosen, print, remark_on};
use anyhow::Result;
use api::CodeOptions;
use api::internal::{check_ending, save};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen construct --n 1024 --k 896 --svg tree.svg
  fpgen construct --k 200 --e 300 --construction plain --ranking nr --json
  fpgen construct --nr uci --k 16 --e 108 --design nr8 --false-alarm 1e-3")]
pub struct Construct {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Draw the pruned tree into this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write an ordinary polar code into this file, in AFF3CT's .pc format
    #[arg(long, value_name = "FILE")]
    export_aff3ct: Option<PathBuf>,
    /// With --nr and a 5G NR core's --design: give the limit on the metric under which noise passes
    /// with at most this chance
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    false_alarm: Option<f64>,
    #[command(flatten)]
    code: CodeOptions,
}

impl Construct {
    pub fn run(self) -> Result<()> {
        check_ending(self.svg.as_deref(), "svg")?;
        check_ending(self.export_aff3ct.as_deref(), "pc")?;
        let mut code = chosen(&self.code)?;
        if let Some(chance) = self.false_alarm {
            code = code.with_false_alarm(chance)?;
        }
        let text = if self.json { code.to_json()? } else { code.describe()? };
        remark_on(&code);
        if let Some(path) = &self.export_aff3ct {
            save(path, &code.to_aff3ct()?)?;
        }
        if let Some(path) = &self.svg {
            save(path, &code.tree_svg()?)?;
        }
        print(&text)
    }
}
