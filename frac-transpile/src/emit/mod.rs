//! The typed tree to Rust tokens. It cannot fail.
//!
//! The items name nothing outside the prelude and their own `use` lines, and call no macro, so
//! they mean the same in any module of their own.

mod code;
mod drawn;
mod expr;
mod gram;
mod item;
mod lints;
mod liveness;
mod names;
mod rule;
mod sliders;
mod spelling;
mod stmt;
mod update;

use crate::source::Span;
use crate::syntax::ast::ItemKind;
use crate::tree::{Effects, ItemId, Program, Ty, meaning};
pub use lints::allow_clippy;
use names::ident;
pub use names::module_name;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use sliders::Sliders;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// A whole program, which needs a `main`.
    Program,
    /// A file of public items, for Rust code to call.
    Library,
    /// The same items as a macro's expansion, on which rustc reports no lints.
    Macro,
}

/// Where the code is going.
pub struct Target<'a> {
    pub purpose: Purpose,
    /// What `main` calls its pictures.
    pub name: &'a str,
    /// The `file:line:column` for a run-time error.
    pub place: &'a dyn Fn(Span) -> String,
}

pub struct Emitted {
    pub purpose: Purpose,
    pub imports: TokenStream,
    pub items: Vec<TokenStream>,
    /// The paths of the items.
    pub names: Vec<TokenStream>,
    /// The names of what could not be compiled.
    pub missing: Vec<Ident>,
}

pub fn emit<'a>(program: &'a Program, target: &Target) -> Emitted {
    let mut namespaces = names::Namespaces::new();
    let names = names::item_names(program, &mut namespaces);
    let sliders = match target.purpose {
        Purpose::Program => Sliders::default(),
        Purpose::Library | Purpose::Macro => Sliders::of(program, &names, &mut namespaces),
    };
    let statics = program
        .items
        .iter()
        .zip(&names)
        .filter(|(item, _)| item.as_ref().is_some_and(names::is_static));
    let image_name = |key @ (library, file): &'a (String, String)| {
        let name = module_name(&file.replace('.', "_")).to_string();
        let namespace = namespaces.entry(library).or_default();
        (key.clone(), namespace.claim(name.trim_start_matches("r#").to_uppercase()))
    };
    let images = BTreeMap::from_iter(program.images.keys().map(image_name));
    let statics = statics.map(|(_, name)| name).chain(images.values()).cloned().collect();
    // A library's rules may be handed to code that reads or compares them.
    let describes_rules = target.purpose != Purpose::Program || meaning::inspects_rules(program);
    let mut module = Module {
        program,
        target,
        describes_rules,
        asks_daylight: meaning::asks_daylight(program),
        whole_names: program
            .items
            .iter()
            .zip(&names)
            .map(|(item, name)| {
                item.as_ref().map(|item| item.library.qualify(name)).unwrap_or_default()
            })
            .collect(),
        names,
        libraries: names::library_names(program),
        library: "",
        neighbours: BTreeSet::new(),
        statics,
        images,
        sliders,
        roots: BTreeSet::new(),
    };
    let libraries = Vec::from_iter(module.libraries.keys().copied());
    let libraries = Vec::from_iter(libraries.into_iter().map(|name| module.library(name)));
    let mut items = module.items_of("");
    items.extend(module.sliders_type());
    items.extend(libraries);
    let missing = BTreeSet::from_iter(
        program.faulty.iter().map(|name| names::rust_name(name.text.trim_matches(['<', '>']))),
    );
    let missing =
        missing.iter().filter(|name| !module.names.contains(name)).map(|name| ident(name));
    let missing = missing.collect();
    let compiled = (0..program.items.len()).filter(|&id| program.items[id].is_some());
    let names = compiled.map(|id| module.item_path(id, None)).collect();
    Emitted { purpose: target.purpose, names, missing, imports: module.imports(), items }
}

struct Module<'a> {
    program: &'a Program,
    target: &'a Target<'a>,
    /// Rules keep their source text and a description of each closure, so they can be read and
    /// compared.
    describes_rules: bool,
    /// Each rule must say if it leaves the plane.
    asks_daylight: bool,
    /// There is one entry for each item.
    names: Vec<String>,
    /// The same, after their libraries' names.
    whole_names: Vec<String>,
    /// The Rust module of each library.
    libraries: BTreeMap<&'a str, Ident>,
    /// The library whose items are being written, and the others that those name.
    library: &'a str,
    neighbours: BTreeSet<&'a str>,
    /// The names of the items that are not functions.
    statics: BTreeSet<String>,
    sliders: Sliders,
    /// The name of the static for each PNG.
    images: BTreeMap<(String, String), String>,
    /// The first segments of the paths in use.
    roots: BTreeSet<&'static str>,
}

