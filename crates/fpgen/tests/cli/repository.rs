//! What is committed agrees with the program.

use crate::{Desk, root};
use std::{fs, path::PathBuf};

#[test]
fn rtl_out_is_not_stale() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 1024 --k 896 -o elsewhere");
    desk.run("diff -rq elsewhere \"$ROOT/rtl_out\" # if this fails, run: make rtl_out");
}

#[test]
fn the_readmes_commands_work() {
    let desk = Desk::new();
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let blocks = readme.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let lines: Vec<&str> = blocks.flat_map(str::lines).collect();
    assert!(lines.len() > 4);
    for line in lines {
        match line.split(' ').next().unwrap() {
            "make" => desk.run(&format!("cd \"$ROOT\"; MAKEFLAGS=n {line}")),
            // `make test-install` runs this one.
            "cargo" if line.starts_with(crate::install::FROM_CHECKOUT) => continue,
            _ => desk.run(line),
        };
    }
    assert!(desk.at("rtl_out/DATASHEET.md").exists());
}

/// Runs the `sh` blocks in a section of a page. A `text` block must be what the one before it
/// printed.
fn follow(page: &str, heading: &str) -> (Desk, String) {
    let desk = Desk::new();
    let text = fs::read_to_string(root().join("docs").join(page)).unwrap();
    let section = text.split_once(heading).unwrap().1;
    let section =
        if heading.starts_with("## ") { section.split("\n## ").next().unwrap() } else { section };
    desk.run("ln -s \"$ROOT/examples\" .");
    let mut printed = String::new();
    for block in section.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", commands) => printed = desk.run(&format!("export HOME=$PWD; {commands}")),
            ("text", shown) => assert_eq!(printed, shown),
            _ => {}
        }
    }
    (desk, printed)
}

#[test]
fn the_tutorial_ends_in_a_synthesized_decoder() {
    let (desk, report) = follow("tutorial.md", "# Tutorial");
    assert!(report.contains("equal to the model") && desk.at("link.svg").exists(), "{report}");
}

#[test]
fn the_blind_search_finds_our_two_messages() {
    assert!(follow("receiver.md", "## A blind search").1.ends_with("are believed\n"));
}

#[test]
fn the_soc_decodes_through_its_registers_and_its_dma() {
    assert!(follow("receiver.md", "## In a LiteX SoC").1.contains("passes, with a rival"));
}

#[test]
fn the_manuals_broadcast_block_and_limit_are_as_shown() {
    assert!(follow("nr.md", "## The broadcast block").1.ends_with(" ok\n"));
    assert!(follow("receiver.md", "## Noise").1.starts_with("limit"));
}

#[test]
fn gnu_parallel_gives_what_one_machine_does() {
    let (desk, merged) = follow("simulator.md", "## On a cluster");
    assert_eq!(merged, desk.run("fpgen bler --n 128 --k 96 --ebn0 7 --frames 4e6 --errors 1e14"));
}

#[test]
fn the_command_depends_on_no_part_of_fpgen_but_the_api() {
    let manifest = fs::read_to_string(root().join("crates/fpgen/Cargo.toml")).unwrap();
    let section = manifest.split("[dependencies]\n").nth(1).unwrap().split("\n[").next().unwrap();
    let names = section.lines().filter_map(|line| line.split(['.', ' ']).next());
    let ours = names.filter(|name| root().join("crates").join(name).is_dir() && !name.is_empty());
    assert_eq!(Vec::from_iter(ours), ["api"]);
}

#[test]
fn the_manuals_links_lead_somewhere() {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages: Vec<PathBuf> = docs.filter(|path| path.extension().unwrap() == "md").collect();
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    for page in pages.into_iter().chain([root().join("README.md")]) {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(name == "README.md" || readme.contains(&format!("(docs/{name})")), "{name}");
        for rest in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = rest.split([')', '#']).next().unwrap();
            assert!(
                target.starts_with("https:") || page.with_file_name(".").join(target).exists(),
                "{name}: {target}"
            );
        }
    }
}
