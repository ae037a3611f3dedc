//! The gram's fields for the turtle, the camera and the contexts.

use super::super::adapt::{CUT, EDGE};
use super::super::model::{Model, Skipped};
use super::super::read::view::View;
use super::spelling::Spellings;
use crate::import::code::{list, number, rounded};
use crate::import::grammar::Phase;
use frac_runtime::program::atan2;
use std::collections::BTreeSet;

pub fn turtle(view: &View) -> Vec<String> {
    let pen = match view.width[0] {
        1.0 if view.is_in_pixels => None,
        width if view.is_in_pixels => Some(format!("width: {}", rounded(width))),
        // A thickness of 0 in the field would mean a pen in pixels.
        width => Some(format!("thickness: {}", rounded(width.max(1e-9)))),
    };
    [format!("angle: {}", number(view.angle)), "heading: 90".to_owned()]
        .into_iter()
        .chain(pen)
        .collect()
}

/// The azimuth and the elevation of a vector, to a tenth of a degree.
fn direction([x, y, z]: [f64; 3]) -> String {
    list(
        [atan2(x, z), atan2(y, (x * x + z * z).sqrt())]
            .map(|degrees| (degrees * 10.0).round() / 10.0),
    )
}

/// The fields of a model that is drawn in 3D.
pub fn camera(view: &View) -> Vec<String> {
    if !view.is_read {
        // Nobody has chosen a side, and FRAC's usual one shows more of a plant than the front does.
        return vec!["view: [30, 15]".to_owned()];
    }
    let eye = direction([0, 1, 2].map(|axis| view.eye[axis] - view.target[axis]));
    // cpfg may have several lights. FRAC has one sun, which must light the side that is seen.
    let light = view.light.filter(|&[x, y, z]| view.is_shaded && z > 0.25 * (x * x + y * y).sqrt());
    let fields = [
        Some(format!("view: [{eye}]")),
        view.has_perspective
            .then(|| format!("perspective: {}", rounded(view.field_of_view.clamp(0.0, 120.0)))),
        light.map(|light| format!("light: [{}]", direction(light))),
    ];
    fields.into_iter().flatten().collect()
}

/// The field `ignore`, if the model has contexts that skip anything.
pub fn ignore(model: &Model, spellings: &Spellings) -> Option<String> {
    let Skipped { listed, is_consider } =
        model.skipped.as_ref().filter(|_| model.rules.iter().any(|rule| rule.has_context()))?;
    let grown = model
        .strings()
        .filter(|rule| rule.phase != Phase::Homomorphism)
        .flat_map(|rule| &rule.successor);
    let is_skipped = |name: &&str| match *name {
        "%" | CUT => false,
        EDGE => listed.contains('f') != *is_consider,
        name => !name.starts_with(' ') && name.chars().all(|c| listed.contains(c)) != *is_consider,
    };
    let names = BTreeSet::from_iter(grown.map(|module| &*module.name).filter(is_skipped));
    let symbols = Vec::from_iter(names.into_iter().map(|name| spellings.of(name))).join(" ");
    (!symbols.is_empty())
        .then(|| format!("ignore: '{symbols}{}'", if symbols.ends_with('\\') { " " } else { "" }))
}
