//! Writes a user's file whole, or not at all.

use anyhow::{Context, Result};
use formats::Scratch;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// The bytes that are gathered for each write.
const BUFFER: usize = 1 << 18;

/// A path, unless it is the `-` that stands for standard input or output.
pub(crate) fn named(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| *path != Path::new("-"))
}

/// Runs `write` on standard output, or on a file that is replaced only if all goes well.
pub(crate) fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let buffered = |sink: &mut dyn Write| -> Result<()> {
        let mut sink = BufWriter::with_capacity(BUFFER, sink);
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

/// Writes a text into a file, which is replaced only if all goes well.
pub fn save(path: &Path, text: &str) -> crate::Result<()> {
    Ok(write_to(Some(path), |sink| Ok(sink.write_all(text.as_bytes())?))?)
}

/// Refuses the name of a file, if there is one, that promises another format than this ending does.
pub fn check_ending(path: Option<&Path>, ending: &str) -> crate::Result<()> {
    Ok(path.map_or(Ok(()), |path| formats::check_ending(path, &[ending]))?)
}
