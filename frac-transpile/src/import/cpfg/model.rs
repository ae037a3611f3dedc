//! A model, as it is read and then adapted to FRAC.

use super::files::Place;
use super::names::Names;
use crate::import::expr::{Definition, Expr};
use std::rc::Rc;

/// The name of the predecessor of the rule that has the axiom.
pub const AXIOM: &str = " axiom";

#[derive(Clone, Debug, Default)]
pub struct Comments {
    /// Those on lines of their own, line by line. An empty one is a blank line between two comments.
    pub above: Vec<String>,
    pub beside: Vec<String>,
}

impl Comments {
    pub fn append(&mut self, mut other: Self) {
        self.above.append(&mut other.above);
        self.beside.append(&mut other.beside);
    }
}

/// A symbol and its arguments. In a predecessor or a context, those are names.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    /// As cpfg writes it, such as `F`, `@Gs` or `~l`. One that the importer adds starts with a space.
    pub name: String,
    pub args: Vec<Expr>,
    /// More arguments, which count the levels of decomposition or homomorphism that are left.
    pub counters: Vec<Expr>,
}

/// What tells one symbol from another: its name, and its number of arguments.
pub type Key<'a> = (&'a str, usize);

impl Module {
    pub fn new(name: impl Into<String>, args: Vec<Expr>) -> Self {
        Self { name: name.into(), args, counters: Vec::new() }
    }

    /// One whose arguments are the names `a`, `b` and so on.
    pub fn pattern((name, arity): Key) -> Self {
        Self::new(name, (0..arity).map(|index| Expr::Name(parameter(index))).collect())
    }

    pub fn key(&self) -> Key<'_> {
        (&self.name, self.args.len())
    }
}

pub fn parameter(index: usize) -> String {
    u8::try_from(index)
        .ok()
        .filter(|&index| index < 8)
        .map_or(format!("a{index}"), |index| char::from(b'a' + index).into())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    Production,
    Decomposition,
    Homomorphism,
}

#[derive(Clone)]
pub struct Rule {
    pub place: Place,
    pub comments: Comments,
    pub phase: Phase,
    pub left: Vec<Module>,
    /// It is one module, once words have been joined.
    pub predecessor: Vec<Module>,
    pub right: Vec<Module>,
    /// What its statements work out, in order. No name is given twice.
    pub values: Vec<(String, Expr)>,
    pub guard: Option<Expr>,
    pub successor: Vec<Module>,
    pub weight: Option<Expr>,
}

impl Rule {
    /// A rule that the importer adds.
    pub fn plain(phase: Phase, predecessor: Module, successor: Vec<Module>) -> Self {
        Self {
            place: Place::START,
            comments: Comments::default(),
            phase,
            left: Vec::new(),
            predecessor: vec![predecessor],
            right: Vec::new(),
            values: Vec::new(),
            guard: None,
            successor,
            weight: None,
        }
    }

    pub fn key(&self) -> Key<'_> {
        self.predecessor[0].key()
    }

    pub fn has_context(&self) -> bool {
        !self.left.is_empty() || !self.right.is_empty()
    }

    pub fn always_matches(&self) -> bool {
        self.guard.is_none() && !self.has_context()
    }

    /// Those of its parameters and its values.
    pub fn variables(&self) -> impl Iterator<Item = &String> {
        let params = self.patterns().flat_map(|module| module.args.iter().chain(&module.counters));
        let params =
            params.filter_map(|param| if let Expr::Name(name) = param { Some(name) } else { None });
        params.chain(self.values.iter().map(|(name, _)| name))
    }

    pub fn patterns(&self) -> impl Iterator<Item = &Module> {
        self.left.iter().chain(&self.predecessor).chain(&self.right)
    }

    pub fn patterns_mut(&mut self) -> impl Iterator<Item = &mut Module> {
        self.left.iter_mut().chain(&mut self.predecessor).chain(&mut self.right)
    }
}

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
        let kind = Declared::Global(name.clone(), Expr::Number(value));
        self.declarations.push(Declaration {
            place: Place::START,
            comments: Comments::default(),
            kind,
        });
        name
    }

    pub fn uses(&self, names: &[&str]) -> bool {
        self.modules().any(|(_, module)| names.contains(&&*module.name))
    }
}
