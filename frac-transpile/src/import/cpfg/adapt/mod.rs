//! Changes a model's rules until FRAC's way with them gives what cpfg's does.

mod chance;
pub mod levels;
mod order;
mod polygons;
mod queries;
mod words;

use super::files::Files;
use super::model::Model;
use super::read::view::View;
use crate::import::grammar::{Module, Phase, Result, Rule};

/// The module that cuts a branch at once.
pub const CUT: &str = " cut";
pub use polygons::EDGE;
pub use queries::ASK;

/// It gives the rewrites that it has added before the model's first.
pub fn adapt(model: &mut Model, view: &View, files: &mut Files) -> Result<u32> {
    words::join(model)?;
    chance::settle_weights(model, files);
    order::keep_first_matches(model, files)?;
    refuse_contexts(model)?;
    delay_cuts(model, view);
    polygons::color_before_they_begin(model, files);
    if is_in_space(model, view) {
        polygons::outline(model);
    }
    Ok(queries::answer(model))
}

pub fn leaves_the_plane(model: &Model, view: &View) -> bool {
    let mut pulls = view.tropisms.iter().map(|tropism| tropism.towards).chain([view.direction]);
    model.uses(&["&", "^", "\\", "/", "@v", "@Gs", "@Gc", "@Ge", "@M", "@R"])
        || model.modules().any(|(_, module)| module.name.starts_with('~'))
        || pulls.any(|[_, _, z]| z != 0.0)
}

/// Whether the model is to be drawn in 3D.
pub fn is_in_space(model: &Model, view: &View) -> bool {
    let is_from_the_front = view.eye[..2] == view.target[..2] && view.eye[2] > view.target[2];
    leaves_the_plane(model, view) || !is_from_the_front || view.is_shaded && !view.is_in_pixels
}

fn refuse_contexts(model: &Model) -> Result {
    let is_drawn = |rule: &Rule| {
        let mut drawn = model.rules_of(Phase::Homomorphism).flat_map(|other| &other.successor);
        model.most_levels[1] > 1 && drawn.any(|module| module.key() == rule.key())
    };
    for rule in model.rules.iter().filter(|rule| rule.has_context()) {
        if rule.phase == Phase::Decomposition {
            return rule.place.fault("a context in a decomposition is not read");
        } else if rule.phase == Phase::Homomorphism && is_drawn(rule) {
            return rule
                .place
                .fault("a context is not read in a homomorphism for what a homomorphism gives");
        }
    }
    Ok(())
}

/// cpfg removes a branch at the step after its `%` appears, and until then it may draw it.
fn delay_cuts(model: &mut Model, view: &View) {
    for rule in model.strings_mut() {
        let is_drawn = rule.phase == Phase::Homomorphism;
        rule.successor.retain(|module| module.name != "%" || !is_drawn);
        let cuts =
            rule.successor.iter_mut().filter(|module| module.name == "%" && !view.draws_past_a_cut);
        cuts.for_each(|module| module.name = CUT.to_owned());
    }
    if model.uses(&["%"]) {
        model.add_unless_matched(Rule::plain(
            Phase::Production,
            Module::pattern(("%", 0)),
            vec![Module::pattern((CUT, 0))],
        ));
    }
}

impl Model {
    /// Adds a rule after all others, unless one of those always matches its symbol.
    fn add_unless_matched(&mut self, rule: Rule) {
        if !self
            .rules_of(rule.phase)
            .any(|other| other.key() == rule.key() && other.always_matches())
        {
            self.rules.push(rule);
        }
    }
}
