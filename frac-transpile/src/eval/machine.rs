//! Carries out instructions.

use super::code::{BuiltinCall, Op, Routine};
use super::instance::Instance;
use super::rule;
use crate::tree::ItemId;
use crate::value::{Value, mistyped};
use frac_runtime::program::evaluated::{self as runtime, Call, RandomStream, Steps, lock};
use frac_runtime::program::{Growth, change_item, constant_stream, enter};
use frac_runtime::{Error, Result};
use std::cell::{Cell, RefCell};
use std::sync::Arc;

/// The machine counts its steps, and looks for a stop, each time that it has taken this many.
const STEPS_AT_ONCE: usize = 4096;
/// The variables of all open calls. Compiled code has about as much stack.
const MOST_VALUES: usize = 8 << 20;
/// A rule that calls `derive` starts a machine within a machine, on the host's stack. The runtime
/// guards that by its addresses, but those do not show wasm's own stack.
const MOST_MACHINES: u32 = if cfg!(target_family = "wasm") { 16 } else { u32::MAX };

thread_local! {
    static MACHINES: Cell<u32> = const { Cell::new(0) };
    /// The instance of the machine that is running, and its counter. A rule that calls `derive` goes on
    /// with that counter, so that it cannot gain steps.
    static COUNTING: RefCell<Option<(Arc<Instance>, Steps)>> = const { RefCell::new(None) };
}

/// Calls a function or a gram.
pub fn call(instance: &Arc<Instance>, id: ItemId, args: Vec<Value>) -> Result<Value> {
    run(instance, &instance.code.0[id], args, &instance.steps)
}

/// Runs a routine. Its arguments are the start of the stack.
fn run(
    instance: &Arc<Instance>,
    routine: &Routine,
    stack: Vec<Value>,
    counter: &Steps,
) -> Result<Value> {
    if !instance.counts_steps() {
        return run_counted(instance, routine, stack, counter);
    }
    let outer = COUNTING.take();
    let own = outer.clone().filter(|(other, _)| Arc::ptr_eq(other, instance));
    let counter = own.map_or_else(|| counter.clone(), |(_, counter)| counter);
    COUNTING.set(Some((instance.clone(), counter.clone())));
    let outcome = run_counted(instance, routine, stack, &counter);
    COUNTING.set(outer);
    outcome
}

fn run_counted(
    instance: &Arc<Instance>,
    routine: &Routine,
    stack: Vec<Value>,
    counter: &Steps,
) -> Result<Value> {
    let open = MACHINES.get();
    if open == MOST_MACHINES {
        return Err(runtime::placed(runtime::too_deep(open), &routine.place));
    }
    MACHINES.set(open + 1);
    let mut machine = Machine { instance, counter, stack, frames: Vec::new(), steps: 0 };
    let outcome = machine.open(routine, None).and_then(|()| machine.run());
    // Each frame restores what it found, so they must end from the innermost out.
    while machine.frames.pop().is_some() {}
    MACHINES.set(open);
    let value = outcome?;
    instance
        .spend(counter, machine.steps)
        .map_err(|error| runtime::placed(error, &routine.place))?;
    Ok(value)
}

/// Calls a built-in that changes `target`, or the item within it that the indices lead to.
fn mutate(
    target: &mut Value,
    indices: &[Value],
    places: &[String],
    call: &BuiltinCall,
    args: &mut [Value],
) -> Result<Growth> {
    if let ([index, indices @ ..], [place, places @ ..]) = (indices, places) {
        let change = |item: &mut Value| mutate(item, indices, places, call, args);
        return change_item(target.items_mut(), index.scalar() as i32, change, place);
    }
    std::mem::swap(target, &mut args[0]);
    let result = (call.call)(args, &call.place)?;
    std::mem::swap(target, &mut args[0]);
    Ok(if let Value::Growth(growth) = result { growth } else { Growth::default() })
}

struct Frame<'a> {
    routine: &'a Routine,
    /// The next instruction, while another frame is running.
    next: usize,
    /// Where its variables start in the stack.
    base: usize,
    /// The constant that it is working out, with that constant's own random numbers.
    constant: Option<(ItemId, RandomStream)>,
    _recursion: Option<Call>,
}

struct Machine<'a> {
    instance: &'a Arc<Instance>,
    counter: &'a Steps,
    stack: Vec<Value>,
    frames: Vec<Frame<'a>>,
    /// Those that have not been added to the counter.
    steps: usize,
}

