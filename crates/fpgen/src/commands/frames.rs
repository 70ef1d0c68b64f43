//! `fpgen encode` and `fpgen decode`.

use crate::code_options::{CodeOptions, choice};
use crate::output::{named, note, write_to};
use anyhow::Result;
use formats::{Encoding, Frames, Values};
use polar::{Decoder, require};
use std::path::PathBuf;

#[derive(clap::Args)]
struct Files {
    /// Read from this file [default: standard input]
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// How the input is stored [default: by its first bytes, or its ending]
    #[arg(long, value_name = "FORMAT", value_parser = choice([("text", Encoding::Text), ("npy", Encoding::Npy), ("int8", Encoding::Int8), ("float32", Encoding::Float32), ("hex", Encoding::Hex), ("binary", Encoding::Binary)]))]
    input_format: Option<Encoding>,
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn digits(bits: &[u8]) -> String {
    bits.iter().map(|bit| char::from(b'0' + bit)).collect()
}

impl Files {
    /// Writes a line for each frame.
    fn map(
        &self,
        width: usize,
        values: Values,
        llr_bits: u32,
        mut convert: impl FnMut(&[f64]) -> String,
    ) -> Result<()> {
        let input = named(self.input.as_deref());
        let mut frames =
            Frames::open(input, self.input_format, width, values)?.with_llr_bits(llr_bits);
        write_to(self.output.as_deref(), |sink| {
            while let Some(frame) = frames.next() {
                frames.notes().iter().for_each(|text| note(&format!("note: {text}")));
                sink.write_all((convert(&frame?) + "\n").as_bytes())?;
                // A program at the other end of a pipe may wait for each answer.
                if input.is_none() {
                    sink.flush()?;
                }
            }
            frames.notes().iter().for_each(|text| note(&format!("note: {text}")));
            Ok(())
        })
    }
}

#[derive(clap::Args)]
#[command(after_help = "A frame a line: K bits in and N (or E) bits out, bit 0 first.

Examples:
  echo 1011 | fpgen encode --n 8 --k 4
  fpgen encode --design rtl_out -i messages.txt -o codewords.txt")]
pub struct Encode {
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    code: CodeOptions,
}

impl Encode {
    pub fn run(self) -> Result<()> {
        let code = self.code.choose()?.code;
        let encode = |message: &[f64]| {
            digits(&code.send(&message.iter().map(|&bit| bit as u8).collect::<Vec<_>>()))
        };
        self.files.map(code.k(), Values::Bits, 1, encode)
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "A frame a line: N (or E) LLRs in, positive for bit 0, and K bits out. Whole \
numbers go through the bit-exact model.

Examples:
  echo 9 -7 8 -9 6 -9 2 -8 | fpgen decode --n 8 --k 4
  fpgen decode --design rtl_out --scale 12 -i symbols.npy"
)]
pub struct Decode {
    /// Decode in floating point
    #[arg(long, conflicts_with = "scale")]
    float: bool,
    /// Multiply by this and round, then use the bit-exact model
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    scale: Option<f64>,
    /// End each line with a space and ok or fail, as the CRC says
    #[arg(long)]
    status: bool,
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    code: CodeOptions,
}

impl Decode {
    pub fn run(self) -> Result<()> {
        let scale = self.scale.unwrap_or(1.0);
        require!(
            scale.is_finite() && scale > 0.0,
            "--scale {scale} is not allowed: use a positive number"
        );
        let chosen = self.code.choose()?;
        require!(
            !self.status || chosen.code.crc().is_some(),
            "--status needs a code with a CRC: give --crc or --nr"
        );
        let mut decoder = if self.float {
            Decoder::float_list(&chosen.code, chosen.paths)?
        } else {
            Decoder::fixed(&chosen.code, &chosen.arithmetic()?)
        };
        let values =
            if self.float || self.scale.is_some() { Values::Reals } else { Values::Integers };
        let llr = |&value: &f64| if self.float { value } else { (value * scale).round() } as f32;
        let mut warned = self.float;
        self.files.map(chosen.code.e(), values, chosen.channel_bits(), |frame| {
            let llrs: Vec<f32> = frame.iter().map(llr).collect();
            let lost = frame.iter().zip(&llrs).filter(|&(&value, &llr)| value != 0.0 && llr == 0.0);
            if 2 * lost.count() > frame.len() && !std::mem::replace(&mut warned, true) {
                note(&format!("warning: at --scale {scale} most LLRs of a frame round to 0; raise the scale, or give --float"));
            }
            let bits = digits(decoder.decode(&llrs));
            let status = self.status.then(|| decoder.crc_ok()).flatten();
            bits + status.map_or("", |ok| if ok { " ok" } else { " fail" })
        })
    }
}
