//! Where results and notes go.

use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Prints a line of progress, or a warning, on standard error.
pub fn note(text: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{text}");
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
    let made = tempfile::Builder::new()
        .prefix(".fpgen-")
        .make_in(directory, |path| File::create_new(path));
    let mut file = made.with_context(cannot)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions()).with_context(cannot)?;
    }
    buffered(&mut file)?;
    file.persist(&target).map(drop).with_context(cannot)
}

/// Writes a whole file, as [`write_to`] does.
pub fn save(path: &Path, text: &str) -> Result<()> {
    write_to(Some(path), |sink| Ok(sink.write_all(text.as_bytes())?))
}
