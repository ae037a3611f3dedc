//! Grams and rules. Each pushes its operands, and gives the plan that puts them together.

use super::Lowering;
use crate::eval::code::{Body, Closure, Form, GramPlan, Op, Operand, Piece, RulePlan, Weight};
use crate::eval::scalar::Builder;
use crate::prelude::fields::GRAM_FIELDS;
use crate::tree::meaning::Meaning;
use crate::tree::roles::{Role, roles};
use crate::tree::{Drawn, Expr, ExprKind, GramPart, LocalId, Node, Rule, Spelling, Ty};
use crate::value::Value;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::slice;
use std::sync::Arc;

impl<'a> Lowering<'a> {
    pub(super) fn gram(&mut self, init: &'a Expr, parts: &'a [(GramPart, Expr)]) -> GramPlan {
        self.expr(init);
        parts.iter().for_each(|(_, value)| self.expr(value));
        let setter = |(part, _): &(GramPart, Expr)| {
            let field = GRAM_FIELDS.iter().find(|field| *part == GramPart::Field(field.name))?;
            Some(field.accessors[1].implementation.call)
        };
        let in_runtime = |role| match role {
            Role::Shape => frac_runtime::Role::Shape,
            Role::Scale => frac_runtime::Role::Scale,
            Role::Size => frac_runtime::Role::Size,
            Role::Pen => frac_runtime::Role::Pen,
        };
        let roles = roles(parts)
            .into_iter()
            .map(|(symbol, roles)| (symbol, roles.into_iter().map(in_runtime).collect()));
        GramPlan { parts: parts.iter().map(setter).collect(), roles: roles.collect() }
    }

