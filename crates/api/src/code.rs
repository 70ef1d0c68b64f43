//! A code, with the decoder that goes with it.

use crate::choose::{Chooser, Chosen, Fixed};
use crate::{CodeOptions, Precision, Result};
use anyhow::{Context, ensure};
use design::{CodeRecord, Target, internal::DesignRecord};
use polar::channel::Awgn;
use polar::internal::Goal;
use polar::nr::{Cell, Size};
use polar::{Arithmetic, Retries};
use serde::Deserialize;
use std::path::Path;
use std::sync::{Mutex, OnceLock, PoisonError};

/// A user's own widths get a warning if they cost more than so many dB.
const NOTABLE_LOSS: f64 = 0.5;

/// The most that the metric of a 5G NR core's answer may be, for a chance of a false alarm.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limit {
    pub chance: f64,
    pub metric: u8,
}

/// A code, with its decoder's list, retries and arithmetic.
#[derive(Debug)]
pub struct Code {
    pub(crate) chosen: Chosen,
    pub(crate) options: CodeOptions,
    /// Choosing the arithmetic takes a moment, so that waits until it is needed.
    fixed: OnceLock<polar::Result<Fixed>>,
    /// Finding the operating point takes a search, and Python makes a decoder for every call.
    mean_magnitude: OnceLock<f64>,
    /// The limit that its descriptions give, if one has been asked for.
    pub(crate) limit: Option<Limit>,
    remarks: Mutex<Vec<String>>,
}

impl Code {
    /// The code that the options choose. They give the same one in every release.
    pub fn new(options: &CodeOptions) -> Result<Code> {
        options.check()?;
        let mut chooser = Chooser { options, remarks: Vec::new() };
        let code = Code::of(chooser.choose()?, options.clone(), chooser.remarks);
        if options.retries.unwrap_or(0) > 0 {
            code.fixed()?;
        }
        Ok(code)
    }

    fn of(chosen: Chosen, options: CodeOptions, remarks: Vec<String>) -> Code {
        let fixed = chosen.pinned.clone().map_or_else(OnceLock::new, |own| OnceLock::from(Ok(own)));
        Code {
            chosen,
            options,
            fixed,
            mean_magnitude: OnceLock::new(),
            limit: None,
            remarks: remarks.into(),
        }
    }

    /// The code of the unrolled design in a directory.
    pub fn of_design(directory: &Path) -> Result<Code> {
        DesignRecord::load(directory)?.model()?;
        Code::new(&CodeOptions::default().for_design(directory))
    }

    /// The code in a file from `fpgen construct --json`, as a recursive design decodes it.
    pub fn of_record(directory: &Path, record: &Path) -> Result<Code> {
        let design = DesignRecord::load(directory)?;
        let read = || {
            let json: serde_json::Value = serde_json::from_str(&formats::read_text(record)?)?;
            let record: CodeRecord = serde_json::from_value(json.clone())?;
            design::check_code_keys(&json, &record)?;
            let code = record.code()?;
            let Some(identity) = json.get("cell_id") else { return Ok(code) };
            let is_pbch = code.chain().is_some_and(|chain| chain.size() == Size::PBCH);
            ensure!(is_pbch, "only PBCH has a cell_id");
            let [identity, l_max] = [identity, &json["l_max"]].map(usize::deserialize);
            Ok(Size::broadcast(Cell::new(identity?, l_max?)?).code()?)
        };
        let code = read().with_context(|| record.display().to_string())?;
        Code::fitted(&design, design.fit(&code)?)
    }

    /// The code that a control word asks of the 5G NR core in a directory, and how that core
    /// decodes.
    pub fn of_control_word(directory: &Path, control: u64) -> Result<(Code, Precision)> {
        let design = DesignRecord::load(directory)?;
        let (code, finds_scale) = design.asked_by(control)?;
        let precision = if finds_scale { Precision::OwnScale } else { Precision::Exact };
        Ok((Code::fitted(&design, code)?, precision))
    }

    /// A code that has been made to fit a design, with that design's arithmetic.
    fn fitted(design: &DesignRecord, code: polar::Code) -> Result<Code> {
        let pinned = Some(Fixed { arithmetic: design.arithmetic(&code, None)?, retries: None });
        let chosen = Chosen { pinned, ..Chosen::new(code, format!("the design {}", design.top)) };
        Ok(Code::of(chosen, CodeOptions::default(), Vec::new()))
    }

    /// What an unrolled decoder for it is shaped for: as the options say, or else as its design is.
    pub(crate) fn target(&self) -> Target {
        self.options.asked_target().or(self.chosen.target).unwrap_or_default()
    }

