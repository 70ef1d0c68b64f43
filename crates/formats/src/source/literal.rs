//! An array in brackets, as C, MATLAB, Python, Verilog and VHDL write it.
//!
//! Nothing is evaluated. Whatever would change the numbers, such as a sign before the array, is
//! refused. MATLAB's ranges have been written out before a line comes here.

use crate::number::{Number, is_missing, quoted};
use crate::rows::{Found, Piece, Wanted};
use crate::tokens::{Tokens, is_mark};
use anyhow::{Result, bail, ensure};

/// Functions that leave the numbers in them as they are, by the start of their names.
const WRAPPERS: [&str; 17] = [
    "array",
    "asarray",
    "tensor",
    "matrix",
    "constant",
    "list",
    "set",
    "frozenset",
    "tuple",
    "vec!",
    "int",
    "uint",
    "float",
    "double",
    "single",
    "logical",
    "std::",
];

fn is_wrapper(word: &str) -> bool {
    let name = word.rsplit('.').next().unwrap_or(word).to_ascii_lowercase();
    let is_named = |start: &&str| {
        name.strip_prefix(start)
            .is_some_and(|rest| *start == "std::" || rest.chars().all(|c| c.is_ascii_digit()))
    };
    word == "c" || word == "&" || WRAPPERS.iter().any(is_named)
}

fn opens(token: &str) -> bool {
    ["[", "{", "("].contains(&token)
}

/// A statement, split into what is declared and what follows.
fn split(line: &str) -> (&str, &str) {
    let is_value = |head: &str| {
        head.contains(['[', '('])
            && Tokens::new(head, false).all(|token| {
                is_mark(token)
                    || is_wrapper(token)
                    || Number::parse(token).is_some()
                    || token.starts_with("dtype")
                    || token.starts_with("shape")
                    || token == "device"
            })
    };
    let assigned = line
        .split_once('=')
        .or(line.split_once("<-"))
        .filter(|(head, _)| !is_value(head) && !head.contains("],"));
    let labelled = || {
        line.split_once(':').filter(|(head, rest)| {
            !head.contains(['[', '(']) && rest.trim_start().starts_with(['[', '{', '('])
        })
    };
    // C++ needs no equals sign.
    let braced = || {
        line.find(['{', '[']).map(|at| line.split_at(at)).filter(|(head, rest)| {
            let numbers = Tokens::new(rest, false)
                .take_while(|token| !["]", "}"].contains(token))
                .filter(|token| Number::parse(token).is_some());
            head.trim_start().starts_with(char::is_alphabetic)
                && !head.contains('(')
                && (numbers.take(3).count() == 3
                    || (rest.starts_with('{') && !rest.contains('}') && head.contains('<')))
        })
    };
    assigned.or_else(labelled).or_else(braced).unwrap_or(("", line))
}

/// Whether a value starts with an array, or is one word of Verilog or VHDL that holds many bits.
fn is_array(head: &str, value: &str) -> bool {
    let mut tokens = Tokens::new(value, false).skip_while(|token| is_wrapper(token)).peekable();
    match tokens.next() {
        Some(first) if opens(first) => {
            let inner = tokens.clone().find(|token| !opens(token) && !is_wrapper(token));
            let is_data = |word: &str| {
                is_mark(word)
                    || is_missing(word)
                    || Number::parse(word).is_some()
                    || word.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            };
            // A spreadsheet writes (8) for -8, and a title may start with (16,8).
            let is_row = head.is_empty()
                && value.trim_start().starts_with('(')
                && !(value.trim_end().ends_with([')', ',', '('])
                    && value
                        .split(')')
                        .next()
                        .is_some_and(|inside| inside.matches(',').count() > 1));
            !is_row && (!head.is_empty() || inner.is_none_or(is_data))
        }
        Some(first) if !head.is_empty() => match Number::parse(first) {
            Some(Number::Word { bits, .. }) => {
                bits.len() >= 8
                    && !head.trim_end().ends_with([']', ')', '<'])
                    && (head.contains(':') || head.contains("_t "))
            }
            Some(Number::Digits(digits)) => digits.len() >= 8 && head.contains("vector"),
            _ => false,
        },
        _ => false,
    }
}

