//! Evaluates Liberty's Boolean expressions.

struct Evaluator<'a> {
    rest: &'a str,
    variable: &'a dyn Fn(&str) -> Option<bool>,
}

impl Evaluator<'_> {
    fn eat(&mut self, symbols: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbols).map(|rest| self.rest = rest).is_some()
    }

    fn or(&mut self) -> Option<bool> {
        let mut value = self.and()?;
        while self.eat(&['+', '|']) {
            value |= self.and()?;
        }
        Some(value)
    }

    /// Two terms side by side are an AND too.
    fn and(&mut self) -> Option<bool> {
        let mut value = self.xor()?;
        while self.eat(&['*', '&'])
            || !(self.rest.is_empty() || self.rest.starts_with(['+', '|', ')']))
        {
            value &= self.xor()?;
        }
        Some(value)
    }

    fn xor(&mut self) -> Option<bool> {
        let mut value = self.term()?;
        while self.eat(&['^']) {
            value ^= self.term()?;
        }
        Some(value)
    }

    fn term(&mut self) -> Option<bool> {
        let mut value = if self.eat(&['!']) {
            !self.term()?
        } else if self.eat(&['(']) {
            let inner = self.or()?;
            self.eat(&[')']).then_some(inner)?
        } else {
            let end = self
                .rest
                .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .unwrap_or(self.rest.len());
            let (name, rest) = self.rest.split_at(end);
            self.rest = rest;
            match name {
                "0" => false,
                "1" => true,
                _ => (self.variable)(name)?,
            }
        };
        while self.eat(&['\'']) {
            value = !value;
        }
        Some(value)
    }
}

/// The value of an expression, or `None` if it is malformed or has an unknown variable.
pub fn evaluate(expression: &str, variable: &dyn Fn(&str) -> Option<bool>) -> Option<bool> {
    // The length bounds the depth of recursion.
    let mut evaluator =
        Evaluator { rest: Some(expression).filter(|text| text.len() < 2000)?, variable };
    evaluator.or().filter(|_| evaluator.rest.trim().is_empty())
}

#[cfg(test)]
mod tests {
    use super::evaluate;

    #[test]
    fn operators_bind_as_liberty_says() {
        for bits in 0..8 {
            let [a, b, c] = [0, 1, 2].map(|bit| bits >> bit & 1 == 1);
            let variable =
                |name: &str| Some([a, b, c][["A", "B", "C"].iter().position(|n| *n == name)?]);
            assert_eq!(evaluate("A + B * !C", &variable), Some(a | (b & !c)));
            assert_eq!(evaluate("(A B)' | C", &variable), Some(!(a & b) | c));
            assert_eq!(evaluate("A&B^C", &variable), Some(a & (b ^ c)));
            assert_eq!(evaluate("A + D", &variable), None);
            assert_eq!(evaluate("(A", &variable), None);
        }
    }
}
