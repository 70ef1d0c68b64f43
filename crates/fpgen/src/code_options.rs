//! The options that choose a code and its arithmetic. Every command that works on a code has them.

use crate::output::note;
use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use codegen::{Architecture, Design};
use formats::{BitOrder, CodeKeys, FrozenFile, FrozenOptions, Meaning};
use polar::nr::{Channel, Size};
use polar::{
    Arithmetic, Code, Construction, Crc, List, NodeLimits, NodeSet, Precision, Ranking, RateMatch,
    Spec, Tree, require,
};
use std::path::PathBuf;

/// A parser for an option whose words stand for these values.
pub fn choice<T: Clone + Send + Sync + 'static, const N: usize>(
    words: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    self::words(words.into())
}

fn words<T: Clone + Send + Sync + 'static>(
    words: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(words.iter().map(|word| word.0)).map(move |given| {
        let found = words.iter().find(|word| word.0.eq_ignore_ascii_case(&given));
        found.expect("clap lets only these words through").1.clone()
    })
}

/// A parser for an option whose words are the names of an enum's variants.
pub fn variants<T>() -> impl TypedValueParser<Value = T>
where
    T: strum::VariantArray + Into<&'static str> + Copy + Send + Sync,
{
    words(T::VARIANTS.iter().map(|&variant| (variant.into(), variant)).collect())
}

fn rnti(text: &str) -> Result<u16, &'static str> {
    let text = text.to_ascii_lowercase();
    let (digits, radix) = text.strip_prefix("0x").map_or((&text[..], 10), |digits| (digits, 16));
    u16::from_str_radix(digits, radix)
        .map_err(|_| "an RNTI has 16 bits: use 0 to 65535, or 0x0 to 0xffff")
}

#[derive(Args, Debug, Clone, Default, PartialEq)]
#[command(next_help_heading = "Code")]
pub struct CodeOptions {
    /// Mother length: a power of two from 8 to 32768
    #[arg(long, allow_negative_numbers = true)]
    n: Option<usize>,
    /// Message length
    #[arg(long, allow_negative_numbers = true)]
    k: Option<usize>,
    /// Bits sent, for rate matching; --n may then be left out
    #[arg(long, allow_negative_numbers = true)]
    e: Option<usize>,
    /// Bound on the mother length that follows from --e [default: 1024]
    #[arg(long, value_name = "N")]
    n_max: Option<usize>,
    /// Optimal allocation, the paper's appendix, an ordinary polar code, or the smallest hardware [default: optimal]
    #[arg(long, value_parser = variants::<Construction>())]
    construction: Option<Construction>,
    /// Reliability order behind reallocate and plain [default: ga]
    #[arg(long, value_parser = choice([("ga", Ranking::Ga), ("pw", Ranking::Pw), ("nr", Ranking::Nr)]))]
    ranking: Option<Ranking>,
    /// Reliability order from a file: AFF3CT's .pc, or a list of all positions
    #[arg(long, value_name = "FILE", conflicts_with = "ranking")]
    ranking_file: Option<PathBuf>,
    /// Eb/N0 for GA [default: where the plain code is estimated to reach BLER 2e-3]
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    design_snr: Option<f64>,
    /// An ordinary polar code with this frozen set: an index list, a mask, JSON or .pc
    #[arg(long, value_name = "FILE", conflicts_with_all = ["ranking", "ranking_file", "design_snr"])]
    frozen_file: Option<PathBuf>,
    /// What that file lists, or marks with 1 [default: as --k says, else frozen]
    #[arg(long, value_name = "WHAT", requires = "frozen_file", value_parser = choice([("frozen", Meaning::Frozen), ("info", Meaning::Info)]))]
    frozen_means: Option<Meaning>,
    /// That file's first index [default: 0]
    #[arg(long, value_name = "BASE", requires = "frozen_file", value_parser = choice([("0", 0usize), ("1", 1)]))]
    frozen_base: Option<usize>,
    /// That file's bit order [default: natural]
    #[arg(long, value_name = "ORDER", requires = "frozen_file", value_parser = choice([("natural", BitOrder::Natural), ("reversed", BitOrder::Reversed)]))]
    frozen_order: Option<BitOrder>,
    /// The leaves, left to right, as in "rep:16 spc:16"
    #[arg(long, conflicts_with_all = ["construction", "ranking", "ranking_file", "design_snr", "frozen_file"])]
    layout: Option<String>,
    /// The paper's ten node types, or those and the soft ones [default: paper]
    #[arg(long, value_name = "SET", value_parser = variants::<NodeSet>())]
    nodes: Option<NodeSet>,
    /// A CRC after the message: crc6, crc11, crc16, crc24a, crc24b, crc24c, or a polynomial with its top term, as 0x107
    #[arg(long, value_name = "C")]
    crc: Option<Crc>,
    /// Paths that the decoder follows: 1, 2, 4, 8, 16 or 32. It never changes the code [default: 1]
    #[arg(long, value_name = "L", allow_negative_numbers = true)]
    list: Option<usize>,
    /// That channel's whole 5G NR chain, for a payload of --k bits sent as --e
    #[arg(long, value_name = "CHANNEL", ignore_case = true, value_parser = variants::<Channel>(), conflicts_with_all = ["n", "n_max", "construction", "ranking", "ranking_file", "design_snr", "frozen_file", "layout", "nodes", "crc", "systematic", "preset"])]
    nr: Option<Channel>,
    /// The RNTI of DCI, from 0 to 65535 or 0xffff [default: 0]
    #[arg(long, value_name = "R", requires = "nr", allow_negative_numbers = true, value_parser = rnti)]
    rnti: Option<u16>,
    /// Make the message appear in the codeword
    #[arg(long)]
    systematic: bool,
    /// Width of a channel LLR, 3 to 8 [default: 5]
    #[arg(long, value_name = "Q")]
    channel_bits: Option<u32>,
    /// Width of every internal LLR, 3 to 8 [default: what each subtree needs]
    #[arg(long, value_name = "Q")]
    internal_bits: Option<u32>,
    /// The integer that a noiseless symbol maps to [default: what is predicted best]
    #[arg(long, value_name = "S")]
    input_scale: Option<u32>,
    /// The paper's design: reallocate, its node widths, 5 bits, plain shift registers; (1024,896) by default
    #[arg(long, value_parser = ["paper"])]
    preset: Option<String>,
    /// The code and arithmetic of a generated design. A recursive or 5G NR one gives only the arithmetic
    #[arg(long, value_name = "DIR")]
    design: Option<PathBuf>,
}

