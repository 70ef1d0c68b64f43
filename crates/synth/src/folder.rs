//! A directory in which the tools work.

use anyhow::{Context, Result, ensure};
use formats::{Scratch, temporary};
use std::path::{Path, PathBuf};
use std::{fs, process::Command};
use testbench::tool;

/// The tools see only fixed, relative names, so no path of the user's ever enters a script.
pub struct Folder {
    path: PathBuf,
    _unless_kept: Option<Scratch>,
}

impl Folder {
    /// A temporary folder; with `keep`, one below that path which stays.
    pub fn new(keep: Option<&Path>) -> Result<Folder> {
        const PREFIX: &str = "fpgen-synth-";
        let Some(parent) = keep else {
            let scratch =
                Scratch::folder(&std::env::temp_dir(), PREFIX).map_err(temporary::unusable)?;
            return Ok(Folder { path: scratch.path().into(), _unless_kept: Some(scratch) });
        };
        let made = fs::create_dir_all(parent).and_then(|()| Scratch::folder(parent, PREFIX));
        let scratch = made.with_context(|| format!("cannot write to {}", parent.display()))?;
        Ok(Folder { path: scratch.keep(), _unless_kept: None })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) -> Result<()> {
        tool::write_in(self.path(), name, text)
    }

    pub fn read(&self, name: &str) -> Result<String> {
        fs::read_to_string(self.path().join(name)).with_context(|| format!("a tool left no {name}"))
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Result<String> {
        tool::run_in(self.path(), Command::new(program).args(arguments))
    }

    /// Runs a program, and hands each line of its error stream to `hear` as it comes.
    pub fn watch(
        &self,
        program: &str,
        arguments: &[&str],
        hear: impl FnMut(&str),
    ) -> Result<String> {
        tool::watch_in(self.path(), Command::new(program).args(arguments), hear)
    }

    pub fn yosys(&self, script: &str) -> Result<()> {
        self.write("synth.ys", script)?;
        self.run("yosys", &["-q", "-l", "yosys.log", "synth.ys"]).map(drop)
    }

    /// The name and the version of the Yosys that runs here, as in `Yosys 0.23`.
    pub fn yosys_version(&self) -> Result<String> {
        let said = self.run("yosys", &["-V"])?;
        let line = said.lines().find(|line| line.starts_with("Yosys ")).unwrap_or_default();
        Ok(line.split(' ').take(2).collect::<Vec<_>>().join(" "))
    }

    /// The cells of each type in the whole design, from what Yosys's `stat` wrote.
    pub fn cell_counts(&self) -> Result<Vec<(String, usize)>> {
        let counts = cell_counts(&self.read("stat.txt")?);
        ensure!(!counts.is_empty(), "Yosys's statistics list no cells");
        Ok(counts)
    }
}

/// Whether a run of Yosys failed inside ABC.
pub fn abc_failed(result: &Result<()>) -> bool {
    result.as_ref().is_err_and(|error| error.to_string().contains("ABC"))
}

/// Reads the last table, which covers the whole design.
///
/// Later versions of Yosys put the count first, and go on with a line "submodules". Below that
/// stand the design's own modules, which have tables of their own, and an ECP5's primitives, which
/// do not.
pub fn cell_counts(stat: &str) -> Vec<(String, usize)> {
    let table = stat.rsplit("===").next().unwrap_or_default();
    let table = table.split_once(" cells").map_or("", |(_, rest)| rest);
    let row = |line: &str| {
        let [a, b] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
        let (cell, count) = if a.parse::<usize>().is_ok() { (b, a) } else { (a, b) };
        let is_cell = cell != "submodules" && !stat.contains(&format!("=== {cell} ==="));
        is_cell.then_some((cell.to_string(), count.parse().ok()?))
    };
    table.lines().skip(1).take_while(|line| !line.trim().is_empty()).filter_map(row).collect()
}

#[cfg(test)]
mod tests {
    use super::cell_counts;

    #[test]
    fn neither_the_line_of_submodules_nor_a_module_of_ours_is_a_cell() {
        let old = "=== top ===\n\n Number of cells:  7\n   LUT4  5\n   TRELLIS_FF  2\n\n";
        let new = "=== top_mux4 ===\n\n=== design hierarchy ===\n\n 6 ports\n - cells\n \
            8 submodules\n 5   LUT4\n 2   TRELLIS_FF\n 1   top_mux4\n\n";
        for stat in [old, new] {
            assert_eq!(cell_counts(stat), [("LUT4".into(), 5), ("TRELLIS_FF".into(), 2)]);
        }
    }
}
