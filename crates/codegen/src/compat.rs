//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.
#![allow(deprecated)]

pub use design::{Design, Manifest};

use crate::Diagram;
use crate::internal::DesignFiles;
use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::graph::{Graph, Piece, Value};
use anyhow::Result;
use design::{Naming, Target};
use std::{collections::BTreeMap, path::Path};

/// A design and its files.
#[deprecated(note = "use `Generated` of fpgen-api")]
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Package {
    /// The manifest.
    pub design: Design,
    /// The text of every file, the manifest too, by its path in the directory.
    pub files: BTreeMap<String, String>,
}

impl From<DesignFiles> for Package {
    fn from(DesignFiles { design, files }: DesignFiles) -> Package {
        Package { design: design.into(), files }
    }
}

impl Package {
    /// Writes the design into `directory`, in place of the one that is there. Other files stay.
    pub fn write(&self, directory: &Path) -> Result<()> {
        DesignFiles { design: (&self.design).into(), files: self.files.clone() }.write(directory)
    }
}

impl Diagram {
    /// The diagrams of the interfaces of a design without retries.
    #[deprecated(note = "every design has them in its `timing.svg`")]
    pub fn of(design: &Design) -> Vec<Diagram> {
        Diagram::of_design(&design.into())
    }
}

/// The old items of [`crate::nr`].
pub mod nr {
    use super::{DesignFiles, Naming, Package, Result};
    use design::{Engine, Profile};

    /// Generates a 5G NR decoder and encoder in the fast profile.
    #[deprecated(note = "use `Nr` of fpgen-api")]
    pub fn generate(engine: &Engine, axis_llrs: Option<usize>, naming: &Naming) -> Result<Package> {
        build(engine, Profile::Fast, axis_llrs, naming)
    }

    /// Generates a 5G NR decoder and encoder in either profile.
    #[deprecated(note = "use `Nr` of fpgen-api")]
    pub fn build(
        engine: &Engine,
        profile: Profile,
        axis_llrs: Option<usize>,
        naming: &Naming,
    ) -> Result<Package> {
        let widths = crate::nr::Beats { llrs: axis_llrs, bytes: None };
        DesignFiles::nr(engine, profile, widths, naming).map(Package::from)
    }
}

/// The old items of [`crate::recursive`].
pub mod recursive {
    use super::{DesignFiles, Naming, Package, Result};
    use design::{Core, Engine};

    /// Generates a recursive decoder with one path.
    #[deprecated(note = "use `Recursive` of fpgen-api")]
    pub fn generate(core: &Core, axis_llrs: Option<usize>, naming: &Naming) -> Result<Package> {
        DesignFiles::recursive(core, axis_llrs, naming).map(Package::from)
    }

    /// Generates a recursive decoder on the list engine.
    #[deprecated(note = "use `Recursive` of fpgen-api")]
    pub fn generate_list(
        engine: &Engine,
        axis_llrs: Option<usize>,
        naming: &Naming,
    ) -> Result<Package> {
        DesignFiles::listed(engine, axis_llrs, naming).map(Package::from)
    }
}

/// The old items of [`crate::unrolled`] and of its modules.
pub mod unrolled {
    pub use design::{Options, Settings};

    use super::{DesignFiles, Graph, Naming, Package, Result, Target};
    use crate::internal::{Effort, UnrolledDecoder};
    use crate::unrolled::schedule::{Goal, Schedule, schedule_for};
    use crate::unrolled::{emit, lines::Lines};
    use design::internal::UnrollOptions;
    use design::{Estimate, Forecast, Ideas, Scheduled};
    use polar::{Arithmetic, Code};

    /// Generates the decoder of `code`, with everything that comes with it.
    #[deprecated(note = "use `Unroll` of fpgen-api")]
    pub fn build(
        code: &Code,
        arithmetic: &Arithmetic,
        settings: &Settings,
        naming: &Naming,
    ) -> Result<Package> {
        DesignFiles::unrolled(code, arithmetic, &settings.into(), naming).map(Package::from)
    }

    /// Generates a decoder for an ASIC, without retries.
    #[deprecated(note = "use `Unroll` of fpgen-api")]
    pub fn generate(
        code: &Code,
        arithmetic: &Arithmetic,
        options: &Options,
        naming: &Naming,
    ) -> Result<Package> {
        generate_with(code, arithmetic, options, Ideas::default(), naming)
    }

    /// Generates a decoder for an ASIC, without retries, and tries only some ideas.
    #[deprecated(note = "use `Unroll` of fpgen-api")]
    pub fn generate_with(
        code: &Code,
        arithmetic: &Arithmetic,
        options: &Options,
        ideas: Ideas,
        naming: &Naming,
    ) -> Result<Package> {
        let options = UnrollOptions { ideas, ..options.into() };
        DesignFiles::unrolled(code, arithmetic, &options, naming).map(Package::from)
    }

