//! A design, copied to where the tools work.

use crate::{folder::Folder, workload::Workload};
use anyhow::Result;
use codegen::Design;
use std::path::{Path, PathBuf};

/// A design that is ready for a flow.
pub struct Workspace {
    pub(crate) design: Design,
    pub(crate) workload: Workload,
    pub(crate) source: PathBuf,
    pub(crate) progress: fn(&str),
    pub(crate) folder: Folder,
}

impl Workspace {
    /// Loads the design in `directory`. With `keep`, the work stays in a new folder below that
    /// path. `progress` is told what is being done.
    pub fn new(directory: &Path, keep: Option<&Path>, progress: fn(&str)) -> Result<Workspace> {
        let (design, folder) = (Design::load(directory)?, Folder::new(keep)?);
        if keep.is_some() {
            progress(&format!("scripts, logs and netlist stay in {}", folder.path().display()));
        }
        testbench::tool::stage(&design, directory, folder.path())?;
        let workload = Workload::new(&design, directory)?;
        Ok(Workspace { workload, design, source: directory.into(), progress, folder })
    }

    /// Whether the design has latches and clock gates.
    pub(crate) fn has_rings(&self) -> bool {
        self.design.files.iter().any(|file| file.ends_with("_delay_ring.v"))
    }
}
