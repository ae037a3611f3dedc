//! `use` lines, and the names that lead into a library.

use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::ast::{Name, Use};
use crate::syntax::{Tok, Token};
use std::path::Path;

pub const HINT: &str = "write `use 'organs.frac';` for a file of your own, or `use flora;`";

/// Takes the `use` lines out. The word is a name like any other, unless a string or a name follows it.
pub fn take_out(tokens: &mut Vec<Token>, diagnostics: &mut Diagnostics) -> Vec<Use> {
    let mut uses = Vec::new();
    let mut braces = 0_usize;
    let mut rest = std::mem::take(tokens).into_iter().peekable();
    while let Some(token) = rest.next() {
        braces = (braces + usize::from(token.is("{"))).saturating_sub(token.is("}").into());
        let is_use = token.name() == Some("use");
        let Some(line) = rest.peek().filter(|_| is_use).and_then(named_by) else {
            tokens.push(token);
            continue;
        };
        rest.next();
        if braces > 0 {
            let error = diagnostics.error(token.span, "a `use` cannot stand inside braces");
            error.hint("put it at the top of the file");
        }
        if rest.next_if(|next| next.is(";")).is_none() {
            let end = Span::new(line.name.span.end, line.name.span.end);
            match rest.next_if(|next| !next.starts_line) {
                Some(next) => diagnostics
                    .error(next.span, "a `use` takes a whole library, and ends with `;`")
                    .hint(format!("write `{}.` before each name of it", line.name.text)),
                None => diagnostics.error(end, "expected `;`").fix("end the line", end, ";"),
            };
            while rest.next_if(|next| !next.starts_line).is_some() {}
        }
        uses.push(line);
    }
    uses
}

/// A file's library is called by its stem, with `_` for what cannot be in a name.
fn named_by(token: &Token) -> Option<Use> {
    let (name, file) = match &token.tok {
        Tok::Name(name) => (name.clone(), None),
        Tok::Str(path) => {
            let file = Path::new(&path.value).file_name().unwrap_or_default().to_string_lossy();
            let stem = file.split('.').next().unwrap_or_default();
            (stem.replace(|c: char| !c.is_alphanumeric(), "_"), Some(path.value.clone()))
        }
        Tok::Int(_) | Tok::Double(_) | Tok::Fixed(_) | Tok::Bad => return None,
    };
    Some(Use { name: Name::new(name, token.span), file, user: String::new(), is_read: false })
}

/// Makes one name of the `organs.leaf` in `organs.leaf(2)`. With no call, it may be a gram's field,
/// which only the checker can tell.
pub fn join_calls(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        if token.is("(")
            && let [.., library, dot, item] = &mut joined[..]
            && dot.is(".")
            && let Some((prefix, name)) = library.name().zip(item.name())
        {
            library.tok = Tok::Name(format!("{prefix}.{name}"));
            library.span = library.span.to(item.span);
            joined.truncate(joined.len() - 2);
        }
        joined.push(token);
    }
    joined
}
