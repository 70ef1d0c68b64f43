//! The shape of an array in a binary file, and the choice of one array among several.

use crate::number::Number;
use crate::rows::{Found, Piece, Reader, Wanted};
use anyhow::{Context, Result, bail, ensure};

/// The most values in one piece.
const PIECE: u64 = 4096;

pub const COMPLEX: &str = "each complex value is read as two LLRs, the real part first";

/// An array seen as rows of equal length.
#[derive(Debug, Clone)]
pub struct Shape {
    /// Its sizes, without those of 1.
    pub sizes: Vec<u64>,
    pub count: u64,
}

impl Shape {
    pub fn new(sizes: impl IntoIterator<Item = u64>) -> Result<Shape> {
        let sizes: Vec<u64> = sizes.into_iter().filter(|&size| size != 1).collect();
        let count = sizes.iter().try_fold(1u64, |count, &size| count.checked_mul(size));
        Ok(Shape {
            count: count.filter(|&count| count < 1 << 48).context("the shape is damaged")?,
            sizes,
        })
    }

    pub fn columns(&self) -> u64 {
        self.sizes.last().copied().unwrap_or(1)
    }

    pub fn fits(&self, wanted: Wanted) -> bool {
        wanted.width().map(|width| width as u64).is_none_or(|width| {
            self.columns() == width || (self.sizes.len() < 2 && self.count.is_multiple_of(width))
        })
    }

    /// Whether it is a matrix with a frame in each column.
    pub fn has_columns_for(&self, wanted: Wanted) -> bool {
        self.sizes.len() == 2 && wanted.width() == Some(self.sizes[0] as usize)
    }

    /// This shape with two values in place of each, as complex numbers have.
    pub fn in_pairs(&self) -> Result<Shape> {
        let (last, before) = self.sizes.split_last().unwrap_or((&1, &[]));
        Shape::new(before.iter().copied().chain([2 * last]))
    }

    pub fn check(&self, wanted: Wanted) -> Result<()> {
        let width = wanted.width().unwrap_or(0);
        ensure!(
            self.fits(wanted) || self.has_columns_for(wanted),
            "the array has shape {:?}, but a frame has {width} values: save one frame a row",
            self.sizes
        );
        Ok(())
    }

    /// Where the value with this index in row-major order lies in column-major order.
    pub fn by_columns(&self, mut index: u64) -> u64 {
        self.sizes.iter().rev().fold(0, |at, &size| {
            let own = index % size;
            index /= size;
            at * size + own
        })
    }
}

/// Yields an array whose values are found by their index in row-major order.
pub struct Dense<F> {
    pub shape: Shape,
    pub done: u64,
    pub value: F,
}

impl<F: FnMut(u64) -> Result<f64>> Reader for Dense<F> {
    fn advance(&mut self, found: &mut Found) -> Result<bool> {
        if self.done == self.shape.count {
            return Ok(false);
        }
        found.row = self.shape.columns() as usize;
        let left = self.shape.columns() - self.done % self.shape.columns();
        let indices = self.done..self.done + left.min(PIECE);
        self.done = indices.end;
        let numbers =
            indices.map(|index| (self.value)(index).map(Number::Plain)).collect::<Result<_>>()?;
        found.pieces.push_back(Piece {
            numbers,
            line: 0,
            ends: left <= PIECE,
            flat: self.shape.sizes.len() < 2,
        });
        Ok(true)
    }
}

/// Picks the array that the user named, or else the only one that can be meant.
pub fn choose(
    arrays: &[(String, Shape)],
    named: Option<&str>,
    wanted: Wanted,
    found: &mut Found,
) -> Result<usize> {
    let names = arrays.iter().take(20).map(|array| array.0.as_str()).collect::<Vec<_>>().join(", ");
    ensure!(!arrays.is_empty(), "it holds no array of numbers");
    if let Some(name) = named {
        let index = arrays.iter().position(|array| array.0 == name);
        return index.with_context(|| format!("it has no array {name:?}, only {names}"));
    }
    let possible = |&index: &usize| {
        let shape = &arrays[index].1;
        shape.count > 1 && (shape.fits(wanted) || shape.has_columns_for(wanted))
    };
    let large = |&index: &usize| arrays[index].1.count > 1;
    let only = |test: &dyn Fn(&usize) -> bool| {
        <[usize; 1]>::try_from(Vec::from_iter((0..arrays.len()).filter(test))).ok()
    };
    match only(&|_| true).or(only(&large)).or(only(&possible)) {
        Some([index]) => {
            if arrays.len() > 1 {
                found.note(format!("of the arrays {names}, only {} is read", arrays[index].0));
            }
            Ok(index)
        }
        None => bail!("it holds the arrays {names}: name one, as in FILE:{}", arrays[0].0),
    }
}
