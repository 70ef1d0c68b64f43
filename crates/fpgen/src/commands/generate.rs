//! `fpgen unroll`, `fpgen recursive` and `fpgen nr`.

use crate::output::{chosen, note, print, remark_on};
use anyhow::Result;
use api::{CodeOptions, Generated, internal::shell_word};
use std::{ffi::OsString, path::PathBuf};

/// A command line as a design's files quote it: without its directory, so that they are the same
/// anywhere.
pub fn quoted(arguments: &[OsString]) -> String {
    let mut words = vec!["fpgen".to_string()];
    let mut arguments = arguments.iter().skip(1).map(|word| word.to_string_lossy());
    while let Some(word) = arguments.next() {
        if word == "-o" || word == "--output" {
            arguments.next();
        } else if !word.starts_with("-o") && !word.starts_with("--output=") {
            words.push(shell_word(&word));
        }
    }
    words.join(" ")
}

#[derive(clap::Args)]
struct Destination {
    /// The directory to write. An earlier design in it is replaced; your own files stay
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Destination {
    fn write(&self, generated: &Generated) -> Result<()> {
        generated.remarks().iter().for_each(|text| note(text));
        generated.write(&self.output)?;
        let summary = generated.summary();
        let directory = shell_word(&self.output.to_string_lossy());
        print(&format!(
            "{summary}wrote   {directory}: start at DATASHEET.md, and check it with: fpgen sim {directory}\n"
        ))
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen unroll --n 1024 --k 896 -o rtl_out
  fpgen unroll --n 256 --k 192 --interval 4 --name mini -o mini
  fpgen unroll --n 1024 --k 896 --target xilinx -o fpga
  fpgen unroll --preset paper -o baseline")]
#[group(skip)]
pub struct Unroll {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    options: api::Unroll,
    #[command(flatten)]
    code: CodeOptions,
}

impl Unroll {
    pub fn run(self, command: &str) -> Result<()> {
        let code = chosen(&self.code)?;
        let generated = self.options.generate(&code, command)?;
        remark_on(&code);
        self.destination.write(&generated)
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen recursive -o flexible
  fpgen recursive --n-max 256 --lanes 16 -o tiny
  fpgen recursive --list 4 -o listed")]
#[group(skip)]
pub struct Recursive {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    options: api::Recursive,
}

impl Recursive {
    pub fn run(self, command: &str) -> Result<()> {
        self.destination.write(&self.options.generate(command)?)
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen nr -o nr8
  fpgen nr --profile small -o nr8_small")]
#[group(skip)]
pub struct Nr {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    options: api::Nr,
}

impl Nr {
    pub fn run(self, command: &str) -> Result<()> {
        self.destination.write(&self.options.generate(command)?)
    }
}
