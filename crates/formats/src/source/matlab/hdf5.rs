//! The arrays of a `.mat` file of version 7.3, which is HDF5 behind a header of 512 bytes.

use super::array::{Array, DAMAGED};
use crate::source::{check_size, dense::Shape};
use anyhow::{Context, Result};
use hdf5_reader::{Dataset, Datatype, Hdf5File};

/// Reads one number, which is in this machine's byte order.
type Element = fn(&[u8]) -> Option<f64>;

/// The size of a number and its reader, for a type that is one.
fn element(dtype: &Datatype) -> Option<(usize, Element)> {
    macro_rules! of {
        ($number:ty) => {
            (size_of::<$number>(), |bytes| {
                Some(<$number>::from_ne_bytes(*bytes.first_chunk()?) as f64)
            })
        };
    }
    Some(match *dtype {
        Datatype::FloatingPoint { size: 4, .. } => of!(f32),
        Datatype::FloatingPoint { size: 8, .. } => of!(f64),
        Datatype::FixedPoint { size, signed, .. } => match (size, signed) {
            (1, true) => of!(i8),
            (2, true) => of!(i16),
            (4, true) => of!(i32),
            (8, true) => of!(i64),
            (1, false) => of!(u8),
            (2, false) => of!(u16),
            (4, false) => of!(u32),
            (8, false) => of!(u64),
            _ => return None,
        },
        _ => return None,
    })
}

/// Whether MATLAB has stored something else in the numbers: text, an object, or the size of an
/// empty array.
fn is_disguised(dataset: &Dataset) -> bool {
    let class = dataset.attribute("MATLAB_class").and_then(|own| own.read_string());
    class.is_ok_and(|class| class == "char")
        || ["MATLAB_object_decode", "MATLAB_empty"]
            .iter()
            .any(|name| dataset.attribute(name).is_ok())
}

fn array(dataset: Dataset, limit: u64) -> Option<Result<Array>> {
    let (part, is_complex) = match dataset.dtype() {
        Datatype::Compound { fields, .. } if fields.len() == 2 => (&fields[0].datatype, true),
        other => (other, false),
    };
    let (size, read) = element(part).filter(|_| !is_disguised(&dataset))?;
    // HDF5 lists the sizes in the opposite order, and so has the values in MATLAB's.
    let shape = Shape::new(dataset.shape().iter().rev().copied());
    let name = dataset.name().trim_start_matches('/').into();
    let parts = 1 + usize::from(is_complex);
    Some(shape.map(|shape| {
        let mut bytes = Vec::new();
        let length = shape.count * (parts * size) as u64;
        let value = move |at: usize, part: usize| {
            if bytes.is_empty() {
                check_size("unpacked, it is ", length, limit)?;
                bytes = dataset.read_native_bytes().context(DAMAGED)?;
            }
            bytes.get((at * parts + part) * size..).and_then(read).context(DAMAGED)
        };
        Array { name, shape, is_complex, value: Box::new(value) }
    }))
}

pub fn arrays(bytes: &[u8], limit: u64) -> Result<Vec<Array>> {
    let file = Hdf5File::from_bytes(bytes).context(DAMAGED)?;
    let datasets = file.root_group().and_then(|root| root.datasets()).context(DAMAGED)?;
    datasets.into_iter().filter_map(|dataset| array(dataset, limit)).collect()
}
