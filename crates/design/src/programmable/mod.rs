//! The decoders that take many codes: their parameters, and how they are set up for one code.

pub(crate) mod engine;
mod engine_cycles;
mod engine_program;
pub(crate) mod program;
pub(crate) mod recursive;

use crate::cost::asap7::levels::Silicon;
use crate::internal::DesignRecord;
use crate::{Architecture, Core, Engine, Naming, NrRecord, Program, RecursiveRecord};
use anyhow::{Result, bail};
use polar::internal::{Aim, Goal};
use polar::{Arithmetic, Code, Precision, nr::Size, require, serial};

impl Core {
    /// The input scale that suits a code at a low BLER. A code that is repeated keeps its usual
    /// one.
    #[doc(hidden)]
    pub fn scale_for(&self, code: &Code, bler: f64) -> Option<u32> {
        let goal = Goal::new(code, None, Aim::Bler(bler), 1, 0)?;
        (code.e() <= code.n()).then(|| goal.scale(code, &self.precision()))
    }
}

impl DesignRecord {
    /// As much of a 5G NR core's manifest as says how it decodes.
    pub fn of_nr_core(engine: &Engine) -> Result<DesignRecord> {
        engine.check()?;
        let Engine { core: Core { lanes, internal_bits, .. }, paths: list } = *engine;
        let record = Architecture::Nr(NrRecord { list, lanes, internal_bits, axis_out_bytes: 1 });
        let arithmetic = engine.arithmetic(&serial::split(&Size::PBCH.code()?), None)?;
        Ok(DesignRecord::new(&Naming::new("core"), &arithmetic, Engine::LLRS, record))
    }

    /// The parameters of a recursive design. One with a list has them in its
    /// [`DesignRecord::engine`] too.
    pub fn core(&self) -> Result<Core> {
        let record = match &self.architecture {
            Architecture::Recursive(record) => record,
            Architecture::Unrolled(_) => {
                bail!(
                    "{} is an unrolled decoder, which has one code and takes no program",
                    self.top
                )
            }
            Architecture::Nr(_) => {
                bail!("{} is a 5G NR core, which takes a control word and no program", self.top)
            }
        };
        let RecursiveRecord { n_max, lanes, internal_bits, node_set: nodes, .. } = *record;
        Ok(Core { n_max, lanes, channel_bits: self.channel_bits, internal_bits, nodes })
    }

    /// Its list engine, if it has one.
    pub fn engine(&self) -> Option<Engine> {
        match &self.architecture {
            Architecture::Unrolled(_) => None,
            Architecture::Recursive(record) => {
                Some(Engine { paths: record.list?, core: self.core().ok()? })
            }
            Architecture::Nr(record) => {
                let Engine { core, paths } = Engine::nr(record.list, Some(record.lanes));
                let channel_bits = self.channel_bits;
                let internal_bits = record.internal_bits;
                Some(Engine { core: Core { channel_bits, internal_bits, ..core }, paths })
            }
        }
    }

    /// Compiles a code for a recursive design.
    pub fn program(&self, code: &Code) -> Result<Program> {
        let core = self.core()?;
        let takes_any = matches!(
            self.architecture,
            Architecture::Recursive(RecursiveRecord { takes_systematic: true, .. })
        );
        require!(takes_any || !code.systematic(), "{}", crate::NOT_SYSTEMATIC);
        let Some(engine) = self.engine() else { return Ok(core.program(code)?) };
        let program = engine.program(code)?;
        require!(
            code.crc_offset() == 0 || self.takes_crc_from_ones(),
            "{} is from an earlier fpgen, and cannot take --crc-init ones: generate it again",
            self.top
        );
        Ok(program)
    }

    /// Whether a recursive design can check a CRC that starts at ones. The module that holds the
    /// start tells, and no key, since the releases before it would refuse to read one.
    pub fn takes_crc_from_ones(&self) -> bool {
        self.files.iter().any(|file| file.ends_with(&format!("{}_list_header.v", self.top)))
    }

    /// A code with the tree that a recursive design or a 5G NR core walks.
    pub fn fit(&self, code: &Code) -> Result<Code> {
        if !matches!(self.architecture, Architecture::Nr(_)) {
            return Ok(self.program(code)?.code);
        }
        require!(
            code.chain().is_some(),
            "{} is a 5G NR core: give its frame as --nr CHANNEL --k A --e E",
            self.top
        );
        require!(
            code.cell().is_none() || self.has_rival_and_broadcast(),
            "{} is from an earlier fpgen, and cannot take a broadcast block: generate it again",
            self.top
        );
        Ok(serial::split(code))
    }

    /// Whether a 5G NR core has `m_axis_status`, and reads bits 15:2 of a control word. Those of
    /// format 2 do not.
    pub fn has_status(&self) -> bool {
        self.format > 2
    }

    /// Whether a 5G NR core has `m_axis_rival`, and reads the bit of a control word that asks for a
    /// broadcast block. Those of formats 2 and 3 do not.
    pub fn has_rival_and_broadcast(&self) -> bool {
        self.format > 3
    }

    /// The code that a 5G NR core decodes for a control word, and whether it finds the frame's
    /// scale.
    pub fn asked_by(&self, control: u64) -> Result<(Code, bool)> {
        let has = |bit: u64| self.has_status() && control & bit != 0;
        let unread = if self.has_rival_and_broadcast() { 0 } else { Size::BROADCAST };
        let code = self.fit(&Size::from_control(control & !unread)?.code()?)?;
        Ok((if has(Size::ANY_RNTI) { code.for_any_rnti() } else { code }, has(Size::OWN_SCALE)))
    }

    /// The arithmetic with which a recursive design or a 5G NR core decodes a code that
    /// [fits](DesignRecord::fit) it. Without a scale, it has the one that is predicted best.
    pub fn arithmetic(&self, code: &Code, input_scale: Option<u32>) -> Result<Arithmetic> {
        if let Some(engine) = self.engine() {
            let own = engine.arithmetic(code, input_scale)?;
            return Ok(if self.format < 3 { serial::of_format_2(own) } else { own });
        }
        let precision = Precision { input_scale, ..self.core()?.precision() };
        Ok(Arithmetic::choose_with(code, &precision, self.copies, &Silicon::new(code), None)?)
    }
}
