//! A row holds one value of each of 64 frames.
//!
//! An LLR is a byte: the sign in bit 7, over the magnitude. A decided bit is bit 7 alone. Loops
//! over rows are plain, and are compiled once for each instruction set; that is why they are
//! inlined.

/// How many frames go side by side.
pub const LANES: usize = 64;
/// One value of each frame.
pub type Row = [u8; LANES];

pub(crate) const SIGN: u8 = 0x80;

/// A row whose lanes are `value(lane)`.
#[inline(always)]
pub(crate) fn each<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; LANES] {
    let mut row = [T::default(); LANES];
    for (lane, out) in row.iter_mut().enumerate() {
        *out = value(lane);
    }
    row
}

/// Rows that start on a cache line.
pub(crate) struct Rows {
    bytes: Vec<u8>,
}

impl Rows {
    pub fn new(count: usize) -> Rows {
        Rows { bytes: vec![0; (count + 1) * LANES - 1] }
    }

    #[inline(always)]
    pub fn view(&self) -> &[Row] {
        self.bytes[self.bytes.as_ptr().addr().wrapping_neg() % LANES..].as_chunks().0
    }

    #[inline(always)]
    pub fn get(&mut self) -> &mut [Row] {
        let skip = self.bytes.as_ptr().addr().wrapping_neg() % LANES;
        self.bytes[skip..].as_chunks_mut().0
    }
}

/// As many rows as a row has lanes.
#[repr(align(64))]
pub(crate) struct Square(pub [Row; LANES]);

impl Default for Square {
    fn default() -> Square {
        Square([[0; LANES]; LANES])
    }
}

/// One bit of eight words in each lane.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Plane(pub Row);

impl Default for Plane {
    fn default() -> Plane {
        Plane([0; LANES])
    }
}

impl std::ops::BitXorAssign for Plane {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Plane) {
        self.0 = each(|i| self.0[i] ^ other.0[i]);
    }
}

impl std::borrow::Borrow<Row> for Plane {
    fn borrow(&self) -> &Row {
        &self.0
    }
}

impl std::borrow::BorrowMut<Row> for Plane {
    #[inline(always)]
    fn borrow_mut(&mut self) -> &mut Row {
        &mut self.0
    }
}

impl Plane {
    /// A 1 in every word.
    pub const ONES: Plane = Plane([u8::MAX; LANES]);

    /// Whether a word has a 1. Word `64 * p + i` is bit p of lane i.
    #[inline(always)]
    pub fn has(&self, word: usize) -> bool {
        self.0[word % LANES] >> (word / LANES) & 1 == 1
    }

    /// Puts a row of decided bits into bit `pass` of each lane, and clears the bits above that.
    #[inline(always)]
    pub fn put(&mut self, pass: usize, row: &Row) {
        let mask = 1 << pass;
        let kept = mask - 1;
        self.0 = each(|i| self.0[i] & kept | if row[i] & SIGN == 0 { 0 } else { mask });
    }

    /// The words that have a 1 in any of these.
    #[inline(always)]
    pub fn any(planes: &[Plane]) -> Plane {
        let mut any = Plane::default();
        for plane in planes {
            any.0 = each(|i| any.0[i] | plane.0[i]);
        }
        any
    }
}
