//! LLRs or bits in whichever type a caller has them, so that no batch is converted as a whole.

use std::ops::Range;

/// A slice of one of the types that arrays usually have.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs, reason = "each variant is named after its type")]
pub enum Numbers<'a> {
    I8(&'a [i8]),
    U8(&'a [u8]),
    I16(&'a [i16]),
    I32(&'a [i32]),
    I64(&'a [i64]),
    F32(&'a [f32]),
    F64(&'a [f64]),
}

/// Evaluates an expression for the slice inside [`Numbers`], as in `typed!(all, own => own.len())`.
#[doc(hidden)]
#[macro_export]
macro_rules! typed {
    ($numbers:expr, $slice:ident => $work:expr) => {
        match $numbers {
            $crate::internal::Numbers::I8($slice) => $work,
            $crate::internal::Numbers::U8($slice) => $work,
            $crate::internal::Numbers::I16($slice) => $work,
            $crate::internal::Numbers::I32($slice) => $work,
            $crate::internal::Numbers::I64($slice) => $work,
            $crate::internal::Numbers::F32($slice) => $work,
            $crate::internal::Numbers::F64($slice) => $work,
        }
    };
}

/// One of the types of [`Numbers`].
pub trait Number: Copy + PartialEq {
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;
    /// The nearest `f64`.
    fn real(self) -> f64;
    /// A slice of this type.
    fn numbers(all: &[Self]) -> Numbers<'_>;
}

macro_rules! number {
    ($($variant:ident $type:ty),*) => {$(
        impl Number for $type {
            const ZERO: Self = 0 as $type;
            const ONE: Self = 1 as $type;

            #[inline(always)]
            fn real(self) -> f64 {
                self as f64
            }

            fn numbers(all: &[Self]) -> Numbers<'_> {
                Numbers::$variant(all)
            }
        }
    )*};
}

number!(I8 i8, U8 u8, I16 i16, I32 i32, I64 i64, F32 f32, F64 f64);

impl<'a> Numbers<'a> {
    /// How many there are.
    pub fn count(self) -> usize {
        typed!(self, all => all.len())
    }

    /// Those in a range.
    pub fn part(self, range: Range<usize>) -> Numbers<'a> {
        typed!(self, all => Number::numbers(&all[range]))
    }

    /// One part of this size after the other. The last may be shorter.
    pub fn chunks(self, size: usize) -> impl ExactSizeIterator<Item = Numbers<'a>> {
        let count = self.count();
        (0..count).step_by(size).map(move |first| self.part(first..count.min(first + size)))
    }

    /// A copy of them.
    pub fn reals(self) -> Vec<f64> {
        typed!(self, all => all.iter().map(|own| own.real()).collect())
    }
}
