//! FRAC, a language for L-systems, inside Rust. Depend on `frac-runtime` too: the expansion calls
//! it.
//!
//! ```
//! frac_macro::frac! {
//!     /// Koch's snowflake.
//!     gram koch = { angle: 60, init: "F--F--F", rules: { 'F' -> "F+F--F+F" } }
//! }
//!
//! assert_eq!(koch().draw(3).line_count()?, 192.0);
//! # Ok::<(), frac_runtime::Error>(())
//! ```
//!
//! Each gram and function becomes a public Rust function of the same name. `int`, `double`, `bool`,
//! `string`, `gram` and `rule` are `i32`, `f64`, `bool`, `String`, `Gram` and `Rule`; the last
//! three are taken by reference. A function that can fail returns a `frac_runtime::Result`. A FRAC
//! `main` becomes `fn main`, and takes the picture flags.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

use frac_transpile::internal::macros::{self, Position};
use proc_macro::TokenStream;

/// Compiles FRAC that is written in place, as tokens or in one string.
///
/// Rust reads the tokens before the macro does, and refuses some of FRAC:
///
/// | Rust says | of | write |
/// |---|---|---|
/// | character literal may only contain one codepoint | `'up'` | `"up"` |
/// | unterminated character literal | `'F l F'` | `"F l F"` |
/// | empty character literal | `''` | `""` |
/// | unknown start of token | `→`, `‘…’`, `−` | `->`, `"…"`, `-` |
///
/// Or leave the program as it is, and put it in a raw string:
///
/// ```
/// frac_macro::frac!(r#"
///     gram stairs = { init: 'up', angle: 90, rules: { 'up' → 'F + F − up' } }
///     func half(int n, int parts) { return n / parts; }
/// "#);
///
/// assert_eq!(stairs().derive(1)?, "F + F - up");
/// assert_eq!(half(1, 0).unwrap_err().message(), "division by zero");
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[proc_macro]
pub fn frac(input: TokenStream) -> TokenStream {
    macros::inline(input.into(), position).into()
}

/// Compiles a file, whose path is relative to the crate's `Cargo.toml`. The crate is built again
/// when the file changes.
///
/// The extension picks the language. `.ls`, `.jeomc` and `.ipso` need this crate's features
/// `lsystem`, `jeomc` and `ipsofracto`.
///
/// ```
/// frac_macro::include_frac!("doc/dragon.frac");
///
/// assert_eq!(dragon().draw(10).line_count()?, 1024.0);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[proc_macro]
pub fn include_frac(input: TokenStream) -> TokenStream {
    macros::include(input.into()).into()
}

fn position(span: macros::Span) -> Position {
    let span = span.unwrap();
    Position { file: span.file(), line: span.line(), column: span.column() }
}
