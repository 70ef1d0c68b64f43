//! `fpgen encode` and `fpgen decode`.

use crate::output::{chosen, note};
use anyhow::Result;
use api::{CodeOptions, FrameFiles, Marks, Precision};

#[derive(clap::Args)]
#[command(after_help = "A frame a line: K bits in and N (or E) bits out, bit 0 first.

Examples:
  echo 1011 | fpgen encode --n 8 --k 4
  fpgen encode --design rtl_out -i messages.txt -o codewords.txt")]
pub struct Encode {
    #[command(flatten)]
    files: FrameFiles,
    #[command(flatten)]
    code: CodeOptions,
}

impl Encode {
    pub fn run(self) -> Result<()> {
        Ok(self.files.encode(&chosen(&self.code)?, note)?)
    }
}

fn scale(text: &str) -> Result<Precision, &'static str> {
    let number = text.parse().ok().filter(|scale: &f64| scale.is_finite() && *scale > 0.0);
    let auto = (text == "auto").then_some(Precision::OwnScale);
    number.map(Precision::Scaled).or(auto).ok_or("use a positive number, or auto")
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
    /// Multiply by this and round, then use the bit-exact model; auto finds each frame's scale
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = scale)]
    scale: Option<Precision>,
    /// End each line with a space and ok or fail, as the CRC says; with --rnti any the RNTI follows
    #[arg(long)]
    status: bool,
    /// As --status, and after ok a 5G NR core's metric, and the word rival if a DCI has one
    #[arg(long, conflicts_with = "status")]
    verdict: bool,
    #[command(flatten)]
    files: FrameFiles,
    #[command(flatten)]
    code: CodeOptions,
}

impl Decode {
    pub fn run(self) -> Result<()> {
        let unscaled = if self.float { Precision::Float } else { Precision::Exact };
        let precision = self.scale.unwrap_or(unscaled);
        let marks = match (self.verdict, self.status) {
            (true, _) => Marks::Verdict,
            (false, true) => Marks::Status,
            (false, false) => Marks::None,
        };
        Ok(self.files.decode_with(&chosen(&self.code)?, precision, marks, note)?)
    }
}
