//! Rewrites a line whose numbers are spelt in a way that no tokens can follow: decimal commas in
//! quotes, complex values, and MATLAB's ranges.

use super::{columns::cells, dense::COMPLEX};
use crate::number::Number;
use crate::rows::{Found, Wanted};

/// `"1,3","-0,9"` as `1.3, -0.9`.
fn without_quoted_commas(line: &str) -> Option<String> {
    let cells = line.contains('"').then(|| cells(line))?;
    let is_decimal = |cell: &&str| cell.matches(',').count() == 1 && Number::parse(cell).is_some();
    let plain =
        |cell: &&str| if is_decimal(cell) { cell.replace(',', ".") } else { cell.to_string() };
    cells.iter().any(is_decimal).then(|| Vec::from_iter(cells.iter().map(plain)).join(", "))
}

/// `1.5-2j`, `(1.5-2j)` and `1.5 - 2i` as `1.5 -2`.
fn without_complex(line: &str) -> Option<String> {
    let is_unit = |pair: &[u8]| b"ij".contains(&pair[1]) && b"0123456789.".contains(&pair[0]);
    let line = line
        .as_bytes()
        .windows(2)
        .any(is_unit)
        .then(|| line.replace(" + ", "+").replace(" - ", "-"))?;
    let pair = |word: &str| {
        let inside = word.strip_prefix('(').and_then(|own| own.strip_suffix(')')).unwrap_or(word);
        let both = inside.strip_suffix(['i', 'j'])?;
        let is_pair = |at: &usize| {
            [&both[..*at], &both[*at..]].iter().all(|part| part.parse::<f64>().is_ok())
        };
        let at = both.match_indices(['+', '-']).map(|found| found.0).find(is_pair)?;
        Some(format!("{} {}", &both[..at], &both[at..]))
    };
    rewritten(&line, pair)
}

/// `[0:2, 4:2:8]` as `[0 1 2, 4 6 8]`, and `x = 0:2;` as `x = [0 1 2];`.
fn without_ranges(line: &str, ending: &str) -> Option<String> {
    let (head, value) = line.split_at(line.find('=').map_or(0, |at| at + 1));
    let has_brackets = value.trim_start().starts_with('[');
    if !value.contains(':') || !(ending == "m" || has_brackets) {
        return None;
    }
    let range = |word: &str| {
        let parts: Option<Vec<i32>> = word.split(':').map(|part| part.parse().ok()).collect();
        let (first, step, last) = match parts?[..] {
            [first, last] if first <= last => (first, 1, last),
            [first, step, last] => (first, step, last),
            _ => return None,
        };
        let count = last.checked_sub(first)?.checked_div(step)?;
        let all =
            || Vec::from_iter((0..=count).map(|at| (first + at * step).to_string())).join(" ");
        (0..=polar::MAX_N as i32).contains(&count).then(all)
    };
    let plain = rewritten(value, range)?;
    let is_bare = !has_brackets && !head.is_empty();
    Some(if is_bare {
        format!("{head} [{}];", plain.trim().trim_end_matches(';'))
    } else {
        head.to_string() + &plain
    })
}

/// The line with each word replaced that `change` takes, if there is one.
fn rewritten(line: &str, change: impl Fn(&str) -> Option<String>) -> Option<String> {
    let is_gap = |c: char| c.is_whitespace() || ",;[]".contains(c);
    let mut text = String::new();
    let mut has_changed = false;
    for piece in line.split_inclusive(is_gap) {
        let word = piece.trim_end_matches(is_gap);
        let changed = change(word).filter(|_| text.len() < crate::LONGEST_LINE);
        has_changed |= changed.is_some();
        text += changed.as_deref().unwrap_or(word);
        text += &piece[word.len()..];
    }
    has_changed.then_some(text)
}

pub fn plain(line: String, ending: &str, wanted: Wanted, found: &mut Found) -> String {
    let llrs = matches!(wanted, Wanted::Llrs(_)).then_some(&line);
    let complex =
        llrs.and_then(|line| without_complex(line)).inspect(|_| found.note(COMPLEX.into()));
    complex
        .or_else(|| without_quoted_commas(&line))
        .or_else(|| without_ranges(&line, ending))
        .unwrap_or(line)
}
