//! `fpgen program`.

use crate::output::{chosen, note, opened, print, remark_on};
use anyhow::Result;
use api::CodeOptions;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Prints hex words, one a line, for addresses 0, 1, 2, and so on. The cycles a \
frame go to standard error.

Example:
  fpgen program --k 200 --e 300 --hardware flexible > code.hex"
)]
pub struct Program {
    /// The recursive decoder's directory
    #[arg(long, value_name = "DIR")]
    hardware: PathBuf,
    /// Print JSON, with the cycles and the tree that the hardware walks
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeOptions,
}

impl Program {
    pub fn run(self) -> Result<()> {
        let design = opened(&self.hardware)?;
        design.check_takes_programs()?;
        let code = chosen(&self.code)?;
        let program = design.program(&code)?;
        remark_on(&code);
        if self.json {
            return print(&program.to_json()?);
        }
        let timing = match program.latency {
            Some(latency) => format!("{} cycles a frame; latency {latency}", program.cycles),
            None => format!("about {} cycles a frame", program.cycles),
        };
        let scale = program.scale();
        note(&format!("{timing}; scale the LLRs so that a noiseless symbol is {scale}"));
        print(&program.words.iter().map(|word| format!("{word:05x}\n")).collect::<String>())
    }
}
