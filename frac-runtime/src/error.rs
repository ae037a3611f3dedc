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

/// What sort of thing went wrong.
///
/// ```
/// use frac_runtime::{ErrorKind, Gram};
///
/// let too_wide = Gram::new("F").with_angle(90.0).draw(0).size(99_999, 1).image();
/// assert_eq!(too_wide.unwrap_err().kind(), ErrorKind::Settings);
/// assert_eq!(Gram::new("Q").derive(0).unwrap_err().kind(), ErrorKind::Grammar);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The grammar is faulty, or one of its rules gave a value that cannot be drawn.
    Grammar,
    /// A size, a depth, a close-up, a number of frames or a file's extension is not allowed.
    Settings,
    /// The work would pass the limit that [`work_limit`](crate::Drawing::work_limit) sets.
    WorkLimit,
    /// A fixed limit was passed, such as the length of a string or the depth of a recursion.
    Limit,
    /// Memory ran out.
    Memory,
    /// A picture or a line of text could not be written.
    Io,
    /// A compiled program made a mistake of its own, such as dividing by zero.
    Program,
    /// The [`Host`](crate::Host) of a run has stopped it.
    Stopped,
}

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<String>,
    cause: Option<Arc<io::Error>>,
}

/// The end of a message that offers a higher work limit.
const RAISE_THE_LIMIT: &str = "raise the work limit";

const LEAVES_THE_PLANE: &str =
    "a rare rule pitches or rolls in a gram that seemed flat; give the gram a `view`";

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), place: None, cause: None }))
    }

    #[cold]
    pub(crate) fn io(doing: impl fmt::Display, cause: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format!("cannot {doing}: {cause}"));
        error.0.cause = Some(Arc::new(cause));
        error
    }

    /// Raising the limit is offered only where that could help.
    #[cold]
    pub(crate) fn past_work_limit(problem: impl fmt::Display, can_be_raised: bool) -> Self {
        let mut message = format!("{problem}; lower the depth");
        if can_be_raised {
            message += &format!(", or {RAISE_THE_LIMIT}");
        }
        Self::new(ErrorKind::WorkLimit, message)
    }

    /// The same, where it is known about how much work is needed.
    #[cold]
    pub(crate) fn needing_work(problem: impl fmt::Display, work: f64) -> Self {
        let mut error = Self::past_work_limit(problem, work < crate::limits::HOPELESS);
        if work < crate::limits::HOPELESS {
            error.0.message += &format!(" to {:.0e}", 2.0 * work);
        }
        error
    }

    /// The message for a program with flags, which names the one for more work.
    pub(crate) fn with_flag(&self) -> String {
        let whole = self.to_string();
        match whole.rsplit_once(RAISE_THE_LIMIT).filter(|_| self.kind() == ErrorKind::WorkLimit) {
            Some((start, amount)) => {
                format!("{start}{RAISE_THE_LIMIT} with `--work{}`", amount.replace(" to", ""))
            }
            None => whole,
        }
    }

    /// Whether a rule, or a function that it calls, is at fault.
    pub(crate) fn is_in_a_rule(&self) -> bool {
        matches!(self.kind(), ErrorKind::Grammar | ErrorKind::Program) && !self.leaves_the_plane()
    }

    /// A turtle in the plane was told to leave it. Whoever can starts again in space.
    #[cold]
    pub(crate) fn leaving_the_plane() -> Self {
        Self::new(ErrorKind::Grammar, LEAVES_THE_PLANE)
    }

    pub(crate) fn leaves_the_plane(&self) -> bool {
        self.message() == LEAVES_THE_PLANE
    }

    /// The innermost place is the most exact, so an earlier one is kept.
    #[cold]
    pub(crate) fn at(mut self, place: &str) -> Self {
        self.0.place.get_or_insert_with(|| place.to_owned());
        self
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        self.0.cause.as_ref().is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// `file:line:column`, if the fault arose in a compiled program.
    pub fn place(&self) -> Option<&str> {
        self.0.place.as_deref()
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

/// For a [`Host`](crate::Host) that cannot keep a picture.
impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::io("keep the picture", cause)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_deref().map(|cause| cause as _)
    }
}

/// Returns an [`Error`] of the given [`ErrorKind`], with a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)*) => {
        return Err($crate::Error::new($crate::ErrorKind::$kind, format!($($message)*)))
    };
}
pub(crate) use fail;
