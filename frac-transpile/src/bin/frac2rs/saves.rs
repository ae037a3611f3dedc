//! Follows a file from one save to the next.

use crate::input::Input;
use frac_transpile::internal::Source;
use std::{thread, time::Duration};

/// How often `watch` reads the file. Reading it, and not its date, survives any way of saving.
const POLL: Duration = Duration::from_millis(15);

/// Waits for new text that holds still: in the middle of a save a file may be missing or cut short.
pub fn next_version(input: &Input, old: &Source) -> Source {
    let mut seen: Option<Source> = None;
    loop {
        thread::sleep(POLL);
        match input.read().ok().filter(|source| source.text() != old.text()) {
            Some(source) if seen.as_ref().is_some_and(|seen| seen.text() == source.text()) => {
                return source;
            }
            source => seen = source,
        }
    }
}
