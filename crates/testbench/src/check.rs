//! Checks the Verilog in a design's directory against the golden model.

use crate::compat::OldForm;
use crate::frames::{Delivery, Histories};
use crate::recursive::{self, Session};
use crate::streams::{Streamed, Traffic};
use crate::unrolled::{self, Pipeline};
use crate::{
    Bench, Device, Frame, Frames, Mismatch, Port, Script, Simulator, Trace, listed, nr, retried,
    tool,
};
use anyhow::{Result, anyhow};
use design::{Architecture, UnrolledRecord, internal::DesignRecord};
use polar::{Code, channel};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The frames of a scene, which can be replayed on its own: a run of an unrolled decoder between
/// two resets, or one code on a recursive decoder.
const UNROLLED_SCENE: usize = 100;
const RECURSIVE_SCENE: usize = 4;
/// The scenes of one run of the simulator, which bounds the memory used.
const SCENES_A_RUN: usize = 25;

/// What to check.
#[derive(Debug, Clone, PartialEq)]
pub struct Options {
    /// With which simulator.
    pub simulator: Simulator,
    /// How many frames.
    pub frames: usize,
    /// The seed of all frames and codes.
    pub seed: u64,
    /// Send only noisy frames at this Eb/N0, and of one code, to measure the BLER of the RTL.
    pub ebn0_db: Option<f64>,
    /// Run only the scene of this frame, as far as this frame.
    pub replay: Option<usize>,
    /// Where to write a VCD of the last run.
    pub wave: Option<PathBuf>,
}

impl Options {
    /// The usual mix of frames.
    pub fn new(simulator: Simulator, frames: usize) -> Options {
        Options { simulator, frames, seed: 1, ebn0_db: None, replay: None, wave: None }
    }

    /// The frames of each scene.
    pub(crate) fn scenes(&self, scene: usize) -> impl Iterator<Item = Range<usize>> {
        self.runs(scene).flatten()
    }

    /// For each run, the frames of each of its scenes.
    fn runs(&self, scene: usize) -> impl Iterator<Item = Vec<Range<usize>>> {
        let frames = self
            .replay
            .map_or(0..self.frames, |frame| frame / scene * scene..frame.saturating_add(1));
        let end = frames.end;
        let run = scene * SCENES_A_RUN;
        frames.step_by(run).map(move |first| {
            (first..end.min(first.saturating_add(run)))
                .step_by(scene)
                .map(|start| start..end.min(start.saturating_add(scene)))
                .collect()
        })
    }
}

/// What was checked. All of it matched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Report {
    /// Frames.
    pub frames: usize,
    /// Of those, the noisy codewords.
    pub noisy_frames: usize,
    /// Of those, the ones that RTL and model alike decoded to another message.
    pub frame_errors: usize,
    /// Codes.
    pub codes: usize,
    /// Clock cycles of the decoder.
    pub cycles: usize,
}

impl Report {
    pub(crate) fn count(&mut self, frame: &Frame) {
        self.frames += 1;
        self.noisy_frames += usize::from(frame.failed.is_some());
        self.frame_errors += usize::from(frame.failed == Some(true));
    }
}

/// The devices of a design that is built on the list engine, which are driven by their handshakes.
pub(crate) fn streamed_devices(design: &DesignRecord) -> Option<[Streamed; 2]> {
    match &design.architecture {
        Architecture::Nr(record) => Some(nr::decoder_and_encoder(design, record)),
        Architecture::Unrolled(_) | Architecture::Recursive(_) => {
            design.engine().map(|engine| listed::core_and_wrapper(design, &engine))
        }
    }
}

/// The devices of a design whose timing is known, so that scripts drive them.
fn scripted_devices(design: &DesignRecord, directory: &Path) -> Result<Vec<Device>> {
    let top = &design.top;
    let Architecture::Unrolled(UnrolledRecord { code, .. }) = &design.architecture else {
        return Ok(vec![recursive::device(top, &design.core()?)]);
    };
    let mut decoder = unrolled::decoder_ports(design, code);
    if design.retries.is_some() {
        decoder = retried::with_tags(decoder);
    }
    if retried::can_give_up(design, directory)? {
        decoder = retried::with_give_up(decoder);
    }
    let encoder = unrolled::device(format!("{top}_encoder"), Port::new("in_bits", code.k), code.e);
    Ok(vec![unrolled::with_flips(decoder, design), encoder])
}

