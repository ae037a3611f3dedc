//! The progress bar, shown on a terminal once work has taken a second.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError::Timeout, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

const WIDTH: usize = 30;

/// The bar is wiped when this is dropped.
#[derive(Default)]
pub struct Bar {
    /// The bits of the fraction that is done.
    done: Arc<AtomicU64>,
    showing: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Bar {
    pub fn set(&self, done: f64) {
        self.done.store(done.to_bits(), Relaxed);
    }

    pub fn start() -> Self {
        let mut bar = Self::default();
        if !io::stderr().is_terminal() {
            return bar;
        }
        let ((stop, stopped), done, start) = (mpsc::channel(), bar.done.clone(), Instant::now());
        let show = move || {
            let mut line = String::new();
            let pause =
                |line: &str| Duration::from_millis(if line.is_empty() { 1000 } else { 100 });
            while stopped.recv_timeout(pause(&line)) == Err(Timeout) {
                line = render(f64::from_bits(done.load(Relaxed)), start.elapsed());
                let _ = write!(io::stderr(), "\r{line}");
            }
            if !line.is_empty() {
                let _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.len()));
            }
        };
        bar.showing = thread::Builder::new().spawn(show).ok().map(|thread| (stop, thread));
        bar
    }
}

fn render(done: f64, elapsed: Duration) -> String {
    let filled = "=".repeat((done * WIDTH as f64) as usize);
    format!("drawing [{filled:WIDTH$}] {:3.0}% {} s", (done * 100.0).floor(), elapsed.as_secs())
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.showing.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}
