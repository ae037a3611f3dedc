//! Constants that are sliders.

use super::{Expr, ExprKind, Item, Spelling, Stmt, Ty};
use crate::syntax::ast::ItemKind;

#[derive(Clone, Debug, PartialEq)]
pub struct Slider {
    pub name: String,
    pub default: f64,
    pub least: f64,
    pub greatest: f64,
    pub is_whole: bool,
}

impl Item {
    /// The slider that this item is, if it is one.
    pub fn slider(&self) -> Option<Slider> {
        let (ItemKind::Constant, [Stmt::Return(Some(value))]) = (self.kind, &self.body[..]) else {
            return None;
        };
        let ExprKind::Builtin(builtin, args) = &value.kind else { return None };
        let numbers = args.iter().map(Expr::number).collect::<Option<Vec<_>>>()?;
        let [default, least, greatest] =
            numbers.try_into().ok().filter(|_| builtin.spelling == Spelling::Slider)?;
        Some(Slider {
            name: self.whole_name(),
            default,
            least,
            greatest,
            is_whole: self.returns == Ty::INT,
        })
    }
}
