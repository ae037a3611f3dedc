//! Reads names, numbers and expressions from the start of a text.

use super::expr::Expr;
use frac_runtime::text::excerpt;

/// The preprocessor writes a macro that keeps its name as its index between these two.
pub const DEFINED: [char; 2] = ['\u{1}', '\u{2}'];

/// The most levels that an expression or a statement may have. Each operator of a chain is one.
pub const DEEPEST: usize = 200;

/// Each operator as it is written, with its meaning and how tightly it binds. All bind to the left.
const OPERATORS: [(&str, &str, u8); 20] = [
    ("or ", "||", 1),
    ("and ", "&&", 2),
    ("<>", "!=", 3),
    ("||", "||", 1),
    ("|", "||", 1),
    ("&&", "&&", 2),
    ("&", "&&", 2),
    ("==", "==", 3),
    ("=", "==", 3),
    ("!=", "!=", 3),
    ("<=", "<=", 4),
    (">=", ">=", 4),
    ("<", "<", 4),
    (">", ">", 4),
    ("+", "+", 5),
    ("-", "-", 5),
    ("*", "*", 6),
    ("/", "/", 6),
    ("%", "%", 6),
    ("^", "^", 7),
];

pub fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The bytes of the number that a text starts with, if it starts with one.
pub fn number_length(text: &str) -> Option<usize> {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(0);
    let end = if text[whole..].starts_with('.') { digits(whole + 1) } else { whole };
    if whole == 0 && end < 2 {
        return None;
    }
    let Some(rest) = text[end..].strip_prefix(['e', 'E']) else { return Some(end) };
    let first = end + 1 + usize::from(rest.starts_with(['+', '-']));
    Some(if digits(first) > first { digits(first) } else { end })
}

/// Each character that is outside all parentheses and strings, with its place.
pub fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut is_quoted) = (0_usize, false);
    text.char_indices().filter(move |&(_, c)| {
        match c {
            '"' if depth > 0 => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ => return depth == 0,
        }
        false
    })
}

