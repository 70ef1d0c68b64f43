//! The library from C and from SystemVerilog.

use codegen::internal::DesignFiles;
use design::{CodeRecord, Core, Engine, Naming, Profile, internal::UnrollOptions};
use polar::{Arithmetic, Precision, Spec, internal::Monitor};
use std::{path::PathBuf, process::Command};
use tempfile::TempDir;

const CRATE: &str = env!("CARGO_MANIFEST_DIR");

/// Cargo builds the shared library beside the test.
fn library_directory() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().into()
}

fn link_flags() -> [String; 3] {
    let directory = library_directory().display().to_string();
    [format!("-L{directory}"), format!("-Wl,-rpath,{directory}"), "-lfpgen_model".into()]
}

/// An unrolled (64,40) design, with that code in `code.json`, a recursive design in `flexible`, one
/// with a CRC, a list and a monitor in `listed`, and a 5G NR core in `nr`.
fn designs() -> TempDir {
    let work = TempDir::new().unwrap();
    let naming = Naming::new("polar_decoder");
    let code = Spec::new(64, 40).construct().unwrap().code;
    let arithmetic = Arithmetic::choose(&code, &Precision::default()).unwrap();
    let fixed = DesignFiles::unrolled(&code, &arithmetic, &Default::default(), &naming).unwrap();
    fixed.write(work.path()).unwrap();
    let flexible = DesignFiles::recursive(&Core::new(64, 16), None, &naming).unwrap();
    flexible.write(&work.path().join("flexible")).unwrap();
    let checked = Spec::new(64, 40).construct_with("crc16".parse().ok()).unwrap().code;
    let list = Arithmetic::choose_for_list(&checked, &Precision::default(), 4).unwrap();
    let options = UnrollOptions { monitor: Monitor::new(&checked).ok(), ..Default::default() };
    let listed = DesignFiles::unrolled(&checked, &list, &options, &naming).unwrap();
    listed.write(&work.path().join("listed")).unwrap();
    let nr =
        DesignFiles::nr(&Engine::nr(4, None), Profile::Fast, Default::default(), &naming).unwrap();
    nr.write(&work.path().join("nr")).unwrap();
    let record = serde_json::to_string(&CodeRecord::new(&code)).unwrap();
    std::fs::write(work.path().join("code.json"), record).unwrap();
    work
}

fn run(work: &TempDir, command: &mut Command) -> String {
    testbench::tool::run(command.current_dir(work.path()).env_remove("MAKEFLAGS")).unwrap()
}

#[test]
fn c_gets_what_the_header_promises() {
    let work = designs();
    let sources = [format!("-I{CRATE}/include"), format!("{CRATE}/tests/contract.c")];
    run(
        &work,
        Command::new("cc").args(["-std=c99", "-Wall", "-Werror"]).args(sources).args(link_flags()),
    );
    assert_eq!(
        run(
            &work,
            Command::new(work.path().join("a.out")).args([
                ".",
                "flexible",
                "code.json",
                "listed",
                "nr"
            ])
        ),
        "PASS\n"
    );
}

#[test]
fn the_dpi_example_checks_the_rtl() {
    let work = designs();
    std::fs::copy(format!("{CRATE}/examples/dpi_bench.sv"), work.path().join("dpi_bench.sv"))
        .unwrap();
    std::fs::copy(
        library_directory().join("libfpgen_model.so"),
        work.path().join("libfpgen_model.so"),
    )
    .unwrap();
    let arguments = "--binary --top-module dpi_bench -GE=64 -GK=40 -f polar_decoder.f dpi_bench.sv";
    let flags = ["-LDFLAGS", "-L.. -Wl,-rpath,. -lfpgen_model"];
    run(&work, Command::new("verilator").args(arguments.split(' ')).args(flags));
    let log = run(&work, &mut Command::new(work.path().join("obj_dir/Vdpi_bench")));
    assert!(log.contains("PASS: 200 frames"), "{log}");
}

#[test]
fn the_library_is_built_without_the_generator() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["tree", "--offline", "--package", "fpgen-capi", "--edges", "normal"]);
    let tree = testbench::tool::run(cargo.current_dir(CRATE)).unwrap();
    assert!(tree.contains("fpgen-polar"), "{tree}");
    for part in ["fpgen-codegen", "fpgen-explore", "fpgen-synth", "fpgen-testbench", "askama"] {
        assert!(!tree.contains(part), "{part} is in:\n{tree}");
    }
}
