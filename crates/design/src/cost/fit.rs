//! Linear models, and the least-squares fit that gives their constants from the files in
//! `measurements`.

/// The sum of some terms, each times its constant.
pub(super) fn sum<const N: usize>(constants: [f64; N], terms: [f64; N]) -> f64 {
    constants.iter().zip(terms).map(|(constant, term)| constant * term).sum()
}

/// A line of measurements, which has a number in every column.
#[cfg(test)]
pub(super) struct Row(formats::internal::Measurement);

#[cfg(test)]
impl Row {
    pub fn command(&self) -> &str {
        self.0.subject()
    }

    pub fn get(&self, column: &str) -> f64 {
        self.0.number(column).unwrap_or_else(|| panic!("{} has no {column}", self.command()))
    }
}

#[cfg(test)]
pub(super) fn rows(name: &str) -> Vec<Row> {
    let path = format!("{}/../../measurements/{name}.csv", env!("CARGO_MANIFEST_DIR"));
    formats::internal::Measurement::read_all(path).unwrap().into_iter().map(Row).collect()
}

/// What is known of a figure, its terms, and its measured value.
#[cfg(test)]
type Sample<const N: usize> = (f64, [f64; N], f64);

/// Samples as shares of their values: their terms, and what those must add up to.
#[cfg(test)]
struct Shares<const N: usize>(Vec<([f64; N], f64)>);

#[cfg(test)]
impl<const N: usize> Shares<N> {
    fn new(name: &str, samples: impl Iterator<Item = Sample<N>>) -> Shares<N> {
        let shares = |(known, terms, value): Sample<N>| {
            (terms.map(|term| term / value), 1.0 - known / value)
        };
        let all = Vec::from_iter(samples.map(shares));
        assert!(all.len() > N, "{name} has too few measurements");
        Shares(all)
    }

    /// Solves the normal equations, by Gauss-Jordan elimination.
    fn fitted(&self) -> [f64; N] {
        let mut left = [[0.0; N]; N];
        let mut right = [0.0; N];
        for (terms, value) in &self.0 {
            for row in 0..N {
                left[row] =
                    std::array::from_fn(|column| left[row][column] + terms[row] * terms[column]);
                right[row] += terms[row] * value;
            }
        }
        for pivot in 0..N {
            for row in (0..N).filter(|&row| row != pivot) {
                let factor = left[row][pivot] / left[pivot][pivot];
                left[row] =
                    std::array::from_fn(|column| left[row][column] - factor * left[pivot][column]);
                right[row] -= factor * right[pivot];
            }
        }
        std::array::from_fn(|row| right[row] / left[row][row])
    }

    fn errors(&self, constants: [f64; N]) -> impl Iterator<Item = f64> {
        self.0.iter().map(move |&(terms, value)| (sum(constants, terms) - value).abs())
    }

    fn worst(&self, constants: [f64; N]) -> f64 {
        self.errors(constants).fold(0.0, f64::max)
    }

    fn root_mean_square(&self, constants: [f64; N]) -> f64 {
        (self.errors(constants).map(|error| error * error).sum::<f64>() / self.0.len() as f64)
            .sqrt()
    }

    fn report(&self, name: &str) -> String {
        let fitted = self.fitted();
        let digits = fitted.map(|own| format!("{own:.3e}"));
        format!("{name} fits to {digits:?}, with errors up to {:.3}", self.worst(fitted))
    }
}

/// Fits the constants to samples. Errors count as shares of the measured values. The constants must
/// be the fit's to three digits, and no error above `most`.
#[cfg(test)]
pub(super) fn check<const N: usize>(
    name: &str,
    constants: [f64; N],
    samples: impl Iterator<Item = Sample<N>>,
    most: f64,
) {
    let shares = Shares::new(name, samples);
    let fitted = shares.fitted();
    let is_fit =
        constants.iter().zip(fitted).all(|(own, fitted)| (own / fitted - 1.0).abs() < 1e-3);
    assert!(is_fit && shares.worst(fitted) <= most, "{}", shares.report(name));
}

/// As [`check`], but the constants need only have a mean error within two points of the fit's.
#[cfg(test)]
pub(super) fn check_roughly<const N: usize>(
    name: &str,
    constants: [f64; N],
    samples: impl Iterator<Item = Sample<N>>,
    most: f64,
) {
    let shares = Shares::new(name, samples);
    let is_near =
        shares.root_mean_square(constants) < shares.root_mean_square(shares.fitted()) + 0.02;
    assert!(is_near && shares.worst(constants) <= most, "{}", shares.report(name));
}

/// How far an estimate is off, as the manual writes it, given its ratio to the measured figure.
#[cfg(test)]
pub(super) fn percent_off(ratio: f64) -> String {
    match (100.0 * (ratio - 1.0)).round() as i32 {
        0 => "0%".into(),
        share => format!("{share:+}%").replace('-', "−"),
    }
}

/// Checks that the manual's page on the estimates has these lines of a table.
#[cfg(test)]
pub(super) fn assert_manual_has(table: &str) {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/explore.md");
    let manual = std::fs::read_to_string(path).unwrap();
    assert!(!table.is_empty() && manual.contains(table), "explore.md must have:\n{table}");
}

/// A design's line in the manual's table: each measured figure, and the estimate against it.
#[cfg(test)]
fn table_line(row: &Row, ratios: [f64; 3]) -> String {
    format!(
        "| `{}` | {:.0} | {} | {:.0} | {} | {:.4} | {} |\n",
        row.command(),
        row.get("area_um2"),
        percent_off(ratios[0]),
        1e6 / row.get("period_ps"),
        percent_off(1.0 / ratios[1]),
        row.get("pj_per_frame") / row.get("e"),
        percent_off(ratios[2])
    )
}

/// Checks a model on designs that it was not fitted to. Their areas, periods and energies must be
/// within `most` of what synthesis gave, and the manual must show just these figures.
#[cfg(test)]
pub(super) fn check_unseen(designs: Vec<(super::decoder::DecoderCost, Row)>, most: [f64; 3]) {
    let mut table = String::new();
    for (estimate, row) in designs {
        let ratios = [
            estimate.area_um2 / row.get("area_um2"),
            estimate.period_ps / row.get("period_ps"),
            estimate.pj_per_frame / row.get("pj_per_frame"),
        ];
        let line = table_line(&row, ratios);
        assert!(ratios.iter().zip(most).all(|(ratio, most)| (ratio - 1.0).abs() <= most), "{line}");
        table += &line;
    }
    assert_manual_has(&table);
}
