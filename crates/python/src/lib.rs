//! The compiled part of the Python package. It takes flat arrays and options as words;
//! `python/fpgen` gives those their shapes and keywords.

use api::{Answer, Decoded, Decoder, Options, Precision, Samples};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadwriteArray1};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use std::time::{Duration, Instant};
use std::{ffi::OsString, io::Write, path::PathBuf};

/// Work goes in parts that take about this long, and Ctrl-C is answered between them.
const PART: Duration = Duration::from_millis(40);
/// A part of more frames would leave the processor's cache.
const MOST_FRAMES: usize = 512;

fn refused(error: api::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Has `work` do ranges of so many frames without the GIL.
fn in_parts(
    py: Python,
    frames: usize,
    mut work: impl FnMut(usize, usize) -> api::Result<()> + Send,
) -> PyResult<()> {
    let mut first = 0;
    let mut size = 8;
    while first < frames {
        py.detach(|| {
            let started = Instant::now();
            while first < frames && started.elapsed() < PART {
                let end = frames.min(first + size);
                work(first, end)?;
                first = end;
                size = if started.elapsed() < PART / 8 { MOST_FRAMES.min(8 * size) } else { size };
            }
            Ok(())
        })
        .map_err(refused)?;
        py.check_signals()?;
    }
    Ok(())
}

#[derive(FromPyObject)]
enum Llrs<'py> {
    Bytes(PyReadonlyArray1<'py, i8>),
    Reals(PyReadonlyArray1<'py, f64>),
}

/// An answer as numbers. What it lacks is −1.
fn numbers(answer: &Answer) -> [i32; 6] {
    [
        answer.ok.into(),
        answer.passes.into(),
        answer.rnti.map_or(-1, i32::from),
        answer.metric.map_or(-1, i32::from),
        answer.rival.map_or(-1, i32::from),
        answer.flips.map_or(-1, i32::from),
    ]
}

#[pyclass(frozen)]
struct Code(api::Code);

impl Code {
    /// Decodes into `bits`, and returns the answers' numbers and any warning about the LLRs.
    fn decode_all<T: Sync>(
        &self,
        py: Python,
        (llrs, bits): (&[T], &mut [u8]),
        precision: Precision,
        decode: fn(&mut Decoder, &[T]) -> api::Result<Decoded>,
    ) -> PyResult<(Vec<i32>, Option<String>)> {
        let e = self.0.e();
        let k = self.0.k();
        let mut answers = Vec::new();
        let mut decoder = py.detach(|| self.0.decoder(precision)).map_err(refused)?;
        in_parts(py, llrs.len() / e, |first, end| {
            let decoded = decode(&mut decoder, &llrs[first * e..end * e])?;
            bits[first * k..end * k].copy_from_slice(&decoded.bits);
            answers.extend(decoded.frames.iter().flat_map(numbers));
            Ok(())
        })?;
        Ok((answers, decoder.warning()))
    }
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python, words: Vec<String>) -> PyResult<Code> {
        py.detach(|| api::Code::new(&api::CodeOptions::from_words(words)?))
            .map(Code)
            .map_err(refused)
    }

    fn sizes(&self) -> [usize; 6] {
        let code = &self.0;
        [code.n(), code.k(), code.e(), code.list(), code.retries(), code.channel_bits() as usize]
    }

    fn remarks(&self) -> Vec<String> {
        self.0.remarks()
    }

    fn input_scale(&self, py: Python) -> PyResult<f64> {
        py.detach(|| self.0.input_scale()).map_err(refused)
    }

    fn encode(
        &self,
        py: Python,
        messages: PyReadonlyArray1<u8>,
        mut sent: PyReadwriteArray1<u8>,
    ) -> PyResult<()> {
        let messages = messages.as_slice()?;
        let sent = sent.as_slice_mut()?;
        let e = self.0.e();
        let k = self.0.k();
        in_parts(py, messages.len() / k, |first, end| {
            self.0
                .encode(&messages[first * k..end * k])
                .map(|own| sent[first * e..end * e].copy_from_slice(&own))
        })
    }

    fn decode<'py>(
        &self,
        py: Python<'py>,
        llrs: Llrs,
        mut bits: PyReadwriteArray1<u8>,
        mode: &str,
        scale: f64,
    ) -> PyResult<(Bound<'py, PyArray1<i32>>, Vec<String>)> {
        let precision = match mode {
            "float" => Precision::Float,
            "auto" => Precision::OwnScale,
            "scaled" => Precision::Scaled(scale),
            _ => Precision::Exact,
        };
        let bits = bits.as_slice_mut()?;
        let (answers, warning) = match llrs {
            Llrs::Bytes(own) => {
                self.decode_all(py, (own.as_slice()?, bits), precision, Decoder::decode_i8)
            }
            Llrs::Reals(own) => {
                self.decode_all(py, (own.as_slice()?, bits), precision, Decoder::decode)
            }
        }?;
        Ok((answers.into_pyarray(py), Vec::from_iter(warning)))
    }

    /// A point, as JSON.
    fn simulate(&self, py: Python, ebn0_db: f64, words: Vec<String>) -> PyResult<String> {
        // Only the main thread sees a signal, so it watches while another simulates.
        let stops = std::sync::atomic::AtomicBool::new(false);
        let order = std::sync::atomic::Ordering::Relaxed;
        let run = || {
            self.0
                .simulator(&api::Simulation::from_words(words)?)?
                .run(ebn0_db, |_, _| !stops.load(order))
        };
        let rates = std::thread::scope(|scope| {
            let worker = scope.spawn(run);
            while !worker.is_finished() {
                py.detach(|| std::thread::sleep(PART / 20));
                py.check_signals().inspect_err(|_| stops.store(true, order))?;
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(refused)
        })?;
        let mut point = serde_json::json!(rates.tally.point);
        point["passes"] = rates.passes.unwrap_or(1.0).into();
        Ok(point.to_string())
    }

    fn metric_limit(&self, py: Python, false_alarm: f64) -> PyResult<u8> {
        py.detach(|| self.0.metric_limit(false_alarm)).map_err(refused)
    }

    fn predict(&self, py: Python, ebn0_db: f64) -> PyResult<f64> {
        py.detach(|| self.0.predict(ebn0_db)).map_err(refused)
    }

    fn predict_ber(&self, py: Python, ebn0_db: f64) -> PyResult<f64> {
        py.detach(|| self.0.predict_rates(ebn0_db)).map(|rates| rates.ber).map_err(refused)
    }

    /// The BLER and the BER.
    fn predict_from(
        &self,
        py: Python,
        llrs: PyReadonlyArray1<i8>,
        bits: PyReadonlyArray1<u8>,
        bits_per_symbol: usize,
    ) -> PyResult<[f64; 2]> {
        let samples =
            Samples::new(llrs.as_slice()?, bits.as_slice()?).bits_per_symbol(bits_per_symbol);
        let rates = py.detach(|| self.0.predict_from(samples)).map_err(refused)?;
        Ok([rates.bler, rates.ber])
    }
}

/// Writes a design of a kind, and returns its summary and the remarks on its options.
#[pyfunction]
fn generate(
    py: Python,
    kind: &str,
    code: Option<&Code>,
    words: Vec<String>,
    command: &str,
    directory: PathBuf,
) -> PyResult<(String, Vec<String>)> {
    let generated = py.detach(|| match (code, kind) {
        (Some(code), _) => api::Unroll::from_words(words)?.generate(&code.0, command),
        (None, "nr") => api::Nr::from_words(words)?.generate(command),
        (None, _) => api::Recursive::from_words(words)?.generate(command),
    });
    let generated = generated.map_err(refused)?;
    py.detach(|| generated.write(&directory))
        .map_err(|error| PyOSError::new_err(error.to_string()))?;
    Ok((generated.summary().into(), generated.remarks().to_vec()))
}

/// Runs the `fpgen` command.
#[pyfunction]
fn run(py: Python, arguments: Vec<OsString>) -> u8 {
    let status = py.detach(|| fpgen_cli::run(&arguments));
    // Python's exit knows nothing of this buffer, and a closed pipe is no failure.
    let _ = std::io::stdout().flush();
    status
}

#[pymodule]
fn _core(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Code>()?;
    module.add_function(wrap_pyfunction!(generate, module)?)?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
