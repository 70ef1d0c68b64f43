//! Traffic for a recursive decoder on the list engine, through its core and its stream wrapper.

use crate::nr::{resized, wrong_count};
use crate::streams::{Beat, Stream, Streamed, Traffic};
use crate::{Frame, recursive};
use codegen::beats;
use design::{CFG_DATA_BITS, Engine, Program, internal::DesignRecord};
use polar::channel::{self, Random};
use polar::{Code, Copies, Crc};
use rand::RngExt;
use std::borrow::Cow;

#[allow(deprecated)]
pub use crate::compat::listed_devices as devices;

/// The streams of the core and of its wrapper.
#[doc(hidden)]
pub fn core_and_wrapper(design: &DesignRecord, engine: &Engine) -> [Streamed; 2] {
    let core = engine.core;
    let llrs = design.axis_llrs;
    let words = Stream::plain(
        "cfg_we",
        None,
        &[("cfg_data", CFG_DATA_BITS), ("cfg_addr", engine.cfg_addr_bits())],
    );
    let frames = Stream::plain(
        "in_valid",
        Some("in_ready"),
        &[("in_llr", core.n_max * core.channel_bits as usize)],
    );
    let results = Stream::plain("out_valid", None, &[("out_u", core.n_max), ("out_crc_ok", 1)]);
    let name = format!("{}_axis", design.top);
    let sink = Stream::m_axis(llrs.div_ceil(8), 1);
    [
        Streamed::new(design.top.clone(), "rst_n", vec![words.clone(), frames], results),
        Streamed::new(name, "aresetn", vec![words, Stream::s_axis(llrs)], sink),
    ]
}

/// The `number`-th code of a seed. The first is the engine's reference. The others have any length,
/// rate and form, and most have a CRC.
pub fn random_code(engine: &Engine, seed: u64, number: usize) -> polar::Result<Code> {
    if number == 0 {
        return Ok(engine.reference_program()?.code);
    }
    let mut random = channel::random(seed.rotate_left(8), number as u64);
    let code = recursive::random_code_of_any_form(&engine.core, seed, number)?;
    let crc = Crc::new([0x3, 0x13, 0x107, 0x1_1021, 0x1_04c1_1db7][random.random_range(0..5)])?;
    let fits = crc.bits() < code.k() && random.random_ratio(3, 4);
    code.with_crc(fits.then_some(crc))
}

/// That code, but every other CRC starts at ones if the design takes that.
pub(crate) fn random_code_for(
    design: &DesignRecord,
    engine: &Engine,
    seed: u64,
    number: usize,
) -> polar::Result<Code> {
    let code = random_code(engine, seed, number)?;
    let starts_at_ones = number % 2 == 1 && design.takes_crc_from_ones();
    let crc = code.crc().map(|crc| crc.starting_at_ones(starts_at_ones));
    code.with_crc(crc)
}

/// Frames that go both to the core and to its wrapper.
pub struct Scene<'a> {
    design: Cow<'a, DesignRecord>,
    engine: Engine,
    /// The core's, and the wrapper's.
    pub traffic: [Traffic; 2],
}

impl<'a> Scene<'a> {
    /// A scene without frames.
    #[doc(hidden)]
    pub fn of(design: &'a DesignRecord, engine: Engine) -> Scene<'a> {
        Scene::with(Cow::Borrowed(design), engine)
    }

    pub(crate) fn with(design: Cow<'a, DesignRecord>, engine: Engine) -> Scene<'a> {
        Scene { design, engine, traffic: Default::default() }
    }

    /// Appends a program, which waits for all earlier frames, and then its frames. If `is_rough`,
    /// the wrapper also gets packets of the wrong length.
    pub fn push(
        &mut self,
        program: &Program,
        frames: &[Frame],
        is_rough: bool,
        random: &mut Random,
    ) {
        let code = &program.code;
        let llrs = self.design.axis_llrs;
        let bits = CFG_DATA_BITS + self.engine.cfg_addr_bits();
        let after = self.traffic[0].expected.len() as u16;
        let starts = self.traffic.each_ref().map(|own| own.sources[1].len());
        for frame in frames {
            let (_, input, _) =
                recursive::transfer_with(&self.engine.core, code, Copies::Summed, frame, random);
            let output = codegen::pack_bits(code, &frame.decoded, self.engine.core.n_max);
            let holds = [u8::from(frame.crc_ok != Some(false))];
            let packet = beats::of_llrs(&frame.llrs, llrs);
            let [core, wrapper] = &mut self.traffic;
            core.send(1, [input]);
            core.expected.push((frame.number, vec![[&output[..], &holds].concat()]));
            if is_rough && random.random_ratio(1, 5) {
                wrapper.send(1, resized(&packet, wrong_count(packet.len(), random)));
            }
            wrapper.send(1, packet);
            wrapper
                .expected
                .push((frame.number, beats::of_bits(&frame.decoded, 8 * llrs.div_ceil(8), &holds)));
        }
        let word = |(address, &data): (u64, &u32)| {
            let both = address << CFG_DATA_BITS | u64::from(data);
            Beat { after, gap: 0, bits: beats::bits_of(both, bits) }
        };
        for (traffic, start) in self.traffic.iter_mut().zip(starts) {
            traffic.sources[0].extend((0..).zip(&program.words).map(word));
            if let Some(first) = traffic.sources[1].get_mut(start) {
                first.after = after;
                first.gap = program.words.len() as u16;
            }
        }
    }
}
