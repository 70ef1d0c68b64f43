//! Yosys proves blocks equal to the behavioural versions in `sim/proofs.v`.

use std::{fs, process::Command};

/// Flattens also the modules that keep their hierarchy for a mapper.
const FLATTEN: &str = "setattr -mod -unset keep_hierarchy\nflatten";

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
            "design -load read\nhierarchy -top {module} {parameters}\nproc\n{FLATTEN}\nopt -fast\nsat -verify -prove ok 1\n"
        );
    }
    fs::write(work.path().join("prove.ys"), script)?;
    testbench::tool::run(Command::new("yosys").arg("prove.ys").current_dir(work.path()))
}

/// Proves one in `stride` of the sets. The fault need not show in each, so it gets them all.
fn proves_and_finds_fault(module: &str, sets: &[String], stride: usize, fault: [&str; 2]) {
    let some = crate::sample(stride, sets.iter().cloned());
    assert_eq!(prove(module, &some, ["", ""]).unwrap().matches("SUCCESS!").count(), some.len());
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
    proves_and_finds_fault("prove_pes", &sets, 11, [" | over;", ";"]);
    let wrong_carry = ["subtracts[lane] || CARRY != 0", "subtracts[lane]"];
    proves_and_finds_fault("prove_pes", &[".CARRY=1".into()], 1, wrong_carry);
}

#[test]
fn the_saturation_of_bytes_is_proved() {
    let sets = Vec::from_iter((2..=8).map(|q| format!(".Q={q}")));
    proves_and_finds_fault("prove_saturation", &sets, 1, [" && given[Q-1:0] != LOWEST", ""]);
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
    proves_and_finds_fault("prove_minimum", &sets, 2, ["upper & ~lower", "upper"]);
}

#[test]
fn the_unary_pes_are_proved() {
    let mut random = polar::channel::random(1, 0);
    // So many different numbers of a range, rising.
    let mut list = |count: usize, from: usize, to: usize| {
        let mut numbers = rand::seq::index::sample(&mut random, to + 1 - from, count).into_vec();
        numbers.sort_unstable_by(|a, b| b.cmp(a));
        format!(
            "{}'h{}",
            8 * count,
            numbers.iter().map(|n| format!("{:02x}", n + from)).collect::<String>()
        )
    };
    let mut sets = Vec::new();
    for (steps, out) in
        [1, 2, 3, 5, 7, 15].into_iter().flat_map(|steps| [1, 3, 7].map(|out| (steps, out)))
    {
        let top = 2 * steps + 1;
        let first = list(steps, 1, 31);
        let values = list(steps + 1, 0, top);
        let next = list(out, 1, 2 * top + 1);
        sets.push(format!(
            ".Q={}.QO={}.IN_STEPS={first}.VALUES={values}.STEPS={next}",
            steps + 1,
            out + 1
        ));
    }
    proves_and_finds_fault(
        "prove_unary",
        &sets,
        4,
        ["larger + smaller >= step", "larger + smaller > step"],
    );
}

#[test]
fn the_survivors_are_proved_to_be_those_of_a_plain_sort() {
    let sets = [
        (1, 2, 2, 7),
        (2, 2, 2, 4),
        (1, 5, 4, 4),
        (2, 3, 2, 3),
        (4, 2, 4, 1),
        (2, 4, 8, 1),
        (2, 8, 2, 1),
    ];
    let sets = sets.map(|(paths, count, keep, bits)| {
        format!(".PATHS={paths}.COUNT={count}.KEEP={keep}.COST={bits}.METRIC={}", bits.min(4))
    });
    proves_and_finds_fault("prove_survivors", &sets[4..5], 1, ["v < IN &&", "v < IN - 1 &&"]);
    proves_and_finds_fault(
        "prove_survivors",
        &sets,
        1,
        ["wins = ~(ALL >> d);", "wins = ALL >> d;"],
    );
    proves_and_finds_fault(
        "prove_survivors",
        &sets[1..2],
        1,
        [" | {TOTAL{&metric[METRIC-1:0]}}", ""],
    );
}
