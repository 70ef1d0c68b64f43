//! A design, copied to where the tools work.

use crate::{folder::Folder, workload::Workload};
use anyhow::Result;
use design::internal::DesignRecord;
use std::path::{Path, PathBuf};

/// A design that is ready for a flow.
pub struct Workspace {
    pub(crate) design: DesignRecord,
    pub(crate) workload: Workload,
    pub(crate) source: PathBuf,
    pub(crate) progress: fn(&str),
    pub(crate) folder: Folder,
}

impl Workspace {
    /// Copies a design from its `directory`, and prepares the frames that it will decode.
    ///
    /// A design with retries is simulated at `ebn0_db`, on rayon's current thread pool. With
    /// `keep`, the work stays in a new folder below that path. `progress` is told what is being
    /// done.
    #[doc(hidden)]
    pub fn open(
        design: DesignRecord,
        directory: &Path,
        ebn0_db: Option<f64>,
        keep: Option<&Path>,
        progress: fn(&str),
    ) -> Result<Workspace> {
        let workload = |design: &DesignRecord| Workload::new(design, directory, ebn0_db);
        Workspace::with(design, directory, keep, progress, workload)
    }

    /// As [`Workspace::open`] does, but for the encoder of a 5G NR core, and only for FPGAs.
    #[doc(hidden)]
    pub fn open_encoder(
        design: DesignRecord,
        directory: &Path,
        keep: Option<&Path>,
        progress: fn(&str),
    ) -> Result<Workspace> {
        let workload = |design: &DesignRecord| Workload::of_encoder(design, directory);
        Workspace::with(design, directory, keep, progress, workload)
    }

    fn with(
        design: DesignRecord,
        directory: &Path,
        keep: Option<&Path>,
        progress: fn(&str),
        workload: impl FnOnce(&DesignRecord) -> Result<Workload>,
    ) -> Result<Workspace> {
        let folder = Folder::new(keep)?;
        if keep.is_some() {
            progress(&format!("scripts, logs and netlist stay in {}", folder.path().display()));
        }
        testbench::tool::copy_verilog(&design, directory, folder.path())?;
        let workload = workload(&design)?;
        Ok(Workspace { design, workload, source: directory.into(), progress, folder })
    }

    /// The link that its rates are counted on, if it has retries.
    pub fn load(&self) -> Option<&crate::Load> {
        self.workload.load.as_ref()
    }

    /// Whether the design has latches and clock gates.
    pub(crate) fn has_rings(&self) -> bool {
        self.design.files.iter().any(|file| file.ends_with("_delay_ring.v"))
    }
}
