//! JSON that is easy to read and to compare.

use serde::Serialize;
use serde_json::Value;

/// An object with a line for each key and for each object in a list; numbers go 16 to a line.
pub fn tidy_json(object: &impl Serialize) -> anyhow::Result<String> {
    let Value::Object(entries) = serde_json::to_value(object)? else {
        anyhow::bail!("only an object can be written as tidy JSON");
    };
    let entry = |(key, value): (&String, &Value)| {
        let text = match value {
            Value::Array(items) if !items.is_empty() => {
                let line = |items: &[Value]| {
                    items.iter().map(Value::to_string).collect::<Vec<_>>().join(", ")
                };
                let lines: Vec<String> =
                    items.chunks(if items[0].is_number() { 16 } else { 1 }).map(line).collect();
                format!("[\n    {}\n  ]", lines.join(",\n    "))
            }
            other => other.to_string(),
        };
        format!("  {}: {text}", Value::from(key.as_str()))
    };
    Ok(format!("{{\n{}\n}}\n", entries.iter().map(entry).collect::<Vec<_>>().join(",\n")))
}

/// Refuses JSON of more than about `most` values, each of which takes far more memory than text.
pub fn check_json_size(text: &str, most: usize) -> anyhow::Result<()> {
    let values = text.bytes().filter(|byte| b",[{".contains(byte)).count();
    anyhow::ensure!(values <= most, "it holds more than the limit of {most} values");
    Ok(())
}
