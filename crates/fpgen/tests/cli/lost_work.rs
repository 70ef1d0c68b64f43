//! A signal loses no work, and leaves nothing behind.

use crate::Desk;

#[test]
fn sigterm_ends_a_shard_with_its_frames_so_far() {
    let desk = Desk::new();
    let run = "fpgen bler --n 64 --k 32 --ebn0 3:4:1 --frames 1e13 --json";
    desk.run(&format!(
        "for i in 1 2; do timeout --preserve-status 1 {run} --shard $i/3 > s$i.json; done"
    ));
    let sum = desk.json("fpgen merge s?.json --json");
    assert!(sum["interrupted"] == true && sum["points"][0]["frames"].as_u64() > Some(0), "{sum}");
}

#[test]
fn a_design_that_is_replaced_under_signals_is_whole_or_is_mended() {
    let desk = Desk::new();
    let [old, new] = ["--n 32 --k 20", "--n 16 --k 9 --name other"]
        .map(|own| format!("fpgen unroll {own} --internal-bits 5"));
    desk.run(&format!(
        "{old} -o old; start=$(date +%s%N); {new} -o new; whole=$(($(date +%s%N) - start))
         for step in $(seq 30); do for signal in TERM KILL; do
           rm -rf work; mkdir work; cp -r old work/out
           timeout -s $signal $(printf '%d.%09d' 0 $((whole * (step + 8) / 34 % 1000000000))) {new} -o work/out || true
           [ $signal = KILL ] || diff -r old work/out || diff -r new work/out
           {new} -o work/out; diff -r new work/out; [ \"$(ls -A work)\" = out ]
         done; done"
    ));
}

#[test]
fn interrupted_runs_leave_no_temporary_files() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 32 --k 20 -o out; mkdir tmp results; echo old > results/bits.txt");
    desk.run(
        "for signal in INT TERM; do
           sleep 2 | timeout -s $signal 0.5 fpgen decode --design out -o results/bits.txt || true
           TMPDIR=$PWD/tmp timeout -s $signal 1 fpgen sim out --simulator icarus --frames 1000000 || true
         done",
    );
    assert_eq!(desk.run("ls -A tmp results; cat results/*"), "results:\nbits.txt\n\ntmp:\nold\n");
}
