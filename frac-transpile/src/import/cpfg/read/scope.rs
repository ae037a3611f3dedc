//! Reads C statements, and turns them into values that are each given once.
//!
//! A variable that is assigned again gets a new name, and an `if` becomes a choice in each value
//! that it guards. So a rule's statements fit in FRAC's `where`, and those of `Start` in constants.

use super::super::names::Names;
use crate::import::expr::{Definition, Expr, check_call};
use crate::import::scan::{DEEPEST, Scanner};
use frac_runtime::text::{count, excerpt};
use std::collections::BTreeMap;

/// An `if` repeats its test in each value, so all the tests around one may have only so many parts.
const LARGEST_TEST: usize = 1000;

/// What all rules can see.
#[derive(Default)]
pub struct Globals {
    /// The program's name for each of the model's variables.
    pub variables: BTreeMap<String, String>,
    /// The same for each array, with its sizes.
    pub arrays: BTreeMap<String, (String, Vec<usize>)>,
    /// The names that stand for the numbers of functions, from 1.
    pub function_names: Vec<String>,
    pub names: Names,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Block {
    Start,
    /// `StartEach`, `EndEach` or `End`.
    Later,
    Rule,
}

pub struct Scope<'a> {
    globals: &'a Globals,
    definitions: &'a [Definition],
    block: Block,
    pub variables: BTreeMap<String, String>,
    pub names: Names,
    pub values: Vec<(String, Expr)>,
    /// What `srand` is given.
    pub seed: Option<Expr>,
    pub warnings: Vec<String>,
}

impl<'a> Scope<'a> {
    pub fn new(globals: &'a Globals, definitions: &'a [Definition], block: Block) -> Self {
        let names = if block == Block::Start { globals.names.clone() } else { Names::default() };
        let (variables, values, seed, warnings) = Default::default();
        Self { globals, definitions, block, variables, names, values, seed, warnings }
    }

    /// The program's name for a new variable, or for a new value of one.
    pub fn declare(&mut self, name: &str) -> String {
        let own = self.fresh(name);
        self.variables.insert(name.to_owned(), own.clone());
        own
    }

    fn fresh(&mut self, name: &str) -> String {
        match self.block {
            Block::Start => self.names.top_level(name),
            Block::Later | Block::Rule => self.names.local(name, &self.globals.names),
        }
    }

    /// Gives an expression the program's names, and checks all that it refers to.
    pub fn resolved(&self, mut expr: Expr) -> Result<Expr, String> {
        expr.visit(&mut |part| {
            match part {
                Expr::Name(name) => *part = self.variable(name)?,
                Expr::Item(name, indices) => *part = self.item(name, std::mem::take(indices))?,
                Expr::Call(name, args) => check_call(name, args.len())?,
                Expr::Defined(index, args) => {
                    let Definition { name, params, .. } = &self.definitions[*index];
                    if params.as_ref().map_or(0, Vec::len) != args.len() {
                        return Err(format!("expected an operator after `{name}`"));
                    }
                }
                Expr::Text => return Err("a string cannot stand here".to_owned()),
                _ => {}
            }
            Ok(())
        })?;
        Ok(expr)
    }

    fn variable(&self, name: &str) -> Result<Expr, String> {
        let own = self.variables.get(name).or(self.globals.variables.get(name));
        let function = || self.globals.function_names.iter().position(|it| it == name);
        own.map(|own| Expr::Name(own.clone()))
            .or_else(|| function().map(|index| Expr::Number(index as f64 + 1.0)))
            .ok_or(format!("`{}` has not been given a value", excerpt(name)))
    }

