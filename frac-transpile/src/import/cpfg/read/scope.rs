//! Gives names their meanings, and turns statements into values that are each given once.
//!
//! A variable that is assigned again gets a new name, and an `if` becomes a choice in each value
//! that it guards. So a rule's statements fit in FRAC's `where`, and those of `Start` in constants.
//! A loop becomes a function, which is called for each variable that it changes.

use super::super::names::Names;
use crate::import::expr::{Definition, Expr, RANDOM_LOOP, STEP, Stmt, check_call};
use crate::import::grammar::Phase;
use frac_runtime::text::{count, excerpt};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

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
    /// The variables and arrays that the [clock](super::clock) works out.
    pub clocked: BTreeMap<String, History>,
    /// The lists of those that have been read so far.
    pub wanted: RefCell<BTreeSet<String>>,
}

/// The names of the lists that have a variable's values, step after step.
pub struct History {
    /// It is `None` if only `Start` sets the variable.
    pub during_steps: Option<String>,
    pub between_steps: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Block {
    /// The part of `Start` that gives constants, and all else that comes before the first step.
    Start,
    /// A function, whose variables keep their names when they change.
    Function,
    Rule(Phase),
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
    /// The name and the code of the function for each loop.
    pub loops: Vec<(String, Vec<Stmt>)>,
}

impl<'a> Scope<'a> {
    pub fn new(globals: &'a Globals, definitions: &'a [Definition], block: Block) -> Self {
        let names = if block == Block::Start { globals.names.clone() } else { Names::default() };
        let (variables, values, seed, warnings, loops) = Default::default();
        Self { globals, definitions, block, variables, names, values, seed, warnings, loops }
    }

    /// The program's name for a new variable, or for a new value of one.
    pub fn declare(&mut self, name: &str) -> String {
        let own = self.fresh(name);
        self.variables.insert(name.to_owned(), own.clone());
        own
    }

