//! Describes a rule's expressions in a normal form, by which the runtime compares rules.

use super::{Expr, ExprKind, LocalId, Node, Program, Spelling};
use std::fmt::Write;

/// Text in which each `$` stands for the value of the next captured variable.
#[derive(Default)]
pub struct Meaning {
    pub form: String,
    pub captured: Vec<LocalId>,
}

/// Whether anything in the program asks for the daylight, which depends on whether a gram leaves the plane.
pub fn asks_daylight(program: &Program) -> bool {
    let bodies = program.items.iter().flatten().flat_map(|item| Node::in_stmts(&item.body));
    bodies
        .filter_map(Node::expr)
        .filter_map(Expr::operation)
        .any(|(name, _)| name.starts_with("daylight"))
}

/// Whether the program reads a rule's successor, or compares rules by adding or removing them.
pub fn inspects_rules(program: &Program) -> bool {
    let bodies = program.items.iter().flatten().flat_map(|item| Node::in_stmts(&item.body));
    bodies.filter_map(Node::expr).any(|expr| match &expr.kind {
        ExprKind::Builtin(builtin, _) => matches!(
            builtin.spelling,
            Spelling::Function("frac::add_rule" | "frac::add_rules" | "frac::remove_rule")
                | Spelling::Getter("successor")
        ),
        _ => false,
    })
}

impl Meaning {
    /// `names` holds the name of each item that the expressions may call.
    pub fn of<'a>(
        exprs: impl IntoIterator<Item = &'a Expr>,
        params: &[LocalId],
        names: &[String],
    ) -> Self {
        let mut meaning = Self::default();
        meaning.add_all(exprs, params, names);
        meaning
    }

    fn add_all<'a>(
        &mut self,
        exprs: impl IntoIterator<Item = &'a Expr>,
        params: &[LocalId],
        names: &[String],
    ) {
        for (index, expr) in exprs.into_iter().enumerate() {
            self.form += if index == 0 { "" } else { ", " };
            self.add(expr, params, names);
        }
    }

    fn add(&mut self, expr: &Expr, params: &[LocalId], names: &[String]) {
        if let Some(number) = expr.number() {
            return self.form += format!("{number:?}").trim_end_matches(".0");
        }
        let (name, args) = match &expr.kind {
            ExprKind::Bool(value) => return self.form += &value.to_string(),
            ExprKind::Str(text) => return self.form += &format!("{text:?}").replace('$', "\\x24"),
            ExprKind::Local(local) => return self.add_variable(*local, params),
            // A conversion to a double changes no value.
            ExprKind::Builtin(builtin, args) if builtin.keeps_value() => {
                return self.add_all(args, params, names);
            }
            ExprKind::Builtin(builtin, args) => (builtin.name, &args[..]),
            ExprKind::Item(id, args) => (names[*id].as_str(), &args[..]),
            ExprKind::Choice(parts) => ("?", &parts[..]),
            ExprKind::List(items) => ("list", &items[..]),
            // Anything rarer, such as a rule inside a guard, is known by its place in the source.
            ExprKind::Int(_)
            | ExprKind::Double(_)
            | ExprKind::Zero
            | ExprKind::Sequence(..)
            | ExprKind::Rule(_)
            | ExprKind::Gram(..)
            | ExprKind::Error => return self.form += &format!("@{}", expr.span.start),
        };
        let _ = write!(self.form, "{name}(");
        self.add_all(args, params, names);
        self.form += ")";
    }

    fn add_variable(&mut self, local: LocalId, params: &[LocalId]) {
        match params.iter().position(|&param| param == local) {
            Some(index) => self.form += &format!("#{index}"),
            None => {
                self.form += "$";
                self.captured.push(local);
            }
        }
    }
}
