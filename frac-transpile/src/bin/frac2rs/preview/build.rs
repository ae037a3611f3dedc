//! Reads the program at each save.

use crate::input::Input;
use crate::report::{Failure, tell};
use crate::saves::next_version;
use frac_runtime::program::evaluated::lock;
use frac_transpile::Program;
use frac_transpile::internal::Source;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

/// A page that asks for news is answered after this long, even if there is none.
const LONGEST_WAIT: Duration = Duration::from_secs(20);

#[derive(Clone, Default)]
pub struct State {
    /// It goes up with each change to the rest.
    pub version: u64,
    /// What the terminal would show for the latest save, and whether that has errors.
    pub messages: String,
    pub has_failed: bool,
    /// The last that had no errors, after the version in which it came.
    pub program: Option<(u64, Arc<Program>)>,
}

#[derive(Default)]
pub struct Builds {
    state: Mutex<State>,
    changed: Condvar,
}

impl Builds {
    pub fn state(&self) -> State {
        lock(&self.state).clone()
    }

    /// The state, once its version is not this one.
    pub fn state_after(&self, version: u64) -> State {
        let waited = self
            .changed
            .wait_timeout_while(lock(&self.state), LONGEST_WAIT, |state| state.version == version);
        waited.unwrap_or_else(PoisonError::into_inner).0.clone()
    }

    pub fn follow(&self, input: &Input, mut source: Source) -> ! {
        loop {
            let (program, messages) = match input.diagnose(&source) {
                Ok((program, diagnostics)) => (program, diagnostics.render(&source, false)),
                Err(Failure::Message(message)) => (None, format!("error: {message}")),
                Err(Failure::Silent) => (None, String::new()),
            };
            if !messages.is_empty() {
                tell(messages.trim_end());
            }
            let mut state = lock(&self.state);
            let version = state.version + 1;
            let has_failed = program.is_none();
            let program =
                program.map(|program| (version, Arc::new(program))).or(state.program.take());
            *state = State { version, messages, has_failed, program };
            drop(state);
            self.changed.notify_all();
            source = next_version(input, &source);
        }
    }
}
