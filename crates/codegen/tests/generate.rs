//! Schedules, programs, manifests and output directories. Simulation is the test bench's job.

use codegen::internal::DesignFiles;
use design::internal::{DesignRecord, UnrollOptions};
use design::{Architecture, Core, Engine, Hold, Naming, Profile, Target, UnrolledRecord};
use polar::{Arithmetic, Code, Construction, NodeSet, Precision, Spec};
use proptest::prelude::*;
use std::fs;
use tempfile::TempDir;

fn code(n: usize, k: usize, construction: Construction) -> Code {
    Spec { construction, ..Spec::new(n, k) }.construct().unwrap().code
}

fn package(top: &str, code: &Code, precision: Precision, options: &UnrollOptions) -> DesignFiles {
    DesignFiles::unrolled(
        code,
        &Arithmetic::choose(code, &precision).unwrap(),
        options,
        &Naming::new(top),
    )
    .unwrap()
}

fn small(top: &str) -> DesignFiles {
    package(
        top,
        &code(64, 40, Construction::Optimal),
        Precision::default(),
        &UnrollOptions::default(),
    )
}

fn record(code: &Code, precision: Precision, options: UnrollOptions) -> UnrolledRecord {
    let Architecture::Unrolled(record) =
        package("t", code, precision, &options).design.architecture
    else {
        unreachable!()
    };
    record
}

/// The schedule's own period: the longest of the stages' banners. The manifest's has a correction.
fn scheduled_period(code: &Code, precision: Precision, options: &UnrollOptions) -> u32 {
    let top = &package("t", code, precision, options).files["rtl/t.v"];
    let banners = top.lines().filter_map(|line| line.strip_suffix(" ps on ASAP7 ----"));
    banners.map(|line| line.rsplit(' ').next().unwrap().parse().unwrap()).max().unwrap()
}

#[test]
fn the_default_and_the_papers_design_take_the_fewest_stages_for_the_clock() {
    let [ours, papers] =
        [Construction::Optimal, Construction::Reallocate].map(|c| code(1024, 896, c));
    let default = record(&ours, Precision::default(), UnrollOptions::default());
    assert!(
        default.latency <= 14
            && default.register_bits <= 50_000
            && default.estimated_period_ps < 833
    );
    let baseline = record(&papers, Precision::uniform(5, 5), UnrollOptions::paper());
    for (code, precision, options, record) in [
        (&ours, Precision::default(), UnrollOptions::default(), &default),
        (&papers, Precision::uniform(5, 5), UnrollOptions::paper(), &baseline),
    ] {
        let usual = Target::Asic.timing().period;
        // A search may take one stage more, if that makes it smaller for its speed.
        let fewer = 1 + usize::from(!record.levels.is_empty());
        let shorter = UnrollOptions { latency: Some(record.latency - fewer), ..options.clone() };
        assert!(
            scheduled_period(code, precision, &options) <= usual
                && scheduled_period(code, precision, &shorter) > usual
        );
    }
    for (interval, share) in [(2, 0.75), (4, 0.6), (32, 0.55)] {
        let bits = record(
            &ours,
            Precision::default(),
            UnrollOptions { interval, ..UnrollOptions::default() },
        )
        .register_bits;
        assert!(
            (bits as f64) < share * default.register_bits as f64,
            "{bits} at interval {interval}"
        );
    }
}

#[test]
fn each_idea_makes_the_decoder_better() {
    let code = code(512, 448, Construction::Optimal);
    let arithmetic = design::arithmetic(&code, &Precision::default()).unwrap();
    let cost = |hold: Hold, borrowing: bool, speculation: bool| {
        let mut options = UnrollOptions { hold, ..UnrollOptions::default() };
        options.ideas.borrowing = borrowing;
        options.ideas.speculation = speculation;
        let package =
            DesignFiles::unrolled(&code, &arithmetic, &options, &Naming::new("t")).unwrap();
        let top = &package.files["rtl/t.v"];
        let borrows = top.split(' ').any(|word| word.starts_with("f_") && word.contains("_for_"));
        assert_eq!([borrows, top.contains("_if0")], [borrowing, speculation]);
        let Architecture::Unrolled(record) = package.design.architecture else { unreachable!() };
        record.estimated_area_um2.unwrap() * record.estimated_period_ps
    };
    let costs = [
        cost(Hold::Inputs, false, false),
        cost(Hold::Cheapest, false, false),
        cost(Hold::Cheapest, true, true),
    ];
    assert!(costs.is_sorted_by(|a, b| a > b), "{costs:?}");
}

#[test]
fn programs_meet_the_papers_cycles_and_misfits_are_refused() {
    let core = Core::new(1024, 512);
    let cycles = |construction| core.program(&code(1024, 896, construction)).unwrap().cycles;
    assert!(cycles(Construction::Optimal) <= 40 && cycles(Construction::Reallocate) <= 40);
    let refusal = |spec: Spec| core.program(&spec.construct().unwrap().code).unwrap_err().0;
    assert!(refusal(Spec::new(2048, 9)).contains("N = 2048 does not fit"));
    assert!(
        refusal(Spec { nodes: NodeSet::Soft, ..Spec::new(1024, 896) }).contains("--nodes soft")
    );
}

