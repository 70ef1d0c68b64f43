//! The RTL regression: generated Verilog against the golden model, under both simulators.

mod blocks;
mod engine;
mod faults;
mod lists;
mod monitor;
mod nr_cores;
mod nr_faults;
mod picture;
mod proofs;
mod recursive;
mod sampling;
mod shipped;
mod style;
mod targets;
mod unrolled;

use codegen::{Naming, internal::DesignFiles};
use design::internal::UnrollOptions;
use polar::{Code, Precision, Spec};
use sampling::sample;
use std::{path::Path, process::Command};
use tempfile::TempDir;
use testbench::{Options, Simulator, Suite, tool};

const BOTH: [Simulator; 2] = [Simulator::Icarus, Simulator::Verilator];

fn code(spec: Spec) -> Code {
    spec.construct().unwrap().code
}

fn run(directory: &TempDir, program: &str, arguments: &[&str]) -> String {
    tool::run(Command::new(program).args(arguments).current_dir(directory.path())).unwrap()
}

/// Writes a design into a path with a space, and lints it, with any `LINT_FLAGS` from the
/// environment.
fn written(package: DesignFiles) -> TempDir {
    style::assert_is_plain(&package);
    let directory = tempfile::Builder::new().prefix("my design ").tempdir().unwrap();
    package.write(directory.path()).unwrap();
    let list = format!("{}.f", package.design.top);
    let extra = std::env::var("LINT_FLAGS").unwrap_or_default();
    let mut lint = vec!["--lint-only", "-Wall", "-f", &list];
    lint.extend(extra.split_whitespace());
    assert_eq!(run(&directory, "verilator", &lint).matches("%Warning").count(), 0);
    directory
}

/// Checks some designs on one bench, and returns it.
fn check_all(designs: &[impl AsRef<Path>], options: &Options) -> Suite {
    let suite = Suite::build(designs, options).unwrap();
    for index in 0..designs.len() {
        assert_eq!(suite.check(index, options).unwrap().frames, options.frames);
    }
    suite
}

fn unrolled(top: &str, code: &Code, precision: Precision, options: &UnrollOptions) -> TempDir {
    let arithmetic = design::arithmetic(code, &precision).unwrap();
    written(DesignFiles::unrolled(code, &arithmetic, options, &Naming::new(top)).unwrap())
}

fn recursive(top: &str, core: &codegen::recursive::Core) -> TempDir {
    written(DesignFiles::recursive(core, None, &Naming::new(top)).unwrap())
}
