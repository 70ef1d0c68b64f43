//! Encodes and decodes whole files of frames, a batch at a time.

use crate::batches::Batches;
use crate::save::{named, write_to};
use crate::threads::{self, Batch};
use crate::words::{self, variants};
use crate::{Answer, Code, Precision, Result};
use derive_setters::Setters;
use formats::{BitWriter, Encoding, Frames, Values, internal::PlainFrames};
use polar::{internal::Numbers, require};
use std::path::PathBuf;
use strum::{IntoStaticStr, VariantArray};

/// A batch has at most so many values, however many threads there are.
const MOST_VALUES: usize = 1 << 24;

/// How a file stores its frames.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum InputFormat {
    /// Numbers in text.
    Text,
    /// A NumPy array.
    Npy,
    /// Raw signed bytes.
    Int8,
    /// Raw floats of 32 bits.
    Float32,
    /// A memory file for `$readmemh`.
    Hex,
    /// A memory file for `$readmemb`.
    Binary,
    /// Messages as hexadecimal bytes, as in 3GPP's texts.
    Bytes,
}

/// Where a square table has its frames.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum FramesIn {
    /// Each row is a frame.
    Rows,
    /// Each column is a frame.
    Columns,
}

/// The files of `fpgen encode` and `fpgen decode`.
#[derive(clap::Args, Setters, Debug, Clone, Default)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct FrameFiles {
    /// Read from this file; FILE:NAME picks a variable or a column [default: standard input]
    #[arg(short, long, value_name = "FILE")]
    #[setters(into)]
    input: Option<PathBuf>,
    /// How the input is stored [default: by its first bytes, or its ending]
    #[arg(long, value_name = "FORMAT", value_parser = variants::<InputFormat>())]
    input_format: Option<InputFormat>,
    /// Where a square table has its frames [default: rows]
    #[arg(long, value_name = "WHAT", value_parser = variants::<FramesIn>())]
    frames_in: Option<FramesIn>,
    /// Write to this file, as text or as .npy [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    #[setters(into)]
    output: Option<PathBuf>,
    /// Threads; the result does not depend on them [default: all cores]
    #[arg(long, value_name = "T", value_parser = threads::count())]
    threads: Option<u16>,
}

/// What follows a frame's bits on its line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marks {
    /// Nothing.
    None,
    /// `ok` or `fail`, as the CRC says; with any RNTI, that RNTI follows `ok`.
    Status,
    /// The status. After `ok` come the word `metric` and a 5G NR core's metric, and then `rival` if
    /// a DCI has one.
    Verdict,
}

impl Marks {
    /// The text that ends a frame's line.
    fn of(self, code: &Code, answer: &Answer) -> String {
        if self == Marks::None {
            return String::new();
        }
        if !answer.ok {
            return " fail".into();
        }
        let mut text = String::from(" ok");
        if let Some(rnti) = answer.rnti.filter(|_| code.parts().takes_any_rnti()) {
            text += &format!(" {rnti:#06x}");
        }
        if self == Marks::Verdict {
            text.extend(answer.metric.map(|metric| format!(" metric {metric}")));
            text.extend((answer.rival == Some(true)).then_some(" rival"));
        }
        text
    }
}

/// The frames of a file that have something to be told of.
#[derive(Default)]
struct Noted {
    count: usize,
    first: Option<usize>,
}

impl Noted {
    fn add(&mut self, number: usize, is_such: bool) {
        if is_such {
            self.count += 1;
            self.first.get_or_insert(number);
        }
    }

    /// How many they are of so many, and which is the first; `None` if there are none.
    fn among(&self, frames: usize) -> Option<String> {
        let first = self.first?;
        Some(format!("{} of {frames} frames, first in frame {first}", self.count))
    }
}

impl FrameFiles {
    /// From a line such as `-i llrs.npy -o bits.txt`.
    pub fn parse(line: &str) -> Result<FrameFiles> {
        words::parse(line)
    }

    /// Encodes every message. `remark` is told the notes and warnings, each of which starts with
    /// its kind. An output file is replaced only if all goes well.
    pub fn encode(&self, code: &Code, mut remark: impl FnMut(&str)) -> Result<()> {
        let mut encoder = code.encoder_for(self.batch(code))?;
        encoder.warning().iter().for_each(|text| remark(text));
        let mut messages = self.open(code, Values::Bits)?;
        let mut sent = Vec::new();
        self.convert(&mut messages, encoder.appetite(), code.e(), remark, |messages, writer| {
            sent.resize(messages.count() / code.k() * code.e(), 0);
            encoder.encode_into(messages, &mut sent)?;
            Ok(sent.chunks(code.e()).try_for_each(|frame| writer.frame(frame, ""))?)
        })
    }

    /// Decodes every frame. With `marks_status` each line ends in `ok` or `fail`, as the CRC says.
    /// `remark` is told the notes and warnings. An output file is replaced only if all goes well.
    pub fn decode(
        &self,
        code: &Code,
        precision: Precision,
        marks_status: bool,
        remark: impl FnMut(&str),
    ) -> Result<()> {
        let marks = if marks_status { Marks::Status } else { Marks::None };
        self.decode_with(code, precision, marks, remark)
    }

