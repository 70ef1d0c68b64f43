//! Timing diagrams of the interfaces, as SVG.

use askama::Template;
use design::{Architecture, internal::DesignRecord};

const NAMES: usize = 170;
const CYCLE: usize = 58;
const ROW: usize = 30;
/// The height of a wave.
const WAVE: usize = 18;

/// One interface over some cycles. Each row has a word a cycle: `0`, `1`, `.` for a value that does
/// not count, `~` for cycles that are left out, or a value's name. The first row names the rising
/// edges that end the cycles.
pub struct Diagram {
    title: String,
    rows: Vec<(&'static str, String)>,
}

impl Diagram {
    fn new(title: &str, rows: &[(&'static str, &str)]) -> Diagram {
        let rows = rows.iter().map(|&(name, words)| (name, words.into())).collect();
        Diagram { title: title.into(), rows }
    }

    /// The unrolled decoder, with two frames as close as they may come.
    pub fn unrolled(latency: usize, interval: usize, has_crc: bool) -> Diagram {
        let events = [0, interval, latency, latency + interval].map(|cycle| cycle as isize);
        let is_shown = |cycle: &isize| events.iter().any(|event| event.abs_diff(*cycle) <= 1);
        let mut columns =
            Vec::from_iter((-1..=events[3] + 1).map(|cycle| Some(cycle).filter(is_shown)));
        columns.dedup();
        let row = |events: &[isize], words: [&str; 3]| {
            let word = |cycle: isize| words[events.iter().position(|&e| e == cycle).unwrap_or(2)];
            Vec::from_iter(columns.iter().map(|cycle| cycle.map_or("~", word))).join(" ")
        };
        let edge = |cycle: &Option<isize>| match cycle {
            Some(0) => "t".into(),
            Some(cycle) if events.contains(cycle) => format!("t+{cycle}"),
            _ => ".".to_string(),
        };
        let (ins, outs) = events.split_at(2);
        let mut rows = vec![
            ("", Vec::from_iter(columns.iter().map(edge)).join(" ")),
            ("in_valid", row(ins, ["1", "1", "0"])),
            ("in_llr", row(ins, ["A", "B", "."])),
            ("out_valid", row(outs, ["1", "1", "0"])),
            ("out_bits", row(outs, ["A", "B", "."])),
        ];
        rows.extend(has_crc.then(|| ("out_crc_ok", row(outs, ["A", "B", "."]))));
        let title = format!(
            "The unrolled decoder: frames A and B, with latency {latency} and interval {interval}"
        );
        Diagram { title, rows }
    }

    /// The recursive decoder with one path.
    pub fn recursive() -> Diagram {
        Diagram::new(
            "The recursive decoder: a program, then frames A and B of C cycles each",
            &[
                ("", ". . . . t . . . t+C . t+C+2 ."),
                ("cfg_we", "1 1 ~ 0 0 0 ~ 0 0 0 0 0"),
                ("cfg_addr", "at_0 at_1 ~ . . . ~ . . . . ."),
                ("cfg_data", "word_0 word_1 ~ . . . ~ . . . . ."),
                ("in_valid", "0 0 ~ 0 1 1 ~ 1 1 0 0 0"),
                ("in_ready", "1 1 ~ 1 1 0 ~ 0 1 0 0 0"),
                ("in_llr", ". . ~ . A B ~ B B . . ."),
                ("out_valid", "0 0 ~ 0 0 0 ~ 0 0 0 1 0"),
                ("out_u", ". . ~ . . . ~ . . . A ."),
            ],
        )
    }

    /// The recursive decoder on the list engine.
    pub fn listed() -> Diagram {
        Diagram::new(
            "The recursive decoder with a list: a program, then frames A and B, which overlap",
            &[
                ("", ". . . . . . . . . . . ."),
                ("cfg_we", "1 1 ~ 0 0 ~ 0 0 ~ 0 0 0"),
                ("cfg_addr", "at_0 at_1 ~ . . ~ . . ~ . . ."),
                ("cfg_data", "word_0 word_1 ~ . . ~ . . ~ . . ."),
                ("in_valid", "0 0 ~ 1 1 ~ 1 0 ~ 0 0 0"),
                ("in_ready", "1 1 ~ 1 0 ~ 1 0 ~ 1 1 1"),
                ("in_llr", ". . ~ A B ~ B . ~ . . ."),
                ("out_valid", "0 0 ~ 0 0 ~ 0 0 ~ 0 1 0"),
                ("out_u, out_crc_ok", ". . ~ . . ~ . . ~ . A ."),
            ],
        )
    }

    /// A stream wrapper.
    pub fn stream(has_crc: bool) -> Diagram {
        let rows = [
            ("", ". . . . . . . . . . . ."),
            ("s_axis_tvalid", "0 1 1 1 1 0 ~ 0 0 0 0 0"),
            ("s_axis_tready", "1 1 0 1 1 1 ~ 1 1 1 1 1"),
            ("s_axis_tdata", ". LLRs_0 LLRs_1 LLRs_1 LLRs_2 . ~ . . . . ."),
            ("s_axis_tlast", ". 0 0 0 1 . ~ . . . . ."),
            ("m_axis_tvalid", "0 0 0 0 0 0 ~ 0 1 1 1 0"),
            ("m_axis_tready", "1 1 1 1 1 1 ~ 1 1 0 1 1"),
            ("m_axis_tdata", ". . . . . . ~ . bits_0 bits_1 bits_1 ."),
            ("m_axis_tlast", ". . . . . . ~ . 0 1 1 ."),
            ("m_axis_tuser", ". . . . . . ~ . . status status ."),
        ];
        let title = "AXI4-Stream: a frame of three beats in and two out, with a stall on each side";
        Diagram::new(title, &rows[..rows.len() - usize::from(!has_crc)])
    }

    /// The 5G NR decoder.
    pub fn nr() -> Diagram {
        let Diagram { mut rows, .. } = Diagram::stream(true);
        for (name, words) in &mut rows {
            let idle = if name.ends_with("valid") || *name == "s_axis_tready" { "0" } else { "." };
            *words = format!("{idle} {idle} ~ {words}");
        }
        let control = [
            ("s_axis_ctrl_tvalid", "1 0 ~ 0 0 0 0 0 0 ~ 0 0 0 0 0"),
            ("s_axis_ctrl_tready", "1 . ~ . . . . . . ~ . . . . ."),
            ("s_axis_ctrl_tdata", "word . ~ . . . . . . ~ . . . . ."),
        ];
        rows.splice(1..1, control.map(|(name, words)| (name, words.into())));
        Diagram {
            title: "The 5G NR decoder: a control word, its LLRs, and its payload".into(),
            rows,
        }
    }

    /// The unrolled decoder with retries. Frame A fails once, and so comes out after B.
    fn retried() -> Diagram {
        Diagram::new(
            "The unrolled decoder with latency L: frame A fails once, and takes the slot that C wanted",
            &[
                ("", ". t . . . t+L . . . t+2L . ."),
                ("in_valid", "0 1 1 0 ~ 1 1 0 ~ 0 0 0"),
                ("in_ready", "1 1 1 1 ~ 0 1 1 ~ 1 1 1"),
                ("in_llr, in_tag", ". A B . ~ C C . ~ . . ."),
                ("out_valid", "0 0 0 0 ~ 0 1 0 ~ 1 1 0"),
                ("out_bits, out_tag", ". . . . ~ . B . ~ A C ."),
            ],
        )
    }

    /// The diagrams of a design's interfaces.
    pub(crate) fn of_design(design: &DesignRecord) -> Vec<Diagram> {
        match &design.architecture {
            Architecture::Unrolled(_) if design.retries.is_some() => {
                vec![Diagram::retried(), Diagram::stream(true)]
            }
            Architecture::Unrolled(own) => {
                let has_crc = own.code.crc.is_some();
                vec![
                    Diagram::unrolled(own.latency, own.interval, has_crc),
                    Diagram::stream(has_crc),
                ]
            }
            Architecture::Recursive(own) if own.list.is_some() => {
                vec![Diagram::listed(), Diagram::stream(true)]
            }
            Architecture::Recursive(_) => vec![Diagram::recursive(), Diagram::stream(false)],
            Architecture::Nr(_) => vec![Diagram::nr()],
        }
    }
}

#[derive(Template, Default)]
#[template(path = "package/timing.svg")]
struct Picture {
    width: usize,
    height: usize,
    /// Path data: the clock's edges, the single bits, the values, and what does not count.
    edges: String,
    bits: Vec<String>,
    values: String,
    idle: String,
    /// Each text's place, its class and its words.
    texts: Vec<(usize, usize, &'static str, String)>,
}

impl Picture {
    fn wave(&mut self, words: &[&str], top: usize) {
        let mut x = NAMES;
        let mut line = String::new();
        let mut before = "";
        let bottom = top + WAVE;
        let middle = top + WAVE / 2;
        for run in words.chunk_by(|a, b| a == b) {
            let word = run[0];
            let end = x + CYCLE * run.len();
            let from = x + 4;
            let to = end - 4;
            let centre = (x + end) / 2;
            let shape =
                format!("M{x} {middle}L{from} {top}H{to}L{end} {middle}L{to} {bottom}H{from}Z");
            match word {
                "0" | "1" => {
                    let pen = if matches!(before, "0" | "1") { 'L' } else { 'M' };
                    line += &format!("{pen}{x} {}H{end}", if word == "1" { top } else { bottom });
                }
                "." => self.idle += &shape,
                "~" => self.texts.push((centre, bottom - 4, "value", "· · ·".into())),
                _ => {
                    self.values += &shape;
                    self.texts.push((centre, bottom - 4, "value", word.replace('_', " ")));
                }
            }
            x = end;
            before = word;
        }
        self.bits.push(line);
    }

    fn add(&mut self, Diagram { title, rows }: &Diagram) {
        let top = self.height + 54;
        let bottom = self.height + 54 + ROW * rows.len();
        self.texts.push((12, top - 30, "title", title.clone()));
        self.texts.push((NAMES - 10, top + WAVE - 4, "name", "clock".into()));
        let mut clock = format!("M{NAMES} {}", top + WAVE);
        for (column, edge) in rows[0].1.split(' ').enumerate() {
            let end = NAMES + CYCLE * (column + 1);
            clock += &format!("V{top}H{}V{}H{end}", end - CYCLE / 2, top + WAVE);
            self.edges += &format!("M{end} {top}V{bottom}");
            self.texts.extend(edge.starts_with('t').then(|| (end, top - 7, "value", edge.into())));
            self.width = self.width.max(end + 24).max(24 + 8 * title.len());
        }
        self.bits.push(clock);
        for (row, (name, words)) in rows.iter().enumerate().skip(1) {
            self.texts.push((NAMES - 10, top + ROW * row + WAVE - 4, "name", name.to_string()));
            self.wave(&Vec::from_iter(words.split(' ')), top + ROW * row);
        }
        self.height = bottom + 10;
    }
}

/// Draws diagrams, one below the other.
pub fn timing_svg(diagrams: &[Diagram]) -> askama::Result<String> {
    let mut picture = Picture::default();
    diagrams.iter().for_each(|diagram| picture.add(diagram));
    picture.render()
}
