//! Expressions. Each leaves one value on the stack.

use super::Lowering;
use crate::eval::code::{BuiltinCall, Op};
use crate::source::Span;
use crate::syntax::ast::ItemKind;
use crate::tree::{Builtin, Effects, Expr, ExprKind, ItemId, Spelling, Stmt, Ty};
use crate::value::Value;
use frac_runtime::{Action, Texture};

impl<'a> Lowering<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) {
        let op = match &expr.kind {
            ExprKind::Int(value) => Op::Push(Value::Int(*value)),
            ExprKind::Double(value) => Op::Push(Value::Double(*value)),
            ExprKind::Bool(value) => Op::Push(Value::Bool(*value)),
            ExprKind::Str(text) => Op::Push(Value::Text(text.as_str().into())),
            ExprKind::Zero | ExprKind::Error => Op::Zero(expr.ty),
            ExprKind::Local(local) => Op::Load(self.slot(*local)),
            ExprKind::Item(id, args) => return self.use_item(*id, args, expr.ty),
            ExprKind::Builtin(builtin, args) => return self.builtin(builtin, args, expr),
            ExprKind::Sequence(first, value) => {
                self.stmts(first);
                return self.expr(value);
            }
            ExprKind::Choice(parts) => {
                let [test, yes, no] = &**parts;
                self.expr(test);
                return self.branch(|this| this.expr(yes), |this| this.expr(no));
            }
            ExprKind::List(items) => {
                items.iter().for_each(|item| self.expr(item));
                Op::List(items.len())
            }
            ExprKind::Rule(rule) => Op::Rule(Box::new(self.rule(rule))),
            ExprKind::Gram(init, parts) => Op::Gram(Box::new(self.gram(init, parts))),
        };
        self.ops.push(op);
    }

    fn use_item(&mut self, id: ItemId, args: &'a [Expr], ty: Ty) {
        let Some(item) = &self.context.program.items[id] else {
            return self.ops.push(Op::Zero(ty));
        };
        args.iter().for_each(|arg| self.expr(arg));
        let op = match (item.kind, &item.body[..]) {
            (ItemKind::Constant, _) if item.slider().is_some() => Op::Global(id, ty),
            (ItemKind::Constant, [Stmt::Return(Some(value))]) if value.is_literal() => {
                return self.expr(value);
            }
            (ItemKind::Constant, _) => Op::Constant(id),
            (ItemKind::Shared, _) => Op::Global(id, ty),
            (ItemKind::Main | ItemKind::Function | ItemKind::Gram | ItemKind::Broken, _) => {
                Op::Call(id)
            }
        };
        self.ops.push(op);
    }

    fn builtin(&mut self, builtin: &Builtin, args: &'a [Expr], call: &'a Expr) {
        let push = |value| move |this: &mut Self| this.ops.push(Op::Push(Value::Bool(value)));
        match (builtin.spelling, args) {
            (Spelling::Same, [value]) => self.expr(value),
            (Spelling::Texture, [name]) => {
                let bytes = self.context.program.images.get(&self.item.image(name));
                let texture = Texture::png(bytes.map(|bytes| bytes.to_vec()).unwrap_or_default());
                self.ops.push(Op::Push(Value::Action(Action::Texture(texture))));
            }
            (Spelling::Infix("&&"), [left, right]) => {
                self.expr(left);
                self.branch(|this| this.expr(right), push(false));
            }
            (Spelling::Infix("||"), [left, right]) => {
                self.expr(left);
                self.branch(push(true), |this| this.expr(right));
            }
            (spelling, _) => {
                let gathers = matches!(spelling, Spelling::Gather(_));
                let args = if gathers { call.operands(builtin) } else { Vec::from_iter(args) };
                args.iter().for_each(|arg| self.expr(arg));
                self.ops.push(Op::Builtin(self.call(builtin, args.len(), call.span)));
            }
        }
    }

    pub(super) fn call(&self, builtin: &Builtin, args: usize, span: Span) -> BuiltinCall {
        let has_place =
            builtin.effects.has(Effects::FAILS) || builtin.spelling == Spelling::Texture;
        let place = has_place.then(|| (self.context.place)(span));
        BuiltinCall { call: builtin.implementation.call, args, place: place.unwrap_or_default() }
    }
}
