//! All that the checker knows of one language.

use crate::diagnostic::Diagnostics;
use crate::syntax::ast;
use crate::tree::{Builtin, Ty};
use std::ops::Range;

/// Takes a string and the bytes of it that hold an expression.
type ParseArgument = fn(&ast::Text, &Range<usize>, &mut Diagnostics) -> Option<ast::Expr>;

pub struct Dialect {
    /// Of several meanings of a name, the first that fits best is taken.
    pub builtins: &'static [&'static [Builtin]],
    /// What may stand in a terminal rule.
    pub actions: &'static [Builtin],
    /// What a gram may hold, besides its `alphabet`.
    pub fields: &'static [Field],
    /// Carries out an action as a statement. Where there is one, rules may have effects too.
    pub act: Option<&'static Builtin>,
    /// Silent conversions that lose nothing.
    pub widenings: &'static [Builtin],
    /// Silent conversions that may lose something. Operators do not use them.
    pub narrowings: &'static [Builtin],
    /// The built-ins that a program may not define for itself.
    pub sealed: &'static [&'static str],
    /// The language's words for types, where they are not FRAC's.
    pub type_names: &'static [(Ty, &'static str)],
    /// A variable stays visible after the block that declares it.
    pub leaky_blocks: bool,
    /// Any statement that cannot be reached is an error, not only one straight after `return`.
    pub strict_reach: bool,
    /// Parses an argument inside a symbol string, in a language whose symbols can have them.
    pub parse_argument: Option<ParseArgument>,
    pub rereading: Option<Rereading>,
    /// The message and the hint for a program with nothing to run.
    pub no_entry: (&'static str, &'static str),
}

pub struct Field {
    pub name: &'static str,
    /// What it holds, as words that can follow "is".
    pub doc: &'static str,
    /// The built-in that reads it, and the one that assigns it.
    pub accessors: [Builtin; 2],
}

/// An expression that the parser cannot group without knowing the type of one of its parts.
pub struct Rereading {
    /// Finds that part, if the expression is of this kind.
    pub subject: fn(&ast::Expr) -> Option<&ast::Expr>,
    /// The type for which the parser's grouping is wrong.
    pub ty: Ty,
    /// Groups the expression the other way.
    pub reread: fn(&ast::Expr) -> ast::Expr,
}

impl Dialect {
    pub fn all(&self) -> impl Iterator<Item = &'static Builtin> + Clone + use<> {
        let accessors = self.fields.iter().flat_map(|field| &field.accessors);
        self.builtins.iter().copied().flatten().chain(accessors)
    }

    pub fn meanings(&self, name: &str) -> Vec<&'static Builtin> {
        self.all().filter(|builtin| builtin.name == name).collect()
    }

    pub fn action(&self, name: &str) -> Vec<&'static Builtin> {
        self.actions.iter().filter(|action| action.name == name).collect()
    }

    pub fn type_name(&self, ty: Ty) -> String {
        match (self.type_names.iter().find(|(named, _)| *named == ty), ty.item()) {
            (Some((_, name)), _) => (*name).to_owned(),
            (None, Some(item)) => format!("list of {}", self.type_name(item)),
            (None, None) => ty.base.name.to_owned(),
        }
    }

    /// "an int", "a string".
    pub fn a(&self, ty: Ty) -> String {
        let name = self.type_name(ty);
        let vowel = name.starts_with(['a', 'e', 'i', 'o', 'u', 'I']);
        format!("{} {name}", if vowel { "an" } else { "a" })
    }
}
