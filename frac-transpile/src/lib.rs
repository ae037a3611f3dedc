//! Compiles FRAC, a language for L-systems, to Rust. This crate is the `frac2rs` command,
//! [`build`] for build scripts, and `Program` for programs that are read at run time.
//!
//! A build script needs none of the default features:
//!
//! | feature | what it adds |
//! |---|---|
//! | `cli` (default) | `frac2rs`, and all the features below |
//! | `eval` | `Program`, which runs FRAC with no compiler at hand |
//! | `pretty` | generated code that is laid out for reading; it builds syn |
//! | `lsystem`, `jeomc`, `ipsofracto` | those languages |

#![forbid(unsafe_code)]

pub use build::{Error, build};
#[cfg(feature = "eval")]
pub use {
    listing::{GramInfo, ParameterInfo, SliderInfo},
    program::Program,
};

mod build;
mod check;
mod compile;
mod diagnostic;
mod emit;
mod frac;
mod language;
mod libraries;
mod limits;
mod macros;
mod prelude;
mod source;
mod syntax;
mod tree;
mod types;

#[cfg(feature = "eval")]
mod eval;
#[cfg(feature = "cli")]
mod format;
#[cfg(feature = "cli")]
mod import;
#[cfg(feature = "ipsofracto")]
mod ipsofracto;
#[cfg(feature = "jeomc")]
mod jeomc;
#[cfg(feature = "eval")]
mod listing;
#[cfg(feature = "cli")]
mod lsp;
#[cfg(feature = "lsystem")]
mod lsystem;
#[cfg(feature = "eval")]
mod program;
#[cfg(feature = "cli")]
mod project;
#[cfg(feature = "eval")]
mod value;
#[cfg(feature = "cli")]
mod viewer;

/// What `frac2rs` and the macros call. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::compile::{Compiled, analyse, compile, fingerprint};
    pub use crate::diagnostic::Diagnostics;
    pub use crate::emit::Purpose;
    pub use crate::frac::LEXICON;
    pub use crate::language::{FrontEnd, LANGUAGES, Language, front_end_for};
    pub use crate::limits::STACK;
    pub use crate::source::{NOT_UTF8, STRAY, Source};
    pub use crate::syntax::in_quotes;

    #[cfg(feature = "cli")]
    pub use crate::{format::format, lsp::Server, lsp::serve};

    #[cfg(feature = "cli")]
    pub mod import {
        pub use crate::import::{Folder, Remarks, Request, import, is_library, is_pasted};
    }

    #[cfg(feature = "cli")]
    pub mod project {
        pub use crate::project::*;
    }

    #[cfg(feature = "cli")]
    pub mod viewer {
        pub use crate::viewer::*;
    }

    pub mod macros {
        pub use crate::macros::{Position, Span, include, inline};
    }
}
