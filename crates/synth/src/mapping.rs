//! ABC's part of the ASIC flow.

use crate::Library;
use crate::cell::{Cell, Latch, Storage};
use crate::folder::{Folder, abc_failed};
use anyhow::{Context, Result};
use askama::Template;

#[derive(Template)]
#[template(path = "map.abc")]
struct Mapping {
    /// ABC's older mapper, which gives slower and larger logic but takes any library.
    plain: bool,
    /// Buffer and size harder, for a clock that is set by one decision reaching every lane. Mapping
    /// by the gates' own delays would there cost a third more area.
    broadcast: bool,
    /// That sizing may also move a late load ahead of its buffer. On some logic this makes ABC
    /// abort.
    bypass: bool,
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

/// Maps the latches and the clock gates of rings.
#[derive(Template)]
#[template(path = "latches.v")]
struct Latches<'a> {
    top: &'a str,
    /// For each of Yosys's latches: its letter, the cell, and whether that needs the clock
    /// inverted.
    latches: Vec<(char, &'a Cell, bool)>,
    gate: &'a Cell,
}

/// Writes `latches.v`, and `latches.lib` with the cells that it names.
pub(crate) fn prepare_rings(folder: &Folder, library: &Library, top: &str) -> Result<()> {
    let lacks = |what: &str| {
        format!(
            "the design has rings, and {} has no usable {what}: generate it with --delay-lines shift",
            library.name
        )
    };
    let latch = |(letter, high): (char, bool)| {
        let found = [false, true].into_iter().find_map(|inverted| {
            Some((letter, library.latch(Latch::Open(high != inverted))?, inverted))
        });
        found.with_context(|| lacks("latch"))
    };
    let latches = [('P', true), ('N', false)].into_iter().map(latch).collect::<Result<_>>()?;
    let gate = library.latch(Latch::ClockGate).with_context(|| lacks("clock gate"))?;
    folder.write("latches.v", Latches { top, latches, gate }.render()?)?;
    let is_latch = |name: &str| library.cells.iter().any(|c| c.name == name && c.latch.is_some());
    folder.write("latches.lib", library.subset(&is_latch)?)
}

/// Runs a Yosys script that maps with the library's files and the ABC commands it is given.
pub(crate) fn run(
    folder: &Folder,
    library: &Library,
    script: impl Fn(&str) -> askama::Result<String>,
    broadcast: bool,
    note: fn(&str),
) -> Result<()> {
    folder.write(
        "cells.lib",
        library
            .subset(&|name| library.cells.iter().any(|c| c.name == name && c.latch.is_none()))?,
    )?;
    folder.write("flip_flop.v", FlipFlop::of(library).render()?)?;
    folder.write("cells.genlib", crate::genlib::text(library))?;
    folder.write("abc.constr", library.abc_constraints())?;
    let attempt = |plain: bool, bypass: bool| {
        // Yosys would give ABC the path of a script file unquoted, so the commands go inline.
        let commands = Mapping { plain, broadcast, bypass }.render()?;
        folder
            .yosys(&script(&format!("+{}", commands.trim().replace('\n', ";").replace(' ', ",")))?)
    };
    let mut result = attempt(false, broadcast);
    if broadcast && abc_failed(&result) {
        note("ABC failed; trying again without moving loads past their buffers");
        result = attempt(false, false);
    }
    if abc_failed(&result) {
        note("ABC's mapper &nf failed with this library; using its mapper map");
        result = attempt(true, false);
    }
    result
}