    pub fn fresh(&mut self, name: &str) -> String {
        match self.block {
            Block::Start => self.names.top_level(name),
            Block::Function | Block::Rule(_) => self.names.local(name, &self.globals.names),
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
            .or_else(|| self.in_history(name, None))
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
        let flat = flat.unwrap_or(Expr::Number(0.0));
        Ok(match self.variables.get(name).filter(|_| self.block == Block::Function) {
            Some(copy) => Expr::Item(copy.clone(), vec![flat]),
            None => self
                .in_history(name, Some((flat.clone(), sizes.iter().product())))
                .unwrap_or(Expr::Item(own.clone(), vec![flat])),
        })
    }

    /// What the clock has for a variable now, or for an array's item, which comes with the array's length.
    fn in_history(&self, name: &str, item: Option<(Expr, usize)>) -> Option<Expr> {
        let History { during_steps, between_steps } = self.globals.clocked.get(name)?;
        let step = |phase: f64| Some(Expr::Call(STEP.to_owned(), vec![Expr::Number(phase)]));
        let (list, step) = match (self.block, during_steps) {
            (Block::Rule(Phase::Decomposition), Some(list)) => (list, step(-1.0)),
            (Block::Rule(Phase::Production), Some(list)) => (list, step(0.0)),
            (Block::Rule(Phase::Homomorphism), Some(_)) => (between_steps, step(1.0)),
            _ => (between_steps, None),
        };
        self.globals.wanted.borrow_mut().insert(list.clone());
        let index = match (step, item) {
            (Some(step), Some((index, length))) => {
                Expr::binary("+", Expr::binary("*", step, Expr::Number(length as f64)), index)
            }
            (step, item) => step.or(item.map(|item| item.0)).unwrap_or(Expr::Number(0.0)),
        };
        Some(Expr::Item(list.clone(), vec![index]))
    }

    /// Carries statements out. They count only where `test` holds.
    pub fn run(&mut self, stmts: Vec<Stmt>, test: Option<&Expr>) -> Result<(), String> {
        if test.is_some_and(|test| test.size() > LARGEST_TEST) {
            return Err("these statements lie too deep within one another".to_owned());
        }
        for stmt in stmts {
            let is_own = |name: &&String| {
                let Globals { variables, arrays, clocked, .. } = self.globals;
                self.block == Block::Start
                    || self.variables.contains_key(*name)
                    || !(variables.contains_key(*name)
                        || arrays.contains_key(*name)
                        || clocked.contains_key(*name))
            };
            if let Some(name) = stmt.writes().find(|name| !is_own(name)) {
                return Err(format!(
                    "globals that a rule changes are not read, and this changes `{}`",
                    excerpt(name)
                ));
            }
            match stmt {
                Stmt::Assign(Expr::Name(name), value) => {
                    self.assign(&name, self.resolved(value)?, test)
                }
                Stmt::Assign(item, _) => drop(self.resolved(item)?),
                Stmt::If(own, [yes, no]) => {
                    let mut own = self.resolved(own)?;
                    if own.is_random(self.definitions) {
                        let name = self.fresh("chance");
                        self.values
                            .push((name.clone(), std::mem::replace(&mut own, Expr::Name(name))));
                    }
                    self.run(yes, Some(&own.clone().after(test.cloned())))?;
                    self.run(no, Some(&Expr::Not(Box::new(own)).after(test.cloned())))?;
                }
                Stmt::While(..) => self.repeat(stmt, test)?,
                Stmt::Expr(expr) => self.call(expr)?,
                Stmt::Frac(_) => {}
            }
        }
        Ok(())
    }

    /// Gives statements the program's names, for a function that has declared all that they change.
    pub fn in_place(&mut self, stmts: Vec<Stmt>) -> Result<Vec<Stmt>, String> {
        let resolve = |stmt| {
            Ok(match stmt {
                Stmt::Assign(target, value) => {
                    Stmt::Assign(self.resolved(target)?, self.resolved(value)?)
                }
                Stmt::If(test, [yes, no]) => {
                    Stmt::If(self.resolved(test)?, [self.in_place(yes)?, self.in_place(no)?])
                }
                Stmt::While(test, body) => Stmt::While(self.resolved(test)?, self.in_place(body)?),
                Stmt::Expr(expr) => self.call(expr).map(|()| Stmt::Frac(String::new()))?,
                Stmt::Frac(_) => stmt,
            })
        };
        stmts.into_iter().map(resolve).collect()
    }

    /// A statement that is only an expression.
    fn call(&mut self, expr: Expr) -> Result<(), String> {
        let name = if let Expr::Call(name, _) = &expr { name } else { "" };
        match (name, expr.parts()) {
            ("srand", [seed]) => self.seed = Some(self.resolved(seed.clone())?),
            // This only draws the string so far.
            ("stop", [Expr::Number(1.0)]) => {}
            ("printf" | "fprintf" | "fflush" | "fclose", _) => {
                self.warnings.push(format!("`{name}` is left out"))
            }
            _ => {
                self.resolved(expr)?;
                self.warnings.push("a statement that does nothing is left out".to_owned());
            }
        }
        Ok(())
    }

    fn repeat(&mut self, stmt: Stmt, test: Option<&Expr>) -> Result<(), String> {
        let changed = BTreeSet::from_iter(stmt.writes().cloned());
        let is_random = stmt.any(&|part| part.is_random(self.definitions));
        if is_random && changed.len() > 1 {
            return Err(
                "in a rule, a loop with chance in it is read only if it changes one variable"
                    .to_owned(),
            );
        }
        let read = self.variables.keys().filter(|name| stmt.names(name));
        let taken = BTreeSet::from_iter(read.chain(&changed).cloned());
        let args = Vec::from_iter(
            taken.iter().map(|name| self.variable(name).unwrap_or(Expr::Number(0.0))),
        );

        let mut inner = Scope::new(self.globals, self.definitions, self.block);
        let params =
            String::from_iter(taken.iter().map(|name| format!("double {}, ", inner.declare(name))));
        let (which, name) = (inner.fresh("which"), if is_random { RANDOM_LOOP } else { "loop" });
        let results = Vec::from_iter(changed.iter().map(|name| &*inner.variables[name])).join(", ");
        self.loops.iter().for_each(|(earlier, _)| inner.names.take(earlier));
        let name = inner.fresh(name);
        let mut code = vec![Stmt::Frac(format!("func {name}({params}int {which}) {{"))];
        code.extend(inner.in_place(vec![stmt])?);
        code.push(Stmt::Frac(format!(
            "double[] {which}_of = [{results}];\nreturn {which}_of[{which}];\n}}"
        )));
        self.warnings.append(&mut inner.warnings);
        for (index, variable) in changed.iter().enumerate() {
            let args = [&args[..], &[Expr::Number(index as f64)]].concat();
            self.assign(variable, Expr::Call(name.clone(), args), test);
        }
        self.loops.push((name, code));
        Ok(())
    }

    fn assign(&mut self, name: &str, mut value: Expr, test: Option<&Expr>) {
        if let Some(test) = test {
            let before = self.variable(name).unwrap_or(Expr::Number(0.0));
            value = Expr::Choice(Box::new([test.clone(), value, before]));
        }
        let own = self.declare(name);
        self.values.push((own, value));
    }
}
