//! `fpgen merge`.

use crate::output::{note, print};
use crate::results::{Results, Shards};
use crate::table::Form;
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  fpgen merge share*.json --json > floor.json")]
pub struct Merge {
    /// Results of `fpgen bler --shard I/N --json`, or of earlier merges
    #[arg(value_name = "FILE", required = true)]
    results: Vec<PathBuf>,
    #[command(flatten)]
    form: Form,
}

/// All that two shares must agree on, each with its name.
fn traits(results: &Results, path: &Path) -> Result<[(&'static str, String); 6]> {
    let run = results.run.as_ref();
    let run = run.with_context(|| format!("{} does not say which run it is of", path.display()))?;
    Ok([
        ("code", run.code.clone()),
        ("decoder", run.decoder.clone()),
        ("--seed", results.seed.to_string()),
        ("--modulation", results.modulation.clone()),
        ("--frames", run.frames.to_string()),
        ("number of shares", results.shards.as_ref().map_or(1, |own| own.of).to_string()),
    ])
}

/// Records which shares a file holds, and refuses one that an earlier file had.
fn enter<'a>(seen: &mut BTreeMap<u64, &'a Path>, share: &Results, path: &'a Path) -> Result<()> {
    for &number in share.shards.as_ref().map_or(&[1][..], |own| &own.numbers) {
        if let Some(other) = seen.insert(number, path) {
            let (other, path) = (other.display(), path.display());
            bail!("share {number} is given twice: in {other} and in {path}");
        }
    }
    if share.interrupted {
        note(&format!("warning: {} was interrupted, and has fewer frames", path.display()));
    }
    Ok(())
}

/// Adds a share's points. One that was interrupted has only the first few.
fn add(sum: &mut Results, mut share: Results) -> Result<()> {
    if share.points.len() > sum.points.len() {
        std::mem::swap(&mut sum.points, &mut share.points);
        std::mem::swap(&mut sum.interrupted, &mut share.interrupted);
    }
    let is_whole = share.interrupted || share.points.len() == sum.points.len();
    let mut pairs = sum.points.iter().zip(&share.points);
    let is_same = pairs.all(|(a, b)| a.tally.point.ebn0_db == b.tally.point.ebn0_db);
    ensure!(is_whole && is_same, "it has another --ebn0");
    for (total, own) in sum.points.iter_mut().zip(share.points) {
        let [ours, theirs] = [&*total, &own].map(|row| row.tally.point.frames as f64);
        let mean = |(a, b): (f64, f64)| (a * ours + b * theirs) / (ours + theirs).max(1.0);
        total.passes = total.passes.zip(own.passes).map(mean);
        total.tally = total.tally.plus(own.tally, sum.k);
    }
    sum.interrupted |= share.interrupted;
    Ok(())
}

impl Merge {
    pub fn run(self) -> Result<()> {
        // A run that was killed outright leaves an empty file, which must not cost the others.
        let is_empty =
            |path: &&PathBuf| path.metadata().is_ok_and(|own| own.is_file() && own.len() == 0);
        let (empty, full): (Vec<_>, Vec<_>) = self.results.iter().partition(is_empty);
        let first = *full.first().unwrap_or(&&self.results[0]);
        let (mut sum, mut seen) = (Results::read(first)?, BTreeMap::new());
        let common = traits(&sum, first)?;
        enter(&mut seen, &sum, first)?;
        for path in empty {
            note(&format!(
                "warning: {} is empty, and is left out; its run may not have ended",
                path.display()
            ));
        }
        for path in &full[1..] {
            let share = Results::read(path)?;
            let misfit = || format!("{} does not go with {}", path.display(), first.display());
            let mut pairs = traits(&share, path)?.into_iter().zip(&common);
            if let Some(((name, own), (_, wanted))) = pairs.find(|(own, wanted)| own != *wanted) {
                bail!("{}: it has another {name} ({own}, not {wanted})", misfit());
            }
            enter(&mut seen, &share, path)?;
            add(&mut sum, share).with_context(misfit)?;
        }
        let of = sum.shards.take().map_or(1, |own| own.of);
        let missing = (1..=of).filter(|number| !seen.contains_key(number));
        let missing = Vec::from_iter(missing.take(10).map(|number| number.to_string()));
        if !missing.is_empty() {
            let (found, missing) = (seen.len(), missing.join(", "));
            note(&format!(
                "warning: this is {found} of {of} shares; the first missing are {missing}"
            ));
            sum.shards = Some(Shards { numbers: seen.into_keys().collect(), of });
        }
        let has_passes = sum.points.iter().any(|row| row.passes.is_some());
        let Some(table) = self.form.table(&sum, has_passes) else { return print(&sum.to_json()?) };
        print(&(table.header() + &String::from_iter(sum.points.iter().map(|row| table.line(row)))))
    }
}
