//! The model behind the C functions, in safe Rust.

use anyhow::{Context, Result, ensure};
use design::{CodeRecord, Design};
use polar::{Arithmetic, Code, Decoder};
use std::path::Path;

/// `fpgen_model` of the header.
pub struct Model {
    pub(crate) code: Code,
    pub(crate) arithmetic: Arithmetic,
    decoder: Decoder,
    has_decoded: bool,
}

impl Model {
    fn new((code, arithmetic): (Code, Arithmetic)) -> Model {
        Model { decoder: Decoder::fixed(&code, &arithmetic), code, arithmetic, has_decoded: false }
    }

    pub(crate) fn unrolled(design: &Path) -> Result<Model> {
        Design::load(design)?.model().map(Model::new)
    }

    pub(crate) fn recursive(design: &Path, code: &Path) -> Result<Model> {
        let design = Design::load(design)?;
        let read = || {
            let json: serde_json::Value = serde_json::from_str(&formats::read_text(code)?)?;
            let record: CodeRecord = serde_json::from_value(json.clone())?;
            design::check_code_keys(&json, &record)?;
            record.code()
        };
        let code = design.fit(&read().with_context(|| code.display().to_string())?)?;
        let arithmetic = design.arithmetic(&code, None)?;
        Ok(Model::new((code, arithmetic)))
    }

    pub(crate) fn nr(design: &Path, control: u64) -> Result<Model> {
        let design = Design::load(design)?;
        let code = design.fit(&polar::nr::Size::from_control(control)?.code()?)?;
        let arithmetic = design.arithmetic(&code, None)?;
        Ok(Model::new((code, arithmetic)))
    }

    pub(crate) fn encode(&self, message: &[u8]) -> Result<Vec<u8>> {
        ensure!(message.iter().all(|&bit| bit < 2), "a message byte is neither 0 nor 1");
        Ok(self.code.send(message))
    }

    pub(crate) fn crc_ok(&self) -> Result<bool> {
        let holds = self.decoder.crc_ok().context("the code has no CRC")?;
        ensure!(self.has_decoded, "no frame has been decoded");
        Ok(holds)
    }

    pub(crate) fn decode(&mut self, llrs: &[i8]) -> Vec<u8> {
        self.has_decoded = true;
        self.decoder.decode(&llrs.iter().map(|&llr| f32::from(llr)).collect::<Vec<_>>()).to_vec()
    }
}
