//! Runs the program once, and stops it if it takes too long or is no longer wanted.

use crate::run::Running;
use std::io::Read;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError::Timeout};
use std::thread;
use std::time::{Duration, Instant};

/// How often a running program is asked after.
const POLL: Duration = Duration::from_millis(5);
/// Of what a program says, so many bytes are kept from the start, and as many from the end.
const MOST_SAID: usize = 100_000;

pub struct Outcome {
    pub picture: Vec<u8>,
    /// Its standard error: its events, its warnings, and why it failed.
    pub said: String,
    pub has_failed: bool,
}

/// It is `None` if `is_overtaken` has stopped the program.
pub fn run(
    command: &mut Command,
    patience: Duration,
    is_overtaken: &dyn Fn() -> bool,
) -> Option<Outcome> {
    let mut running =
        match command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn() {
            Ok(child) => Running(child),
            Err(cause) => {
                return Some(Outcome {
                    picture: Vec::new(),
                    said: format!("error: cannot run the program: {cause}"),
                    has_failed: true,
                });
            }
        };
    let (mut stdout, stderr) = running.0.stdout.take().zip(running.0.stderr.take())?;
    // Waiting for a child closes its standard input, which would end it too soon.
    let _lifeline = running.0.stdin.take();
    let deadline = Instant::now() + patience;
    thread::scope(|scope| {
        let (sender, ended) = mpsc::channel();
        scope.spawn(move || sender.send(both_ends(stderr)));
        let picture = scope.spawn(move || {
            let mut picture = Vec::new();
            stdout.read_to_end(&mut picture).map(|_| picture).unwrap_or_default()
        });
        let mut is_stopped = false;
        let mut said = loop {
            match ended.recv_timeout(POLL) {
                Err(Timeout) if is_overtaken() || Instant::now() > deadline => {
                    is_stopped |= running.0.kill().is_ok()
                }
                Err(Timeout) => {}
                said => break said.unwrap_or_default(),
            }
        };
        let status = running.0.wait().ok()?;
        if is_stopped {
            let seconds = patience.as_secs();
            said += &format!(
                "\nerror: the program was stopped after {seconds} seconds; does it loop for ever?\n`frac2rs run` has no time limit"
            );
        } else if status.code().is_none_or(|code| code > 2) {
            said += &format!("\nerror: the program crashed, with {status}");
        }
        (!is_overtaken()).then(|| Outcome {
            picture: picture.join().unwrap_or_default(),
            said,
            has_failed: !status.success(),
        })
    })
}

/// Reads to the end, and leaves out the middle of what is too long.
fn both_ends(mut reader: impl Read) -> String {
    let mut bytes = Vec::new();
    while reader
        .by_ref()
        .take(MOST_SAID as u64)
        .read_to_end(&mut bytes)
        .is_ok_and(|count| count > 0)
    {
        if bytes.len() > 3 * MOST_SAID {
            // The cut is made at line ends, so that no event is left in part.
            let line_start = |from: usize| {
                bytes[from..]
                    .iter()
                    .position(|&byte| byte == b'\n')
                    .map_or(bytes.len(), |at| from + at + 1)
            };
            let start =
                bytes[..MOST_SAID].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
            bytes.splice(start..line_start(bytes.len() - MOST_SAID), *b"\x1eprint ...\n");
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
