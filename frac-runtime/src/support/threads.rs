//! Sharing work among threads, so that the result does not depend on their number.

use super::stop;
use crate::Result;
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// The stack of our own threads, on which users' recursive functions may run.
const STACK: usize = 64 << 20;

thread_local! {
    /// How much stack users' functions may take. A host's thread is assumed to be a small one.
    pub static STACK_BUDGET: Cell<usize> = const { Cell::new(768 << 10) };
}

/// Locks a mutex. Our data stays whole if a user's closure panics, so poison is ignored.
pub fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on up to `extra` new threads, and `here` on this one. The system may refuse
/// threads, so `here` is told how many started.
pub fn beside(extra: usize, work: &(dyn Fn() + Sync), here: &mut dyn FnMut(usize)) {
    let signal = stop::current();
    thread::scope(|scope| {
        let start = |_: &usize| {
            let run = || {
                STACK_BUDGET.set(STACK - (4 << 20));
                let _heeding = stop::Heeding::new(signal.clone());
                work();
            };
            thread::Builder::new().stack_size(STACK).spawn_scoped(scope, run).is_ok()
        };
        here((0..extra).take_while(start).count());
    });
}

/// `job(state, i)` for each `i` below `count`, in order; the earliest failure wins.
/// Each thread borrows one of `states`, which may only be a cache or a scratch buffer.
pub fn map_with<S: Send, T: Send>(
    states: &mut [S],
    count: usize,
    job: &(dyn Fn(&mut S, usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let extra = states.len().min(count).saturating_sub(1);
    let states = Mutex::new(states.iter_mut());
    let next = AtomicUsize::new(0);
    let results: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    let work = || {
        let Some(state) = lock(&states).next() else { return };
        loop {
            let index = next.fetch_add(1, Relaxed);
            let Some(slot) = results.get(index) else { return };
            let result = stop::check().and_then(|()| job(state, index));
            if result.is_err() {
                next.fetch_max(count, Relaxed);
            }
            *lock(slot) = Some(result);
        }
    };
    beside(extra, &work, &mut |_| work());
    results.iter().filter_map(|slot| lock(slot).take()).collect()
}

/// [`map_with`], for jobs that keep no state.
pub fn map<T: Send>(
    threads: usize,
    count: usize,
    job: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    map_with(&mut vec![(); threads], count, &|(), index| job(index))
}
