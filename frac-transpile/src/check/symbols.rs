//! Symbol strings, checked against what their gram defines.

use super::{Symbol, Target, body::Body};
use crate::source::Span;
use crate::syntax::ast::{self, Name, Text};
use crate::tree::row::builtin;
use crate::tree::{Builtin, Expr, ExprKind, Ty};
use frac_runtime::text::symbols::{self, BRACKETS, MARKS, TEXTBOOK, Word};
use std::collections::BTreeMap;
use std::ops::Range;

static FILL: Builtin = builtin!("fill" (Text, [Double]) -> Text = fn frac::fill);

/// The symbols of one gram.
#[derive(Default)]
pub struct Vocabulary {
    /// Where the gram is named.
    pub gram: Option<Span>,
    /// Each symbol that has a rule, with the numbers of arguments that it takes.
    known: BTreeMap<String, Vec<usize>>,
    /// Each symbol in use, with its first use.
    pub used: BTreeMap<String, Span>,
    /// Some rules are made at run time, so a symbol that is not known here may yet have one.
    pub open: bool,
    paren_is_symbol: bool,
}

pub fn literal(expr: &ast::Expr) -> Option<&Text> {
    if let ast::ExprKind::Str(text) = &expr.kind { Some(text) } else { None }
}

impl Vocabulary {
    /// For a rule that stands outside any gram.
    pub fn unknown() -> Self {
        Self { open: true, ..Self::default() }
    }

    pub fn new<'r>(rules: impl Iterator<Item = &'r ast::Expr>, has_angle: bool) -> Self {
        let heads = Vec::from_iter(rules.map(|rule| match &rule.kind {
            ast::ExprKind::Rule(rule) => literal(&rule.predecessor),
            _ => None,
        }));
        let mut all = Self { open: heads.contains(&None), ..Self::default() };
        all.paren_is_symbol = heads.iter().flatten().any(|head| head.value.trim() == "(");
        let words = heads
            .iter()
            .flatten()
            .filter(|head| !symbols::is_several(&head.value))
            .flat_map(|head| symbols::words(&head.value, all.paren_is_symbol));
        let implied = BRACKETS
            .map(|name| (name, 0))
            .into_iter()
            .chain(TEXTBOOK.into_iter().chain(MARKS).filter(|_| has_angle));
        for (name, arity) in
            Vec::from_iter(words.flatten().map(|word| (word.text, word.args.len())).chain(implied))
        {
            let arities = all.known.entry(name.to_owned()).or_default();
            if !arities.contains(&arity) {
                arities.push(arity);
            }
        }
        all
    }

    fn knows(&self, name: &str) -> bool {
        self.known.contains_key(name)
    }

    /// The symbols that a word stands for, if they are all known.
    pub fn split<'w>(&self, word: &'w str) -> Option<Vec<&'w str>> {
        symbols::split(word, |name| self.knows(name))
    }
}

