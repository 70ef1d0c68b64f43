//! The manual quotes each measured design in one place, and as it was measured.

use crate::root;
use formats::internal::Measurement;
use std::fs;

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

/// The places of a page that may speak of one design: each paragraph, and each row and each column
/// of a table.
fn places(page: &str) -> Vec<String> {
    let mut places = Vec::new();
    for block in page.split("\n\n") {
        if !block.starts_with('|') {
            places.push(block.to_string());
            continue;
        }
        let rows = Vec::from_iter(block.lines().map(|row| Vec::from_iter(row.split('|'))));
        places.extend(rows.iter().map(|cells| cells.join(" ")));
        for column in 0..rows[0].len() {
            places.push(Vec::from_iter(rows.iter().map(|cells| cells[column])).join(" "));
        }
    }
    places
}

fn has_all(place: &str, figures: &[String]) -> bool {
    figures.iter().all(|figure| place.split_whitespace().any(|word| word == figure))
}

/// Checks that one place in the pages has all that a line of a table in `measurements` has in these
/// columns.
fn assert_quoted(table: &str, columns: &[&str], pages: &[&str]) {
    let read = |page: &&str| fs::read_to_string(root().join("docs").join(page)).unwrap();
    let places = Vec::from_iter(pages.iter().map(read).flat_map(|page| places(&page)));
    for line in Measurement::read_all(root().join("measurements").join(table)).unwrap() {
        let written = |column: &&str| Some(as_written(column, line.number(column)?));
        let figures = Vec::from_iter(columns.iter().filter_map(written));
        let design = line.subject();
        assert!(!figures.is_empty(), "not measured: {design}");
        let is_quoted = places.iter().any(|place| has_all(place, &figures));
        assert!(is_quoted, "no row, column or paragraph of {pages:?} has {figures:?} of {design}");
    }
}

#[test]
fn the_manual_has_the_figures_that_were_measured() {
    assert_quoted(
        "silicon.csv",
        &["area_um2", "clock_mhz"],
        &["silicon.md", "retries.md", "links.md"],
    );
    let columns = ["total_luts", "flip_flops", "clock_mhz"];
    assert_quoted("fpga.csv", &columns, &["fpga.md", "nr.md"]);
}

#[test]
fn a_figure_of_another_design_does_not_count() {
    let places = places("| | LUTs | MHz |\n|---|---|---|\n| one | 700 | 91 |\n| two | 800 | 95 |");
    let is_quoted =
        |figures: [&str; 2]| places.iter().any(|place| has_all(place, &figures.map(String::from)));
    assert!(is_quoted(["700", "91"]));
    assert!(!is_quoted(["700", "95"]));
}
