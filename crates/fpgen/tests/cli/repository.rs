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
    let (desk, readme) = (Desk::new(), fs::read_to_string(root().join("README.md")).unwrap());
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

/// Runs the `sh` blocks in a section of a page. A `text` block must be what the one before it printed.
fn follow(page: &str, heading: &str) -> (Desk, String) {
    let (desk, text) = (Desk::new(), fs::read_to_string(root().join("docs").join(page)).unwrap());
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
    assert!(follow("nr.md", "## A blind search").1.ends_with("all equal to the model\n"));
}

#[test]
fn gnu_parallel_gives_what_one_machine_does() {
    let (desk, merged) = follow("simulator.md", "## On a cluster");
    assert_eq!(merged, desk.run("fpgen bler --n 128 --k 96 --ebn0 7 --frames 4e6 --errors 1e14"));
}

/// A figure as the manual writes it: a whole number, with commas unless it is a clock.
fn as_written(column: &str, figure: f64) -> String {
    let mut text = format!("{figure:.0}");
    if column != "clock_mhz" {
        for comma in (1..text.len()).rev().skip(2).step_by(3) {
            text.insert(comma, ',');
        }
    }
    text
}

/// Checks that the pages have what a table in `measurements` has in these columns.
fn assert_quoted(table: &str, columns: &[&str], pages: &[&str]) {
    let read = |folder: &str, name: &str| fs::read_to_string(root().join(folder).join(name));
    let manual = String::from_iter(pages.iter().map(|page| read("docs", page).unwrap()));
    let words = Vec::from_iter(manual.split_whitespace());
    let table = read("measurements", table).unwrap();
    let (header, rows) = table.split_once('\n').unwrap();
    for row in rows.lines() {
        let cells = header.split(',').zip(row.split(','));
        let figures = Vec::from_iter(
            cells.filter(|(column, cell)| columns.contains(column) && !cell.is_empty()),
        );
        assert!(!figures.is_empty(), "not measured: {row}");
        for (column, cell) in figures {
            let figure = as_written(column, cell.parse().unwrap());
            assert!(words.contains(&figure.as_str()), "{pages:?} lack {column} {figure} of {row}");
        }
    }
}

#[test]
fn the_manual_has_the_figures_that_were_measured() {
    assert_quoted("silicon.csv", &["area_um2", "clock_mhz"], &["silicon.md", "retries.md"]);
    assert_quoted("fpga.csv", &["total_luts", "flip_flops", "clock_mhz"], &["fpga.md", "nr.md"]);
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
