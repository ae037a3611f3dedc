//! Cuts a text into lines, as the C preprocessor does, and takes out their comments.

use super::super::files::Files;
use crate::import::grammar::{Comments, Place, Result};
use crate::import::scan::DEFINED;
use crate::import::text::printable;
use crate::source::{NOT_UTF8, STRAY};
use frac_runtime::text::symbols::is_dash;

#[derive(Clone)]
pub struct Line {
    pub place: Place,
    /// It has no space at either end.
    pub text: String,
    pub is_indented: bool,
    pub comments: Comments,
}

/// The lines of a file. One that has only a comment has no text, and that comment is above it.
pub fn lines(files: &mut Files, file: usize) -> Result<Vec<Line>> {
    let source = files.source(file).text().to_owned();
    let (mut rest, mut number) = (source.as_str(), 1);
    let mut lines = Vec::new();
    while !rest.is_empty() {
        let mut place = Place { file, line: number };
        let is_indented = rest.starts_with([' ', '\t']);
        let (mut text, mut comments) = (String::new(), Comments::default());
        let is_directive = rest.trim_start_matches([' ', '\t']).starts_with("#define");
        while let Some(c) = rest.chars().next() {
            let line = || rest.split('\n').next().unwrap_or_default();
            let is_blank = text.is_empty();
            let mut keep = |comment: &str| {
                let own = if is_blank { &mut comments.above } else { &mut comments.beside };
                own.extend(tidied(comment));
            };
            let length = if c == '\n' {
                (rest, number) = (&rest[1..], number + 1);
                break;
            } else if let Some(inner) = rest.strip_prefix("/*") {
                let Some((comment, _)) = inner.split_once("*/") else {
                    return Place { file, line: number }.fault("this comment is never closed");
                };
                keep(comment);
                number += comment.matches('\n').count();
                text.extend((!is_blank).then_some(' '));
                comment.len() + 4
            } else if rest.starts_with("//") {
                let rolls = rest.bytes().take_while(|&byte| byte == b'/').count();
                let here = Place { file, line: number };
                let may_be_rolls = !is_directive
                    && (is_indented || !is_blank)
                    && starts_with_modules(&rest[rolls..]);
                // In a file, cpfg has two rolls only at the start of a line that goes on with a rule.
                if !may_be_rolls || files.is_model_a_file() && !is_blank {
                    if may_be_rolls {
                        files.warn(
                            here,
                            "`//` starts a comment here, as in cpfg; two rolls are `/ /`",
                        );
                    }
                    keep(&line()[rolls..]);
                    line().len()
                } else {
                    files.warn(here, "`//` is taken for two rolls here, and not for a comment");
                    text += &rest[..rolls];
                    rolls
                }
            } else if let Some(length) = splice(rest, is_directive) {
                number += 1;
                length
            } else if let Some(length) = string(rest, &text) {
                text += &printable(&rest[..length]);
                length
            } else if c == STRAY {
                return Place { file, line: number }.fault(NOT_UTF8);
            } else {
                if is_blank {
                    place.line = number;
                }
                let plain = match c {
                    _ if c.is_whitespace() || DEFINED.contains(&c) || c == '\u{1a}' => ' ',
                    _ if is_dash(c) => '-',
                    _ => c,
                };
                text.extend((!is_blank || plain != ' ').then_some(plain));
                c.len_utf8()
            };
            rest = &rest[length..];
        }
        lines.push(Line { place, text: text.trim_end().to_owned(), is_indented, comments });
    }
    Ok(lines)
}

/// The bytes of a backslash that joins two lines, with the line's end. In a `#define`, models often
/// have two.
fn splice(text: &str, is_directive: bool) -> Option<usize> {
    let rest = text.strip_prefix('\\')?;
    let rest = rest.strip_prefix('\\').filter(|_| is_directive).unwrap_or(rest);
    let rest = if is_directive { rest.trim_start_matches([' ', '\t']) } else { rest };
    rest.starts_with('\n').then(|| text.len() - rest.len() + 1)
}

/// The bytes of a string that is an argument, given the text before it.
fn string(text: &str, before: &str) -> Option<usize> {
    let inner = text.strip_prefix('"').filter(|_| before.trim_end().ends_with(['(', ',']))?;
    inner.find(['"', '\n']).filter(|&end| inner[end..].starts_with('"')).map(|end| end + 2)
}

/// Whether what follows some slashes looks like more of a successor, and not like prose.
fn starts_with_modules(text: &str) -> bool {
    let start = Vec::from_iter(text.chars().take_while(|&c| c != '\n').take(200));
    let has_a_word = start.windows(3).any(|three| three.iter().all(|c| c.is_lowercase()));
    start.first().is_some_and(|c| !c.is_whitespace()) && !has_a_word
}

/// A comment's lines, without the stars and the spaces that frame them.
fn tidied(comment: &str) -> impl Iterator<Item = String> {
    let lines = comment.lines().map(|line| printable(line.trim_matches([' ', '\t', '*'])));
    lines.filter(|line| !line.is_empty())
}