    pub(super) fn rule(&mut self, rule: &'a Rule) -> RulePlan {
        let program = self.context.program;
        let effects = |id| program.effects_of(id);
        let deferred = rule.deferred_outputs(effects);
        let operands = Cell::new(0);
        let push = |this: &mut Self, exprs: &[&'a Expr]| {
            exprs.iter().for_each(|expr| this.expr(expr));
            operands.set(operands.get() + exprs.len());
        };
        let over = |this: &mut Self, params: &[LocalId], exprs| {
            let (closure, captures) = this.closure(rule, params, exprs);
            push(this, &captures);
            closure
        };
        let closure = |this: &mut Self, exprs| over(this, &rule.params, exprs);

        push(self, &[&rule.predecessor]);
        let body = match &rule.successor {
            Some(successor) => {
                push(self, &[successor]);
                Body::Symbols
            }
            None if rule.gives_number => Body::Number(closure(self, &rule.outputs)),
            None if rule.draws() => {
                let piece = |piece: Drawn<'a>| {
                    push(self, piece.subject().as_slice());
                    let own =
                        piece.is_deferred(rule, effects).then(|| closure(self, piece.formulas()));
                    if own.is_none() {
                        push(self, &Vec::from_iter(piece.formulas()));
                    }
                    match piece {
                        Drawn::Actions(calls) => {
                            own.map_or(Piece::Actions(calls.len()), Piece::Computed)
                        }
                        Drawn::Texture(_) => Piece::Actions(1),
                        Drawn::Symbols(..) => Piece::Symbols(own),
                        Drawn::Gram(..) => Piece::Gram(own),
                    }
                };
                Body::Drawing(rule.drawn().map(piece).collect())
            }
            None if deferred.is_empty() => {
                push(self, &Vec::from_iter(&rule.outputs));
                Body::Actions(rule.outputs.len())
            }
            None => Body::Computed(closure(self, deferred)),
        };
        push(self, &Vec::from_iter(rule.left.iter().chain(&rule.right)));
        let value = |(value, params)| over(self, params, slice::from_ref(value));
        let values = rule.values_with_params().map(value).collect();
        let guard = rule.guard.as_ref().map(|guard| closure(self, slice::from_ref(guard)));
        let has_args = rule.successor.is_some() && !deferred.is_empty();
        let args = has_args.then(|| closure(self, deferred));
        let weight = rule.weight.as_ref().map(|weight| {
            if rule.defers(slice::from_ref(weight), effects) {
                return Weight::Computed(closure(self, slice::from_ref(weight)));
            }
            push(self, &[weight]);
            Weight::Fixed
        });
        let meanings = [Vec::from_iter(rule.conditions()), Vec::from_iter(deferred)].map(|exprs| {
            let Meaning { form, captured } = Meaning::of(exprs, &rule.params, &self.context.names);
            for &local in &captured {
                let slot = self.slot(local);
                self.ops.push(Op::Load(slot));
            }
            operands.set(operands.get() + captured.len());
            (form, captured.len())
        });
        let (has_left, has_right) = (rule.left.is_some(), rule.right.is_some());
        let (varies, operands) = (rule.varies(effects), operands.get());
        RulePlan {
            body,
            has_left,
            has_right,
            values,
            guard,
            args,
            weight,
            meanings,
            varies,
            leaves_the_plane: rule.may_hide_a_tilt(effects),
            questions: rule.questions(effects),
            operands,
        }
    }

    /// The closure that works these expressions out, and what it captures.
    fn closure(
        &self,
        rule: &'a Rule,
        params: &[LocalId],
        exprs: &'a [Expr],
    ) -> (Closure, Vec<&'a Expr>) {
        let reads = Node::in_exprs(exprs).filter_map(|node| node.reads().zip(node.expr()));
        let variables = BTreeMap::from_iter(reads.filter(|(local, _)| !params.contains(local)));
        let mut builder = Builder::new(self.context.program, variables.values().copied().collect());
        let (form, captures) = match quick_form(&mut builder, rule, params, exprs) {
            Some(form) => (form, builder.captures),
            None => {
                let params = params.iter().chain(variables.keys()).copied();
                let mut inner = Lowering::new(self.context, self.item, params);
                let (outputs, calls): (Vec<_>, Vec<_>) =
                    exprs.iter().partition(|expr| rule.is_result(expr));
                for call in calls {
                    inner.expr(call);
                    inner.ops.push(Op::Pop);
                }
                outputs.iter().for_each(|output| inner.expr(output));
                inner.ops.push(Op::List(outputs.len()));
                (Form::Routine(Arc::new(inner.finish())), variables.values().copied().collect())
            }
        };
        let (params, outputs) = (params.len(), exprs.len());
        (Closure { params, outputs, captures: captures.len(), form }, captures)
    }
}

impl Rule {
    /// A terminal rule may make calls for their effect alone. They come before its actions.
    fn is_result(&self, expr: &Expr) -> bool {
        let is_output = self.outputs.as_ptr_range().contains(&std::ptr::from_ref(expr));
        !is_output || self.successor.is_some() || self.gives_number || expr.ty == Ty::ACTION
    }
}

/// The closure with no machine, if its expressions are only arithmetic, or actions on such.
fn quick_form<'a>(
    builder: &mut Builder<'a>,
    rule: &Rule,
    params: &[LocalId],
    exprs: &'a [Expr],
) -> Option<Form> {
    if exprs.iter().all(|expr| expr.ty != Ty::ACTION && rule.is_result(expr)) {
        let trees = exprs.iter().map(|expr| builder.tree(expr, params));
        return trees.collect::<Option<_>>().map(Form::Scalars);
    }
    let action = |call: &'a Expr| {
        let ExprKind::Builtin(builtin, args) = &call.kind else { return None };
        let operands = args.iter().map(|arg| match arg.text() {
            Some(text) => Some(Operand::Text(Value::Text(text.into()))),
            None => builder.tree(arg, params).filter(|_| arg.ty == Ty::DOUBLE).map(Operand::Double),
        });
        let operands: Vec<_> = operands.collect::<Option<_>>()?;
        let is_action = matches!(builtin.spelling, Spelling::Actions(_));
        is_action.then_some((builtin.implementation.call, operands))
    };
    exprs.iter().map(action).collect::<Option<_>>().map(Form::Actions)
}
