//! The model behind the C functions, in safe Rust.

use anyhow::{Context, Result, ensure};
use api::{Answer, Code, Decoder, Precision};

/// `fpgen_model` of the header.
pub struct Model {
    pub(crate) code: Code,
    decoder: Decoder,
    last: Option<Answer>,
}

impl Model {
    pub(crate) fn open(code: Code, precision: Precision) -> Result<*mut Model> {
        Ok(Box::into_raw(Model { decoder: code.decoder(precision)?, code, last: None }.into()))
    }

    /// What became of the last frame.
    pub(crate) fn answer(&self) -> Result<Answer> {
        self.last.context("no frame has been decoded")
    }

    pub(crate) fn crc_ok(&self) -> Result<bool> {
        ensure!(self.code.has_crc(), "the code has no CRC");
        Ok(self.answer()?.ok)
    }

    pub(crate) fn decode(&mut self, llrs: &[i8]) -> Result<Vec<u8>> {
        let decoded = self.decoder.decode_i8(llrs)?;
        self.last = decoded.frames.first().copied();
        Ok(decoded.bits)
    }
}
