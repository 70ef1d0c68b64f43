//! Lists of positions, and the rankings among them: AFF3CT's `.pc`, or a plain permutation.

use crate::tokens::{content, is_bit_string, is_heading, number, split};
use anyhow::{Context, Result, bail, ensure};
use polar::{Code, MAX_N, polarization_weight};
use std::path::Path;

/// A whole number, and the line that it stands on.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    pub value: usize,
    pub line: usize,
}

pub(crate) enum List {
    /// A `.pc` file's positions, most reliable first.
    Aff3ct(Vec<usize>),
    Plain(Vec<Entry>),
}

pub(crate) fn whole(value: f64) -> Result<usize> {
    ensure!(
        value == value.round() && (0.0..=MAX_N as f64).contains(&value),
        "{value} is no position: use whole numbers from 0 to {MAX_N}"
    );
    Ok(value as usize)
}

fn entries(lines: &[(usize, Vec<&str>)]) -> Result<Vec<Entry>> {
    // 0001 0111 is a mask; 1 10 11 is a list.
    let words = || lines.iter().flat_map(|(_, words)| words);
    let strings = words().all(|word| is_bit_string(word))
        && words().any(|word| word.len() > 5 || (word.len() > 1 && word.starts_with('0')));
    let mut entries = Vec::new();
    for &(line, ref words) in lines {
        for word in words {
            if strings {
                entries.extend(
                    word.bytes().map(|byte| Entry { value: usize::from(byte - b'0'), line }),
                );
            } else {
                let value = number(word).and_then(whole).with_context(|| format!("line {line}"))?;
                entries.push(Entry { value, line });
            }
        }
    }
    Ok(entries)
}

/// The entries as positions below `n`, each once. They count from `base`.
pub(crate) fn positions(entries: &[Entry], n: usize, base: usize) -> Result<Vec<usize>> {
    let mut seen = vec![None; n];
    let position = |&Entry { value, line }: &Entry| {
        let Some(slot) = value.checked_sub(base).and_then(|position| seen.get_mut(position)) else {
            bail!(
                "line {line}: index {value} is out of range: N = {n} has {base} to {}",
                n - 1 + base
            );
        };
        if let Some(first) = slot.replace(line) {
            bail!("line {line}: index {value} is repeated; it is on line {first} already");
        }
        Ok(value - base)
    };
    entries.iter().map(position).collect()
}

pub(crate) fn parse_list(text: &str) -> Result<List> {
    let words = |line| {
        let line = content(line);
        // Only a spreadsheet with decimal commas writes 3,0;5,0.
        split(line, crate::tokens::has_semicolons(line) && !line.contains('['))
    };
    let lines: Vec<(usize, Vec<&str>)> =
        (1..).zip(text.lines().map(words)).filter(|(_, w)| !w.is_empty()).collect();
    let is_channel = |words: &[&str]| {
        words.len() == 1
            && ["awgn", "bec", "bsc", "unkn"].contains(&words[0].to_ascii_lowercase().as_str())
    };
    let Some(channel) = lines.iter().position(|(_, words)| is_channel(words)) else {
        let data = lines.iter().position(|(_, words)| !is_heading(words)).unwrap_or(lines.len());
        return Ok(List::Plain(entries(&lines[data..])?));
    };
    let line = lines[channel].0;
    let length = match lines[..channel].last() {
        Some((_, words)) if words.len() == 1 => number(words[0]).and_then(whole).ok(),
        _ => None,
    };
    let n = length.with_context(|| {
        format!("line {line}: the first line of a .pc file, N, is missing before the channel")
    })?;
    ensure!(n.is_power_of_two(), "line {}: N = {n} is no power of two", lines[channel - 1].0);
    let noise = lines.get(channel + 1).filter(|(_, words)| words.len() <= 2);
    ensure!(
        noise.is_some(),
        "line {}: the noise value, or *, is missing after the channel",
        line + 1
    );
    let order = positions(&entries(&lines[channel + 2..])?, n, 0)?;
    ensure!(
        order.len() == n,
        "line {}: {} indices, but the first line says {n}",
        lines[lines.len() - 1].0,
        order.len()
    );
    Ok(List::Aff3ct(order))
}

/// Reads a ranking. Returns the positions, most reliable first, and how the file was understood.
///
/// A plain list is a permutation of 0..N or of 1..=N, in either direction: the end with the higher
/// positions is the reliable one.
pub fn read_ranking(path: &Path) -> Result<(Vec<usize>, String)> {
    let read = || -> Result<(Vec<usize>, String)> {
        let entries = match parse_list(&crate::read_text(path)?)? {
            List::Aff3ct(order) => return Ok((order, "an AFF3CT ranking".into())),
            List::Plain(entries) => entries,
        };
        let (n, last) = (entries.len(), entries.last().map_or(1, |entry| entry.line));
        ensure!(
            n.is_power_of_two() && n >= 8,
            "line {last}: {n} indices, but a ranking lists all N positions, a power of two"
        );
        let base = usize::from(entries.iter().all(|entry| entry.value > 0));
        let mut order = positions(&entries, n, base)?;
        let ascending = order[..n / 2].iter().sum::<usize>() < order[n / 2..].iter().sum();
        if ascending {
            order.reverse();
        }
        Ok((
            order,
            format!(
                "a ranking from {base}, {} reliable first",
                if ascending { "least" } else { "most" }
            ),
        ))
    };
    read().with_context(|| path.display().to_string())
}

/// An ordinary polar code as an AFF3CT `.pc` file: its first K positions are the information set.
pub fn to_aff3ct(code: &Code) -> polar::Result<String> {
    if let Some(leaf) = code.leaves().iter().find(|leaf| leaf.kind.is_grafted()) {
        return Err(polar::Error(format!(
            "the code has a grafted {} node, so it is no ordinary polar code and has no AFF3CT \
             form; use --construction plain",
            leaf.kind
        )));
    }
    let key = |position: usize| {
        (code.info_positions().binary_search(&position).is_ok(), polarization_weight(position))
    };
    let mut order: Vec<_> = (0..code.n()).map(|position| (key(position), position)).collect();
    order.sort_by(|(a, _), (b, _)| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    let words: Vec<String> = order.iter().map(|(_, position)| position.to_string()).collect();
    Ok(format!("{}\nawgn\n*\n{}\n", code.n(), words.join(" ")))
}
