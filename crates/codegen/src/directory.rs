//! Puts a design into a directory: all of it or nothing, and never over a user's file.

use crate::package::DesignFiles;
use anyhow::{Context, Result, bail, ensure};
use design::{FORMAT, internal::DesignRecord, is_inside};
use formats::Scratch;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Starts the name of the folder in which a run gathers its files.
const WORK: &str = ".fpgen-swap-";
/// The manifests of both designs lie there under these names while one replaces the other.
const COPIES: [&str; 2] = ["old.json", "new.json"];

/// The folders of runs that were killed.
fn abandoned(directory: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(directory)?.flatten();
    let ours = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(WORK));
    Ok(ours.map(|entry| entry.path()).collect())
}

/// The files that an earlier run generated, by its manifest.
///
/// Only the two lists are read, so a design that is damaged otherwise can still be replaced.
fn listed_in(path: &Path) -> Result<BTreeSet<String>> {
    if fs::symlink_metadata(path).is_err() {
        return Ok(BTreeSet::new());
    }
    let text =
        formats::read_text(path).with_context(|| format!("cannot read {}", path.display()))?;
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
    Ok(paths.chain([DesignRecord::FILE]).map(String::from).collect())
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

impl DesignFiles {
    /// Writes the design into `directory`, in place of the one that is there.
    ///
    /// Files that the old manifest lists go; all others stay. If a step fails, the old design is
    /// left whole. If the process is killed, the directory has no manifest unless it is whole, and
    /// the next call mends it.
    pub fn write(&self, directory: &Path) -> Result<()> {
        let cannot_write = || format!("cannot write to the directory {}", directory.display());
        fs::create_dir_all(directory).with_context(cannot_write)?;
        // Where the file system has no locks, two runs at once are the user's care.
        let _lock = fs::File::open(directory).inspect(|handle| _ = handle.lock());
        let manifest = directory.join(DesignRecord::FILE);
        let abandoned = abandoned(directory)?;
        let mut old = listed_in(&manifest)?;
        for copy in abandoned.iter().flat_map(|folder| COPIES.map(|name| folder.join(name))) {
            old.extend(listed_in(&copy).unwrap_or_default());
        }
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
        let work = Scratch::folder(directory, WORK).with_context(cannot_write)?;
        let new = work.path().join("new");
        let retired = work.path().join("old");
        for (name, text) in &self.files {
            let path = new.join(name);
            path.parent().map_or(Ok(()), fs::create_dir_all).with_context(cannot_write)?;
            fs::write(&path, text).with_context(cannot_write)?;
        }
        for (source, name) in [manifest, new.join(DesignRecord::FILE)].iter().zip(COPIES) {
            if source.is_file() {
                fs::copy(source, work.path().join(name)).with_context(cannot_write)?;
            }
        }
        let mut journal = Journal::default();
        // The old manifest goes first, and the new one comes last.
        let others = |name: &&String| *name != DesignRecord::FILE;
        let swap = || -> Result<()> {
            let leaving = [DesignRecord::FILE]
                .into_iter()
                .chain(old.iter().filter(others).map(|own| &own[..]));
            for name in leaving.filter(|name| directory.join(name).is_file()) {
                journal.rename(directory.join(name), retired.join(name))?;
            }
            let coming =
                self.files.keys().filter(others).map(|own| &own[..]).chain([DesignRecord::FILE]);
            coming
                .into_iter()
                .try_for_each(|name| journal.rename(new.join(name), directory.join(name)))
        };
        let Err(error) = Scratch::uninterrupted(swap) else {
            // A folder that only the old design needed is empty now. Any other stays.
            for folder in old.iter().filter_map(|name| Some(name.rsplit_once('/')?.0)) {
                let _ = fs::remove_dir(directory.join(folder));
            }
            return abandoned.iter().try_for_each(fs::remove_dir_all).with_context(cannot_write);
        };
        if journal.undo().is_err() {
            bail!("{error:#}; the old design's files are in {}", work.keep().join("old").display());
        }
        Err(error.context("the old design was left as it was"))
    }
}
