//! The class behind Python's `Code`.

use crate::patience::waiting_for;
use crate::{frames, refused};
use api::internal::{Held, HeldFiles};
use api::{CodeOptions, Options, Precision, Samples};
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[pyclass(frozen)]
pub struct Code {
    pub own: Arc<api::Code>,
    /// The files that it was made of, as JSON.
    #[pyo3(get)]
    files: String,
}

fn from_json(files: &str) -> PyResult<HeldFiles> {
    serde_json::from_str(files).map_err(|error| PyValueError::new_err(error.to_string()))
}

/// The files of a code whose frozen set or ranking is an array, as the bytes of a `.npy` file.
#[pyfunction]
pub fn files_of_arrays(frozen: Option<Vec<u8>>, ranking: Option<Vec<u8>>) -> String {
    let frozen = frozen.map(|bytes| Held::of_bytes("the frozen set", bytes));
    let ranking = ranking.map(|bytes| Held::of_bytes("the ranking", bytes));
    serde_json::json!(HeldFiles { design: None, frozen, ranking }).to_string()
}

impl Code {
    /// Waits for some work on the code.
    fn wait<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&api::Code) -> api::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.own.clone();
        waiting_for(py, move || work(&own))
    }

    /// The code, once its arithmetic has been chosen.
    fn in_fixed_point(&self, py: Python) -> PyResult<&api::Code> {
        if !self.own.has_arithmetic() {
            self.wait(py, |own| own.arithmetic().map(drop))?;
        }
        Ok(&self.own)
    }
}

#[pymethods]
impl Code {
    /// A file that the words name is read only if it is not among `files`.
    #[new]
    fn new(py: Python, words: Vec<String>, files: &str) -> PyResult<Code> {
        let given = from_json(files)?;
        waiting_for(py, move || {
            let options = CodeOptions::from_words(words)?.holding(&given)?;
            let files = serde_json::json!(options.held()).to_string();
            Ok(Code { own: api::Code::new(&options)?.into(), files })
        })
    }

    fn sizes(&self) -> [usize; 6] {
        let code = &self.own;
        [code.n(), code.k(), code.e(), code.list(), code.retries(), code.channel_bits() as usize]
    }

    fn info_positions(&self) -> Vec<usize> {
        self.own.parts().info_positions().to_vec()
    }

    fn is_grafted(&self) -> bool {
        self.own.parts().leaves().iter().any(|leaf| leaf.kind.is_grafted())
    }

    fn hardware(&self) -> String {
        self.own.hardware()
    }

    fn remarks(&self) -> Vec<String> {
        self.own.remarks()
    }

    fn input_scale(&self, py: Python) -> PyResult<f64> {
        self.in_fixed_point(py)?.input_scale().map_err(refused)
    }

    /// Whether another decoder of the same code has the same arithmetic.
    fn decodes_as(&self, py: Python, other: &Code) -> PyResult<bool> {
        let own = self.in_fixed_point(py)?.arithmetic().map_err(refused)?;
        Ok(own == other.in_fixed_point(py)?.arithmetic().map_err(refused)?)
    }

    fn encode(
        &self,
        messages: Bound<PyIterator>,
        mut sent: PyReadwriteArray1<u8>,
        threads: Option<u16>,
    ) -> PyResult<Vec<String>> {
        frames::encode(&self.own, messages, sent.as_slice_mut()?, threads)
    }

    fn decode<'py>(
        &self,
        llrs: Bound<'py, PyIterator>,
        mut bits: PyReadwriteArray1<u8>,
        mode: &str,
        scale: f64,
        threads: Option<u16>,
    ) -> PyResult<(Bound<'py, PyDict>, Vec<String>)> {
        let precision = match mode {
            "float" => Precision::Float,
            "auto" => Precision::OwnScale,
            "scaled" => Precision::Scaled(scale),
            _ => Precision::Exact,
        };
        if precision != Precision::Float {
            self.in_fixed_point(llrs.py())?;
        }
        frames::decode(&self.own, llrs, bits.as_slice_mut()?, precision, threads)
    }

    /// A point, as JSON.
    fn simulate(&self, py: Python, ebn0_db: f64, words: Vec<String>) -> PyResult<String> {
        let is_wanted = Arc::new(AtomicBool::new(true));
        let watched = is_wanted.clone();
        let rates = self.wait(py, move |own| {
            let simulator = own.simulator(&api::Simulation::from_words(words)?)?;
            simulator.run(ebn0_db, |_, _| watched.load(Ordering::Relaxed))
        });
        is_wanted.store(false, Ordering::Relaxed);
        let rates = rates?;
        let mut point = serde_json::json!(rates.tally.point);
        point["passes"] = rates.passes.unwrap_or(1.0).into();
        Ok(point.to_string())
    }

    fn metric_limit(&self, py: Python, false_alarm: f64) -> PyResult<u8> {
        self.wait(py, move |own| own.metric_limit(false_alarm))
    }

    fn predict(&self, py: Python, ebn0_db: f64) -> PyResult<f64> {
        self.wait(py, move |own| own.predict(ebn0_db))
    }

    fn predict_ber(&self, py: Python, ebn0_db: f64) -> PyResult<f64> {
        self.wait(py, move |own| Ok(own.predict_rates(ebn0_db)?.ber))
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
        let code = self.in_fixed_point(py)?;
        let rates = py.detach(|| code.predict_from(samples)).map_err(refused)?;
        Ok([rates.bler, rates.ber])
    }
}
