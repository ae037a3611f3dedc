//! Which values may stand for which types.

use super::body::Body;
use crate::tree::{Builtin, Expr, ExprKind, Ty};

/// How well a value suits a type, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Exact,
    Widened,
    Narrowed,
}

impl Body<'_, '_> {
    pub fn widens(&self, from: Ty, to: Ty) -> bool {
        let direct = |one: &Builtin| one.params == [from] && one.returns == to;
        from == to
            || !from.is_known()
            || !to.is_known()
            || self.dialect.widenings.iter().any(direct)
    }

    pub fn fit(&self, value: &Expr, to: Ty) -> Option<Fit> {
        if value.ty == to || !value.ty.is_known() || !to.is_known() {
            return Some(Fit::Exact);
        }
        self.items_fit(value, to).or_else(|| Some(self.conversion(value, to)?.1))
    }

    /// A list literal suits any list that each of its items suits.
    fn items_fit(&self, value: &Expr, to: Ty) -> Option<Fit> {
        let wanted = to.item().filter(|&item| item != Ty::ITEM)?;
        let ExprKind::List(items) = &value.kind else { return None };
        items.iter().try_fold(Fit::Widened, |worst, item| Some(worst.max(self.fit(item, wanted)?)))
    }

    fn conversion(&self, value: &Expr, to: Ty) -> Option<(&'static Builtin, Fit)> {
        let widenings = self.dialect.widenings.iter().map(|one| (one, Fit::Widened));
        let mut all =
            widenings.chain(self.dialect.narrowings.iter().map(|one| (one, Fit::Narrowed)));
        let takes = |from: Ty| from == value.ty || self.items_fit(value, from).is_some();
        all.find(|(one, _)| one.returns == to && takes(one.params[0]))
    }

    /// Reports a value that does not fit.
    pub fn convert(&mut self, value: Expr, to: Ty) -> Expr {
        if to == Ty::DOUBLE {
            super::advice::truncation(&value, &mut self.diagnostics);
        }
        self.cast(value, to)
    }

    /// A conversion that the program asks for, and so needs no warning.
    pub fn cast(&mut self, value: Expr, to: Ty) -> Expr {
        let span = value.span;
        if value.ty == to || !value.ty.is_known() || !to.is_known() {
            return value;
        }
        if let Some((conversion, _)) = self.conversion(&value, to) {
            return self.apply(conversion, vec![value], span);
        }
        // The string may be a gram's name, or a number, that was put in quotes by mistake.
        let literal = value.text().map(str::to_owned).filter(|text| {
            text.parse::<f64>().is_ok() || self.names.values.contains_key(text.as_str())
        });
        match (value.kind, to.item()) {
            (ExprKind::List(items), Some(wanted)) => {
                let items = items.into_iter().map(|item| self.convert(item, wanted)).collect();
                Expr::new(ExprKind::List(items), to, span)
            }
            _ => {
                let wanted = self.dialect.a(to);
                let found = self.dialect.a(value.ty);
                let error = self.error(span, format!("expected {wanted}, found {found}"));
                if (value.ty, to) == (Ty::DOUBLE, Ty::INT) {
                    error.hint(format!("{found} never becomes {wanted}"));
                } else if (value.ty, to) == (Ty::STRING.list(), Ty::STRING) {
                    error.hint("symbols are one string, such as `'F+F'`; for a choice, write a rule for each, with a weight");
                } else if let (Some(text), Ty::GRAM | Ty::INT | Ty::DOUBLE) = (literal, to) {
                    error.fix("leave out the quotes", span, text);
                }
                self.lost(span)
            }
        }
    }
}
