//! The `fpgen` command, as users run it.

mod arrays;
mod bulk;
mod causes;
mod commands;
mod explore;
mod figures;
mod files;
mod flows;
mod fusesoc;
mod install;
mod links;
mod lists;
mod lost_work;
mod netlists;
mod nr_reference;
mod options;
mod package;
mod parts;
mod promises;
mod reference;
mod releases;
mod repository;
mod retries;
mod shards;
mod spellings;
mod trust;
mod verdict;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

const FPGEN: &str = env!("CARGO_BIN_EXE_fpgen");

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().into()
}

/// An empty directory with a space in its path, in which commands run.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Desk {
        Desk(tempfile::Builder::new().prefix("my work ").tempdir().unwrap())
    }

    fn at(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Desk {
        fs::write(self.at(name), contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.at(name)).unwrap()
    }

    /// A line of bash, with fpgen and the Python tools on the PATH, and `$ROOT` the repository.
    fn command(&self, line: &str) -> process::Command {
        let ours = [Path::new(FPGEN).parent().unwrap().into(), root().join("build/venv/bin")];
        let path = env::join_paths(
            ours.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap())),
        );
        let mut command = process::Command::new("bash");
        command
            .args(["-e", "-o", "pipefail", "-c", line])
            .current_dir(self.0.path())
            .stdin(process::Stdio::null());
        command.env("PATH", path.unwrap()).env("ROOT", root()).env_remove("MAKEFLAGS");
        command
    }

    /// Standard output and standard error of a line that must end with `status`.
    fn ends(&self, status: i32, line: &str) -> (String, String) {
        let output = self.command(line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8_lossy(&text).into_owned());
        assert_eq!(output.status.code(), Some(status), "{line}\n{out}\n{err}");
        (out, err)
    }

    fn run(&self, line: &str) -> String {
        self.ends(0, line).0
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line)).unwrap()
    }

    /// The line must end with `status`, and give the cause.
    fn refuses(&self, status: i32, line: &str, cause: &str) {
        let error = self.ends(status, line).1;
        assert!(error.contains(cause) && !error.contains("panicked"), "{line}\n{error}");
    }
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}