pub struct Scanner<'a> {
    pub rest: &'a str,
    /// As in a book, and not as in cpfg: a power binds to the right and more tightly than a minus sign,
    /// a remainder keeps its fraction, and a name may have any letters.
    is_by_the_book: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim(), is_by_the_book: false }
    }

    pub fn by_the_book(text: &'a str) -> Self {
        Self { is_by_the_book: true, ..Self::new(text) }
    }

    /// All that is left, as one expression.
    pub fn whole(mut self) -> Result<Expr, String> {
        let expr = self.expr()?;
        if self.rest.is_empty() { Ok(expr) } else { Err(self.expected("an operator")) }
    }

    pub fn skip(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start();
        taken
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.rest.starts_with(text) && !self.skip(text.len()).is_empty()
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        Self::new(self.rest).name() == Some(word) && self.eat(word)
    }

    pub fn expect(&mut self, text: &str) -> Result<(), String> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn expected(&self, what: &str) -> String {
        match self.rest.split(DEFINED[0]).next().unwrap_or_default() {
            _ if self.rest.is_empty() => format!("expected {what} at the end"),
            "" => format!("expected {what} before a macro that is a number"),
            found => format!("expected {what} before `{}`", excerpt(found)),
        }
    }

    pub fn name(&mut self) -> Option<&'a str> {
        let ends = |c: char| !(in_name(c) || self.is_by_the_book && c.is_alphabetic());
        let length = self.rest.find(ends).unwrap_or(self.rest.len());
        (length > 0 && number_length(self.rest).is_none()).then(|| self.skip(length))
    }

    /// The index of the macro that comes next, if one does.
    pub fn defined(&mut self) -> Option<usize> {
        let (index, _) = self.rest.strip_prefix(DEFINED[0])?.split_once(DEFINED[1])?;
        self.skip(index.len() + 2);
        index.parse().ok()
    }

    pub fn expr(&mut self) -> Result<Expr, String> {
        self.tier(0, 0)
    }

    /// Expressions with commas between them, up to `close`.
    pub fn list(&mut self, close: &str) -> Result<Vec<Expr>, String> {
        self.list_within(close, 0)
    }

    fn list_within(&mut self, close: &str, depth: usize) -> Result<Vec<Expr>, String> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(self.tier(0, depth + 1)?);
            if !self.eat(",") && !self.rest.starts_with(close) {
                return Err(self.expected(&format!("`{close}`")));
            }
        }
        Ok(items)
    }

    /// An expression whose operators all bind more tightly than `loosest`.
    fn tier(&mut self, loosest: u8, mut depth: usize) -> Result<Expr, String> {
        let mut left = self.operand(depth)?;
        while let Some(&(written, operator, binding)) = OPERATORS
            .iter()
            .find(|(written, ..)| self.rest.starts_with(written))
            .filter(|(.., binding)| *binding > loosest)
        {
            self.skip(written.len());
            depth += 1;
            let (operator, binding) = match operator {
                "^" if self.is_by_the_book => (operator, binding - 1),
                "%" if self.is_by_the_book => ("mod", binding),
                _ => (operator, binding),
            };
            left = Expr::binary(operator, left, self.tier(binding, depth)?);
        }
        if loosest == 0 && self.eat("?") {
            let yes = self.tier(0, depth + 1)?;
            self.expect(":")?;
            left = Expr::Choice(Box::new([left, yes, self.tier(0, depth + 1)?]));
        }
        Ok(left)
    }

    pub fn operand(&mut self, depth: usize) -> Result<Expr, String> {
        if depth > DEEPEST {
            return Err(format!("an expression may have at most {DEEPEST} levels"));
        }
        if let Some(length) = number_length(self.rest) {
            let text = self.skip(length);
            self.eat("°");
            let value = text.parse().ok().filter(|value: &f64| value.is_finite());
            return value.map(Expr::Number).ok_or(format!("`{}` is too large", excerpt(text)));
        }
        Ok(if self.eat("-") {
            match if self.is_by_the_book {
                self.tier(6, depth + 1)?
            } else {
                self.operand(depth + 1)?
            } {
                Expr::Number(value) => Expr::Number(-value),
                other => Expr::Negative(Box::new(other)),
            }
        } else if self.eat("+") {
            self.operand(depth + 1)?
        } else if self.eat("!") {
            Expr::Not(Box::new(self.operand(depth + 1)?))
        } else if self.eat("(") {
            let inner = self.tier(0, depth + 1)?;
            self.expect(")")?;
            inner
        } else if let Some((text, _)) =
            self.rest.strip_prefix('"').and_then(|it| it.split_once('"'))
        {
            self.skip(text.len() + 2);
            Expr::Text
        } else if let Some(index) = self.defined() {
            Expr::Defined(
                index,
                if self.eat("(") { self.list_within(")", depth)? } else { Vec::new() },
            )
        } else {
            let name = self.name().ok_or_else(|| self.expected("a number or a name"))?.to_owned();
            if self.eat("(") {
                return Ok(Expr::Call(name, self.list_within(")", depth)?));
            }
            let mut indices = Vec::new();
            while self.eat("[") {
                indices.append(&mut self.list_within("]", depth)?);
            }
            if indices.is_empty() { Expr::Name(name) } else { Expr::Item(name, indices) }
        })
    }
}

#[test]
fn a_power_binds_to_the_left_and_less_tightly_than_a_minus_sign() {
    let value = |text| Scanner::new(text).whole().unwrap().value(&[]);
    let texts = ["-2^2", "2^3^2", "7.5 % 2.5", "1/2 + 2*3", "1 < 2 && !0", "2^-1", "1e2 - .5"];
    assert_eq!(texts.map(value), [4.0, 64.0, 1.0, 6.5, 1.0, 0.5, 99.5].map(Some));
    assert!(Scanner::new(&"(".repeat(10_000)).whole().is_err());
    assert!(Scanner::new(&"1+".repeat(10_000)).whole().unwrap_err().contains("levels"));
}
