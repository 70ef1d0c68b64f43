//! Messages to codewords, and back.

use crate::{Code, Kind, Shape, Tree, graft};
use std::ops::BitXorAssign;

/// One bit, or the same bit of many frames side by side.
pub trait Bits: Copy + Default + BitXorAssign {}
impl<T: Copy + Default + BitXorAssign> Bits for T {}

/// Adds the upper half to the lower: one stage of F^⊗n, and its own inverse.
pub(crate) fn butterfly<T: Bits>(x: &mut [T]) {
    let (low, high) = x.split_at_mut(x.len() / 2);
    low.iter_mut().zip(high).for_each(|(low, high)| *low ^= *high);
}

/// Multiplies by F^⊗n, which is its own inverse.
pub(crate) fn transform<T: Bits>(x: &mut [T]) {
    let mut size = x.len();
    while size > 16 {
        x.chunks_exact_mut(size).for_each(butterfly);
        size /= 2;
    }
    // The last stages have a fixed length, since loops this short cost more than their work.
    let (segments, short) = x.as_chunks_mut::<16>();
    for segment in segments {
        stage::<T, 16>(segment);
        stage::<T, 8>(segment);
        stage::<T, 4>(segment);
        stage::<T, 2>(segment);
    }
    stage::<T, 8>(short);
    stage::<T, 4>(short);
    stage::<T, 2>(short);
}

#[inline(always)]
fn stage<T: Bits, const SIZE: usize>(x: &mut [T]) {
    x.as_chunks_mut::<SIZE>().0.iter_mut().for_each(|block| butterfly(block));
}

fn add_grafted_parity<T: Bits>(kind: Kind, x: &mut [T]) {
    let parities = 16 - kind.info_bits(16);
    x[..parities].fill(T::default());
    for from in parities..16 {
        let row = graft::encode(kind, 1 << (from - parities));
        let bit = x[from];
        (0..parities).filter(|to| row >> to & 1 == 1).for_each(|to| x[to] ^= bit);
    }
}

fn encode_plain<T: Bits>(tree: &Tree, x: &mut [T]) {
    match &tree.shape {
        Shape::Leaf(Kind::Rate0) => {}
        Shape::Leaf(kind) if kind.is_grafted() => add_grafted_parity(*kind, x),
        Shape::Leaf(_) => transform(x),
        Shape::Branch(halves) => {
            let (left, right) = x.split_at_mut(tree.size / 2);
            encode_plain(&halves[0], left);
            encode_plain(&halves[1], right);
            butterfly(x);
        }
    }
}

/// Completes `x` to the codeword that agrees with it at the information positions.
///
/// The right half is a codeword of the right child alone, and once it is known it tells what the
/// left child must show. That holds for any information set.
fn encode_systematic<T: Bits>(tree: &Tree, x: &mut [T]) {
    match &tree.shape {
        Shape::Leaf(Kind::Rate1) => {}
        Shape::Leaf(kind) if kind.is_grafted() => add_grafted_parity(*kind, x),
        Shape::Leaf(kind) => {
            // A leaf's information set is closed upward, so encoding twice is systematic.
            for _ in 0..2 {
                x[..tree.size - kind.info_bits(tree.size)].fill(T::default());
                transform(x);
            }
        }
        Shape::Branch(halves) => {
            encode_systematic(&halves[1], &mut x[tree.size / 2..]);
            butterfly(x);
            encode_systematic(&halves[0], &mut x[..tree.size / 2]);
            butterfly(x);
        }
    }
}

fn unencode<T: Bits>(tree: &Tree, x: &mut [T]) {
    match &tree.shape {
        Shape::Leaf(kind) if kind.is_grafted() || *kind == Kind::Rate0 => {}
        Shape::Leaf(_) => transform(x),
        Shape::Branch(halves) => {
            butterfly(x);
            let (left, right) = x.split_at_mut(tree.size / 2);
            unencode(&halves[0], left);
            unencode(&halves[1], right);
        }
    }
}

impl Code {
    /// The E bits sent for a message.
    ///
    /// # Panics
    /// Unless the message has K bits; and for DCI, a broadcast block and a CRC that starts at ones,
    /// which are not linear and need [`Code::send`].
    pub fn encode<T: Bits>(&self, message: &[T]) -> Vec<T> {
        assert_eq!(self.crc_offset(), 0, "a CRC with an offset needs Code::send");
        assert!(self.cell().is_none(), "a broadcast block needs Code::send");
        self.encode_frame(message, T::default())
    }

    /// The E bits sent for a message of any code, DCI too. Each bit is a byte.
    pub fn send(&self, message: &[u8]) -> Vec<u8> {
        assert_eq!(message.len(), self.k(), "a message has K bits");
        match self.cell() {
            Some(cell) => self.encode_frame(&cell.payload(message), 1),
            None => self.encode_frame(message, 1),
        }
    }

