//! Says what a name or a symbol is.

use super::client::Client;
use super::document::{Document, field_of, gram_of, value_of};
use crate::check::{Symbol, Target};
use crate::frac::DIALECT;
use crate::source::Span;
use crate::syntax::Token;
use crate::syntax::ast::{Item, ItemKind};
use crate::tree::{Builtin, Ty};
use frac_runtime::text::symbols::{BRACKETS, SHED};
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

/// A constant's value is shown if it takes no more bytes than this.
const LONGEST_VALUE: usize = 80;

/// How many of a symbol's rules are shown.
const MOST_RULES: usize = 20;

pub fn at(document: &Document, offset: usize, client: Client) -> Option<Hover> {
    let mention = document.mention_at(offset)?;
    let (code, words) = match &mention.target {
        Target::Builtin(builtin) => (signatures(builtin).join("\n"), purpose(builtin)),
        Target::Symbol(symbol) => describe_symbol(document, symbol),
        Target::Declaration(_) => describe_name(document, mention.span),
        Target::Reference(span) => describe_name(document, *span),
    };
    // The fence is longer than any run of backticks in the code, so that the code stays code.
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let (kind, code) = match client.takes_markdown {
        true => (MarkupKind::Markdown, format!("{fence}frac\n{code}\n{fence}")),
        false => (MarkupKind::PlainText, code),
    };
    let value = format!("{code}\n\n{words}").trim_end().to_owned();
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(document.positions.range(mention.span)),
    })
}

/// A line for each meaning of the built-in's name.
pub fn signatures(builtin: &Builtin) -> Vec<String> {
    if let Some(field) = builtin.name.strip_prefix('.') {
        return vec![format!("{field}: {}", DIALECT.type_name(builtin.returns))];
    }
    let line = |meaning: &Builtin| {
        let params = Vec::from_iter(meaning.params.iter().map(|&ty| DIALECT.type_name(ty)));
        let result = match meaning.returns {
            Ty::VOID | Ty::ACTION => String::new(),
            ty => format!(" -> {}", DIALECT.type_name(ty)),
        };
        format!("{}({}){result}", meaning.name, params.join(", "))
    };
    let meanings = DIALECT.all().chain(DIALECT.actions).filter(|one| {
        one.name == builtin.name && (one.returns == Ty::ACTION) == (builtin.returns == Ty::ACTION)
    });
    meanings.map(line).collect()
}

/// A sentence on what the built-in does. Of a name's meanings, the first has the words for all.
pub fn purpose(builtin: &Builtin) -> String {
    match DIALECT.fields.iter().find(|field| field.accessors[0] == *builtin) {
        Some(field) => format!("`{}` is {}.", field.name, field.doc),
        None if builtin.doc.is_empty() => String::new(),
        None => format!("`{}` {}.", builtin.name, builtin.doc),
    }
}

fn doc_comment(lines: &[String]) -> String {
    Vec::from_iter(lines.iter().map(|line| line.strip_prefix(' ').unwrap_or(line))).join("\n")
}

/// The types that are known for what is declared at `name`. An untyped parameter may have several.
fn types(document: &Document, name: Span) -> Vec<String> {
    let known = document.mentions_in(name).iter().filter_map(|mention| match mention.target {
        Target::Declaration(ty) if ty.is_known() && ty != Ty::VOID => Some(DIALECT.type_name(ty)),
        Target::Declaration(_) | Target::Reference(_) | Target::Builtin(_) | Target::Symbol(_) => {
            None
        }
    });
    let mut known = Vec::from_iter(known);
    known.sort();
    known.dedup();
    known
}

fn typed_name(document: &Document, name: Span) -> String {
    format!("{} {}", types(document, name).join(" | "), document.slice(name)).trim().to_owned()
}

/// The code and the doc comment for what is declared at `name`.
fn describe_name(document: &Document, name: Span) -> (String, String) {
    if let Some(item) = document.item(name) {
        return describe_item(document, item);
    }
    let before = &document.tokens[..Token::index_at(&document.tokens, name.start)];
    (typed_name(document, name), doc_comment(before.last().map_or(&[], |token| &token.docs)))
}

pub fn describe_item(document: &Document, item: &Item) -> (String, String) {
    let name = &item.name.text;
    let params = item.params.iter().map(|param| match param.ty {
        Some(ty) => format!("{} {}", DIALECT.type_name(ty), param.name.text),
        None => typed_name(document, param.name.span),
    });
    let params = Vec::from_iter(params).join(", ");
    let code = match item.kind {
        ItemKind::Gram if params.is_empty() => format!("gram {name}"),
        ItemKind::Gram => format!("gram {name}({params})"),
        ItemKind::Function | ItemKind::Main => match &types(document, item.name.span)[..] {
            [] => format!("func {name}({params})"),
            results => format!("func {name}({params}) -> {}", results.join(" | ")),
        },
        ItemKind::Constant | ItemKind::Shared | ItemKind::Broken => {
            let value = value_of(item).map(|value| document.slice(value.span));
            let shown = value.filter(|value| value.len() <= LONGEST_VALUE);
            let shown = shown.map(|value| format!(" = {value}")).unwrap_or_default();
            typed_name(document, item.name.span) + &shown
        }
    };
    (code, doc_comment(&item.docs))
}

fn describe_symbol(document: &Document, symbol: &Symbol) -> (String, String) {
    let rules = document.rules_for(symbol);
    let mut code = Vec::new();
    let mut words = Vec::new();
    for &(_, span, _) in rules.iter().take(MOST_RULES) {
        code.push(document.slice(span));
        let first = document.tokens.get(Token::index_at(&document.tokens, span.start));
        words.extend(first.filter(|it| !it.docs.is_empty()).map(|it| doc_comment(&it.docs)));
    }
    if rules.len() > MOST_RULES {
        words.push(format!("It has {} more rules.", rules.len() - MOST_RULES));
    }
    let name = &symbol.name;
    let gram = symbol.gram.and_then(|span| gram_of(document.item(span)?));
    let has_angle = gram.and_then(|gram| field_of(gram, "angle")).is_some();
    let usual =
        usual_meaning(name).filter(|_| has_angle || name == SHED || BRACKETS.contains(&&**name));
    words.extend(usual.map(|usual| format!("Unless a rule says otherwise, `{name}` {usual}.")));
    let code = if code.is_empty() { format!("'{name}'") } else { code.join("\n") };
    (code, words.join("\n\n"))
}

/// What a bracket does, or what a symbol does in a gram that has an `angle`.
pub fn usual_meaning(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "F" | "G" => "goes one step forward, with a line",
        "f" => "goes one step forward, with no line",
        "+" => "turns left by the gram's angle",
        "-" => "turns right by the gram's angle",
        "|" => "turns about",
        "[" => "saves the turtle, to start a branch",
        "]" => "restores the turtle, to end a branch",
        "{" => "starts a polygon",
        "}" => "fills the polygon",
        "&" => "pitches down by the gram's angle",
        "^" => "pitches up by the gram's angle",
        "\\" => "rolls its left side up by the gram's angle",
        "/" => "rolls its left side down by the gram's angle",
        "$" => "rolls until the turtle is upright",
        "!" => "makes the pen thinner",
        "." => "marks a corner of the open polygon",
        SHED => "is taken out of each new generation, with the rest of its branch",
        "%" => "skips the rest of the branch",
        _ => return None,
    })
}
