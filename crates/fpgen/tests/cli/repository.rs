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
    assert!(lines.len() > 8);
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
