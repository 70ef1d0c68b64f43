//! LLRs that are rounded to levels, in the forms that they take on a bus, and the blocks between
//! those.
//!
//! Gates like a *unary* bus: a plane of signs, and below it a plane for each step, which says
//! whether the magnitude reaches that step. LUTs like a *packed* one, which has the number of steps
//! reached in binary.

use super::Parameters;
use crate::unrolled::dataflow::draft::Draft;
use crate::unrolled::graph::{Call, Piece, Placement, Value};
use design::cost::Part;
use polar::Levels;

/// What the planes below the signs hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Unary,
    /// A unary bus that waits in fewer planes.
    Gray,
    Packed,
}

/// Some LLRs, and the steps that their planes stand for.
#[derive(Clone)]
pub struct Planes {
    pub value: Value,
    pub lanes: usize,
    pub steps: Vec<u8>,
    pub form: Form,
}

/// A list of bytes as a parameter: the first is lowest, and so written last.
pub fn bytes(list: &[u8]) -> String {
    match &Vec::from_iter(list.iter().rev().map(|byte| format!("8'd{byte}")))[..] {
        [] => "8'd0".into(),
        [only] => only.clone(),
        parts => format!("{{{}}}", parts.join(", ")),
    }
}

impl Planes {
    /// How many planes it has, with the signs.
    pub fn q(&self) -> u32 {
        match self.form {
            Form::Unary => self.steps.len() as u32 + 1,
            Form::Gray | Form::Packed => Levels::bits(self.steps.len()),
        }
    }

    /// For each of its levels, how many of these steps that reaches.
    fn reached(&self, steps: &[u8]) -> Vec<u8> {
        let lowest = [0].iter().chain(&self.steps);
        lowest.map(|own| steps.partition_point(|step| step <= own) as u8).collect()
    }

    /// Keeps only these steps, which must be among its own.
    pub fn only(&self, graph: &mut Draft, name: String, steps: &[u8]) -> Planes {
        if steps == self.steps {
            return self.clone();
        }
        let top = self.q() as usize - 1;
        let is_unary = self.form == Form::Unary;
        if !is_unary && !steps.is_empty() {
            let value =
                self.encode(graph, name, &self.reached(steps), Levels::bits(steps.len()), false);
            return Planes { value, steps: steps.into(), ..*self };
        }
        let kept = (0..top).filter(|&at| is_unary && steps.contains(&self.steps[at])).chain([top]);
        let plane =
            |at: usize| Piece::Slice { value: self.value, low: at * self.lanes, bits: self.lanes };
        let value = graph.gather(name, kept.map(plane));
        graph.place(value.0, Placement::Attached);
        Planes { value, steps: steps.into(), ..*self }
    }

    /// Puts them on a bus with a binary word of `qo` − 1 bits for each level. A node that follows
    /// may have `counted` the gates.
    pub fn encode(
        &self,
        graph: &mut Draft,
        name: String,
        words: &[u8],
        qo: u32,
        counted: bool,
    ) -> Value {
        let lanes = self.lanes;
        let q = self.q();
        let steps = self.steps.len();
        let inputs = &[("llr", self.value)];
        let word_list = bytes(words);
        let levels = words.len();
        let mut parameters: Parameters =
            vec![("M", &lanes), ("Q", &q), ("QO", &qo), ("WORDS", &word_list)];
        let (module, part) = if self.form == Form::Packed {
            parameters.push(("LEVELS", &levels));
            ("packed_map", Part::Table { lanes, inputs: q - 1, outputs: qo - 1 })
        } else {
            ("unary_encode", Part::Encode { lanes, steps, qo, counted })
        };
        let call = Call::new(module, format!("encode_{name}"), &parameters, inputs);
        graph.instance(name, call, part)
    }

    /// Packs them into the fewest planes, if that is `wanted` and saves any.
    pub fn shrunk(self, graph: &mut Draft, name: String, wanted: bool) -> Planes {
        let steps = self.steps.len();
        if !wanted || steps < 3 || self.form != Form::Unary {
            return self;
        }
        let gray: Vec<u8> = (0..=steps as u8).map(|level| level ^ level >> 1).collect();
        Planes {
            value: self.encode(graph, name, &gray, Levels::bits(steps), false),
            form: Form::Gray,
            ..self
        }
    }

    /// Unpacks them if they were shrunk, so that a PE can read them.
    pub fn unshrunk(&self, graph: &mut Draft, name: String) -> Planes {
        if self.form == Form::Gray { self.unary(graph, name) } else { self.clone() }
    }

    /// Puts them on a unary bus.
    pub fn unary(&self, graph: &mut Draft, name: String) -> Planes {
        let lanes = self.lanes;
        let q = self.q();
        let steps = self.steps.len();
        let qo = steps + 1;
        let counting = bytes(&Vec::from_iter(1..=steps as u8));
        let mut parameters: Parameters = vec![("M", &lanes), ("Q", &q), ("QO", &qo)];
        let (module, port, part) = match self.form {
            Form::Gray => ("unary_decode", "gray", Part::Decode { lanes, steps }),
            Form::Packed if steps > 1 => {
                parameters.push(("STEPS", &counting));
                (
                    "unary_compare",
                    "llr",
                    Part::Table { lanes, inputs: q - 1, outputs: steps as u32 },
                )
            }
            Form::Unary | Form::Packed => return Planes { form: Form::Unary, ..self.clone() },
        };
        let inputs = &[(port, self.value)];
        let call = Call::new(module, format!("decode_{name}"), &parameters, inputs);
        Planes { value: graph.instance(name, call, part), form: Form::Unary, ..self.clone() }
    }

    /// The f of its halves, with only these steps. `names` are those of the inputs that are kept,
    /// of the result and of the instance.
    pub fn f(
        &self,
        graph: &mut Draft,
        [kept, name, instance]: [String; 3],
        steps: &[u8],
    ) -> Planes {
        let lanes = self.lanes / 2;
        let qo = Levels::bits(steps.len());
        // A truth table rounds for nothing, unless it is a large one.
        let rounds = self.form == Form::Packed && self.q() <= 4 && !steps.is_empty();
        let own = if rounds { self.clone() } else { self.only(graph, kept, steps) };
        let q = own.q();
        let words = own.reached(steps);
        let inputs = &[("llr", own.value)];
        let word_list = bytes(&words);
        let levels = words.len();
        let mut parameters: Parameters = vec![("M", &lanes), ("Q", &q)];
        let (module, part) = if self.form == Form::Packed && q > 1 {
            parameters.push(("QO", &qo));
            parameters.push(("WORDS", &word_list));
            parameters.push(("LEVELS", &levels));
            ("pe_f_packed", Part::PackedF { lanes, q, qo })
        } else {
            ("pe_f_unary", Part::UnaryF { lanes, steps: steps.len() })
        };
        let value = graph.instance(name, Call::new(module, instance, &parameters, inputs), part);
        Planes { value, lanes, steps: steps.into(), form: self.form }
    }
}
