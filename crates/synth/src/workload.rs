//! The frames that a netlist decodes while its switching is counted.

use anyhow::Result;
use codegen::{Architecture, Design};
use polar::{Code, channel};
use std::ops::Range;
use testbench::{Device, Drive, Frames, Script, recursive, unrolled};

/// As many as Tong et al. simulate.
pub const FRAMES: usize = 200;

/// Noisy frames at the code's operating point, as fast as the decoder takes them.
pub struct Workload {
    pub device: Device,
    pub script: Script,
    /// The cycles in which the decoder is full: those of [`FRAMES`] frames.
    pub window: Range<usize>,
    pub code: Code,
    pub ebn0_db: f64,
}

impl Workload {
    pub fn new(design: &Design) -> Result<Workload> {
        if let Architecture::Unrolled(record) = &design.architecture {
            let (code, arithmetic) = design.model()?;
            let (ebn0_db, filling) =
                (polar::operating_point(&code), record.latency.div_ceil(record.interval));
            let mut frames = Frames::new(&code, &arithmetic, 1, Some(ebn0_db));
            let mut pipeline = unrolled::Pipeline::decoder(record);
            for frame in (0..filling + FRAMES).map(|number| frames.frame(number)) {
                pipeline.send(&unrolled::transfer(&frame, design.channel_bits), Drive::Keep);
            }
            let end = pipeline.script.cycles.len();
            pipeline.drain();
            let device = unrolled::decoder(design, &record.code);
            return Ok(Workload {
                device,
                script: pipeline.script,
                window: end - FRAMES * record.interval..end,
                code,
                ebn0_db,
            });
        }
        let core = design.core()?;
        let program = core.reference_program()?;
        let (code, arithmetic) = (program.code.clone(), design.arithmetic(&program.code, None)?);
        let (ebn0_db, mut random) = (polar::operating_point(&code), channel::random(1, 0));
        let mut frames = Frames::new(&code, &arithmetic, 1, Some(ebn0_db));
        let mut session = recursive::Session::new(&core);
        session.configure(&program.words);
        for number in 0..=FRAMES + 1 {
            session.send(
                &program,
                &recursive::transfer(&core, &code, &frames.frame(number), &mut random),
            );
        }
        let end = session.script.cycles.len();
        session.drain();
        let device = recursive::device(&design.top, &core);
        Ok(Workload {
            device,
            script: session.script,
            window: end - FRAMES * program.cycles..end,
            code,
            ebn0_db,
        })
    }

    pub fn cycles_a_frame(&self) -> usize {
        self.window.len() / FRAMES
    }
}
