//! The one place where bytes become lines of text.

use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

/// The most bytes in a line of frames.
pub const LONGEST_LINE: usize = 4 << 20;
/// The most bytes in a file that is read whole: a manifest, a frozen set or a ranking.
pub const LONGEST_FILE: u64 = 16 << 20;

/// A file that was read as text holds something else.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: binary data, not text")]
pub struct BinaryData {
    line: usize,
}

/// Lines in UTF-8 or UTF-16, ended by LF, CRLF or CR. Other bytes read as U+FFFD, which matters
/// only where a number should be.
pub struct Lines {
    reader: Box<dyn BufRead>,
    after_cr: bool,
    /// Lines that were looked at, but are still to be read.
    ahead: VecDeque<String>,
    /// The number of the last line read, from 1.
    pub number: usize,
}

impl Lines {
    pub fn new(mut source: Box<dyn BufRead>) -> Result<Lines> {
        let unmarked = match source.fill_buf()? {
            [1..=127, 0, 1..=127, 0, ..] => Some(encoding_rs::UTF_16LE),
            [0, 1..=127, 0, 1..=127, ..] => Some(encoding_rs::UTF_16BE),
            _ => None,
        };
        let decoded =
            DecodeReaderBytesBuilder::new().encoding(unmarked).strip_bom(true).build(source);
        Ok(Lines {
            reader: Box::new(BufReader::new(decoded)),
            after_cr: false,
            ahead: VecDeque::new(),
            number: 0,
        })
    }

    /// Up to `count` of the next lines, or as many as fill a line's limit. They stay to be read.
    pub fn peek(&mut self, count: usize) -> Result<&[String]> {
        let mut bytes = 0;
        while self.ahead.len() < count
            && bytes < LONGEST_LINE
            && let Some(line) = self.read()?
        {
            bytes += line.len();
            self.ahead.push_back(line);
        }
        let count = count.min(self.ahead.len());
        Ok(&self.ahead.make_contiguous()[..count])
    }

    pub fn next(&mut self) -> Result<Option<String>> {
        let line = self.ahead.pop_front().map_or_else(|| self.read(), |line| Ok(Some(line)))?;
        self.number += usize::from(line.is_some());
        Ok(line)
    }

    fn read(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            if std::mem::take(&mut self.after_cr) && buffer.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            if buffer.is_empty() && line.is_empty() {
                return Ok(None);
            }
            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let taken = end.unwrap_or(buffer.len());
            let finished = end.is_some() || buffer.is_empty();
            line.extend_from_slice(&buffer[..taken]);
            self.after_cr = buffer.get(taken) == Some(&b'\r');
            self.reader.consume(taken + usize::from(end.is_some()));
            let number = self.number + self.ahead.len() + 1;
            ensure!(
                line.len() <= LONGEST_LINE,
                "line {number}: longer than the limit of {} MiB",
                LONGEST_LINE >> 20
            );
            if finished {
                // DOS ends a file with Ctrl-Z.
                line.retain(|&byte| byte != 0x1a);
                ensure!(
                    !line.iter().any(|&byte| byte < 9 || (14..32).contains(&byte)),
                    BinaryData { line: number }
                );
                return Ok(Some(String::from_utf8_lossy(&line).replace('\u{feff}', "")));
            }
        }
    }
}

/// A whole text file, with LF line ends.
pub fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path).context("cannot read it")?;
    file.take(LONGEST_FILE + 1).read_to_end(&mut bytes).context("cannot read it")?;
    ensure!(
        bytes.len() as u64 <= LONGEST_FILE,
        "larger than the limit of {} MiB",
        LONGEST_FILE >> 20
    );
    decode(bytes)
}

/// The text of a file's bytes, with LF line ends.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let mut lines = Lines::new(Box::new(std::io::Cursor::new(bytes)))?;
    let mut text = String::new();
    while let Some(line) = lines.next()? {
        text += &line;
        text.push('\n');
    }
    Ok(text)
}