impl<'a> Module<'a> {
    /// The Rust items for one of the program's files.
    fn items_of(&mut self, library: &'a str) -> Vec<TokenStream> {
        (self.library, self.neighbours, self.roots) = (library, BTreeSet::new(), BTreeSet::new());
        let own = self.program.items.iter().enumerate().filter_map(|(id, item)| {
            item.as_ref()
                .filter(|item| item.library.name == library)
                .map(|item| (item.name.span, id))
        });
        let own = BTreeSet::from_iter(own).into_iter();
        let mut items = Vec::from_iter(own.flat_map(|(_, id)| item::item(self, id)));
        for (key, bytes) in self.program.images.iter().filter(|((user, _), _)| user == library) {
            let (name, bytes) = (self.image(key), Literal::byte_string(bytes));
            items.push(quote!(static #name: &[u8] = #bytes;));
        }
        items
    }

    /// A library's module.
    fn library(&mut self, library: &'a str) -> TokenStream {
        let items = self.items_of(library);
        let (name, imports) = (&self.libraries[library], self.imports());
        let neighbours = self.neighbours.iter().map(|other| &self.libraries[other]);
        let sliders = self.roots.contains("Sliders").then(|| {
            quote!(
                use super::Sliders;
            )
        });
        let mut all = self.program.items.iter().flatten();
        let is_public = self.target.purpose != Purpose::Program
            && all.any(|item| item.library.name == library && !item.library.is_built_in);
        let doc = format!(" The library `{library}`.");
        let public = is_public.then(|| quote!(#[doc = #doc] pub));
        quote!(#public mod #name { #(use super::#neighbours;)* #sliders #imports #(#items)* })
    }

    /// How the items that are being written name one, or the `worker` that stands for it.
    fn item_path(&mut self, id: ItemId, worker: Option<Ident>) -> TokenStream {
        let name = worker.unwrap_or_else(|| ident(&self.names[id]));
        let library = self.program.items[id].as_ref().map_or("", |item| &item.library.name);
        let Some(module) = self.libraries.get(library).filter(|_| library != self.library) else {
            return quote!(#name);
        };
        self.neighbours.insert(library);
        quote!(#module::#name)
    }

    /// A path in generated code, whose first segment will be imported.
    fn path(&mut self, path: &'static str) -> TokenStream {
        self.roots.extend(path.split("::").next());
        let segments =
            path.split("::").map(|segment| Ident::new(segment, proc_macro2::Span::call_site()));
        quote!(#(#segments)::*)
    }

    /// The bytes of a PNG. There are none if it could not be read.
    fn image(&self, key: &(String, String)) -> TokenStream {
        self.images.get(key).map_or(quote!(&[]), |name| ident(name).into_token_stream())
    }

    fn imports(&self) -> TokenStream {
        let used = |names: &[&str]| {
            Vec::from_iter(
                names.iter().filter(|&name| self.roots.contains(name)).map(|name| ident(name)),
            )
        };
        // Any other root in small letters that is no Rust type is a language's module in the
        // runtime.
        let is_module = |root: &&&str| {
            root.starts_with(char::is_lowercase)
                && !["frac", "i32", "f64", "bool", "true", "false"].contains(root)
        };
        let modules = self.roots.iter().filter(is_module).map(|root| ident(root));
        let program = self.roots.contains("frac").then(|| {
            quote!(
                use frac_runtime::program as frac;
            )
        });
        let types =
            match &used(&["Action", "Gram", "Result", "Role", "Rule", "Slider", "Texture"])[..] {
                [] => None,
                [one] => Some(quote!(use frac_runtime::#one;)),
                many => Some(quote!(use frac_runtime::{#(#many),*};)),
            };
        let exit = self.roots.contains("ExitCode").then(|| {
            quote!(
                use std::process::ExitCode;
            )
        });
        let shared = self.roots.contains("Arc").then(|| {
            quote!(
                use std::sync::Arc;
            )
        });
        quote!(#program #(use frac_runtime::program::#modules;)* #types #exit #shared)
    }

    fn owned_type(&mut self, ty: Ty) -> TokenStream {
        match ty.item() {
            Some(item) => {
                let item = self.owned_type(item);
                quote!(Vec<#item>)
            }
            None => self.path(spelling::base_type(ty)),
        }
    }

    fn param_type(&mut self, ty: Ty) -> TokenStream {
        let inner = self.owned_type(ty.item().unwrap_or(ty));
        match ty {
            Ty::STRING => quote!(&str),
            _ if ty.lists > 0 => quote!(&[#inner]),
            _ if ty.is_copy() => inner,
            _ => quote!(&#inner),
        }
    }

    /// Whether the item is a constant that is kept once it is known, and is lent to those who use it.
    fn is_lent(&self, id: ItemId) -> bool {
        self.program.items[id].as_ref().is_some_and(|item| {
            item.kind == ItemKind::Constant
                && !item.returns.is_copy()
                && (!self.sliders.reach(id) || sliders::may_be_kept(item))
        })
    }

    fn effects_of(&self, id: ItemId) -> Effects {
        self.program.effects_of(id)
    }
}

#[cfg(test)]
mod tests;