    /// The E bits sent for a message, or for a broadcast block's payload. `one` is a 1 in each of
    /// the frames that lie side by side.
    #[doc(hidden)]
    pub fn encode_frame<T: Bits>(&self, message: &[T], one: T) -> Vec<T> {
        assert_eq!(message.len(), self.k(), "a message has K bits");
        let zeros = |count: usize| vec![T::default(); count];
        let rate_match = self.rate_match();
        let mut codeword = zeros(self.n());
        let Some(chain) = self.chain() else {
            self.encode_block(message, one, &mut codeword);
            return if rate_match.is_identity() { codeword } else { rate_match.select(&codeword) };
        };
        let [before, after] = chain.size().padding().map(zeros);
        let mut sent = Vec::new();
        for block in [&before, message, &after].concat().chunks(self.block_bits()) {
            self.encode_block(block, one, &mut codeword);
            sent.extend(chain.order().iter().map(|&index| codeword[rate_match.position(index)]));
        }
        sent.resize(self.e(), T::default());
        sent
    }

    /// Writes the N bits of the mother codeword, without any [`Code::crc_offset`].
    ///
    /// # Panics
    /// Unless the message has the bits of a block, and the codeword N.
    pub fn encode_mother<T: Bits>(&self, message: &[T], codeword: &mut [T]) {
        self.encode_block(message, T::default(), codeword);
    }

    fn encode_block<T: Bits>(&self, message: &[T], one: T, codeword: &mut [T]) {
        assert_eq!((message.len(), codeword.len()), (self.block_bits(), self.n()), "K and N bits");
        codeword.fill(T::default());
        if let Some(crc) = self.crc() {
            let mut checks = crc.check_bits(message);
            self.add_crc_offset(&mut checks, one);
            let bits = message.iter().chain(&checks);
            bits.zip(self.carriers()).for_each(|(&bit, &position)| codeword[position] = bit);
            self.chain().iter().for_each(|chain| chain.add_parity(codeword));
        } else {
            let mut rest = message;
            for positions in self.leaves().iter().map(|leaf| leaf.info_positions()) {
                let (bits, later) = rest.split_at(positions.len());
                codeword[positions].copy_from_slice(bits);
                rest = later;
            }
        }
        if self.systematic() {
            encode_systematic(self.tree(), codeword);
        } else {
            encode_plain(self.tree(), codeword);
        }
    }

    /// Adds [`Code::crc_offset`] to check bits, the top one first.
    fn add_crc_offset<T: Bits>(&self, checks: &mut [T], one: T) {
        let offset = self.crc_offset();
        let set = checks.iter_mut().rev().enumerate().filter(|(at, _)| offset >> at & 1 == 1);
        set.for_each(|(_, bit)| *bit ^= one);
    }

    /// The check bits that are wrong in a word whose message is [exposed](Code::expose_message), as
    /// `one`s.
    #[doc(hidden)]
    pub fn crc_faults<T: Bits>(&self, word: &[T], one: T) -> Vec<T> {
        let mut faults = self.crc_remainder(word);
        self.add_crc_offset(&mut faults, one);
        faults
    }

    /// Whether the CRC holds for a word whose message is [exposed](Code::expose_message).
    pub(crate) fn crc_holds(&self, word: &[u8]) -> bool {
        if self.takes_any_rnti() {
            self.crc_holds_for_some_rnti(word)
        } else {
            self.crc_difference(word) == 0
        }
    }

    /// Whether the check bits that no RNTI changes are right in such a word of a DCI.
    pub(crate) fn crc_holds_for_some_rnti(&self, word: &[u8]) -> bool {
        self.crc_difference(word) >> u16::BITS == 0
    }

    /// The check bits that are wrong in such a word, the last lowest.
    pub(crate) fn crc_difference(&self, word: &[u8]) -> u64 {
        self.crc_faults(word, 1).iter().fold(0, |all, &bit| all << 1 | u64::from(bit))
    }

    /// The CRC's remainder for a word whose message is [exposed](Code::expose_message). It is the
    /// [offset](Code::crc_offset) if the CRC holds, and empty if there is none.
    pub fn crc_remainder<T: Bits>(&self, word: &[T]) -> Vec<T> {
        let info = || self.carriers().iter().map(|&position| word[position]).collect();
        self.crc().map(|crc| crc.remainder(info())).unwrap_or_default()
    }

    /// Turns a mother codeword into a word that has the message at the information positions.
    pub fn expose_message<T: Bits>(&self, codeword: &mut [T]) {
        if !self.systematic() {
            unencode(self.tree(), codeword);
        }
    }
}
