//! Errors and warnings as data, and the one place where they become text.

use crate::limits;
use crate::source::{Source, Span};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use frac_runtime::text::nearest;

/// A longer line is not shown a second time, mended.
const LONGEST_MENDED_LINE: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    /// A warning that the macros leave out, since a new one would stop a crate that denies
    /// warnings.
    Advice,
}

/// A change to the source that would mend a mistake.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub span: Span,
    pub replacement: String,
    /// The hint names the replacement, so the mended line is not shown.
    is_plain: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
    /// The hint, carried out.
    pub fix: Option<Fix>,
    /// Another place that explains this one.
    pub related: Option<(Span, String)>,
}

impl Diagnostic {
    pub fn hint(&mut self, hint: impl Into<String>) -> &mut Self {
        self.hint = Some(hint.into());
        self.fix = None;
        self
    }

    /// Gives a hint that names the text that should stand in place of `span`.
    pub fn suggest(
        &mut self,
        hint: impl Into<String>,
        span: Span,
        replacement: impl Into<String>,
    ) -> &mut Self {
        self.hint(hint).fix = Some(Fix { span, replacement: replacement.into(), is_plain: true });
        self
    }

    /// Gives a hint, and the text that should stand in place of `span`.
    pub fn fix(
        &mut self,
        hint: impl Into<String>,
        span: Span,
        replacement: impl Into<String>,
    ) -> &mut Self {
        self.hint(hint).fix = Some(Fix { span, replacement: replacement.into(), is_plain: false });
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn related(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.related = Some((span, label.into()));
        self
    }

    /// With the source line and an underline.
    pub fn render(&self, source: &Source, colored: bool) -> String {
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let mut marks = vec![(self.span, AnnotationKind::Primary, None)];
        let related = self.related.as_ref();
        marks.extend(related.map(|(span, label)| (*span, AnnotationKind::Context, Some(label))));
        let file_of = |mark: &Mark| source.library_at(mark.0).map(|library| library.start);
        let by_file = marks.chunk_by(|a, b| file_of(a) == file_of(b));
        let title = level.primary_title(&self.message);
        let group = title.elements(by_file.map(|marks| excerpt(source, marks)));
        let groups = match self.mended_line(source) {
            Some(mended) => vec![group, mended],
            None => vec![group.elements(self.hint.iter().map(|hint| Level::HELP.message(hint)))],
        };
        if colored { Renderer::styled() } else { Renderer::plain() }.render(&groups)
    }

    /// The hint, over the source line as the fix would leave it.
    fn mended_line<'a>(&'a self, source: &'a Source) -> Option<Group<'a>> {
        let Fix { span, replacement, .. } = self.fix.as_ref().filter(|fix| !fix.is_plain)?;
        let (source, span) = source.locate(*span);
        let [first, last] = [span.start, span.end].map(|at| source.line_and_column(at).0);
        let start = source.line(first).start;
        let text = &source.text()[start..source.line(last).end];
        let patch = Patch::new(span.start - start..span.end - start, replacement);
        let snippet = Snippet::source(text).line_start(first).path(&source.name).patch(patch);
        let title = Level::HELP.secondary_title(self.hint.as_ref()?);
        let is_showable = text.len() <= LONGEST_MENDED_LINE
            && !text.contains(|c: char| c.is_control() && !c.is_whitespace());
        is_showable.then(|| title.element(snippet))
    }

    /// The message and its hint, for a host that shows the place itself.
    pub fn words(&self) -> String {
        match &self.hint {
            Some(hint) => format!("{}\nhelp: {hint}", self.message),
            None => self.message.clone(),
        }
    }
}

/// A span to underline, and its label.
type Mark<'a> = (Span, AnnotationKind, Option<&'a String>);

/// The lines that have these marks, which are all in one file.
fn excerpt<'a>(program: &'a Source, marks: &[Mark<'a>]) -> Snippet<'a, Annotation<'a>> {
    let source = program.locate(marks[0].0).0;
    let line_of = |span| source.line_and_column(program.locate(span).1.start).0;
    let lines = marks.iter().map(|mark| line_of(mark.0));
    let first = lines.clone().min().unwrap_or(1);
    let last = lines.max().unwrap_or(1);
    let start = source.line(first).start;
    let text = &source.text()[start..source.line(last).end];
    let annotations = marks.iter().map(|&(span, kind, label)| {
        let (line, span) = (source.line(line_of(span)), program.locate(span).1);
        // Only a span's first line is underlined.
        kind.span(span.start - start..span.end.min(line.end).max(span.start) - start).label(label)
    });
    Snippet::source(text).line_start(first).path(&source.name).annotations(annotations)
}

/// What a pass has to say.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        let message = message.into();
        let index = self.0.len();
        let severity = Severity::Error;
        self.0.push(Diagnostic { severity, span, message, hint: None, fix: None, related: None });
        &mut self.0[index]
    }

    pub fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        let diagnostic = self.error(span, message);
        diagnostic.severity = Severity::Warning;
        diagnostic
    }

    pub fn advice(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        let diagnostic = self.error(span, message);
        diagnostic.severity = Severity::Advice;
        diagnostic
    }

    /// An error about a name, which suggests the nearest of `known`.
    pub fn unknown<'a>(
        &mut self,
        span: Span,
        message: String,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> &mut Diagnostic {
        // A search costs as much as there are names, so only messages that may be shown get one.
        let near = (self.0.len() < limits::MESSAGES).then(|| nearest(name, known)).flatten();
        let diagnostic = self.error(span, message);
        match near {
            Some(near) => diagnostic.suggest(format!("did you mean `{near}`?"), span, near),
            None => diagnostic,
        }
    }

    /// The first that was added after there were `count`.
    pub fn after(&mut self, count: usize) -> Option<&mut Diagnostic> {
        self.0.get_mut(count)
    }

    pub fn append(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(Diagnostic::is_error)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Those to show, in the order of the source. Errors are the last to be cut.
    pub fn shown(&self) -> Vec<&Diagnostic> {
        let mut shown = Vec::from_iter(&self.0);
        shown.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span));
        shown.dedup_by_key(|diagnostic| (diagnostic.span, &diagnostic.message));
        shown.truncate(limits::MESSAGES);
        shown.sort_by_key(|diagnostic| diagnostic.span);
        shown
    }

    /// All that is shown, with a blank line after each.
    pub fn render(&self, source: &Source, colored: bool) -> String {
        let shown = self.shown();
        let mut text: String =
            shown.iter().map(|one| one.render(source, colored) + "\n\n").collect();
        if shown.len() == limits::MESSAGES && self.len() > shown.len() {
            text += &format!("note: only the first {} messages are shown\n", shown.len());
        }
        text
    }
}
