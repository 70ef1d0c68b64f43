//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.
#![allow(deprecated)]

use crate::{Code, Result};
use polar::Arithmetic;

impl Code {
    /// Its configuration for a recursive design, and the arithmetic that it is then decoded with.
    #[deprecated(note = "use `Design::program`")]
    pub fn program(&self, hardware: &design::Design) -> Result<(design::Program, Arithmetic)> {
        self.compile_for(&hardware.into())
    }
}

#[cfg(feature = "hardware")]
impl crate::Unroll {
    /// These options and the code's, as the old functions of the crate `fpgen-codegen` take them.
    #[deprecated(note = "use `Unroll::generate`")]
    pub fn settings(&self, code: &Code) -> Result<design::Settings> {
        Ok(self.for_generator(code)?.into())
    }
}
