//! FRAC's questions about the turtle.

use crate::api::values::{turtle_heading, turtle_position};

pub fn turtle_x() -> f64 {
    turtle_position()[0]
}

pub fn turtle_y() -> f64 {
    turtle_position()[1]
}

pub fn turtle_z() -> f64 {
    turtle_position()[2]
}

pub fn turtle_dx() -> f64 {
    turtle_heading()[0]
}

pub fn turtle_dy() -> f64 {
    turtle_heading()[1]
}

pub fn turtle_dz() -> f64 {
    turtle_heading()[2]
}
