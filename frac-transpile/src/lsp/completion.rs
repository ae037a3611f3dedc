//! What may be written at the cursor.

use super::client::Client;
use super::context::{Context, Inside, Purpose};
use super::document::Document;
use super::hover::{describe_item, purpose, signatures, usual_meaning};
use crate::check::{ALPHABET, FLOWS};
use crate::frac::{DIALECT, LEXICON, TYPES};
use crate::source::Span;
use crate::syntax::ast::ItemKind;
use crate::syntax::{Tok, Token, slash_comments};
use crate::tree::{Builtin, Ty};
use frac_runtime::text::color;
use frac_runtime::text::symbols::{self, BRACKETS, MARKS, TEXTBOOK, in_word};
use lsp_types::{CompletionItem, CompletionItemKind as Kind, Documentation};
use std::collections::{BTreeSet, HashSet};

struct Offers<'a> {
    document: &'a Document,
    context: Context<'a>,
    /// The part of a word that has been typed before the cursor.
    typed: Span,
    items: Vec<CompletionItem>,
}

pub fn at(document: &Document, offset: usize, client: Client) -> Vec<CompletionItem> {
    let tokens = &document.tokens;
    let next = Token::index_at(tokens, offset);
    let last = tokens[..next].last();
    let gap_end = tokens.get(next).map_or(document.text().len(), |token| token.span.start);
    let gap = Span::new(last.map_or(0, |token| token.span.end), gap_end);
    let is_in_comment = slash_comments(document.text(), gap).any(|comment| {
        let is_open = document.slice(comment).starts_with("//");
        comment.start < offset && offset < comment.end + usize::from(is_open)
    });
    if !document.is_frac() || is_in_comment {
        return Vec::new();
    }
    let typed = Span::new(document.text()[..offset].trim_end_matches(in_word).len(), offset);
    let offers = |index| Offers {
        document,
        context: Context::of(tokens, index, index == next),
        typed,
        items: vec![],
    };
    let mut offers = match last.filter(|token| offset <= token.span.end) {
        Some(token) => match (&token.tok, document.slice(token.span)) {
            (Tok::Str(_), _) if offset < token.span.end => offers(next - 1).in_string(token),
            (Tok::Bad, text) if text.starts_with(['\'', '"']) => offers(next - 1).in_string(token),
            (Tok::Name(_) | Tok::Fixed(_), text) if text.starts_with(in_word) => {
                offers(next - 1).in_code()
            }
            (Tok::Fixed(_), _) => offers(next).in_code(),
            _ => return Vec::new(),
        },
        None => offers(next).in_code(),
    };
    let mut seen = HashSet::new();
    offers.items.retain(|item| seen.insert(item.label.clone()));
    for item in offers.items.iter_mut().filter(|_| !client.knows_later_completion_kinds) {
        item.kind = item.kind.map(|kind| match kind {
            Kind::STRUCT => Kind::CLASS,
            Kind::CONSTANT | Kind::ENUM_MEMBER => Kind::VALUE,
            first => first,
        });
    }
    offers.items
}

impl<'a> Offers<'a> {
    fn add(&mut self, label: &str, kind: Kind, detail: &str, words: &str) {
        self.items.push(CompletionItem {
            label: label.to_owned(),
            kind: Some(kind),
            detail: (!detail.is_empty()).then(|| detail.to_owned()),
            documentation: (!words.is_empty()).then(|| Documentation::String(words.to_owned())),
            ..Default::default()
        });
    }

    fn add_words(&mut self, words: &[&str], kind: Kind) {
        words.iter().for_each(|word| self.add(word, kind, "", ""));
    }

    fn add_builtin(&mut self, builtin: &Builtin, kind: Kind) {
        let name = builtin.name.trim_start_matches('.');
        self.add(name, kind, &signatures(builtin)[0], &purpose(builtin));
    }

