//! Every variant of the programmable cores passes the lint, and ships no module that it does not
//! use.

use crate::{run, sample, written};
use codegen::recursive::{Core, Engine};
use codegen::{Naming, Profile, internal::DesignFiles, nr::Beats};
use polar::NodeSet;
use std::fs;

/// The default name, with which the lines are as long as most users get them.
const TOP: &str = "polar_decoder";
/// The LLRs that a beat of a list engine can have.
const BEATS: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];

/// Lints a design, and has Icarus elaborate it. What that writes names the module of each instance.
fn is_clean_and_all_used(package: DesignFiles, what: &str) {
    println!("{what}");
    let files = package.design.files.clone();
    let design = written(package);
    run(&design, "iverilog", &["-f", &format!("{TOP}.f"), "-o", "elaborated"]);
    let elaborated = fs::read_to_string(design.path().join("elaborated")).unwrap();
    let is_unused = |file: &&String| {
        let module = file.trim_start_matches("rtl/").trim_end_matches(".v");
        !elaborated.contains(&format!("\" \"{module}\" "))
    };
    let unused = Vec::from_iter(files.iter().filter(is_unused));
    assert!(unused.is_empty(), "{what}: {unused:?}");
}

/// Each core with each width. One in seven of these still has every core and every width.
fn with_each_beat<T: Copy>(cores: &[T]) -> Vec<(T, usize)> {
    let widths = |(turn, &core): (usize, &T)| {
        (0..BEATS.len()).map(move |step| (core, BEATS[(turn + step) % BEATS.len()]))
    };
    sample(BEATS.len(), cores.iter().enumerate().flat_map(widths))
}

#[test]
fn every_profile_list_and_beat_of_the_5g_core() {
    let fast = [1, 2, 4, 8].map(|paths| (paths, Profile::Fast));
    let small = [2, 4, 8].map(|paths| (paths, Profile::Small));
    for ((paths, profile), llrs) in with_each_beat(&[&fast[..], &small].concat()) {
        let engine = Engine::nr(paths, None);
        // The widths of the bits go round with those of the LLRs.
        let widths = Beats { llrs: Some(llrs), bytes: Some(1 << (llrs.ilog2() % 5)) };
        let package = DesignFiles::nr(&engine, profile, widths, &Naming::new(TOP)).unwrap();
        is_clean_and_all_used(package, &format!("a list of {paths}, {profile:?}, {llrs} a beat"));
    }
}

/// The decoder and the encoder share modules, and Verilator can mix up their parameters.
#[test]
fn every_pair_of_beats_of_the_5g_core() {
    let engine = Engine::nr(1, Some(16));
    for (bytes, llrs) in with_each_beat(&[1, 2, 4, 8, 16]) {
        let widths = Beats { llrs: Some(llrs), bytes: Some(bytes) };
        let package = DesignFiles::nr(&engine, Profile::Fast, widths, &Naming::new(TOP)).unwrap();
        is_clean_and_all_used(package, &format!("{llrs} LLRs and {bytes} bytes a beat"));
    }
}

#[test]
fn every_list_and_beat_of_the_recursive_decoder() {
    let engines = [64, 1024].map(|n_max| [1, 2, 4, 8].map(|paths| (n_max, paths)));
    for ((n_max, paths), llrs) in with_each_beat(engines.as_flattened()) {
        let engine = Engine { core: Core::new(n_max, 16), paths };
        let package = DesignFiles::listed(&engine, Some(llrs), &Naming::new(TOP)).unwrap();
        is_clean_and_all_used(package, &format!("N = {n_max}, a list of {paths}, {llrs} a beat"));
    }
}

#[test]
fn the_recursive_decoder_with_and_without_ram_and_soft_nodes() {
    for core in [Core::new(64, 32), Core { nodes: NodeSet::Soft, ..Core::new(64, 16) }] {
        let package = DesignFiles::recursive(&core, None, &Naming::new(TOP)).unwrap();
        is_clean_and_all_used(package, &format!("{core:?}"));
    }
}
