//! The guard on recursion, and values that live outside functions.

use super::place::Place;
use super::run::current;
use crate::api::slider::Slider;
use crate::derive::chance::{PathId, RandomStream};
use crate::support::threads::{STACK_BUDGET, lock};
use crate::{Error, ErrorKind, Result, limits};
use std::cell::Cell;
use std::sync::{Mutex, OnceLock};

thread_local! {
    /// The recursive calls that are open on this thread.
    static OPEN: Cell<u32> = const { Cell::new(0) };
    /// Where the stack stood at the outermost open call.
    static BASE: Cell<usize> = const { Cell::new(0) };
}

/// An open call of a recursive function.
pub struct Call(());

/// Counts a call, and refuses it before the stack could overflow.
#[inline]
pub fn enter(place: Place) -> Result<Call> {
    let open = OPEN.get();
    let here = std::ptr::from_ref(&open).addr();
    if open == 0 {
        BASE.set(here);
    }
    if open >= limits::CALLS || BASE.get().abs_diff(here) > STACK_BUDGET.get() {
        return Err(too_deep(open).at(place));
    }
    OPEN.set(open + 1);
    Ok(Call(()))
}

#[cold]
pub fn too_deep(open: u32) -> Error {
    Error::new(
        ErrorKind::Limit,
        format!("the recursion is too deep, at {open} calls; does it ever end?"),
    )
}

impl Drop for Call {
    #[inline]
    fn drop(&mut self) {
        OPEN.set(OPEN.get() - 1);
    }
}

/// While a constant is worked out, it has a stream of random numbers of its own, picked by its name.
/// So it does not matter who asks for it first.
pub fn constant_stream(name: &str) -> RandomStream {
    let seed = PathId::root(current().options.seed.unwrap_or(0));
    RandomStream::enter(name.bytes().fold(seed, |id, byte| id.child(byte.into())))
}

/// A constant that is worked out when it is first used. It keeps the count of changes to sliders
/// from then, since its value may follow from one.
#[derive(Default)]
pub struct Constant<T>(OnceLock<(u64, T)>);

impl<T: Clone> Constant<T> {
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    pub fn get(&self, name: &str, compute: impl Fn() -> T) -> T {
        let compute = || {
            let _stream = constant_stream(name);
            compute()
        };
        let (changes, value) = self.0.get_or_init(|| (Slider::changes(), compute()));
        if *changes == Slider::changes() { value.clone() } else { compute() }
    }
}

/// A variable that functions share.
#[derive(Default)]
pub struct Global<T>(Mutex<Option<T>>);

impl<T: Clone + Default> Global<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn get(&self) -> T {
        lock(&self.0).clone().unwrap_or_default()
    }

    pub fn set(&self, value: T) {
        *lock(&self.0) = Some(value);
    }
}
