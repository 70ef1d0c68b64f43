//! Reads a manifest of any format, and checks that it agrees with itself.

use super::footprint::Footprint;
use super::name::check_identifier;
use super::{DesignRecord, FORMAT, is_inside, keys};
use crate::{Architecture, Chip, Engine, RecursiveRecord};
use anyhow::{Result, anyhow, bail, ensure};
use formats::internal::Held;
use polar::Retries;
use serde_json::Value;
use std::path::Path;

/// The keys of a decoder's retries, which came with format 3.
const RETRY_KEYS: [&str; 3] = ["retries", "retry_step", "retry_words"];
/// The other keys that came with format 3.
const HARDWARE_KEYS: [&str; 3] = ["target", "estimated_luts", "paths_at_once"];
/// The key of a 5G NR core that came with format 4.
const WORKERS_KEY: &str = "frames_at_once";

/// Reads the keys that a manifest's format has.
fn read_keys(manifest: &Value, format: u64) -> Result<DesignRecord> {
    let mut manifest = manifest.clone();
    if let Some(all) = manifest.as_object_mut().filter(|_| format < 3) {
        // In an earlier format these names may be the user's own.
        all.retain(|key, _| !RETRY_KEYS.iter().chain(&HARDWARE_KEYS).any(|late| late == key));
    }
    if let Some(all) = manifest.as_object_mut().filter(|_| format < 4) {
        all.retain(|key, _| key != WORKERS_KEY && !Footprint::KEYS.contains(&key.as_str()));
    }
    let design = keys::read(&manifest)?;
    // Serde takes a flattened option that it cannot read for one that is absent.
    if RETRY_KEYS.iter().any(|key| manifest.get(key).is_some()) {
        keys::read::<Retries>(&manifest)?;
    }
    Ok(design)
}

impl DesignRecord {
    /// Reads a manifest from a design's directory, or from its own path.
    pub fn load(path: &Path) -> Result<DesignRecord> {
        DesignRecord::from_held(&DesignRecord::hold(path)?)
    }

    /// The file of such a manifest.
    pub fn hold(path: &Path) -> Result<Held> {
        let path = if path.is_file() { path.to_path_buf() } else { path.join(DesignRecord::FILE) };
        Held::read(&path).map_err(|error| anyhow!("{error:#}"))
    }

    /// Reads a manifest from its file.
    pub fn from_held(file: &Held) -> Result<DesignRecord> {
        let read = || DesignRecord::from_json(&file.text()?);
        read().map_err(|error| anyhow!("{}: {error:#}", file.name))
    }

    /// Reads a manifest from its text.
    pub fn from_json(text: &str) -> Result<DesignRecord> {
        formats::check_json_size(text, 32 * polar::MAX_N)?;
        let value: Value = serde_json::from_str(text).map_err(|error| {
            let fault = if error.is_eof() { "cut short" } else { "not JSON" };
            anyhow!("the manifest is {fault}: {error}")
        })?;
        let format = match value.get("format").and_then(Value::as_u64) {
            Some(format @ 1..=FORMAT) => format,
            Some(later) if later > FORMAT => {
                bail!("format {later} is from a later fpgen; this one reads up to format {FORMAT}")
            }
            _ => bail!("this is no manifest of fpgen: it has no valid \"format\""),
        };
        keys::check_late(&value)?;
        let design = read_keys(&value, format)?;
        keys::check(&value, &serde_json::to_value(&design)?, format > 1)?;
        // A refusal here is the file's fault, not the request's, so only its text is kept.
        design.check().map_err(|error| anyhow!("the manifest is inconsistent: {error}"))?;
        Ok(design)
    }

    fn check(&self) -> Result<()> {
        check_identifier(&self.top)?;
        let needed = self.format_of_its_keys();
        ensure!(self.format >= needed, "it says format {}, but uses format {needed}", self.format);
        ensure!(!self.files.is_empty(), "it lists no files");
        for path in self.files.iter().chain(&self.other_files) {
            ensure!(is_inside(path), "{path:?} is no plain path inside the design's directory");
        }
        self.check_architecture()?;
        if let Some(retries) = &self.retries {
            retries.check(&self.model()?.0, self.channel_bits)?;
        }
        self.monitor()?;
        let is_unrolled = matches!(self.architecture, Architecture::Unrolled(_));
        ensure!(is_unrolled || self.target.is_none(), "only an unrolled decoder has a target");
        let is_of_target = |part: Chip| Some(part.target()) == self.target;
        ensure!(self.footprint.part.is_none_or(is_of_target), "its part is not of its target");
        if let Some(at_once) = self.paths_at_once {
            let fits = self.engine().is_some_and(|engine| [1, engine.paths].contains(&at_once));
            ensure!(fits, "paths_at_once does not fit its list");
        }
        if let Some(frames) = self.frames_at_once {
            let is_nr = matches!(self.architecture, Architecture::Nr(_));
            ensure!(
                is_nr && matches!(frames, 1 | 2 | 4),
                "{WORKERS_KEY} does not fit this decoder"
            );
        }
        Ok(())
    }

    fn check_architecture(&self) -> Result<()> {
        if let Some(engine) = self.engine() {
            engine.check()?;
            Engine::check_llrs(self.axis_llrs)?;
        }
        match &self.architecture {
            Architecture::Unrolled(record) => {
                let cycles = [record.latency, record.interval, record.encoder_latency];
                ensure!(
                    cycles.iter().all(|c| (1..=1 << 20).contains(c)),
                    "a latency or the interval is out of range"
                );
                self.model()?;
            }
            Architecture::Recursive(record) => {
                let core = self.core()?;
                core.check()?;
                let mut expected = match self.engine() {
                    Some(engine) => RecursiveRecord::for_engine(&engine),
                    None => RecursiveRecord::new(&core),
                };
                expected.takes_systematic = record.takes_systematic;
                ensure!(*record == expected, "the configuration port does not fit n_max");
            }
            Architecture::Nr(record) => Engine::check_bytes(record.axis_out_bytes)?,
        }
        Ok(())
    }
}
