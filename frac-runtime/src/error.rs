//! The one error type.

use std::{fmt, io, sync::Arc};

/// A result whose error is this crate's [`Error`].
///
/// ```
/// fn lines(gram: &frac_runtime::Gram) -> frac_runtime::Result<f64> {
///     gram.draw(0).line_count()
/// }
/// assert!(lines(&frac_runtime::Gram::new("F")).is_err());
/// ```
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// A faulty grammar, a limit that was passed, or a failed write.
///
/// ```
/// let error = frac_runtime::Gram::new("F").draw(1).line_count().unwrap_err();
/// assert_eq!(error.to_string(), "the symbol `F` has no rule");
/// assert_eq!(error.place(), None);
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    message: String,
    place: Option<&'static str>,
    cause: Option<Arc<io::Error>>,
}

impl Error {
    #[cold]
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), place: None, cause: None }))
    }

    #[cold]
    pub(crate) fn io(doing: impl fmt::Display, cause: io::Error) -> Self {
        let mut error = Self::new(format!("cannot {doing}: {cause}"));
        error.0.cause = Some(Arc::new(cause));
        error
    }

    /// Raising the limit is offered only where that could help.
    #[cold]
    pub(crate) fn past_work_limit(problem: impl fmt::Display, can_be_raised: bool) -> Self {
        let other_cure = if can_be_raised { ", or raise the limit with `--work`" } else { "" };
        Self::new(format!("{problem}; lower the depth{other_cure}"))
    }

    /// The innermost place is the most exact, so an earlier one is kept.
    pub(crate) fn at(mut self, place: &'static str) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        self.0.cause.as_ref().is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// `file:line:column`, if the fault arose in a compiled program.
    pub fn place(&self) -> Option<&str> {
        self.0.place
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place() {
            Some(place) => write!(f, "{place}: {}", self.message()),
            None => f.write_str(self.message()),
        }
    }
}

/// `unwrap` and `fn main() -> Result` show this form, so it is the plain sentence too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_deref().map(|cause| cause as _)
    }
}

/// Returns an [`Error`] with a formatted message.
macro_rules! fail {
    ($($message:tt)*) => { return Err($crate::Error::new(format!($($message)*))) };
}
pub(crate) use fail;
