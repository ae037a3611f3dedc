//! Finds the symbols that the words of a gram stand for.

use super::action::{Op, finite};
use super::appearance::Appearance;
use super::implied::{action_terminal, implied_terminal};
use super::rule::Rule;
use super::table::{CheckedFlow, CheckedRule, Context, Item, Symbol, SymbolId, Terminal};
use crate::error::fail;
use crate::text::symbols::{BRACKETS, MARKS, TEXTBOOK, Word};
use crate::text::{excerpt, nearest, symbols};
use crate::{Error, ErrorKind, Result};
use std::collections::HashMap;
use std::ops::Range;

/// Compiles one gram. Its symbols, items, successors and palettes go on from those of any gram that
/// draws it.
#[derive(Default)]
pub struct Compiler {
    pub symbols: Vec<Symbol>,
    /// The symbols of each name, one for each number of arguments.
    pub by_name: HashMap<String, Vec<SymbolId>>,
    pub items: Vec<Item>,
    pub flows: Vec<CheckedFlow>,
    /// Some rule says that it leaves the plane.
    pub leaves_the_plane: bool,
    pub appearance: Appearance,
    /// The index of this gram's palette.
    pub palette: u16,
    /// The turtle may come to this gram with a thickness, and its own rules may set one.
    pub may_have_thickness: bool,
    pub may_set_thickness: bool,
    /// The items that a terminal rule draws, and so are never rewritten.
    pub drawn: Vec<Range<u32>>,
    /// The number of successors so far.
    pub successors: usize,
    /// A rule is for `(`, so no symbol can have arguments.
    pub paren_is_symbol: bool,
}

impl Compiler {
    pub fn words<'a>(&self, text: &'a str) -> impl Iterator<Item = Result<Word<'a>>> + use<'a> {
        let explain = |fault: symbols::Fault| {
            Error::new(
                ErrorKind::Grammar,
                format!("in the symbols `{}`, {}", excerpt(text), fault.message),
            )
        };
        symbols::words(text, self.paren_is_symbol).map(move |word| word.map_err(explain))
    }

    pub fn find(&self, name: &str, arity: usize) -> Option<SymbolId> {
        let ids = self.by_name.get(name)?;
        ids.iter().copied().find(|&id| self.symbols[id].arity == arity)
    }

    pub fn declare(&mut self, name: &str, arity: usize) -> SymbolId {
        self.find(name, arity).unwrap_or_else(|| {
            let id = self.add_symbol(Symbol { name: name.to_owned(), arity, ..Symbol::default() });
            self.by_name.entry(name.to_owned()).or_default().push(id);
            id
        })
    }

    /// Adds a symbol that no word stands for.
    pub fn add_symbol(&mut self, symbol: Symbol) -> SymbolId {
        self.symbols.push(symbol);
        SymbolId(self.symbols.len() as u32 - 1)
    }

    pub fn predecessor(&mut self, rule: &Rule) -> Result<SymbolId> {
        match &self.words(&rule.predecessor).collect::<Result<Vec<_>>>()?[..] {
            [word] => Ok(self.declare(word.text, word.args.len())),
            _ => {
                let name = excerpt(&rule.predecessor);
                fail!(
                    Grammar,
                    "a rule needs a symbol, and only a recursive one may have several, but this is for `{name}`"
                )
            }
        }
    }

    /// Declares the brackets and the textbook symbols, and returns what they mean by default.
    pub fn declare_implied(&mut self, angle: Option<f64>) -> Result<Vec<(SymbolId, Terminal)>> {
        let mut implied = Vec::new();
        for (name, op) in BRACKETS.into_iter().zip([Op::Push, Op::Pop, Op::BeginFill, Op::EndFill])
        {
            if !self.by_name.contains_key(name) {
                implied.push((self.declare(name, 0), Terminal::Fixed(vec![op])));
            }
        }
        let Some(angle) = angle else { return Ok(implied) };
        finite(angle, "the angle")?;
        let unclaimed = Vec::from_iter(
            MARKS.into_iter().filter(|&(name, arity)| self.find(name, arity).is_none()),
        );
        for (name, arity) in TEXTBOOK.into_iter().chain(unclaimed) {
            implied.push((self.declare(name, arity), implied_terminal(name, arity, angle)));
        }
        Ok(implied)
    }

    /// A word is its own symbol, or its letters, or else an action.
    pub fn split<'a>(&mut self, word: &'a str) -> Result<Vec<&'a str>> {
        let own = symbols::split(word, |name| self.by_name.contains_key(name));
        let action = || {
            for arity in symbols::arities(word) {
                let (terminal, id) = (action_terminal(word, arity)?, self.declare(word, arity));
                self.symbols[id].terminals.push(checked(&Rule::default(), None, terminal));
                self.symbols[id].is_shed = word == symbols::SHED;
            }
            symbols::is_built_in(word).then(|| vec![word])
        };
        own.or_else(action).ok_or_else(|| {
            let hint = nearest(word, self.by_name.keys().map(String::as_str))
                .map(|name| format!("; did you mean `{name}`?"));
            Error::new(ErrorKind::Grammar, symbols::no_rule(word) + &hint.unwrap_or_default())
        })
    }

    /// The symbols that a word stands for. Its arguments belong to the last.
    pub fn resolve(&mut self, word: &Word) -> Result<Vec<SymbolId>> {
        let names = self.split(word.text)?;
        let find = |(i, name): (usize, &&str)| {
            let arity = if i + 1 == names.len() { word.args.len() } else { 0 };
            self.find(name, arity)
                .ok_or_else(|| Error::new(ErrorKind::Grammar, symbols::wrong_arity(name, arity)))
        };
        names.iter().enumerate().map(find).collect()
    }

    pub fn pattern(&mut self, text: &str) -> Result<Vec<SymbolId>> {
        let words = self.words(text).map(|word| self.resolve(&word?));
        Ok(words.collect::<Result<Vec<_>>>()?.concat())
    }

    pub fn ignore(&mut self, text: &str) -> Result {
        for word in self.words(text) {
            for name in self.split(word?.text)? {
                self.by_name[name].iter().for_each(|&id| self.symbols[id].is_ignored = true);
            }
        }
        Ok(())
    }
}

impl Symbol {
    pub(super) fn note_questions(&mut self, rule: &Rule) {
        self.asks |= rule.asks;
        self.asks_when_drawn |= rule.asks && rule.is_terminal();
        self.senses |= rule.senses;
        self.reads_clock |= rule.reads_clock;
    }
}

pub fn checked<T>(rule: &Rule, context: Option<Context>, yields: T) -> CheckedRule<T> {
    CheckedRule {
        context,
        values: rule.values.clone(),
        guard: rule.guard.clone(),
        weight: rule.weight.clone(),
        is_random: rule.is_random,
        always_applies: rule.is_plain() && !rule.is_random && rule.values.is_empty(),
        yields,
    }
}
