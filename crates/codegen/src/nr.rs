//! The 5G NR core: the list engine between the parts of the chain, and an encoder.

#[allow(deprecated)]
pub use crate::compat::nr::{build, generate};
pub use design::Engine;

use crate::datasheet::{Pace, Subject};
use crate::{beats, bench, package::DesignFiles};
use askama::Template;
use design::internal::DesignRecord;
use design::{Architecture, Naming, NrRecord, Profile, Target, check_name};
use polar::nr::{Channel, Size};
use polar::serial;

/// How wide the streams are by default.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, Default)]
pub struct Beats {
    /// LLRs a beat; else four.
    pub llrs: Option<usize>,
    /// Bytes of a beat of bits; else one.
    pub bytes: Option<usize>,
}

#[derive(Template)]
#[template(path = "nr/top.v")]
struct Top<'a> {
    top: &'a str,
    engine: &'a Engine,
    workers: usize,
    llrs: usize,
    bytes: usize,
}

#[derive(Template)]
#[template(path = "nr/encoder/top.v")]
struct Encoder<'a> {
    top: &'a str,
    bytes: usize,
}

/// The beats into one of the two cores and out of it, in hex.
struct Side {
    name: &'static str,
    module: String,
    in_bits: usize,
    input: Vec<String>,
    output: Vec<String>,
}

#[derive(Template)]
#[template(path = "package/nr_bench.v")]
struct Bench<'a> {
    design: &'a DesignRecord,
    controls: Vec<u64>,
    out_bits: usize,
    sides: [Side; 2],
}

/// The size whose tree the package shows, and whose scale the manifest gives.
pub fn reference_size() -> Size {
    Size::new(Channel::Uci, 189, 1024, 0).expect("it is legal")
}

/// Short frames of each channel, of which the last is too noisy to pass.
fn bench(design: &DesignRecord, engine: &Engine, bytes: usize) -> anyhow::Result<String> {
    let side = |name, suffix: &str, in_bits| {
        let module = format!("{}{suffix}", design.top);
        Side { name, module, in_bits, input: Vec::new(), output: Vec::new() }
    };
    let mut decoder = side("decoder", "", 8 * design.axis_llrs);
    let mut encoder = side("encoder", "_encoder", 8 * bytes);
    let mut controls = Vec::new();
    let frames =
        [(Channel::Dci, 40, 108, 1.0), (Channel::Uci, 13, 150, 1.0), (Channel::Uci, 31, 50, -9.0)];
    for (channel, a, e, above_db) in frames {
        let size = Size::new(channel, a, e, 0x4601)?;
        let code = serial::split(&size.code()?);
        let arithmetic = engine.arithmetic(&code, None)?;
        let frame = bench::frames(&code, &arithmetic, &Default::default(), &[above_db]).remove(0);
        let (payload, holds) = frame.decoded.split_at(a);
        let hex = |beats: Vec<Vec<u8>>| beats.into_iter().map(|beat| beats::hex(&beat));
        controls.push(size.control());
        decoder.input.extend(hex(beats::of_llrs(&frame.llrs, design.axis_llrs)));
        decoder.output.extend(hex(beats::of_bits(payload, 8 * bytes, &[holds[0], 0])));
        encoder.input.extend(hex(beats::of_bits(&frame.message, 8 * bytes, &[])));
        encoder.output.extend(hex(beats::of_bits(&code.send(&frame.message), 8 * bytes, &[0, 0])));
    }
    Ok(Bench { design, controls, out_bits: 8 * bytes, sides: [decoder, encoder] }.render()?)
}

impl DesignFiles {
    /// Generates a 5G NR decoder and encoder, with everything that comes with them. `engine` is one
    /// of [`Engine::nr`].
    pub fn nr(
        engine: &Engine,
        profile: Profile,
        widths: Beats,
        naming: &Naming,
    ) -> anyhow::Result<DesignFiles> {
        let Engine { core, paths } = *engine;
        let top = naming.top.as_str();
        let llrs = widths.llrs.unwrap_or(Engine::LLRS);
        let bytes = widths.bytes.unwrap_or(1);
        check_name(top)?;
        engine.check()?;
        polar::require!(core.n_max == 1024, "5G NR needs an engine for N up to 1024");
        Engine::check_llrs(llrs)?;
        Engine::check_bytes(bytes)?;
        let code = serial::split(&reference_size().code()?);
        let arithmetic = engine.arithmetic(&code, None)?;
        let record = NrRecord {
            list: paths,
            lanes: core.lanes,
            internal_bits: core.internal_bits,
            axis_out_bytes: bytes,
        };
        let workers = profile.frames_at_once(paths);
        let design = DesignRecord {
            paths_at_once: Some(1),
            frames_at_once: Some(workers),
            ..DesignRecord::new(naming, &arithmetic, llrs, Architecture::Nr(record))
        };
        let tops = vec![
            (top.to_string(), Top { top, engine, workers, llrs, bytes }.render()?),
            (format!("{top}_encoder"), Encoder { top, bytes }.render()?),
        ];
        let each = if workers > 1 { format!("each of {workers} workers with ") } else { "".into() };
        let summary = format!(
            "A 5G NR polar decoder with a list of {paths} on {each}{} lanes, and its encoder",
            core.lanes
        );
        let bench = bench(&design, engine, bytes)?;
        let cycles = engine.nr_cycles(reference_size(), profile, llrs)?;
        let mut costs = Vec::new();
        for target in [Target::Xilinx, Target::Ecp5] {
            let cost = engine.nr_cost(reference_size(), profile, llrs, target)?;
            costs.extend(cost.map(|cost| (target, cost)));
        }
        let subject = Subject {
            summary: &summary,
            code: &code,
            arithmetic: &arithmetic,
            pace: Pace { cycles, is_exact: false },
            costs,
            pj_per_cycle: Some(engine.nr_pj_per_cycle(profile)),
        };
        DesignFiles::assemble(design, tops, &subject, &bench)
    }
}
