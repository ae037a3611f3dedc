//! When a run must stop. Wasm has no clock of its own, so the worker lends one.

use std::cell::Cell;
use std::time::Duration;

/// The milliseconds between pauses.
const SLICE: f64 = 15.0;

// SAFETY: the worker gives the module two functions of these names, which touch none of its memory.
#[cfg(target_arch = "wasm32")]
#[link(wasm_import_module = "clock")]
unsafe extern "C" {
    /// The time in milliseconds, from any fixed start.
    safe fn now() -> f64;
    /// Tells the page of the progress, and lets the browser end the worker if the page has asked for that.
    safe fn pause(done: f64);
}

#[cfg(not(target_arch = "wasm32"))]
fn pause(_: f64) {}

#[cfg(not(target_arch = "wasm32"))]
fn now() -> f64 {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64() * 1000.0
}

thread_local! {
    static NEXT_PAUSE: Cell<f64> = const { Cell::new(0.0) };
}

/// A function that tells whether this much time has passed. It also makes the pauses.
pub fn deadline(patience: Duration) -> impl Fn(&dyn Fn() -> f64) -> bool {
    let end = now() + patience.as_secs_f64() * 1000.0;
    NEXT_PAUSE.set(now() + SLICE);
    move |done| {
        let time = now();
        if time > NEXT_PAUSE.get() {
            pause(done());
            NEXT_PAUSE.set(time + SLICE);
        }
        time > end
    }
}