/// A word that a shell reads back as `text`.
pub fn shell_word(text: &str) -> String {
    // No argument and no path can hold a NUL, which is all that cannot be quoted.
    shlex::try_quote(&text.replace('\0', "")).map(String::from).unwrap_or_default()
}

/// One design on a compiled bench.
pub(crate) struct Run<'a> {
    pub bench: &'a Bench,
    /// The index of its decoder; an encoder or a wrapper follows it.
    pub device: usize,
    directory: &'a Path,
    pub design: &'a DesignRecord,
    pub options: &'a Options,
}

impl Run<'_> {
    /// Keeps the last run's waveform, if one is wanted.
    pub fn save_wave(&self) -> Result<()> {
        self.options.wave.as_ref().map_or(Ok(()), |path| self.bench.save_wave(path))
    }

    /// The error for a fault in a frame, which shows again in a run up to frame `replay`.
    pub fn mismatch(
        &self,
        module: &str,
        frame: usize,
        replay: usize,
        fault: &str,
    ) -> anyhow::Error {
        let Options { simulator, seed, ebn0_db, .. } = self.options;
        anyhow!(
            "mismatch in {module} at frame {frame}: {fault}\nreplay it with a waveform: fpgen sim {} \
             --simulator {} --seed {seed}{} --replay {replay} --wave mismatch.vcd",
            shell_word(&self.directory.to_string_lossy()),
            format!("{simulator:?}").to_lowercase(),
            ebn0_db.map(|db| format!(" --ebn0 {db}")).unwrap_or_default(),
        )
    }

    /// Plays a script. On a mismatch, `describe` says more about the frame and the bit.
    fn play(
        &self,
        device: usize,
        script: &Script,
        describe: impl Fn(&Mismatch) -> String,
    ) -> Result<Trace> {
        let trace = self.bench.run(device, script)?;
        let device = self.bench.device(device);
        self.save_wave()?;
        script.check(device, &trace).map_err(|mismatch| {
            let fault = format!("{mismatch}{}", describe(&mismatch));
            self.mismatch(&device.module, mismatch.frame, mismatch.frame, &fault)
        })?;
        Ok(trace)
    }

    /// Sends each scene's frames through an unrolled decoder.
    fn decoder_script<'f>(
        &self,
        record: &UnrolledRecord,
        scenes: impl Iterator<Item = (&'f Vec<retried::Passing>, channel::Random)>,
    ) -> (Script, Vec<Delivery>) {
        let bits = self.design.channel_bits;
        if self.design.retries.is_some() {
            let mut decoder = retried::Loop::new(record.latency, bits);
            if self.bench.device(self.device).inputs.iter().any(|port| port.name == "give_up") {
                // A run that measures the BLER never gives up.
                decoder = decoder.impatient(self.options.ebn0_db.is_none());
            }
            scenes.for_each(|(frames, mut random)| decoder.scene(frames, &mut random));
            return (decoder.script, decoder.deliveries);
        }
        let mut decoder = Pipeline::decoder(record);
        for (frames, mut random) in scenes {
            decoder.scene(
                &Vec::from_iter(frames.iter().map(|own| unrolled::transfer(&own.0, bits))),
                &mut random,
            );
        }
        (decoder.script, decoder.deliveries)
    }

    /// Has a script expect what only the model's passes tell: the bits of a frame that the core has
    /// given up on, and any count of flips.
    fn expect_passes(&self, script: &mut Script, deliveries: &[Delivery], histories: &Histories) {
        let outputs = &self.bench.device(self.device).outputs;
        let port = |name: &str| outputs.iter().position(|port| port.name == name);
        for own @ &Delivery { cycle, number, spared } in deliveries {
            if let Some(port) = port("out_bits").filter(|_| spared > 0) {
                script.expect(cycle, port, own.pass(histories).message.clone(), number);
            }
            if let Some(port) = port("out_flips") {
                let flips = own.pass(histories).flips.expect("the model has the monitor too");
                let bits = codegen::beats::bits_of(flips as u64, outputs[port].bits);
                script.expect(cycle, port, bits, number);
            }
        }
    }

    /// Messages go through the encoder's RTL, a channel, and the decoder's RTL.
    fn unrolled(&self, record: &UnrolledRecord) -> Result<Report> {
        let (code, arithmetic) = self.design.model()?;
        let seed = self.options.seed;
        let mut source = Frames::new(&code, &arithmetic, seed, self.options.ebn0_db)
            .with_retries(self.design.retries.as_ref())
            .with_monitor(self.design.monitor()?.as_ref());
        let mut report = Report { codes: 1, ..Report::default() };
        for scenes in self.options.runs(UNROLLED_SCENE) {
            let random = |scene: &Range<usize>| channel::random(!seed, scene.start as u64);
            let mut encoder = Pipeline::new(record.encoder_latency, 1);
            let mut ends = Vec::new();
            for scene in &scenes {
                let transfer =
                    |number| (number, source.message(number), code.send(&source.message(number)));
                encoder.scene(&scene.clone().map(transfer).collect::<Vec<_>>(), &mut random(scene));
                ends.push(encoder.script.cycles.len());
            }
            let trace = self.play(self.device + 1, &encoder.script, |_| String::new())?;

            let mut frames = Vec::new();
            let mut histories = Histories::new();
            for (scene, end) in scenes.iter().zip(ends) {
                let words = trace[..end].iter().rev().filter(|outputs| outputs[0][0] == 1);
                let frame = |(number, word): (usize, &Vec<Vec<u8>>)| {
                    let frame = source.received(number, &word[1][..code.e()]);
                    histories.insert(number, source.history().to_vec());
                    (frame, source.passes())
                };
                let mut own = Vec::from_iter(scene.clone().rev().zip(words).map(frame));
                own.reverse();
                frames.push(own);
            }
            let both = frames.iter().zip(scenes.iter().map(random));
            let (mut script, deliveries) = self.decoder_script(record, both);
            self.expect_passes(&mut script, &deliveries, &histories);
            let frames = Vec::from_iter(frames.into_iter().flatten().map(|own| own.0));
            self.play(self.device, &script, |mismatch| {
                let position =
                    (mismatch.port == "out_bits").then(|| code.message_positions()[mismatch.bit]);
                describe(&code, &frames, mismatch, position)
            })?;
            frames.iter().for_each(|frame| report.count(frame));
            report.cycles += script.cycles.len();
        }
        Ok(report)
    }

    /// One netlist is switched through many codes.
    fn recursive(&self, takes_systematic: bool) -> Result<Report> {
        let core = self.design.core()?;
        let Options { seed, ebn0_db, .. } = self.options;
        let mut report = Report::default();
        let size = if ebn0_db.is_some() { 10 } else { 1 } * RECURSIVE_SCENE;
        for scenes in self.options.runs(size) {
            let mut session = Session::new(&core);
            let mut codes = Vec::new();
            let mut frames = Vec::new();
            for scene in &scenes {
                let number = if ebn0_db.is_some() { 0 } else { scene.start / size };
                let code = if takes_systematic {
                    recursive::random_code_of_any_form
                } else {
                    recursive::random_code
                };
                let program = self.design.program(&code(&core, *seed, number)?)?;
                let arithmetic = self.design.arithmetic(&program.code, None)?;
                let first = frames.len();
                let mut source = Frames::new(&program.code, &arithmetic, *seed, *ebn0_db);
                frames.extend(scene.clone().map(|number| source.frame(number)));
                let mut random = channel::random(seed.rotate_left(32), scene.start as u64);
                let transfer = |frame| {
                    recursive::transfer_with(
                        &core,
                        &program.code,
                        arithmetic.copies(),
                        frame,
                        &mut random,
                    )
                };
                session.scene(
                    &program,
                    &frames[first..].iter().map(transfer).collect::<Vec<_>>(),
                    &mut random,
                );
                codes.push(program.code);
            }
            session.drain();
            self.play(self.device, &session.script, |mismatch| {
                let code = &codes[mismatch.frame.saturating_sub(scenes[0].start) / size];
                let position =
                    Some(mismatch.bit).filter(|&bit| mismatch.port == "out_u" && bit < code.n());
                format!(
                    "{}; the code is ({},{})",
                    describe(code, &frames, mismatch, position),
                    code.e(),
                    code.k()
                )
            })?;
            frames.iter().for_each(|frame| report.count(frame));
            report.codes = if ebn0_db.is_some() { 1 } else { report.codes + scenes.len() };
            report.cycles += session.script.cycles.len();
        }
        Ok(report)
    }
}

