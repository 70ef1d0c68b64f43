//! Compiles a code into the configuration of a list engine. `templates/list_engine/list_program.v`
//! has the format.

use crate::{Engine, Program};
use polar::{Code, Copies, Leaf, Mode, Recovery, Result, require, serial};

/// The bit of a word that is a position's flag.
const FLAG: u32 = 1 << 16;

fn header(code: &Code) -> Vec<u32> {
    let n = code.n();
    let rate_match = code.rate_match();
    let e = rate_match.e();
    let is_shortened = rate_match.mode() == Mode::Shortening;
    let first = if rate_match.mode() == Mode::Puncturing { n - e } else { 0 };
    let shift = Recovery::new(rate_match, Copies::Summed).shift();
    let has_offset = code.crc_offset() != 0;
    let [is_shortened, interleaved, systematic, remainder] =
        [is_shortened, rate_match.interleaved(), code.systematic(), has_offset].map(u32::from);
    let matching = shift << 7 | interleaved << 5 | is_shortened << 4;
    let modes = remainder << 10 | systematic << 6 | matching | n.ilog2();
    [modes as usize, e, code.k(), first, n.min(first + e), 0].map(|word| word as u32).into()
}

/// A share in coordinates in which a CRC's offset is 1, so that one bit of a program can say it.
///
/// The offset's other bits are cancelled with its lowest, which is then rotated to bit 0. Both steps
/// are linear and can be undone, so the same words pass the check.
fn rebased(share: u32, offset: u32) -> u32 {
    if offset == 0 {
        return share;
    }
    let lowest = offset.trailing_zeros();
    let others = offset ^ (1 << lowest);
    let cancelled = if share >> lowest & 1 == 1 { share ^ others } else { share };
    cancelled.rotate_right(lowest)
}

/// What each bit that the engine decides adds to the CRC's remainder.
fn shares(code: &Code) -> Vec<u32> {
    let mut shares = vec![0; code.n()];
    let own = code.crc().map(|crc| crc.shares(code.info_count())).unwrap_or_default();
    let offset = code.crc_offset() as u32;
    for (&at, share) in code.carriers().iter().zip(own) {
        shares[at] = rebased(share as u32, offset);
    }
    if code.systematic() {
        // The CRC covers the codeword, in which a bit of u reaches each position that its own
        // covers.
        for bit in (0..code.n().ilog2()).map(|level| 1 << level) {
            (0..code.n()).filter(|at| at & bit != 0).for_each(|at| shares[at] ^= shares[at ^ bit]);
        }
    }
    shares
}

/// The positions that the engine decides at a leaf.
fn decided(leaf: &Leaf) -> std::ops::Range<usize> {
    if leaf.kind.is_grafted() {
        leaf.offset..leaf.offset + leaf.size
    } else {
        leaf.info_positions()
    }
}

impl Engine {
    /// The instruction for a leaf: its type, above its place.
    #[doc(hidden)]
    pub fn instruction(leaf: &Leaf) -> u32 {
        let place = 2 * leaf.offset + leaf.size;
        (leaf.kind as u32) << Engine::PLACE_BITS | place as u32
    }

    /// The width of a configuration address.
    pub fn cfg_addr_bits(&self) -> usize {
        self.core.n_max.ilog2() as usize + 2
    }

    /// Compiles a code, or says why it does not fit. The cycles are an estimate.
    pub fn program(&self, code: &Code) -> Result<Program> {
        self.core.check_code(code)?;
        let bits = code.crc().map_or(0, polar::Crc::bits);
        require!(
            bits <= Engine::CRC_BITS,
            "a CRC of {bits} bits does not fit this decoder, which checks up to {}",
            Engine::CRC_BITS
        );
        let code = serial::split(code);
        let mut table = Vec::from_iter(shares(&code).iter().map(|all| [all & 0xffff, all >> 16]));
        code.leaves().iter().flat_map(decided).for_each(|at| table[at][0] |= FLAG);
        code.message_positions().iter().for_each(|&at| table[at][1] |= FLAG);
        let leaves = code.leaves().iter().filter(|leaf| !decided(leaf).is_empty());
        let instructions = leaves.map(Engine::instruction);
        let words = header(&code).into_iter().chain(table.concat()).chain(instructions).chain([0]);
        // The check and the traceback each pass all N positions.
        let cycles = self.walk_cycles(&code).max(code.n() + code.tree().counts().modules);
        Ok(Program { words: words.collect(), cycles, code })
    }

    /// The code that benches and throughput figures use: the longest, at rate 1/2 with a CRC.
    pub fn reference_program(&self) -> Result<Program> {
        let n = self.core.n_max;
        let construction = polar::Construction::Plain;
        let spec = polar::Spec { construction, ..polar::Spec::new(n, n / 2) };
        self.program(&spec.construct_with(Some(polar::Crc::CRC11))?.code)
    }
}
