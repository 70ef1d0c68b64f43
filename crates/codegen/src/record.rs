//! A record: several fields that travel through the Verilog as one word.
//!
//! A template lists the fields once, and this module writes their offsets, their packing and their
//! unpacking. So no field is ever found by counting bits.

/// One line of a record's table.
struct Field {
    name: &'static str,
    /// A Verilog expression without spaces.
    width: &'static str,
    meaning: &'static str,
}

/// The fields of a word, from its lowest bit up.
pub struct Record {
    /// What the names of its `localparam`s start with.
    prefix: &'static str,
    fields: Vec<Field>,
}

fn first_word(text: &str) -> (&str, &str) {
    text.trim().split_once(' ').expect("a field has a name, a width and a meaning")
}

/// Joins lines so that all but the first are indented as a module's items are. The template indents
/// the first.
pub fn joined(lines: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(lines).join("\n  ")
}

/// Lines of two cells each, with the second cells under each other.
fn aligned(rows: Vec<[String; 2]>) -> Vec<String> {
    let widest = rows.iter().map(|[left, _]| left.len()).max().unwrap_or(0);
    rows.iter().map(|[left, right]| format!("{left:widest$}{right}")).collect()
}

/// Aligned definitions, each with its meaning in a comment. The comments stand under each other.
pub fn commented<'a>(
    definitions: Vec<[String; 2]>,
    meanings: impl Iterator<Item = &'a str>,
) -> Vec<String> {
    let row = |(line, meaning)| [line, format!("  // {meaning}")];
    aligned(aligned(definitions).into_iter().zip(meanings).map(row).collect())
}

/// The range in the declaration of a signal. Its width is a number or an expression.
pub fn range(width: &str) -> String {
    match width.parse::<usize>() {
        Ok(1) => String::new(),
        Ok(bits) => format!("[{}:0]", bits - 1),
        Err(_) => format!("[{width}-1:0]"),
    }
}

impl Field {
    /// The name of its signal. In the pattern a `*` stands for the field's name.
    fn signal(&self, pattern: &str) -> String {
        pattern.replace('*', self.name)
    }
}

impl Record {
    /// Reads a table that has a line for each field: its name, its width and its meaning.
    pub fn new(prefix: &'static str, table: &'static str) -> Record {
        let field = |line: &'static str| {
            let (name, rest) = first_word(line);
            let (width, meaning) = first_word(rest);
            Field { name, width, meaning: meaning.trim() }
        };
        Record { prefix, fields: table.trim().lines().map(field).collect() }
    }

    fn offset(&self, field: &Field) -> String {
        format!("{}_{}", self.prefix, field.name.to_uppercase())
    }

    /// The bits of a word that hold a field.
    fn slice(&self, word: &str, field: &Field) -> String {
        match field.width {
            "1" => format!("{word}[{}]", self.offset(field)),
            width => format!("{word}[{} +: {width}]", self.offset(field)),
        }
    }

    /// A `localparam` for the offset of each field, and `PREFIX_BITS` for the width of the word.
    pub fn layout(&self) -> String {
        let mut definitions = Vec::new();
        let mut next = String::from("0");
        for field in &self.fields {
            let offset = self.offset(field);
            definitions.push([format!("localparam {offset}"), format!(" = {next};")]);
            next = format!("{offset} + {}", field.width);
        }
        definitions.push([format!("localparam {}_BITS", self.prefix), format!(" = {next};")]);
        let meanings = self.fields.iter().map(|field| field.meaning).chain(["all fields"]);
        joined(commented(definitions, meanings))
    }

    /// Drives each field of a word from the signal that the pattern names.
    pub fn pack(&self, word: &str, pattern: &str) -> String {
        let statement = |field: &Field| {
            [
                format!("assign {}", self.slice(word, field)),
                format!(" = {};", field.signal(pattern)),
            ]
        };
        joined(aligned(self.fields.iter().map(statement).collect()))
    }

    /// Drives the signals that the pattern names, which are declared already, from a word.
    pub fn drive(&self, pattern: &str, word: &str) -> String {
        let statement = |field: &Field| {
            [
                format!("assign {}", field.signal(pattern)),
                format!(" = {};", self.slice(word, field)),
            ]
        };
        joined(aligned(self.fields.iter().map(statement).collect()))
    }

    /// Declares a wire for each field of a word, with the name that the pattern gives.
    pub fn unpack(&self, pattern: &str, word: &str) -> String {
        joined(self.wires(&Vec::from_iter(&self.fields), pattern, word))
    }

    /// Declares a wire for each of the named fields of a word, and marks the others as unused.
    pub fn unpack_only(&self, names: &str, pattern: &str, word: &str) -> String {
        let field = |name: &str| {
            self.fields.iter().find(|field| field.name == name).expect("the record has that field")
        };
        let mut lines = self.wires(&Vec::from_iter(names.split(' ').map(field)), pattern, word);
        lines.push(format!("wire unused_rest_of_{word} = |{word};"));
        joined(lines)
    }

    fn wires(&self, fields: &[&Field], pattern: &str, word: &str) -> Vec<String> {
        let name = |field: &&Field| {
            let declared = format!("wire {}", range(field.width));
            [declared.trim().to_string(), format!(" {}", field.signal(pattern))]
        };
        let names = aligned(fields.iter().map(name).collect());
        let valued =
            |(name, field): (String, &&Field)| [name, format!(" = {};", self.slice(word, field))];
        aligned(names.into_iter().zip(fields).map(valued).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::Record;

    #[test]
    fn offsets_packing_and_unpacking_all_follow_from_one_table() {
        let table = "
            metric  MW  what the path has cost
            alive   1   it may still win
            word    8   its bits
        ";
        let path = Record::new("PATH", table);
        let text = [path.layout(), path.pack("sent", "*_q"), path.unpack("next_*", "got")];
        let expected = "
  localparam PATH_METRIC = 0;                 // what the path has cost
  localparam PATH_ALIVE  = PATH_METRIC + MW;  // it may still win
  localparam PATH_WORD   = PATH_ALIVE + 1;    // its bits
  localparam PATH_BITS   = PATH_WORD + 8;     // all fields
  assign sent[PATH_METRIC +: MW] = metric_q;
  assign sent[PATH_ALIVE]        = alive_q;
  assign sent[PATH_WORD +: 8]    = word_q;
  wire [MW-1:0] next_metric = got[PATH_METRIC +: MW];
  wire          next_alive  = got[PATH_ALIVE];
  wire [7:0]    next_word   = got[PATH_WORD +: 8];";
        assert_eq!(text.join("\n  "), expected.trim_start());
    }
}
