//! Assignments, which become plain statements however they were written.

use super::body::Body;
use crate::syntax::ast::{self, ItemKind};
use crate::tree::{Builtin, Expr, ExprKind, Node, Spelling, Stmt};

impl Body<'_, '_> {
    /// Adds the statements to `out`. The result is the assignment's value, if that is `wanted`.
    pub fn assignment(&mut self, expr: &ast::Expr, wanted: bool, out: &mut Vec<Stmt>) -> Expr {
        let ast::ExprKind::Assign { target, operator, value, yields_old } = &expr.kind else {
            return self.lost(expr.span);
        };
        if self.rules > 0 {
            return self.refuse(expr.span, "an expression in a rule cannot assign");
        }
        if let (ast::ExprKind::Name(name), None) = (&target.kind, operator)
            && self.is_undefined(name)
        {
            return self.first_assignment(&ast::Name::new(name, target.span), value);
        }
        let place = self.place(target, out);
        let mut value = self.operand_for(value, place.ty);
        if !place.ty.is_known() {
            return self.lost(expr.span);
        }
        let mut result = place.clone();
        if wanted && *yields_old {
            result = self.spill("old", result, out);
        }
        if let Some(operator) = operator {
            value = self.operator(operator, vec![result.clone(), value], expr.span);
        }
        let value = self.convert(value, place.ty);
        self.store(place, value, out);
        result
    }

    /// Reports an assignment that was meant to declare its variable, and declares it.
    fn first_assignment(&mut self, name: &ast::Name, value: &ast::Expr) -> Expr {
        let ty = self.value(value).ty;
        let reported = self.diagnostics.len();
        let lost = self.unknown_name(&name.text, name.span);
        let type_name = self.dialect.type_name(ty);
        if let Some(error) =
            self.diagnostics.after(reported).filter(|error| error.hint.is_none() && ty.is_known())
        {
            let hint = format!("a variable is declared with its type, here `{type_name}`");
            error.fix(hint, name.span, format!("{type_name} {}", name.text));
        }
        self.declare(name, ty);
        lost
    }

    /// An expression that reads the target, and that is safe to evaluate again.
    fn place(&mut self, target: &ast::Expr, out: &mut Vec<Stmt>) -> Expr {
        match &target.kind {
            ast::ExprKind::Name(_) => self.value(target),
            ast::ExprKind::Field(owner, field) if self.in_library(owner, field).is_some() => {
                self.value(target)
            }
            ast::ExprKind::Field(owner, field) => {
                let owner = self.place(owner, out);
                self.field(owner, field, target.span)
            }
            ast::ExprKind::Operator(operator, operands) if operator.text == "[]" => {
                let list = self.place(&operands[0], out);
                let mut index = self.value(&operands[1]);
                if !index.is_literal() {
                    index = self.spill("index", index, out);
                }
                self.operator(operator, vec![list, index], target.span)
            }
            ast::ExprKind::Error => self.lost(target.span),
            _ => self.refuse(target.span, "only a variable, or a part of one, can be assigned to"),
        }
    }

    fn spill(&mut self, name: &str, value: Expr, out: &mut Vec<Stmt>) -> Expr {
        let local = self.temporary(name, value.ty);
        let read = Expr::new(ExprKind::Local(local), value.ty, value.span);
        out.push(Stmt::Let(local, value));
        read
    }

    fn store(&mut self, place: Expr, value: Expr, out: &mut Vec<Stmt>) {
        // A list that grows at its end is changed in place, so that a loop need not copy it.
        if let ExprKind::Builtin(join, args) = &value.kind
            && join.spelling == Spelling::Function("frac::concat")
            && args[0] == place
            && place.as_items_of_local().is_some()
            && !args[1].assigns()
        {
            let mut args = args.clone();
            let extend = self.dialect.meanings("+=")[0];
            let (local, _) = self.prepare(extend, &mut args, out);
            let call = self.apply(extend, args, value.span);
            return out.push(Stmt::Mutate(local, call));
        }
        match place.kind {
            ExprKind::Local(local) => out.push(Stmt::Assign(local, value)),
            ExprKind::Item(id, _) => {
                let item = self.registry.instances[id].item;
                if item.kind == ItemKind::Shared {
                    return out.push(Stmt::Share(id, value));
                }
                let name = &item.name.text;
                let ty = self.dialect.type_name(place.ty);
                self.error(
                    place.span,
                    format!("`{name}` is defined at the top level, so it cannot change"),
                )
                .related(item.name.span, "defined here")
                .hint(format!("change a copy: `{ty} copy = {name};`"));
            }
            ExprKind::Builtin(getter, args) => {
                let setter = self.dialect.meanings(&format!("{}=", getter.name));
                let mut args = [args, vec![value]].concat();
                match self.best(&setter, &args, false) {
                    Some(setter) => {
                        let (local, owner) = self.prepare(setter, &mut args, out);
                        let changed = args[0].clone();
                        let call = self.apply(setter, args, place.span);
                        out.push(Stmt::Mutate(local, call));
                        owner.into_iter().for_each(|owner| self.store(owner, changed.clone(), out));
                    }
                    None => drop(self.error(place.span, "this can be read, but not assigned to")),
                }
            }
            _ => {}
        }
    }

    /// Rust cannot change a variable while another argument borrows it. This gives a setter a local
    /// to change that its value does not borrow. It returns that local and, if it is a copy, the
    /// place to store it back to. A list within a list is changed where it is.
    fn prepare(
        &mut self,
        setter: &Builtin,
        args: &mut Vec<Expr>,
        out: &mut Vec<Stmt>,
    ) -> (usize, Option<Expr>) {
        let local = Node::Expr(&args[0]).reads();
        let entangled = |value: &mut Expr| match local {
            Some(local) => value.reads_any(&[local]) || value.assigns(),
            None => !value.is_literal(),
        };
        if let Some(value) = args.pop_if(entangled) {
            args.push(self.spill("value", value, out));
        }
        let changes_a_list = matches!(setter.spelling, Spelling::Update(_));
        let outermost = args[0].as_items_of_local().filter(|_| changes_a_list);
        if let Some(local) = local.or(outermost.map(|(local, _)| local)) {
            return (local, None);
        }
        let owner = args[0].clone();
        args[0] = self.spill("part", owner.clone(), out);
        (self.locals.len() - 1, Some(owner))
    }
}
