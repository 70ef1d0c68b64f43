//! Puts a design into a directory: all of it or nothing, and never over a user's file.

use crate::Package;
use anyhow::{Context, Result, bail, ensure};
use design::{Design, FORMAT, is_inside};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// The files that an earlier run generated here, by its manifest.
///
/// Only the two lists are read, so a design that is damaged otherwise can still be replaced.
fn generated_earlier(directory: &Path) -> Result<BTreeSet<String>> {
    let path = directory.join(Design::FILE);
    if fs::symlink_metadata(&path).is_err() {
        return Ok(BTreeSet::new());
    }
    let text =
        formats::read_text(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let manifest: serde_json::Value = serde_json::from_str(&text).unwrap_or_default();
    ensure!(
        manifest["format"].as_u64().is_some_and(|format| format <= FORMAT)
            && manifest["files"].is_array(),
        "{} is damaged, or is not a manifest that this fpgen wrote, so it is not known which files \
         are yours; nothing was changed. Remove the old design, or choose another directory",
        path.display()
    );
    let lists = ["files", "other_files"].into_iter().filter_map(|key| manifest[key].as_array());
    let paths = lists.flatten().filter_map(|path| path.as_str()).filter(|path| is_inside(path));
    Ok(paths.chain([Design::FILE]).map(String::from).collect())
}

/// Renames that can be taken back.
#[derive(Default)]
struct Journal(Vec<(PathBuf, PathBuf)>);

impl Journal {
    fn rename(&mut self, from: PathBuf, to: PathBuf) -> Result<()> {
        let parent = to.parent().map_or(Ok(()), fs::create_dir_all);
        let moved = parent.and_then(|()| fs::rename(&from, &to));
        moved.with_context(|| format!("cannot move {} to {}", from.display(), to.display()))?;
        self.0.push((from, to));
        Ok(())
    }

    fn undo(self) -> std::io::Result<()> {
        self.0.into_iter().rev().try_for_each(|(from, to)| fs::rename(to, from))
    }
}

impl Package {
    /// Writes the design into `directory`, in place of the one that is there.
    ///
    /// Files that the old manifest lists go; all others stay. If a step fails, the old design is
    /// left whole.
    pub fn write(&self, directory: &Path) -> Result<()> {
        let cannot_write = || format!("cannot write to the directory {}", directory.display());
        fs::create_dir_all(directory).with_context(cannot_write)?;
        let old = generated_earlier(directory)?;
        for (name, text) in &self.files {
            let path = directory.join(name);
            let ours = !path.is_dir()
                && (old.contains(name) || fs::read(&path).is_ok_and(|b| b == text.as_bytes()));
            if fs::symlink_metadata(&path).is_ok() && !ours {
                bail!(
                    "{} is in the way, and fpgen did not write it; nothing was changed",
                    path.display()
                );
            }
        }
        let work = tempfile::Builder::new()
            .prefix(".fpgen-")
            .tempdir_in(directory)
            .with_context(cannot_write)?;
        let (new, retired) = (work.path().join("new"), work.path().join("old"));
        for (name, text) in &self.files {
            let path = new.join(name);
            path.parent().map_or(Ok(()), fs::create_dir_all).with_context(cannot_write)?;
            fs::write(&path, text).with_context(cannot_write)?;
        }
        let mut journal = Journal::default();
        let mut swap = || -> Result<()> {
            for name in old.iter().filter(|name| directory.join(name).is_file()) {
                journal.rename(directory.join(name), retired.join(name))?;
            }
            self.files
                .keys()
                .try_for_each(|name| journal.rename(new.join(name), directory.join(name)))
        };
        let Err(error) = swap() else { return Ok(()) };
        if journal.undo().is_err() {
            bail!("{error:#}; the old design's files are in {}", work.keep().join("old").display());
        }
        Err(error.context("the old design was left as it was"))
    }
}
