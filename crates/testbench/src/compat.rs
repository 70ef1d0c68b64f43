//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.
#![allow(deprecated)]

use crate::streams::Streamed;
use crate::{
    Bench, Device, Frame, Simulator, Suite, listed, nr, recursive, retried, tool, unrolled,
};
use anyhow::Result;
use codegen::{CodeRecord, NrRecord};
use design::{Core, Design, Engine};
use polar::channel::Random;
use polar::{Code, Copies};
use std::borrow::Cow;
use std::path::Path;
use std::sync::OnceLock;

/// A design of a [`Suite`] in its old form, which is made when it is first asked for.
#[derive(Default)]
pub(crate) struct OldForm(OnceLock<Design>);

impl Suite {
    /// The design at an index.
    #[deprecated(note = "use `Design` and `Sim` of fpgen-api")]
    pub fn design(&self, index: usize) -> &Design {
        let member = &self.members[index];
        member.old_form.0.get_or_init(|| member.design.clone().into())
    }
}

impl Bench {
    /// Compiles devices that are driven by scripts alone.
    #[deprecated(note = "use `Bench::build_with`")]
    pub fn build(
        simulator: Simulator,
        devices: Vec<Device>,
        wave: bool,
        sources: impl FnOnce(&Path) -> Result<Vec<String>>,
    ) -> Result<Bench> {
        Bench::build_with(simulator, devices, Vec::new(), wave, sources)
    }
}

/// The devices of a design that is built on the list engine.
#[deprecated(note = "use `Sim` of fpgen-api")]
pub fn streamed(design: &Design) -> Option<[Streamed; 2]> {
    crate::check::streamed_devices(&design.into())
}

/// Copies a design's Verilog into a tool's working directory, and returns the copies' paths in it.
#[deprecated(note = "use `Sim` or `Synth` of fpgen-api")]
pub fn stage(design: &Design, directory: &Path, work: &Path) -> Result<Vec<String>> {
    tool::copy_verilog(&design.into(), directory, work)
}

/// The ports of an unrolled design's decoder.
#[deprecated(note = "use `Sim` of fpgen-api")]
pub fn unrolled_decoder(design: &Design, code: &CodeRecord) -> Device {
    unrolled::decoder_ports(&design.into(), code)
}

/// The ports of an unrolled design's decoder that has retries.
#[deprecated(note = "use `Sim` of fpgen-api")]
pub fn retried_decoder(design: &Design, code: &CodeRecord) -> Device {
    retried::with_tags(unrolled_decoder(design, code))
}

/// A frame at a recursive core's ports, for a model that adds the copies of a bit exactly.
#[deprecated(note = "use `transfer_with`")]
pub fn recursive_transfer(
    core: &Core,
    code: &Code,
    frame: &Frame,
    random: &mut Random,
) -> unrolled::Transfer {
    recursive::transfer_with(core, code, Copies::Summed, frame, random)
}

/// The core and the wrapper of a recursive decoder with a list.
#[deprecated(note = "use `Sim` of fpgen-api")]
pub fn listed_devices(design: &Design, engine: &Engine) -> [Streamed; 2] {
    listed::core_and_wrapper(&design.into(), engine)
}

impl<'a> listed::Scene<'a> {
    /// A scene without frames.
    #[deprecated(note = "use `Sim` of fpgen-api")]
    pub fn new(design: &'a Design, engine: Engine) -> listed::Scene<'a> {
        listed::Scene::with(Cow::Owned(design.into()), engine)
    }
}

/// The decoder and the encoder of a 5G NR core.
#[deprecated(note = "use `Sim` of fpgen-api")]
pub fn nr_devices(design: &Design, record: &NrRecord) -> [Streamed; 2] {
    nr::decoder_and_encoder(&design.into(), record)
}

impl<'a> nr::Scene<'a> {
    /// A scene without frames.
    #[deprecated(note = "use `Sim` of fpgen-api")]
    pub fn new(design: &'a Design, record: &NrRecord) -> nr::Scene<'a> {
        nr::Scene::with(Cow::Owned(design.into()), record)
    }
}