impl<'a> Machine<'a> {
    fn open(&mut self, routine: &'a Routine, constant: Option<ItemId>) -> Result {
        let _recursion = routine.is_recursive.then(|| enter(&routine.place)).transpose()?;
        let base = self.stack.len() - routine.params;
        if base + routine.slots > MOST_VALUES {
            return Err(runtime::placed(
                runtime::too_deep(self.frames.len() as u32),
                &routine.place,
            ));
        }
        self.stack.resize(base + routine.slots, Value::Nothing);
        let constant = constant.map(|id| (id, constant_stream(&routine.name)));
        self.frames.push(Frame { routine, next: 0, base, constant, _recursion });
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_else(|| mistyped())
    }

    fn take(&mut self, count: usize) -> Vec<Value> {
        self.stack.split_off(self.stack.len() - count)
    }

    #[cold]
    fn count_steps(&mut self, routine: &Routine) -> Result {
        let at_routine = |error: Error| runtime::placed(error, &routine.place);
        self.instance.spend(self.counter, std::mem::take(&mut self.steps)).map_err(at_routine)?;
        self.instance.run.check_for_stop().map_err(at_routine)
    }

    /// Runs until the outermost frame returns.
    fn run(&mut self) -> Result<Value> {
        while let Some(&Frame { routine, next, base, .. }) = self.frames.last() {
            self.run_frame(routine, next, base)?;
        }
        Ok(self.pop())
    }

    /// Runs the innermost frame until it calls or returns.
    fn run_frame(&mut self, routine: &'a Routine, mut next: usize, base: usize) -> Result {
        let instance = self.instance;
        loop {
            self.steps += 1;
            if self.steps >= STEPS_AT_ONCE {
                self.count_steps(routine)?;
            }
            next += 1;
            match &routine.ops[next - 1] {
                Op::Push(value) => self.stack.push(value.clone()),
                Op::Zero(ty) => self.stack.push(Value::zero(*ty)),
                Op::Pop => drop(self.pop()),
                Op::Load(slot) => self.stack.push(self.stack[base + slot].clone()),
                Op::Store(slot) => self.stack[base + slot] = self.pop(),
                Op::Global(id, ty) => {
                    self.stack.push(instance.get(*id).unwrap_or_else(|| Value::zero(*ty)))
                }
                Op::Share(id) => instance.set(*id, self.pop()),
                &Op::Constant(id) => match instance.get(id) {
                    Some(value) => self.stack.push(value),
                    None => return self.call(id, next, Some(id)),
                },
                &Op::Call(id) => return self.call(id, next, None),
                Op::Builtin(BuiltinCall { call, args, place }) => {
                    let first = self.stack.len() - args;
                    self.steps += self.stack[first..].iter().map(Value::cost).sum::<usize>();
                    let result = call(&mut self.stack[first..], place)?;
                    self.stack.truncate(first);
                    self.stack.push(result);
                }
                Op::Mutate(slot, places, call) => {
                    let first = self.stack.len() - call.args - places.len();
                    let (variables, operands) = self.stack.split_at_mut(first);
                    let (indices, args) = operands.split_at_mut(places.len());
                    let target = &mut variables[base + slot];
                    self.steps += target.cost() + args.iter().map(Value::cost).sum::<usize>();
                    mutate(target, indices, places, call, args)?;
                    self.stack.truncate(first);
                }
                Op::List(count) => {
                    let items = self.take(*count);
                    self.stack.push(Value::List(Arc::new(items)));
                }
                Op::Jump(target) => next = *target,
                Op::JumpUnless(target) => {
                    if matches!(self.pop(), Value::Bool(false)) {
                        next = *target;
                    }
                }
                Op::Iterate => {
                    let values = self.pop().into_sequence();
                    self.stack.push(values);
                }
                Op::Next(slot, end) => {
                    let Value::Sequence(values) = &self.stack[base + slot] else { mistyped() };
                    let value = lock(values).next();
                    match value {
                        Some(value) => self.stack.push(value),
                        None => next = *end,
                    }
                }
                Op::Rule(plan) => {
                    let operands = self.take(plan.operands);
                    self.stack
                        .push(Value::Rule(Arc::new(rule::rule(plan, operands, instance, run))));
                }
                Op::Gram(plan) => {
                    let operands = self.take(1 + plan.parts.len());
                    self.stack.push(rule::gram(plan, operands)?);
                }
                Op::Return => {
                    let result = self.pop();
                    let constant = self.frames.pop().and_then(|frame| frame.constant);
                    // A rule holds its instance, so an instance that held one would never be freed.
                    if let Some((id, _)) = constant.filter(|_| !result.has_rules()) {
                        instance.set(id, result.clone());
                    }
                    self.stack.truncate(base);
                    self.stack.push(result);
                    return Ok(());
                }
            }
        }
    }

    /// Opens a frame for an item. The present one will go on at the instruction `next`.
    fn call(&mut self, id: ItemId, next: usize, constant: Option<ItemId>) -> Result {
        if let Some(caller) = self.frames.last_mut() {
            caller.next = next;
        }
        self.open(&self.instance.code.0[id], constant)
    }
}
