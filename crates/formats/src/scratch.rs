//! Temporary files and folders that do not outlive the process, even if a signal ends it.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io, time::Duration};

static LIVE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn live() -> MutexGuard<'static, Vec<PathBuf>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn remove(path: &Path) {
    // A tool that still runs may add a file while the folder is emptied.
    for _ in 0..20 {
        let removed = if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
        if !removed.is_err_and(|error| error.kind() == io::ErrorKind::DirectoryNotEmpty) {
            return;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A temporary file or folder. It goes when this is dropped, or at [`Scratch::exit`].
#[derive(Debug)]
pub struct Scratch(PathBuf);

impl Scratch {
    fn new(make: impl FnOnce() -> io::Result<PathBuf>) -> io::Result<Scratch> {
        let mut live = live();
        let path = make()?;
        live.push(path.clone());
        Ok(Scratch(path))
    }

    /// A new folder in `parent`, whose name starts with `prefix`.
    pub fn folder(parent: &Path, prefix: &str) -> io::Result<Scratch> {
        Scratch::new(|| Ok(tempfile::Builder::new().prefix(prefix).tempdir_in(parent)?.keep()))
    }

    /// A new empty file in `parent`, whose name starts with `prefix`.
    pub fn file(parent: &Path, prefix: &str) -> io::Result<Scratch> {
        Scratch::new(|| {
            let made = tempfile::Builder::new()
                .prefix(prefix)
                .make_in(parent, |path| fs::File::create_new(path));
            Ok(made?.keep()?.1)
        })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Lets it stay.
    pub fn keep(self) -> PathBuf {
        live().retain(|path| *path != self.0);
        self.0.clone()
    }

    /// Runs `work` to its end before [`Scratch::exit`] may begin. It must neither make nor drop a
    /// `Scratch`.
    pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
        let _live = live();
        work()
    }

    /// Removes them all, and then runs `end`, which ends the process. Other threads can make no
    /// more.
    pub fn exit(end: impl FnOnce()) {
        let live = live();
        live.iter().for_each(|path| remove(path));
        end();
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut live = live();
        live.extract_if(.., |path| *path == self.0).for_each(|path| remove(&path));
    }
}
