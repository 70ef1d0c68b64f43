//! AFF3CT's `.pc` files. Three lines give N, the channel and its noise, and then comes a ranking.

use crate::number::Number;
use crate::text::Lines;
use crate::tokens::{Comments, Tokens};
use anyhow::{Result, bail, ensure};
use polar::{Code, MAX_N, polarization_weight};

/// The lines in which a header is sought.
const MOST_LINES: usize = 64;

/// A line near the top of a file.
struct Line {
    number: usize,
    /// Its first three words, of which it has at least one.
    words: Vec<String>,
}

impl Line {
    /// The number that stands alone on it, if one does.
    fn value(&self) -> Option<f64> {
        let [word] = &self.words[..] else { return None };
        Number::parse(word).map(|number| number.value())
    }

    fn is_fraction(&self) -> bool {
        self.value().is_some_and(|value| value.fract() != 0.0)
    }

    fn names_a_channel(&self) -> bool {
        matches!(&self.words[..], [word] if ["awgn", "bec", "bsc", "unkn"].contains(&word.as_str()))
    }
}

/// The first lines that have words, from the first that may belong to a header.
fn head(lines: &mut Lines) -> Result<Vec<Line>> {
    let mut comments = Comments::default();
    let mut head = Vec::new();
    for (number, text) in (1..).zip(lines.peek(MOST_LINES)?.iter()) {
        let text = comments.strip(text);
        let words =
            Vec::from_iter(Tokens::new(&text, false).words().take(3).map(str::to_lowercase));
        let line = Line { number, words };
        let Some(first) = line.words.first() else { continue };
        if !head.is_empty() || line.names_a_channel() || Number::parse(first).is_some() {
            head.push(line);
        }
    }
    Ok(head)
}

/// Reads the three lines that start a `.pc` file, if they are there, and returns its N.
pub fn read_header(lines: &mut Lines, ending: &str) -> Result<Option<usize>> {
    let head = head(lines)?;
    if let Some(first) = head.first().filter(|line| line.names_a_channel()) {
        let line = first.number;
        bail!("line {line}: the first line of a .pc file, N, is missing before the channel");
    }
    let [length, channel, rest @ ..] = &head[..] else { return Ok(None) };
    let Some(n) = length.value().filter(|_| channel.words.len() == 1) else { return Ok(None) };
    let Some(noise) = rest.first().filter(|line| line.words.len() <= 2) else {
        let line = channel.number + 1;
        ensure!(
            !channel.names_a_channel(),
            "line {line}: the noise value, or *, is missing after the channel"
        );
        return Ok(None);
    };
    // Some writers number the channel. A list of reliabilities differs from their header in having
    // fractions from its start.
    let starts_whole = n > 1.0 && !length.is_fraction() && !channel.is_fraction();
    let has_noise = starts_whole && (noise.words[0] == "*" || noise.is_fraction());
    let has_ranking = ending == "pc" && rest.get(1).is_some_and(|line| line.words.len() > 2);
    if !(channel.names_a_channel() || has_noise || has_ranking) {
        return Ok(None);
    }
    ensure!(
        !length.is_fraction() && n <= MAX_N as f64 && (n as usize).is_power_of_two(),
        "line {}: N = {n} is no power of two up to {MAX_N}",
        length.number
    );
    for _ in 0..noise.number {
        lines.next()?;
    }
    Ok(Some(n as usize))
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
    polar::require!(
        code.chain().is_none(),
        "a 5G NR chain is more than a frozen set, and has no AFF3CT form; use --construction plain --ranking nr"
    );
    let key = |position: usize| {
        (code.info_positions().binary_search(&position).is_ok(), polarization_weight(position))
    };
    let mut order: Vec<_> = (0..code.n()).map(|position| (key(position), position)).collect();
    order.sort_by(|(a, _), (b, _)| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    let words: Vec<String> = order.iter().map(|(_, position)| position.to_string()).collect();
    Ok(format!("{}\nawgn\n*\n{}\n", code.n(), words.join(" ")))
}
