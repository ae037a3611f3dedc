//! Printing.

use super::place::Place;
use super::printable::Printable;
use super::run::current;
use crate::{Error, Result};

pub fn print(value: impl Printable, place: Place) -> Result {
    line(value.short(), place)
}

pub fn print_plain(value: impl Printable, place: Place) -> Result {
    line(value.full(), place)
}

pub fn print_java(value: impl Printable, place: Place) -> Result {
    line(value.java(), place)
}

pub fn text(value: impl Printable) -> String {
    value.full()
}

fn line(text: String, place: Place) -> Result {
    current().host.print(&text).map_err(|cause| Error::io("print", cause).at(place))
}
