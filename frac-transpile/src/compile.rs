//! The whole pipeline: syntax, check, emit.

use crate::diagnostic::Diagnostics;
use crate::emit::{Emitted, Purpose, Target, allow_clippy, emit};
use crate::language::FrontEnd;
use crate::source::{Source, Span};
use crate::syntax::ast::{ItemKind, Program};
use crate::tree;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub struct Compiled {
    pub diagnostics: Diagnostics,
    /// After an error, this is what the error did not spoil.
    pub code: Emitted,
}

/// `place` gives the `file:line:column` for a run-time error.
pub fn compile(
    source: &Source,
    front_end: FrontEnd,
    purpose: Purpose,
    place: &dyn Fn(Span) -> String,
) -> Compiled {
    let (checked, diagnostics) = analyse(source, front_end, purpose != Purpose::Program);
    let target = Target { purpose, name: &source.stem(), place };
    Compiled { code: emit(&checked, &target), diagnostics }
}

/// The typed tree, which after an error holds what the error did not spoil. A library needs no `main`.
pub fn analyse(
    source: &Source,
    front_end: FrontEnd,
    is_library: bool,
) -> (tree::Program, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let program = crate::libraries::parse(source, front_end, false, &mut diagnostics);
    if !is_library && !diagnostics.has_errors() {
        require_entry(&program, source, front_end, &mut diagnostics);
    }
    let mut checked =
        crate::check::check(&program, front_end.dialect, is_library, &mut diagnostics);
    crate::check::read_images(&mut checked, &source.files, &mut diagnostics);
    if let Some(name) = checked.faulty.first().filter(|_| !diagnostics.has_errors()) {
        diagnostics.error(name.span, format!("the types in `{}` cannot be worked out", name.text));
    }
    (checked, diagnostics)
}

/// Reports a program that has nothing to run.
pub fn require_entry(
    program: &Program,
    source: &Source,
    front_end: FrontEnd,
    diagnostics: &mut Diagnostics,
) {
    if program.items.iter().any(|item| item.kind == ItemKind::Main) {
        return;
    }
    let (message, hint) = front_end.dialect.no_entry;
    let end = source.text().trim_end().len();
    let mut names =
        program.items.iter().filter(|item| item.library.is_program()).map(|item| &item.name);
    match names.find(|name| name.text != "main" && name.text.eq_ignore_ascii_case("main")) {
        Some(name) => diagnostics.error(name.span, message).fix(
            "write `main` in small letters",
            name.span,
            "main",
        ),
        None => diagnostics.error(Span::new(end, end), message).hint(hint),
    };
}

/// FNV-1a, which unlike the standard hasher is the same in every release.
pub fn fingerprint(bytes: &[u8]) -> u128 {
    let step = |hash: u128, &byte: &u8| (hash ^ u128::from(byte)).wrapping_mul(1 << 88 | 0x13b);
    bytes.iter().fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step)
}

impl Emitted {
    /// The code for a host's module. It has a module of its own, so that neither sees the other's
    /// imports, and is brought out by a glob, so that the host's own names come first.
    pub fn enclosed(&self, source: &Source, extra: TokenStream) -> TokenStream {
        let identity = [&source.stem(), source.text()].join("\0");
        let module = format_ident!("frac_{:016x}", fingerprint(identity.as_bytes()) as u64);
        let Self { imports, items, names, .. } = self;
        // A host may forbid `dead_code` and `unused_imports`, and then they cannot be allowed. So
        // each item is used, and so is the glob.
        let allow = allow_clippy();
        let marker = format_ident!("{module}_is_used");
        quote! {
            #[#allow]
            mod #module {
                #imports #(#items)* #extra
                #[doc(hidden)]
                pub const fn #marker() { #(let _ = &#names;)* }
            }
            pub use #module::*;
            const _: () = #marker();
        }
    }

    /// The source of a file. A library's may be included in another, where an inner attribute
    /// cannot stand.
    pub fn laid_out(&self) -> String {
        let allow = allow_clippy();
        let (for_file, for_item) = match self.purpose {
            Purpose::Program => (quote!(#![#allow]), quote!()),
            Purpose::Library | Purpose::Macro => (quote!(), quote!(#[#allow])),
        };
        let items = self.items.iter().map(|item| quote!(#for_item #item));
        let parts = [for_file, self.imports.clone()].into_iter().chain(items);
        Vec::from_iter(parts.filter(|part| !part.is_empty()).map(|part| lay_out(&part))).join("\n")
    }
}

/// Items as text.
pub fn lay_out(items: &TokenStream) -> String {
    #[cfg(feature = "pretty")]
    if let Ok(file) = syn::parse2(items.clone()) {
        return prettyplease::unparse(&file);
    }
    format!("{items}\n")
}

#[test]
fn fingerprints_match_the_published_fnv_vectors() {
    assert_eq!(fingerprint(b"a"), 0xd228_cb69_6f1a_8caf_7891_2b70_4e4a_8964);
}
