//! Writes the values of a rule's `where` into the expressions that use them, for the proof of roles.

use super::{Expr, ExprKind, LocalId, Rule};

/// Each value can double the size of the next, so a rule may gain only this many nodes.
const MOST_NODES: usize = 5000;

impl Rule {
    /// The same rule with no `where`. It is `None` if that would be too large.
    pub fn inlined(&self) -> Option<Self> {
        let mut rule = self.clone();
        let names = rule.params.split_off(rule.params.len() - rule.values.len());
        let mut inliner = Inliner { values: Vec::new(), room: MOST_NODES };
        for (name, mut value) in names.into_iter().zip(std::mem::take(&mut rule.values)) {
            inliner.write_into(&mut value)?;
            inliner.values.push((name, value));
        }
        let mut exprs = rule.guard.iter_mut().chain(&mut rule.weight).chain(&mut rule.outputs);
        exprs.try_for_each(|expr| inliner.write_into(expr))?;
        Some(rule)
    }
}

struct Inliner {
    values: Vec<(LocalId, Expr)>,
    room: usize,
}

impl Inliner {
    fn write_into(&mut self, expr: &mut Expr) -> Option<()> {
        let parts = match &mut expr.kind {
            ExprKind::Local(local) => {
                if let Some((_, value)) = self.values.iter().find(|(name, _)| name == local) {
                    self.room = self.room.checked_sub(value.nodes().count())?;
                    *expr = value.clone();
                }
                return Some(());
            }
            ExprKind::Item(_, parts) | ExprKind::Builtin(_, parts) | ExprKind::List(parts) => {
                &mut parts[..]
            }
            ExprKind::Choice(parts) => &mut parts[..],
            _ => {
                return self.values.iter().all(|(name, _)| !expr.reads_any(&[*name])).then_some(());
            }
        };
        parts.iter_mut().try_for_each(|part| self.write_into(part))
    }
}
