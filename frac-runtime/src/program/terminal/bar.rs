//! The progress bar, shown on a terminal once work has taken a second.

use crate::support::progress::Progress;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError::Timeout, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

const WIDTH: usize = 30;

/// The bar is wiped when this is dropped.
pub struct Bar(Option<(Sender<()>, JoinHandle<()>)>);

impl Bar {
    pub fn start(progress: &Progress) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let ((stop, stopped), progress, start) =
            (mpsc::channel(), progress.clone(), Instant::now());
        let show = move || {
            let mut line = String::new();
            let pause =
                |line: &str| Duration::from_millis(if line.is_empty() { 1000 } else { 100 });
            while stopped.recv_timeout(pause(&line)) == Err(Timeout) {
                line = render(progress.done(), start.elapsed());
                let _ = write!(io::stderr(), "\r{line}");
            }
            if !line.is_empty() {
                let _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.len()));
            }
        };
        Self(thread::Builder::new().spawn(show).ok().map(|thread| (stop, thread)))
    }
}

fn render(done: f64, elapsed: Duration) -> String {
    let filled = "=".repeat((done * WIDTH as f64) as usize);
    format!("drawing [{filled:WIDTH$}] {:3.0}% {} s", (done * 100.0).floor(), elapsed.as_secs())
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}
