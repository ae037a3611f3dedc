//! Checks a [`Gram`] and turns it into a [`Table`].

use super::action::{Action, Op, finite, pen_thickness, read_tropism};
use super::appearance::Appearance;
use super::formula::{ArgsFormula, Weight};
use super::gram::Gram;
use super::implied::{action_terminal, implied_terminal};
use super::rule::{Body, Rule};
use super::table::{
    Branch, CheckedRule, Context, Item, Successor, Symbol, SymbolId, Table, Terminal, all_zero,
    check_weight,
};
use crate::error::fail;
use crate::support::memory;
use crate::text::symbols::{BRACKETS, MARKS, TEXTBOOK, Word};
use crate::text::{count, excerpt, nearest, space, symbols};
use crate::{Error, ErrorKind, Result};
use std::collections::HashMap;

/// The azimuth and the elevation of a 3D gram that has no view.
const DEFAULT_VIEW: [f64; 2] = [30.0, 15.0];

impl Table {
    /// The table of a gram, which is in 3D if it has a view, or is seen to leave the plane.
    pub fn new(gram: &Gram) -> Result<Self> {
        let table = Self::flat(gram)?;
        let leaves_the_plane = table.symbol_that(Op::leaves_the_plane).is_some()
            || table.tropism.is_some_and(|tropism| tropism.z != 0.0);
        if leaves_the_plane || !gram.view.is_empty() { table.in_space(gram) } else { Ok(table) }
    }

    /// The same table, to be drawn in 3D.
    pub fn in_space(self, gram: &Gram) -> Result<Self> {
        let view = space::read_view(&gram.view)
            .map_err(|message| Error::new(ErrorKind::Grammar, message))?;
        Ok(Self {
            view: view.or(Some(DEFAULT_VIEW)),
            appearance: Appearance::of(gram, true)?,
            ..self
        })
    }

    fn flat(gram: &Gram) -> Result<Self> {
        let paren_is_symbol = gram.rules.iter().any(|rule| rule.predecessor.trim() == "(");
        let mut compiler = Compiler { paren_is_symbol, ..Compiler::default() };
        // The symbol that each rule is for.
        let owners: Vec<SymbolId> =
            gram.rules.iter().map(|rule| compiler.predecessor(rule)).collect::<Result<_>>()?;
        let implied = compiler.declare_implied(gram.angle)?;
        for with_context in [true, false] {
            for (rule, &owner) in gram.rules.iter().zip(&owners) {
                if rule.has_context() == with_context {
                    compiler.add(rule, owner)?;
                }
            }
        }
        for (symbol, terminal) in implied {
            let terminals = &mut compiler.symbols[symbol].terminals;
            if terminals.is_empty() {
                terminals.push(checked(&Rule::default(), None, terminal));
            }
        }
        compiler.ignore(&gram.ignore)?;
        for (name, roles) in &gram.roles {
            let Some(symbol) = compiler.find(name, roles.len()) else {
                fail!(Grammar, "roles are given, but {}", symbols::wrong_arity(name, roles.len()));
            };
            compiler.symbols[symbol].roles.clone_from(roles);
        }
        let init = compiler.successor(&gram.init, &[])?;
        compiler.symbols.iter_mut().try_for_each(finish)?;
        Ok(Self {
            init,
            has_chance: compiler.symbols.iter().any(|symbol| symbol.has_chance),
            symbols: compiler.symbols,
            items: compiler.items,
            appearance: Appearance::of(gram, false)?,
            view: None,
            morph: None,
            heading: finite(gram.heading(), "the heading")?,
            thickness: (gram.thickness != 0.0)
                .then(|| pen_thickness(gram.thickness))
                .transpose()?,
            tropism: read_tropism(&gram.tropism)?,
            seed: gram.seed,
            with_context: gram.rules.iter().position(Rule::has_context).map(|index| owners[index]),
        })
    }
}

#[derive(Default)]
struct Compiler {
    symbols: Vec<Symbol>,
    /// The symbols of each name, one for each number of arguments.
    by_name: HashMap<String, Vec<SymbolId>>,
    items: Vec<Item>,
    /// The number of successors so far.
    successors: usize,
    /// A rule is for `(`, so no symbol can have arguments.
    paren_is_symbol: bool,
}

