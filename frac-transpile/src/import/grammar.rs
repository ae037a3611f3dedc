//! The rules of a grammar, from whichever notation they have been read.

use super::expr::Expr;

/// A line of one of the files. The first is the one that is imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: usize,
    pub line: usize,
}

impl Place {
    pub const START: Self = Self { file: 0, line: 1 };

    pub fn on(line: usize) -> Self {
        Self { file: 0, line }
    }

    pub fn fault<T>(self, message: impl Into<String>) -> Result<T> {
        Err((self, message.into()))
    }

    /// For `map_err`.
    pub fn of(self) -> impl Fn(String) -> Fault {
        move |message| (self, message)
    }
}

pub type Fault = (Place, String);
pub type Result<T = ()> = std::result::Result<T, Fault>;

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
    /// As its notation writes it, such as `F`, `@Gs` or `~l`.
    pub name: String,
    pub args: Vec<Expr>,
    /// More arguments, which the importer has added.
    pub added: Vec<Expr>,
}

/// What tells one symbol from another: its name, and its number of arguments.
pub type Key<'a> = (&'a str, usize);

impl Module {
    pub fn new(name: impl Into<String>, args: Vec<Expr>) -> Self {
        Self { name: name.into(), args, added: Vec::new() }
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

    /// That of its first symbol.
    pub fn key(&self) -> Key<'_> {
        self.predecessor[0].key()
    }

    /// As in FRAC, several symbols count as one.
    pub fn has_context(&self) -> bool {
        !self.left.is_empty() || !self.right.is_empty() || self.predecessor.len() > 1
    }

    pub fn always_matches(&self) -> bool {
        self.guard.is_none() && !self.has_context()
    }

    /// Those of its parameters and its values.
    pub fn variables(&self) -> impl Iterator<Item = &String> {
        let params = self.patterns().flat_map(|module| module.args.iter().chain(&module.added));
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
