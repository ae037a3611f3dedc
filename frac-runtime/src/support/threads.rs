//! Sharing work among threads, so that the result does not depend on their number.

use super::stop;
use crate::Result;
use rayon_core::{ThreadPool, ThreadPoolBuilder};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// The stack of our own threads, on which users' recursive functions may run.
const STACK: usize = 64 << 20;

thread_local! {
    /// How much stack users' functions may take. A host's thread is assumed to be a small one.
    pub static STACK_BUDGET: Cell<usize> = const { Cell::new(768 << 10) };
    /// The threads that help this one. It shares them with no other, so one picture never waits for another.
    static POOL: Cell<Option<ThreadPool>> = const { Cell::new(None) };
    /// This thread is doing a share of some work, and does not divide that further.
    static IS_SHARING: Cell<bool> = const { Cell::new(false) };
}

/// Locks a mutex. Our data stays whole if a user's closure panics, so poison is ignored.
pub fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn allow_deep_calls() {
    STACK_BUDGET.set(STACK - (4 << 20));
}

/// Runs `work` on a thread whose stack holds the deepest recursion allowed, or if the system refuses one, on this.
pub fn with_large_stack(work: &(dyn Fn() + Sync)) {
    let run = || {
        allow_deep_calls();
        work();
    };
    if thread::scope(|scope| {
        thread::Builder::new().stack_size(STACK).spawn_scoped(scope, run).is_err()
    }) {
        work();
    }
}

/// Runs `work` on this thread, and on up to `extra` more.
fn on_threads(extra: usize, work: &(dyn Fn() + Sync)) {
    if extra == 0 || IS_SHARING.get() {
        return work();
    }
    let builder = ThreadPoolBuilder::new()
        .num_threads(extra)
        .stack_size(STACK)
        .start_handler(|_| allow_deep_calls());
    let kept = POOL.take().filter(|pool| pool.current_num_threads() >= extra);
    let Some(pool) = kept.or_else(|| builder.build().ok()) else { return work() };
    let signal = stop::current();
    let share = || {
        let _heeding = stop::Heeding::new(signal.clone());
        IS_SHARING.set(true);
        work();
        IS_SHARING.set(false);
    };
    pool.in_place_scope(|scope| {
        (0..extra).for_each(|_| scope.spawn(|_| share()));
        share();
    });
    POOL.set(Some(pool));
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
    on_threads(extra, &work);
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
