//! From options to a code: by a design's manifest, by 5G NR's rules, from a file, or by
//! construction.

use crate::idle;
use crate::options::{CodeOptions, CrcInit};
use crate::spelling::Rnti;
use anyhow::Result;
use design::{Architecture, Engine, Target, internal::DesignRecord};
use formats::internal::{read_held_frozen, read_held_ranking};
use formats::{CodeKeys, FrozenFile, FrozenOptions};
use polar::internal::Monitor;
use polar::nr::{Cell, Channel, Size};
use polar::{
    Arithmetic, Code, Construction, Crc, List, NodeLimits, Precision, Ranking, RateMatch, Retries,
    Spec, Tree, require,
};
use std::path::Path;

/// How a code is decoded in fixed point.
#[derive(Debug, Clone)]
pub(crate) struct Fixed {
    pub arithmetic: Arithmetic,
    pub retries: Option<Retries>,
}

/// A code, and where it came from.
#[derive(Debug, Clone)]
pub(crate) struct Chosen {
    pub code: Code,
    /// In words.
    pub origin: String,
    pub design_snr: Option<f64>,
    /// What it was constructed from, if it was.
    pub spec: Option<Spec>,
    /// The arithmetic and the retries, if a design fixes them.
    pub pinned: Option<Fixed>,
    /// What that design is shaped for, if it is an unrolled one.
    pub target: Option<Target>,
    /// What that design counts for `out_flips`, if it has that port.
    pub monitor: Option<Monitor>,
}

impl Chosen {
    pub fn new(code: Code, origin: String) -> Chosen {
        Chosen {
            code,
            origin,
            design_snr: None,
            spec: None,
            pinned: None,
            target: None,
            monitor: None,
        }
    }
}

/// Makes a choice, and gathers what the user should be told about it.
pub(crate) struct Chooser<'a> {
    pub options: &'a CodeOptions,
    pub remarks: Vec<String>,
}

impl CodeOptions {
    pub(crate) fn precision(&self) -> Precision {
        Precision {
            channel_bits: self.channel_bits.unwrap_or(5),
            internal_bits: self.internal_bits.or(self.is_paper().then_some(5)),
            input_scale: self.input_scale,
        }
    }

    fn limits(&self) -> Option<NodeLimits> {
        self.is_paper().then_some(NodeLimits::PAPER)
    }

    /// Refuses widths or a list that a recursive decoder or a 5G NR core does not have.
    pub(crate) fn check_widths(&self, design: &DesignRecord) -> Result<()> {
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
        require!(
            self.retries.unwrap_or(0) == 0,
            "--retries is for unrolled decoders, not for {}",
            design.kind()
        );
        Ok(())
    }

    /// The arithmetic with which a design that takes many codes decodes one of them. Only its scale
    /// is open. A list engine's suits every error rate, since its LLRs are wide inside.
    pub(crate) fn arithmetic_on(&self, design: &DesignRecord, code: &Code) -> Result<Arithmetic> {
        let core = design.core().ok().filter(|_| design.engine().is_none());
        let aimed = || core?.scale_for(code, self.design_bler?);
        design.arithmetic(code, self.input_scale.or_else(aimed))
    }

    fn nr_code(&self, channel: Channel) -> Result<Code> {
        let rnti = self.asked_rnti().unwrap_or(Rnti::Only(0));
        require!(
            channel == Channel::Dci || rnti == Rnti::Only(0),
            "--rnti is for DCI: the CRC of {channel} has none"
        );
        require!(
            channel == Channel::Pbch || self.cell_id.is_none(),
            "--cell-id is for PBCH: {channel} has no broadcast block"
        );
        let (a, e) = match channel {
            Channel::Pbch => (self.k.or(Some(Size::PBCH.a())), self.e.or(Some(Size::PBCH.e()))),
            Channel::Dci | Channel::Uci => (self.k, self.e),
        };
        let missing =
            format!("{channel} needs the payload's length in --k, and the bits sent in --e");
        let (a, e) = a.zip(e).ok_or(polar::Error(missing))?;
        let Rnti::Only(rnti) = rnti else {
            return Ok(Size::new(channel, a, e, 0)?.code()?.for_any_rnti());
        };
        let size = Size::new(channel, a, e, rnti)?;
        let cell = self.cell_id.map(|identity| Cell::new(identity, self.l_max.unwrap_or(8)));
        Ok(cell.transpose()?.map_or(size, Size::broadcast).code()?)
    }

    /// Reads a frozen set, which has room for the message and for its CRC.
    fn read_frozen(&self, path: &Path) -> Result<(FrozenFile, CodeKeys)> {
        let options = FrozenOptions {
            n: self.n,
            k: self.k,
            meaning: self.frozen_means,
            base: self.frozen_base,
            order: self.frozen_order,
        };
        read_held_frozen(&self.held.frozen(path)?, options, self.asked_crc().map_or(0, Crc::bits))
    }

