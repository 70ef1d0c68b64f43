//! A directory in which the tools work.

use anyhow::{Context, Result, ensure};
use formats::Scratch;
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
        let parent = keep.map_or_else(std::env::temp_dir, Path::to_path_buf);
        let made =
            fs::create_dir_all(&parent).and_then(|()| Scratch::folder(&parent, "fpgen-synth-"));
        let scratch = made.with_context(|| format!("cannot write to {}", parent.display()))?;
        Ok(match keep {
            Some(_) => Folder { path: scratch.keep(), _unless_kept: None },
            None => Folder { path: scratch.path().into(), _unless_kept: Some(scratch) },
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) -> Result<()> {
        fs::write(self.path().join(name), text).with_context(|| format!("cannot write {name}"))
    }

    pub fn read(&self, name: &str) -> Result<String> {
        fs::read_to_string(self.path().join(name)).with_context(|| format!("a tool left no {name}"))
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Result<String> {
        // Yosys hands its temporary path to ABC unquoted, so it must be a plain one.
        tool::run(Command::new(program).args(arguments).current_dir(self.path()).env("TMPDIR", "."))
    }

    pub fn yosys(&self, script: &str) -> Result<()> {
        self.write("synth.ys", script)?;
        self.run("yosys", &["-q", "-l", "yosys.log", "synth.ys"]).map(drop)
    }

    /// The cells of each type in the whole design, from the last table of Yosys's `stat`.
    pub fn cell_counts(&self) -> Result<Vec<(String, usize)>> {
        let stat = self.read("stat.txt")?;
        let table = stat.rsplit("===").next().unwrap_or_default();
        let table = table.split_once(" cells").map_or("", |(_, rest)| rest);
        // Later versions of Yosys put the count first.
        let row = |line: &str| {
            let [a, b] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
            let (cell, count) = if a.parse::<usize>().is_ok() { (b, a) } else { (a, b) };
            Some((cell.to_string(), count.parse().ok()?))
        };
        let rows = table.lines().skip(1).take_while(|line| !line.trim().is_empty());
        let counts: Vec<_> = rows.filter_map(row).collect();
        ensure!(!counts.is_empty(), "Yosys's statistics list no cells");
        Ok(counts)
    }
}