    fn in_code(mut self) -> Self {
        let context = &self.context;
        let frame = context.frame();
        let before = self.document.text()[..self.typed.start].trim_end_matches([' ', '\t']);
        let starts_entry =
            frame.entry == context.at || before.ends_with('\n') && context.follows_value();
        match (frame.inside, context.back(1)) {
            _ if self.library().is_some() => self.add_names(),
            (_, ".") => {
                let is_getter =
                    |one: &&Builtin| one.name.starts_with('.') && one.returns != Ty::VOID;
                DIALECT.all().filter(is_getter).for_each(|one| self.add_builtin(one, Kind::FIELD));
            }
            // A new name comes next.
            (_, word) if word == "func" || TYPES.contains(&word) => {}
            (Inside::File, _) if starts_entry => {
                self.add_words(&[&["func", "main", "use"], &TYPES[..]].concat(), Kind::KEYWORD);
            }
            (Inside::Fields, _) if starts_entry => self.add_fields(),
            (Inside::Values | Inside::Flows, _) if starts_entry => {}
            (Inside::Flows, _) => self.add_words(&["sum", "share"], Kind::KEYWORD),
            _ if frame.has_arrow && context.follows_value() => {
                self.add_words(&["where"], Kind::KEYWORD)
            }
            (Inside::Actions, _) => self.add_actions(),
            (_, "->") if !context.frames().any(|frame| frame.inside == Inside::Flows) => {
                self.add_actions();
                self.add_names();
            }
            (Inside::Block, _) => {
                self.add_names();
                self.add_words(LEXICON.keywords, Kind::KEYWORD);
            }
            _ => self.add_names(),
        }
        self
    }

    fn add_fields(&mut self) {
        for field in DIALECT.fields {
            self.add_builtin(&field.accessors[0], Kind::FIELD);
        }
        self.add(
            FLOWS,
            Kind::FIELD,
            "",
            "They carry numbers along the branches, as sums and shares.",
        );
        self.add(ALPHABET, Kind::FIELD, "", "It lists the symbols in use, as a check.");
    }

    fn add_actions(&mut self) {
        DIALECT.actions.iter().for_each(|action| self.add_builtin(action, Kind::METHOD));
    }

    fn libraries(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let own = self.document.program.uses.iter().filter(|line| line.user.is_empty());
        own.map(|line| line.name.text.as_str())
    }

    /// The library whose name and a dot stand before the cursor's word.
    fn library(&self) -> Option<&'a str> {
        let before = self.document.text()[..self.typed.start].strip_suffix('.')?;
        let word = &before[before.trim_end_matches(in_word).len()..];
        self.libraries().find(|&library| library == word)
    }

    fn add_items_of(&mut self, library: &str) {
        for item in self.document.program.items.iter().filter(|item| item.library.name == library) {
            let kind = match item.kind {
                ItemKind::Main => continue,
                ItemKind::Gram => Kind::STRUCT,
                ItemKind::Constant | ItemKind::Shared => Kind::CONSTANT,
                ItemKind::Function | ItemKind::Broken => Kind::FUNCTION,
            };
            let (code, words) = describe_item(self.document, item);
            self.add(&item.name.text, kind, &code, &words);
        }
    }

    /// All that can start an expression here, from the innermost scope out.
    fn add_names(&mut self) {
        if let Some(library) = self.library() {
            return self.add_items_of(library);
        }
        let parameters = self
            .rule_parameters()
            .into_iter()
            .chain(self.flow_names())
            .map(|name| (name, "double"));
        for (name, ty) in Vec::from_iter(parameters.chain(self.context.variables())) {
            self.add(name, Kind::VARIABLE, ty, "");
        }
        self.add_items_of("");
        self.add_words(&Vec::from_iter(self.libraries()), Kind::MODULE);
        for function in DIALECT.all().filter(|one| one.name.starts_with(char::is_alphabetic)) {
            self.add_builtin(function, Kind::FUNCTION);
        }
        self.add_words(&["true", "false"], Kind::KEYWORD);
    }

    fn in_string(mut self, string: &Token) -> Self {
        let before = self.document.slice(Span::new(string.span.start, self.typed.end));
        let is_in_argument = before.matches('(').count() > before.matches(')').count();
        match self.context.string_purpose() {
            Purpose::Symbols if is_in_argument => self.add_names(),
            Purpose::Symbols => self.add_symbols(),
            Purpose::Color | Purpose::Background if before.contains('#') => {}
            Purpose::Color => self.add_colors(),
            Purpose::Background => {
                self.add_colors();
                self.add_words(&["transparent"], Kind::COLOR);
            }
            Purpose::OneOf(words) => self.add_words(words, Kind::ENUM_MEMBER),
            Purpose::Argument | Purpose::Unknown => {}
        }
        self
    }

    /// Editors draw a swatch for a colour whose documentation is its value.
    fn add_colors(&mut self) {
        for name in color::names() {
            let value = format!("#{:06x}", color::parse(name).unwrap_or_default());
            self.add(name, Kind::COLOR, "", &value);
        }
    }

    fn add_symbols(&mut self) {
        let (own, has_angle) = self.symbols_with_rules();
        let implied = TEXTBOOK.iter().chain(&MARKS).map(|(name, _)| *name).filter(|_| has_angle);
        let known = Vec::from_iter(own.into_iter().chain(implied).chain(BRACKETS));
        let typed = self.document.slice(self.typed);
        // In `'FX`, two symbols are finished already, and a third is to follow them.
        let is_finished = symbols::letters(typed).all(|letter| known.contains(&letter));
        for &name in &known {
            let usual = usual_meaning(name).map(|usual| format!("It usually {usual}."));
            self.add(name, Kind::ENUM_MEMBER, "", &usual.unwrap_or_default());
            let follows = is_finished && !name.starts_with(typed);
            let start = if follows { self.typed.end } else { self.typed.start };
            let text = match name {
                "\\" => "\\ ".to_owned(),
                _ if follows && name.chars().count() > 1 => format!(" {name}"),
                _ => name.to_owned(),
            };
            let edit = self.document.edit(Span::new(start, self.typed.end), &text);
            if let Some(item) = self.items.last_mut() {
                item.text_edit = Some(edit.into());
            }
        }
        self.add(
            symbols::SHED,
            Kind::ENUM_MEMBER,
            "",
            &format!("It {}.", usual_meaning(symbols::SHED).unwrap_or_default()),
        );
        let is_symbol = |action: &&Builtin| symbols::is_built_in(action.name);
        DIALECT
            .actions
            .iter()
            .filter(is_symbol)
            .for_each(|one| self.add_builtin(one, Kind::METHOD));
    }
}