    /// An item of an array, with one index into all its items.
    fn item(&self, name: &str, indices: Vec<Expr>) -> Result<Expr, String> {
        let (own, sizes) = self
            .globals
            .arrays
            .get(name)
            .ok_or(format!("there is no array `{}`", excerpt(name)))?;
        if sizes.len() != indices.len() {
            return Err(format!(
                "the array `{}` has {}",
                excerpt(name),
                count(sizes.len(), "dimension")
            ));
        }
        let flat = indices.into_iter().zip(sizes).fold(None, |outer, (index, &size)| {
            let Some(outer) = outer else { return Some(index) };
            let rows = Expr::Call("floor".to_owned(), vec![outer]);
            Some(Expr::binary("+", Expr::binary("*", rows, Expr::Number(size as f64)), index))
        });
        Ok(Expr::Item(own.clone(), Vec::from_iter(flat)))
    }

    /// Reads statements in braces. They count only where `test` holds.
    pub fn block(
        &mut self,
        scanner: &mut Scanner,
        test: Option<&Expr>,
        depth: usize,
    ) -> Result<(), String> {
        if depth > DEEPEST || test.is_some_and(|test| test.size() > LARGEST_TEST) {
            return Err("these statements lie too deep within one another".to_owned());
        }
        scanner.expect("{")?;
        while !scanner.eat("}") {
            if !scanner.eat(";") {
                self.statement(scanner, test, depth)?;
            }
        }
        Ok(())
    }

    fn statement(
        &mut self,
        scanner: &mut Scanner,
        test: Option<&Expr>,
        depth: usize,
    ) -> Result<(), String> {
        let mut ahead = Scanner::new(scanner.rest);
        match ahead.name() {
            Some("while" | "do" | "for") => {
                Err("a loop is not read; let a rule repeat itself instead".to_owned())
            }
            Some("if") => {
                scanner.name();
                self.choice(scanner, test, depth)
            }
            Some(name) if ahead.rest.starts_with('=') && !ahead.rest.starts_with("==") => {
                scanner.name();
                scanner.expect("=")?;
                self.assign(name, scanner.expr()?, test)
            }
            Some(name) if ahead.rest.starts_with('[') => Err(changes(name)),
            _ => {
                match scanner.expr()? {
                    Expr::Call(name, mut args) if name == "srand" && args.len() == 1 => {
                        self.seed = Some(self.resolved(args.remove(0))?);
                    }
                    Expr::Call(name, _)
                        if ["printf", "fprintf", "fflush", "fclose"].contains(&&*name) =>
                    {
                        self.warnings.push(format!("`{name}` is left out"));
                    }
                    other => {
                        self.resolved(other)?;
                        self.warnings.push("a statement that does nothing is left out".to_owned());
                    }
                }
                Ok(())
            }
        }
    }

    /// What follows the word `if`.
    fn choice(
        &mut self,
        scanner: &mut Scanner,
        outer: Option<&Expr>,
        depth: usize,
    ) -> Result<(), String> {
        let mut test = self.resolved(scanner.expr()?)?;
        if test.is_random(self.definitions) {
            let name = self.fresh("chance");
            self.values.push((name.clone(), std::mem::replace(&mut test, Expr::Name(name))));
        }
        self.block(scanner, Some(&test.clone().after(outer.cloned())), depth + 1)?;
        if Scanner::new(scanner.rest).name() != Some("else") {
            return Ok(());
        }
        scanner.name();
        let otherwise = Expr::Not(Box::new(test)).after(outer.cloned());
        if scanner.eat("if") {
            self.choice(scanner, Some(&otherwise), depth + 1)
        } else {
            self.block(scanner, Some(&otherwise), depth + 1)
        }
    }

    fn assign(&mut self, name: &str, value: Expr, test: Option<&Expr>) -> Result<(), String> {
        let is_global =
            self.globals.variables.contains_key(name) && !self.variables.contains_key(name);
        if self.block == Block::Later || self.block == Block::Rule && is_global {
            return Err(changes(name));
        }
        let mut value = self.resolved(value)?;
        if let Some(test) = test {
            let before = self.variable(name).unwrap_or(Expr::Number(0.0));
            value = Expr::Choice(Box::new([test.clone(), value, before]));
        }
        let own = self.declare(name);
        self.values.push((own, value));
        Ok(())
    }
}

fn changes(name: &str) -> String {
    format!("globals that change are not read, and this changes `{}`", excerpt(name))
}
