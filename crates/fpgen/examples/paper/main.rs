//! Reproduces the tables and curves of Tong et al., and measures what fpgen adds: `make paper`.
//!
//! Usage: `paper DIRECTORY [SECTION…]`. Tables go to standard output, and plots to the directory.

mod decoders;
mod measure;

use anyhow::{Context, Result};
use bler::{Axes, Curve, Line, Model};
use codegen::recursive::Core;
use measure::{crossing, curve, heading, model, point, row};
use polar::Construction::{self, Optimal, Plain, Reallocate};
use polar::{Arithmetic, Code, Kind, NodeLimits, NodeSet, Precision, Ranking, Spec};
use std::path::{Path, PathBuf};

const RATES: [usize; 4] = [768, 832, 896, 960];
const NAMES: [&str; 4] = ["plain GA", "appendix", "optimal", "optimal, soft nodes"];

fn spec(n: usize, k: usize, construction: Construction) -> Spec {
    Spec { construction, ..Spec::new(n, k) }
}

fn code(spec: Spec) -> Code {
    spec.construct().expect("the code is valid").code
}

/// The codes of [`NAMES`].
fn codes(k: usize) -> [Code; 4] {
    let plain = Spec { limits: Some(NodeLimits::PAPER), ..spec(1024, k, Plain) };
    [
        plain,
        spec(1024, k, Reallocate),
        spec(1024, k, Optimal),
        Spec { nodes: NodeSet::Soft, ..spec(1024, k, Optimal) },
    ]
    .map(code)
}

fn arithmetic(code: &Code, precision: Precision) -> Arithmetic {
    design::arithmetic(code, &precision).expect("the widths are valid")
}

fn draw(path: PathBuf, curves: &[Curve]) -> Result<()> {
    let lines = Vec::from_iter(curves.iter().map(|curve| Line::new(curve, Axes::default(), 0.0)));
    Ok(std::fs::write(path, bler::plot_lines(&lines, Axes::default())?)?)
}

fn trees(_: &Path) -> Result<()> {
    heading("Table I: the trees of (1024,896)", &format!(" | {}", NAMES.join(" | ")));
    let codes = codes(896);
    for kind in Kind::ALL {
        row(
            kind,
            codes
                .iter()
                .map(|code| code.leaves().iter().filter(|l| l.kind == kind).count().to_string()),
        );
    }
    let counts = codes.map(|code| code.tree().counts());
    row("leaves", counts.map(|counts| counts.leaves.to_string()));
    row("edges", counts.map(|counts| counts.edges.to_string()));
    row("f and g", counts.map(|counts| counts.f_g_ops.to_string()));
    Ok(())
}

fn rates(directory: &Path) -> Result<()> {
    heading(
        "Eb/N0 at BLER 1e-2 in floating point, and leaves",
        &format!("K | {}", NAMES.join(" | ")),
    );
    for k in RATES {
        let codes = codes(k);
        let curves: Vec<Curve> = NAMES
            .iter()
            .zip(&codes)
            .map(|(name, code)| curve(name, code, Model::Float, 1e-2, 2000))
            .collect();
        row(
            k,
            curves.iter().zip(&codes).map(|(curve, code)| {
                format!("{:.2} ({})", crossing(curve, 1e-2), code.leaves().len())
            }),
        );
        draw(directory.join(format!("rate_{k}.svg")), &curves)?;
    }
    Ok(())
}

fn widths(directory: &Path) -> Result<()> {
    heading(
        "Quantisation at (1024,896)",
        "decoder | scale | BLER at 5.0 dB | Eb/N0 at 1e-2 | at 1e-3",
    );
    let [_, papers, ours, _] = codes(896);
    let [six, five, four] =
        [(6, 6), (5, 5), (4, 5)].map(|(c, i)| arithmetic(&papers, Precision::uniform(c, i)));
    let narrow = arithmetic(&ours, Precision::default());
    let mut curves = Vec::new();
    for (name, code, model) in [
        ("appendix, floating point", &papers, Model::Float),
        ("appendix, 6/6 bits", &papers, Model::Fixed(&six)),
        ("appendix, 5/5 bits", &papers, Model::Fixed(&five)),
        ("appendix, 4/5 bits", &papers, Model::Fixed(&four)),
        ("appendix, 5/5 bits, no uniqueness circuit", &papers, Model::MultiHot(&five)),
        ("the default design", &ours, Model::Fixed(&narrow)),
    ] {
        let curve = curve(name, code, model, 1e-3, 600);
        let bler = point(code, model, 5.0, 5000).bler;
        let scale = if let Model::Fixed(a) | Model::MultiHot(a) = model {
            a.input_scale().to_string()
        } else {
            String::new()
        };
        row(
            name,
            [
                scale,
                format!("{bler:.2e}"),
                format!("{:.2}", crossing(&curve, 1e-2)),
                format!("{:.2}", crossing(&curve, 1e-3)),
            ],
        );
        curves.push(curve);
    }
    heading(
        "The default design against the paper's, BLER",
        "Eb/N0 | appendix, 5/5 bits | the default design",
    );
    for (db, errors) in [(5.0, 40_000), (6.0, 1000), (7.0, 20)] {
        row(
            db,
            [(&papers, &five), (&ours, &narrow)]
                .map(|(code, a)| format!("{:.2e}", point(code, Model::Fixed(a), db, errors).bler)),
        );
    }
    draw(directory.join("widths.svg"), &curves)
}

