//! Checks a [`Gram`] and turns it into a [`Table`].

use super::action::{Action, Op, finite};
use super::appearance::Appearance;
use super::gram::Gram;
use super::rule::{Body, Formula, Rule, Weight};
use super::table::{Branch, Choice, Computed, Context, Item, Successor, Symbol, Table, Terminal};
use crate::derive::choose::{all_zero, check_weight};
use crate::error::fail;
use crate::support::memory;
use crate::text::symbols::{BRACKETS, TEXTBOOK, Word};
use crate::text::{count, excerpt, nearest, symbols};
use crate::{Error, ErrorKind, Result};
use std::collections::HashMap;

impl Table {
    pub fn new(gram: &Gram) -> Result<Self> {
        let paren_is_symbol = gram.rules.iter().any(|rule| rule.predecessor.trim() == "(");
        let mut compiler = Compiler { paren_is_symbol, ..Compiler::default() };
        let owners: Vec<u32> =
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
            let terminals = &mut compiler.symbols[symbol as usize].terminals;
            if terminals.is_empty() {
                terminals.push(choice(&Rule::default(), None, terminal));
            }
        }
        compiler.ignore(&gram.ignore)?;
        compiler.symbols.iter_mut().try_for_each(finish)?;
        Ok(Self {
            init: compiler.successor(&gram.init, None)?,
            has_chance: compiler.symbols.iter().any(|symbol| symbol.has_chance),
            symbols: compiler.symbols,
            items: compiler.items,
            appearance: Appearance::of(gram)?,
            heading: finite(gram.heading(), "the heading")?,
            seed: i64::from(gram.seed) as u64,
            has_context: gram.rules.iter().any(Rule::has_context),
        })
    }
}

#[derive(Default)]
struct Compiler {
    symbols: Vec<Symbol>,
    /// The symbols of each name, one for each number of arguments.
    by_name: HashMap<String, Vec<u32>>,
    items: Vec<Item>,
    successors: u32,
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

    fn find(&self, name: &str, arity: usize) -> Option<u32> {
        let ids = self.by_name.get(name)?;
        ids.iter().copied().find(|&id| self.symbols[id as usize].arity == arity)
    }

    fn declare(&mut self, name: &str, arity: usize) -> u32 {
        self.find(name, arity).unwrap_or_else(|| {
            let id = self.symbols.len() as u32;
            self.by_name.entry(name.to_owned()).or_default().push(id);
            let (name, rewrites, terminals) = (name.to_owned(), Vec::new(), Vec::new());
            self.symbols.push(Symbol {
                name,
                arity,
                rewrites,
                terminals,
                odds: Vec::new(),
                has_chance: false,
                ignored: false,
                branch: None,
            });
            id
        })
    }

    fn predecessor(&mut self, rule: &Rule) -> Result<u32> {
        match &self.words(&rule.predecessor).collect::<Result<Vec<_>>>()?[..] {
            [word] => Ok(self.declare(word.text, word.args.len())),
            _ => {
                fail!(Grammar, "a rule is for one symbol, not for `{}`", excerpt(&rule.predecessor))
            }
        }
    }

    /// Declares the brackets and the textbook symbols, and returns what they mean by default.
    fn declare_implied(&mut self, angle: Option<f64>) -> Result<Vec<(u32, Terminal)>> {
        let mut implied = Vec::new();
        for (name, op) in BRACKETS.into_iter().zip([Op::Push, Op::Pop, Op::BeginFill, Op::EndFill])
        {
            if !self.by_name.contains_key(name) {
                implied.push((self.declare(name, 0), Terminal::Fixed(vec![op])));
            }
        }
        let Some(angle) = angle else { return Ok(implied) };
        finite(angle, "the angle")?;
        for (name, arity) in TEXTBOOK {
            let sign = if name == "-" { -1.0 } else { 1.0 };
            let terminal = match (name, arity) {
                ("F" | "G", 0) => Terminal::Fixed(vec![Op::Move(1.0)]),
                ("F" | "G", _) => Terminal::MoveBy,
                ("f", 0) => Terminal::Fixed(vec![Op::Jump(1.0)]),
                ("f", _) => Terminal::JumpBy,
                ("|", _) => Terminal::Fixed(vec![Op::turn(180.0)]),
                (_, 0) => Terminal::Fixed(vec![Op::turn(sign * angle)]),
                _ => Terminal::TurnBy(sign),
            };
            implied.push((self.declare(name, arity), terminal));
        }
        Ok(implied)
    }