impl Compiler {
    fn words<'a>(&self, text: &'a str) -> impl Iterator<Item = Result<Word<'a>>> + use<'a> {
        let explain = |fault: symbols::Fault| {
            Error::new(
                ErrorKind::Grammar,
                format!("in the symbols `{}`, {}", excerpt(text), fault.message),
            )
        };
        symbols::words(text, self.paren_is_symbol).map(move |word| word.map_err(explain))
    }

    fn find(&self, name: &str, arity: usize) -> Option<SymbolId> {
        let ids = self.by_name.get(name)?;
        ids.iter().copied().find(|&id| self.symbols[id].arity == arity)
    }

    fn declare(&mut self, name: &str, arity: usize) -> SymbolId {
        self.find(name, arity).unwrap_or_else(|| {
            let id = SymbolId(self.symbols.len() as u32);
            self.by_name.entry(name.to_owned()).or_default().push(id);
            self.symbols.push(Symbol { name: name.to_owned(), arity, ..Symbol::default() });
            id
        })
    }

    fn predecessor(&mut self, rule: &Rule) -> Result<SymbolId> {
        match &self.words(&rule.predecessor).collect::<Result<Vec<_>>>()?[..] {
            [word] => Ok(self.declare(word.text, word.args.len())),
            _ => {
                fail!(Grammar, "a rule is for one symbol, not for `{}`", excerpt(&rule.predecessor))
            }
        }
    }

    /// Declares the brackets and the textbook symbols, and returns what they mean by default.
    fn declare_implied(&mut self, angle: Option<f64>) -> Result<Vec<(SymbolId, Terminal)>> {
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
    fn split<'a>(&mut self, word: &'a str) -> Result<Vec<&'a str>> {
        let own = symbols::split(word, |name| self.by_name.contains_key(name));
        let action = || {
            let (arity, terminal) = symbols::action_arity(word).zip(action_terminal(word))?;
            let id = self.declare(word, arity);
            self.symbols[id].terminals.push(checked(&Rule::default(), None, terminal));
            Some(vec![word])
        };
        own.or_else(action).ok_or_else(|| {
            let hint = nearest(word, self.by_name.keys().map(String::as_str))
                .map(|name| format!("; did you mean `{name}`?"));
            Error::new(ErrorKind::Grammar, symbols::no_rule(word) + &hint.unwrap_or_default())
        })
    }

    /// The symbols that a word stands for. Its arguments belong to the last.
    fn resolve(&mut self, word: &Word) -> Result<Vec<SymbolId>> {
        let names = self.split(word.text)?;
        let find = |(i, name): (usize, &&str)| {
            let arity = if i + 1 == names.len() { word.args.len() } else { 0 };
            self.find(name, arity)
                .ok_or_else(|| Error::new(ErrorKind::Grammar, symbols::wrong_arity(name, arity)))
        };
        names.iter().enumerate().map(find).collect()
    }

    fn pattern(&mut self, text: &str) -> Result<Vec<SymbolId>> {
        let words = self.words(text).map(|word| self.resolve(&word?));
        Ok(words.collect::<Result<Vec<_>>>()?.concat())
    }

    fn ignore(&mut self, text: &str) -> Result {
        for word in self.words(text) {
            for name in self.split(word?.text)? {
                self.by_name[name].iter().for_each(|&id| self.symbols[id].is_ignored = true);
            }
        }
        Ok(())
    }

    fn successor(&mut self, text: &str, formulas: &[ArgsFormula]) -> Result<Successor> {
        let start = self.items.len() as u32;
        let mut args = Vec::new();
        let mut holes = Vec::new();
        for word in self.words(text) {
            let word = word?;
            for symbol in self.resolve(&word)? {
                let position = self.items.len() as u32 - start;
                memory::push(
                    &mut self.items,
                    Item { symbol, position, first_arg: args.len() as u32 },
                )?;
            }
            for arg in word.args {
                let value = symbols::number(&text[arg.clone()]);
                if value.is_none() {
                    if formulas.is_empty() {
                        let name = excerpt(word.text);
                        let arg = excerpt(&text[arg]);
                        fail!(
                            Grammar,
                            "the argument of `{name}` must be a plain, finite number, not `{arg}`"
                        );
                    }
                    holes.push(args.len() as u32);
                }
                args.push(value.unwrap_or(0.0));
            }
        }
        let given: usize = formulas.iter().map(|formula| formula.count).sum();
        if given != holes.len() {
            let wanted = count(holes.len(), "computed argument");
            fail!(Grammar, "`{}` has {wanted}, but its closure gives {given}", excerpt(text));
        }

        self.successors += 1;
        Ok(Successor {
            id: self.successors - 1,
            items: start..self.items.len() as u32,
            args,
            holes,
            formulas: formulas.to_vec(),
        })
    }

    fn add(&mut self, rule: &Rule, owner: SymbolId) -> Result {
        let left = self.pattern(&rule.left)?;
        let right = self.pattern(&rule.right)?;
        let matched = left.iter().chain(&right).chain([&owner]);
        check_inputs(rule, matched.map(|&id| self.symbols[id].arity).sum())?;
        self.symbols[owner].has_chance |= rule.weight.is_some() || rule.is_random;
        let context = rule.has_context().then_some(Context { left, right });
        let terminal = match &rule.body {
            Body::Symbols(text) => {
                let successor = self.successor(text, &rule.args)?;
                self.symbols[owner].rewrites.push(checked(rule, context, successor));
                return Ok(());
            }
            Body::Actions(actions) => {
                Terminal::Fixed(actions.iter().map(Action::to_op).collect::<Result<_>>()?)
            }
            Body::Computed(formula) => Terminal::Computed(formula.clone()),
        };
        self.symbols[owner].terminals.push(checked(rule, context, terminal));
        Ok(())
    }
}

