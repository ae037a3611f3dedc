//! The guard on recursion.

use super::place::Place;
use crate::support::threads::STACK_BUDGET;
use crate::{Error, ErrorKind, Result, limits};
use std::cell::Cell;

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
