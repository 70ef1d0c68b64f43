//! The results of `fpgen bler`, as they are printed and read back.

use anyhow::{Context, Result};
use bler::{Curve, Point};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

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
    pub points: Vec<Row>,
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    #[serde(flatten)]
    pub point: Point,
    pub esn0_db: f64,
}

impl Results {
    pub fn curve(&self) -> Curve {
        let points = self.points.iter().map(|row| row.point).collect();
        Curve { label: self.label.clone(), points }
    }
}

/// Reads a curve from each JSON file.
pub fn curves(paths: &[PathBuf]) -> Result<Vec<Curve>> {
    let read = |path: &PathBuf| -> Result<Curve> {
        let text = formats::read_text(path)?;
        formats::check_json_size(&text, 100_000)?;
        let results: Results =
            serde_json::from_str(&text).context("it is not the output of fpgen bler --json")?;
        Ok(results.curve())
    };
    paths.iter().map(|path| read(path).with_context(|| path.display().to_string())).collect()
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

    pub fn line(self, &Row { point: p, esn0_db }: &Row, has_crc: bool) -> String {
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
