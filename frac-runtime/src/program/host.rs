//! What a running program needs of the world around it.

use super::event::Event;
use crate::Result;
use crate::encode::{NO_FILMS, format::Format};
use crate::error::fail;
use crate::raster::image::Image;
use std::io;
use std::path::PathBuf;

/// Takes all that a program gives, and says when it is to stop. A program does no input or output of
/// its own, so it can touch only what its host does.
///
/// Each method does nothing unless it is overridden. They may be called from several threads.
///
/// ```
/// use frac_runtime::{Host, Picture};
/// use std::sync::Mutex;
///
/// #[derive(Default)]
/// struct Album(Mutex<Vec<Picture>>);
///
/// impl Host for Album {
///     fn picture(&self, picture: Picture) -> frac_runtime::Result {
///         self.0.lock().unwrap().push(picture);
///         Ok(())
///     }
/// }
/// assert!(!Album::default().should_stop());
/// ```
#[allow(unused_variables, reason = "the names document the methods")]
pub trait Host: Send + Sync {
    /// Takes what one `print` gives, without a line end.
    fn print(&self, text: &str) -> io::Result<()> {
        Ok(())
    }

    /// Takes a warning, which starts with its `file:line:column`.
    fn warn(&self, warning: &str) {}

    /// Takes a picture, once all of it has been drawn. An error ends the run.
    fn picture(&self, picture: Picture) -> Result {
        Ok(())
    }

    /// Is told how much of a picture has been drawn. It is 0 at the start, and 1 only at the end.
    fn progress(&self, done: f64) {}

    /// Is asked many times in each tenth of a second. Once it says yes, the run ends with an error of
    /// the kind [`Stopped`](crate::ErrorKind::Stopped).
    fn should_stop(&self) -> bool {
        false
    }

    /// Is told of a picture before it is drawn, so that it can refuse one that it could not keep. The
    /// path that it chooses comes back with the picture.
    #[doc(hidden)]
    fn path_for_picture(&self, format: Format, place: &str) -> Result<Option<PathBuf>> {
        Ok(None)
    }

    /// Starts a film of this size, each of whose frames lasts so many milliseconds.
    #[doc(hidden)]
    fn film(&self, format: Format, size: (u32, u32), frame_time: u32) -> Result<Box<dyn Film>> {
        fail!(Settings, "{NO_FILMS}")
    }

    /// Takes an event for a viewer.
    #[doc(hidden)]
    fn report(&self, event: Event) {}
}

/// A film that a host is making. If it is dropped unfinished, nothing is written.
pub trait Film {
    fn add(&mut self, frame: &Image) -> Result;

    /// The path is the one that the host has chosen.
    fn finish(self: Box<Self>, path: Option<PathBuf>) -> Result;
}

/// A whole file that a program has drawn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The file's contents.
    pub bytes: Vec<u8>,
    /// Its kind.
    pub format: Format,
    /// The frames in it. Equal neighbours count as one.
    pub frames: usize,
    pub(super) path: Option<PathBuf>,
}
