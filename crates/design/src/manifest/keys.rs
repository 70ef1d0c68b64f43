//! Finds the keys of a manifest that were not read. One that may change decoding is refused, since
//! a model that ignored it would silently differ from the hardware.

use crate::CodeRecord;
use anyhow::{Result, bail, ensure};
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Keys that are left out where they have their default.
const OPTIONAL: [&str; 4] = ["input_divisor", "copies", "levels", "estimated_area_um2"];
/// Parts of the names of keys that say how frames are encoded or decoded.
const DECODING: &str = "crc list rnti parity punct short interleav decod encod scrambl segment \
    revers frozen path metric quanti saturat round shift scale level step bits llr arith system";

fn is_remark(key: &str) -> bool {
    ["_", "x_", "x-", "comment", "note"].iter().any(|start| key.starts_with(start))
}

fn sounds_like_decoding(key: &str) -> bool {
    key == "nr" || DECODING.split(' ').any(|part| key.contains(part))
}

/// Refuses a key that was not read, unless it is a user's remark.
fn refuse(key: &str, value: &Value) -> Result<()> {
    if is_remark(&key.to_lowercase()) {
        return Ok(());
    }
    ensure!(!value.is_null(), "the key {key:?} is null: give it a value, or leave it out");
    bail!(
        "the key {key:?} is not known to this fpgen, and may change how frames are decoded; use the \
         fpgen that wrote it, or start the key with x_ if it is your own"
    )
}

/// Compares what a file has with what was `understood` of it. Unless `strict`, a key at the top
/// passes if it does not sound like decoding: format 1 let users add their own.
pub(crate) fn check(given: &Value, understood: &Value, strict: bool) -> Result<()> {
    for (key, value) in given.as_object().into_iter().flatten() {
        match understood.get(key) {
            Some(known) => check(value, known, true)?,
            None if OPTIONAL.contains(&key.as_str()) && understood.get("format").is_some() => {}
            None if strict || sounds_like_decoding(&key.to_lowercase()) => refuse(key, value)?,
            None => {}
        }
    }
    let [given, understood] = [given, understood].map(|list| list.as_array().into_iter().flatten());
    given.zip(understood).try_for_each(|(given, understood)| check(given, understood, true))
}

/// Reads a part of a manifest. Serde's errors quote a wrong value but not its key, so that is
/// sought.
pub(crate) fn read<T: DeserializeOwned>(manifest: &Value) -> Result<T> {
    let cause = match T::deserialize(manifest) {
        Ok(part) => return Ok(part),
        Err(error) => error.to_string(),
    };
    ensure!(!cause.starts_with("missing field"), "the manifest is incomplete: {cause}");
    let keys = manifest.as_object().cloned().unwrap_or_default();
    let is_at_fault = |key: &&String| {
        let mut others = keys.clone();
        let value = others.remove(*key).unwrap_or_default();
        let rest = T::deserialize(Value::Object(others)).err().map(|error| error.to_string());
        is_quoted(&value, &cause) && rest.as_ref() != Some(&cause)
    };
    match keys.keys().find(is_at_fault) {
        Some(key) => bail!("the value of {key:?} is not allowed: {cause}"),
        None => bail!("a value in the manifest is not allowed: {cause}"),
    }
}

/// Whether one of serde's errors speaks of this value, or of a part of it.
fn is_quoted(value: &Value, error: &str) -> bool {
    match value {
        Value::Null => error.contains("type: null"),
        Value::String(text) => {
            error.contains(&format!("`{text}`")) || error.contains(&format!("{text:?}"))
        }
        Value::Array(items) => {
            error.contains("type: sequence") || items.iter().any(|item| is_quoted(item, error))
        }
        Value::Object(keys) => {
            error.contains("type: map") || keys.values().any(|item| is_quoted(item, error))
        }
        Value::Bool(_) | Value::Number(_) => error.contains(&format!("`{value}`")),
    }
}

/// Refuses the keys of a CRC, a list and a chain where they cannot be meant as format 2 means them.
pub(crate) fn check_late(given: &Value) -> Result<()> {
    for (key, fits) in
        [("crc", Value::is_string as fn(_) -> _), ("list", Value::is_u64), ("nr", Value::is_object)]
    {
        if let Some(value) = given.get(key).filter(|value| given["format"] == 1 || !fits(value)) {
            refuse(key, value)?;
        }
    }
    Ok(())
}

/// Refuses a key that may change the code in the JSON of `construct` or `program`, if `record` has
/// not read it. What that JSON says of an arithmetic is not the code's, and is passed over.
pub fn check_code_keys(given: &Value, record: &CodeRecord) -> Result<()> {
    let mut given = given.clone();
    if let Some(keys) = given.as_object_mut() {
        keys.retain(|key, _| {
            !["channel_bits", "input_scale", "levels", "list", "metric_bits", "metric_limit"]
                .contains(&key.as_str())
        });
    }
    check(&given, &serde_json::to_value(record)?, false)
}
