//! The Rust names of a program's items and variables: their own, wherever Rust allows it.

use crate::syntax::ast::ItemKind;
use crate::tree::{Item, Program, Stmt};
use proc_macro2::{Ident, Span};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// Rust's keywords that can be written as raw identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Keywords that have no raw form, and names that the generated code uses itself.
const TAKEN: [&str; 12] =
    ["self", "Self", "super", "crate", "_", "Ok", "Err", "Some", "None", "VALUE", "_call", "gram"];

pub fn ident(name: &str) -> Ident {
    match KEYWORDS.split(' ').any(|keyword| keyword == name) {
        true => Ident::new_raw(name, Span::call_site()),
        false => Ident::new(name, Span::call_site()),
    }
}

/// Letters beyond Latin-1 are spelt out, since rustc warns of some and refuses others.
pub fn rust_name(name: &str) -> String {
    let spell = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        'À'..='ÿ' if c.is_alphabetic() => c.to_string(),
        _ if c.is_ascii() => "_".to_owned(),
        _ => format!("u{:x}", u32::from(c)),
    };
    name.chars().map(spell).collect::<String>() + if TAKEN.contains(&name) { "_" } else { "" }
}

/// The name of the module for a file with this stem.
pub fn module_name(stem: &str) -> Ident {
    let name = rust_name(&stem.to_lowercase());
    ident(&if name.starts_with(char::is_alphabetic) {
        name
    } else {
        format!("frac_{}", name.trim_start_matches('_'))
    })
}

#[derive(Default)]
pub struct Namespace {
    taken: HashSet<String>,
    last_suffix: HashMap<String, usize>,
}

impl Namespace {
    pub fn claim(&mut self, wanted: String) -> String {
        let mut name = wanted.clone();
        while TAKEN.contains(&name.as_str()) || !self.taken.insert(name.clone()) {
            let suffix = self.last_suffix.entry(wanted.clone()).or_insert(1);
            *suffix += 1;
            name = format!("{}_{suffix}", wanted.trim_end_matches('_'));
        }
        name
    }
}

/// That of each library's module, by the library's name.
pub type Namespaces<'a> = BTreeMap<&'a str, Namespace>;

/// The name of each library's module. The program's own file has none.
pub fn library_names(program: &Program) -> BTreeMap<&str, Ident> {
    let mut namespace = Namespace::default();
    for taken in "frac frac_runtime std core i32 f64 u8 bool str".split(' ') {
        namespace.claim(taken.to_owned());
    }
    let libraries = program.items.iter().flatten().map(|item| item.library.name.as_str());
    let libraries = BTreeSet::from_iter(libraries.filter(|name| !name.is_empty()));
    let mut claim = |name| {
        let wanted = module_name(name).to_string();
        let parts = wanted.trim_start_matches("r#").split('_').filter(|part| !part.is_empty());
        ident(&namespace.claim(Vec::from_iter(parts).join("_")))
    };
    libraries.into_iter().map(|name| (name, claim(name))).collect()
}

/// Whether the item becomes a `const` or a `static`, and not a function.
pub fn is_static(item: &Item) -> bool {
    match (item.kind, &item.body[..]) {
        (ItemKind::Constant, [Stmt::Return(Some(value))]) => {
            value.is_literal() || item.slider().is_some()
        }
        (kind, _) => kind == ItemKind::Shared,
    }
}

/// A function with several copies gives each the names of its parameters' types.
pub fn item_names<'a>(program: &'a Program, namespaces: &mut Namespaces<'a>) -> Vec<String> {
    let items =
        program.items.iter().enumerate().filter_map(|(id, item)| Some((id, item.as_ref()?)));
    let mut copies: HashMap<_, usize> = HashMap::new();
    items.clone().for_each(|(_, item)| {
        *copies.entry((item.name.span.start, &item.name.text)).or_default() += 1
    });
    let has_copies = |item: &Item| copies[&(item.name.span.start, &item.name.text)] > 1;
    let mut items = Vec::from_iter(items);
    items.sort_by_key(|(_, item)| {
        (item.kind != ItemKind::Main, has_copies(item), item.kind == ItemKind::Constant)
    });
    let mut names = vec![String::new(); program.items.len()];
    for (id, item) in items {
        let mut name = item.name.text.trim_matches(['<', '>']).to_owned();
        for param in item.locals[..item.params].iter().filter(|_| has_copies(item)) {
            name += &format!("_{}{}", param.ty.base.name, "s".repeat(param.ty.lists.into()));
        }
        let name = rust_name(&name);
        let namespace = namespaces.entry(&item.library.name).or_default();
        names[id] = namespace.claim(if is_static(item) { name.to_ascii_uppercase() } else { name });
    }
    names
}

/// `is_free` says whether a variable may take a name. One that is never read starts with `_`.
pub fn local_names(item: &Item, is_read: &[bool], is_free: impl Fn(&str) -> bool) -> Vec<String> {
    let (mut names, mut namespace) = (vec![String::new(); item.locals.len()], Namespace::default());
    let mut shared: HashMap<(&str, bool), String> = HashMap::new();
    for unique in [false, true] {
        for (id, local) in
            item.locals.iter().enumerate().filter(|(_, local)| local.unique == unique)
        {
            let mut claim = || {
                let wanted =
                    format!("{}{}", if is_read[id] { "" } else { "_" }, rust_name(&local.name));
                std::iter::repeat_with(|| namespace.claim(wanted.clone()))
                    .find(|name| is_free(name))
                    .unwrap_or_default()
            };
            names[id] = match unique {
                true => claim(),
                false => shared.entry((&local.name, is_read[id])).or_insert_with(claim).clone(),
            };
        }
    }
    names
}
