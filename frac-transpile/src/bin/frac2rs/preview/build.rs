//! Compiles the program at each save.

use super::lock;
use crate::run::next_version;
use crate::{Failure, Result, cache::Cache, input::Input, tell};
use frac_transpile::internal::{Slider, Source};
use std::path::PathBuf;
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

/// A page that asks for news is answered after this long, even if there is none.
const LONGEST_WAIT: Duration = Duration::from_secs(20);

#[derive(Clone)]
pub struct Program {
    /// It goes up with each program that is built.
    pub number: u64,
    pub path: PathBuf,
    pub sliders: Vec<Slider>,
}

#[derive(Clone, Default)]
pub struct State {
    /// It goes up with each change to the rest.
    pub version: u64,
    pub is_building: bool,
    /// What the terminal would show for the latest save, and whether that has errors.
    pub messages: String,
    pub has_failed: bool,
    /// The last that had no errors.
    pub program: Option<Program>,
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

    fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = lock(&self.state);
        state.version += 1;
        change(&mut state);
        self.changed.notify_all();
    }

    pub fn follow(&self, input: &Input, mut source: Source) -> ! {
        loop {
            self.change(|state| state.is_building = true);
            let mut messages = String::new();
            let built = build(input, &source, &mut messages);
            if let Err(Failure::Message(message)) = &built {
                messages += &format!("error: {message}");
            }
            if !messages.is_empty() {
                tell(messages.trim_end());
            }
            self.change(|state| {
                state.is_building = false;
                state.messages = messages;
                state.has_failed = built.is_err();
                if let Ok((path, sliders)) = built {
                    state.program = Some(Program { number: state.version, path, sliders });
                }
            });
            source = next_version(input, &source, || ());
        }
    }
}

fn build(input: &Input, source: &Source, messages: &mut String) -> Result<(PathBuf, Vec<Slider>)> {
    let compiled = input.diagnose(source, &source.name)?;
    *messages = compiled.diagnostics.render(source, false);
    if compiled.diagnostics.has_errors() {
        return Err(Failure::Silent);
    }
    Ok((Cache::open()?.program(&compiled.code, false)?, compiled.code.sliders))
}
