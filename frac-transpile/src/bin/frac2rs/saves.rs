//! Follows a file from one save to the next.

use crate::input::Input;
use frac_transpile::internal::Source;
use std::{thread, time::Duration};

/// How often `watch` reads the file. Reading it, and not its date, survives any way of saving.
const POLL: Duration = Duration::from_millis(15);

/// Waits for a change that holds still, in the text or in a file that it names. In the middle of a save a file may be
/// missing or cut short.
pub fn next_version(input: &Input, old: &Source) -> Source {
    let mut seen = None;
    loop {
        thread::sleep(POLL);
        let changes = old.files.changes();
        let source =
            input.read().ok().filter(|source| source.text() != old.text() || !changes.is_empty());
        let now = source.as_ref().map(|source| (source.text().to_owned(), changes));
        match source {
            Some(source) if now == seen => return source,
            _ => seen = now,
        }
    }
}
