//! The results of `fpgen bler`, as they are printed and read back.

use anyhow::{Context, Result};
use bler::{Curve, Point, Tally};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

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
}

/// A description's 64-bit FNV-1a hash, which is the same on every machine.
pub fn fingerprint(description: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", description.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

impl Results {
    pub fn read(path: &Path) -> Result<Results> {
        let read = || -> Result<Results> {
            let text = formats::read_text(path)?;
            anyhow::ensure!(!text.trim().is_empty(), "it is empty; its run may not have ended");
            formats::check_json_size(&text, 200_000)?;
            serde_json::from_str(&text).context("it is not the output of fpgen bler --json")
        };
        read().with_context(|| path.display().to_string())
    }

    pub fn curve(&self) -> Curve {
        let points = self.points.iter().map(|row| row.tally.point).collect();
        Curve { label: self.label.clone(), points }
    }
}

/// Reads a curve from each JSON file.
pub fn curves(paths: &[PathBuf]) -> Result<Vec<Curve>> {
    paths.iter().map(|path| Ok(Results::read(path)?.curve())).collect()
}

/// How a sweep is printed.
#[derive(clap::Args)]
pub struct Form {
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
}

impl Form {
    /// The table, unless it is JSON.
    pub fn table(&self) -> Option<Table> {
        (!self.json).then_some(if self.csv { Table::Csv } else { Table::Aligned })
    }
}

/// The forms that are printed a point at a time.
#[derive(Clone, Copy)]
pub enum Table {
    Aligned,
    Csv,
}

impl Table {
    /// With a CRC, a last column counts the errors that it misses.
    pub fn header(self, has_crc: bool) -> String {
        let (always, undetected) = match self {
            Table::Aligned => (
                " Eb/N0   Es/N0       frames   errors      BLER  95% interval             BER  95% interval",
                "       undetected",
            ),
            Table::Csv => (
                "ebn0_db,esn0_db,frames,frame_errors,bit_errors,bler,bler_low,bler_high,ber,ber_low,ber_high",
                ",undetected_errors",
            ),
        };
        format!("{always}{}\n", if has_crc { undetected } else { "" })
    }

    pub fn line(
        self,
        &Row { tally: Tally { point: p, .. }, esn0_db }: &Row,
        has_crc: bool,
    ) -> String {
        let undetected = match self {
            _ if !has_crc => String::new(),
            Table::Aligned => format!(" {:10}", p.undetected_errors),
            Table::Csv => format!(",{}", p.undetected_errors),
        };
        let Point { ebn0_db, frames, frame_errors, bit_errors, .. } = p;
        let rates = [[p.bler, p.bler_low, p.bler_high], [p.ber, p.ber_low, p.ber_high]];
        match self {
            Table::Aligned => {
                let [bler, ber] = rates
                    .map(|[rate, low, high]| format!("{rate:9.2e}  {low:7.2e} .. {high:7.2e}"));
                format!(
                    "{ebn0_db:6.2}  {esn0_db:6.2} {frames:12} {frame_errors:8} {bler} {ber}{undetected}\n"
                )
            }
            Table::Csv => {
                let [bler, ber] =
                    rates.map(|[rate, low, high]| format!("{rate:e},{low:e},{high:e}"));
                format!(
                    "{ebn0_db},{esn0_db:.4},{frames},{frame_errors},{bit_errors},{bler},{ber}{undetected}\n"
                )
            }
        }
    }
}
