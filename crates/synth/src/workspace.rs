//! A design, copied into a directory where the tools work.

use crate::workload::Workload;
use anyhow::{Context, Result};
use codegen::Design;
use std::path::{Path, PathBuf};
use std::{fs, process::Command};
use testbench::tool;

/// The tools see only fixed, relative names, so no path of the user's ever enters a script.
pub struct Workspace {
    pub(crate) design: Design,
    pub(crate) workload: Workload,
    pub(crate) source: PathBuf,
    pub(crate) progress: fn(&str),
    directory: tempfile::TempDir,
}

impl Workspace {
    /// Loads the design in `directory`. With `keep`, the work stays in a new folder below that
    /// path. `progress` is told what is being done.
    pub fn new(directory: &Path, keep: Option<&Path>, progress: fn(&str)) -> Result<Workspace> {
        let design = Design::load(directory)?;
        let parent = keep.map_or_else(std::env::temp_dir, Path::to_path_buf);
        let made = fs::create_dir_all(&parent).and_then(|()| {
            tempfile::Builder::new()
                .prefix("fpgen-synth-")
                .disable_cleanup(keep.is_some())
                .tempdir_in(&parent)
        });
        let work = made.with_context(|| format!("cannot write to {}", parent.display()))?;
        if keep.is_some() {
            progress(&format!("scripts, logs and netlist stay in {}", work.path().display()));
        }
        tool::stage(&design, directory, work.path())?;
        Ok(Workspace {
            workload: Workload::new(&design)?,
            design,
            source: directory.into(),
            progress,
            directory: work,
        })
    }

    pub(crate) fn write(&self, name: &str, text: impl AsRef<[u8]>) -> Result<()> {
        fs::write(self.directory.path().join(name), text)
            .with_context(|| format!("cannot write {name}"))
    }

    pub(crate) fn read(&self, name: &str) -> Result<String> {
        fs::read_to_string(self.directory.path().join(name))
            .with_context(|| format!("a tool left no {name}"))
    }

    pub(crate) fn run(&self, program: &str, arguments: &[&str]) -> Result<String> {
        tool::run(Command::new(program).args(arguments).current_dir(self.directory.path()))
    }

    pub(crate) fn yosys(&self, script: &str) -> Result<()> {
        self.write("synth.ys", script)?;
        self.run("yosys", &["-q", "-t", "-l", "yosys.log", "synth.ys"]).map(drop)
    }

    /// The cells of each type in the whole design, from the last table of Yosys's `stat`.
    pub(crate) fn cell_counts(&self) -> Result<Vec<(String, usize)>> {
        let stat = self.read("stat.txt")?;
        let table = stat.rsplit("===").next().unwrap_or_default();
        let table = table.split_once(" cells").map_or("", |(_, rest)| rest);
        // Later versions of Yosys put the count first.
        let row = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
            [a, b] => b
                .parse()
                .map(|count| (a.to_string(), count))
                .or(a.parse().map(|count| (b.to_string(), count)))
                .ok(),
            _ => None,
        };
        Ok(table
            .lines()
            .skip(1)
            .take_while(|line| !line.trim().is_empty())
            .filter_map(row)
            .collect())
    }
}
