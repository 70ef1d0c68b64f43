//! What the reader of each version makes of a `.mat` file.

use crate::source::dense::Shape;
use anyhow::Result;

/// The error for a file that cannot be taken apart.
pub const DAMAGED: &str = "the .mat file is damaged or cut short";

/// An array of numbers. `value` takes an index in column-major order, and 1 for the imaginary part.
pub struct Array {
    pub name: String,
    pub shape: Shape,
    pub is_complex: bool,
    pub value: Box<dyn FnMut(usize, usize) -> Result<f64>>,
}
