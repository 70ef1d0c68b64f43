//! The results of `fpgen bler` as a table, which is printed a point at a time.

use api::{Point, Sweep, SweepPoint};

/// How a sweep is printed.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Form {
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
}

impl Form {
    /// The table for a sweep, unless it is printed as JSON.
    pub fn table(&self, sweep: &Sweep, has_passes: bool) -> Option<Table> {
        (!self.json).then_some(Table {
            is_csv: self.csv,
            is_predicted: sweep.predicted,
            has_crc: sweep.has_crc(),
            has_passes,
        })
    }
}

/// With a CRC a column counts the errors that it misses, and with retries one has the mean passes.
#[derive(Clone, Copy)]
pub struct Table {
    is_csv: bool,
    is_predicted: bool,
    has_crc: bool,
    has_passes: bool,
}

impl Table {
    /// Of the cells that every simulation has, the errors missed and the passes, those that it
    /// shows.
    fn join<T: AsRef<str>>(self, cells: [T; 3]) -> String {
        let shown = cells.iter().zip([true, self.has_crc, self.has_passes]).filter(|cell| cell.1);
        shown.map(|cell| cell.0.as_ref()).chain(["\n"]).collect()
    }

    pub fn header(self) -> String {
        match (self.is_predicted, self.is_csv) {
            (true, true) => "ebn0_db,esn0_db,bler,ber\n".into(),
            (true, false) => " Eb/N0   Es/N0      BLER       BER, predicted\n".into(),
            (false, true) => self.join([
                "ebn0_db,esn0_db,frames,frame_errors,bit_errors,bler,bler_low,bler_high,ber,ber_low,ber_high",
                ",undetected_errors",
                ",passes",
            ]),
            (false, false) => self.join([
                " Eb/N0   Es/N0       frames   errors      BLER  95% interval             BER  95% interval",
                "       undetected",
                "   passes",
            ]),
        }
    }

    pub fn line(self, point: &SweepPoint) -> String {
        let SweepPoint { tally, esn0_db, passes, .. } = *point;
        let p = tally.point;
        let Point { ebn0_db, frames, frame_errors, bit_errors, undetected_errors, .. } = p;
        let rates = [[p.bler, p.bler_low, p.bler_high], [p.ber, p.ber_low, p.ber_high]];
        let passes = passes.unwrap_or(1.0);
        match (self.is_predicted, self.is_csv) {
            (true, true) => format!("{ebn0_db},{esn0_db:.4},{:e},{:e}\n", p.bler, p.ber),
            (true, false) => {
                format!("{ebn0_db:6.2}  {esn0_db:6.2} {:9.2e} {:9.2e}\n", p.bler, p.ber)
            }
            (false, true) => {
                let [bler, ber] =
                    rates.map(|[rate, low, high]| format!("{rate:e},{low:e},{high:e}"));
                let always = format!(
                    "{ebn0_db},{esn0_db:.4},{frames},{frame_errors},{bit_errors},{bler},{ber}"
                );
                self.join([always, format!(",{undetected_errors}"), format!(",{passes}")])
            }
            (false, false) => {
                let [bler, ber] = rates
                    .map(|[rate, low, high]| format!("{rate:9.2e}  {low:7.2e} .. {high:7.2e}"));
                let always = format!(
                    "{ebn0_db:6.2}  {esn0_db:6.2} {frames:12} {frame_errors:8} {bler} {ber}"
                );
                self.join([always, format!(" {undetected_errors:10}"), format!(" {passes:8.4}")])
            }
        }
    }
}
