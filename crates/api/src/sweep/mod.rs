//! Error rates at several values of Eb/N0: the results of `fpgen bler`, as they are stored.

mod drawing;
mod merge;

pub use drawing::Drawing;

use crate::{Rates, Result, Simulator};
use anyhow::{Context, ensure};
use bler::Tally;
use design::CodeRecord;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::path::Path;
use strum::{IntoStaticStr, VariantArray};

/// The keys of a point that are null in a prediction that has no BER.
const BER_KEYS: [&str; 3] = ["ber", "ber_low", "ber_high"];
/// The most values in a file of results.
const MOST_JSON_VALUES: usize = 200_000;

/// How bits are sent. It changes only the Es/N0 of a point.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Modulation {
    /// One bit a symbol.
    #[default]
    Bpsk,
    /// Two bits a symbol, Gray-mapped, which is BPSK on each axis.
    Qpsk,
}

/// The error rates of one decoder.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sweep {
    /// Its name in a plot.
    pub label: String,
    /// The mother length.
    pub n: usize,
    /// The message length.
    pub k: usize,
    /// How many bits are sent.
    pub e: usize,
    /// How they are sent.
    pub modulation: Modulation,
    /// The seed of its frames.
    pub seed: u64,
    /// Whether it was ended early, so that its last point has fewer frames.
    pub interrupted: bool,
    /// Whether the rates come from density evolution, and no frame was run.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub predicted: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    run: Option<Run>,
    /// Without it, the sweep has all frames.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    shards: Option<Shards>,
    /// Its points.
    pub points: Vec<SweepPoint>,
}

/// What the shares of one simulation have in common, besides the seed and the modulation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Run {
    /// The [`fingerprint`] of the code.
    code: String,
    /// The fingerprint of the decoder, with its list and its arithmetic.
    decoder: String,
    has_crc: bool,
    /// The limit on the frames of all shares together.
    frames: u64,
}

/// Some of so many shares, each counted from 1.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Shards {
    numbers: Vec<u64>,
    of: u64,
}

/// The error rates of a sweep at one Eb/N0.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SweepPoint {
    /// The counts, the rates and their intervals.
    #[serde(flatten)]
    pub tally: Tally,
    /// Es/N0 in dB.
    pub esn0_db: f64,
    /// With retries, how often a frame was decoded on average.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub passes: Option<f64>,
}

/// A description's 64-bit FNV-1a hash, which is the same on every machine.
fn fingerprint(description: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", description.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

/// The values of [`BER_KEYS`] in all points of a sweep's JSON.
fn ber_values(json: &mut Value) -> impl Iterator<Item = &mut Value> {
    let points = json.get_mut("points").and_then(Value::as_array_mut).into_iter().flatten();
    let entries = points.filter_map(Value::as_object_mut).flatten();
    entries.filter(|(key, _)| BER_KEYS.contains(&key.as_str())).map(|(_, value)| value)
}

impl Sweep {
    /// An empty sweep, for the points that a simulator will run.
    pub fn simulated(simulator: &Simulator, modulation: Modulation) -> Sweep {
        let code = simulator.code;
        let record = serde_json::json!(CodeRecord::new(code.parts()));
        let run = Run {
            code: fingerprint(&record.to_string()),
            decoder: fingerprint(&simulator.decoder_id()),
            has_crc: code.has_crc(),
            frames: simulator.most_frames(),
        };
        let [number, of] = simulator.share();
        Sweep {
            label: simulator.label(),
            n: code.n(),
            k: code.k(),
            e: code.e(),
            modulation,
            seed: simulator.seed(),
            interrupted: false,
            predicted: false,
            run: Some(run),
            shards: (of > 1).then(|| Shards { numbers: vec![number], of }),
            points: Vec::new(),
        }
    }

    /// An empty sweep, for the points that are [predicted](Rates::predicted) of a simulator's
    /// decoder.
    pub fn predicted(simulator: &Simulator, modulation: Modulation) -> Sweep {
        let sweep = Sweep::simulated(simulator, modulation);
        Sweep { label: format!("{}, predicted", sweep.label), predicted: true, run: None, ..sweep }
    }

    /// Appends a point, and returns it with its Es/N0.
    pub fn add(&mut self, Rates { tally, passes }: Rates) -> SweepPoint {
        let sent_a_symbol = if self.modulation == Modulation::Qpsk { 2.0 } else { 1.0 };
        let bits_a_symbol = self.k as f64 / self.e as f64 * sent_a_symbol;
        let esn0_db = tally.point.ebn0_db + 10.0 * bits_a_symbol.log10();
        let point = SweepPoint { tally, esn0_db, passes };
        self.points.push(point);
        point
    }

    /// Whether it was simulated with a CRC, so that its points count the errors which that missed.
    pub fn has_crc(&self) -> bool {
        self.run.as_ref().is_some_and(|run| run.has_crc)
    }

    /// Whether its points have a BER. Those that an earlier fpgen predicted have none.
    pub(crate) fn has_ber(&self) -> bool {
        let lacks_ber = |own: &SweepPoint| own.tally.point.bler > 0.0 && own.tally.point.ber == 0.0;
        !self.predicted || !self.points.iter().any(lacks_ber)
    }

    /// The JSON of `fpgen bler --json`. The BER is null where there is none.
    pub fn to_json(&self) -> Result<String> {
        let mut json = serde_json::json!(self);
        if !self.has_ber() {
            ber_values(&mut json).for_each(|value| *value = Value::Null);
        }
        Ok(formats::tidy_json(&json)?)
    }

    /// Reads a file that [`Sweep::to_json`] or `fpgen bler --json` wrote.
    pub fn read(path: &Path) -> Result<Sweep> {
        let parse = |text: &str| {
            let mut json: Value = serde_json::from_str(text)?;
            let absent = ber_values(&mut json).filter(|value| value.is_null());
            absent.for_each(|value| *value = 0.into());
            serde_json::from_value(json)
        };
        let read = || {
            let text = formats::read_text(path)?;
            ensure!(!text.trim().is_empty(), "it is empty; its run may not have ended");
            formats::check_json_size(&text, MOST_JSON_VALUES)?;
            parse(&text).context("it is not the output of fpgen bler --json")
        };
        Ok(read().with_context(|| path.display().to_string())?)
    }
}
