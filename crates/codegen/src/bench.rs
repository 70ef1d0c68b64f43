//! The self-checking Verilog bench that comes with a design.

use askama::Template;
use design::{Core, Design, Program};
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
    pub code: &'a Code,
    /// Pairs of input and output.
    vectors: Vec<(Vec<u8>, Vec<u8>)>,
    program: &'a [u32],
    address_bits: usize,
    latency: usize,
    interval: usize,
}

#[derive(Template)]
#[template(path = "package/bench.v")]
struct Text<'a> {
    design: &'a Design,
    frames: usize,
    in_bits: usize,
    out_bits: usize,
    has_crc: bool,
    words: Vec<String>,
    program: &'a [u32],
    address_bits: usize,
    latency: usize,
    interval: usize,
}

/// Noisy frames around the operating point, so that some fail to decode, each with the model's
/// answer: the message, and then any flag of a CRC.
fn frames(code: &Code, arithmetic: &Arithmetic) -> Vec<(Vec<f32>, Vec<u8>)> {
    let (mut decoder, mut random) = (Decoder::fixed(code, arithmetic), channel::random(1, 0));
    let operating_point = polar::operating_point(code);
    let frame = |index: i32| {
        let (mut message, mut llrs) = (vec![0; code.k()], vec![0.0; code.e()]);
        channel::random_bits(&mut random, &mut message);
        let awgn = Awgn::new(operating_point + 1.0 - f64::from(index % 4), code.rate());
        awgn.transmit(&code.send(&message), arithmetic.scale(), &mut random, &mut llrs);
        arithmetic.quantise(&mut llrs);
        let mut decoded = decoder.decode(&llrs).to_vec();
        decoded.extend(decoder.crc_ok().map(u8::from));
        (llrs, decoded)
    };
    (0..if code.e() > 1024 { 4 } else { 12 }).map(frame).collect()
}

impl<'a> Bench<'a> {
    pub fn unrolled(
        code: &'a Code,
        arithmetic: &Arithmetic,
        latency: usize,
        interval: usize,
    ) -> Self {
        let pack =
            |(llrs, bits): (Vec<f32>, _)| (pack_llrs(&llrs, arithmetic.channel_bits()), bits);
        let vectors = frames(code, arithmetic).into_iter().map(pack).collect();
        Bench { code, vectors, program: &[], address_bits: 0, latency, interval }
    }

    /// For a program whose code has the full length.
    pub fn recursive(core: &Core, program: &'a Program, arithmetic: &Arithmetic) -> Self {
        let mut bench = Bench::unrolled(&program.code, arithmetic, program.latency(), 1);
        bench
            .vectors
            .iter_mut()
            .for_each(|(_, bits)| *bits = pack_bits(&program.code, bits, core.n_max));
        Bench { program: &program.words, address_bits: core.cfg_addr_bits(), ..bench }
    }

    pub fn render(&self, design: &Design) -> askama::Result<String> {
        let word = |bits: &[u8]| -> String {
            let digit = |bits: &[u8]| bits.iter().rev().fold(0, |digit, bit| digit << 1 | bit);
            bits.chunks(4).rev().map(|bits| format!("{:x}", digit(bits))).collect()
        };
        let vector = |(input, output): &(Vec<u8>, Vec<u8>)| -> Vec<String> {
            [&input[..], output].concat().chunks(256).map(word).collect()
        };
        let Bench { program, address_bits, latency, interval, .. } = *self;
        let (in_bits, out_bits) = (self.vectors[0].0.len(), self.vectors[0].1.len());
        let has_crc = self.code.crc().is_some();
        let (frames, words) = (self.vectors.len(), self.vectors.iter().flat_map(vector).collect());
        Text {
            design,
            frames,
            in_bits,
            out_bits,
            has_crc,
            words,
            program,
            address_bits,
            latency,
            interval,
        }
        .render()
    }
}