fn soft(directory: &Path) -> Result<()> {
    heading(
        "Soft nodes against plain GA at 5/5 bits, Eb/N0",
        "K | plain at 1e-2 | soft | gap | plain at 1e-5 | soft | gap",
    );
    for k in RATES {
        let codes = codes(k);
        let measured = |index: usize, target: f64, errors: u64| {
            let arithmetic = arithmetic(&codes[index], Precision::uniform(5, 5));
            curve(NAMES[index], &codes[index], Model::Fixed(&arithmetic), target, errors)
        };
        let mut deep = vec![measured(0, 1e-5, 150), measured(3, 1e-5, 150)];
        let near = [0, 3].map(|index| crossing(&measured(index, 1e-2, 10_000), 1e-2));
        let far = [0, 1].map(|index| crossing(&deep[index], 1e-5));
        row(
            k,
            [near, far]
                .map(|[plain, soft]| format!("{plain:.2} | {soft:.2} | {:+.2}", soft - plain)),
        );
        if k == 896 {
            deep.extend([1, 2].map(|index| measured(index, 1e-5, 150)));
            draw(directory.join("constructions.svg"), &deep)?;
        }
    }
    Ok(())
}

fn scales(_: &Path) -> Result<()> {
    heading(
        "BLER at other input scales, over that at the chosen one",
        "code | bits | chosen | half | three quarters | five quarters | three halves",
    );
    for (k, bits) in [896, 512, 128, 32].into_iter().flat_map(|k| [4, 5, 6].map(|bits| (k, bits))) {
        let code = code(Spec::new(1024, k));
        let precision = Precision::uniform(bits, bits);
        let chosen = arithmetic(&code, precision).input_scale();
        let bler = |share: f64| {
            let input_scale = Some((share * f64::from(chosen)).round().max(1.0) as u32);
            let arithmetic = arithmetic(&code, Precision { input_scale, ..precision });
            point(&code, Model::Fixed(&arithmetic), polar::operating_point(&code) + 0.3, 2000).bler
        };
        let own = bler(1.0);
        row(
            format!("(1024,{k}) | {bits} | {chosen}"),
            [0.5, 0.75, 1.25, 1.5].map(|share| format!("{:.2}", bler(share) / own)),
        );
    }
    Ok(())
}

fn shortening(_: &Path) -> Result<()> {
    heading(
        "Shortened codes, Eb/N0 at BLER 1e-3",
        "code | shortened bits | floating point | 5/5 bits | default levels",
    );
    let sent = |e, k| Spec { k, e: Some(e), ..Spec::default() };
    let nr = Spec { construction: Plain, ranking: Ranking::Nr, ..sent(600, 450) };
    for (name, spec) in [
        ("", sent(1024, 768)),
        ("", sent(800, 600)),
        ("", sent(600, 450)),
        (", 5G NR", nr),
        ("", sent(520, 480)),
    ] {
        let code = code(spec);
        let at = |precision: Option<Precision>| {
            let arithmetic = precision.map(|precision| arithmetic(&code, precision));
            format!(
                "{:.2}",
                crossing(&curve("", &code, model(arithmetic.as_ref()), 1e-3, 400), 1e-3)
            )
        };
        let shortened = if code.rate_match().mode() == polar::Mode::Shortening {
            code.n() - code.e()
        } else {
            0
        };
        row(
            format!("({},{}){name} | {shortened}", code.e(), code.k()),
            [None, Some(Precision::uniform(5, 5)), Some(Precision::default())].map(at),
        );
    }
    Ok(())
}

fn cycles(_: &Path) -> Result<()> {
    heading(
        "Cycles a frame on the recursive decoder",
        "code | 512 lanes | 256 | 128 | 64 | 32 | 16",
    );
    let named = NAMES.into_iter().zip(codes(896));
    let others = [(1024, 512), (1024, 128), (256, 192), (32, 16)]
        .map(|(n, k)| ("optimal", code(Spec::new(n, k))));
    for (name, code) in named.chain(others) {
        let on = |lanes| {
            Core { nodes: NodeSet::Soft, ..Core::new(1024, lanes) }
                .program(&code)
                .map(|p| p.cycles.to_string())
        };
        row(
            format!("({},{}) {name}", code.n(), code.k()),
            [512, 256, 128, 64, 32, 16].map(on).into_iter().collect::<Result<Vec<_>, _>>()?,
        );
    }
    Ok(())
}

type Section = (&'static str, fn(&Path) -> Result<()>);

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (directory, wanted) =
        arguments.split_first().context("usage: paper DIRECTORY [SECTION…]")?;
    std::fs::create_dir_all(directory)?;
    let sections: [Section; 9] = [
        ("trees", trees),
        ("cycles", cycles),
        ("rates", rates),
        ("widths", widths),
        ("scales", scales),
        ("shortening", shortening),
        ("soft", soft),
        ("designs", decoders::designs),
        ("lists", decoders::lists),
    ];
    let mut chosen = sections
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name));
    chosen.try_for_each(|(_, section)| section(directory.as_ref()))
}
