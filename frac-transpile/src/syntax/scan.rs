//! Text to tokens, by a language's [`Lexicon`].

use super::token::{Comment, Lexicon, Tok, Token};
use super::{ast::Text, cursor::Scanner, quoted};
use crate::diagnostic::Diagnostics;
use crate::source::{NOT_UTF8, STRAY, Span};
use frac_runtime::text::{color, excerpt, symbols::is_dash};

/// Java's comments.
pub fn slash_comment(text: &str, at: usize) -> Option<Comment> {
    if text[at..].starts_with("//") {
        return Some(Comment::ToLineEnd);
    }
    let end = text[at..].strip_prefix("/*")?.find("*/");
    Some(end.map_or(Comment::Unclosed("*/"), |end| Comment::Block(end + 4)))
}

/// Finds Java's comments in `gap`, which is the text between two tokens.
#[cfg(feature = "cli")]
pub fn slash_comments(text: &str, gap: Span) -> impl Iterator<Item = Span> {
    let text = &text[..gap.end];
    let mut at = gap.start;
    std::iter::from_fn(move || {
        at += text[at..].find(|c| !is_space(c))?;
        let length = match slash_comment(text, at) {
            Some(Comment::Block(length)) => length,
            _ => text[at..].find('\n').unwrap_or(text.len() - at),
        };
        at += length;
        Some(Span::new(at - length, at))
    })
}

/// `locate` turns an offset in `text` into one in the source.
pub fn scan(
    text: &str,
    lexicon: &Lexicon,
    locate: &dyn Fn(usize) -> usize,
    diagnostics: &mut Diagnostics,
) -> Vec<Token> {
    let mut scanner = Scanner { text, at: 0, lexicon, locate, diagnostics };
    let mut tokens = Vec::new();
    let mut docs = Vec::new();
    let mut starts_line = true;
    while let Some(first) = scanner.rest().chars().next() {
        let start = scanner.at;
        if is_space(first) {
            scanner.at += first.len_utf8();
        } else if let Some(comment) = (lexicon.comment)(text, start) {
            if !scanner.skip(comment) {
                tokens.push(Token { tok: Tok::Bad, ..Token::implied("", scanner.since(start)) });
            }
            docs.extend(doc_lines(&text[start..scanner.at]));
        } else {
            let tok = scanner.token(first);
            let tok = scanner.without_stray_bytes(start, tok);
            let docs = std::mem::take(&mut docs);
            tokens.push(Token { tok, span: scanner.since(start), starts_line, docs });
            starts_line = false;
            continue;
        }
        starts_line |= text[start..scanner.at].contains('\n');
    }
    tokens
}

/// Pasted text brings spaces that cannot be seen.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}')
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn doc_lines(comment: &str) -> Vec<String> {
    if let Some(line) = comment.strip_prefix("///").filter(|line| !line.starts_with('/')) {
        return vec![line.to_owned()];
    }
    let block = comment.strip_prefix("/**").and_then(|rest| rest.strip_suffix("*/"));
    let lines = block.filter(|block| !block.starts_with('*')).unwrap_or_default().trim().lines();
    lines.map(|line| format!(" {}", line.trim().trim_start_matches('*').trim_start())).collect()
}

