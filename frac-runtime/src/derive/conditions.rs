//! The flows and the surroundings of one generation, as its rules read them.
//!
//! Compiled rules ask with no arguments, so the answers cannot be passed in. While a thread goes through a generation, it
//! holds that one's conditions, and the index of the symbol that it has come to.

use super::surroundings::Surroundings;
use crate::grammar::table::CheckedFlow;
use crate::text::excerpt;
use crate::{Error, ErrorKind, Result};
use std::cell::{Cell, RefCell};
use std::sync::Arc;

thread_local! {
    static PRESENT: RefCell<Option<Arc<Conditions>>> = const { RefCell::new(None) };
    static SYMBOL: Cell<usize> = const { Cell::new(0) };
    /// A question cannot fail, so the first mistake in one waits here.
    static FAULT: RefCell<Option<Error>> = const { RefCell::new(None) };
}

/// A flow's value at each symbol, or why that is not known.
pub type Values = Result<Arc<Vec<f64>>>;

#[derive(Clone, Default)]
pub struct Conditions {
    pub flows: Vec<(Arc<str>, Values)>,
    pub surroundings: Option<Arc<Surroundings>>,
}

impl Conditions {
    pub fn unknown(flows: &[CheckedFlow]) -> Self {
        let unknown = |flow: &CheckedFlow| {
            let name = excerpt(&flow.name);
            let message = format!(
                "the flow `{name}` is not known yet: a flow can read only earlier ones, and a terminal rule only those that ask nothing"
            );
            (flow.name.clone(), Err(Error::new(ErrorKind::Grammar, message)))
        };
        Self { flows: flows.iter().map(unknown).collect(), surroundings: None }
    }

    /// Makes them the thread's while `work` runs.
    pub fn during<T>(self: &Arc<Self>, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (outer, symbol, fault) =
            (PRESENT.replace(Some(self.clone())), SYMBOL.get(), FAULT.take());
        let result = work();
        PRESENT.set(outer);
        SYMBOL.set(symbol);
        FAULT.replace(fault).map_or(result, Err)
    }
}

/// Comes before the rules of the symbol with this index are tried.
#[inline(always)]
pub fn come_to(index: usize) {
    SYMBOL.set(index);
}

/// What `read` finds for the symbol that the thread has come to. After a mistake it is `None`.
#[inline]
fn answer<T>(read: impl FnOnce(&Conditions, usize) -> Result<T>) -> Option<T> {
    // After one mistake, the rest of the questions need no answers.
    if FAULT.with_borrow(Option::is_some) {
        return None;
    }
    let found = PRESENT.with_borrow(|present| Some(read(present.as_ref()?, SYMBOL.get())))?;
    found.map_err(|error| FAULT.set(Some(error))).ok()
}

#[inline]
pub fn flow(name: &str) -> Option<f64> {
    answer(|conditions, index| match conditions.flows.iter().find(|(own, _)| **own == *name) {
        Some((_, Ok(values))) => Ok(values[index]),
        Some((_, Err(error))) => Err(error.clone()),
        None => {
            Err(Error::new(ErrorKind::Grammar, format!("the gram has no flow `{}`", excerpt(name))))
        }
    })
}

#[inline]
pub fn sense<T>(read: impl FnOnce(&Surroundings, usize) -> Result<T>) -> Option<T> {
    answer(|conditions, index| {
        match conditions.surroundings.as_ref().filter(|it| it.knows(index)) {
            Some(surroundings) => read(surroundings, index),
            None => Err(Error::new(
                ErrorKind::Grammar,
                "a rule asks about its surroundings, but has not said so with `asks_surroundings`",
            )),
        }
    })
}
