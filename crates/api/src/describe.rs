//! A code in words, as a tree, and in the formats of other programs.

use crate::code::Limit;
use crate::{Code, Result};
use design::CodeRecord;
use polar::nr::Cell;
use polar::{Arithmetic, Kind, LevelsAt, Mode, Tree, TreeCounts, Width};
use serde::Serialize;
use std::collections::BTreeMap;

/// The JSON of `fpgen construct`.
#[derive(Serialize)]
struct Description<'a> {
    origin: &'a str,
    design_snr_db: Option<f64>,
    layout: String,
    #[serde(flatten)]
    counts: TreeCounts,
    node_counts: BTreeMap<Kind, usize>,
    channel_bits: u32,
    input_scale: u32,
    input_divisor: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    metric_bits: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    retries: Option<usize>,
    #[serde(flatten)]
    code: CodeRecord,
    #[serde(skip_serializing_if = "Option::is_none")]
    control_word: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cell_id: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    l_max: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    metric_limit: Option<u8>,
    widths: Vec<Width>,
    levels: Vec<LevelsAt>,
}

/// A tree that is being drawn in text, a line for each subtree.
struct Outline<'a> {
    code: &'a polar::Code,
    arithmetic: &'a Arithmetic,
    text: String,
}

impl Outline<'_> {
    /// What the LLRs into a subtree are like.
    fn llrs(&self, tree: &Tree) -> String {
        if self.code.bypasses(tree, self.arithmetic.paths()) {
            return "bypassed".into();
        }
        match (self.arithmetic.levels(tree), self.arithmetic.format(tree).bits) {
            (Some(levels), _) => format!("steps {:?}, values {:?}", levels.steps, levels.values),
            (None, 1) => "signs".into(),
            (None, bits) => format!("{bits} bits"),
        }
    }

    /// Draws a subtree. Its own line starts with `branch`, and those of its children with `indent`.
    fn draw(&mut self, tree: &Tree, branch: &str, indent: &str) {
        let name = match tree.as_leaf() {
            Some(leaf) => format!("{}:{} at {}", leaf.kind, leaf.size, leaf.offset),
            None => tree.size.to_string(),
        };
        self.text += &format!("{branch}{name} ({})\n", self.llrs(tree));
        if let [left, right] = tree.children() {
            self.draw(left, &format!("{indent}├─f "), &format!("{indent}│   "));
            self.draw(right, &format!("{indent}└─g "), &format!("{indent}    "));
        }
    }
}

impl Code {
    /// Its CRC, its list and its retries in words, each after a comma.
    pub(crate) fn checks(&self) -> String {
        let mut text = String::new();
        if let Some(crc) = self.parts().crc() {
            text += &format!(", CRC {crc}");
        }
        if self.list() > 1 {
            text += &format!(", list of {}", self.list());
        }
        if self.retries() > 0 {
            text += &format!(", {} retries", self.retries());
        }
        text
    }

    /// Its sizes, and all that makes it more than a mother code.
    fn headline(&self) -> String {
        let code = self.parts();
        let mut text = format!("({},{})", code.e(), code.k());
        let mode = code.rate_match().mode();
        if mode != Mode::None {
            text += &format!(", by {} from N = {}", format!("{mode:?}").to_lowercase(), code.n());
        }
        if code.systematic() {
            text += ", systematic";
        }
        text += &self.checks();
        if code.blocks() > 1 {
            text += ", in two such blocks";
        }
        if let Some(cell) = code.cell() {
            let (identity, l_max) = (cell.identity(), cell.l_max());
            text += &format!(", the broadcast block of cell {identity} with L_max = {l_max}");
        }
        text
    }

    /// Which hardware its bit-exact decoder is the model of, in words.
    pub fn hardware(&self) -> String {
        let is_pinned = self.chosen.pinned.is_some() && self.chosen.target.is_none();
        let kind = match (is_pinned, self.parts().chain()) {
            (true, Some(_)) => "the 5G NR core".into(),
            (true, None) => "a recursive decoder".into(),
            (false, _) => format!("an unrolled decoder for {}", self.target()),
        };
        let paths = match self.list() {
            1 => "one path".into(),
            paths => format!("a list of {paths}"),
        };
        format!("{kind}, with {paths} and LLRs of {} bits", self.channel_bits())
    }

    /// The code in a few lines.
    pub fn summary(&self) -> Result<String> {
        let arithmetic = self.arithmetic()?;
        let TreeCounts { leaves, modules, edges, f_g_ops, .. } = self.parts().tree().counts();
        let snr = self.design_snr().map(|db| format!(", designed for Eb/N0 = {db:.2} dB"));
        Ok(format!(
            "code    {}\n\
             from    {}{}\n\
             tree    {leaves} leaves, {modules} node modules, {edges} edges, {f_g_ops} f and g operations\n\
             LLRs    {} bits; scale them so that a noiseless symbol is {}\n",
            self.headline(),
            self.origin(),
            snr.unwrap_or_default(),
            arithmetic.channel_bits(),
            arithmetic.scale()
        ))
    }

    fn node_counts(&self) -> BTreeMap<Kind, usize> {
        let mut counts = BTreeMap::new();
        for leaf in self.parts().leaves() {
            *counts.entry(leaf.kind).or_default() += 1;
        }
        counts
    }

    /// Its summary, its leaves and its pruned tree, as `fpgen construct` prints them.
    pub fn describe(&self) -> Result<String> {
        let code = self.parts();
        let counts = self.node_counts().into_iter().map(|(kind, count)| format!("{count} {kind}"));
        let mut text = self.summary()?;
        if let Some(Limit { chance, metric }) = self.limit {
            text += &format!(
                "limit   noise passes with a metric of at most {metric} with a chance of at most {chance:e}\n"
            );
        }
        text += &format!("nodes   {}\n", Vec::from_iter(counts).join(", "));
        text += &format!("layout  {}\n\n", code.tree().layout());
        let mut outline = Outline { code, arithmetic: self.arithmetic()?, text };
        outline.draw(code.tree(), "", "");
        Ok(outline.text)
    }

    /// The JSON of `fpgen construct --json`.
    pub fn to_json(&self) -> Result<String> {
        let code = self.parts();
        let arithmetic = self.arithmetic()?;
        Ok(formats::tidy_json(&Description {
            origin: self.origin(),
            design_snr_db: self.design_snr(),
            layout: code.tree().layout(),
            counts: code.tree().counts(),
            node_counts: self.node_counts(),
            channel_bits: arithmetic.channel_bits(),
            input_scale: arithmetic.input_scale(),
            input_divisor: arithmetic.input_divisor(),
            list: arithmetic.list().map(|list| list.paths),
            metric_bits: arithmetic.list().map(|list| list.metric_bits),
            retries: Some(self.retries()).filter(|&count| count > 0),
            code: CodeRecord::new(code),
            control_word: code.control_word().map(|word| format!("{word:#018x}")),
            cell_id: code.cell().map(Cell::identity),
            l_max: code.cell().map(Cell::l_max),
            metric_limit: self.limit.map(|limit| limit.metric),
            widths: arithmetic.widths(code),
            levels: arithmetic.all_levels(code),
        })?)
    }

    /// An ordinary polar code in AFF3CT's `.pc` format.
    pub fn to_aff3ct(&self) -> Result<String> {
        Ok(formats::to_aff3ct(self.parts())?)
    }

    /// Its pruned tree, as SVG.
    #[cfg(feature = "hardware")]
    pub fn tree_svg(&self) -> Result<String> {
        Ok(codegen::tree_svg(self.parts()).map_err(anyhow::Error::from)?)
    }
}