    /// The code of a given tree. The options must agree with the keys that came with it.
    fn given(&self, tree: Tree, keys: CodeKeys, origin: String) -> Result<Chosen> {
        let e = self.e.or(keys.e);
        let systematic = self.systematic || keys.systematic == Some(true);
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
        if let Some(stated) = keys.crc {
            let asked = self.asked_crc().unwrap_or(self.with_asked_start(stated));
            require!(asked == stated, "--crc is {asked}, but {origin} has {stated}");
        }
        let code = code.with_crc(self.asked_crc().or(keys.crc))?;
        let n = self.n.unwrap_or(code.n());
        let k = self.k.unwrap_or(code.k());
        require!(n == code.n(), "--n is {n}, but {origin} has {}", code.n());
        let beside = code.crc().map(|crc| format!(" beside the CRC's {} bits", crc.bits()));
        require!(
            k == code.k(),
            "--k is {k}, but {origin} has {}{}",
            code.k(),
            beside.unwrap_or_default()
        );
        Ok(Chosen::new(code, origin))
    }
}

impl Chooser<'_> {
    pub fn choose(&mut self) -> Result<Chosen> {
        let chosen = self.choose_code()?;
        require!(
            self.options.crc_init != Some(CrcInit::Ones) || chosen.code.crc().is_some(),
            "--crc-init ones needs a CRC: give --crc, such as crc16"
        );
        Ok(chosen)
    }

    fn choose_code(&mut self) -> Result<Chosen> {
        if self.options.core {
            let engine = Engine::nr(self.options.list.unwrap_or(Engine::NR_PATHS), None);
            return self.build_for(&DesignRecord::of_nr_core(&engine)?, "the 5G NR core");
        }
        let Some(directory) = &self.options.design else { return self.build() };
        let design = DesignRecord::from_held(&self.options.held.design(directory)?)?;
        self.remarks.extend(design.warning().map(|text| format!("note: {text}")));
        match design.architecture {
            Architecture::Unrolled(_) => self.take_from(design),
            Architecture::Recursive(_) | Architecture::Nr(_) => {
                self.build_for(&design, &directory.display().to_string())
            }
        }
    }

    /// The code and the arithmetic of an unrolled design.
    fn take_from(&mut self, design: DesignRecord) -> Result<Chosen> {
        require!(
            self.options.is_only_a_design(),
            "--design gives the whole code and arithmetic; leave out the other code options"
        );
        let (code, arithmetic) = design.model()?;
        let target = design.target.unwrap_or_default();
        if self.options.asked_target().is_some_and(|asked| asked != target) {
            let option = self.options.target_option();
            self.remarks.push(format!(
                "warning: {option} does not change the arithmetic, which --design fixes as it was chosen for {target}"
            ));
        }
        Ok(Chosen {
            monitor: design.monitor()?,
            pinned: Some(Fixed { arithmetic, retries: design.retries }),
            target: Some(target),
            ..Chosen::new(code, format!("the design {}", design.top))
        })
    }

    /// The code of the options, as a design that takes many codes decodes it.
    fn build_for(&mut self, design: &DesignRecord, name: &str) -> Result<Chosen> {
        let options = self.options;
        require!(
            !options.is_only_a_design(),
            "{name} is {}, which has no code of its own: give code options too",
            design.kind()
        );
        require!(
            options.asked_rnti() != Some(Rnti::Any) || design.has_status(),
            "{name} is from an earlier fpgen, and cannot take any RNTI: generate it again"
        );
        options.check_widths(design)?;
        if options.asked_target().is_some() {
            let option = options.target_option();
            self.remarks.push(format!(
                "warning: {option} does not change the arithmetic, which is that of {name}"
            ));
        }
        let chosen = self.build()?;
        if options.design_bler.is_some() && design.engine().is_some() && chosen.spec.is_none() {
            let reason =
                "this code is given, and a list engine has one arithmetic for all error rates";
            self.remarks.push(idle::remark("--design-bler", reason));
        }
        let code = design.fit(&chosen.code)?;
        let arithmetic = options.arithmetic_on(design, &code)?;
        Ok(Chosen { code, pinned: Some(Fixed { arithmetic, retries: None }), ..chosen })
    }

    fn build(&mut self) -> Result<Chosen> {
        let options = self.options;
        options.precision().check()?;
        List::check_paths(options.list.unwrap_or(1))?;
        options.n.map_or(Ok(()), polar::check_length)?;
        self.remarks.extend(options.idle());
        self.remarks.extend(options.doubts());
        if let Some(channel) = options.nr {
            return Ok(Chosen::new(options.nr_code(channel)?, format!("5G NR's {channel}")));
        }
        if let Some(layout) = &options.layout {
            return options.given(
                Tree::from_layout(layout)?,
                CodeKeys::default(),
                "the layout".into(),
            );
        }
        if let Some(path) = &options.frozen_file {
            return self.read_frozen_file(path);
        }
        let construction = options.construction_or_default();
        let Some(path) = &options.ranking_file else {
            let ranking = options.ranking.clone().unwrap_or_default();
            let source = match ranking {
                Ranking::Given(_) => "a given ranking".into(),
                Ranking::Ga if options.design_bler.is_some() => "density evolution".into(),
                _ => format!("the {ranking:?} ranking").to_lowercase(),
            };
            return self.construct(construction, ranking, &source);
        };
        let (order, reading, notes) = read_held_ranking(&options.held.ranking(path)?)?;
        self.remark("note", path, notes);
        self.remark("warning", path, formats::doubt_ranking(&order));
        self.construct(construction, Ranking::Given(order), &reading)
    }

    fn remark(&mut self, kind: &str, path: &Path, texts: impl IntoIterator<Item = String>) {
        self.remarks
            .extend(texts.into_iter().map(|text| format!("{kind}: {}: {text}", path.display())));
    }

    fn read_frozen_file(&mut self, path: &Path) -> Result<Chosen> {
        let options = self.options;
        require!(
            options.construction.is_none_or(|asked| asked == Construction::Plain),
            "--frozen-file gives an ordinary polar code; to re-allocate one, use --ranking-file"
        );
        match options.read_frozen(path)? {
            (FrozenFile::Set(set), keys) => {
                self.remark("warning", path, set.warnings);
                let tree = Tree::prune(&set.info, &options.limits().unwrap_or(NodeLimits::WIDE));
                options.given(tree, keys, format!("the frozen set, read as {}", set.reading))
            }
            (FrozenFile::Ranking(order), _) => {
                for option in options.ways_to_read_a_frozen_set() {
                    self.remarks.push(idle::remark(option, "AFF3CT's format fixes how it is read"));
                }
                self.remark("warning", path, formats::doubt_ranking(&order));
                self.construct(Construction::Plain, Ranking::Given(order), "an AFF3CT ranking")
            }
        }
    }

    /// Constructs a code. `source` names the ranking.
    fn construct(
        &mut self,
        construction: Construction,
        ranking: Ranking,
        source: &str,
    ) -> Result<Chosen> {
        let options = self.options;
        let CodeOptions { n, k, e, n_max, design_snr, systematic, .. } = *options;
        let is_whole_preset = options.is_paper() && (n, k, e) == (None, None, None);
        let n = match &ranking {
            Ranking::Given(order) if e.is_none() => n.or(Some(order.len())),
            _ => n.or(is_whole_preset.then_some(1024)),
        };
        let missing = "give the message length with --k, or a whole code with --layout, --frozen-file or --design";
        let k = k.or(is_whole_preset.then_some(896)).ok_or(polar::Error(missing.into()))?;
        let nodes = options.nodes.unwrap_or_default();
        let limits = options.limits();
        let spec =
            Spec { n, k, e, n_max, construction, ranking, design_snr, nodes, limits, systematic };
        let built = spec.construct_down_to(options.asked_crc(), options.design_bler)?;
        if spec.wastes_length(&built.code) {
            let n = built.code.n();
            let e = built.code.e();
            self.remarks.push(format!(
                "warning: a code of N = {n} is repeated to send {e} bits, which may lose several dB; --n-max {} allows a longer one",
                e.next_power_of_two()
            ));
        }
        let uses_snr = !construction.uses_ranking() || spec.ranking == Ranking::Ga;
        // Without a ranking by GA, the Eb/N0 can only decide between puncturing and shortening.
        let rate_match = built.code.rate_match();
        let chooses_mode = rate_match.e() < rate_match.n() && !rate_match.interleaved();
        if design_snr.is_some() && !uses_snr && !chooses_mode {
            self.remarks.push(idle::remark("--design-snr", "this ranking does not depend on it"));
        }
        let origin = match construction {
            Construction::Optimal => "optimal allocation".into(),
            Construction::Compact => "compact allocation".into(),
            Construction::Reallocate => format!("re-allocation of {source}"),
            Construction::Plain => format!("an ordinary polar code by {source}"),
        };
        let design_snr = uses_snr.then_some(built.design_snr);
        Ok(Chosen { design_snr, spec: Some(spec), ..Chosen::new(built.code, origin) })
    }
}
