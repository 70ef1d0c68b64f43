//! The manual's picture of the list engine at work is drawn from a simulation of its Verilog.

use crate::{run, written};
use codegen::internal::DesignFiles;
use design::{CFG_DATA_BITS, Engine, Naming, Profile};
use polar::{Code, Kind, serial};
use std::collections::BTreeMap;
use std::fs;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const LAYOUT: &str = "rate0:32 rate0:8 spc:8 rate0:4 spc:4 rate1:8";
const PATHS: usize = 4;

const ROWS: [&str; 4] = ["step", "turn of path", "sorter", "leaf is decided"];
/// The cycles that are drawn side by side, before the picture goes on below.
const BAND: usize = 29;
/// The sizes in pixels of the names on the left, of a cycle, of a row, and of a band with its
/// numbers.
const NAMES: usize = 104;
const CYCLE: usize = 26;
const ROW: usize = 24;
const BAND_HEIGHT: usize = ROW * (ROWS.len() + 1) + 14;

/// The signals of `sim/engine_trace.v` in one cycle. One that is unknown counts as 0.
type Cycle = BTreeMap<String, usize>;

fn trace(code: &Code) -> Vec<Cycle> {
    let engine = Engine::nr(PATHS, None);
    let design = written(
        DesignFiles::nr(&engine, Profile::Small, Default::default(), &Naming::new("t")).unwrap(),
    );
    let leaves = code.leaves().iter().filter(|leaf| leaf.kind != Kind::Rate0);
    let words = Vec::from_iter(leaves.map(Engine::instruction).chain([0]));
    let hex = String::from_iter(words.iter().map(|word| format!("{word:x}\n")));
    fs::write(design.path().join("leaves.hex"), hex).unwrap();

    let parameters = [
        ("N", code.n()),
        ("L", PATHS),
        ("MOVES", serial::moves(PATHS)),
        ("IW", CFG_DATA_BITS),
        ("WORDS", words.len()),
    ];
    let parameters = parameters.map(|(name, value)| format!("-Pengine_trace.{name}={value}"));
    let bench = format!("{ROOT}/sim/engine_trace.v");
    let mut arguments = vec!["-f", "t.f", "-s", "engine_trace", &bench];
    arguments.extend(parameters.iter().map(String::as_str));
    run(&design, "iverilog", &arguments);

    let signals = |line: &str| {
        let pairs = line.split(' ').filter_map(|pair| pair.split_once('='));
        Cycle::from_iter(pairs.map(|(name, value)| (name.into(), value.parse().unwrap_or(0))))
    };
    let log = run(&design, "vvp", &["a.out"]);
    let cycles = log.lines().filter(|line| line.starts_with("held=")).map(signals);
    cycles.skip_while(|cycle| cycle["held"] == 0).collect()
}

/// Something that takes some cycles in one of the rows.
struct Bar {
    row: usize,
    cycles: std::ops::Range<usize>,
    label: String,
    /// Its class in the style sheet.
    class: &'static str,
}

#[derive(Default)]
struct Bars(Vec<Bar>);

impl Bars {
    /// Adds a cycle to a row: to its last bar if it `continues` that, and else as a new one.
    fn add(&mut self, row: usize, at: usize, continues: bool, label: String, class: &'static str) {
        let last = self.0.iter_mut().rfind(|bar| bar.row == row);
        match last.filter(|bar| continues && bar.cycles.end == at && bar.class == class) {
            Some(bar) => bar.cycles.end += 1,
            None => self.0.push(Bar { row, cycles: at..at + 1, label, class }),
        }
    }
}

