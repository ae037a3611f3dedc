//! What one run of a program gives the viewer, and the host that collects it.

use frac_runtime::program::Event;
use frac_runtime::program::evaluated::lock;
use frac_runtime::{ErrorKind, Host, Picture};
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{io, mem};

/// Of what a program prints, so many bytes are kept from the start, and as many from the end.
const MOST_PRINTED: usize = 100_000;
/// A program that comes to more pictures than this has the rest left unlisted.
const MOST_DRAWINGS: usize = 25_000;

#[derive(Default)]
pub struct Outcome {
    picture: Vec<u8>,
    /// What is known of each picture so far, and of the next, as the page's `Drawing` has it.
    drawings: Vec<Value>,
    next: Value,
    /// How much of the picture has been drawn.
    done: f64,
    printed: Printed,
    /// Its warnings, and why it failed.
    messages: Vec<String>,
    has_failed: bool,
}

impl Outcome {
    /// A line of JSON, and then the picture's bytes. `command` would draw the same picture.
    pub fn answer(self, command: &str) -> Vec<u8> {
        let report = json!({
            "drawings": self.drawings,
            "printed": self.printed.text(),
            "messages": self.messages.join("\n"),
            "hasFailed": self.has_failed,
            "command": command,
        });
        [report.to_string().as_bytes(), b"\n", &self.picture].concat()
    }

    fn learn(&mut self, event: Event) {
        match (event, self.drawings.last_mut()) {
            (Event::Gram { seed, shape, has_chance, is_stepped }, _) => {
                (self.next["seed"], self.next["shape"]) = (seed.into(), shape.into());
                (self.next["hasChance"], self.next["isStepped"]) =
                    (has_chance.into(), is_stepped.into());
            }
            (Event::Depth(depth), _) => self.next["depth"] = depth.into(),
            (Event::Growth { levels, shrink, turn }, _) => {
                self.next["growth"] = json!({ "levels": levels, "shrink": shrink, "turn": turn });
            }
            (Event::Picture(place), _) => {
                self.next["place"] = place.into();
                self.drawings.push(self.next.take());
            }
            (Event::Extent(sides), Some(last)) => last["extent"] = json!(sides),
            (Event::Frames { count, delay, hold, poster }, Some(last)) => {
                last["frames"] =
                    json!({ "count": count, "delay": delay, "hold": hold, "poster": poster });
            }
            (Event::Reached(depth), Some(last)) => last["reached"] = depth.into(),
            (Event::View(angles), Some(last)) => last["view"] = json!(angles),
            (_, None) => {}
        }
    }
}

/// Text whose middle is left out if it is too long.
#[derive(Default)]
struct Printed {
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

    fn text(self) -> String {
        let gap = if self.is_cut { "\n...\n" } else { "" };
        let bytes = [self.start, gap.into(), self.end.into()].concat();
        let text = String::from_utf8_lossy(&bytes);
        text.strip_suffix('\n').unwrap_or(&text).to_owned()
    }
}

/// The host of one run. It stops the program once `must_stop` says so, which can ask for the progress.
pub struct Collector<F> {
    outcome: Mutex<Outcome>,
    must_stop: F,
    /// A figure that is kept for later runs may still ask this one's host whether to stop.
    is_finished: AtomicBool,
}

impl<F> Collector<F> {
    pub fn new(must_stop: F) -> Self {
        Self { outcome: Mutex::default(), must_stop, is_finished: false.into() }
    }

    /// How much of the picture has been drawn, from 0 to 1.
    pub fn done(&self) -> f64 {
        lock(&self.outcome).done
    }

    /// All that the run has given. `failure` says why it ended early.
    pub fn finish(&self, failure: Option<String>) -> Outcome {
        self.is_finished.store(true, Relaxed);
        let mut outcome = mem::take(&mut *lock(&self.outcome));
        outcome.has_failed = failure.is_some();
        outcome.messages.extend(failure.map(|message| format!("error: {message}")));
        outcome
    }
}

impl<F: Fn(&dyn Fn() -> f64) -> bool + Send + Sync> Host for Collector<F> {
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
        !self.is_finished.load(Relaxed) && (self.must_stop)(&|| self.done())
    }

    fn progress(&self, done: f64) {
        lock(&self.outcome).done = done;
    }

    fn report(&self, event: Event) {
        let mut outcome = lock(&self.outcome);
        if outcome.drawings.len() < MOST_DRAWINGS {
            outcome.learn(event);
        }
    }
}

/// Why a run has failed, given that it would be stopped after so many seconds.
pub fn explain(error: &frac_runtime::Error, seconds: u64) -> String {
    match error.kind() {
        ErrorKind::Stopped => format!(
            "the program was stopped after {seconds} seconds; does it loop for ever?\n\
            `frac2rs run` has no time limit"
        ),
        ErrorKind::WorkLimit => format!("{error}\nonly `frac2rs run` can raise the work limit"),
        _ => error.to_string(),
    }
}

#[test]
fn only_the_middle_of_a_long_output_is_lost() {
    let mut printed = Printed::default();
    (0..100_000).for_each(|line| printed.add(format!("{line}\n").as_bytes()));
    let text = printed.text();
    assert!(text.starts_with("0\n1\n") && text.contains("\n...\n") && text.ends_with("\n99999"));
    assert!(text.len() < 2 * MOST_PRINTED + 10);
}