impl<'a> Offers<'a> {
    /// The parameters in the head of the rule that the cursor is in, and the values of its `where`.
    fn rule_parameters(&self) -> Vec<&'a str> {
        let mut frames = self.context.frames();
        let Some(rule) = frames.find(|frame| frame.has_arrow || frame.inside == Inside::Rules)
        else {
            return Vec::new();
        };
        let so_far = &self.context.tokens[rule.entry..self.context.at];
        let mut names = Vec::new();
        for token in so_far.iter().take_while(|token| !token.is("->")) {
            if let Tok::Str(text) = &token.tok {
                let args = symbols::words(&text.value, false).flatten().flat_map(|word| word.args);
                names.extend(args.map(|arg| &text.value[arg]));
            }
        }
        let own = &self.context.tokens[rule.entry..];
        let mut arrows = 0;
        let own = own.iter().take_while(|token| {
            arrows += usize::from(token.is("->"));
            arrows < 2
        });
        let values = Vec::from_iter(
            own.skip_while(|token| !token.is("where")).take_while(|token| !token.is("}")),
        );
        names.extend(
            values.windows(2).filter(|pair| pair[1].is("=")).filter_map(|pair| pair[0].name()),
        );
        names
    }

    /// The flows of the gram that the cursor is in.
    fn flow_names(&self) -> Vec<&'a str> {
        let (tokens, first) = (self.context.tokens, self.context.item());
        let (mut scan, mut names) = (Context::new(tokens, first), Vec::new());
        while scan.at < tokens.len() && scan.item() == first {
            if scan.frame().inside == Inside::Flows && scan.word(scan.at + 1) == "=" {
                names.extend(tokens[scan.at].name());
            }
            scan.advance();
        }
        names
    }

    /// The symbols that have a rule in this gram, and whether it has an `angle`. Outside a gram,
    /// those of every gram count.
    fn symbols_with_rules(&self) -> (BTreeSet<&'a str>, bool) {
        let tokens = self.context.tokens;
        let is_in_gram = self.context.frames().any(|frame| frame.inside == Inside::Fields);
        let first = if is_in_gram { self.context.item() } else { 0 };
        let mut scan = Context::new(tokens, first);
        let mut names = BTreeSet::new();
        let mut has_angle = false;
        while scan.at < tokens.len() && (!is_in_gram || scan.item() == first) {
            let frame = scan.frame();
            let next = scan.word(scan.at + 1);
            has_angle |= scan.word(scan.at) == "angle" && next == ":";
            let is_head = frame.inside == Inside::Rules && ["->", ":", ">"].contains(&next);
            if let Tok::Str(text) = &tokens[scan.at].tok
                && is_head
                && !frame.has_arrow
            {
                names.extend(symbols::words(&text.value, false).flatten().map(|word| word.text));
            }
            scan.advance();
        }
        (names, has_angle)
    }
}
