//! MATLAB's `.mat`, of versions 5 to 7.3.

mod array;
mod hdf5;
mod header;
mod version5;

pub use header::starts;

use super::Input;
use super::dense::{COMPLEX, Dense, Shape, choose};
use crate::rows::{Found, Reader, Wanted};
use anyhow::{Context, Result, ensure};
use array::{Array, DAMAGED};

/// The most bytes, unpacked, of a file of frames and of one that holds a list. Both are read whole.
const LONGEST: [u64; 2] = [64 << 20, 4 << 20];

pub fn read(mut input: Input, wanted: Wanted, found: &mut Found) -> Result<Box<dyn Reader>> {
    let limit = LONGEST[usize::from(wanted == Wanted::List)];
    let bytes = input.whole(limit)?;
    let parse = if header::is_hdf5(&bytes) { hdf5::arrays } else { version5::arrays };
    // The libraries multiply the sizes in a file without a check.
    let mut arrays = std::panic::catch_unwind(|| parse(&bytes, limit)).ok().context(DAMAGED)??;
    ensure!(
        !arrays.is_empty(),
        "it holds no plain array of numbers; take the array out of its struct or cell"
    );
    // The shape with a frame in each row, and whether that turns the array.
    let framed = |array: &Array| -> Result<(Shape, bool)> {
        let real = |shape: Shape| if array.is_complex { shape.in_pairs() } else { Ok(shape) };
        let turned = real(Shape::new(array.shape.sizes.iter().rev().copied())?)?;
        let own = real(array.shape.clone())?;
        Ok(if !own.fits(wanted) && turned.fits(wanted) { (turned, true) } else { (own, false) })
    };
    let shapes = arrays.iter().map(|own| Ok((own.name.clone(), framed(own)?.0)));
    let index =
        choose(&shapes.collect::<Result<Vec<_>>>()?, input.array.as_deref(), wanted, found)?;
    let mut array = arrays.swap_remove(index);
    let (shape, by_column) = framed(&array)?;
    let parts = 1 + u64::from(array.is_complex);
    shape.check(wanted)?;
    found.is_turned = by_column;
    if by_column {
        found.note(format!("each column of {} is read as a frame", array.name));
    }
    if array.is_complex {
        found.note(COMPLEX.into());
    }
    let value = move |at: u64| {
        let index = if by_column { at / parts } else { array.shape.by_columns(at / parts) };
        (array.value)(index as usize, (at % parts) as usize)
    };
    Ok(Box::new(Dense { shape, done: 0, value }))
}
