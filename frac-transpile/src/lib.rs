//! Compiles FRAC, a language for L-systems, to Rust. This crate is the `frac2rs` command, and
//! [`build`] for build scripts.
//!
//! A build script needs none of the default features:
//!
//! | feature | what it adds |
//! |---|---|
//! | `cli` (default) | `frac2rs`, and all the features below |
//! | `pretty` | generated code that is laid out for reading; it builds syn |
//! | `lsystem`, `jeomc`, `ipsofracto` | those languages |

#![forbid(unsafe_code)]
// The shared tree has room for all four languages.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

pub use build::{Error, build};

mod build;
mod check;
mod compile;
mod diagnostic;
mod emit;
#[cfg(feature = "eval")]
mod eval;
mod frac;
mod language;
mod limits;
mod macros;
mod prelude;
mod source;
mod syntax;
mod tree;
mod types;

#[cfg(feature = "cli")]
mod format;
#[cfg(feature = "cli")]
mod import;
#[cfg(feature = "ipsofracto")]
mod ipsofracto;
#[cfg(feature = "jeomc")]
mod jeomc;
#[cfg(feature = "cli")]
mod lsp;
#[cfg(feature = "lsystem")]
mod lsystem;
#[cfg(feature = "eval")]
mod value;

/// What `frac2rs` and the macros call. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::compile::{Compiled, compile, fingerprint};
    pub use crate::diagnostic::Diagnostics;
    pub use crate::emit::{Emitted, Purpose};
    pub use crate::frac::LEXICON;
    pub use crate::language::{FrontEnd, LANGUAGES, Language, front_end_for};
    pub use crate::source::Source;
    pub use crate::syntax::in_quotes;
    pub use crate::tree::Slider;

    #[cfg(feature = "cli")]
    pub use crate::{format::format, lsp::serve};

    #[cfg(feature = "cli")]
    pub mod import {
        pub use crate::import::{Remarks, Request, import, is_library, is_pasted};
    }

    pub mod macros {
        pub use crate::macros::{Position, Span, include, inline};
    }
}
