//! The frames that a netlist decodes while its switching is counted.

use crate::Load;
use anyhow::{Result, anyhow};
use design::internal::DesignRecord;
use design::{Architecture, Engine, NrRecord, UnrolledRecord};
use polar::{Code, Copies, Retries, channel, require};
use std::ops::Range;
use std::path::Path;
use testbench::streams::{Streamed, Traffic};
use testbench::{
    Bench, Device, Drive, Frames, Script, Simulator, listed, nr, recursive, retried, tool, unrolled,
};

/// As many as Tong et al. simulate.
const FRAMES: usize = 200;
/// A frame of the list engine takes hundreds of cycles, so a few do.
const LIST_FRAMES: usize = 2;
/// The frames that fill a programmable decoder before the count, and drain it afterwards.
const SPARE_FRAMES: usize = 2;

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

/// Frames for a list engine, whose timing is not known yet.
struct Untimed {
    core: Streamed,
    traffic: Traffic,
    code: Code,
    ebn0_db: f64,
}

impl Untimed {
    /// For the decoder, and for the encoder.
    fn nr(design: &DesignRecord, record: &NrRecord) -> Result<[Untimed; 2]> {
        let size = codegen::nr::reference_size();
        let code = size.code()?;
        let ebn0_db = polar::operating_point(&code);
        let mut scene = nr::Scene::of(design, record);
        // Several workers give their frames out in bursts, so each gets as many.
        let frames = LIST_FRAMES * design.frames_at_once.unwrap_or(1);
        for number in 0..frames + SPARE_FRAMES {
            scene.push_random(size, 1, number, Some(ebn0_db))?;
        }
        let [decoder, encoder] = nr::decoder_and_encoder(design, record);
        let [llrs, payloads] = scene.traffic;
        let untimed = |(core, traffic)| Untimed { core, traffic, code: code.clone(), ebn0_db };
        Ok([(decoder, llrs), (encoder, payloads)].map(untimed))
    }

    fn listed(design: &DesignRecord, engine: Engine) -> Result<Untimed> {
        let program = engine.reference_program()?;
        let ebn0_db = polar::operating_point(&program.code);
        let arithmetic = engine.arithmetic(&program.code, None)?;
        let mut source = Frames::new(&program.code, &arithmetic, 1, Some(ebn0_db));
        let frames = (0..LIST_FRAMES + SPARE_FRAMES).map(|number| source.frame(number));
        let mut scene = listed::Scene::of(design, engine);
        scene.push(&program, &Vec::from_iter(frames), false, &mut channel::random(1, 0));
        let [core, _] = listed::core_and_wrapper(design, &engine);
        let [traffic, _] = scene.traffic;
        Ok(Untimed { core, traffic, code: program.code, ebn0_db })
    }

    /// Takes the timing from a simulation of the RTL.
    fn timed(self, design: &DesignRecord, directory: &Path) -> Result<Workload> {
        let Untimed { core, traffic, code, ebn0_db } = self;
        let sources = |work: &Path| tool::copy_verilog(design, directory, work);
        let streams = vec![core.clone()];
        let bench = Bench::build_with(Simulator::Verilator, Vec::new(), streams, false, sources)?;
        let log = bench.stream(0, &traffic)?;
        let ends = log.check(&core, &traffic).map_err(|(frame, fault)| {
            anyhow!("the RTL does not match the golden model at frame {frame}: {fault}")
        })?;
        let frames = ends.len() - SPARE_FRAMES;
        Ok(Workload {
            script: log.script(&core, &traffic),
            device: core.device,
            window: ends[0]..ends[frames],
            frames,
            code,
            ebn0_db,
            load: None,
        })
    }
}

