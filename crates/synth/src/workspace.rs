//! A design, copied to where the tools work.

use crate::{folder::Folder, workload::Workload};
use anyhow::Result;
use codegen::{Design, Manifest};
use std::path::{Path, PathBuf};

/// A design that is ready for a flow.
pub struct Workspace {
    pub(crate) design: Design,
    pub(crate) workload: Workload,
    retries: Option<polar::Retries>,
    pub(crate) source: PathBuf,
    pub(crate) progress: fn(&str),
    pub(crate) folder: Folder,
}

impl Workspace {
    /// Loads the design in `directory`. With `keep`, the work stays in a new folder below that
    /// path. `progress` is told what is being done.
    pub fn new(directory: &Path, keep: Option<&Path>, progress: fn(&str)) -> Result<Workspace> {
        let (manifest, folder) = (Manifest::load(directory)?, Folder::new(keep)?);
        if keep.is_some() {
            progress(&format!("scripts, logs and netlist stay in {}", folder.path().display()));
        }
        let Manifest { design, extras, .. } = manifest;
        testbench::tool::stage(&design, directory, folder.path())?;
        let workload = match &extras.retries {
            Some(retries) => Workload::retried(&design, retries, None)?,
            None => Workload::new(&design, directory)?,
        };
        Ok(Workspace {
            workload,
            design,
            retries: extras.retries,
            source: directory.into(),
            progress,
            folder,
        })
    }

    /// The same, with the frames of a decoder that has retries counted at this Eb/N0.
    pub fn at_ebn0(self, ebn0_db: Option<f64>) -> Result<Workspace> {
        let Some(db) = ebn0_db else { return Ok(self) };
        polar::channel::check_ebn0("--ebn0", db)?;
        let refusal = polar::Error(
            "--ebn0 is for a design with retries: no other's rates depend on it".into(),
        );
        Ok(Workspace {
            workload: Workload::retried(
                &self.design,
                self.retries.as_ref().ok_or(refusal)?,
                ebn0_db,
            )?,
            ..self
        })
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
