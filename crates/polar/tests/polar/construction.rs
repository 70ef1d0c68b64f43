use crate::{round_trips, seeded};
use polar::Construction::{Optimal, Plain, Reallocate};
use polar::{Code, Construction, Kind, Mode, NodeLimits, NodeSet, Ranking, Spec, TreeCounts};
use proptest::prelude::*;

fn build(spec: Spec) -> Code {
    spec.construct().unwrap_or_else(|error| panic!("{spec:?}: {error}")).code
}

fn spec(n: usize, k: usize, construction: Construction, ranking: Ranking) -> Spec {
    Spec { construction, ranking, ..Spec::new(n, k) }
}

#[test]
fn every_k_up_to_256_works_in_every_construction() {
    for (n, k) in (3..=8).flat_map(|level| (1..=1 << level).map(move |k| (1 << level, k))) {
        let ranked = [Ranking::Ga, Ranking::Pw, Ranking::Nr].into_iter().flat_map(|ranking| {
            [Reallocate, Plain].map(|construction| spec(n, k, construction, ranking.clone()))
        });
        let soft = [Optimal, Reallocate]
            .map(|c| Spec { nodes: NodeSet::Soft, ..spec(n, k, c, Ranking::Ga) });
        for spec in ranked.chain(soft).chain([Spec::new(n, k)]) {
            let code = build(spec.clone());
            assert_eq!((code.n(), code.k()), (n, k), "{spec:?}");
            assert!(round_trips(&code, k as u64), "{spec:?}");
            assert!(code.leaves().iter().all(|leaf| spec.nodes.contains(leaf.kind)), "{spec:?}");
            if spec.construction == Plain {
                assert!(code.leaves().iter().all(|leaf| !leaf.kind.is_grafted()), "{spec:?}");
            } else if n > 16 {
                assert!(code.leaves().iter().all(|leaf| leaf.size >= 16), "{spec:?}");
            }
        }
    }
}

#[test]
fn the_appendix_gives_the_tree_of_table_one() {
    let counts = build(spec(1024, 896, Reallocate, Ranking::Ga)).tree().counts();
    assert_eq!(counts, TreeCounts { leaves: 23, modules: 22, edges: 43, f_g_ops: 3856 });
}

#[test]
fn reallocation_ends_where_the_printed_algorithm_runs_out() {
    for k in (1..=1024).step_by(7).chain([896]) {
        let code = build(spec(1024, k, Reallocate, Ranking::Pw));
        assert_eq!(code.k(), k);
        assert!(
            code.leaves().iter().all(|l| l.size >= 16 && NodeLimits::PAPER.allows(l.kind, l.size))
        );
    }
}

/// The appendix as printed, on the number of bits in each segment.
fn printed_algorithm(order: &[usize], k: usize) -> Option<Vec<usize>> {
    let mut counts = vec![0; order.len() / 16];
    order[..k].iter().for_each(|position| counts[position / 16] += 1);
    let mut next = k;
    for segment in 0..counts.len() {
        while ![0, 1, 2, 3, 7, 11, 13, 14, 15, 16].contains(&counts[segment]) {
            let other = order.get(next)? / 16;
            next += 1;
            if other > segment && (counts[other] >= 11 || counts[other] < 3) {
                counts[segment] -= 1;
                counts[other] += 1;
            }
        }
    }
    Some(counts)
}

#[test]
fn reallocation_is_the_printed_algorithm_wherever_that_ends() {
    let mut order: Vec<usize> = (0..256).collect();
    order.sort_by(|&a, &b| polar::polarization_weight(b).total_cmp(&polar::polarization_weight(a)));
    let solved: Vec<_> =
        (1..=256).filter_map(|k| Some((k, printed_algorithm(&order, k)?))).collect();
    assert!((128..=180).contains(&solved.len()), "{}", solved.len());
    for (k, mut counts) in solved {
        let code = build(spec(256, k, Reallocate, Ranking::Pw));
        code.info_positions().iter().for_each(|position| counts[position / 16] -= 1);
        assert_eq!(counts, [0; 16], "K = {k}");
    }
}

#[test]
fn the_default_codes_are_short_and_beat_the_appendix() {
    let default = build(Spec::new(1024, 896));
    let paper = build(spec(1024, 896, Reallocate, Ranking::Ga));
    assert!(default.tree().counts().modules <= 21);
    assert!(polar::operating_point(&default) < polar::operating_point(&paper));
    let soft = build(Spec { nodes: NodeSet::Soft, ..Spec::new(1024, 896) });
    assert!(
        soft.tree().counts().modules <= 23 && soft.leaves().iter().any(|leaf| leaf.kind.is_soft())
    );
}

#[test]
fn a_plain_code_descends_below_16_where_it_must() {
    let code = build(spec(16, 8, Plain, Ranking::Pw));
    assert_eq!(code.tree().layout(), "rep:8 spc:8");
    let split =
        Code::from_layout("spc:64").unwrap().split(&NodeLimits { spc: 16, ..NodeLimits::WIDE });
    assert_eq!(split.tree().layout(), "spc:16 rate1:16 rate1:32");
}

fn check_rate_matching(k: usize, e: usize) {
    for (construction, ranking) in [
        (Optimal, Ranking::Ga),
        (Reallocate, Ranking::Ga),
        (Plain, Ranking::Ga),
        (Plain, Ranking::Nr),
    ] {
        let spec = Spec { k, e: Some(e), construction, ranking, ..Spec::default() };
        let code = build(spec.clone());
        assert_eq!((code.k(), code.e()), (k, e));
        assert!(round_trips(&code, e as u64), "{spec:?}");
    }
}

#[test]
fn every_short_rate_matched_code_works() {
    (1..=48).for_each(|e| (1..=e).for_each(|k| check_rate_matching(k, e)));
}

#[test]
fn fast_codes_puncture_at_low_rates_and_shorten_at_high_ones() {
    let mode = |k| build(Spec { k, e: Some(700), ..Spec::default() }).rate_match().mode();
    assert_eq!((mode(60), mode(600)), (Mode::Puncturing, Mode::Shortening));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_rate_matched_code_works((k, e) in (1..=1024usize).prop_flat_map(|e| (prop_oneof![1..=e, Just(e)], Just(e)))) {
        check_rate_matching(k, e);
    }

    #[test]
    fn a_layout_is_refused_or_works(nodes in prop::collection::vec((0..13usize, 2..7u32), 1..4), junk in "\\PC{0,12}") {
        let words: Vec<_> = nodes.iter().map(|&(kind, level)| format!("{}:{}", Kind::ALL[kind], 1 << level)).collect();
        for layout in [words.join(" "), words.join(" ") + &junk] {
            prop_assert!(Code::from_layout(&layout).map_or(true, |code| round_trips(&code, 1)));
        }
    }
}