fn describe(code: &Code, frames: &[Frame], mismatch: &Mismatch, position: Option<usize>) -> String {
    let node = position
        .map(|at| format!("; that first wrong bit is position {at}, in node {}", code.leaf_at(at)));
    let kind = frames
        .iter()
        .find(|frame| frame.number == mismatch.frame)
        .map(|f| format!("; the frame is {}", f.kind));
    node.unwrap_or_default() + &kind.unwrap_or_default()
}

/// A design in a [`Suite`].
pub(crate) struct Member {
    pub design: DesignRecord,
    pub old_form: OldForm,
    directory: PathBuf,
    /// The index of its first device, among the scripted or the streamed ones.
    device: usize,
}

/// Designs with different names, compiled together.
pub struct Suite {
    bench: Bench,
    pub(crate) members: Vec<Member>,
}

impl Suite {
    /// Compiles for the simulator of `options`, with tracing if they ask for a waveform.
    pub fn build(directories: &[impl AsRef<Path>], options: &Options) -> Result<Suite> {
        let mut members = Vec::new();
        let mut scripted = Vec::new();
        let mut streamed = Vec::new();
        for directory in directories.iter().map(AsRef::as_ref) {
            let design = DesignRecord::load(directory)?;
            let device = if design.engine().is_some() { streamed.len() } else { scripted.len() };
            match streamed_devices(&design) {
                Some(devices) => streamed.extend(devices),
                None => scripted.extend(scripted_devices(&design, directory)?),
            }
            let directory = directory.to_path_buf();
            members.push(Member { design, old_form: OldForm::default(), directory, device });
        }
        let sources = |work: &Path| {
            let mut files = Vec::new();
            for member in &members {
                files.extend(tool::copy_verilog(&member.design, &member.directory, work)?);
            }
            Ok(files)
        };
        let wave = options.wave.is_some();
        let bench = Bench::build_with(options.simulator, scripted, streamed, wave, sources)?;
        Ok(Suite { bench, members })
    }