/// The code that the options chose.
pub struct Chosen {
    pub code: Code,
    /// Where it came from, in words.
    pub origin: String,
    pub design_snr: Option<f64>,
    pub paths: usize,
    precision: Precision,
    pinned: Option<Arithmetic>,
    /// What it was constructed from, if it was.
    spec: Option<Spec>,
}

impl Chosen {
    /// Its CRC and its list in words, each after a comma.
    pub fn checks(&self) -> String {
        let crc = self.code.crc().map(|crc| format!(", CRC {crc}"));
        crc.into_iter()
            .chain((self.paths > 1).then(|| format!(", list of {}", self.paths)))
            .collect()
    }

    pub fn channel_bits(&self) -> u32 {
        self.pinned.as_ref().map_or(self.precision.channel_bits, Arithmetic::channel_bits)
    }

    /// Choosing the arithmetic takes a moment, so only commands that need it ask.
    pub fn arithmetic(&self) -> Result<Arithmetic> {
        Ok(match &self.pinned {
            Some(pinned) => pinned.clone(),
            None => {
                design::arithmetic_for(&self.code, &self.precision, self.paths, self.spec.as_ref())?
            }
        })
    }
}

impl CodeOptions {
    pub fn input_scale(&self) -> Option<u32> {
        self.input_scale
    }

    pub fn is_paper(&self) -> bool {
        self.preset.is_some()
    }

