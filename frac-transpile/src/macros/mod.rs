//! What `frac!` and `include_frac!` expand to.

mod literal;
mod transcript;

pub use proc_macro2::Span;

use crate::compile::{Compiled, compile};
use crate::diagnostic::{Diagnostic, Severity};
use crate::emit::Purpose;
use crate::language::{FRAC, FrontEnd, front_end_for};
use crate::source::{self, Source};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::{env, path::Path};
use transcript::Transcript;

/// Where a token starts in its Rust file. Both numbers count from 1.
pub struct Position {
    pub file: String,
    pub line: usize,
    pub column: usize,
}

/// `frac!`. Only the macro's own crate can ask rustc for a token's position.
pub fn inline(input: TokenStream, position: fn(Span) -> Position) -> TokenStream {
    let Position { file, .. } = position(Span::call_site());
    if let Some((text, opener, span)) = lone_string(input.clone()) {
        // Padding gives each character the line and column that it has in the Rust file.
        let Position { line, column, .. } = position(span);
        let padding =
            "\n".repeat(line.saturating_sub(1)) + &" ".repeat(column.saturating_sub(1) + opener);
        return from_text(
            &Source::new(&file, &(padding + &text)).at(file.as_ref()),
            FRAC,
            span,
            TokenStream::new(),
        );
    }
    let transcript = Transcript::of(input);
    let source = Source::new(&file, &transcript.text).at(file.as_ref());
    let place = |span: source::Span| {
        if source.library_at(span).is_some() {
            return source.place(&file, span);
        }
        let Position { file, line, column } = position(transcript.token_at(span.start));
        format!("{file}:{line}:{column}")
    };
    let compiled = compile(&source, FRAC, Purpose::Macro, &place);
    expansion(&source, &compiled, TokenStream::new(), |note| match source.library_at(note.span) {
        Some(library) => (with_excerpt(note, &source), transcript.token_at(library.origin.start)),
        None => (note.words(), transcript.token_at(note.span.start)),
    })
}

/// `include_frac!`.
pub fn include(input: TokenStream) -> TokenStream {
    let Some((name, _, span)) = lone_string(input) else {
        return error(
            "expected a path in a string, as in `include_frac!(\"src/plant.frac\")`",
            Span::call_site(),
        );
    };
    let path = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&name);
    let read = std::fs::File::open(&path)
        .map_err(|cause| {
            format!(
                "cannot read {name}: {cause}\nhelp: the path is relative to the crate's Cargo.toml"
            )
        })
        .and_then(|file| Ok((Source::read(name, file)?, front_end_for(&path)?)));
    match read {
        Ok((source, front_end)) => from_text(&source.at(&path), front_end, span, watched(&path)),
        Err(message) => error(&message, span),
    }
}

/// This is how cargo comes to watch a file.
fn watched(path: &Path) -> TokenStream {
    let path = std::path::absolute(path).unwrap_or(path.to_owned());
    let path = path.to_string_lossy();
    quote!(
        const _: &[u8] = ::core::include_bytes!(#path);
    )
}

/// The value of the one string in the input, the length of its opening quote, and its span.
fn lone_string(input: TokenStream) -> Option<(String, usize, Span)> {
    match &Vec::from_iter(input)[..] {
        [first] | [first, TokenTree::Punct(_)] => match first {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                lone_string(group.stream())
            }
            TokenTree::Literal(token) => {
                let (value, opener) = literal::text(&token.to_string())?;
                Some((value, opener, token.span()))
            }
            _ => None,
        },
        _ => None,
    }
}

/// rustc cannot point into a string or another file, so each message brings its own excerpt.
fn from_text(source: &Source, front_end: FrontEnd, span: Span, extra: TokenStream) -> TokenStream {
    let place = |at| source.place(&source.name, at);
    let compiled = compile(source, front_end, Purpose::Macro, &place);
    expansion(source, &compiled, extra, |note| (with_excerpt(note, source), span))
}

fn with_excerpt(note: &Diagnostic, source: &Source) -> String {
    let rendered = note.render(source, false);
    rendered.split_once(": ").map_or(&*rendered, |(_, rest)| rest).to_owned()
}

fn error(message: &str, span: Span) -> TokenStream {
    quote_spanned!(span=> ::core::compile_error! { #message })
}

fn expansion(
    source: &Source,
    compiled: &Compiled,
    mut extra: TokenStream,
    describe: impl Fn(&Diagnostic) -> (String, Span),
) -> TokenStream {
    extra.extend(
        source.files.paths().iter().filter(|path| path.is_file()).map(|path| watched(path)),
    );
    let mut first_error = None;
    for note in compiled.diagnostics.shown() {
        let (message, span) = describe(note);
        if note.is_error() {
            extra.extend(error(&message, span));
            first_error.get_or_insert(error(&message, span));
        } else if note.severity == Severity::Warning {
            // Deprecation is the one warning that a macro can raise on stable Rust.
            let use_it = quote_spanned!(span=> frac_warning);
            extra.extend(quote!(const _: () = { #[deprecated = #message] const fn frac_warning() {} #use_it() };));
        }
    }
    // rustc says nothing of the uses of a constant whose type is an error, and repeats no message.
    for name in &compiled.code.missing {
        extra.extend(match name == "main" {
            true => quote!(
                pub(crate) fn main() {}
            ),
            false => {
                quote!(#[allow(non_upper_case_globals)] pub const #name: [(); #first_error] = [];)
            }
        });
    }
    compiled.code.enclosed(source, extra)
}
