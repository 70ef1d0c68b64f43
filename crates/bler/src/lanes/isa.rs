//! The instruction sets that the lanes are compiled for, and the operations that need more than a
//! plain loop.

use crate::lanes::row::{LANES, Row, each};
use strum::{Display, EnumString, IntoStaticStr, VariantArray};

/// A set of vector instructions. All give the same results.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Display, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum InstructionSet {
    /// What every processor of the compiler's target has.
    Portable,
    /// x86 with 256-bit vectors.
    Avx2,
    /// x86 with 512-bit vectors.
    Avx512,
}

/// Proof that this processor has a set.
#[derive(Clone, Copy)]
pub(crate) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
}

impl InstructionSet {
    fn proof(self) -> Option<Isa> {
        match self {
            InstructionSet::Portable => Some(Isa::Portable),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => pulp::x86::V3::try_new().map(Isa::Avx2),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => pulp::x86::V4::try_new().map(Isa::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            InstructionSet::Avx2 | InstructionSet::Avx512 => None,
        }
    }

    /// The sets that this processor has, the fastest last.
    pub fn available() -> impl Iterator<Item = InstructionSet> {
        InstructionSet::VARIANTS.iter().copied().filter(|set| set.proof().is_some())
    }

    /// The fastest that this processor has.
    pub fn best() -> InstructionSet {
        InstructionSet::available().last().unwrap_or(InstructionSet::Portable)
    }

    /// Runs `work`, compiled for this set. A set that the processor lacks counts as `Portable`.
    #[inline(always)]
    pub(crate) fn run<R>(self, work: impl FnOnce(Isa) -> R) -> R {
        self.proof().unwrap_or(Isa::Portable).run(work)
    }
}

impl Isa {
    /// Runs `work`, which must be inlined, compiled for this set.
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce(Isa) -> R) -> R {
        match self {
            Isa::Portable => work(Isa::Portable),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(proof) => proof.vectorize(
                #[inline(always)]
                || work(Isa::Avx2(proof)),
            ),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(proof) => proof.vectorize(
                #[inline(always)]
                || work(Isa::Avx512(proof)),
            ),
        }
    }

    /// Rotates words to the left. AVX2 cannot, and the compiler would take them out one by one.
    #[inline(always)]
    pub fn rotate(self, words: [u64; 8], by: u32) -> [u64; 8] {
        #[cfg(target_arch = "x86_64")]
        if let Isa::Avx2(pulp::x86::V3 { avx2, .. }) = self {
            let [left, right] =
                [pulp::cast([u64::from(by); 4]), pulp::cast([u64::from(64 - by); 4])];
            let [low, high] = pulp::cast(words);
            return pulp::cast([
                avx2._mm256_or_si256(
                    avx2._mm256_sllv_epi64(low, left),
                    avx2._mm256_srlv_epi64(low, right),
                ),
                avx2._mm256_or_si256(
                    avx2._mm256_sllv_epi64(high, left),
                    avx2._mm256_srlv_epi64(high, right),
                ),
            ]);
        }
        let mut rotated = words;
        for word in &mut rotated {
            *word = word.rotate_left(by);
        }
        rotated
    }

    /// Each lane's entry of `table`, by the low four bits of its index; 0 for an index from 128 up.
    #[inline(always)]
    pub fn shuffle(self, table: &[u8; 16], index: &Row) -> Row {
        match self {
            Isa::Portable => {
                each(|i| if index[i] < 128 { table[usize::from(index[i] & 15)] } else { 0 })
            }
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(pulp::x86::V3 { avx2, .. }) => {
                let table = avx2._mm256_broadcastsi128_si256(pulp::cast(*table));
                let [low, high] = pulp::cast(*index);
                pulp::cast([
                    avx2._mm256_shuffle_epi8(table, low),
                    avx2._mm256_shuffle_epi8(table, high),
                ])
            }
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(pulp::x86::V4 { avx512bw, .. }) => pulp::cast(
                avx512bw._mm512_shuffle_epi8(pulp::cast([*table; 4]), pulp::cast(*index)),
            ),
        }
    }

    /// Each lane's entry of a longer table.
    #[inline(always)]
    pub fn look_up(self, table: &[[u8; 16]], index: &Row) -> Row {
        if let Isa::Portable = self {
            return each(|i| table.as_flattened()[usize::from(index[i])]);
        }
        let mut found = [0; LANES];
        for (part, entries) in table.iter().enumerate() {
            // Only an index inside this part stays below 128.
            let own = each(|i| index[i].wrapping_sub(16 * part as u8).saturating_add(112));
            let own = self.shuffle(entries, &own);
            found = each(|i| found[i] | own[i]);
        }
        found
    }
}
