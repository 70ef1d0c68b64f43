//! Checks the designs that are built on the list engine.

use crate::check::Run;
use crate::streams::Traffic;
use crate::{Frame, Frames, Report, listed, nr};
use anyhow::Result;
use codegen::NrRecord;
use codegen::recursive::Engine;
use polar::channel;
use std::ops::Range;

/// The frames of a scene, which starts from power-up, and the frames of one code in it.
const SCENE: usize = 12;
const A_CODE: usize = 3;

impl Run<'_> {
    /// Runs a scene through both of a design's devices. Unless the frames are plain noisy ones,
    /// these streams in get gaps, and stalls and a reset may come.
    fn stream(
        &self,
        mut both: [Traffic; 2],
        rough: Range<usize>,
        frames: &[Frame],
        report: &mut Report,
    ) -> Result<()> {
        let mut random = channel::random(!self.options.seed, frames[0].number as u64);
        for (device, traffic) in (self.device..).zip(&mut both) {
            if self.options.ebn0_db.is_none() {
                traffic.disturb(rough.clone(), &mut random);
            }
            let streamed = self.bench.streamed(device);
            let log = self.bench.stream(device, traffic)?;
            let checked = log.check(streamed, traffic);
            // The waveform that is kept is the faulty device's, or else the decoder's.
            if checked.is_err() || device == self.device {
                self.save_wave()?;
            }
            let ends = checked.map_err(|(number, fault)| {
                let kind =
                    frames.iter().find(|frame| frame.number == number).map(|frame| &frame.kind[..]);
                let fault = format!("{fault}; the frame is {}", kind.unwrap_or_default());
                self.mismatch(
                    &streamed.device.module,
                    number,
                    frames[frames.len() - 1].number,
                    &fault,
                )
            })?;
            report.cycles += if device == self.device { ends[ends.len() - 1] } else { 0 };
        }
        frames.iter().for_each(|frame| report.count(frame));
        Ok(())
    }

    /// Every frame has a size of its own, and goes through both the decoder and the encoder.
    pub(crate) fn nr(&self, record: &NrRecord) -> Result<Report> {
        let seed = self.options.seed;
        let ebn0_db = self.options.ebn0_db;
        let mut report = Report::default();
        for numbers in self.options.scenes(SCENE) {
            let mut scene = nr::Scene::of(self.design, record);
            let frame = |number: usize| {
                let size = match ebn0_db {
                    Some(_) => codegen::nr::reference_size(),
                    None => {
                        let mut random = channel::random(seed.rotate_left(32), number as u64);
                        nr::random_size_for(self.design, &mut random)
                    }
                };
                scene.push_random(size, seed, number, ebn0_db)
            };
            let frames = numbers.map(frame).collect::<Result<Vec<_>>>()?;
            self.stream(scene.traffic, 0..2, &frames, &mut report)?;
        }
        Ok(Report { codes: if ebn0_db.is_some() { 1 } else { report.frames }, ..report })
    }

    /// The core and its wrapper are switched through many codes.
    pub(crate) fn listed(&self, engine: Engine) -> Result<Report> {
        let seed = self.options.seed;
        let ebn0_db = self.options.ebn0_db;
        let mut report = Report::default();
        for numbers in self.options.scenes(SCENE) {
            let mut scene = listed::Scene::of(self.design, engine);
            let mut frames = Vec::new();
            for first in numbers.clone().step_by(A_CODE) {
                let number = if ebn0_db.is_some() { 0 } else { first / A_CODE };
                let code = listed::random_code_for(self.design, &engine, seed, number)?;
                let program = engine.program(&code)?;
                let arithmetic = engine.arithmetic(&program.code, None)?;
                let start = frames.len();
                let mut source = Frames::new(&program.code, &arithmetic, seed, ebn0_db);
                frames.extend(
                    (first..numbers.end.min(first + A_CODE)).map(|number| source.frame(number)),
                );
                let mut random = channel::random(seed.rotate_left(32), first as u64);
                scene.push(&program, &frames[start..], ebn0_db.is_none(), &mut random);
                report.codes = if ebn0_db.is_some() { 1 } else { report.codes + 1 };
            }
            self.stream(scene.traffic, 1..2, &frames, &mut report)?;
        }
        Ok(report)
    }
}
