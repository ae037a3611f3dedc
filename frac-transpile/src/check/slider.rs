//! Calls of `slider`, which may stand in only one place.

use super::body::Body;
use crate::source::Span;
use crate::syntax::ast::{self, ItemKind, Name, StmtKind};
use crate::tree::{Builtin, Expr, ExprKind, Ty};

impl Body<'_, '_> {
    /// `meanings` has a slider of doubles and one of ints.
    pub fn slider(
        &mut self,
        meanings: &[&'static Builtin],
        name: &Name,
        args: &[ast::Expr],
        span: Span,
    ) -> Expr {
        let is_whole_value = matches!(&self.item.body[..], [only] if matches!(&only.kind, StmtKind::Return(Some(value)) if value.span == span));
        let meaning = meanings.iter().find(|one| Some(one.returns) == self.item.returns);
        let Some(&meaning) =
            meaning.filter(|_| self.item.kind == ItemKind::Constant && is_whole_value)
        else {
            self.error(span, "a slider must be the whole value of a `double` or an `int` at the top level")
                .hint("write `double bend = slider(25, 0, 90);` outside any gram or function, and use `bend` here");
            return self.lost(span);
        };

        let call = self.call_builtin(&[meaning], name, args, span);
        let ExprKind::Builtin(_, values) = &call.kind else { return call };
        let is_fit = |number: &f64| {
            number.is_finite()
                && (meaning.returns == Ty::DOUBLE || f64::from(*number as i32) == *number)
        };
        if let Some(value) = values.iter().find(|value| value.number().filter(is_fit).is_none()) {
            let kind = if meaning.returns == Ty::INT { "whole" } else { "plain" };
            return if value.ty.is_known() {
                self.refuse(value.span, format!("this slider takes {kind} numbers, written out"))
            } else {
                self.lost(span)
            };
        }
        let [default, least, greatest] =
            [0, 1, 2].map(|index| values[index].number().unwrap_or_default());
        if least >= greatest || !(least..=greatest).contains(&default) {
            self.error(
                span,
                format!("a slider cannot start at {default} and go from {least} to {greatest}"),
            )
            .hint("give its default, and then its least and its greatest value");
            return self.lost(span);
        }
        call
    }
}
