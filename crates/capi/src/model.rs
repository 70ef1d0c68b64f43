//! The model behind the C functions, in safe Rust.

use anyhow::{Context, Result, ensure};
use api::{Answer, Code, Decoder, Precision};
use std::ffi::{CStr, CString};

/// `fpgen_model` of the header.
pub struct Model {
    pub(crate) code: Code,
    decoder: Decoder,
    last: Option<Answer>,
    /// The text that was last given to the caller.
    warning: CString,
}

impl Model {
    pub(crate) fn open(code: Code, precision: Precision) -> Result<*mut Model> {
        let decoder = code.decoder(precision)?;
        Ok(Box::into_raw(Model { decoder, code, last: None, warning: CString::default() }.into()))
    }

    /// What became of the last frame.
    pub(crate) fn answer(&self) -> Result<Answer> {
        self.last.context("no frame has been decoded")
    }

    pub(crate) fn crc_ok(&self) -> Result<bool> {
        ensure!(self.code.has_crc(), "the code has no CRC");
        Ok(self.answer()?.ok)
    }

    /// The decoder's warning, which is kept until this is called again.
    pub(crate) fn warning(&mut self) -> Result<&CStr> {
        self.warning = CString::new(self.decoder.warning().unwrap_or_default())?;
        Ok(&self.warning)
    }

    pub(crate) fn decode(&mut self, llrs: &[i8]) -> Result<Vec<u8>> {
        let decoded = self.decoder.decode_i8(llrs)?;
        self.last = decoded.frames.first().copied();
        Ok(decoded.bits)
    }
}