impl Workload {
    /// The frames for the design in a directory. Only one with retries may be given an Eb/N0.
    pub fn new(design: &DesignRecord, directory: &Path, ebn0_db: Option<f64>) -> Result<Workload> {
        if let Some(db) = ebn0_db {
            channel::check_ebn0("--ebn0", db)?;
            require!(
                design.retries.is_some(),
                "--ebn0 is for a design with retries: no other's rates depend on it"
            );
        }
        match &design.architecture {
            Architecture::Unrolled(record) => match &design.retries {
                Some(retries) => Workload::retried(design, record, retries, ebn0_db),
                None => Workload::unrolled(design, record),
            },
            Architecture::Recursive(_) => match design.engine() {
                Some(engine) => Untimed::listed(design, engine)?.timed(design, directory),
                None => Workload::recursive(design),
            },
            Architecture::Nr(record) => {
                let [decoder, _] = Untimed::nr(design, record)?;
                decoder.timed(design, directory)
            }
        }
    }

    /// The frames for the encoder of the 5G NR core in a directory.
    pub fn of_encoder(design: &DesignRecord, directory: &Path) -> Result<Workload> {
        let Architecture::Nr(record) = &design.architecture else {
            let kind = design.kind();
            return Err(
                polar::Error(format!("--encoder is for a 5G NR core, not for {kind}")).into()
            );
        };
        let [_, encoder] = Untimed::nr(design, record)?;
        encoder.timed(design, directory)
    }

    fn unrolled(design: &DesignRecord, record: &UnrolledRecord) -> Result<Workload> {
        let (code, arithmetic) = design.model()?;
        let ebn0_db = polar::operating_point(&code);
        let filling = record.latency.div_ceil(record.interval);
        let mut frames = Frames::new(&code, &arithmetic, 1, Some(ebn0_db));
        let mut pipeline = unrolled::Pipeline::decoder(record);
        for frame in (0..filling + FRAMES).map(|number| frames.frame(number)) {
            pipeline.send(&unrolled::transfer(&frame, design.channel_bits), Drive::Keep);
        }
        let end = pipeline.script.cycles.len();
        pipeline.drain();
        Ok(Workload {
            device: unrolled::with_flips(unrolled::decoder_ports(design, &record.code), design),
            script: pipeline.script,
            window: end - FRAMES * record.interval..end,
            frames: FRAMES,
            code,
            ebn0_db,
            load: None,
        })
    }

    /// The pipeline of a decoder with retries is kept full.
    fn retried(
        design: &DesignRecord,
        record: &UnrolledRecord,
        retries: &Retries,
        ebn0_db: Option<f64>,
    ) -> Result<Workload> {
        let (code, arithmetic) = design.model()?;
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
        let ports = retried::with_tags(unrolled::decoder_ports(design, &record.code));
        Ok(Workload {
            device: unrolled::with_flips(ports, design),
            script: pipeline.script,
            window,
            frames: FRAMES,
            ebn0_db: load.ebn0_db,
            code,
            load: Some(load),
        })
    }

    fn recursive(design: &DesignRecord) -> Result<Workload> {
        let core = design.core()?;
        let program = core.reference_program()?;
        let code = program.code.clone();
        let arithmetic = design.arithmetic(&code, None)?;
        let ebn0_db = polar::operating_point(&code);
        let mut random = channel::random(1, 0);
        let mut frames = Frames::new(&code, &arithmetic, 1, Some(ebn0_db));
        let mut session = recursive::Session::new(&core);
        session.configure(&program.words);
        for number in 0..FRAMES + SPARE_FRAMES {
            let frame = frames.frame(number);
            let transfer =
                recursive::transfer_with(&core, &code, Copies::Summed, &frame, &mut random);
            session.send(&program, &transfer);
        }
        let end = session.script.cycles.len();
        session.drain();
        Ok(Workload {
            device: recursive::device(&design.top, &core),
            script: session.script,
            window: end - FRAMES * program.cycles..end,
            frames: FRAMES,
            code,
            ebn0_db,
            load: None,
        })
    }

    /// The cycles from one frame, or one pass, to the next.
    pub fn cycles_a_frame(&self) -> usize {
        self.window.len() / self.frames
    }

    /// The cycles that a delivered frame takes, on average.
    pub fn mean_cycles(&self) -> f64 {
        self.cycles_a_frame() as f64 * self.load.map_or(1.0, |load| load.passes)
    }
}
