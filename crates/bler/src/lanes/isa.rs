//! The instruction sets that the lanes are compiled for, and the operations that need more than a
//! plain loop.

use crate::lanes::row::{LANES, Row, Square, each};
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
    /// The fastest that this processor has.
    pub fn best() -> Isa {
        InstructionSet::best().run(|isa| isa)
    }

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

    /// Interleaves the bytes of two rows, within each 16: the lower eight of both, and the upper
    /// eight.
    #[inline(always)]
    fn zip(self, a: &Row, b: &Row) -> [Row; 2] {
        match self {
            Isa::Portable => {
                [0, 8].map(|half| each(|i| [a, b][i % 2][(i & !15) + half + i % 16 / 2]))
            }
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(pulp::x86::V3 { avx2, .. }) => {
                let [a0, a1] = pulp::cast(*a);
                let [b0, b1] = pulp::cast(*b);
                [
                    pulp::cast([
                        avx2._mm256_unpacklo_epi8(a0, b0),
                        avx2._mm256_unpacklo_epi8(a1, b1),
                    ]),
                    pulp::cast([
                        avx2._mm256_unpackhi_epi8(a0, b0),
                        avx2._mm256_unpackhi_epi8(a1, b1),
                    ]),
                ]
            }
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(pulp::x86::V4 { avx512bw, .. }) => {
                let a = pulp::cast(*a);
                let b = pulp::cast(*b);
                [
                    pulp::cast(avx512bw._mm512_unpacklo_epi8(a, b)),
                    pulp::cast(avx512bw._mm512_unpackhi_epi8(a, b)),
                ]
            }
        }
    }

    /// Turns a square into its columns. `column` takes each with its index.
    #[inline(always)]
    pub fn transpose(self, square: &Square, mut column: impl FnMut(usize, Row)) {
        let parts: &[[[u8; 16]; 4]; LANES] = pulp::bytemuck::cast_ref(&square.0);
        let quarter = |row: usize, part: usize| parts[row][part];
        for part in 0..4 {
            // Each quarter of these rows is a square of 16, and all four are turned at once.
            let mut rows = [[0; LANES]; 16];
            let mut next = [[0; LANES]; 16];
            for (at, own) in rows.iter_mut().enumerate() {
                let of = |index: usize| quarter(16 * index + at, part);
                *own = self.joined([of(0), of(1), of(2), of(3)]);
            }
            for _ in 0..2 {
                for at in 0..8 {
                    [next[2 * at], next[2 * at + 1]] = self.zip(&rows[at], &rows[at + 8]);
                }
                for at in 0..8 {
                    [rows[2 * at], rows[2 * at + 1]] = self.zip(&next[at], &next[at + 8]);
                }
            }
            for (at, own) in rows.iter().enumerate() {
                column(16 * part + at, *own);
            }
        }
    }

    /// A row of four quarters. The compiler would put them together in memory.
    #[inline(always)]
    fn joined(self, quarters: [[u8; 16]; 4]) -> Row {
        #[cfg(target_arch = "x86_64")]
        if let Isa::Avx2(pulp::x86::V3 { avx, .. }) | Isa::Avx512(pulp::x86::V4 { avx, .. }) = self
        {
            let [a, b, c, d] = pulp::cast(quarters);
            let [low, high] = [avx._mm256_set_m128i(b, a), avx._mm256_set_m128i(d, c)];
            if let Isa::Avx512(pulp::x86::V4 { avx512f, .. }) = self {
                let low = avx512f._mm512_castsi256_si512(low);
                return pulp::cast(avx512f._mm512_inserti64x4::<1>(low, high));
            }
            return pulp::cast([low, high]);
        }
        pulp::cast(quarters)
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
