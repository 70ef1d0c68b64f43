//! From a link's needs to the designs that meet them, and that no other design beats.
//!
//! A recipe is a code with its arithmetic. Simulation says which recipes meet the error rate. Each
//! architecture then builds its hardware for those, and the models say what that costs.

mod bound;
mod error_rate;
mod found;
mod needs;
mod plot;
mod recipe;
mod recursive;
mod unrolled;

pub use bound::least_ebn0_db;
pub use found::Found;
pub use needs::{Brief, Needs};
pub use plot::plot;

use polar::Result;

/// The normal approximation is close to the true bound from so many message bits up.
const BOUND_HOLDS_FROM: usize = 32;

/// Is told the share of the work that is done, from 0 to 1, and what is being tried.
pub type Progress<'a> = &'a (dyn Fn(f64, &str) + Sync);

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
fn impossible(needs: &Needs, lengths: &[usize]) -> Option<String> {
    let e = *lengths.last()?;
    let (Needs { k, ebn0_db, bler, .. }, least) = (*needs, least_ebn0_db(needs.k, e, needs.bler));
    let why = format!(
        "no code can meet these needs: by the finite-length bound, {k} bits sent as {e} need an Eb/N0 \
         of {least:.2} dB for a BLER of {bler:e}, and the link has {ebn0_db} dB"
    );
    (ebn0_db < least).then_some(why)
}

/// Searches, on rayon's current thread pool. The result depends on the needs alone.
pub fn explore(needs: &Needs, progress: Progress) -> Result<Outcome> {
    search(&Brief::from(*needs), progress)
}

/// The same, for any target and with retries.
pub fn search(needs: &Brief, progress: Progress) -> Result<Outcome> {
    needs.check()?;
    let lengths = needs.lengths();
    let impossible = impossible(needs, &lengths);
    if let Some(why) = impossible.clone().filter(|_| needs.k >= BOUND_HOLDS_FROM) {
        return Ok(Outcome::Impossible(why));
    }
    let mut tried = Vec::new();
    for (index, &e) in lengths.iter().enumerate() {
        let part = |from: f64, share: f64| {
            let count = lengths.len() as f64;
            move |done: f64, what: &str| {
                progress((index as f64 + from + share * done) / count, what)
            }
        };
        tried.extend(unrolled::search(needs, e, &part(0.0, 0.9))?);
        recursive::search(needs, e, &mut tried, &part(0.9, 0.1));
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
