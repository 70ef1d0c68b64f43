//! The arrays of a `.mat` file of versions 5 to 7, which share one format.

use super::array::{Array, DAMAGED};
use super::header::HEADER;
use crate::source::{check_size, dense::Shape};
use anyhow::{Context, Result, ensure};
use flate2::read::ZlibDecoder;
use matfile::{MatFile, NumericData};
use std::io::{self, Read};

/// The numbers of the format for two types of element, and for two classes of array.
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;
const INT32: u8 = 12;
const INT64: u8 = 14;
const NUMERIC: std::ops::RangeInclusive<u8> = 6..=15;

/// The file with its variables unpacked, within a limit that the library does not have.
fn unpacked(bytes: &[u8], limit: u64) -> Result<Vec<u8>> {
    let (header, mut rest) = bytes.split_at_checked(HEADER).context(DAMAGED)?;
    let big_endian = header.ends_with(b"MI");
    let word = |bytes: &[u8], at: usize| -> Result<usize> {
        let word = bytes.get(at..at + 4).context(DAMAGED)?.try_into()?;
        Ok(if big_endian { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) } as usize)
    };
    let mut file = header.to_vec();
    while !rest.is_empty() {
        let start = file.len();
        let length = word(rest, 4)?;
        let element = rest.get(..8 + length).context(DAMAGED)?;
        if word(element, 0)? == COMPRESSED {
            let inflated = || ZlibDecoder::new(&element[8..]).take(limit + 1);
            let size = io::copy(&mut inflated(), &mut io::sink()).context(DAMAGED)?;
            check_size("unpacked, it is ", start as u64 + size, limit)?;
            inflated().read_to_end(&mut file)?;
        } else {
            file.extend(element);
        }
        let size = 8 + word(&file, start + 4)?;
        ensure!(word(&file, start)? == MATRIX && size >= 24 && file.len() >= start + size, DAMAGED);
        file.resize(start + size.next_multiple_of(8), 0);
        // The library takes int32 for uint32, but widens it to int64 rightly.
        let class = &mut file[start + if big_endian { 19 } else { 16 }];
        *class = if *class == INT32 { INT64 } else { *class };
        // It also stops at a string, a table or any other object.
        if !NUMERIC.contains(class) {
            file.truncate(start);
        }
        rest = &rest[element.len()..];
    }
    Ok(file)
}

fn part(data: &NumericData, at: usize, part: usize) -> Option<f64> {
    macro_rules! of {
        ($($class:ident),*) => {
            match data {
                $(NumericData::$class { real, imag } => Some(*[Some(real), imag.as_ref()][part]?.get(at)? as f64),)*
                NumericData::Double { real, imag } => [Some(real), imag.as_ref()][part]?.get(at).copied(),
            }
        };
    }
    of!(Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Single)
}

pub fn arrays(bytes: &[u8], limit: u64) -> Result<Vec<Array>> {
    let file =
        std::rc::Rc::new(MatFile::parse(&unpacked(bytes, limit)?[..]).ok().context(DAMAGED)?);
    // MATLAB keeps the insides of its objects in an array without a name.
    let named = file.arrays().iter().enumerate().filter(|(_, own)| !own.name().is_empty());
    let array = |(index, own): (usize, &matfile::Array)| {
        let file = file.clone();
        Ok(Array {
            name: own.name().into(),
            shape: Shape::new(own.size().iter().map(|&size| size as u64))?,
            is_complex: part(own.data(), 0, 1).is_some(),
            value: Box::new(move |at, half| {
                part(file.arrays()[index].data(), at, half).context(DAMAGED)
            }),
        })
    };
    named.map(array).collect()
}
