//! Where results and notes go.

use anyhow::Result;
use api::{Code, CodeOptions, Design};
use std::io::{self, Write};
use std::path::Path;

/// Prints a line of progress, or a warning, on standard error.
pub fn note(text: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{text}");
}

/// Prints the notes and warnings that have come up about a code.
pub fn remark_on(code: &Code) {
    code.remarks().iter().for_each(|text| note(text));
}

/// The code that the options choose, once the user has been told about it.
pub fn chosen(options: &CodeOptions) -> Result<Code> {
    Ok(Code::new(options).inspect(remark_on)?)
}

/// The design in a directory, once the user has been told about it.
pub fn opened(directory: &Path) -> Result<Design> {
    let design = Design::open(directory)?;
    design.remarks().iter().for_each(|text| note(text));
    Ok(design)
}

/// Prints a result.
pub fn print(text: &str) -> Result<()> {
    Ok(io::stdout().write_all(text.as_bytes())?)
}
