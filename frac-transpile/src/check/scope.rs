//! The names that one file of a program can use.

use super::Dialect;
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::{self, ItemKind};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Scope {
    /// Indices of the program's items: those that are called, and those that are only named. A
    /// library's are there as `organs.leaf`.
    pub callables: BTreeMap<String, usize>,
    pub values: BTreeMap<String, usize>,
    /// The libraries that it uses, and whether each could be read.
    pub libraries: BTreeMap<String, bool>,
}

impl Scope {
    /// Whether the name leads into a library that could not be read, which has been reported.
    pub fn is_unread(&self, name: &str) -> bool {
        name.split_once('.').is_some_and(|(prefix, _)| self.libraries.get(prefix) == Some(&false))
    }

    /// A hint for an unknown name that is a library's, or was meant to lead into one.
    pub fn library_hint(&self, name: &str) -> Option<String> {
        let prefix = name.split('.').next()?;
        match self.libraries.contains_key(prefix) {
            true if prefix == name => Some(format!("name one of the library's items: `{name}.…`")),
            false if prefix == "flora" => {
                Some("write `use flora;` at the top of the file".to_owned())
            }
            false if prefix != name => Some(format!(
                "`{prefix}` is no library in use, and there are no methods: write `draw(g, 4)` or `sqrt(2)`"
            )),
            _ => {
                self.libraries.keys().map(|library| format!("{library}.{name}")).find_map(|whole| {
                    let is_there =
                        self.values.contains_key(&whole) || self.callables.contains_key(&whole);
                    is_there.then(|| format!("did you mean `{whole}`?"))
                })
            }
        }
    }
}

/// Each file's scope, by its library's name.
pub fn scopes<'a>(
    program: &'a ast::Program,
    dialect: &Dialect,
    diagnostics: &mut Diagnostics,
) -> BTreeMap<&'a str, Scope> {
    let mut scopes: BTreeMap<_, Scope> = BTreeMap::new();
    let items = program.items.iter().enumerate();
    for (index, item) in items.clone().filter(|(_, item)| item.kind != ItemKind::Broken) {
        let scope = scopes.entry(item.library.name.as_str()).or_default();
        let (name, span) = (item.name.text.as_str(), item.name.span);
        let is_called =
            matches!(item.kind, ItemKind::Main | ItemKind::Function) || !item.params.is_empty();
        if is_called && dialect.sealed.contains(&name) {
            let message = format!("`{name}` is built in, and cannot be defined again");
            diagnostics.error(span, message).hint("choose another name");
            continue;
        }
        let names = if is_called { &mut scope.callables } else { &mut scope.values };
        let first = *names.entry(name.to_owned()).or_insert(index);
        if first != index {
            let error = diagnostics.error(span, format!("`{name}` is defined twice"));
            error.related(program.items[first].name.span, "first defined here");
        }
        if let (ItemKind::Main, [param, ..]) = (item.kind, &item.params[..]) {
            diagnostics.error(param.name.span, "`main` cannot have parameters");
        }
    }
    for (index, item) in items.filter(|(_, item)| item.kind == ItemKind::Broken) {
        let scope = scopes.entry(item.library.name.as_str()).or_default();
        scope.callables.entry(item.name.text.clone()).or_insert(index);
        scope.values.entry(item.name.text.clone()).or_insert(index);
    }

    for line in &program.uses {
        let library = &line.name.text;
        let offered = |names: &BTreeMap<String, usize>| {
            let own = names.iter().filter(|(name, _)| line.is_read && !name.contains('.'));
            Vec::from_iter(own.map(|(name, &index)| (format!("{library}.{name}"), index)))
        };
        let used = scopes.entry(library).or_default();
        let (callables, values) = (offered(&used.callables), offered(&used.values));
        let scope = scopes.entry(&line.user).or_default();
        scope.callables.extend(callables);
        scope.values.extend(values);
        *scope.libraries.entry(library.clone()).or_insert(true) &= line.is_read;
    }
    scopes
}
