//! Warns of what is allowed, but is seldom what was meant. None of it changes a result.

use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::ast::ItemKind;
use crate::tree::{Effects, Expr, ExprKind, Node, Program, Rule, Ty, written_rules};
use frac_runtime::text::{excerpt, symbols};
use std::collections::{BTreeMap, BTreeSet};

/// A name and a number of arguments.
type Symbol<'a> = (&'a str, usize);

/// Looks at a program that has no errors.
pub fn review(program: &Program, diagnostics: &mut Diagnostics) {
    let items = || program.items.iter().flatten();
    for main in
        items().filter(|item| item.kind == ItemKind::Main && !item.effects.has(Effects::OUTPUT))
    {
        diagnostics
            .advice(main.name.span, "this program neither draws nor prints")
            .hint("a picture is made only by a call that draws it");
    }
    let exprs = || items().flat_map(|item| Node::in_stmts(&item.body)).filter_map(Node::expr);
    // A gram whose start or rules may be replaced can come to use any of its rules.
    if !exprs()
        .any(|expr| matches!(expr.operation(), Some((".init=" | ".rules=" | ".decomposition=", _))))
    {
        for gram in exprs().filter_map(Written::of) {
            gram.idle_rules(diagnostics);
            gram.unbalanced(["[", "]"], ["push", "pop"], diagnostics);
            gram.unbalanced(["{", "}"], ["begin_fill", "end_fill"], diagnostics);
        }
    }
}

/// Warns of an int division whose fraction is lost, in a value that is about to become a double.
pub fn truncation(value: &Expr, diagnostics: &mut Diagnostics) {
    match value.operation().filter(|_| value.ty == Ty::INT) {
        Some(("/", [top, bottom])) if top.is_literal() => {
            let (Some(dividend), divisor) = (top.number(), bottom.number()) else { return };
            let message = match divisor {
                Some(by) if by == 0.0 || dividend % by == 0.0 => return,
                Some(by) => format!("`{dividend} / {by}` divides ints, so its fraction is lost"),
                None => "this divides ints, so its fraction is lost".to_owned(),
            };
            let hint = format!("to keep it, write `{dividend}.0`");
            diagnostics.advice(value.span, message).fix(hint, top.span, format!("{dividend}.0"));
        }
        Some(("+" | "-" | "*" | "/", operands)) => {
            operands.iter().for_each(|operand| truncation(operand, diagnostics));
        }
        _ => {}
    }
}

/// A gram whose symbols are all written out.
struct Written<'a> {
    init: (&'a str, Span),
    rules: Vec<(Symbol<'a>, &'a Rule)>,
    names: BTreeSet<&'a str>,
}

impl<'a> Written<'a> {
    fn of(expr: &'a Expr) -> Option<Self> {
        let ExprKind::Gram(init, parts) = &expr.kind else { return None };
        // If the start has computed arguments, it is a call whose first operand is its text.
        let text = init
            .operation()
            .filter(|(name, _)| *name == "fill")
            .map_or(&**init, |(_, args)| &args[0]);
        let mut rules = Vec::new();
        for rule in written_rules(parts)? {
            rule.strings().try_for_each(|string| string.text().map(drop))?;
            let head = rule.predecessor.text().filter(|head| !symbols::is_several(head))?;
            let word = symbols::words(head, false).next()?.ok()?;
            rules.push(((word.text, word.args.len()), rule));
        }
        let mut names = BTreeSet::from_iter(rules.iter().map(|((name, _), _)| *name));
        let is_action = |word: &&str| symbols::letters(word).any(|letter| !names.contains(letter));
        names.extend(Vec::from_iter(
            symbols::ACTIONS.iter().map(|(name, _)| *name).chain([symbols::SHED]).filter(is_action),
        ));
        Some(Self { init: (text.text()?, init.span), rules, names })
    }

    fn symbols(&self, text: &'a str) -> Vec<Symbol<'a>> {
        let mut all = Vec::new();
        for word in symbols::words(text, false).flatten() {
            match self.names.contains(word.text) {
                true => all.push((word.text, 0)),
                false => all.extend(symbols::letters(word.text).map(|letter| (letter, 0))),
            }
            all.last_mut().into_iter().for_each(|last| last.1 = word.args.len());
        }
        all
    }

    fn successors(&self) -> impl Iterator<Item = (Symbol<'a>, &'a str, Span)> {
        self.rules.iter().flat_map(|&(symbol, rule)| {
            rule.strings().filter_map(move |string| Some((symbol, string.text()?, string.span)))
        })
    }

    fn idle_rules(&self, diagnostics: &mut Diagnostics) {
        let mut children: BTreeMap<Symbol, Vec<Symbol>> = BTreeMap::new();
        for (symbol, text, _) in self.successors() {
            children.entry(symbol).or_default().extend(self.symbols(text));
        }
        let mut reached = BTreeSet::new();
        let mut open = self.symbols(self.init.0);
        while let Some(symbol) = open.pop() {
            if reached.insert(symbol) {
                open.extend(children.get(&symbol).into_iter().flatten());
            }
        }
        let written = BTreeSet::from_iter(children.values().flatten());
        for &(symbol, rule) in &self.rules {
            let contexts = [&rule.left, &rule.right].into_iter().flatten().filter_map(Expr::text);
            let mut needed =
                [symbol].into_iter().chain(contexts.flat_map(|text| self.symbols(text)));
            let Some((name, _)) = needed.find(|needed| !reached.contains(needed)) else { continue };
            // A rule that is never reached gets one warning, and the symbols that only it uses get
            // none.
            if rule.successor.is_none() && written.contains(&symbol) {
                continue;
            }
            let is_letters = name.len() > 1
                && symbols::letters(name).all(|letter| reached.contains(&(letter, 0)));
            let name = excerpt(name);
            let message = format!("this rule can never apply: `{name}` never comes up");
            diagnostics.advice(rule.predecessor.span, message).hint(match is_letters {
                true => "a word is one symbol; to replace several together, put spaces between them: `'A B' -> …`".to_owned(),
                false => format!("nothing leads from `init` to `{name}`"),
            });
        }
    }

    /// A bracket may close in another rule than it opens in, so only one that nothing could match
    /// is wrong.
    fn unbalanced(&self, marks: [&str; 2], actions: [&str; 2], diagnostics: &mut Diagnostics) {
        let outputs = self.rules.iter().flat_map(|(_, rule)| &rule.outputs);
        let strings = || self.successors().map(|(_, text, span)| (text, span)).chain([self.init]);
        if strings().any(|(text, _)| actions.iter().any(|action| text.contains(action)))
            || marks.iter().any(|mark| self.names.contains(mark))
            || outputs.filter_map(Expr::operation).any(|(name, _)| actions.contains(&name))
        {
            return;
        }
        let balances = Vec::from_iter(strings().map(|(text, span)| {
            let [opened, closed] = marks.map(|mark| text.matches(mark).count());
            (opened.cmp(&closed), span)
        }));
        let uneven = || balances.iter().filter(|(balance, _)| balance.is_ne());
        if uneven().all(|(balance, _)| balance.is_gt())
            || uneven().all(|(balance, _)| balance.is_lt())
        {
            for &(balance, span) in uneven() {
                let [extra, missing] = if balance.is_gt() { marks } else { [marks[1], marks[0]] };
                diagnostics
                    .advice(
                        span,
                        format!("these symbols have a `{extra}` with no `{missing}` to match it"),
                    )
                    .hint(format!("add a `{missing}`, or the figure cannot be drawn"));
            }
        }
    }
}
