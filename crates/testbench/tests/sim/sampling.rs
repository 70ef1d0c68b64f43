//! Picks some of many cases of one kind. Each commit gets others, so that in time all are run.

use std::{env, process::Command};

/// The number that decides which cases are taken: `SAMPLE` if that is set, or else the commit's.
fn number() -> usize {
    if let Ok(given) = env::var("SAMPLE") {
        return given.parse().expect("SAMPLE must be a whole number");
    }
    let mut git = Command::new("git");
    git.args(["rev-parse", "HEAD"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    // A copy of the sources that is no checkout has no commit.
    let commit = testbench::tool::run(&mut git).unwrap_or_default();
    commit.get(..4).and_then(|digits| usize::from_str_radix(digits, 16).ok()).unwrap_or(0)
}

/// One in `stride` of the cases, and at least one; all of them in `make test-long`.
pub fn sample<T>(stride: usize, all: impl IntoIterator<Item = T>) -> Vec<T> {
    let all = Vec::from_iter(all);
    if env::var_os("ALL_CASES").is_some() {
        return all;
    }
    let number = number();
    let test = std::thread::current();
    println!("to replay these cases: SAMPLE={number} make sim TESTS={}", test.name().unwrap_or(""));
    let first = number % stride.min(all.len());
    all.into_iter().skip(first).step_by(stride).collect()
}