#[test]
fn a_new_design_replaces_only_what_was_generated() {
    let directory = TempDir::new().unwrap();
    let at = |name: &str| directory.path().join(name);
    small("old").write(directory.path()).unwrap();
    for name in ["notes.txt", "rtl/mine.v"] {
        fs::write(at(name), "mine").unwrap();
    }
    let new = small("fresh");
    new.write(directory.path()).unwrap();
    assert!(!at("rtl/old.v").exists() && !at("old.f").exists());
    assert!(new.files.iter().all(|(name, text)| fs::read_to_string(at(name)).unwrap() == *text));
    assert_eq!(fs::read_dir(at("rtl")).unwrap().count(), new.design.files.len() + 1);
    assert_eq!(fs::read(at("notes.txt")).unwrap(), b"mine");
}

#[test]
fn a_folder_that_only_the_old_design_needed_goes_unless_it_has_a_users_file() {
    let directory = tempfile::tempdir().unwrap();
    let engine = Engine::nr(1, None);
    let old =
        DesignFiles::nr(&engine, Profile::Fast, Default::default(), &Naming::new("old")).unwrap();
    old.write(directory.path()).unwrap();
    std::fs::write(directory.path().join("litex/mine.py"), "").unwrap();
    small("fresh").write(directory.path()).unwrap();
    assert!(directory.path().join("litex/mine.py").exists());
    assert!(!directory.path().join("vivado").exists());
}

#[test]
fn a_failed_run_leaves_the_old_design_whole() {
    let directory = TempDir::new().unwrap();
    let old = small("old");
    let whole = || {
        old.files
            .iter()
            .all(|(name, text)| fs::read_to_string(directory.path().join(name)).unwrap() == *text)
    };
    old.write(directory.path()).unwrap();
    fs::write(directory.path().join("rtl/fresh.v"), "mine").unwrap();
    assert!(
        small("fresh").write(directory.path()).unwrap_err().to_string().contains("is in the way")
            && whole()
    );

    // This one fails half way through the swap: a user's file has the name of a folder.
    let mut doomed = small("other");
    doomed.files.insert("zz/late.v".into(), String::new());
    fs::write(directory.path().join("zz"), "mine").unwrap();
    assert!(
        doomed.write(directory.path()).unwrap_err().to_string().contains("left as it was")
            && whole()
    );
    assert!(!directory.path().join("rtl/other.v").exists());
}

#[test]
fn a_manifest_cannot_reach_outside_its_directory() {
    let parent = TempDir::new().unwrap();
    let design = small("t");
    let inside = parent.path().join("design");
    let outside = parent.path().join("precious");
    design.write(&inside).unwrap();
    fs::write(&outside, "mine").unwrap();
    fs::write(
        inside.join(DesignRecord::FILE),
        design.files[DesignRecord::FILE].replace("\"t.f\"", "\"../precious\""),
    )
    .unwrap();
    assert!(DesignRecord::load(&inside).unwrap_err().to_string().contains("no plain path"));
    design.write(&inside).unwrap();
    assert!(outside.exists());
}

#[test]
fn a_damaged_manifest_says_what_is_wrong() {
    let package = small("t");
    let text = &package.files[DesignRecord::FILE];
    assert_eq!(DesignRecord::from_json(text).unwrap(), package.design);
    for (damaged, cause) in [
        (text[..text.len() / 2].to_string(), "cut short"),
        (text.replace("\"format\": 2", "\"format\": 5"), "later fpgen"),
        (text.replace("\"format\": 2", "\"format\": 1"), "but uses format 2"),
        (text.replace("\"top\"", "\"mystery\": 1, \"top\""), "\"mystery\" is not known"),
        (text.replace("\"top\"", "\"crc_bits\": null, \"top\""), "\"crc_bits\" is null"),
        (text.replace("\"steps\"", "\"dither\": 1, \"steps\""), "\"dither\" is not known"),
        (text.replacen("\"steps\":[", "\"steps\":[99,", 1), "do not fit"),
        (text.replace("\"k\": 40", "\"k\": 41"), "inconsistent: k is 41"),
        (text.replace("\"n\": 64", "\"n\": 128"), "inconsistent"),
        (text.replace("\"top\": \"t\"", "\"top\": \"t; ls\""), "no Verilog identifier"),
        (text.replace("\"nodes\"", "\"knots\""), "incomplete"),
    ] {
        let error = format!("{:#}", DesignRecord::from_json(&damaged).unwrap_err());
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_users_command_stays_inside_its_comment() {
    let code = code(8, 4, Construction::Plain);
    let command = "fpgen 'a\nmodule evil; ```'".into();
    let arithmetic = Arithmetic::choose(&code, &Precision::default()).unwrap();
    let package = DesignFiles::unrolled(
        &code,
        &arithmetic,
        &UnrollOptions::default(),
        &Naming { top: "t".into(), command },
    )
    .unwrap();
    assert!(
        package.files["rtl/t.v"]
            .lines()
            .filter(|line| line.contains("evil"))
            .map(|line| &line[..2])
            .eq(["//"])
    );
    assert_eq!(package.files["DATASHEET.md"].matches("```").count(), 2);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_manifest_with_any_number_changed_is_refused_or_decodes(at: prop::sample::Index, number in prop_oneof![0..300u64, any::<u64>()]) {
        static TEXT: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| small("t").files[DesignRecord::FILE].clone());
        let starts: Vec<usize> = TEXT.match_indices(':').map(|found| found.0 + 1).collect();
        let (head, tail) = TEXT.split_at(*at.get(&starts));
        let text = format!("{head}{number}{}", tail.trim_start().trim_start_matches(char::is_numeric));
        if let Ok((code, arithmetic)) = DesignRecord::from_json(&text).and_then(|design| design.model()) {
            prop_assert_eq!(polar::Decoder::fixed(&code, &arithmetic).decode(&vec![127.0; code.e()]).to_vec(), vec![0; code.k()]);
        }
    }
}
