//! Parses a program with all the libraries that it uses.
//!
//! Their texts are laid end to end after the program's, so that a span also tells which file it is in.

use crate::diagnostic::Diagnostics;
use crate::frac::{self, USE_HINT, flora};
use crate::language::{FrontEnd, Language};
use crate::limits;
use crate::source::{Source, Span, Used};
use crate::syntax::ast::{Item, ItemKind, Library, Program, Use};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

struct Loader<'a> {
    source: &'a Source,
    text: String,
    program: Program,
    used: Vec<Used>,
    /// By each library's name: its file, if it has one, and the first `use` of it.
    named: BTreeMap<String, (Option<PathBuf>, Span)>,
    /// The files whose `use` lines are being followed, from the program's on, and what messages call them.
    open: Vec<(Option<PathBuf>, String)>,
    /// The `use` in the program's own text that leads to `flora`.
    flora: Option<Span>,
    diagnostics: &'a mut Diagnostics,
}

/// An editor wants the library that comes with FRAC `whole`.
pub fn parse(
    source: &Source,
    front_end: FrontEnd,
    whole: bool,
    diagnostics: &mut Diagnostics,
) -> Program {
    let mut program = (front_end.parse)(source.text(), diagnostics);
    if program.uses.is_empty() {
        return program;
    }
    let uses = std::mem::take(&mut program.uses);
    let (text, open) =
        (source.text().to_owned(), vec![(source.files.identity(None), source.name.clone())]);
    let (used, named, flora) = Default::default();
    let mut loader = Loader { source, text, program, used, named, open, flora, diagnostics };
    loader.follow(uses, &Library::default(), None);
    if let Some(origin) = loader.flora {
        loader.append(Source::new("flora.frac", flora::TEXT), None, origin);
        let items = flora::parse(&loader.text, whole, loader.diagnostics);
        let library = Library { name: flora::NAME.into(), is_built_in: true, ..Library::default() };
        loader.add(items, &Arc::new(library));
    }
    source.libraries.get_or_init(|| loader.used);
    loader.program
}

impl Loader<'_> {
    /// `origin` is the `use` in the program's own text that has led here.
    fn follow(&mut self, uses: Vec<Use>, user: &Library, origin: Option<Span>) {
        for line in uses {
            let is_read = self.read(&line, user, origin.unwrap_or(line.name.span)).is_some();
            self.program.uses.push(Use { user: user.name.clone(), is_read, ..line });
        }
    }

    /// It is `None` after a mistake.
    fn read(&mut self, line: &Use, user: &Library, origin: Span) -> Option<()> {
        let (name, span) = (&line.name.text, line.name.span);
        let Some(file) = &line.file else {
            if name != flora::NAME {
                let message = format!("no library `{name}` comes with FRAC");
                self.diagnostics.error(span, message).hint(USE_HINT);
                return None;
            }
            self.is_new(line, None)?;
            self.flora.get_or_insert(origin);
            return Some(());
        };
        let path = user.folder.join(file);
        let library = self.source_of(&path, line)?;
        let identity = self.source.files.identity(Some(&path));
        if let Some(first) = self.open.iter().position(|(other, _)| *other == identity) {
            let circle = self.open[first..].iter().chain([&self.open[first]]);
            let circle = Vec::from_iter(circle.map(|(_, name)| name.as_str())).join(" uses ");
            self.diagnostics
                .error(span, format!("these files use one another in a circle: {circle}"))
                .hint("move what they share to a file of its own");
            return None;
        }
        if !self.is_new(line, identity.clone())? {
            return Some(());
        }
        let size = self.text.len() - self.source.text().len() + library.text().len();
        if size > limits::SOURCE || self.used.len() == limits::LIBRARIES {
            let (count, size) = (limits::LIBRARIES, limits::SOURCE >> 20);
            let message = format!("a program may use at most {count} files, of {size} MiB in all");
            self.diagnostics.error(span, message);
            return None;
        }

        let folder = path.with_file_name("");
        self.open.push((identity, library.name.clone()));
        let start = self.append(library, Some(path), origin);
        let parsed = frac::parse_part(&self.text, start..self.text.len(), self.diagnostics);
        let library = Arc::new(Library { name: name.clone(), folder, is_built_in: false });
        self.add(parsed.items, &library);
        self.follow(parsed.uses, &library, Some(origin));
        self.open.pop().map(drop)
    }

    fn source_of(&mut self, path: &Path, line: &Use) -> Option<Source> {
        let (files, name) = (&self.source.files, &line.name.text);
        let read = files.read(path, limits::SOURCE);
        let read =
            read.and_then(|bytes| Source::read(Used::name(path, &self.source.name), &*bytes));
        let (message, hint) = match read {
            Err(message) if !files.can_be_read() => (message, "only `use flora;` needs no file"),
            Err(message) => (message, "give the whole name, by its path from this file's folder"),
            _ if Language::of(path).is_some_and(|language| language.name != "frac") => {
                (format!("{} is not written in FRAC", path.display()), USE_HINT)
            }
            _ if !name.starts_with(char::is_alphabetic)
                || frac::LEXICON.keywords.contains(&&**name) =>
            {
                (
                    format!(
                        "a library is called by its file's name, but `{name}` cannot be a name"
                    ),
                    "rename the file: start with a letter, and avoid FRAC's keywords",
                )
            }
            Ok(source) => return Some(source),
        };
        self.diagnostics.error(line.name.span, message).hint(hint);
        None
    }

    /// Whether this is the first `use` of the library. It is `None` if another has its name.
    fn is_new(&mut self, line: &Use, file: Option<PathBuf>) -> Option<bool> {
        let (name, span) = (&line.name.text, line.name.span);
        let (first_file, first) = self.named.entry(name.clone()).or_insert((file.clone(), span));
        if *first_file != file {
            self.diagnostics
                .error(span, format!("two libraries are called `{name}`"))
                .related(*first, "the other is used here")
                .hint("rename one of the files");
            return None;
        }
        Some(*first == span)
    }

    /// Gives the offset at which the library's text starts.
    fn append(&mut self, source: Source, path: Option<PathBuf>, origin: Span) -> usize {
        let start = self.text.len() + 1;
        self.text.extend(["\n", source.text()]);
        self.used.push(Used { source, path, start, origin });
        start
    }

    fn add(&mut self, items: Vec<Item>, library: &Arc<Library>) {
        let items = items.into_iter().filter(|item| item.kind != ItemKind::Main);
        self.program.items.extend(items.map(|item| Item { library: library.clone(), ..item }));
    }
}
