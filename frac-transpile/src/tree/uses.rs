//! What each expression in a gram's rules is used for.

use super::{Arg, Expr, ExprKind, GramPart, LocalId, Rule, Spelling, written_rules};
use frac_runtime::text::symbols::{self, MARKS, TEXTBOOK};
use std::collections::BTreeSet;

/// A symbol's name and its number of arguments.
pub type SymbolKey<'a> = (&'a str, usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose<'a> {
    /// How far the turtle moves, the radius of a dot, or a thickness.
    Length,
    /// A width or a colour.
    Pen,
    /// The argument at this index, for a symbol of the successor.
    Argument(SymbolKey<'a>, usize),
    Other,
}

pub struct Use<'a> {
    pub purpose: Purpose<'a>,
    /// It is `None` for a plain number.
    pub expr: Option<&'a Expr>,
}

#[derive(Default)]
pub struct RuleUses<'a> {
    pub symbol: SymbolKey<'a>,
    pub params: &'a [LocalId],
    pub rewrites: bool,
    pub uses: Vec<Use<'a>>,
    /// The symbols of its successor.
    pub children: Vec<SymbolKey<'a>>,
    /// In the implied rule for a symbol such as `F(x)`, each parameter's index and what it is for.
    pub passed_on: Vec<(usize, Purpose<'a>)>,
}

impl<'a> RuleUses<'a> {
    /// All the rules of a gram, with the implied ones. It is `None` if some rule is not written
    /// out, or has a context.
    pub fn of_gram(parts: &'a [(GramPart, Expr)]) -> Option<Vec<Self>> {
        let mut written = Vec::new();
        for rule in written_rules(parts)? {
            let word = symbols::words(rule.predecessor.text()?, false).next()?.ok()?;
            written.push(((word.text, word.args.len()), rule));
        }
        let has_angle = parts.iter().any(|(part, _)| *part == GramPart::Field("angle"));
        let textbook = TEXTBOOK.iter().chain(&MARKS).filter(|_| has_angle).map(|(name, _)| *name);
        let own = written.iter().map(|((name, _), _)| *name);
        let names = BTreeSet::from_iter(own.chain(textbook).chain(symbols::BRACKETS));
        let has_terminal = |symbol: &SymbolKey| {
            written.iter().any(|(own, rule)| own == symbol && rule.successor.is_none())
        };
        // A gram can be given an angle later, so these count even where it has none.
        let implied = TEXTBOOK
            .into_iter()
            .chain(MARKS)
            .filter(|symbol| !has_terminal(symbol))
            .map(Self::implied);
        let written = written.iter().map(|&(symbol, rule)| Self::of(symbol, rule, &names));
        written.chain(implied.map(Some)).collect()
    }

    fn implied(symbol: SymbolKey<'a>) -> Self {
        let purpose = match symbol.0 {
            "F" | "G" | "f" => Purpose::Length,
            "!" => Purpose::Pen,
            _ => Purpose::Other,
        };
        match symbol.1 {
            0 => Self { symbol, uses: vec![Use { purpose, expr: None }], ..Self::default() },
            _ => Self { symbol, passed_on: vec![(0, purpose)], ..Self::default() },
        }
    }

    fn of(symbol: SymbolKey<'a>, rule: &'a Rule, names: &BTreeSet<&str>) -> Option<Self> {
        if rule.left.is_some() || rule.right.is_some() || !rule.values.is_empty() || rule.draws() {
            return None;
        }
        let mut this = Self { symbol, params: &rule.params, ..Self::default() };
        rule.guard.iter().chain(&rule.weight).for_each(|expr| this.add(Purpose::Other, Some(expr)));
        match &rule.successor {
            Some(successor) => this.add_successor(successor.text()?, &rule.outputs, names)?,
            None => rule.outputs.iter().for_each(|call| this.add_action(call)),
        }
        Some(this)
    }

    fn add(&mut self, purpose: Purpose<'a>, expr: Option<&'a Expr>) {
        self.uses.push(Use { purpose, expr });
    }

    fn add_successor(
        &mut self,
        text: &'a str,
        exprs: &'a [Expr],
        names: &BTreeSet<&str>,
    ) -> Option<()> {
        self.rewrites = true;
        let mut exprs = exprs.iter();
        for word in symbols::words(text, false) {
            let word = word.ok()?;
            let letters = symbols::split(word.text, |name| names.contains(name))?;
            let (&last, before) = letters.split_last()?;
            let symbol = (last, word.args.len());
            self.children.extend(before.iter().map(|&name| (name, 0)).chain([symbol]));
            for (index, range) in word.args.into_iter().enumerate() {
                let expr = if symbols::number(&text[range]).is_some() {
                    None
                } else {
                    Some(exprs.next()?)
                };
                self.add(Purpose::Argument(symbol, index), expr);
            }
        }
        Some(())
    }

    fn add_action(&mut self, call: &'a Expr) {
        let (actions, args) = match &call.kind {
            ExprKind::Builtin(builtin, args) => match builtin.spelling {
                Spelling::Actions(actions) => (actions, args),
                _ => return self.add(Purpose::Other, Some(call)),
            },
            _ => return self.add(Purpose::Other, Some(call)),
        };
        for &(name, arg) in actions {
            let purpose = match name {
                "Move" | "Jump" | "Dot" | "Thickness" => Purpose::Length,
                "Width" | "color" | "NextColor" => Purpose::Pen,
                _ => Purpose::Other,
            };
            match arg {
                Arg::None => {}
                Arg::Plain(index) | Arg::Negated(index) => self.add(purpose, Some(&args[index])),
                Arg::All => args.iter().for_each(|arg| self.add(purpose, Some(arg))),
            }
        }
    }
}
