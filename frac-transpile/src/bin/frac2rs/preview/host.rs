//! Runs the program once for the page, and stops it if it takes too long or is no longer wanted.

use frac_runtime::program::evaluated::lock;
use frac_runtime::program::flags::{Options, with_advice};
use frac_runtime::{ErrorKind, Host, Picture};
use frac_transpile::Program;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{io, mem, thread};

/// How often a running program is asked after.
const POLL: Duration = Duration::from_millis(5);
/// Of what a program prints, so many bytes are kept from the start, and as many from the end.
const MOST_PRINTED: usize = 100_000;
/// A program that comes to more pictures than about a quarter of this has the rest left unlisted.
const MOST_EVENTS: usize = 100_000;

#[derive(Default)]
pub struct Outcome {
    pub picture: Vec<u8>,
    /// The runtime's events for a viewer.
    pub events: Vec<String>,
    pub printed: Printed,
    /// Its warnings, and why it failed.
    pub messages: Vec<String>,
    pub has_failed: bool,
}

/// Text whose middle is left out if it is too long.
#[derive(Default)]
pub struct Printed {
    start: Vec<u8>,
    end: VecDeque<u8>,
    is_cut: bool,
}

impl Printed {
    fn add(&mut self, bytes: &[u8]) {
        let (first, rest) = bytes.split_at(bytes.len().min(MOST_PRINTED - self.start.len()));
        self.start.extend(first);
        self.end.extend(&rest[rest.len().saturating_sub(MOST_PRINTED + 1)..]);
        self.is_cut |= self.end.len() > MOST_PRINTED;
        self.end.drain(..self.end.len().saturating_sub(MOST_PRINTED));
    }

    pub fn text(self) -> String {
        let gap = if self.is_cut { "\n...\n" } else { "" };
        let bytes = [self.start, gap.into(), self.end.into()].concat();
        let text = String::from_utf8_lossy(&bytes);
        text.strip_suffix('\n').unwrap_or(&text).to_owned()
    }
}

#[derive(Default)]
struct Page {
    outcome: Mutex<Outcome>,
    is_stopped: AtomicBool,
}

impl Host for Page {
    fn print(&self, text: &str) -> io::Result<()> {
        let printed = &mut lock(&self.outcome).printed;
        printed.add(text.as_bytes());
        printed.add(b"\n");
        Ok(())
    }

    fn warn(&self, warning: &str) {
        lock(&self.outcome).messages.push(format!("warning: {warning}"));
    }

    fn picture(&self, picture: Picture) -> frac_runtime::Result {
        lock(&self.outcome).picture = picture.bytes;
        Ok(())
    }

    fn should_stop(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    fn report(&self, event: &str) {
        let events = &mut lock(&self.outcome).events;
        events.extend((events.len() < MOST_EVENTS).then(|| event.to_owned()));
    }
}

/// It is `None` if `is_overtaken` has stopped the program.
pub fn run(
    program: &Program,
    options: Options,
    patience: Duration,
    is_overtaken: &dyn Fn() -> bool,
) -> Option<Outcome> {
    let page = Arc::new(Page::default());
    let failure = program.start(options, page.clone()).and_then(|run| {
        let (sender, ended) = mpsc::channel();
        let started = thread::Builder::new().spawn(move || sender.send(run()));
        started.map_err(|cause| format!("cannot start a thread: {cause}"))?;
        let deadline = Instant::now() + patience;
        loop {
            match ended.recv_timeout(POLL) {
                Ok(Err(error)) if error.kind() == ErrorKind::Stopped => {
                    let seconds = patience.as_secs();
                    let advice = "does it loop for ever?\n`frac2rs run` has no time limit";
                    return Err(format!(
                        "the program was stopped after {seconds} seconds; {advice}"
                    ));
                }
                Ok(outcome) => return outcome.map_err(|error| with_advice(&error)),
                Err(RecvTimeoutError::Disconnected) => return Err("a bug in frac2rs".to_owned()),
                Err(RecvTimeoutError::Timeout) if is_overtaken() || Instant::now() > deadline => {
                    page.is_stopped.store(true, Relaxed);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    });
    let mut outcome = mem::take(&mut *lock(&page.outcome));
    outcome.has_failed = failure.is_err();
    outcome.messages.extend(failure.err().map(|message| format!("error: {message}")));
    (!is_overtaken()).then_some(outcome)
}

#[test]
fn only_the_middle_of_a_long_output_is_lost() {
    let mut printed = Printed::default();
    (0..100_000).for_each(|line| printed.add(format!("{line}\n").as_bytes()));
    let text = printed.text();
    assert!(text.starts_with("0\n1\n") && text.contains("\n...\n") && text.ends_with("\n99999"));
    assert!(text.len() < 2 * MOST_PRINTED + 10);
}
