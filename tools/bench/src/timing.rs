//! Times processes side by side.

use std::fmt::{self, Display};
use std::process::{Command, Stdio};
use std::{env, fs, time::Instant};

/// Rounds go on for about this many seconds, within these numbers.
const PATIENCE: f64 = 3.0;
const ROUNDS: std::ops::Range<usize> = 3..21;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The peak, where the process reports it.
    pub megabytes: Option<f64>,
}

impl Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.seconds {
            ..0.1 => write!(f, "{:.1} ms", self.seconds * 1e3),
            ..1.0 => write!(f, "{:.0} ms", self.seconds * 1e3),
            _ => write!(f, "{:.1} s", self.seconds),
        }?;
        self.megabytes.filter(|_| f.alternate()).map_or(Ok(()), |peak| write!(f, ", {peak:.0} MB"))
    }
}

/// A contestant's last act. Only Linux tells.
pub fn report_memory() {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    println!("{}", status.lines().find(|line| line.starts_with("VmHWM")).unwrap_or_default());
}

/// This program, as one of the contestants.
pub fn contestant(role: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.arg("--as").args(role.split(' '));
    command
}

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("-?").stdin(Stdio::null()).output().is_ok()
}

pub fn once(command: &mut Command) -> Cost {
    let start = Instant::now();
    let output = command.output().unwrap();
    let seconds = start.elapsed().as_secs_f64();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    let said = String::from_utf8_lossy(&output.stdout);
    let kilobytes = said
        .strip_prefix("VmHWM:")
        .and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
    Cost { seconds, megabytes: kilobytes.map(|kilobytes| kilobytes / 1024.0) }
}

/// The median of each. They take turns, so that a busy moment falls on all alike.
pub fn race<const N: usize>(
    mut commands: [Command; N],
    mut before_round: impl FnMut(usize),
) -> [Cost; N] {
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() < ROUNDS.start
        || rounds.len() < ROUNDS.end && start.elapsed().as_secs_f64() < PATIENCE
    {
        before_round(rounds.len());
        rounds.push(commands.each_mut().map(once));
    }
    std::array::from_fn(|index| {
        rounds.sort_by(|a, b| a[index].seconds.total_cmp(&b[index].seconds));
        rounds[rounds.len() / 2][index]
    })
}
