//! Encodes messages that lie one after the other in memory, 512 at once.

use super::batch::BLOCK;
use super::isa::InstructionSet;
use super::row::{LANES, Plane};
use super::turn::{self, Lanes};
use polar::internal::{Number, Numbers};
use polar::{Code, typed};

/// The encoder for many frames, equal frame by frame to [`Code::send`].
pub struct BatchEncoder<'a> {
    code: &'a Code,
    /// The messages, lane after lane. Bit p of lane i belongs to frame `8 * i + p`.
    packed: Vec<u8>,
    messages: Vec<Plane>,
    sent: Lanes,
}

/// Packs up to eight messages into the bits of a lane, and says whether they hold only 0 and 1.
#[inline(always)]
fn pack<T: Number>(messages: &[T], lane: &mut [u8]) -> bool {
    let mut others = 0u8;
    lane.fill(0);
    for (bit, message) in messages.chunks(lane.len()).enumerate() {
        let mask = 1 << bit;
        for (byte, &value) in lane.iter_mut().zip(message) {
            *byte |= if value == T::ONE { mask } else { 0 };
            others |= u8::from((value != T::ONE) & (value != T::ZERO));
        }
    }
    others == 0
}

impl<'a> BatchEncoder<'a> {
    /// `None` for a broadcast block, whose scrambling depends on its own bits.
    pub fn new(code: &'a Code) -> Option<BatchEncoder<'a>> {
        code.cell().is_none().then(|| BatchEncoder {
            code,
            packed: vec![0; LANES * code.k()],
            messages: vec![Plane::default(); code.k().next_multiple_of(LANES)],
            sent: Lanes::new(code.e()),
        })
    }

    /// Encodes messages of K bits into frames of E, a byte a bit. Returns whether they held only
    /// 0 and 1.
    #[must_use]
    pub fn encode(&mut self, messages: Numbers, sent: &mut [u8]) -> bool {
        let blocks = messages.chunks(BLOCK * self.code.k());
        let mut blocks = blocks.zip(sent.chunks_mut(BLOCK * self.code.e()));
        blocks.all(|(messages, sent)| self.encode_block(messages, sent))
    }

    fn encode_block(&mut self, messages: Numbers, sent: &mut [u8]) -> bool {
        let k = self.code.k();
        InstructionSet::best().run(
            #[inline(always)]
            |isa| {
                let mut are_bits = true;
                for (eight, lane) in messages.chunks(8 * k).zip(self.packed.chunks_mut(k)) {
                    are_bits &= typed!(eight, own => pack(own, lane));
                }
                turn::into_rows(isa, (&self.packed, k), |byte| byte, &mut self.messages);
                let planes = self.code.encode_frame(&self.messages[..k], Plane::ONES);
                self.sent.fill(isa, |index| planes[index].0);
                for (frame, bits) in sent.chunks_mut(self.code.e()).enumerate() {
                    self.sent.unpack(frame / 8, frame % 8, bits);
                }
                are_bits
            },
        )
    }
}
