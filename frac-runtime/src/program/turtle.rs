//! FRAC's questions, which only a rule can ask.

use crate::api::values::{self, turtle_heading, turtle_position};
pub use crate::api::values::{
    clearance, crowd, daylight, flow, generation, recall, rival, turtle_scale, turtle_thickness,
    turtle_width,
};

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

/// A function for each part of a direction.
macro_rules! parts {
    ($direction:ident $params:tt => $x:ident, $y:ident, $z:ident) => {
        parts!($direction $params, $x, 0);
        parts!($direction $params, $y, 1);
        parts!($direction $params, $z, 2);
    };
    ($direction:ident ($($param:ident),*), $name:ident, $index:literal) => {
        pub fn $name($($param: f64),*) -> f64 {
            values::$direction($($param),*)[$index]
        }
    };
}

parts!(daylight_direction() => daylight_x, daylight_y, daylight_z);
parts!(crowd_direction(kind, reach) => crowd_x, crowd_y, crowd_z);
parts!(clearance_direction() => clearance_x, clearance_y, clearance_z);

fn along(axis: [f64; 3], vector: [f64; 3]) -> f64 {
    axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2] + 0.0
}
