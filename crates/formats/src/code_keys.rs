//! The keys beside a frozen set in JSON that change the code too.

use anyhow::{Context, Result, ensure};
use polar::{Crc, Mode};
use serde::{Deserialize, de::Error};
use serde_json::Value;

/// The keys under which a set may stand.
pub(crate) const LISTS: [&str; 5] =
    ["frozen_pos", "frozen", "frozen_positions", "info_pos", "info_positions"];

/// What a JSON file says of a code besides its frozen set, in the words of `design.json`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Deserialize)]
#[non_exhaustive]
pub struct CodeKeys {
    /// Whether the message appears in the codeword.
    pub systematic: Option<bool>,
    /// How many bits are sent.
    #[serde(alias = "E", default, deserialize_with = "whole")]
    pub e: Option<usize>,
    /// How they are chosen.
    pub rate_matching: Option<Mode>,
    /// Whether 5G NR's sub-block interleaver comes first.
    pub interleaved: Option<bool>,
    /// The CRC in the last information positions.
    #[serde(skip)]
    pub crc: Option<Crc>,
}

/// A count, which a program that has only floating point writes as `16.0`.
fn whole<'a, D: serde::Deserializer<'a>>(from: D) -> Result<Option<usize>, D::Error> {
    match Option::<f64>::deserialize(from)? {
        Some(e) if e.fract() != 0.0 || e < 0.0 => {
            Err(D::Error::custom(format!("e = {e} is no count")))
        }
        e => Ok(e.map(|e| e as usize)),
    }
}

impl CodeKeys {
    /// Also returns a warning for each key that sounds as if it changes the code, and is not read.
    pub(crate) fn read(json: &Value) -> Result<(CodeKeys, Vec<String>)> {
        let mut keys = CodeKeys::deserialize(json)
            .context("a key that describes the code has a wrong value")?;
        // Other programs write a CRC's length or kind under this key, and those are refused below.
        keys.crc = json.get("crc").and_then(|crc| crc.as_str()?.parse().ok());
        let is_set = |value: &Value| {
            !matches!(
                value.to_string().as_str(),
                "null" | "false" | "0" | "[]" | "\"\"" | "\"none\""
            )
        };
        let mut warnings = Vec::new();
        for (key, _) in json.as_object().into_iter().flatten().filter(|(_, value)| is_set(value)) {
            let name = key.to_ascii_lowercase();
            ensure!(key != "nr", "it describes a 5G NR chain, which no frozen set gives: use --nr");
            ensure!(
                !name.contains("crc") || (key == "crc" && keys.crc.is_some()),
                "its key {key:?} changes the code, and is not read: remove it, and give --crc if the set has one"
            );
            if ["punct", "short", "revers", "system", "parity"]
                .iter()
                .any(|part| name.contains(part))
                && key != "systematic"
            {
                warnings.push(format!("its key {key:?} may change the code, and is not read"));
            }
        }
        Ok((keys, warnings))
    }
}
