//! Adds up the shares of a simulation that ran on many machines.

use super::{Shards, Sweep};
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeMap;
use std::path::Path;

/// A warning names at most so many of the shares that are missing.
const MOST_NAMED: usize = 10;

/// All that two shares must agree on, each with its name.
fn traits(share: &Sweep, path: &Path) -> Result<[(&'static str, String); 6]> {
    let run = share.run.as_ref();
    let run = run.with_context(|| format!("{} does not say which run it is of", path.display()))?;
    Ok([
        ("code", run.code.clone()),
        ("decoder", run.decoder.clone()),
        ("--seed", share.seed.to_string()),
        ("--modulation", <&str>::from(share.modulation).into()),
        ("--frames", run.frames.to_string()),
        ("number of shares", share.shards.as_ref().map_or(1, |own| own.of).to_string()),
    ])
}

/// Adds a share's points. One that was interrupted has only the first few.
fn add_points(sum: &mut Sweep, mut share: Sweep) -> Result<()> {
    if share.points.len() > sum.points.len() {
        std::mem::swap(&mut sum.points, &mut share.points);
        std::mem::swap(&mut sum.interrupted, &mut share.interrupted);
    }
    let is_whole = share.interrupted || share.points.len() == sum.points.len();
    let mut pairs = sum.points.iter().zip(&share.points);
    let is_same = pairs.all(|(a, b)| a.tally.point.ebn0_db == b.tally.point.ebn0_db);
    ensure!(is_whole && is_same, "it has another --ebn0");
    for (total, own) in sum.points.iter_mut().zip(share.points) {
        let [ours, theirs] = [&*total, &own].map(|point| point.tally.point.frames as f64);
        let mean = |(a, b): (f64, f64)| (a * ours + b * theirs) / (ours + theirs).max(1.0);
        total.passes = total.passes.zip(own.passes).map(mean);
        total.tally = total.tally.plus(own.tally, sum.k);
    }
    sum.interrupted |= share.interrupted;
    Ok(())
}

/// The shares that have been read, each with its file.
#[derive(Default)]
struct Seen<'a>(BTreeMap<u64, &'a Path>);

impl<'a> Seen<'a> {
    /// Records which shares a file holds, and refuses one that an earlier file had.
    fn enter(&mut self, share: &Sweep, path: &'a Path, mut remark: impl FnMut(&str)) -> Result<()> {
        for &number in share.shards.as_ref().map_or(&[1][..], |own| &own.numbers) {
            if let Some(other) = self.0.insert(number, path) {
                let [other, path] = [other, path].map(Path::display);
                bail!("share {number} is given twice: in {other} and in {path}");
            }
        }
        if share.interrupted {
            remark(&format!("warning: {} was interrupted, and has fewer frames", path.display()));
        }
        Ok(())
    }

    /// Which of so many shares these are; `None` if they are all.
    fn of(self, count: u64, mut remark: impl FnMut(&str)) -> Option<Shards> {
        let missing = (1..=count).filter(|number| !self.0.contains_key(number));
        let missing = Vec::from_iter(missing.take(MOST_NAMED).map(|number| number.to_string()));
        if missing.is_empty() {
            return None;
        }
        remark(&format!(
            "warning: this is {} of {count} shares; the first missing are {}",
            self.0.len(),
            missing.join(", ")
        ));
        Some(Shards { numbers: self.0.into_keys().collect(), of: count })
    }
}

fn merge(paths: &[&Path], mut remark: impl FnMut(&str)) -> Result<Sweep> {
    // A run that was killed outright leaves an empty file, which must not cost the others.
    let is_empty = |path: &&Path| path.metadata().is_ok_and(|own| own.is_file() && own.len() == 0);
    let (empty, full): (Vec<&Path>, Vec<&Path>) = paths.iter().copied().partition(is_empty);
    let first = *full.first().or(paths.first()).context("there are no results to merge")?;
    let mut sum = Sweep::read(first)?;
    let common = traits(&sum, first)?;
    let mut seen = Seen::default();
    seen.enter(&sum, first, &mut remark)?;
    for path in empty.iter().map(|path| path.display()) {
        remark(&format!("warning: {path} is empty, and is left out; its run may not have ended"));
    }
    for path in &full[1..] {
        let share = Sweep::read(path)?;
        let misfit = || format!("{} does not go with {}", path.display(), first.display());
        for ((name, own), (_, wanted)) in traits(&share, path)?.iter().zip(&common) {
            ensure!(own == wanted, "{}: it has another {name} ({own}, not {wanted})", misfit());
        }
        seen.enter(&share, path, &mut remark)?;
        add_points(&mut sum, share).with_context(misfit)?;
    }
    sum.shards = seen.of(sum.shards.as_ref().map_or(1, |own| own.of), remark);
    Ok(sum)
}

impl Sweep {
    /// Adds up the files of a simulation's shares, or of earlier merges. `remark` is told of shares
    /// that are missing or were interrupted.
    pub fn merge(paths: &[impl AsRef<Path>], remark: impl FnMut(&str)) -> crate::Result<Sweep> {
        Ok(merge(&Vec::from_iter(paths.iter().map(AsRef::as_ref)), remark)?)
    }
}