fn checked<T>(rule: &Rule, context: Option<Context>, yields: T) -> CheckedRule<T> {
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

/// Checks that each of the rule's closures takes as many values as the rule has parameters.
fn check_inputs(rule: &Rule, parameters: usize) -> Result {
    let mut inputs = Vec::from_iter(rule.args.iter().map(|args| args.formula.inputs));
    inputs.extend(rule.guard.as_ref().map(|guard| guard.inputs));
    if let Some(Weight::Computed(weight)) = &rule.weight {
        inputs.push(weight.inputs);
    }
    if let Body::Computed(actions) = &rule.body {
        inputs.push(actions.inputs);
    }
    let values = rule.values.iter().map(|value| value.inputs).zip(parameters..);
    let others = inputs.into_iter().map(|taken| (taken, parameters + rule.values.len()));
    if let Some((taken, parameters)) = values.chain(others).find(|(taken, given)| taken != given) {
        let name = excerpt(&rule.predecessor);
        let has = count(parameters, "parameter");
        fail!(Grammar, "the rule for `{name}` has {has}, but its expressions take {taken}");
    }
    Ok(())
}

/// Checks how a symbol's rules go together, and fills in what follows from all of them.
fn finish(symbol: &mut Symbol) -> Result {
    check_rivals(&symbol.name, &symbol.rewrites, "recursive")?;
    check_rivals(&symbol.name, &symbol.terminals, "terminal")?;
    let mut sum = 0.0;
    let running_weights = symbol.rewrites.iter().map(|rule| match rule {
        CheckedRule {
            context: None,
            guard: None,
            weight: Some(Weight::Fixed(weight)),
            values,
            ..
        } if values.is_empty() => {
            sum += weight;
            Some(sum)
        }
        _ => None,
    });
    symbol.running_weights = running_weights.collect::<Option<_>>().unwrap_or_default();
    let does = |op: Op| match &symbol.terminals[..] {
        [CheckedRule { yields: Terminal::Fixed(ops), .. }] => ops.contains(&op),
        _ => false,
    };
    symbol.branch = match (symbol.name.as_str(), does(Op::Push), does(Op::Pop)) {
        ("[", ..) | (_, true, false) => Some(Branch::Open),
        ("]", ..) | (_, false, true) => Some(Branch::Close),
        _ => None,
    };
    Ok(())
}

/// Checks that something can choose among rules that compete for one symbol.
fn check_rivals<T>(name: &str, rules: &[CheckedRule<T>], kind: &str) -> Result {
    let name = excerpt(name);
    let bare = |rule: &&CheckedRule<T>| {
        rule.context.is_none() && rule.guard.is_none() && rule.weight.is_none()
    };
    if rules.iter().filter(bare).count() > 1 {
        fail!(
            Grammar,
            "`{name}` has two {kind} rules, and no weight, guard or context to choose by"
        );
    }
    let weights: Vec<f64> = (rules.iter().filter_map(|rule| rule.weight.as_ref()))
        .map(|weight| if let Weight::Fixed(weight) = weight { *weight } else { 1.0 })
        .collect();
    weights.iter().try_for_each(|&weight| check_weight(&name, weight))?;
    if !weights.is_empty() && weights.iter().all(|&weight| weight == 0.0) {
        return Err(all_zero(&name));
    }
    Ok(())
}
