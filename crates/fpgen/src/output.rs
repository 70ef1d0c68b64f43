//! Where results and notes go.

use anyhow::{Context, Result};
use api::{Code, CodeOptions};
use formats::Scratch;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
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

/// Prints a result.
pub fn print(text: &str) -> Result<()> {
    Ok(io::stdout().write_all(text.as_bytes())?)
}

/// A path, unless it is the `-` that stands for standard input or output.
pub fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| *path != Path::new("-"))
}

/// Runs `write` on standard output, or on a file that is replaced only if all goes well.
pub fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let buffered = |sink: &mut dyn Write| -> Result<()> {
        let mut sink = BufWriter::new(sink);
        write(&mut sink)?;
        Ok(sink.flush()?)
    };
    let Some(path) = named(path) else { return buffered(&mut io::stdout().lock()) };
    let cannot = || format!("cannot write {}", path.display());
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return buffered(&mut File::create(path).with_context(cannot)?);
    }
    // A symbolic link is written through, not replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_path_buf());
    let directory =
        target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let scratch = Scratch::file(directory, ".fpgen-").with_context(cannot)?;
    let mut file = File::options().write(true).open(scratch.path()).with_context(cannot)?;
    if let Some(metadata) = existing {
        file.set_permissions(metadata.permissions()).with_context(cannot)?;
    }
    buffered(&mut file)?;
    fs::rename(scratch.path(), &target).with_context(cannot)
}

/// Refuses a name for a picture that promises another format than SVG.
pub fn check_picture(path: Option<&Path>) -> Result<()> {
    Ok(path.map_or(Ok(()), |path| formats::check_ending(path, &["svg"]))?)
}

/// Writes a whole file, as [`write_to`] does.
pub fn save(path: &Path, text: &str) -> Result<()> {
    write_to(Some(path), |sink| Ok(sink.write_all(text.as_bytes())?))
}
