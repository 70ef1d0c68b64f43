//! An error that comes of the machine or of a manifest names its true cause.

use crate::Desk;

const FILES: &str = "fpgen unroll --n 32 --k 20 -o out
    python3 -c 'import numpy; numpy.savez_compressed(\"llrs.npz\", numpy.ones((40_000, 32)))'";
/// Everything that needs the temporary directory.
const USERS: [&str; 5] = [
    "fpgen sim out",
    "fpgen sim out --simulator icarus --frames 2000",
    "fpgen synth out",
    "fpgen decode --design out -i llrs.npz",
    "yes 01101001011010010110 | head -40000 | fpgen encode --design out -o sent.npy",
];

#[test]
fn a_missing_temporary_directory_is_named() {
    let desk = Desk::new();
    desk.run(FILES);
    for line in USERS {
        let line = format!("export TMPDIR=/no/such/folder; set +o pipefail; {line}");
        desk.refuses(1, &line, "the temporary directory /no/such/folder does not exist");
    }
}

/// A small file system is mounted in a namespace of its own.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "many containers allow no namespace: make test-long"]
fn a_full_temporary_directory_is_named() {
    let desk = Desk::new();
    let small = tempfile::tempdir().unwrap();
    desk.run(FILES);
    for (line, kib) in USERS.into_iter().flat_map(|line| [(line, 8), (line, 300)]) {
        desk.write("line.sh", format!("mount -t tmpfs -o size={kib}k none \"$TMPDIR\" && {line}"));
        let run = format!("TMPDIR='{}' unshare -rm bash line.sh", small.path().display());
        desk.refuses(1, &run, "is full; set TMPDIR");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn more_threads_than_the_system_allows_are_named() {
    let desk = Desk::new();
    // With stacks this large and one heap, a thread is refused while memory is left. Otherwise the
    // last one that starts may find no room for its signal stack, and Rust's runtime aborts.
    let limits = "ulimit -v 1000000; export RUST_MIN_STACK=200000000 MALLOC_ARENA_MAX=1";
    let bler = format!("{limits}; fpgen bler --n 16 --k 8 --ebn0 1 --threads 1024");
    desk.refuses(1, &bler, "does not allow 1024 threads");
    let explore =
        format!("{limits}; RAYON_NUM_THREADS=2000 fpgen explore --k 8 --ebn0 8 --bler 1e-2");
    desk.refuses(1, &explore, "RAYON_NUM_THREADS");
}

#[test]
fn a_bad_value_in_a_manifest_is_named_by_its_key() {
    let desk = Desk::new();
    desk.run("fpgen unroll --n 32 --k 12 --crc 0x107 --retries 3 --target xilinx -o out");
    let sound: serde_json::Value = serde_json::from_str(&desk.read("out/design.json")).unwrap();
    for (key, value, cause) in [
        ("retries", "-1", "the value of \"retries\""),
        ("retries", "\"3\"", "the value of \"retries\""),
        ("retries", "2.5", "the value of \"retries\""),
        ("retries", "null", "the value of \"retries\""),
        ("retries", "300", "300 retries are not allowed"),
        ("retries", "0", "0 retries are not allowed"),
        ("retry_step", "true", "the value of \"retry_step\""),
        ("retry_words", "[1, -2]", "the value of \"retry_words\""),
        ("target", "\"altera\"", "the value of \"target\""),
        ("latency", "\"soon\"", "the value of \"latency\""),
        ("k", "-12", "the value of \"k\""),
    ] {
        let mut manifest = sound.clone();
        manifest[key] = serde_json::from_str(value).unwrap();
        desk.write("design.json", manifest.to_string());
        desk.refuses(1, "fpgen construct --design .", cause);
    }
    desk.run("grep -v retry_step out/design.json > design.json");
    desk.refuses(1, "fpgen construct --design .", "missing field `retry_step`");
}

#[test]
fn no_port_of_any_top_can_be_its_name() {
    let desk = Desk::new();
    desk.run(
        "fpgen unroll --n 32 --k 12 --crc 0x107 --retries 3 -o a; fpgen nr -o b
         fpgen recursive --n-max 32 -o c; fpgen recursive --n-max 32 --list 2 -o d",
    );
    let tops = "?/rtl/polar_decoder.v ?/rtl/polar_decoder_axis.v ?/rtl/polar_decoder_encoder.v";
    let declared =
        desk.run(&format!("grep -hE '^ *(input|output) ' {tops} | sed 's|,\\? *\\(//.*\\)\\?$||'"));
    let ports = std::collections::BTreeSet::from_iter(
        declared.lines().filter_map(|line| line.split(' ').next_back()),
    );
    assert!(ports.contains("in_tag") && ports.contains("m_axis_status"), "{ports:?}");
    for port in ports {
        desk.refuses(2, &format!("fpgen nr --name {port} -o out"), "a port has that name");
    }
}
