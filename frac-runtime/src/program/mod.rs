//! What generated code calls. None of it is for use by hand, and it may change with the compiler.
//!
//! Whatever can fail takes, last, the `file:line:column` to report.

#![allow(missing_docs, reason = "the languages' manuals describe these, under the same names")]

mod calls;
pub mod evaluated;
pub mod flags;
mod host;
mod pictures;
pub mod preview;
mod print;
mod run;
mod terminal;
mod values;

pub mod ipsofracto;
pub mod jeomc;
pub mod lsystem;

pub use crate::Result;
pub use crate::api::colors::{hsl, mix, rgb};
pub use crate::encode::file::save as save_file;
pub use calls::{Constant, Global, enter};
pub use host::{Host, Picture};
pub use pictures::{derive, draw, frame, grow, morph, spin, trace, zoom};
pub use print::{print, print_java, print_plain, text};
pub use run::Run;
pub use terminal::Terminal;
pub use terminal::entry::{exit_status, finish, run, run_with_sliders, wrong_call};
pub use values::*;

/// `file:line:column`.
type Place<'a> = &'a str;

/// Runs `work`, and gives any error its place.
fn at<T>(place: Place, work: impl FnOnce() -> Result<T>) -> Result<T> {
    work().map_err(|error| error.at(place))
}