impl Body<'_, '_> {
    /// Reports what cannot be read.
    pub fn words<'t>(&mut self, text: &'t Text, all: &Vocabulary) -> Vec<Word<'t>> {
        let words = symbols::words(&text.value, all.paren_is_symbol);
        let mut report = |fault: symbols::Fault| {
            self.error(text.span(&fault.range), fault.message);
        };
        words.filter_map(|word| word.map_err(&mut report).ok()).collect()
    }

    pub fn mention_symbol(
        &mut self,
        span: Span,
        name: &str,
        arity: Option<usize>,
        all: &Vocabulary,
    ) {
        if self.registry.keeps_mentions {
            let symbol = Symbol { gram: all.gram, name: name.to_owned(), arity };
            self.mention(span, Target::Symbol(symbol));
        }
    }

    /// Checks that a word is made of symbols with rules, and notes their use. With `any_arity` its
    /// arguments do not matter.
    pub fn use_word(&mut self, word: &Word, text: &Text, any_arity: bool, all: &mut Vocabulary) {
        let span = text.span(&word.range);
        let Some(names) = all.split(word.text) else {
            if let Some(arity) =
                symbols::arities(word.text).min_by_key(|arity| arity.abs_diff(word.args.len()))
            {
                return self.use_action(word, text, (!any_arity).then_some(arity), all);
            }
            if !all.open {
                self.no_rule(word.text, span, all);
            }
            self.mention_symbol(span, word.text, Some(word.args.len()), all);
            all.used.entry(word.text.to_owned()).or_insert(span);
            return;
        };
        let mut start = word.range.start;
        for (index, &name) in names.iter().enumerate() {
            let is_last = index + 1 == names.len();
            let arity = if is_last { word.args.len() } else { 0 };
            let end = if is_last { word.range.end } else { start + name.len() };
            self.mention_symbol(text.span(&(start..end)), name, (!any_arity).then_some(arity), all);
            start = end;
            if !(all.open || any_arity || all.known[name].contains(&arity)) {
                let wanted = frac_runtime::text::count(all.known[name][0], "argument");
                self.error(span, symbols::wrong_arity(name, arity))
                    .hint(format!("give `{name}` {wanted}"));
            }
            if !all.used.contains_key(name) {
                all.used.insert(name.to_owned(), span);
            }
        }
    }

    /// Checks an action that stands as a symbol. `arity` is the number of arguments that it needs.
    fn use_action(&mut self, word: &Word, text: &Text, arity: Option<usize>, all: &mut Vocabulary) {
        let span = text.span(&word.range);
        all.used.entry(word.text.to_owned()).or_insert(span);
        if word.text == symbols::SHED && !all.open && !word.args.is_empty() {
            self.error(span, "`shed` takes no arguments");
        }
        let Some(&action) = self.dialect.action(word.text).first().filter(|_| !all.open) else {
            return self.mention_symbol(span, word.text, Some(word.args.len()), all);
        };
        self.mention(span, Target::Builtin(action));
        if let Some(arity) = arity.filter(|&arity| arity != word.args.len()) {
            let (name, given) = (word.text, word.args.len());
            if name == "texture" {
                self.error(span, "a symbol takes only numbers, so it cannot choose a texture")
                    .hint("add a rule such as `'bark' -> texture(birch_bark, 4)`");
                return;
            }
            let wanted = frac_runtime::text::count(arity, "argument");
            self.error(span, format!("`{name}` takes {wanted}, but is given {given}"))
                .hint(format!("`{name}` {}", action.doc));
        } else if let Some(review) = action.review.filter(|_| arity.is_some()) {
            let number = |range: &Range<usize>| {
                let value = symbols::number(&text.value[range.clone()]).unwrap_or(0.0);
                Expr::new(ExprKind::Double(value), Ty::DOUBLE, text.span(range))
            };
            review(&Vec::from_iter(word.args.iter().map(number)), &mut self.diagnostics);
        }
    }

    fn no_rule(&mut self, word: &str, span: Span, all: &Vocabulary) {
        let is_textbook = |name: &str| TEXTBOOK.iter().any(|&(symbol, _)| symbol == name);
        let missing = Vec::from_iter(symbols::letters(word).filter(|letter| !all.knows(letter)));
        let known = all
            .known
            .keys()
            .map(String::as_str)
            .chain(symbols::ACTIONS.map(|(name, _)| name))
            .chain([symbols::SHED]);
        let error = self.diagnostics.unknown(span, symbols::no_rule(word), word, known);
        let run_together =
            word.len() > 1 && word.chars().any(char::is_uppercase) && missing.len() < word.len();
        if word == "color" {
            error.hint("only an action that takes numbers is a symbol; add a rule such as `'red' -> color('red')`");
        } else if missing.iter().all(|letter| is_textbook(letter))
            && (error.hint.is_none() || word.len() > 1)
        {
            error.hint("a field such as `angle: 90` gives `F`, `G`, `f`, `+`, `-` and `|` their usual meanings");
        } else if MARKS.contains(&(word, 0)) {
            error.hint(format!("a field such as `angle: 90` gives `{word}` its usual meaning"));
        } else if run_together && (error.hint.is_none() || !word.contains(char::is_lowercase)) {
            error.hint(format!(
                "as single letters it needs a rule for `{0}`; `'{0}' -> {{}}` does nothing",
                missing[0]
            ));
        } else if error.hint.is_none() {
            let word = frac_runtime::text::excerpt(word);
            error.hint(format!(
                "add a rule such as `'{word}' -> move(1)`, or `'{word}' -> {{}}` to do nothing"
            ));
        }
    }

    /// A string of symbols, and those of its arguments that are not plain numbers.
    pub fn symbols(&mut self, expr: &ast::Expr, all: &mut Vocabulary) -> (Expr, Vec<Expr>) {
        let mut args = Vec::new();
        let Some(text) = literal(expr) else { return (self.text_of_symbols(expr), args) };
        for word in self.words(text, all) {
            self.use_word(&word, text, false, all);
            for range in word
                .args
                .iter()
                .filter(|&range| symbols::number(&text.value[range.clone()]).is_none())
            {
                let parsed = self
                    .dialect
                    .parse_argument
                    .and_then(|parse| parse(text, range, &mut self.diagnostics));
                args.push(match parsed {
                    Some(arg) => self.in_rule(|this| this.expr_as(&arg, Ty::DOUBLE)),
                    None => self.lost(text.span(range)),
                });
            }
        }
        (self.expr_as(expr, Ty::STRING), args)
    }

    /// Symbols whose arguments are worked out once, and written in.
    pub fn start_symbols(&mut self, expr: &ast::Expr, all: &mut Vocabulary) -> Expr {
        let (mut text, args) = self.symbols(expr, all);
        if args.is_empty() {
            return text;
        }
        if let ExprKind::Str(text) = &mut text.kind {
            *text = symbols::fill_holes(text, std::iter::repeat("_"));
        }
        let args = Expr::new(ExprKind::List(args), Ty::DOUBLE.list(), expr.span);
        Expr::builtin(&FILL, vec![text, args], expr.span)
    }

    /// A predecessor or a context. Its arguments are the names of parameters.
    pub fn pattern(
        &mut self,
        expr: &ast::Expr,
        all: &mut Vocabulary,
        params: &mut Vec<Name>,
    ) -> Expr {
        if let Some(text) = literal(expr) {
            for word in self.words(text, all) {
                self.use_word(&word, text, false, all);
                for range in &word.args {
                    let name = Name::new(&text.value[range.clone()], text.span(range));
                    let plain = name.text.chars().all(|c| c.is_alphanumeric() || c == '_');
                    if !plain || !name.text.starts_with(char::is_alphabetic) {
                        self.error(
                            name.span,
                            "before the arrow, a symbol's arguments are the names of parameters",
                        )
                        .hint("to match a value, use a guard: `'A(x)' : x == 1 -> …`");
                    }
                    params.push(name);
                }
            }
        }
        self.text_of_symbols(expr)
    }

    fn text_of_symbols(&mut self, expr: &ast::Expr) -> Expr {
        if let ast::ExprKind::Name(name) = &expr.kind
            && !self.damaged
            && self.lookup(name).is_none()
            && !self.names.values.contains_key(name.as_str())
        {
            self.error(expr.span, format!("`{name}` is not declared")).suggest(
                format!("symbols go in quotes: `'{name}'`"),
                expr.span,
                format!("'{name}'"),
            );
            return self.lost(expr.span);
        }
        self.expr_as(expr, Ty::STRING)
    }
}
