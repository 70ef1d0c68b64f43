//! Maps one module of [`codegen::library`] on its own, to check what the cost models say of it.

use crate::folder::{Folder, cell_counts};
use crate::fpga::Script;
use crate::{Fabric, Library, luts, mapping};
use anyhow::{Context, Result};
use askama::Template;

const LIBRARY: &str = "library.v";

#[derive(Template)]
#[template(path = "block.ys")]
struct Block<'a> {
    module: &'a str,
    abc: &'a str,
    parameters: &'a [(&'a str, String)],
}

/// A concatenation of bytes as one number, if the constant is one.
fn joined(constant: &str) -> Option<String> {
    let list = constant.strip_prefix('{')?.trim_end_matches('}');
    let byte = |text: &str| text.trim().strip_prefix("8'd")?.parse::<u8>().ok();
    let bytes: Vec<u8> = list.split(',').map(byte).collect::<Option<_>>()?;
    let digits = String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
    Some(format!("{}'h{digits}", 8 * bytes.len()))
}

/// A module that is ready to be mapped.
struct Instance<'a> {
    /// It holds the library.
    folder: Folder,
    module: String,
    /// Yosys's scripts take no concatenation, so these are plain numbers.
    parameters: Vec<(&'a str, String)>,
}

impl<'a> Instance<'a> {
    fn new(module: &str, parameters: &[(&'a str, String)]) -> Result<Instance<'a>> {
        let folder = Folder::new(None)?;
        folder.write(LIBRARY, codegen::library::text("block")?)?;
        let plain =
            |(name, value): &(&'a str, String)| (*name, joined(value).unwrap_or(value.clone()));
        let parameters = parameters.iter().map(plain).collect();
        Ok(Instance { folder, module: format!("block_{module}"), parameters })
    }
}

/// The delay in ps and the area in µm² of one combinational module of [`codegen::library`], as ABC
/// maps and times it on its own.
/// A parameter may be any constant of Verilog.
pub fn measure_instance(
    library: &Library,
    module: &str,
    parameters: &[(&str, String)],
) -> Result<(f64, f64)> {
    let Instance { folder, module, parameters } = &Instance::new(module, parameters)?;
    let script = |abc: &str| Block { module, abc, parameters }.render();
    mapping::run(folder, library, script, false, |_| ())?;
    let log = folder.read("yosys.log")?;
    let summary = log.lines().rfind(|line| line.contains("Delay =")).unwrap_or_default();
    let figure = |key: &str| summary.split_once(key)?.1.split_whitespace().next()?.parse().ok();
    figure("Delay =").zip(figure("Area =")).context("ABC reported no delay")
}

/// The LUTs of such a module on an FPGA.
pub fn instance_luts(fabric: Fabric, module: &str, parameters: &[(&str, String)]) -> Result<usize> {
    let Instance { folder, module, parameters } = &Instance::new(module, parameters)?;
    let files = &[LIBRARY.into()];
    Script { top: module, parameters, files, fabric, route: false }.run(folder, |_| ())?;
    // It may be wires alone, and have no cells.
    Ok(luts::total_luts(&cell_counts(&folder.read("stat.txt")?)))
}