    fn split<'a>(&self, word: &'a str) -> Result<Vec<&'a str>> {
        symbols::split(word, |name| self.by_name.contains_key(name)).ok_or_else(|| {
            let hint = nearest(word, self.by_name.keys().map(String::as_str))
                .map(|name| format!("; did you mean `{name}`?"));
            Error::new(ErrorKind::Grammar, symbols::no_rule(word) + &hint.unwrap_or_default())
        })
    }

    /// The symbols that a word stands for. Its arguments belong to the last.
    fn resolve(&self, word: &Word) -> Result<Vec<u32>> {
        let names = self.split(word.text)?;
        let find = |(i, name): (usize, &&str)| {
            let arity = if i + 1 == names.len() { word.args.len() } else { 0 };
            self.find(name, arity)
                .ok_or_else(|| Error::new(ErrorKind::Grammar, symbols::wrong_arity(name, arity)))
        };
        names.iter().enumerate().map(find).collect()
    }

    fn pattern(&self, text: &str) -> Result<Vec<u32>> {
        let words = self.words(text).map(|word| self.resolve(&word?));
        Ok(words.collect::<Result<Vec<_>>>()?.concat())
    }

    fn ignore(&mut self, text: &str) -> Result {
        for word in self.words(text) {
            for name in self.split(word?.text)? {
                self.by_name[name].iter().for_each(|&id| self.symbols[id as usize].ignored = true);
            }
        }
        Ok(())
    }

    fn successor(
        &mut self,
        text: &str,
        compute: Option<&(Formula<[f64]>, usize)>,
    ) -> Result<Successor> {
        let start = self.items.len() as u32;
        let (mut args, mut holes) = (Vec::new(), Vec::new());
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
                    if compute.is_none() {
                        let (name, arg) = (excerpt(word.text), excerpt(&text[arg]));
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
        if let Some(&(_, given)) = compute.filter(|(_, given)| *given != holes.len()) {
            let wanted = count(holes.len(), "computed argument");
            fail!(Grammar, "`{}` has {wanted}, but its closure gives {given}", excerpt(text));
        }
        let compute = compute.map(|(formula, _)| formula.clone());
        self.successors += 1;
        Ok(Successor {
            id: self.successors - 1,
            items: start..self.items.len() as u32,
            args,
            holes,
            compute,
        })
    }

    fn add(&mut self, rule: &Rule, owner: u32) -> Result {
        let (left, right) = (self.pattern(&rule.left)?, self.pattern(&rule.right)?);
        let matched = left.iter().chain(&right).chain([&owner]);
        check_inputs(rule, matched.map(|&id| self.symbols[id as usize].arity).sum())?;
        self.symbols[owner as usize].has_chance |= rule.weight.is_some() || rule.varying;
        let context = rule.has_context().then_some(Context { left, right });
        let terminal = match &rule.body {
            Body::Symbols(text) => {
                let successor = self.successor(text, rule.args.as_ref())?;
                self.symbols[owner as usize].rewrites.push(choice(rule, context, successor));
                return Ok(());
            }
            Body::Actions(actions) => {
                Terminal::Fixed(actions.iter().map(Action::to_op).collect::<Result<_>>()?)
            }
            Body::Computed(formula) => Terminal::Computed(Computed(formula.clone())),
        };
        self.symbols[owner as usize].terminals.push(choice(rule, context, terminal));
        Ok(())
    }
}

fn choice<T>(rule: &Rule, context: Option<Context>, yields: T) -> Choice<T> {
    let (guard, weight, varying) = (rule.guard.clone(), rule.weight.clone(), rule.varying);
    Choice { context, guard, weight, varying, plain: rule.is_plain() && !varying, yields }
}

fn check_inputs(rule: &Rule, parameters: usize) -> Result {
    let inputs = [
        rule.guard.as_ref().map(|formula| formula.inputs),
        rule.args.as_ref().map(|(formula, _)| formula.inputs),
        if let Some(Weight::Computed(formula)) = &rule.weight {
            Some(formula.inputs)
        } else {
            None
        },
        if let Body::Computed(formula) = &rule.body { Some(formula.inputs) } else { None },
    ];
    if let Some(taken) = inputs.into_iter().flatten().find(|&taken| taken != parameters) {
        let (name, has) = (excerpt(&rule.predecessor), count(parameters, "parameter"));
        fail!(Grammar, "the rule for `{name}` has {has}, but its expressions take {taken}");
    }
    Ok(())
}

fn finish(symbol: &mut Symbol) -> Result {
    check_rivals(&symbol.name, &symbol.rewrites, "recursive")?;
    check_rivals(&symbol.name, &symbol.terminals, "terminal")?;
    let mut sum = 0.0;
    let odds = symbol.rewrites.iter().map(|rule| match rule {
        Choice { context: None, guard: None, weight: Some(Weight::Fixed(weight)), .. } => {
            sum += weight;
            Some(sum)
        }
        _ => None,
    });
    symbol.odds = odds.collect::<Option<_>>().unwrap_or_default();
    let does = |op: Op| match &symbol.terminals[..] {
        [Choice { yields: Terminal::Fixed(ops), .. }] => ops.contains(&op),
        _ => false,
    };
    symbol.branch = match (symbol.name.as_str(), does(Op::Push), does(Op::Pop)) {
        ("[", ..) | (_, true, false) => Some(Branch::Open),
        ("]", ..) | (_, false, true) => Some(Branch::Close),
        _ => None,
    };
    Ok(())
}

fn check_rivals<T>(name: &str, choices: &[Choice<T>], kind: &str) -> Result {
    let name = excerpt(name);
    let bare =
        |rule: &&Choice<T>| rule.context.is_none() && rule.guard.is_none() && rule.weight.is_none();
    if choices.iter().filter(bare).count() > 1 {
        fail!(
            Grammar,
            "`{name}` has two {kind} rules, and no weight, guard or context to choose by"
        );
    }
    let weights: Vec<f64> = (choices.iter().filter_map(|rule| rule.weight.as_ref()))
        .map(|weight| if let Weight::Fixed(weight) = weight { *weight } else { 1.0 })
        .collect();
    weights.iter().try_for_each(|&weight| check_weight(&name, weight))?;
    if !weights.is_empty() && weights.iter().all(|&weight| weight == 0.0) {
        return Err(all_zero(&name));
    }
    Ok(())
}
