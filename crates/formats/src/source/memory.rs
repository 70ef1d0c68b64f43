//! Memory files: for `$readmemh` and `$readmemb`, Xilinx's `.coe`, and Intel's `.mif` and HEX.

use super::Encoding;
use crate::number::{Number, quoted};
use crate::rows::{Found, Piece};
use crate::text::Lines;
use crate::tokens::Comments;
use anyhow::{Context, Result, bail, ensure};

/// The lines that are looked at to tell hexadecimal from binary.
const LOOK_AHEAD: usize = 1024;

pub struct Memory {
    /// Of the data. A `.coe` or `.mif` file states it, and then the data may start.
    radix: Option<u32>,
    address_radix: u32,
    /// Whether `.coe` or `.mif` settings are being read.
    in_settings: bool,
    has_settings: bool,
    /// The width of a word, where the file states it.
    width: Option<usize>,
    count: usize,
    last_line: usize,
}

fn radix_named(name: &str) -> Result<u32> {
    Ok(match name {
        "2" | "bin" => 2,
        "8" | "oct" => 8,
        "10" | "dec" | "uns" => 10,
        "16" | "hex" => 16,
        _ => bail!("the radix {} is not known: use 2, 8, 10 or 16", quoted(name)),
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|word| !word.is_empty())
}

impl Memory {
    /// A reader, if the file is a memory file. `line` is its first line that is not empty.
    pub fn detect(
        line: &str,
        lines: &mut Lines,
        encoding: Option<Encoding>,
        ending: &str,
    ) -> Result<Option<Memory>> {
        let start = line.trim_start().to_ascii_lowercase();
        let has_settings = ["coe", "mif"].contains(&ending) && start.contains(['=', ';'])
            || ["memory_initialization_", "radix"]
                .iter()
                .any(|key| start.starts_with(key) && start.contains('='))
            || ["width", "depth"].iter().any(|key| {
                start.starts_with(key)
                    && start.contains('=')
                    && start.trim_end().ends_with(';')
                    && ending.is_empty()
            });
        let radix = match (encoding, ending) {
            (Some(Encoding::Text), _) => return Ok(None),
            _ if has_settings => None,
            (Some(Encoding::Hex), _) | (_, "memh") => Some(16),
            (Some(Encoding::Binary), _) | (_, "memb") => Some(2),
            _ if start.starts_with('@') || ["mem", "hex", "vmem", "mif"].contains(&ending) => {
                let mut comments = Comments::default();
                let text: Vec<String> =
                    lines.peek(LOOK_AHEAD)?.iter().map(|line| comments.strip(line)).collect();
                let data = || {
                    text.iter()
                        .chain([&start])
                        .flat_map(|line| words(line))
                        .filter(|word| !word.starts_with('@'))
                };
                if data().any(|word| word.contains(['-', '.'])) && !start.starts_with('@') {
                    return Ok(None);
                }
                let is_binary = ending != "hex"
                    && data()
                        .all(|word| word.len() > 2 && word.chars().all(|c| "01_xXzZ".contains(c)));
                Some(if is_binary { 2 } else { 16 })
            }
            _ => return Ok(None),
        };
        Ok(Some(Memory {
            radix,
            address_radix: 16,
            in_settings: has_settings,
            has_settings,
            width: None,
            count: 0,
            last_line: 0,
        }))
    }

    /// Reads the settings on a line, and returns the data after them.
    fn settings<'a>(&mut self, line: &'a str) -> Result<&'a str> {
        let mut rest = line;
        while self.in_settings && !rest.trim().is_empty() {
            let (statement, later) = rest.split_once(';').unwrap_or((rest, ""));
            let (key, value) = statement.split_once('=').unwrap_or((statement, ""));
            match key.trim() {
                "memory_initialization_radix" | "radix" | "data_radix" => {
                    self.radix = Some(radix_named(value.trim())?)
                }
                "address_radix" => self.address_radix = radix_named(value.trim())?,
                "width" | "coefficient_width" => self.width = value.trim().parse().ok(),
                "memory_initialization_vector" | "coefdata" => {
                    self.in_settings = false;
                    return Ok(rest.split_once('=').map_or("", |parts| parts.1));
                }
                key if key.split_whitespace().any(|word| word == "begin") => {
                    self.in_settings = false;
                    self.radix = self.radix.or(Some(16));
                    return Ok(rest.split_once("begin").map_or("", |parts| parts.1));
                }
                _ => {}
            }
            rest = later;
        }
        Ok(rest)
    }

    fn check_address(&self, digits: &str, pending: usize) -> Result<()> {
        let address = usize::from_str_radix(digits.trim(), self.address_radix).ok();
        let due = self.count + pending;
        ensure!(
            address == Some(due),
            "the address {} comes where word {due} is due: give every word, in order",
            quoted(digits)
        );
        Ok(())
    }

    /// A record of Intel HEX, whose words are bytes.
    fn record(&self, digits: &str, piece: &mut Piece) -> Result<()> {
        let byte = |at: usize| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
        let bytes: Option<Vec<u8>> = (0..digits.len()).step_by(2).map(byte).collect();
        let is_sound = |bytes: &Vec<u8>| {
            bytes.len() > 4
                && bytes.len() == 5 + usize::from(bytes[0])
                && bytes.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte)) == 0
        };
        let bytes = bytes.filter(is_sound).context("the record of Intel HEX is damaged")?;
        if bytes[3] == 0 {
            let page = self.count & !0xffff;
            self.check_address(
                &format!("{:x}", page + usize::from(u16::from_be_bytes([bytes[1], bytes[2]]))),
                0,
            )?;
            piece.numbers.extend(
                bytes[4..bytes.len() - 1]
                    .iter()
                    .filter_map(|byte| Number::word(&format!("{byte:02x}"), 16, None)),
            );
        }
        Ok(())
    }

    pub fn line(&mut self, line: &str, at: usize, found: &mut Found) -> Result<()> {
        let (line, mut piece) =
            (line.trim().to_ascii_lowercase(), Piece { line: at, flat: true, ..Piece::default() });
        if line.starts_with(';') || line.is_empty() {
            return Ok(());
        }
        let data = self.settings(&line)?;
        if let Some(digits) = data.strip_prefix(':') {
            self.record(digits, &mut piece)?;
        }
        for statement in data.split(';').filter(|_| !data.starts_with(':')) {
            let mut values = statement;
            if let Some((address, rest)) = statement.split_once(':') {
                self.check_address(address, piece.numbers.len())?;
                values = rest;
            }
            for word in words(values).filter(|word| !(self.has_settings && *word == "end")) {
                if let Some(address) = word.strip_prefix('@') {
                    self.check_address(address, piece.numbers.len())?;
                    continue;
                }
                let radix = self.radix.context("the data comes before its radix is stated")?;
                let signed = Number::parse(word).filter(|_| radix == 10 && word.starts_with('-'));
                let number = signed.or_else(|| {
                    Number::word(
                        word.trim_start_matches("0x"),
                        radix,
                        self.width.or((radix == 2)
                            .then_some(word.replace('_', "").len())
                            .filter(|&size| size > 1)),
                    )
                });
                piece.push(number.with_context(|| format!("{} is no word in radix {radix}; for decimal numbers give --input-format text", quoted(word)))?)?;
            }
        }
        if !piece.numbers.is_empty() {
            if self.count == 0 && !self.has_settings {
                found.note(format!(
                    "it is read as a memory file in radix {}",
                    self.radix.unwrap_or(16)
                ));
            }
            self.count += piece.numbers.len();
            self.last_line = at;
            found.pieces.push_back(piece);
        }
        Ok(())
    }

    pub fn end(&self, found: &mut Found) -> Result<()> {
        ensure!(!self.in_settings, "there are only settings, and no data");
        found.pieces.push_back(Piece {
            line: self.last_line,
            ends: true,
            flat: true,
            ..Piece::default()
        });
        Ok(())
    }
}