fn bars(trace: &[Cycle]) -> Vec<Bar> {
    let mut bars = Bars::default();
    let mut step_continues = false;
    let mut passes_of_leaf = 0;
    for (at, cycle) in trace.iter().enumerate() {
        let is = |signal: &str| cycle[signal] == 1;
        if is("runs") {
            let operation = if is("is_g") { "g" } else { "f" };
            let what = if is("is_leaf") { ": a leaf's LLRs" } else { "" };
            let label = format!("{operation}{}{what}", cycle["mask"] + 1);
            bars.add(0, at, step_continues, label, "step");
        } else if is("held") {
            bars.add(0, at, true, "waits for the leaf".into(), "wait");
        }
        step_continues = !is("ends");
        if is("go") {
            bars.add(1, at, false, cycle["turn"].to_string(), "step");
        }
        if is("sorts") {
            passes_of_leaf += usize::from(is("opens"));
            bars.add(2, at, !is("opens"), format!("pass {passes_of_leaf}"), "sort");
        }
        if is("decided") {
            bars.add(3, at, false, "✓".into(), "sort");
            passes_of_leaf = 0;
        }
    }
    bars.0
}

/// The top left corner of a cycle in a row.
fn corner(cycle: usize, row: usize) -> (usize, usize) {
    (NAMES + cycle % BAND * CYCLE, cycle / BAND * BAND_HEIGHT + (row + 1) * ROW)
}

fn text(x: usize, y: usize, class: &str, words: &str) -> String {
    format!("<text x=\"{x}\" y=\"{}\" class=\"{class}\">{words}</text>\n", y + 14)
}

/// The names of the rows, and a numbered line for each cycle.
fn grid(cycles: usize) -> String {
    let mut svg = String::new();
    for cycle in 0..cycles {
        let (x, y) = corner(cycle, 0);
        svg += &format!("<path d=\"M{x} {y}v{}\" stroke=\"#ddd\"/>\n", ROW * ROWS.len() - 4);
        svg += &text(x + CYCLE / 2, y - 18, "cycle", &cycle.to_string());
        if cycle % BAND == 0 {
            svg += &text(x - 8, y - 18, "name", "cycle");
            svg.extend((0..).zip(ROWS).map(|(row, name)| text(x - 8, y + row * ROW, "name", name)));
        }
    }
    svg
}

/// A bar, in a part for each band that it lies in. The longest part has the label.
fn draw(bar: &Bar) -> String {
    let cycles = Vec::from_iter(bar.cycles.clone());
    let parts = Vec::from_iter(cycles.chunk_by(|a, b| a / BAND == b / BAND));
    let labelled = parts.iter().max_by_key(|part| part.len());
    let mut svg = String::new();
    for part in &parts {
        let (x, y) = corner(part[0], bar.row);
        let width = part.len() * CYCLE;
        let size = format!("width=\"{width}\" height=\"{}\"", ROW - 4);
        svg += &format!("<rect x=\"{x}\" y=\"{y}\" {size} class=\"{}\"/>\n", bar.class);
        if labelled == Some(part) {
            svg += &text(x + width / 2, y, "label", &bar.label);
        }
    }
    svg
}

fn picture(bars: &[Bar]) -> String {
    let cycles = bars.iter().map(|bar| bar.cycles.end).max().unwrap();
    let width = NAMES + BAND * CYCLE + 12;
    let height = cycles.div_ceil(BAND) * BAND_HEIGHT;
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">
<style>
.name {{ text-anchor: end }} .label {{ text-anchor: middle }} .cycle {{ text-anchor: middle; font-size: 9px }}
.step {{ fill: #d6eaf8; stroke: #222 }} .sort {{ fill: #fde3c8; stroke: #222 }} .wait {{ fill: #eee; stroke: #bbb }}
</style>
<rect width="100%" height="100%" fill="white"/>
{}{}</svg>
"##,
        grid(cycles),
        String::from_iter(bars.iter().map(draw))
    )
}

/// With `REDRAW` set, as in `make diagrams`, this writes the picture.
#[test]
fn the_manual_shows_what_the_engine_does() {
    let drawn = picture(&bars(&trace(&Code::from_layout(LAYOUT).unwrap())));
    let path = format!("{ROOT}/docs/engine-cycles.svg");
    if std::env::var_os("REDRAW").is_some() {
        fs::write(&path, &drawn).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == drawn, "it is stale; run: make diagrams");
    assert!(fs::read_to_string(format!("{ROOT}/docs/recursive.md")).unwrap().contains(LAYOUT));
}
