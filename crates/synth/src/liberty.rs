//! The syntax of a Liberty file: nested groups of attributes.

use anyhow::{Result, bail, ensure};

/// The deepest nesting that is read; real libraries need six levels.
const DEEPEST: usize = 32;

/// `name : value;`, `name (arguments);` or `name (arguments) { children }`.
#[derive(Debug)]
pub struct Statement<'a> {
    pub name: &'a str,
    /// The value, or the arguments, as written.
    pub value: &'a str,
    pub children: Vec<Statement<'a>>,
    form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Simple,
    Complex,
    Group,
}

impl<'a> Statement<'a> {
    /// The value without its quotes.
    pub fn text(&self) -> &'a str {
        self.value.trim().trim_matches('"')
    }

    pub fn all(&self, name: &'a str) -> impl Iterator<Item = &Statement<'a>> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The text of the first child of this name.
    pub fn get(&self, name: &'a str) -> Option<&'a str> {
        self.all(name).next().map(Statement::text)
    }

    /// Writes the statement again, with only those below it that `keep` accepts.
    pub fn write(&self, keep: &dyn Fn(&Statement) -> bool, out: &mut String) {
        let Statement { name, value, .. } = self;
        match self.form {
            Form::Simple => *out += &format!("{name} : {value};\n"),
            Form::Complex => *out += &format!("{name} ({value});\n"),
            Form::Group => {
                *out += &format!("{name} ({value}) {{\n");
                self.children
                    .iter()
                    .filter(|child| keep(child))
                    .for_each(|child| child.write(keep, out));
                *out += "}\n";
            }
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn line(&self) -> usize {
        1 + self.text[..self.at].matches('\n').count()
    }

    /// Skips white space, comments and semicolons, and returns the next byte.
    fn peek(&mut self) -> Option<u8> {
        loop {
            let rest = self
                .rest()
                .trim_start_matches(|c: char| c.is_whitespace() || "\\;\u{feff}".contains(c));
            self.at = self.text.len() - rest.len();
            let end = match rest.as_bytes() {
                [b'/', b'*', ..] => rest[2..].find("*/").map(|at| at + 4),
                [b'/', b'/', ..] => rest.find('\n'),
                other => return other.first().copied(),
            };
            self.at += end.unwrap_or(rest.len());
        }
    }

    /// The text up to one of `ends` outside quotes, or to the end of the file.
    fn until(&mut self, ends: &[u8]) -> &'a str {
        let rest = self.rest();
        let mut quoted = false;
        let stops = |byte: u8| {
            quoted ^= byte == b'"';
            !quoted && ends.contains(&byte)
        };
        let length = rest.bytes().position(stops).unwrap_or(rest.len());
        self.at += length;
        rest[..length].trim_matches(|c: char| c.is_whitespace() || c == '\\')
    }

    fn statement(&mut self, depth: usize) -> Result<Statement<'a>> {
        let name = self.until(b":( \t\r\n{};");
        let (form, ends): (_, &[u8]) = match self.peek() {
            Some(b':') if !name.is_empty() => (Form::Simple, b";\n}"),
            Some(b'(') if !name.is_empty() => (Form::Complex, b")"),
            _ => bail!("line {}: an attribute or a group was expected", self.line()),
        };
        self.at += 1;
        let mut statement = Statement { name, value: self.until(ends), children: Vec::new(), form };
        self.at += usize::from(self.rest().starts_with(')'));
        if form == Form::Complex && self.peek() == Some(b'{') {
            ensure!(depth < DEEPEST, "line {}: groups are nested too deeply", self.line());
            self.at += 1;
            statement.form = Form::Group;
            while self.peek() != Some(b'}') {
                ensure!(
                    self.at < self.text.len(),
                    "line {}: the file is cut short inside {name}",
                    self.line()
                );
                statement.children.push(self.statement(depth + 1)?);
            }
            self.at += 1;
        }
        Ok(statement)
    }
}

/// The `library` group of a file.
pub fn parse(text: &str) -> Result<Statement<'_>> {
    let mut parser = Parser { text, at: 0 };
    parser.peek();
    ensure!(
        parser.rest().starts_with("library"),
        "line {}: this is no Liberty file, which starts with \"library\"",
        parser.line()
    );
    parser.statement(0)
}
