//! Splits a line of text into values.

use anyhow::{Result, bail};

/// What spreadsheets save for a formula that failed. These are values, though they look like comments.
const FAILED_CELLS: [&str; 9] =
    ["#DIV/0!", "#N/A", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!", "#ERROR!"];

/// A line without its comment, and without the `name =` and `array(` that come before data.
pub fn content(line: &str) -> &str {
    let is_comment = |at: &usize| !FAILED_CELLS.iter().any(|cell| line[*at..].starts_with(cell));
    let mark = line.match_indices(['#', '%']).map(|(at, _)| at).find(is_comment);
    let end = [mark, line.find("//")].into_iter().flatten().min();
    let line = line[..end.unwrap_or(line.len())].trim();
    match line.find('[') {
        Some(start) if line[..start].trim_end().ends_with(['=', '(']) => &line[start..],
        _ => line,
    }
}

/// Whether semicolons part the values, which leaves commas to be decimal ones.
pub fn has_semicolons(content: &str) -> bool {
    content.trim_end_matches([';', ']', ')', ' ']).contains(';')
}

/// The words of a line's content. Commas part them, unless they are `decimal`.
pub fn split(content: &str, decimal: bool) -> Vec<&str> {
    let parts = |c: char| c.is_whitespace() || ";|[](){}\"'".contains(c) || (c == ',' && !decimal);
    // NumPy 2 prints a list as [np.int64(3), …].
    content.split(parts).filter(|word| !word.is_empty() && !word.starts_with("np.")).collect()
}

/// The value of a word, if it is a number. `nan` and a failed cell are numbers here, so that they
/// are never taken for a title.
fn parse(word: &str) -> Option<f64> {
    let spelled = || match word.to_ascii_lowercase().as_str() {
        "true" => Some(1.0),
        "false" => Some(0.0),
        _ if FAILED_CELLS.contains(&word) => Some(f64::NAN),
        other => other.replace(',', ".").replace('−', "-").replace('∞', "inf").parse().ok(),
    };
    word.parse().ok().or_else(spelled)
}

/// The value of a word, or what is wrong with it.
pub fn number(word: &str) -> Result<f64> {
    match parse(word) {
        Some(value) if !value.is_nan() => Ok(value),
        _ => bail!("{:?} is not a number", word.chars().take(40).collect::<String>()),
    }
}

/// Whether a line above the data is a title or a header: it starts with a word, and numbers are
/// not most of it.
pub fn is_heading(words: &[&str]) -> bool {
    let numbers = words.iter().filter(|word| parse(word).is_some()).count();
    let starts_with_word =
        |word: &&str| parse(word).is_none() && !word.starts_with(|c: char| c.is_ascii_digit());
    words.first().is_some_and(starts_with_word) && (2 * numbers <= words.len() || words.len() <= 4)
}

/// Whether a word is a string of bits, such as `0110`.
pub fn is_bit_string(word: &str) -> bool {
    word.bytes().all(|byte| byte == b'0' || byte == b'1')
}

/// Refuses a number that stands alone in round brackets: a spreadsheet may mean it as negative.
pub fn check_brackets(content: &str) -> Result<()> {
    for (at, _) in content.match_indices('(') {
        let inside = content[at + 1..].split_once([')', '(']).map_or("", |parts| parts.0);
        if !content[..at].ends_with(char::is_alphanumeric) && parse(inside).is_some() {
            bail!("({inside}) may mean {inside} or -{inside}: write it without brackets");
        }
    }
    Ok(())
}
