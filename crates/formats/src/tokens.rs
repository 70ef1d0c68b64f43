//! Takes the comments out of a line of text, and splits the rest into tokens.

use crate::number::{FAILED_CELLS, Number};

/// Strips the comments of shells, MATLAB, C and VHDL, line by line.
#[derive(Default)]
pub struct Comments {
    /// What ends the block comment that is open.
    closer: Option<&'static str>,
}

impl Comments {
    pub fn strip(&mut self, line: &str) -> String {
        let mut kept = String::new();
        let mut rest = line;
        if line.trim() == "%{" {
            self.closer = Some("%}");
        }
        loop {
            if let Some(closer) = self.closer {
                let Some((_, after)) = rest.split_once(closer) else { return kept };
                rest = after;
                self.closer = None;
            }
            let starts_comment = |&(at, mark): &(usize, &str)| {
                let (before, from) = rest.split_at(at);
                match mark {
                    "/" => from.starts_with("//") || from.starts_with("/*"),
                    "-" => {
                        from.starts_with("--")
                            && !from[2..].starts_with(|c: char| c.is_ascii_digit())
                    }
                    "#" => {
                        !FAILED_CELLS.iter().any(|cell| from.starts_with(cell))
                            && !is_in_based(before, from)
                    }
                    _ => true,
                }
            };
            let start = rest.match_indices(['#', '%', '/', '-']).find(starts_comment);
            let (content, comment) = rest.split_at(start.map_or(rest.len(), |found| found.0));
            kept += content;
            let Some(inside) = comment.strip_prefix("/*") else { return kept };
            kept.push(' ');
            rest = inside;
            self.closer = Some("*/");
        }
    }
}

/// Whether a `#` is part of a number of VHDL, such as `16#1f#`.
fn is_in_based(before: &str, from: &str) -> bool {
    let inside = |c: char| c.is_ascii_hexdigit() || c == '#' || c == '_';
    let word = |part: &mut dyn Iterator<Item = char>| {
        part.take(64).take_while(|&c| inside(c)).collect::<String>()
    };
    let head: String = word(&mut before.chars().rev()).chars().rev().collect();
    Number::parse(&(head + &word(&mut from.chars()))).is_some()
}

/// The tokens of a line: words, and marks of one character. Quotes are dropped, but for those
/// inside a number and for MATLAB's transpose.
#[derive(Clone)]
pub struct Tokens<'a> {
    pub rest: &'a str,
    /// Whether a comma is a decimal one, and so part of a word.
    decimal: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(line: &'a str, decimal: bool) -> Tokens<'a> {
        Tokens { rest: line, decimal }
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }

    /// Only the words.
    pub fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        self.filter(|token| !is_mark(token))
    }

    fn raw(&mut self) -> Option<&'a str> {
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || "\"'".contains(c));
        let ends = |c: char| c.is_whitespace() || MARKS.contains(c) || (c == ',' && !self.decimal);
        let first = self.rest.chars().next()?;
        let length = if ends(first) {
            first.len_utf8()
        } else {
            self.rest.find(ends).unwrap_or(self.rest.len())
        };
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        Some(token.trim_end_matches(['"', '\'']))
    }
}

const MARKS: &str = ";|[](){}=";

pub fn is_mark(token: &str) -> bool {
    token == "," || (token.len() == 1 && MARKS.contains(token))
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let token = self.raw()?;
        // NumPy 2 prints a number in a list as np.int64(3).
        let mut ahead = self.clone();
        if ["np.int", "np.uint", "np.float"].iter().any(|name| token.starts_with(name))
            && let [Some("("), Some(value), Some(")")] = [(); 3].map(|()| ahead.raw())
        {
            *self = ahead;
            return Some(value);
        }
        Some(token)
    }
}
