//! A model, as it is read and then adapted to FRAC.

use super::names::Names;
use crate::import::expr::{Definition, Expr, Stmt};
use crate::import::grammar::{Comments, Module, Phase, Place, Rule};
use std::rc::Rc;

/// The predecessor of the rule that has the axiom. Each module that the importer adds starts with a space.
pub const AXIOM: &str = " axiom";

/// Something at the top of the program, in the order of the model.
#[derive(Clone)]
pub struct Declaration {
    pub place: Place,
    pub comments: Comments,
    pub kind: Declared,
}

#[derive(Clone)]
pub enum Declared {
    /// By its index.
    Definition(usize),
    /// A value that `Start` gives.
    Global(String, Expr),
    /// Its items, row by row.
    Array(String, Vec<Expr>),
    /// Functions and constants that the importer has made of statements.
    Code(Vec<Stmt>),
    /// Only the comments are kept.
    Nothing,
}

/// How a model's probabilities are read.
#[derive(Clone, Copy, PartialEq)]
pub enum Chance {
    /// As a book means them. The text has no `Lsystem:` line, so cpfg itself could not run it.
    AsWritten,
    /// They are not read, and the first rule that matches wins.
    Off,
    /// There is a `seed:` line, so every rule that matches competes.
    On,
}

/// What `ignore` or `consider` lists.
#[derive(Clone)]
pub struct Skipped {
    pub listed: String,
    /// The symbols that are not listed are skipped.
    pub is_consider: bool,
}

#[derive(Clone)]
pub struct Model {
    pub definitions: Rc<[Definition]>,
    pub declarations: Vec<Declaration>,
    /// Those that the program's top level has so far.
    pub names: Names,
    pub depth: Option<Expr>,
    pub seed: Option<Expr>,
    pub chance: Chance,
    /// An angle that is given with the rules, as in a pasted text.
    pub angle: Option<f64>,
    pub skipped: Option<Skipped>,
    /// The rule that has the axiom as its successor.
    pub axiom: Rule,
    pub rules: Vec<Rule>,
    /// The `maximum depth` of decomposition, and that of homomorphism.
    pub most_levels: [u32; 2],
    pub last_comments: Vec<String>,
    /// If it has a clock, the steps that that is to cover even in a shorter derivation.
    pub clock_steps: Option<f64>,
    /// The rewrites that the importer has added before its first step, and after each.
    pub added_rewrites: [u32; 2],
}

impl Model {
    pub fn rules_of(&self, phase: Phase) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.phase == phase)
    }

    /// The rules, and the axiom before them.
    pub fn strings(&self) -> impl Iterator<Item = &Rule> {
        [&self.axiom].into_iter().chain(&self.rules)
    }

    pub fn strings_mut(&mut self) -> impl Iterator<Item = &mut Rule> {
        [&mut self.axiom].into_iter().chain(&mut self.rules)
    }

    /// Each module of the axiom and of the successors.
    pub fn modules(&self) -> impl Iterator<Item = (Place, &Module)> {
        self.strings().flat_map(|rule| rule.successor.iter().map(|module| (rule.place, module)))
    }

    /// Starts from one symbol, whose rule gives what the axiom was.
    pub fn make_the_axiom_a_rule(&mut self, phase: Phase) {
        let start = Module::pattern((AXIOM, 0));
        let rule = std::mem::replace(
            &mut self.axiom,
            Rule::plain(Phase::Production, start.clone(), vec![start]),
        );
        self.rules.insert(0, Rule { phase, ..rule });
    }

    /// Adds a constant with about this name, and gives its name.
    pub fn add_constant(&mut self, wanted: &str, value: f64) -> String {
        let name = self.names.top_level(wanted);
        self.declare(Declared::Global(name.clone(), Expr::Number(value)));
        name
    }

    pub fn declare(&mut self, kind: Declared) {
        self.declarations.push(Declaration {
            place: Place::START,
            comments: Comments::default(),
            kind,
        });
    }

    pub fn uses(&self, names: &[&str]) -> bool {
        self.modules().any(|(_, module)| names.contains(&&*module.name))
    }
}
