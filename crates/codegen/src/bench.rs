//! The self-checking Verilog bench that comes with a design.

use crate::beats::{bits_of, hex};
use askama::Template;
use design::internal::{DesignRecord, UnrollOptions};
use design::{Core, Engine, Program};
use polar::channel::{self, Awgn};
use polar::{Arithmetic, Code, Decoder};

/// LLRs as the bits of `in_llr`, lowest first, a byte each.
pub fn pack_llrs(llrs: &[f32], bits: u32) -> Vec<u8> {
    llrs.iter().flat_map(|&llr| (0..bits).map(move |bit| (llr as i32 >> bit & 1) as u8)).collect()
}

/// A message as the bits of a recursive decoder's `out_u`.
pub fn pack_bits(code: &Code, message: &[u8], n_max: usize) -> Vec<u8> {
    let mut u = vec![0; n_max];
    code.message_positions().iter().zip(message).for_each(|(&position, &bit)| u[position] = bit);
    u
}

/// What the bench sends and expects.
pub struct Bench<'a> {
    code: &'a Code,
    /// Pairs of input and output.
    vectors: Vec<(Vec<u8>, Vec<u8>)>,
    program: &'a [u32],
    address_bits: usize,
    latency: usize,
    interval: usize,
    /// With retries, how often each frame goes through.
    passes: Vec<usize>,
}

#[derive(Template)]
#[template(path = "package/bench.v")]
struct Text<'a> {
    design: &'a DesignRecord,
    frames: usize,
    in_bits: usize,
    out_bits: usize,
    /// The connections of the outputs that follow the message, each with a comma.
    checks: String,
    /// The width of the message, or of `out_u`.
    word_bits: usize,
    words: Vec<String>,
    program: &'a [u32],
    address_bits: usize,
    latency: usize,
    interval: usize,
    passes: &'a [usize],
}

/// A noisy frame.
pub struct Frame {
    pub message: Vec<u8>,
    pub llrs: Vec<f32>,
    /// The model's answer: the message, any flag of a CRC, and then any count of flips.
    pub decoded: Vec<u8>,
    pub passes: usize,
}

/// A frame at each of some distances above the operating point. Of the options, only the retries
/// and the monitor count.
pub fn frames(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &UnrollOptions,
    above_db: &[f64],
) -> Vec<Frame> {
    let mut decoder = Decoder::fixed(code, arithmetic).with_monitor(options.monitor.as_ref());
    let mut random = channel::random(1, 0);
    if let Some(retries) = &options.retries {
        decoder = decoder.with_retries(retries, arithmetic);
    }
    let operating_point = polar::operating_point(code);
    let frame = |above: &f64| {
        let mut message = vec![0; code.k()];
        let mut llrs = vec![0.0; code.e()];
        channel::random_bits(&mut random, &mut message);
        let awgn = Awgn::new(operating_point + above, code.rate());
        awgn.transmit(&code.send(&message), arithmetic.scale(), &mut random, &mut llrs);
        arithmetic.quantise(&mut llrs);
        let mut decoded = decoder.decode(&llrs).to_vec();
        decoded.extend(decoder.crc_ok().map(u8::from));
        if let Some(monitor) = &options.monitor {
            let flips = decoder.flips().unwrap_or(0);
            decoded.extend(bits_of(flips as u64, monitor.bits()));
        }
        Frame { message, llrs, decoded, passes: decoder.passes() }
    };
    above_db.iter().map(frame).collect()
}

impl<'a> Bench<'a> {
    pub fn unrolled(
        code: &'a Code,
        arithmetic: &Arithmetic,
        options: &UnrollOptions,
        [latency, interval]: [usize; 2],
    ) -> Self {
        // Some are noisy enough to fail.
        let above_db = [1.0, 0.0, -1.0, -2.0].repeat(if code.e() > 1024 { 1 } else { 3 });
        let pack =
            |frame: Frame| (pack_llrs(&frame.llrs, arithmetic.channel_bits()), frame.decoded);
        let frames = frames(code, arithmetic, options, &above_db);
        let passes =
            frames.iter().filter(|_| options.retries.is_some()).map(|frame| frame.passes).collect();
        let vectors = frames.into_iter().map(pack).collect();
        Bench { code, vectors, program: &[], address_bits: 0, latency, interval, passes }
    }

    /// For a program whose code has the full length.
    pub fn recursive(core: &Core, program: &'a Program, arithmetic: &Arithmetic) -> Self {
        let mut bench = Bench::unrolled(
            &program.code,
            arithmetic,
            &UnrollOptions::default(),
            [program.latency(), 1],
        );
        bench
            .vectors
            .iter_mut()
            .for_each(|(_, bits)| *bits = pack_bits(&program.code, bits, core.n_max));
        Bench { program: &program.words, address_bits: core.cfg_addr_bits(), ..bench }
    }

    /// For a program whose code has the full length and a CRC. Its latency is only a bound.
    pub fn list(engine: &Engine, program: &'a Program, arithmetic: &Arithmetic) -> Self {
        let code = &program.code;
        let bits = arithmetic.channel_bits();
        let pack = |frame: Frame| {
            let u = pack_bits(code, &frame.decoded, engine.core.n_max);
            (pack_llrs(&frame.llrs, bits), [&u, &frame.decoded[code.k()..]].concat())
        };
        let vectors = frames(code, arithmetic, &UnrollOptions::default(), &[0.0, -4.0])
            .into_iter()
            .map(pack)
            .collect();
        let address_bits = engine.cfg_addr_bits();
        let latency = 4 * program.cycles;
        Bench {
            code,
            vectors,
            program: &program.words,
            address_bits,
            latency,
            interval: 1,
            passes: Vec::new(),
        }
    }

    pub fn render(&self, design: &DesignRecord) -> askama::Result<String> {
        let vector = |(input, output): &(Vec<u8>, Vec<u8>)| -> Vec<String> {
            [&input[..], output].concat().chunks(256).map(hex).collect()
        };
        let Bench { program, address_bits, latency, interval, .. } = *self;
        let in_bits = self.vectors[0].0.len();
        let out_bits = self.vectors[0].1.len();
        let has_crc = self.code.crc().is_some();
        let word_bits = out_bits - usize::from(has_crc) - design.flip_bits.unwrap_or(0);
        let crc = has_crc.then(|| format!(".out_crc_ok(result[{word_bits}]), "));
        let flips =
            design.flip_bits.map(|bits| format!(".out_flips(result[OUT_BITS-1 -: {bits}]), "));
        let checks = crc.into_iter().chain(flips).collect();
        let frames = self.vectors.len();
        let words = self.vectors.iter().flat_map(vector).collect();
        Text {
            design,
            frames,
            in_bits,
            out_bits,
            checks,
            word_bits,
            words,
            program,
            address_bits,
            latency,
            interval,
            passes: &self.passes,
        }
        .render()
    }
}