    pub fn choose(&self) -> Result<Chosen> {
        let Some(directory) = &self.design else { return self.build() };
        let design = Design::load(directory)?;
        let alone = *self == CodeOptions { design: self.design.clone(), ..CodeOptions::default() };
        if !matches!(design.architecture, Architecture::Unrolled(_)) {
            require!(
                !alone,
                "{} is {}, which has no code of its own: give code options too",
                directory.display(),
                design.kind()
            );
            self.check_widths(&design)?;
            let mut chosen = self.build()?;
            chosen.code = design.fit(&chosen.code)?;
            let arithmetic = design.arithmetic(&chosen.code, self.input_scale)?;
            (chosen.paths, chosen.pinned) = (arithmetic.paths(), Some(arithmetic));
            return Ok(chosen);
        }
        require!(
            alone,
            "--design gives the whole code and arithmetic; leave out the other code options"
        );
        let (code, arithmetic) = design.model()?;
        let origin = format!("the design {}", design.top);
        Ok(Chosen {
            code,
            origin,
            design_snr: None,
            paths: arithmetic.paths(),
            precision: Precision::default(),
            pinned: Some(arithmetic),
            spec: None,
        })
    }

    /// Refuses widths or a list that a recursive decoder or a 5G NR core does not have.
    pub fn check_widths(&self, design: &Design) -> Result<()> {
        let (core, built) = match design.engine() {
            Some(engine) => (engine.core, engine.paths),
            None => (design.core()?, 1),
        };
        let paths = self.list.unwrap_or(built);
        require!(
            paths == built,
            "--list {paths} does not fit this decoder, which follows {}",
            if built == 1 { "one path".into() } else { format!("{built} paths") }
        );
        for (name, asked, built) in [
            ("channel", self.channel_bits, core.channel_bits),
            ("internal", self.internal_bits, core.internal_bits),
        ] {
            let asked = asked.unwrap_or(built);
            require!(
                asked == built,
                "--{name}-bits {asked} does not fit this decoder, which has {built}"
            );
        }
        Ok(())
    }

    fn nr_code(&self, channel: Channel) -> Result<Code> {
        require!(
            channel == Channel::Dci || self.rnti.unwrap_or(0) == 0,
            "--rnti is for DCI: the CRC of {channel} has none"
        );
        let (a, e) = match channel {
            Channel::Pbch => (self.k.or(Some(Size::PBCH.a())), self.e.or(Some(Size::PBCH.e()))),
            Channel::Dci | Channel::Uci => (self.k, self.e),
        };
        let missing =
            format!("{channel} needs the payload's length in --k, and the bits sent in --e");
        let (a, e) = a.zip(e).ok_or(polar::Error(missing))?;
        Ok(Size::new(channel, a, e, self.rnti.unwrap_or(0))?.code()?)
    }

