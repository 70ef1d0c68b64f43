//! The files that code options name. Once they are held, the options give the same code anywhere.

use crate::{CodeOptions, Result};
use design::internal::DesignRecord;
use formats::internal::Held;
use serde::{Deserialize, Serialize};
use std::path::Path;

/// What is read in place of the file that each option names.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct HeldFiles {
    /// For `--design`.
    pub design: Option<Held>,
    /// For `--frozen-file`.
    pub frozen: Option<Held>,
    /// For `--ranking-file`.
    pub ranking: Option<Held>,
}

impl HeldFiles {
    pub(crate) fn design(&self, path: &Path) -> anyhow::Result<Held> {
        self.design.clone().map_or_else(|| DesignRecord::hold(path), Ok)
    }

    pub(crate) fn frozen(&self, path: &Path) -> anyhow::Result<Held> {
        self.frozen.clone().map_or_else(|| Held::read(path), Ok)
    }

    pub(crate) fn ranking(&self, path: &Path) -> anyhow::Result<Held> {
        self.ranking.clone().map_or_else(|| Held::read(path), Ok)
    }
}

impl CodeOptions {
    /// These options with all files that they name: those given, and the others as they are now.
    #[doc(hidden)]
    pub fn holding(mut self, given: &HeldFiles) -> Result<CodeOptions> {
        self.held = HeldFiles {
            design: self.design.as_deref().map(|path| given.design(path)).transpose()?,
            frozen: self.frozen_file.as_deref().map(|path| given.frozen(path)).transpose()?,
            ranking: self.ranking_file.as_deref().map(|path| given.ranking(path)).transpose()?,
        };
        Ok(self)
    }

    /// The files that they hold.
    #[doc(hidden)]
    pub fn held(&self) -> &HeldFiles {
        &self.held
    }
}