/// Whether a value computes with an array, as `-[1 2]` and `fliplr([1 2])` do.
fn computes(head: &str, value: &str) -> bool {
    let numbers = Tokens::new(value, false)
        .skip_while(|token| !opens(token))
        .filter(|token| Number::parse(token).is_some());
    let is_expression = !head.is_empty() || value.trim_start().starts_with("-[");
    is_expression
        && !value.contains('=')
        && value.contains(['[', '{'])
        && (numbers.take(2).count() == 2 || value.trim_end().ends_with(['[', '{']))
}

/// Whether an array starts on this line.
pub fn starts_on(line: &str) -> bool {
    line.split_inclusive(';')
        .chain([line])
        .map(split)
        .any(|(head, value)| is_array(head, value) || computes(head, value))
}

/// The name that a declaration gives: its last word outside brackets, or in VHDL before the colon.
fn name_of(head: &str) -> String {
    let mut depth = 0;
    let mut outside = String::new();
    for c in head.chars() {
        depth += i32::from("[(<".contains(c));
        outside.push(if depth > 0 { ' ' } else { c });
        depth -= i32::from("])>".contains(c));
    }
    let declared = outside.replace("::", " ");
    let declared = declared.split(':').next().unwrap_or_default();
    let word = declared
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .rfind(|word| word.starts_with(|c: char| c.is_alphabetic() || c == '_'));
    word.unwrap_or_default().into()
}

/// The name in a declaration whose value is left to the next line.
fn declared_by(statement: &str) -> Option<String> {
    statement.trim_end().strip_suffix('=').map(name_of)
}

fn not_evaluated(text: &str) -> anyhow::Error {
    anyhow::anyhow!("{} is not evaluated: write the numbers out in full", quoted(text))
}

pub struct Literal {
    wanted: Wanted,
    /// The array that the user named, the others so far, and the open brackets of one of those.
    picked: Option<String>,
    others: Vec<String>,
    other_depth: usize,
    /// The name from a line that ended before its value began.
    declared: Option<String>,
    /// The name of the first array that is read, once there was one.
    name: Option<String>,
    /// How many brackets are open, and how many were open at the numbers.
    depth: usize,
    numbers_at: usize,
    /// How many rows of this array have ended, and the longest so far.
    rows: usize,
    in_row: usize,
    longest_row: usize,
    /// Whether the arguments after the array, such as its `dtype`, are being passed over.
    in_arguments: bool,
    /// Whether the first bit written is that of the highest index, as in `[15:0]`.
    descending: bool,
    /// Whether the array is declared in VHDL, where digits in quotes are a word of bits.
    is_vhdl: bool,
    piece: Piece,
}

impl Literal {
    /// Reads the only array, or the one that is `picked` by its name. `above` is the last line of
    /// words before the first array, which may have declared it.
    pub fn new(wanted: Wanted, picked: Option<String>, above: &str) -> Literal {
        Literal {
            wanted,
            picked,
            others: Vec::new(),
            other_depth: 0,
            declared: declared_by(above),
            name: None,
            depth: 0,
            numbers_at: 0,
            rows: 0,
            in_row: 0,
            longest_row: 0,
            in_arguments: false,
            descending: false,
            is_vhdl: false,
            piece: Piece::default(),
        }
    }

    fn flush(&mut self, ends: bool, found: &mut Found) {
        self.in_row += self.piece.numbers.len();
        if self.in_row > 0 {
            let numbers = std::mem::take(&mut self.piece.numbers);
            let flat = self.rows == 0 && self.piece.flat;
            found.pieces.push_back(Piece { numbers, line: self.piece.line, ends, flat });
            self.longest_row = self.longest_row.max(self.in_row);
            (self.rows, self.in_row) =
                if ends { (self.rows + 1, 0) } else { (self.rows, self.in_row) };
        }
    }

