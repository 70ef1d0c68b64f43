//! ABC's part of the ASIC flow.

use crate::cell::{Cell, Storage};
use crate::{Library, folder::Folder};
use anyhow::{Context, Result};
use askama::Template;

#[derive(Template)]
#[template(path = "map.abc")]
struct Mapping {
    /// ABC's older mapper, which gives slower and larger logic but takes any library.
    plain: bool,
    /// Buffer and size harder, for a clock that is set by one decision reaching every lane.
    broadcast: bool,
}

/// Maps a plain flip-flop to the library's cheapest. Yosys's own `dfflibmap` ties off no reset.
#[derive(Template)]
#[template(path = "flip_flop.v")]
struct FlipFlop<'a> {
    cell: &'a Cell,
    storage: &'a Storage,
}

impl FlipFlop<'_> {
    fn of(library: &Library) -> FlipFlop<'_> {
        let inverter = library.smallest(&[true, false]).area;
        let area = |f: &FlipFlop| f.cell.area + if f.storage.inverts { inverter } else { 0.0 };
        let all = library
            .cells
            .iter()
            .filter_map(|cell| Some(FlipFlop { cell, storage: cell.storage.as_ref()? }));
        all.min_by(|a, b| area(a).total_cmp(&area(b))).expect("a library has a flip-flop")
    }
}

/// Runs a Yosys script that maps with `cells.lib`, `abc.constr` and the ABC commands it is given.
pub(crate) fn run(
    folder: &Folder,
    library: &Library,
    script: impl Fn(&str) -> askama::Result<String>,
    broadcast: bool,
    note: fn(&str),
) -> Result<()> {
    folder.write(
        "cells.lib",
        library.subset(&|name| library.cells.iter().any(|c| c.name == name))?,
    )?;
    folder.write("flip_flop.v", FlipFlop::of(library).render()?)?;
    folder.write("abc.constr", library.abc_constraints())?;
    let attempt = |plain: bool| {
        // Yosys would give ABC the path of a script file unquoted, so the commands go inline.
        let commands =
            Mapping { plain, broadcast }.render()?.trim().replace('\n', ";").replace(' ', ",");
        folder.yosys(&script(&format!("+{commands}"))?)
    };
    attempt(false).or_else(|error| {
        if !error.to_string().contains("ABC") {
            return Err(error);
        }
        note("ABC's mapper &nf failed with this library; using its mapper map");
        attempt(true)
    })
}

#[derive(Template)]
#[template(path = "block.ys")]
struct Block<'a> {
    module: &'a str,
    abc: &'a str,
    parameters: &'a [(&'a str, String)],
}

/// The delay in ps and the area in µm² of one combinational module of [`codegen::library`], as ABC
/// maps and times it on its own.
pub fn measure_block(
    library: &Library,
    module: &str,
    parameters: &[(&str, usize)],
) -> Result<(f64, f64)> {
    let parameters: Vec<_> =
        parameters.iter().map(|&(key, value)| (key, value.to_string())).collect();
    measure_instance(library, module, &parameters)
}

/// As [`measure_block`], with parameters that are any constant of Verilog.
pub fn measure_instance(
    library: &Library,
    module: &str,
    parameters: &[(&str, String)],
) -> Result<(f64, f64)> {
    let folder = Folder::new(None)?;
    folder.write("library.v", codegen::library::text("block")?)?;
    let script = |abc: &str| Block { module: &format!("block_{module}"), abc, parameters }.render();
    run(&folder, library, script, false, |_| ())?;
    let log = folder.read("yosys.log")?;
    let summary = log.lines().rfind(|line| line.contains("Delay =")).unwrap_or_default();
    let figure = |key: &str| summary.split_once(key)?.1.split_whitespace().next()?.parse().ok();
    figure("Delay =").zip(figure("Area =")).context("ABC reported no delay")
}
