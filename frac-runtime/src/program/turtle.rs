//! FRAC's questions, which only a rule can ask.

use crate::api::values::{self, turtle_heading, turtle_position};
pub use crate::api::values::{generation, recall, turtle_scale, turtle_thickness, turtle_width};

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

pub fn turtle_ahead(x: f64, y: f64, z: f64) -> f64 {
    along(turtle_heading(), [x, y, z])
}

pub fn turtle_left(x: f64, y: f64, z: f64) -> f64 {
    along(values::turtle_left(), [x, y, z])
}

pub fn turtle_up(x: f64, y: f64, z: f64) -> f64 {
    along(values::turtle_up(), [x, y, z])
}

fn along(axis: [f64; 3], vector: [f64; 3]) -> f64 {
    axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2] + 0.0
}