    /// Decodes every frame, and ends its line with these marks. `remark` is told the notes and
    /// warnings. An output file is replaced only if all goes well.
    pub fn decode_with(
        &self,
        code: &Code,
        precision: Precision,
        marks: Marks,
        mut remark: impl FnMut(&str),
    ) -> Result<()> {
        if marks != Marks::None {
            let option = if marks == Marks::Status { "--status" } else { "--verdict" };
            require!(code.has_crc(), "{option} needs a code with a CRC: give --crc or --nr");
            require!(
                !BitWriter::is_array(self.output.as_deref()),
                "{option} needs text: an array has no room for ok and fail"
            );
        }
        let mut decoder = code.decoder_for(precision, self.batch(code))?;
        code.remarks().iter().for_each(|text| remark(text));
        let values = if precision == Precision::Exact { Values::Integers } else { Values::Reals };
        let mut batches = self.open(code, values)?;
        let mut bits = Vec::new();
        let mut answers = Vec::new();
        let mut count = 0;
        let mut failed = Noted::default();
        let mut rivalled = Noted::default();
        self.convert(&mut batches, decoder.appetite(), code.k(), &mut remark, |llrs, writer| {
            answers.resize(llrs.count() / code.e(), Answer::NONE);
            bits.resize(answers.len() * code.k(), 0);
            decoder.decode_into(llrs, &mut bits, &mut answers)?;
            for (bits, answer) in bits.chunks(code.k()).zip(&answers) {
                count += 1;
                failed.add(count, !answer.ok);
                rivalled.add(count, answer.rival == Some(true));
                writer.frame(bits, &marks.of(code, answer))?;
            }
            Ok(())
        })?;
        if let Some(text) = decoder.suspicion() {
            remark(&format!("warning: {}: {text}", batches.frames.name()));
        }
        if let Some(text) = decoder.warning() {
            remark(&text);
        }
        if let Some(frames) = failed.among(count).filter(|_| marks == Marks::None) {
            remark(&format!("warning: the CRC failed in {frames}; --status marks each"));
        }
        if let Some(frames) = rivalled.among(count).filter(|_| marks != Marks::Verdict) {
            remark(&format!(
                "warning: a message for another RNTI fits better than the one that passed in {frames}; --verdict marks each"
            ));
        }
        Ok(())
    }

    /// The largest batch of a code's frames.
    fn batch(&self, code: &Code) -> Batch {
        Batch { frames: MOST_VALUES / code.e(), threads: self.threads }
    }

    /// Opens the input, which has the messages or the LLRs of a code.
    fn open(&self, code: &Code, values: Values) -> Result<Batches> {
        if let Some(path) = &self.output {
            formats::check_ending(path, &BitWriter::ENDINGS)?;
        }
        let input = named(self.input.as_deref());
        let width = if values == Values::Bits { code.k() } else { code.e() };
        let encoding = match self.input_format {
            None => None,
            Some(InputFormat::Text) => Some(Encoding::Text),
            Some(InputFormat::Npy) => Some(Encoding::Npy),
            Some(InputFormat::Int8) => Some(Encoding::Int8),
            Some(InputFormat::Float32) => Some(Encoding::Float32),
            Some(InputFormat::Hex) => Some(Encoding::Hex),
            Some(InputFormat::Binary) => Some(Encoding::Binary),
            Some(InputFormat::Bytes) => {
                require!(
                    values == Values::Bits,
                    "--input-format bytes is for messages; for LLRs use int8 or hex"
                );
                let frames = self.placed(Frames::open_bytes(input, width)?);
                return Ok(Batches { frames, plain: None, width });
            }
        };
        let frames = Frames::open(input, encoding, width, values)?;
        let in_rows = input.filter(|_| self.frames_in != Some(FramesIn::Columns));
        Ok(Batches {
            frames: self.placed(frames).with_llr_bits(code.channel_bits()),
            plain: in_rows.and_then(|path| PlainFrames::open(path, encoding, width, values)),
            width,
        })
    }

    /// Tells a reader where the frames are, if the user has said so.
    fn placed(&self, frames: Frames) -> Frames {
        match self.frames_in {
            Some(place) => frames.with_frames_in_columns(place == FramesIn::Columns),
            None => frames,
        }
    }

    /// Has `each_batch` write `width` bits for every frame that is read. It likes to get `appetite`
    /// frames at a time.
    fn convert(
        &self,
        batches: &mut Batches,
        appetite: usize,
        width: usize,
        remark: impl FnMut(&str),
        mut each_batch: impl FnMut(Numbers, &mut BitWriter) -> anyhow::Result<()>,
    ) -> Result<()> {
        // A program at the other end of a pipe may wait for each answer.
        let input = named(self.input.as_deref()).unwrap_or("/dev/stdin".as_ref());
        let size = if input.is_file() || self.output.is_some() { appetite } else { 1 };
        let count = batches.plain.as_ref().and_then(PlainFrames::count);
        Ok(write_to(self.output.as_deref(), |sink| {
            let mut writer = BitWriter::counted(sink, self.output.as_deref(), width, count)?;
            batches.for_each(size, remark, |batch| {
                each_batch(batch, &mut writer)?;
                Ok(writer.flush().map_err(anyhow::Error::from)?)
            })?;
            writer.finish()
        })?)
    }
}
