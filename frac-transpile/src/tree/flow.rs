//! A gram's flows, and what reads them.

use super::row::builtin;
use super::{Builtin, Effects, Expr, ExprKind, GramPart, Ty};
use crate::source::Span;

/// What a flow's name stands for in a rule. Its argument is that name.
pub static READ: Builtin = builtin!("flow" (Text) -> Double = fn frac::flow).with(Effects::FLOW);

/// In the tree, a flow is a list of the arguments of the runtime's `with_sum` or `with_share`.
pub struct Flow<'a> {
    pub name: &'a str,
    /// For a share: the name of the sum that divides it, and the lead.
    pub share: Option<(&'a str, &'a Expr)>,
    /// A list.
    pub rules: &'a Expr,
}

impl<'a> Flow<'a> {
    pub fn of(part: GramPart, value: &'a Expr) -> Option<Self> {
        let (GramPart::Flow, ExprKind::List(args)) = (part, &value.kind) else { return None };
        let share = if let [_, by, lead, _] = &args[..] { Some((by.text()?, lead)) } else { None };
        Some(Self { name: args.first()?.text()?, share, rules: args.last()? })
    }

    pub fn to_expr(&self, span: Span) -> Expr {
        let share = self.share.into_iter().flat_map(|(by, lead)| [text(by, span), lead.clone()]);
        let args = [text(self.name, span)].into_iter().chain(share).chain([self.rules.clone()]);
        Expr::new(ExprKind::List(args.collect()), Ty::LOOSE_LIST, span)
    }
}

fn text(name: &str, span: Span) -> Expr {
    Expr::new(ExprKind::Str(name.to_owned()), Ty::STRING, span)
}

impl Expr {
    pub fn reading_flow(name: &str, span: Span) -> Self {
        Self::builtin(&READ, vec![text(name, span)], span)
    }

    /// The name of the flow that this reads, if it does.
    pub fn flow(&self) -> Option<&str> {
        let ExprKind::Builtin(builtin, args) = &self.kind else { return None };
        args.first()?.text().filter(|_| **builtin == READ)
    }
}