    /// The manifest of the design at an index.
    #[doc(hidden)]
    pub fn record(&self, index: usize) -> &DesignRecord {
        &self.members[index].design
    }

    /// Checks traffic of the caller's own on both devices of a design that is built on the list
    /// engine. Returns the cycle in which each packet out of the first ended.
    pub fn stream(&self, index: usize, both: &[Traffic; 2]) -> Result<Vec<usize>> {
        self.stream_both(index, both).map(|[first, _]| first)
    }

    /// As [`Suite::stream`] does, but with the cycles of both devices.
    #[doc(hidden)]
    pub fn stream_both(&self, index: usize, both: &[Traffic; 2]) -> Result<[Vec<usize>; 2]> {
        let [first, second] = [0, 1].map(|side| {
            let device = self.members[index].device + side;
            let traffic = &both[side];
            let streamed = self.bench.streamed(device);
            let log = self.bench.stream(device, traffic)?;
            log.check(streamed, traffic).map_err(|(frame, fault)| {
                anyhow!("mismatch in {} at frame {frame}: {fault}", streamed.device.module)
            })
        });
        let second = second?;
        Ok([first?, second])
    }

    /// Checks the design at an index.
    pub fn check(&self, index: usize, options: &Options) -> Result<Report> {
        let Member { design, directory, device, .. } = &self.members[index];
        let run = Run { bench: &self.bench, device: *device, directory, design, options };
        match &design.architecture {
            Architecture::Unrolled(record) => run.unrolled(record),
            Architecture::Recursive(record) => design.engine().map_or_else(
                || run.recursive(record.takes_systematic),
                |engine| run.listed(engine),
            ),
            Architecture::Nr(record) => run.nr(record),
        }
    }
}

/// Checks one design.
pub fn check(directory: &Path, options: &Options) -> Result<Report> {
    Suite::build(&[directory], options)?.check(0, options)
}
