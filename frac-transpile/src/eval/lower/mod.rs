//! Turns the typed tree into instructions. Operands are worked out in the order that the emitted Rust
//! has, since that shows in what is printed, and in which of two errors comes first.

mod expr;
mod gram;

use super::code::{Address, Code, Op, Routine, Slot};
use crate::source::Span;
use crate::tree::{ExprKind, Item, LocalId, Program, Stmt};
use crate::value::Value;
use std::collections::HashMap;

/// `place` gives the `file:line:column` for a run-time error.
pub fn lower(program: &Program, place: &dyn Fn(Span) -> String) -> Code {
    let names = Vec::from_iter((0..program.items.len()).map(|id| format!("item{id}")));
    let context = Context { program, place, names };
    let routine = |item: &Item| {
        let mut lowering = Lowering::new(&context, item, 0..item.params);
        for (id, local) in item.locals.iter().enumerate().filter(|(_, local)| local.hoisted) {
            lowering.ops.push(Op::Zero(local.ty));
            lowering.store(id);
        }
        lowering.stmts(&item.body);
        lowering.ops.push(Op::Push(Value::Nothing));
        Routine { is_recursive: item.recursive, ..lowering.finish() }
    };
    Code(program.items.iter().map(|item| item.as_ref().map(routine).unwrap_or_default()).collect())
}

struct Context<'a> {
    program: &'a Program,
    place: &'a dyn Fn(Span) -> String,
    /// A name for each item, by which rules that call it are compared.
    names: Vec<String>,
}

/// The jumps out of a loop that still need their addresses.
#[derive(Default)]
struct Exits {
    breaks: Vec<Address>,
    continues: Vec<Address>,
}

/// The state of lowering one routine.
struct Lowering<'a> {
    context: &'a Context<'a>,
    item: &'a Item,
    ops: Vec<Op>,
    params: usize,
    slot_of: HashMap<LocalId, Slot>,
    slots: usize,
    loops: Vec<Exits>,
}

impl<'a> Lowering<'a> {
    fn new(context: &'a Context, item: &'a Item, params: impl Iterator<Item = LocalId>) -> Self {
        let slot_of = HashMap::from_iter(params.zip(0..));
        let params = slot_of.len();
        Self { context, item, ops: Vec::new(), params, slot_of, slots: params, loops: Vec::new() }
    }

    /// Ends the routine by returning the value on the stack.
    fn finish(mut self) -> Routine {
        self.ops.push(Op::Return);
        let name = &self.item.name;
        let Self { ops, params, slots, .. } = self;
        let place = (self.context.place)(name.span);
        Routine { name: self.item.whole_name(), place, ops, params, slots, is_recursive: false }
    }

    fn slot(&mut self, local: LocalId) -> Slot {
        let slot = *self.slot_of.entry(local).or_insert(self.slots);
        self.slots = self.slots.max(slot + 1);
        slot
    }

    fn store(&mut self, local: LocalId) {
        let slot = self.slot(local);
        self.ops.push(Op::Store(slot));
    }

    /// Adds a jump whose address [`Self::land`] will give.
    fn jump(&mut self, op: Op) -> Address {
        self.ops.push(op);
        self.ops.len() - 1
    }

    /// Makes a jump lead to the next instruction.
    fn land(&mut self, jump: Address) {
        let here = self.ops.len();
        if let Op::Jump(target) | Op::JumpUnless(target) | Op::Next(_, target) = &mut self.ops[jump]
        {
            *target = here;
        }
    }

    /// Does one thing or another, as the bool on the stack says.
    fn branch(&mut self, then: impl FnOnce(&mut Self), otherwise: impl FnOnce(&mut Self)) {
        let skip = self.jump(Op::JumpUnless(0));
        then(self);
        let end = self.jump(Op::Jump(0));
        self.land(skip);
        otherwise(self);
        self.land(end);
    }

    fn stmts(&mut self, stmts: &'a [Stmt]) {
        stmts.iter().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        match stmt {
            Stmt::Let(local, value) | Stmt::Assign(local, value) => {
                self.expr(value);
                self.store(*local);
            }
            Stmt::Share(id, value) => {
                self.expr(value);
                self.ops.push(Op::Share(*id));
            }
            Stmt::Mutate(local, call) => {
                let ExprKind::Builtin(builtin, args) = &call.kind else { return };
                let path = args[0].as_items_of_local().map(|(_, path)| path).unwrap_or_default();
                path.iter().for_each(|indexing| self.expr(indexing.index));
                let places =
                    path.iter().map(|indexing| (self.context.place)(indexing.span)).collect();
                self.ops.push(Op::Push(Value::Nothing));
                args[1..].iter().for_each(|arg| self.expr(arg));
                let op = Op::Mutate(
                    self.slot(*local),
                    places,
                    self.call(builtin, args.len(), call.span),
                );
                self.ops.push(op);
            }
            Stmt::Expr(expr) => {
                self.expr(expr);
                self.ops.push(Op::Pop);
            }
            Stmt::Block(body) => self.stmts(body),
            Stmt::If(test, then, otherwise) => {
                self.expr(test);
                self.branch(|this| this.stmts(then), |this| this.stmts(otherwise));
            }
            Stmt::Loop { condition, body, step } => {
                let start = self.ops.len();
                let exit = condition.as_ref().map(|test| {
                    self.expr(test);
                    self.jump(Op::JumpUnless(0))
                });
                self.rest_of_loop(start, exit, body, step);
            }
            Stmt::For(local, values, body) => {
                let sequence = self.slots;
                self.slots += 1;
                self.expr(values);
                self.ops.extend([Op::Iterate, Op::Store(sequence)]);
                let start = self.jump(Op::Next(sequence, 0));
                self.store(*local);
                self.rest_of_loop(start, Some(start), body, &[]);
            }
            Stmt::Break | Stmt::Continue => {
                let jump = self.jump(Op::Jump(0));
                if let Some(Exits { breaks, continues }) = self.loops.last_mut() {
                    if *stmt == Stmt::Break { breaks } else { continues }.push(jump);
                }
            }
            Stmt::Return(value) => {
                match value {
                    Some(value) => self.expr(value),
                    None => self.ops.push(Op::Push(Value::Nothing)),
                }
                self.ops.push(Op::Return);
            }
        }
    }

    /// `exit` is the jump at the loop's head that leaves it.
    fn rest_of_loop(
        &mut self,
        start: Address,
        exit: Option<Address>,
        body: &'a [Stmt],
        step: &'a [Stmt],
    ) {
        self.loops.push(Exits::default());
        self.stmts(body);
        let Exits { breaks, continues } = self.loops.pop().unwrap_or_default();
        continues.into_iter().for_each(|jump| self.land(jump));
        self.stmts(step);
        self.ops.push(Op::Jump(start));
        breaks.into_iter().chain(exit).for_each(|jump| self.land(jump));
    }
}
