//! What generated code calls. None of it is for use by hand, and it may change with the compiler.
//!
//! Whatever can fail takes, last, the `file:line:column` to report.

#![allow(missing_docs, reason = "the languages' manuals describe these, under the same names")]

mod calls;
mod entry;
pub mod evaluated;
mod event;
pub mod flags;
mod host;
mod light_mesh;
mod lists;
mod maths;
mod memory;
mod pictures;
mod place;
mod preview;
mod print;
mod printable;
mod run;
mod statics;
mod terminal;
mod textures;
mod turtle;
mod values;

pub mod ipsofracto;
pub mod jeomc;
pub mod lsystem;

pub use crate::Result;
pub use crate::api::colors::{hsl, mix, rgb, rgba};
pub use crate::encode::file::save as save_file;
pub use calls::enter;
pub use entry::{exit_status, finish, run, wrong_call};
pub use event::Event;
pub use host::{Host, Picture};
pub use lists::*;
pub use maths::*;
pub use memory::Memory;
pub use pictures::{derive, draw, frame, grow, morph, spin, trace, zoom};
pub use print::{print, print_java, print_plain, text};
pub use run::Run;
pub use statics::{Constant, Global, Latest, constant_stream};
pub use terminal::Terminal;
pub use textures::{texture, texture_depth};
pub use turtle::*;
pub use values::*;
