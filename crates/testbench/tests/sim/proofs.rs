//! Yosys proves blocks equal to the behavioural versions in `sim/proofs.v`.

use std::{fs, process::Command};

/// Proves a module for each set of parameters, with `fault` planted in the library.
fn prove(module: &str, sets: &[String], fault: [&str; 2]) -> anyhow::Result<String> {
    let work = tempfile::tempdir()?;
    let library = codegen::library::text("t")?;
    fs::write(
        work.path().join("all.v"),
        library.replace(fault[0], fault[1]) + include_str!("../../sim/proofs.v"),
    )?;
    let mut script = "read_verilog -defer all.v\ndesign -save read\n".to_string();
    for set in sets {
        let parameters = set.replace('=', " ").replace('.', " -chparam ");
        script += &format!(
            "design -load read\nhierarchy -top {module} {parameters}\nproc\nflatten\nopt -fast\nsat -verify -prove ok 1\n"
        );
    }
    fs::write(work.path().join("prove.ys"), script)?;
    testbench::tool::run(Command::new("yosys").arg("prove.ys").current_dir(work.path()))
}

fn proves_all_and_no_fault(module: &str, sets: &[String], fault: [&str; 2]) {
    assert_eq!(prove(module, sets, ["", ""]).unwrap().matches("SUCCESS!").count(), sets.len());
    let error = prove(module, sets, fault).unwrap_err().to_string();
    assert!(error.contains("proof did fail"), "{error}");
}

#[test]
fn the_pes_are_proved() {
    let mut sets = Vec::new();
    for (q, qo) in (2..=8).flat_map(|q| (1..=8.min(q + 1)).map(move |qo| (q, qo))) {
        for (shift, carry) in (0..=3.min(q + 1 - qo)).flat_map(|shift| [(shift, 0), (shift, 1)]) {
            sets.push(format!(".Q={q}.QO={qo}.SHIFT={shift}.CARRY={carry}"));
        }
    }
    proves_all_and_no_fault("prove_pes", &sets, [" | over;", ";"]);
}

#[test]
fn the_bit_plane_minimum_is_proved() {
    let sets = [
        (2, 1, 1),
        (4, 9, 1),
        (8, 7, 2),
        (16, 2, 1),
        (16, 3, 1),
        (16, 4, 1),
        (32, 4, 4),
        (64, 1, 1),
        (64, 4, 4),
    ];
    let sets = sets.map(|(m, b, groups)| format!(".M={m}.B={b}.GROUPS={groups}"));
    proves_all_and_no_fault("prove_minimum", &sets, ["upper & ~lower", "upper"]);
}
