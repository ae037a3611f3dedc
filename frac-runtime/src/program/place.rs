//! Places in a program's source.

use crate::Result;

/// `file:line:column`.
pub type Place<'a> = &'a str;

/// Runs `work`, and gives any error its place.
pub fn at<T>(place: Place, work: impl FnOnce() -> Result<T>) -> Result<T> {
    work().map_err(|error| error.at(place))
}