    /// Adds a note or a warning, which starts with its kind.
    pub(crate) fn remark(&self, text: String) {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).push(text);
    }

    /// The notes and warnings since the last call, for the user to see. Each starts with its kind.
    pub fn remarks(&self) -> Vec<String> {
        std::mem::take(&mut self.remarks.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// The mother length.
    pub fn n(&self) -> usize {
        self.parts().n()
    }

    /// The message length.
    pub fn k(&self) -> usize {
        self.parts().k()
    }

    /// How many bits are sent.
    pub fn e(&self) -> usize {
        self.parts().e()
    }

    /// Whether it has a CRC.
    pub fn has_crc(&self) -> bool {
        self.parts().crc().is_some()
    }

    /// How many paths its decoder follows.
    pub fn list(&self) -> usize {
        self.chosen
            .pinned
            .as_ref()
            .map_or(self.options.list.unwrap_or(1), |own| own.arithmetic.paths())
    }

    /// How many more tries a frame may get.
    pub fn retries(&self) -> usize {
        let pinned = self.chosen.pinned.as_ref().and_then(|own| own.retries.as_ref());
        pinned.map_or(self.options.retries.unwrap_or(0), Retries::count)
    }

    /// The width of an LLR.
    pub fn channel_bits(&self) -> u32 {
        let asked = self.options.precision().channel_bits;
        self.chosen.pinned.as_ref().map_or(asked, |own| own.arithmetic.channel_bits())
    }

    /// The LLR that a noiseless BPSK symbol should be scaled to.
    pub fn input_scale(&self) -> Result<f64> {
        Ok(self.arithmetic()?.scale().into())
    }

    /// Where the code came from, in words.
    pub fn origin(&self) -> &str {
        &self.chosen.origin
    }

    /// The Eb/N0 in dB that it was constructed for, if it was.
    pub fn design_snr(&self) -> Option<f64> {
        self.chosen.design_snr
    }

    /// Its tree, its rate matching and its CRC.
    pub fn parts(&self) -> &polar::Code {
        &self.chosen.code
    }

    /// The widths, the scale and the levels of its decoder's LLRs.
    pub fn arithmetic(&self) -> Result<&Arithmetic> {
        Ok(&self.fixed()?.arithmetic)
    }

    /// Whether its arithmetic has been chosen, so that no call has to wait for that.
    #[doc(hidden)]
    pub fn has_arithmetic(&self) -> bool {
        self.fixed.get().is_some()
    }

    /// The mean magnitude of a received symbol at the code's operating point, before any scale.
    pub(crate) fn mean_magnitude(&self) -> f64 {
        let code = self.parts();
        let channel = || Awgn::new(polar::operating_point(code), code.rate());
        *self.mean_magnitude.get_or_init(|| channel().mean_magnitude())
    }

    pub(crate) fn fixed(&self) -> polar::Result<&Fixed> {
        self.fixed.get_or_init(|| self.choose_fixed()).as_ref().map_err(Clone::clone)
    }

    fn choose_fixed(&self) -> polar::Result<Fixed> {
        let code = self.parts();
        let precision = self.options.precision();
        let spec = self.chosen.spec.as_ref();
        let goal_of = |aim| Goal::new(code, spec, aim, self.list(), self.retries());
        let goal = self.options.aim().and_then(goal_of);
        let arithmetic =
            self.target().choose_arithmetic(code, &precision, self.list(), spec, goal)?;
        let retries = (self.retries() > 0)
            .then(|| Retries::new(code, &arithmetic, self.retries()))
            .transpose()?;
        if precision != polar::Precision::default() {
            let at_goal = goal.map(|goal| goal.loss_db(code, &arithmetic));
            self.warn_of_loss(at_goal.unwrap_or_else(|| arithmetic.loss_db(code)));
        }
        if let Some(text) = retries.as_ref().and_then(|own| own.warning_for_list(code, self.list()))
        {
            self.remark(format!("warning: {text}"));
        }
        Ok(Fixed { arithmetic, retries })
    }

    /// Tells the user what widths of their own cost, if that is much.
    fn warn_of_loss(&self, db: f64) {
        if db > NOTABLE_LOSS {
            let amount = if db < 6.0 { format!("about {db:.1}") } else { "more than 6".into() };
            self.remark(format!(
                "warning: these widths and this scale cost {amount} dB against floating point; without --internal-bits, --channel-bits and --input-scale they are chosen to fit"
            ));
        }
    }

    /// For a 5G NR core's design: the highest limit on the metric under which a frame of pure noise
    /// passes with at most this chance. It is 255 if the CRC is enough.
    ///
    /// It is found by simulation, which takes up to some seconds, and is the same every time.
    pub fn metric_limit(&self, false_alarm: f64) -> Result<u8> {
        Ok(polar::nr::metric_limit(self.parts(), self.arithmetic()?, false_alarm)?)
    }

    /// This code, whose descriptions also give its [`Code::metric_limit`] for a chance.
    pub fn with_false_alarm(self, chance: f64) -> Result<Code> {
        let limit = Some(Limit { chance, metric: self.metric_limit(chance)? });
        Ok(Code { limit, ..self })
    }

    /// Its configuration for a recursive design, and the arithmetic that it is then decoded with.
    pub(crate) fn compile_for(
        &self,
        hardware: &DesignRecord,
    ) -> Result<(design::Program, Arithmetic)> {
        self.options.check_widths(hardware)?;
        let program = hardware.program(self.parts())?;
        let arithmetic = self.options.arithmetic_on(hardware, &program.code)?;
        if self.chosen.pinned.is_some() {
            self.remark(
                "note: --design gives only the code here; the list and the arithmetic are the hardware's, which has no retries".into(),
            );
        }
        Ok((program, arithmetic))
    }
}
