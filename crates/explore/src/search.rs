//! The whole search: every length, with both architectures.

use crate::requirements::{BOUND_HOLDS_FROM, Requirements};
use crate::{Found, Progress, found, least_ebn0_db, recursive, unrolled};
use polar::Result;

/// The share of a length's time that its unrolled decoders take.
const UNROLLED_SHARE: f64 = 0.9;

/// What a search gives.
#[derive(Debug, Clone, PartialEq)]
pub enum Outcome {
    /// The designs that no other beats in area, energy and latency, smallest first.
    Met(Vec<Found>),
    /// Why there is none, and the design that comes nearest.
    Unmet(String, Box<Found>),
    /// Why no code can meet the needs.
    Impossible(String),
}

/// Why no code of these lengths can do, if so.
fn impossible(needs: &Requirements, lengths: &[usize]) -> Option<String> {
    let Requirements { k, ebn0_db, bler, .. } = *needs;
    let e = *lengths.last()?;
    let least = least_ebn0_db(k, e, bler);
    let why = format!(
        "no code can meet these needs: by the finite-length bound, {k} bits sent as {e} need an Eb/N0 \
         of {least:.2} dB for a BLER of {bler:e}, and the link has {ebn0_db} dB"
    );
    (ebn0_db < least).then_some(why)
}

/// Searches, on rayon's current thread pool. The result depends on the needs alone.
pub fn find(needs: &Requirements, progress: Progress) -> Result<Outcome> {
    needs.check()?;
    let lengths = needs.lengths();
    let impossible = impossible(needs, &lengths);
    if let Some(why) = impossible.clone().filter(|_| needs.k >= BOUND_HOLDS_FROM) {
        return Ok(Outcome::Impossible(why));
    }
    let mut tried = Vec::new();
    for (index, &e) in lengths.iter().enumerate() {
        let report = |done: f64, what: &str| {
            progress((index as f64 + done) / lengths.len() as f64, what);
        };
        tried
            .extend(unrolled::search(needs, e, &|done, what| report(UNROLLED_SHARE * done, what))?);
        recursive::search(needs, e, &mut tried, &|done, what| {
            report(UNROLLED_SHARE + (1.0 - UNROLLED_SHARE) * done, what);
        });
    }
    let met = Vec::from_iter(tried.iter().filter(|found| found.misses(needs).is_empty()).cloned());
    if !met.is_empty() {
        return Ok(Outcome::Met(found::frontier(met)));
    }
    let distance = |found: &Found| (!found.meets_bler, found.distance(needs), found.size());
    let nearest = tried.into_iter().reduce(|a, b| if distance(&b) < distance(&a) { b } else { a });
    let nearest = nearest.ok_or(polar::Error("no code has these lengths".into()))?;
    let why = format!("no design meets these needs: {}", nearest.misses(needs).join("; "));
    Ok(impossible.map_or(Outcome::Unmet(why, nearest.into()), Outcome::Impossible))
}
