//! The frames that a netlist decodes while its switching is counted.

use crate::Load;
use anyhow::{Result, anyhow};
use codegen::{Architecture, Design};
use polar::{Code, Retries, channel};
use std::ops::Range;
use std::path::Path;
use testbench::streams::Streamed;
use testbench::{
    Bench, Device, Drive, Frames, Script, Simulator, listed, nr, recursive, retried, tool, unrolled,
};

/// As many as Tong et al. simulate.
const FRAMES: usize = 200;
/// A frame of the list engine takes hundreds of cycles, so a few do. Two more fill it and drain it.
const LIST_FRAMES: usize = 2;

/// Noisy frames at the code's operating point, as fast as the decoder takes them.
pub struct Workload {
    pub device: Device,
    pub script: Script,
    /// The cycles in which the decoder is full: those of so many frames.
    pub window: Range<usize>,
    pub frames: usize,
    pub code: Code,
    pub ebn0_db: f64,
    /// With retries, each of `frames` is a pass.
    pub load: Option<Load>,
}

impl Workload {
    /// A list engine's timing is taken from a simulation of its RTL.
    fn streamed(design: &Design, directory: &Path, streamed: Streamed) -> Result<Workload> {
        let numbers = 0..LIST_FRAMES + 2;
        let (code, ebn0_db, [traffic, _]) = if let Architecture::Nr(record) = &design.architecture {
            let (size, mut scene) = (codegen::nr::reference_size(), nr::Scene::new(design, record));
            let ebn0_db = polar::operating_point(&size.code()?);
            for number in numbers {
                scene.push_random(size, 1, number, Some(ebn0_db))?;
            }
            (size.code()?, ebn0_db, scene.traffic)
        } else {
            let engine = design.engine().ok_or(anyhow!("it has no list engine"))?;
            let (program, mut scene) =
                (engine.reference_program()?, listed::Scene::new(design, engine));
            let (ebn0_db, arithmetic) =
                (polar::operating_point(&program.code), engine.arithmetic(&program.code, None)?);
            let mut source = Frames::new(&program.code, &arithmetic, 1, Some(ebn0_db));
            let frames = Vec::from_iter(numbers.map(|number| source.frame(number)));
            scene.push(&program, &frames, false, &mut channel::random(1, 0));
            (program.code, ebn0_db, scene.traffic)
        };
        let bench = Bench::build_with(
            Simulator::Verilator,
            Vec::new(),
            vec![streamed.clone()],
            false,
            |work| tool::stage(design, directory, work),
        )?;
        let log = bench.stream(0, &traffic)?;
        let ends = log.check(&streamed, &traffic).map_err(|(frame, fault)| {
            anyhow!("the RTL does not match the golden model at frame {frame}: {fault}")
        })?;
        let (script, window) = (log.script(&streamed, &traffic), ends[0]..ends[LIST_FRAMES]);
        Ok(Workload {
            device: streamed.device,
            script,
            window,
            frames: LIST_FRAMES,
            code,
            ebn0_db,
            load: None,
        })
    }

    /// The pipeline of a decoder with retries is kept full.
    pub fn retried(design: &Design, retries: &Retries, ebn0_db: Option<f64>) -> Result<Workload> {
        let ((code, arithmetic), Architecture::Unrolled(record)) =
            (design.model()?, &design.architecture)
        else {
            return Err(anyhow!("only an unrolled decoder has retries"));
        };
        let load = Load::new(&code, &arithmetic, retries, ebn0_db);
        let mut frames =
            Frames::new(&code, &arithmetic, 1, Some(load.ebn0_db)).with_retries(Some(retries));
        let mut pipeline = retried::Loop::new(record.latency, design.channel_bits);
        let window = record.latency + 1..record.latency + 1 + FRAMES;
        for number in 0.. {
            pipeline.send(&(frames.frame(number), frames.passes()));
            if pipeline.script.cycles.len() > window.end {
                break;
            }
        }
        let (device, script) = (retried::decoder(design, &record.code), pipeline.script);
        Ok(Workload {
            device,
            script,
            window,
            frames: FRAMES,
            ebn0_db: load.ebn0_db,
            code,
            load: Some(load),
        })
    }

    /// The cycles that a delivered frame takes, on average.
    pub fn mean_cycles(&self) -> f64 {
        self.cycles_a_frame() as f64 * self.load.map_or(1.0, |load| load.passes)
    }

    pub fn new(design: &Design, directory: &Path) -> Result<Workload> {
        if let Some([decoder, _]) = testbench::streamed(design) {
            return Workload::streamed(design, directory, decoder);
        }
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
                frames: FRAMES,
                code,
                ebn0_db,
                load: None,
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
            frames: FRAMES,
            code,
            ebn0_db,
            load: None,
        })
    }

    pub fn cycles_a_frame(&self) -> usize {
        self.window.len() / self.frames
    }
}
