//! The cells of a Liberty library that synthesis may use.

use crate::{energy, function::evaluate, liberty, liberty::Statement};
use anyhow::{Context, Result, ensure};
use std::{collections::BTreeSet, io::Read, path::Path};

/// The most bytes of a library, unpacked.
const LONGEST: u64 = 2 << 30;
/// ABC maps without knowing loads, and wider gates then turn out slower than it thinks.
const MOST_INPUTS: usize = 4;

/// A gate with one output, or a plain flip-flop for the rising edge.
#[derive(Debug, Clone)]
pub struct Cell {
    pub name: String,
    pub area: f64,
    pub inputs: Vec<String>,
    pub output: String,
    /// The output for each value of the inputs, the first of them lowest; for a flip-flop, the
    /// output after the edge.
    pub table: Vec<bool>,
    pub is_flip_flop: bool,
    /// What goes with each input, and the cell's leakage, in the library's units.
    pub pins: Vec<energy::Pin>,
    pub leakage: f64,
}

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

fn cell(group: &Statement, library: &Statement) -> Option<Cell> {
    let special = ["latch", "statetable", "test_cell", "bus", "clock_gating_integrated_cell"];
    let marked = ["dont_use", "pad_cell", "is_level_shifter", "is_isolation_cell"];
    if special.iter().any(|name| group.get(name).is_some())
        || marked.iter().any(|name| group.get(name) == Some("true"))
    {
        return None;
    }
    let pins =
        |direction| group.all("pin").filter(move |pin| pin.get("direction") == Some(direction));
    let inputs: Vec<String> = pins("input").map(|pin| pin.text().into()).collect();
    let (output, state) = (pins("output").next()?, group.all("ff").next());
    let plain = |ff: &Statement| {
        inputs.len() == 2
            && ff.get("clocked_on").is_some_and(|clock| inputs.iter().any(|pin| pin == clock))
    };
    let usable =
        state.map_or(pins("output").count() == 1, plain) && output.get("three_state").is_none();
    if !usable || inputs.len() > MOST_INPUTS {
        return None;
    }
    let row = |bits: usize| {
        let pin =
            |name: &str| Some(bits >> inputs.iter().position(|input| input == name)? & 1 == 1);
        let Some(ff) = state else { return evaluate(output.get("function")?, &pin) };
        let next = evaluate(ff.get("next_state")?, &pin)?;
        let stored = |name: &str| {
            Some(
                next ^ (ff
                    .value
                    .split(',')
                    .position(|own| own.trim().trim_matches('"') == name)?
                    == 1),
            )
        };
        evaluate(output.get("function")?, &stored)
    };
    let (leakage, pins) = energy::read(group, &pins("input").collect::<Vec<_>>(), output, library);
    Some(Cell {
        name: group.text().into(),
        area: group.get("area")?.parse().ok()?,
        table: (0..1 << inputs.len()).map(row).collect::<Option<_>>()?,
        output: output.text().into(),
        is_flip_flop: state.is_some(),
        pins,
        leakage,
        inputs,
    })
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
            library.all("cell").filter_map(|group| cell(group, &library)).collect();
        cells.retain(|cell| {
            cell.inputs.iter().chain([&cell.name, &cell.output]).all(plain)
                && !dont_use.iter().any(|pattern| matches(pattern, &cell.name))
        });
        let has = |table: &[bool]| cells.iter().any(|cell| cell.table == table);
        let needs = [
            ("a flip-flop for the rising edge", cells.iter().any(|cell| cell.is_flip_flop)),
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
            cells,
            unit_ps,
            unit_ff,
            unit_leakage_mw,
            volts,
            text,
        })
    }

    /// The library with only these cells, and only their timing.
    pub(crate) fn subset(&self, names: &BTreeSet<&str>) -> Result<String> {
        let keep = |statement: &Statement| match statement.name {
            "cell" => names.contains(statement.text()),
            "internal_power" | "leakage_power" => false,
            _ => true,
        };
        let mut text = String::new();
        liberty::parse(&self.text)?.write(&keep, &mut text);
        Ok(text)
    }

    /// What ABC should assume at a block's edge: a small flip-flop's output drives each input, and
    /// each output drives a few gates.
    pub(crate) fn abc_constraints(&self) -> String {
        let inverters = self.cells.iter().filter(|cell| cell.table == [true, false]);
        let load = |cell: &Cell| cell.pins[0].capacitance * self.unit_ff;
        let smallest =
            inverters.min_by(|a, b| a.area.total_cmp(&b.area).then(load(b).total_cmp(&load(a))));
        smallest.map_or(String::new(), |cell| {
            format!("set_driving_cell {}\nset_load {}\n", cell.name, 2.0 * load(cell))
        })
    }
}