    /// The costs of the decoder that [`build`] would write. Unless it `searches`, this is a
    /// thousand times faster, and gives a decoder that is somewhat larger.
    #[deprecated(note = "use `Explore` of fpgen-api")]
    pub fn forecast(
        code: &Code,
        arithmetic: &Arithmetic,
        settings: &Settings,
        searches: bool,
    ) -> Forecast {
        let effort = if searches { Effort::Full } else { Effort::Quick };
        UnrolledDecoder::new(code, arithmetic, &settings.into(), effort).cost().into()
    }

    /// The costs of a decoder for an ASIC, without retries. Without ideas the search is left out.
    #[deprecated(note = "use `Explore` of fpgen-api")]
    pub fn estimate(
        code: &Code,
        arithmetic: &Arithmetic,
        options: &Options,
        ideas: Option<Ideas>,
    ) -> Estimate {
        let mut settings = Settings::from(options);
        settings.ideas = ideas.unwrap_or_default();
        forecast(code, arithmetic, &settings, ideas.is_some()).estimate
    }

    /// The sum of the parts of the decoder that [`build`] would write. On an FPGA the areas are in
    /// LUTs.
    #[deprecated(note = "use `Explore` of fpgen-api")]
    pub fn parts(code: &Code, arithmetic: &Arithmetic, settings: &Settings) -> Scheduled {
        UnrolledDecoder::new(code, arithmetic, &settings.into(), Effort::Full).parts()
    }

    /// The period that [`Goal::Clock`] aims for on ASAP7, in ps.
    #[deprecated(note = "`Target::timing` of fpgen-design has that of any target")]
    pub const TARGET_PERIOD: u32 = design::delay_model::PERIOD;

    /// Schedules a graph for ASAP7.
    #[deprecated(note = "use `Unroll` of fpgen-api")]
    pub fn schedule(graph: &Graph, goal: Goal) -> Schedule {
        schedule_for(graph, goal, Target::Asic)
    }

    /// A module's Verilog.
    #[deprecated(note = "use `Generated` of fpgen-api")]
    pub struct Emitted {
        /// The text.
        pub text: String,
        /// The flip-flops, or RAM bits, that it describes.
        pub register_bits: usize,
        /// Its area on ASAP7, by the area model.
        pub area_um2: f64,
    }

    /// Emits `graph` for an ASIC as the module `module`, whose header comment is `contract`.
    #[deprecated(note = "use `Unroll` of fpgen-api")]
    pub fn pipeline(
        graph: &Graph,
        schedule: &Schedule,
        options: &Options,
        top: &str,
        module: &str,
        contract: &[String],
    ) -> askama::Result<Emitted> {
        let lines = Lines::new(graph, schedule, &options.into(), Default::default());
        let header = emit::Header {
            top,
            module,
            contract,
            second_top: module != top,
            has_crc: false,
            flip_bits: None,
        };
        let text = emit::text(&lines, schedule, &header)?;
        Ok(Emitted { text, register_bits: lines.register_bits(), area_um2: lines.size() })
    }
}

/// Runs `build` on a graph, with the costs of ASAP7.
fn for_an_asic(graph: &mut Graph, build: impl FnOnce(&mut Draft) -> Value) -> Value {
    let mut draft = Draft::new("", 0, Target::Asic);
    std::mem::swap(graph, &mut draft.graph);
    let value = build(&mut draft);
    *graph = draft.graph;
    value
}

/// These methods take every graph for an ASIC's.
impl Graph {
    /// The area of all but the delay lines and registers, in tracks.
    #[deprecated(note = "`unrolled::parts` gives the area of the logic for any target")]
    pub fn logic_area(&self) -> f64 {
        self.logic_on(Target::Asic)
    }

    /// Appends the XOR of concatenations.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::add` takes any")]
    pub fn sum(&mut self, name: String, terms: Vec<Vec<Piece>>) -> Value {
        for_an_asic(self, |draft| draft.sum(name, terms))
    }

    /// Appends a concatenation, from its lowest piece up. Slices that touch are joined.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::add` takes any")]
    pub fn gather(&mut self, name: String, pieces: impl IntoIterator<Item = Piece>) -> Value {
        for_an_asic(self, |draft| draft.gather(name, pieces))
    }

    /// Appends the stages of the polar transform from step `first` up to blocks of `size`.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::instance` takes any")]
    pub fn transform(&mut self, name: String, value: Value, first: usize, size: usize) -> Value {
        for_an_asic(self, |draft| draft.transform(name, value, first, size))
    }

    /// Appends a subtree's word, from those of its halves; `None` is a word of zeros.
    #[deprecated(note = "it knows only an ASIC's costs; `Graph::add` takes any")]
    pub fn combine(&mut self, name: String, halves: [Option<Value>; 2], half: usize) -> Value {
        for_an_asic(self, |draft| draft.combine(name, halves, half))
    }
}
