//! The channels, and which sizes are legal on each.

use super::Cell;
use crate::{Crc, Result, require};
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// A channel that carries a polar code. Its place in this list is its number in a control word.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Channel {
    /// The broadcast channel.
    Pbch,
    /// Downlink control information.
    Dci,
    /// Uplink control information.
    Uci,
}

impl std::fmt::Display for Channel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&<&str>::from(self).to_uppercase())
    }
}

/// All that the chain of one frame follows from. It is always legal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Size {
    channel: Channel,
    a: usize,
    e: usize,
    rnti: u16,
    cell: Option<Cell>,
}

impl Size {
    /// The most bits that a block may send.
    pub const MOST_SENT: usize = 8192;
    /// The one size of PBCH.
    pub const PBCH: Size = Size { channel: Channel::Pbch, a: 32, e: 864, rnti: 0, cell: None };
    /// The bit of a control word that takes a DCI for any RNTI.
    pub const ANY_RNTI: u64 = 1 << 2;
    /// The bit that has the core find the frame's scale.
    pub const OWN_SCALE: u64 = 1 << 3;
    /// The bit that says that PBCH's payload is the broadcast block of a cell.
    pub const BROADCAST: u64 = 1 << 4;
    /// In place of the RNTI, such a word has the cell's identity, and this bit if L_max is 64.
    const MANY_BEAMS: u16 = 1 << 10;

    /// PBCH, with the broadcast block of a cell as its message.
    pub fn broadcast(cell: Cell) -> Size {
        Size { cell: Some(cell), ..Size::PBCH }
    }

    /// A payload of `a` bits, sent as `e`. Only DCI reads the RNTI.
    pub fn new(channel: Channel, a: usize, e: usize, rnti: u16) -> Result<Size> {
        let rnti = if channel == Channel::Dci { rnti } else { 0 };
        let size = Size { channel, a, e, rnti, cell: None };
        let refusal = format!("{channel} with A = {a} and E = {e} is illegal");
        let (is_legal, rule) = match channel {
            Channel::Pbch => (size == Size::PBCH, "A must be 32, and E 864"),
            Channel::Dci => ((1..=140).contains(&a), "A must be from 1 to 140"),
            Channel::Uci if a < 12 => {
                (false, "A must be from 12 to 1706; less takes no polar code")
            }
            Channel::Uci => (a <= 1706, "A must be from 12 to 1706"),
        };
        require!(is_legal, "{refusal}: {rule}");
        let blocks = size.blocks();
        let needed = size.block_k() + size.parity_bits();
        let each = if blocks == 2 { "each of its two blocks" } else { "its block" };
        require!(
            size.block_e() >= needed,
            "{refusal}: {each} has {needed} bits with its checks, so E must be at least {}",
            blocks * needed
        );
        require!(
            size.block_e() <= Size::MOST_SENT,
            "{refusal}: {each} may send {} bits, so E must be at most {}",
            Size::MOST_SENT,
            blocks * (Size::MOST_SENT + 1) - 1
        );
        Ok(size)
    }

    /// The size that a control word asks for.
    pub fn from_control(word: u64) -> Result<Size> {
        let number = word as usize & 3;
        let [a, e, rnti] = [16, 32, 48].map(|at| (word >> at) as u16);
        require!(number < 3, "channel {number} is illegal: use 0 for PBCH, 1 for DCI or 2 for UCI");
        let size = Size::new(Channel::VARIANTS[number], a.into(), e.into(), rnti)?;
        if size != Size::PBCH || word & Size::BROADCAST == 0 {
            return Ok(size);
        }
        let l_max = if rnti & Size::MANY_BEAMS == 0 { 8 } else { 64 };
        Cell::new((rnti % Size::MANY_BEAMS).into(), l_max).map(Size::broadcast)
    }

    /// The 5G NR core's control word.
    pub fn control(self) -> u64 {
        let Size { channel, a, e, rnti, cell } = self;
        let sizes = channel as u64 | (a as u64) << 16 | (e as u64) << 32;
        let Some(cell) = cell else { return sizes | u64::from(rnti) << 48 };
        let beams = if cell.l_max() == 64 { Size::MANY_BEAMS } else { 0 };
        sizes | Size::BROADCAST | (cell.identity() as u64 | u64::from(beams)) << 48
    }

    /// Its channel.
    pub fn channel(self) -> Channel {
        self.channel
    }

    /// The payload's length.
    pub fn a(self) -> usize {
        self.a
    }

    /// How many bits are sent.
    pub fn e(self) -> usize {
        self.e
    }

    /// The RNTI; 0 on a channel that has none.
    pub fn rnti(self) -> u16 {
        self.rnti
    }

    /// The cell, if the message is its broadcast block.
    pub fn cell(self) -> Option<Cell> {
        self.cell
    }

    /// Whether it has the input interleaver. If not, it has the channel interleaver.
    pub fn is_downlink(self) -> bool {
        self.channel != Channel::Uci
    }

    /// How many code blocks share the payload.
    pub fn blocks(self) -> usize {
        1 + usize::from(self.a >= 1013 || (self.a >= 360 && self.e >= 1088))
    }

    /// How many bits a block sends.
    pub fn block_e(self) -> usize {
        self.e / self.blocks()
    }

    /// The zeros that go before the payload, and after it.
    pub fn padding(self) -> [usize; 2] {
        [self.a % self.blocks(), 12usize.saturating_sub(self.a)]
    }

    /// A block's bits with its CRC: the standard's K.
    pub fn block_k(self) -> usize {
        (self.a + self.padding().iter().sum::<usize>()) / self.blocks() + self.crc().bits()
    }

    /// How many parity-check bits a block has besides.
    pub fn parity_bits(self) -> usize {
        if self.channel == Channel::Uci && self.a <= 19 { 3 } else { 0 }
    }

    /// A block's mother length.
    pub fn n(self) -> usize {
        let n_max = if self.is_downlink() { 512 } else { 1024 };
        super::mother_length(self.block_k(), self.block_e(), n_max)
    }

    /// A block's CRC.
    pub fn crc(self) -> Crc {
        match self.channel {
            Channel::Pbch | Channel::Dci => Crc::CRC24C,
            Channel::Uci if self.parity_bits() > 0 => Crc::CRC6,
            Channel::Uci => Crc::CRC11,
        }
    }

    /// What is added to the check bits, with x^i at bit i. For DCI that is the RNTI, and the share
    /// of the 24 ones that go before the payload unsent.
    pub fn crc_offset(self) -> u64 {
        if self.channel != Channel::Dci {
            return 0;
        }
        let shares = self.crc().shares(24 + self.block_k());
        shares[..24].iter().fold(self.rnti.into(), |sum, share| sum ^ share)
    }
}
