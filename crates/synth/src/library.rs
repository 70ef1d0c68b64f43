//! The cells of a Liberty library that synthesis may use.

use crate::{
    cell::{Cell, Latch},
    liberty,
    liberty::Statement,
};
use anyhow::{Context, Result, ensure};
use std::{io::Read, path::Path};

/// The most bytes of a library, unpacked.
const LONGEST: u64 = 2 << 30;

/// A Liberty library.
pub struct Library {
    /// Its name.
    pub name: String,
    pub(crate) cells: Vec<Cell>,
    /// Its unit of time.
    pub(crate) unit_ps: f64,
    /// Its unit of capacitance; that of energy is so many fJ.
    pub(crate) unit_ff: f64,
    pub(crate) unit_leakage_mw: f64,
    pub(crate) volts: f64,
    pub(crate) default_wire_load: Option<String>,
    /// The names of the cells that could be used, but for a `dont_use` pattern.
    left_out: Vec<String>,
    text: String,
}

/// A unit such as `10ps`, in the first of `units`; each of them is a thousand of the one before.
fn unit(text: &str, units: &[&str]) -> Result<f64> {
    let plain = text.to_ascii_lowercase().replace([',', ' ', '"'], "");
    let scaled = |(power, name): (i32, &&str)| {
        Some(plain.strip_suffix(name)?.parse::<f64>().ok()? * 1e3f64.powi(power))
    };
    (0..).zip(units).find_map(scaled).with_context(|| format!("the unit {text:?} is not known"))
}

/// Whether a name fits a pattern in which `*` stands for anything.
fn matches(pattern: &str, name: &str) -> bool {
    match pattern.split_once('*') {
        None => pattern == name,
        Some((head, tail)) => name
            .strip_prefix(head)
            .is_some_and(|rest| (0..=rest.len()).any(|at| matches(tail, &rest[at..]))),
    }
}

impl Library {
    /// Reads a file, plain or gzipped, and leaves out the cells that fit a `dont_use` pattern.
    pub fn load(path: &Path, dont_use: &[String]) -> Result<Library> {
        let read = || -> Result<Library> {
            let mut file =
                std::io::BufReader::new(std::fs::File::open(path).context("cannot read it")?);
            let zipped = std::io::BufRead::fill_buf(&mut file)
                .context("cannot read it")?
                .starts_with(&[0x1f, 0x8b]);
            let source: Box<dyn Read> = if zipped {
                Box::new(flate2::read::MultiGzDecoder::new(file))
            } else {
                Box::new(file)
            };
            let mut bytes = Vec::new();
            source.take(LONGEST + 1).read_to_end(&mut bytes).context("cannot read it")?;
            ensure!(
                bytes.len() as u64 <= LONGEST,
                "larger than the limit of {} GiB",
                LONGEST >> 30
            );
            Library::parse(&String::from_utf8_lossy(&bytes), dont_use)
        };
        read().with_context(|| path.display().to_string())
    }

    /// Reads a library's text.
    pub fn parse(text: &str, dont_use: &[String]) -> Result<Library> {
        let text = text.replace("\r\n", "\n");
        let library = liberty::parse(&text)?;
        let unit_of =
            |name, default, units: &[&str]| unit(library.get(name).unwrap_or(default), units);
        let unit_ps = unit_of("time_unit", "1ns", &["ps", "ns", "us"])?;
        let unit_ff = unit_of("capacitive_load_unit", "1pf", &["ff", "pf"])?;
        let unit_leakage_mw =
            unit_of("leakage_power_unit", "1nW", &["pw", "nw", "uw", "mw"])? / 1e9;
        let conditions = library.all("operating_conditions").find_map(|group| group.get("voltage"));
        let volts = library.get("nom_voltage").or(conditions).and_then(|text| text.parse().ok());

        // Names go into scripts and netlists, so only plain ones are used.
        let plain = |name: &String| {
            !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        let mut cells: Vec<Cell> =
            library.all("cell").filter_map(|group| Cell::read(group, &library)).collect();
        cells.retain(|cell| cell.inputs.iter().chain([&cell.name, &cell.output]).all(plain));
        let is_unwanted =
            |cell: &mut Cell| dont_use.iter().any(|pattern| matches(pattern, &cell.name));
        let left_out = cells.extract_if(.., is_unwanted).map(|cell| cell.name).collect();
        let has = |table: &[bool]| cells.iter().any(|cell| cell.table == table);
        let needs = [
            ("a flip-flop for the rising edge", cells.iter().any(|cell| cell.is_flip_flop())),
            ("an inverter", has(&[true, false])),
            ("a buffer", has(&[false, true])),
        ];
        for (what, found) in needs {
            ensure!(
                found,
                "the library has no usable cell that is {what}; all cells must be in one file"
            );
        }
        let volts = volts.context("the library states no nom_voltage")?;
        Ok(Library {
            name: library.text().into(),
            default_wire_load: library.get("default_wire_load").map(String::from),
            cells,
            unit_ps,
            unit_ff,
            unit_leakage_mw,
            volts,
            left_out,
            text,
        })
    }

    /// Whether one of the `dont_use` patterns that it was read with fits any cell.
    #[doc(hidden)]
    pub fn has_left_out(&self, pattern: &str) -> bool {
        self.left_out.iter().any(|name| matches(pattern, name))
    }

    /// The library with only the `wanted` cells, only their timing, and no default for wires.
    pub(crate) fn subset(&self, wanted: &dyn Fn(&str) -> bool) -> Result<String> {
        let keep = |statement: &Statement| match statement.name {
            "cell" => wanted(statement.text()),
            "internal_power" | "leakage_power" => false,
            "default_wire_load" | "default_wire_load_selection" => false,
            _ => true,
        };
        let mut text = String::new();
        liberty::parse(&self.text)?.write(&keep, &mut text);
        Ok(text)
    }

    /// The smallest gate with this truth table, which must be an inverter's or a buffer's. Of equal
    /// ones, the strongest.
    pub(crate) fn smallest(&self, table: &[bool]) -> &Cell {
        let load = |cell: &Cell| cell.pins[0].capacitance;
        let gates = self.cells.iter().filter(|cell| cell.table == table);
        let smallest =
            gates.min_by(|a, b| a.area.total_cmp(&b.area).then(load(b).total_cmp(&load(a))));
        smallest.expect("a library has an inverter and a buffer")
    }

    /// The smallest latch or clock gate of a kind.
    pub(crate) fn latch(&self, kind: Latch) -> Option<&Cell> {
        self.cells
            .iter()
            .filter(|cell| cell.latch == Some(kind))
            .min_by(|a, b| a.area.total_cmp(&b.area))
    }

    /// The cell that drives each input of a design, as the inverter after a small flip-flop would.
    pub(crate) fn driver(&self) -> &Cell {
        self.smallest(&[true, false])
    }

    /// What ABC should assume at a block's edge: each output drives a few gates.
    pub(crate) fn abc_constraints(&self) -> String {
        let Cell { name, pins, .. } = self.driver();
        format!("set_driving_cell {name}\nset_load {}\n", 2.0 * pins[0].capacitance * self.unit_ff)
    }
}
