//! Encodes and decodes arrays. Python hands each over as flat pieces of whole frames.

use crate::patience::in_parts;
use crate::refused;
use api::internal::{Batch, Numbers};
use api::{Answer, Code, Precision};
use numpy::{IntoPyArray, PyReadonlyArray1 as Array};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator};

#[derive(FromPyObject)]
enum Piece<'py> {
    I8(Array<'py, i8>),
    F32(Array<'py, f32>),
    F64(Array<'py, f64>),
    U8(Array<'py, u8>),
    I64(Array<'py, i64>),
    I16(Array<'py, i16>),
    I32(Array<'py, i32>),
}

impl Piece<'_> {
    fn numbers(&self) -> PyResult<Numbers<'_>> {
        Ok(match self {
            Piece::I8(own) => Numbers::I8(own.as_slice()?),
            Piece::U8(own) => Numbers::U8(own.as_slice()?),
            Piece::I16(own) => Numbers::I16(own.as_slice()?),
            Piece::I32(own) => Numbers::I32(own.as_slice()?),
            Piece::I64(own) => Numbers::I64(own.as_slice()?),
            Piece::F32(own) => Numbers::F32(own.as_slice()?),
            Piece::F64(own) => Numbers::F64(own.as_slice()?),
        })
    }
}

/// Has `work` do all frames of `width` values, in parts of at least `fewest`. With each part it
/// gets the numbers of those frames.
fn for_each_part(
    pieces: Bound<PyIterator>,
    width: usize,
    fewest: usize,
    mut work: impl FnMut(Numbers, std::ops::Range<usize>) -> api::Result<()> + Send,
) -> PyResult<()> {
    let py = pieces.py();
    let mut done = 0;
    for piece in pieces {
        let piece: Piece = piece?.extract()?;
        let values = piece.numbers()?;
        in_parts(py, values.count() / width, fewest, |own| {
            let part = values.part(own.start * width..own.end * width);
            work(part, done + own.start..done + own.end)
        })?;
        done += values.count() / width;
    }
    Ok(())
}

/// Encodes into `sent`, and returns any warning.
pub fn encode(
    code: &Code,
    messages: Bound<PyIterator>,
    sent: &mut [u8],
    threads: Option<u16>,
) -> PyResult<Vec<String>> {
    let e = code.e();
    let batch = Batch { frames: sent.len() / e, threads };
    let mut encoder = code.encoder_for(batch).map_err(refused)?;
    for_each_part(messages, code.k(), encoder.appetite(), |messages, frames| {
        encoder.encode_into(messages, &mut sent[frames.start * e..frames.end * e])
    })?;
    Ok(Vec::from_iter(encoder.warning()))
}

/// An array for each field of the answers, or `None` if they lack it.
fn columns<'py>(py: Python<'py>, answers: &[Answer]) -> PyResult<Bound<'py, PyDict>> {
    fn column<'py, T: numpy::Element>(
        py: Python<'py>,
        answers: &[Answer],
        field: impl Fn(&Answer) -> Option<T>,
    ) -> Option<Bound<'py, numpy::PyArray1<T>>> {
        answers.iter().map(field).collect::<Option<Vec<T>>>().map(|own| own.into_pyarray(py))
    }
    let all = PyDict::new(py);
    all.set_item("ok", column(py, answers, |own| Some(own.ok)))?;
    all.set_item("passes", column(py, answers, |own| Some(i32::from(own.passes))))?;
    all.set_item("rnti", column(py, answers, |own| own.rnti.map(i32::from)))?;
    all.set_item("metric", column(py, answers, |own| own.metric.map(i32::from)))?;
    all.set_item("rival", column(py, answers, |own| own.rival))?;
    all.set_item("flips", column(py, answers, |own| own.flips.map(i32::from)))?;
    Ok(all)
}

/// Decodes into `bits`, and returns the fields of the answers and the warnings about the LLRs.
pub fn decode<'py>(
    code: &Code,
    llrs: Bound<'py, PyIterator>,
    bits: &mut [u8],
    precision: Precision,
    threads: Option<u16>,
) -> PyResult<(Bound<'py, PyDict>, Vec<String>)> {
    let py = llrs.py();
    let k = code.k();
    let batch = Batch { frames: bits.len() / k, threads };
    let mut answers = vec![Answer::NONE; batch.frames];
    let mut decoder = py.detach(|| code.decoder_for(precision, batch)).map_err(refused)?;
    for_each_part(llrs, code.e(), decoder.appetite(), |llrs, frames| {
        decoder.decode_into(llrs, &mut bits[frames.start * k..frames.end * k], &mut answers[frames])
    })?;
    let suspicion = decoder.suspicion().map(|text| format!("warning: {text}"));
    Ok((columns(py, &answers)?, suspicion.into_iter().chain(decoder.warning()).collect()))
}
