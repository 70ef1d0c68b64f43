//! MATLAB's `.mat`, of versions 5 to 7.

use super::dense::{Dense, Shape, choose};
use super::{Input, check_size};
use crate::rows::{Found, Reader, Wanted};
use anyhow::{Context, Result, bail, ensure};
use flate2::read::ZlibDecoder;
use matfile::{MatFile, NumericData};
use std::io::{self, Read};

pub const MAGIC: &[u8] = b"MATLAB ";

/// The most bytes, unpacked, of a file of frames and of one that holds a list. Both are read whole.
const LONGEST: [u64; 2] = [64 << 20, 4 << 20];
const HEADER: usize = 128;
const DAMAGED: &str = "the .mat file is damaged or cut short";

/// The numbers of the format for two types of element, and for two classes of array.
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;
const INT32: u8 = 12;
const INT64: u8 = 14;

/// The file with its variables unpacked, within a limit that the library does not have.
fn unpacked(bytes: &[u8], limit: u64) -> Result<Vec<u8>> {
    let (header, mut rest) = bytes.split_at_checked(HEADER).context(DAMAGED)?;
    ensure!(
        !header.starts_with(b"MATLAB 7.3"),
        "a .mat file of version 7.3 is not read: save it with -v7"
    );
    let big_endian = header.ends_with(b"MI");
    let word = |bytes: &[u8], at: usize| -> Result<usize> {
        let word = bytes.get(at..at + 4).context(DAMAGED)?.try_into()?;
        Ok(if big_endian { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) } as usize)
    };
    let mut file = header.to_vec();
    while !rest.is_empty() {
        let (start, length) = (file.len(), word(rest, 4)?);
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
        rest = &rest[element.len()..];
    }
    Ok(file)
}

/// The value at an index in column-major order; `None` in a complex array.
fn value(data: &NumericData, at: usize) -> Option<f64> {
    macro_rules! real {
        ($($class:ident),*) => {
            match data {
                $(NumericData::$class { real, imag: None } => Some(*real.get(at)? as f64),)*
                NumericData::Double { real, imag: None } => real.get(at).copied(),
                _ => None,
            }
        };
    }
    real!(Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Single)
}

pub fn read(mut input: Input, wanted: Wanted, found: &mut Found) -> Result<Box<dyn Reader>> {
    let limit = LONGEST[usize::from(wanted == Wanted::List)];
    let bytes = unpacked(&input.whole(limit)?, limit)?;
    // The library multiplies the sizes in a file without a check.
    let Ok(Ok(file)) = std::panic::catch_unwind(|| MatFile::parse(&bytes[..])) else {
        bail!(DAMAGED)
    };
    let named = |array: &matfile::Array| {
        Ok((array.name().into(), Shape::new(array.size().iter().map(|&size| size as u64))?))
    };
    let arrays: Vec<(String, Shape)> = file.arrays().iter().map(named).collect::<Result<_>>()?;
    ensure!(
        !arrays.is_empty(),
        "it holds no plain array of numbers; take the array out of its struct or cell"
    );
    let index = choose(&arrays, input.array.as_deref(), wanted, found)?;
    let (name, stored) = arrays[index].clone();
    let turned = Shape::new(stored.sizes.iter().rev().copied())?;
    let by_column = !stored.fits(wanted) && turned.fits(wanted);
    if by_column {
        found.note(format!("each column of {name} is read as a frame"));
    }
    let shape = if by_column { turned } else { stored.clone() };
    shape.check(wanted)?;
    let value = move |at: u64| {
        let at = if by_column { at } else { stored.by_columns(at) };
        value(file.arrays()[index].data(), at as usize)
            .with_context(|| format!("{name} is complex: save real numbers"))
    };
    Ok(Box::new(Dense { shape, done: 0, value }))
}
