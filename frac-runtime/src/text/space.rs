//! The numbers that a gram in space may have. Each error is a whole message.

/// A stronger tropism would turn the turtle round many times after each line.
const STRONGEST_TROPISM: f64 = 1e6;

/// A tropism as x, y and z. It is `None` if the list is empty, or all zeros.
pub fn read_tropism(given: &[f64]) -> Result<Option<[f64; 3]>, String> {
    let tropism = match *given {
        [] => return Ok(None),
        [x, y] => [x, y, 0.0],
        [x, y, z] => [x, y, z],
        _ => {
            return Err(format!(
                "a tropism is [x, y] or [x, y, z], but this has {}",
                super::count(given.len(), "number")
            ));
        }
    };
    match tropism.into_iter().find(|part| !(..=STRONGEST_TROPISM).contains(&part.abs())) {
        Some(part) => Err(format!(
            "a tropism must be made of finite numbers, up to a million, but one is {part:?}"
        )),
        None => Ok(Some(tropism).filter(|tropism| *tropism != [0.0; 3])),
    }
}

/// A view as its azimuth and its elevation. It is `None` if the list is empty.
pub fn read_view(given: &[f64]) -> Result<Option<[f64; 2]>, String> {
    read_direction("a view", given)
}

/// The same, for the sun.
pub fn read_light(given: &[f64]) -> Result<Option<[f64; 2]>, String> {
    read_direction("a light", given)
}

fn read_direction(what: &str, given: &[f64]) -> Result<Option<[f64; 2]>, String> {
    match *given {
        [] => Ok(None),
        [azimuth, elevation] if azimuth.is_finite() && elevation.is_finite() => {
            Ok(Some([azimuth, elevation]))
        }
        [azimuth, elevation] => {
            Err(format!("{what} must be two finite angles, but it is [{azimuth}, {elevation}]"))
        }
        _ => Err(format!(
            "{what} is [azimuth, elevation], but this has {}",
            super::count(given.len(), "number")
        )),
    }
}

/// At a wider field of view, the eye would all but touch the figure.
const WIDEST_FIELD: f64 = 120.0;

/// A field of view, in degrees. 0 is no perspective.
pub fn read_perspective(degrees: f64) -> Result<f64, String> {
    match (0.0..=WIDEST_FIELD).contains(&degrees) {
        true => Ok(degrees),
        false => Err(format!(
            "a perspective is a field of view from 0 to {WIDEST_FIELD} degrees, but this is {degrees:?}"
        )),
    }
}

/// A place as x, y and z. It is `None` if the list is empty.
pub fn read_place(given: &[f64]) -> Result<Option<[f64; 3]>, String> {
    match *given {
        [] => Ok(None),
        [x, y, z] if [x, y, z].iter().all(|part| part.is_finite()) => Ok(Some([x, y, z])),
        [x, y, z] => {
            Err(format!("a place must be three finite numbers, but this is [{x}, {y}, {z}]"))
        }
        _ => Err(format!(
            "a place is [x, y, z], but this has {}",
            super::count(given.len(), "number")
        )),
    }
}

/// The distance at which a thing is half lost. 0 is no haze.
pub fn read_haze(steps: f64) -> Result<f64, String> {
    match steps.is_finite() && steps >= 0.0 {
        true => Ok(steps),
        false => {
            Err(format!("a haze must be a finite distance, or 0 for none, but this is {steps:?}"))
        }
    }
}

/// The height of the ground.
pub fn read_level(height: f64) -> Result<f64, String> {
    match height.is_finite() {
        true => Ok(height),
        false => Err(format!("the ground's level must be finite, but it is {height:?}")),
    }
}

pub const EYE_AT_TARGET: &str = "the eye is at its target, so it has no way to look";

/// The side of the cubes that hold shade.
pub fn read_cell(side: f64) -> Result<f64, String> {
    match side.is_finite() && side > 0.0 {
        true => Ok(side),
        false => Err(format!("a cell must be a finite size above 0, but this is {side:?}")),
    }
}

/// The share that the main axis gets at a fork.
pub fn read_lead(lead: f64) -> Result<f64, String> {
    match (0.0..=1.0).contains(&lead) {
        true => Ok(lead),
        false => Err(format!("a lead must be from 0 to 1, but this is {lead:?}")),
    }
}