    /// Starts an array, and returns its text; or passes over a statement, and returns the next.
    fn statement<'a>(&mut self, text: &'a str, found: &mut Found) -> Result<&'a str> {
        let (first, later) = text
            .split_once(';')
            .filter(|(first, _)| first.matches('[').count() == first.matches(']').count())
            .unwrap_or((text, ""));
        let (head, value) = split(first);
        let above = std::mem::replace(&mut self.declared, declared_by(first));
        let name = above.filter(|_| head.trim().is_empty()).unwrap_or_else(|| name_of(head));
        let is_other = self.picked.as_ref().is_some_and(|own| !own.eq_ignore_ascii_case(&name));
        if is_other && (is_array(head, value) || computes(head, value)) {
            self.others.push(name);
            return Ok(self.pass_over(&text[first.len() - value.len()..]));
        }
        if !is_array(head, value) {
            let mentions = |name: &str| {
                !name.is_empty()
                    && first
                        .split(|c: char| !c.is_alphanumeric() && c != '_')
                        .any(|word| word == name)
            };
            let changes = self.name.as_deref().is_some_and(|own| {
                mentions(own) && (name == own || first.trim_start().starts_with(&format!("{own}.")))
            });
            let is_stray = head.is_empty()
                && !first
                    .trim_start()
                    .starts_with(|c: char| c.is_alphabetic() || "_`$}\")]".contains(c))
                && !first.trim().is_empty();
            if computes(head, value) || changes || is_stray {
                return Err(not_evaluated(if changes { first } else { value }));
            }
            if !is_other && Tokens::new(first, false).any(|token| Number::parse(token).is_some()) {
                found.note(format!(
                    "line {}, {}, is not part of the array",
                    self.piece.line,
                    quoted(first)
                ));
            }
            return Ok(later);
        }
        let plain = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_string();
        if let Some(own) = &self.name {
            let goes_on =
                plain(own) == plain(&name) && (name.is_empty() || self.wanted != Wanted::List);
            ensure!(
                goes_on,
                "a second array, {name:?}, follows {own:?}; name one, as in FILE:{own}, or keep one array in the file"
            );
        }
        self.name.get_or_insert(name);
        self.rows = 0;
        self.longest_row = 0;
        self.numbers_at = 0;
        self.piece.flat = true;
        self.is_vhdl = head.ends_with(':');
        let bounds = head.split_once(['[', '(']).map(|(_, range)| range.trim_start());
        self.descending = bounds.is_some_and(|range| {
            (range.contains(':') || range.contains("downto"))
                && !range.starts_with(['0', ':'])
                && !head.contains(',')
        });
        if self.descending
            && value.contains(',')
            && (head.contains("downto") || !value.contains("'{"))
        {
            found.note(format!(
                "line {}: the values are read in the order written, though their indices fall",
                self.piece.line
            ));
        }
        let rest = &text[first.len() - value.len()..];
        let mut tokens = Tokens::new(rest, false);
        let Some(number) = tokens.next().and_then(Number::parse) else {
            return self.inside(rest, found);
        };
        self.piece.push(match number {
            Number::Digits(digits) if self.descending => {
                Number::Digits(digits.chars().rev().collect::<String>().into())
            }
            Number::Word { bits, sized } if head.contains("[0:") || head.contains("(0 to") => {
                Number::Word { bits: bits.iter().rev().copied().collect(), sized }
            }
            other => other,
        })?;
        self.flush(true, found);
        self.after(tokens.rest)
    }

    /// Passes over an array that was not picked, up to the end of its statement or of the text.
    fn pass_over<'a>(&mut self, text: &'a str) -> &'a str {
        for (at, mark) in text.char_indices() {
            match mark {
                '[' | '{' | '(' => self.other_depth += 1,
                ']' | '}' | ')' => self.other_depth = self.other_depth.saturating_sub(1),
                ';' | ',' if self.other_depth == 0 => return &text[at + 1..],
                _ => {}
            }
        }
        ""
    }

    /// Reads up to the end of the array or of the text, and returns what is left.
    fn inside<'a>(&mut self, text: &'a str, found: &mut Found) -> Result<&'a str> {
        let mut tokens = Tokens::new(text, false);
        let mut after_close = false;
        loop {
            let before = tokens.rest;
            let Some(token) = tokens.next() else { return Ok("") };
            match token {
                _ if opens(token) => {
                    self.depth += 1;
                    self.piece.flat &= !(after_close || token == "[" && tokens.peek() == Some("["));
                }
                "]" | "}" | ")" => {
                    if self.depth == self.numbers_at {
                        self.flush(true, found);
                    }
                    self.depth = self.depth.saturating_sub(1);
                    if self.depth == 0 {
                        self.in_arguments = false;
                        return self.after(tokens.rest);
                    }
                    self.check_transpose(tokens.rest)?;
                }
                _ if self.in_arguments => {}
                ";" => {
                    ensure!(self.numbers_at > 0, "a row is empty");
                    self.piece.flat = false;
                    self.flush(true, found);
                }
                "," | "\\" => {}
                // In MATLAB the row goes on; NumPy leaves values out.
                "..." if tokens.peek().is_none() && before.len() < text.len() => {}
                "..." => bail!("the array was printed with values left out; save it to a file"),
                _ if is_wrapper(token)
                    && tokens.peek().is_some_and(|next| opens(next) || is_wrapper(next)) => {}
                _ if self.depth < self.numbers_at
                    && (tokens.peek() == Some("=") || is_wrapper(token)) =>
                {
                    self.in_arguments = true
                }
                _ => {
                    let continued = token.strip_suffix("...").filter(|_| tokens.peek().is_none());
                    let Some(number) = Number::parse(continued.unwrap_or(token)) else {
                        let is_word = is_missing(token) || token.chars().all(char::is_alphanumeric);
                        return Err(if is_word {
                            anyhow::anyhow!("{} is not a number", quoted(token))
                        } else {
                            not_evaluated(before)
                        });
                    };
                    // Brackets after a number repeat it, as in {8{1'b0}}.
                    if (self.numbers_at != 0 && self.numbers_at != self.depth)
                        || tokens.peek().is_some_and(opens)
                    {
                        return Err(not_evaluated(before));
                    }
                    self.numbers_at = self.depth;
                    let is_word = self.is_vhdl
                        && before.trim_start().starts_with('"')
                        && !matches!(self.wanted, Wanted::Bits(_));
                    let word = is_word.then(|| Number::word(token, 2, Some(token.len())));
                    self.piece.push(word.flatten().unwrap_or(number))?;
                }
            }
            after_close = ["]", "}", ")"].contains(&token);
        }
    }

    /// Turning a vector changes nothing, but turning a matrix would.
    fn check_transpose(&self, text: &str) -> Result<()> {
        let turns = ["'", ".'", ".T"].iter().any(|mark| text.starts_with(mark));
        ensure!(
            !turns || self.rows == 1 || self.longest_row == 1,
            "the matrix is transposed, which is not evaluated: write one frame a row"
        );
        Ok(())
    }

    /// Checks what follows an array, and returns the next statement.
    fn after<'a>(&self, text: &'a str) -> Result<&'a str> {
        self.check_transpose(text)?;
        let mut rest = text
            .trim_start_matches(".'")
            .trim_start_matches(".T")
            .trim_start_matches(['\'', '"'])
            .trim_start();
        if let Some((_, after)) =
            rest.strip_prefix(".astype(").and_then(|call| call.split_once(')'))
        {
            rest = after.trim_start();
        }
        if !rest.is_empty() && !rest.starts_with([';', ',', '}', ')']) {
            return Err(not_evaluated(text));
        }
        Ok(rest.trim_start_matches([';', ',', '}', ')', ' ']))
    }

    pub fn line(&mut self, line: &str, at: usize, found: &mut Found) -> Result<()> {
        let mut rest = line;
        self.piece.line = at;
        for _ in 0..1000 {
            if rest.trim().is_empty() {
                self.flush(false, found);
                return Ok(());
            }
            rest = if self.other_depth > 0 {
                self.pass_over(rest)
            } else if self.depth > 0 {
                self.inside(rest, found)?
            } else {
                self.statement(rest, found)?
            };
        }
        bail!("more than the limit of 1000 statements")
    }

    pub fn end(&self) -> Result<()> {
        ensure!(self.depth == 0, "the file is cut short: a bracket is still open");
        if let (Some(picked), None) = (&self.picked, &self.name) {
            let others = &self.others[..self.others.len().min(20)];
            bail!("it has no array {picked:?}, only {others:?}");
        }
        Ok(())
    }
}