impl Scanner<'_> {
    fn refuse(&mut self, start: usize, message: String, hint: Option<&str>) -> Tok {
        self.diagnostics.error(self.since(start), message).hint = hint.map(str::to_owned);
        Tok::Bad
    }

    /// The token that has been read from `start`, unless some of it was not UTF-8.
    fn without_stray_bytes(&mut self, start: usize, tok: Tok) -> Tok {
        let Some(at) = self.text[start..self.at].find(STRAY) else { return tok };
        self.diagnostics.error(self.since(start + at), NOT_UTF8);
        Tok::Bad
    }

    /// False if the comment is never closed.
    fn skip(&mut self, comment: Comment) -> bool {
        match comment {
            Comment::ToLineEnd => drop(self.take_while(|c| c != '\n')),
            Comment::Block(length) => self.at += length,
            Comment::Mistaken(opener) => {
                let mark = Span::new((self.locate)(self.at), (self.locate)(self.at + 1));
                let error = self.diagnostics.error(mark, "`#` does not start a comment");
                error.fix(format!("write `{opener}`"), mark, opener);
                self.take_while(|c| c != '\n');
            }
            Comment::Foreign(message, hint) => {
                let start = self.at;
                self.take_while(|c| c != '\n');
                self.refuse(start, message.to_owned(), Some(hint));
            }
            Comment::Unclosed(closer) => {
                let start = std::mem::replace(&mut self.at, self.text.len());
                let hint = format!("end it with `{closer}`");
                self.refuse(start, "this comment is never closed".to_owned(), Some(&hint));
                return false;
            }
        }
        true
    }

    fn token(&mut self, first: char) -> Tok {
        let start = self.at;
        let rest = self.rest();
        let after_point = rest.strip_prefix('.').filter(|_| !self.text[..start].ends_with('.'));
        if after_point.unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            return self.number();
        }
        if first == STRAY {
            self.take_while(|c| c == STRAY || in_name(c));
            return Tok::Bad;
        }
        if in_name(first) {
            let word = self.take_while(in_name);
            if first == '_' && !self.lexicon.leading_underscore {
                let message = format!("`{}` is not a name", excerpt(word));
                self.refuse(start, message, Some("a name starts with a letter"));
            }
            let keyword = self.lexicon.keywords.iter().find(|&&keyword| keyword == word);
            return keyword.map_or_else(|| Tok::Name(word.to_owned()), |word| Tok::Fixed(word));
        }
        let known = quoted::string(self, first).or_else(|| self.mark());
        known.or_else(|| self.bare_color()).unwrap_or_else(|| {
            self.at += first.len_utf8();
            self.take_while(|c| c == first);
            let shown = first.escape_debug().to_string().replace("\\\\", "\\");
            let span = self.since(start);
            let error = self.diagnostics.error(span, format!("`{shown}` has no meaning here"));
            if first == '°' {
                error.suggest("angles are in degrees already; leave it out", span, "");
            }
            Tok::Bad
        })
    }

    /// A colour such as `#ff0000` that has lost its quotes.
    fn bare_color(&mut self) -> Option<Tok> {
        let start = self.at;
        let rest = self.rest();
        let name = &rest[..rest.len() - rest.strip_prefix('#')?.trim_start_matches(in_name).len()];
        color::parse(name)?;
        self.at += name.len();
        let span = self.since(start);
        let quoted = format!("'{name}'");
        self.diagnostics.error(span, "a colour goes in quotes").fix(
            format!("write `{quoted}`"),
            span,
            quoted,
        );
        Some(Tok::Str(Text {
            value: name.to_owned(),
            anchors: vec![(0, span.start)],
            ..Text::default()
        }))
    }

    fn mark(&mut self) -> Option<Tok> {
        let rest = self.rest();
        let arrow =
            [("→", "->"), ("←", "<-")].into_iter().find(|(arrow, _)| rest.starts_with(arrow));
        let length = |mark: &str| match arrow {
            Some((arrow, plain)) => (plain == mark).then_some(arrow.len()),
            None => mark.chars().try_fold(0, |at, wanted| {
                let found = rest[at..].chars().next()?;
                (found == wanted || wanted == '-' && is_dash(found)).then(|| at + found.len_utf8())
            }),
        };
        let (mark, length) =
            self.lexicon.marks.iter().find_map(|mark| Some((mark, length(mark)?)))?;
        self.at += length;
        Some(Tok::Fixed(mark))
    }

    fn number(&mut self) -> Tok {
        let start = self.at;
        let digit = |c: char| c.is_ascii_digit();
        let whole = self.take_while(digit);
        if self.rest().starts_with('.') && !self.rest().starts_with("..") {
            self.at += 1;
            self.take_while(digit);
        }
        if let Some(exponent) = self.rest().strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if digits.starts_with(digit) {
                self.at = self.text.len() - digits.trim_start_matches(digit).len();
            }
        }
        let text = &self.text[start..self.at];
        if !self.take_while(in_name).is_empty() {
            let word = excerpt(&self.text[start..self.at]);
            let message = format!("`{word}` is neither a number nor a name");
            return self.refuse(start, message, Some("a name starts with a letter"));
        }
        if whole.is_empty() && !self.lexicon.leading_point {
            let hint = format!("write `0{}`", excerpt(text));
            self.refuse(start, "a number needs a digit before its point".to_owned(), Some(&hint));
        }
        match text.parse::<f64>() {
            _ if text == whole => Tok::Int(whole.parse().unwrap_or(u64::MAX)),
            Ok(value) if value.is_finite() => Tok::Double(value),
            _ => self.refuse(start, "this number is too large".to_owned(), None),
        }
    }
}
