//! The results of `fpgen bler`, as they are printed and read back.

use anyhow::{Context, Result};
use api::{Code, Simulator};
use bler::{Curve, Tally};
use design::CodeRecord;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::path::{Path, PathBuf};

const BER_KEYS: [&str; 3] = ["ber", "ber_low", "ber_high"];

/// A sweep, as JSON.
#[derive(Serialize, Deserialize)]
pub struct Results {
    pub label: String,
    pub n: usize,
    pub k: usize,
    pub e: usize,
    pub modulation: String,
    pub seed: u64,
    pub interrupted: bool,
    /// The rates come from density evolution, and no frame was run.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub predicted: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<Run>,
    /// Without it, the sweep has all frames.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shards: Option<Shards>,
    pub points: Vec<Row>,
}

/// What the shares of one simulation have in common, besides the seed and the modulation.
#[derive(Serialize, Deserialize, Clone)]
pub struct Run {
    /// The [`fingerprint`] of the code.
    pub code: String,
    /// That of the decoder, with its list and its arithmetic.
    pub decoder: String,
    pub has_crc: bool,
    /// The limit on the frames of all shares together.
    pub frames: u64,
}

/// Some of so many shares, each counted from 1.
#[derive(Serialize, Deserialize)]
pub struct Shards {
    pub numbers: Vec<u64>,
    pub of: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    #[serde(flatten)]
    pub tally: Tally,
    pub esn0_db: f64,
    /// With retries, the mean for a frame.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub passes: Option<f64>,
}

/// A description's 64-bit FNV-1a hash, which is the same on every machine.
fn fingerprint(description: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", description.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

impl Results {
    /// A sweep that has no points yet.
    pub fn new(
        code: &Code,
        simulator: &Simulator,
        modulation: &str,
        predicted: bool,
    ) -> Result<Results> {
        let run = Run {
            code: fingerprint(&serde_json::to_string(&CodeRecord::new(code.parts()))?),
            decoder: fingerprint(&simulator.decoder_id()),
            has_crc: code.has_crc(),
            frames: simulator.most_frames(),
        };
        let [number, of] = simulator.share();
        Ok(Results {
            label: simulator.label() + if predicted { ", predicted" } else { "" },
            n: code.n(),
            k: code.k(),
            e: code.e(),
            modulation: modulation.into(),
            seed: simulator.seed(),
            interrupted: false,
            predicted,
            run: (!predicted).then_some(run),
            shards: (of > 1).then(|| Shards { numbers: vec![number], of }),
            points: Vec::new(),
        })
    }

    pub fn read_all(paths: &[PathBuf]) -> Result<Vec<Results>> {
        paths.iter().map(|path| Results::read(path)).collect()
    }

    /// As JSON. A prediction has no BER, which is null there.
    pub fn to_json(&self) -> Result<String> {
        let mut json = serde_json::to_value(self)?;
        let points = json["points"].as_array_mut().filter(|_| self.predicted);
        for point in points.into_iter().flatten() {
            BER_KEYS.into_iter().for_each(|key| point[key] = Value::Null);
        }
        formats::tidy_json(&json)
    }

    pub fn read(path: &Path) -> Result<Results> {
        let read = || -> Result<Results> {
            let text = formats::read_text(path)?;
            anyhow::ensure!(!text.trim().is_empty(), "it is empty; its run may not have ended");
            formats::check_json_size(&text, 200_000)?;
            let parse = || {
                let mut json: Value = serde_json::from_str(&text)?;
                let points = json.get_mut("points").and_then(Value::as_array_mut);
                for point in points.into_iter().flatten().filter_map(Value::as_object_mut) {
                    let absent = point
                        .iter_mut()
                        .filter(|(key, own)| own.is_null() && BER_KEYS.contains(&key.as_str()));
                    absent.for_each(|(_, own)| *own = 0.into());
                }
                serde_json::from_value(json)
            };
            parse().context("it is not the output of fpgen bler --json")
        };
        read().with_context(|| path.display().to_string())
    }

    pub fn curve(&self) -> Curve {
        let points = self.points.iter().map(|row| row.tally.point).collect();
        Curve { label: self.label.clone(), points }
    }
}