    fn build(&self) -> Result<Chosen> {
        let precision = Precision {
            channel_bits: self.channel_bits.unwrap_or(5),
            internal_bits: self.internal_bits.or(self.is_paper().then_some(5)),
            input_scale: self.input_scale,
        };
        precision.check()?;
        let paths = self.list.unwrap_or(1);
        List::check_paths(paths)?;
        self.n.map_or(Ok(()), polar::check_length)?;
        let limits = self.is_paper().then_some(NodeLimits::PAPER);
        let plain = |code: Code, origin: String| Chosen {
            code,
            origin,
            design_snr: None,
            paths,
            precision,
            pinned: None,
            spec: None,
        };
        let given = |tree: Tree, keys: CodeKeys, origin: String| -> Result<Chosen> {
            let (e, systematic) =
                (self.e.or(keys.e), self.systematic || keys.systematic == Some(true));
            let stated = keys.e.unwrap_or(tree.size);
            require!(
                stated == tree.size || e == keys.e,
                "--e is {}, but {origin} has {stated}",
                e.unwrap_or(0)
            );
            let code = match keys.rate_matching.filter(|_| e == keys.e) {
                Some(mode) => {
                    let rate_match =
                        RateMatch::new(tree.size, stated, mode, keys.interleaved == Some(true))?;
                    Code::new(tree, rate_match, systematic)?
                }
                None => {
                    require!(
                        keys.interleaved != Some(true),
                        "{origin} is interleaved, and so needs its e and rate_matching as they are"
                    );
                    Code::from_tree(tree, e, systematic)?
                }
            };
            if let Some((asked, stated)) = self.crc.zip(keys.crc) {
                require!(asked == stated, "--crc is {asked}, but {origin} has {stated}");
            }
            let code = code.with_crc(self.crc.or(keys.crc))?;
            for (name, asked, found) in [("n", self.n, code.n()), ("k", self.k, code.k())] {
                let asked = asked.unwrap_or(found);
                require!(asked == found, "--{name} is {asked}, but {origin} has {found}");
            }
            Ok(plain(code, origin))
        };
        if let Some(channel) = self.nr {
            return Ok(plain(self.nr_code(channel)?, format!("5G NR's {channel}")));
        }
        if let Some(layout) = &self.layout {
            return given(Tree::from_layout(layout)?, CodeKeys::default(), "the layout".into());
        }

        let fallback =
            if self.is_paper() { Construction::Reallocate } else { Construction::Optimal };
        let mut construction = self.construction.unwrap_or(fallback);
        let mut ranking = self.ranking.clone().unwrap_or_default();
        let mut source = format!("the {ranking:?} ranking").to_lowercase();
        if let Some(path) = &self.frozen_file {
            require!(
                self.construction.is_none_or(|asked| asked == Construction::Plain),
                "--frozen-file gives an ordinary polar code; to re-allocate one, use --ranking-file"
            );
            let options = FrozenOptions {
                n: self.n,
                k: self.k.map(|k| k.saturating_add(self.crc.map_or(0, Crc::bits))),
                meaning: self.frozen_means,
                base: self.frozen_base,
                order: self.frozen_order,
            };
            let (file, keys) = formats::read_frozen_code(path, options)?;
            match file {
                FrozenFile::Set(set) => {
                    set.warnings.iter().for_each(|warning| {
                        note(&format!("warning: {}: {warning}", path.display()))
                    });
                    let tree = Tree::prune(&set.info, &limits.unwrap_or(NodeLimits::WIDE));
                    return given(tree, keys, format!("the frozen set, read as {}", set.reading));
                }
                FrozenFile::Ranking(order) => {
                    (construction, ranking, source) =
                        (Construction::Plain, Ranking::Given(order), "an AFF3CT ranking".into());
                }
            }
        } else if let Some(path) = &self.ranking_file {
            let (order, reading, notes) = formats::read_ranking_with_notes(path)?;
            notes.iter().for_each(|text| note(&format!("note: {}: {text}", path.display())));
            (ranking, source) = (Ranking::Given(order), reading);
        }
        if !construction.uses_ranking() && ranking != Ranking::Ga {
            note(
                "warning: this construction uses no ranking; add --construction plain or reallocate",
            );
        }

        let whole_preset = self.is_paper() && (self.n, self.k, self.e) == (None, None, None);
        let n = match &ranking {
            Ranking::Given(order) if self.e.is_none() => self.n.or(Some(order.len())),
            _ => self.n.or(whole_preset.then_some(1024)),
        };
        let k = self.k.or(whole_preset.then_some(896));
        require!(
            k.is_some(),
            "give the message length with --k, or a whole code with --layout, --frozen-file or --design"
        );
        let (e, n_max, design_snr, systematic) =
            (self.e, self.n_max, self.design_snr, self.systematic);
        let nodes = self.nodes.unwrap_or_default();
        let spec = Spec {
            n,
            k: k.unwrap_or(0),
            e,
            n_max,
            construction,
            ranking,
            design_snr,
            nodes,
            limits,
            systematic,
        };
        let built = spec.construct_with(self.crc)?;
        if spec.wastes_length(&built.code) {
            let (n, e) = (built.code.n(), built.code.e());
            note(&format!(
                "warning: a code of N = {n} is repeated to send {e} bits, which may lose several dB; --n-max {} allows a longer one",
                e.next_power_of_two()
            ));
        }
        let uses_snr = !construction.uses_ranking() || spec.ranking == Ranking::Ga;
        let origin = match construction {
            Construction::Optimal => "optimal allocation".into(),
            Construction::Compact => "compact allocation".into(),
            Construction::Reallocate => format!("re-allocation of {source}"),
            Construction::Plain => format!("an ordinary polar code by {source}"),
        };
        Ok(Chosen {
            code: built.code,
            origin,
            design_snr: uses_snr.then_some(built.design_snr),
            paths,
            precision,
            pinned: None,
            spec: Some(spec),
        })
    }
}
