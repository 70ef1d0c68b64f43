//! The compiled part of the Python package. It takes flat arrays and options as words;
//! `python/fpgen` gives those their shapes and keywords.

mod code;
mod frames;
mod patience;

use api::{Options, words::described};
use code::Code;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use std::{ffi::OsString, io::Write, path::PathBuf};

fn refused(error: api::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The keywords of a call, each with its help.
#[pyfunction]
fn keywords(call: &str) -> Vec<(String, String)> {
    match call {
        "simulate" => described::<api::Simulation>(),
        "unroll" => described::<api::Unroll>(),
        "recursive" => described::<api::Recursive>(),
        "nr" => described::<api::Nr>(),
        _ => described::<api::CodeOptions>(),
    }
}

/// Writes a design of a kind, and returns its summary and the remarks on its options.
#[pyfunction]
fn generate(
    py: Python,
    kind: String,
    code: Option<&Code>,
    words: Vec<String>,
    command: String,
    directory: PathBuf,
) -> PyResult<(String, Vec<String>)> {
    let code = code.map(|code| code.own.clone());
    let generated = patience::waiting_for(py, move || match (code, kind.as_str()) {
        (Some(code), _) => api::Unroll::from_words(words)?.generate(&code, &command),
        (None, "nr") => api::Nr::from_words(words)?.generate(&command),
        (None, _) => api::Recursive::from_words(words)?.generate(&command),
    })?;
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
    module.add_function(wrap_pyfunction!(code::files_of_arrays, module)?)?;
    module.add_function(wrap_pyfunction!(keywords, module)?)?;
    module.add_function(wrap_pyfunction!(generate, module)?)?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
