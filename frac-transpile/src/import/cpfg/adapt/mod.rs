//! Changes a model's rules until FRAC's way with them gives what cpfg's does.

mod chance;
pub mod levels;
mod order;
mod polygons;
mod queries;
pub mod sensors;
mod words;

use super::files::Files;
use super::model::Model;
use super::read::environment::Environment;
use super::read::view::View;
use crate::import::grammar::{Module, Phase, Result, Rule};

/// The module that cuts a branch at once.
pub const CUT: &str = " cut";
/// FRAC's own symbol, which takes it out of the string.
pub const SHED: &str = " shed";
pub use polygons::EDGE;
pub use queries::ASK;

pub fn adapt(
    model: &mut Model,
    view: &View,
    environment: Option<&Environment>,
    files: &mut Files,
) -> Result {
    words::join(model)?;
    chance::settle_weights(model, files);
    order::keep_first_matches(model, files)?;
    refuse_contexts(model)?;
    delay_cuts(model, view, environment.is_some());
    polygons::color_before_they_begin(model, files);
    if is_in_space(model, view) {
        polygons::outline(model);
    }
    let is_in_axiom = queries::answer(model);
    if let Some(environment) = environment {
        sensors::answer(model, environment);
    } else if is_in_axiom {
        // So they are answered before the first step.
        model.make_the_axiom_a_rule(Phase::Production);
        model.added_rewrites = [1, 0];
    }
    Ok(())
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
/// Where no other symbol can tell, it is only cut, so that the generations need not be made in turn.
fn delay_cuts(model: &mut Model, view: &View, has_sensors: bool) {
    let sheds = has_sensors || model.rules.iter().any(Rule::has_context);
    for rule in model.strings_mut() {
        let is_drawn = rule.phase == Phase::Homomorphism;
        rule.successor.retain(|module| module.name != "%" || !is_drawn);
        let cuts = rule
            .successor
            .iter_mut()
            .filter(|module| module.name == "%" && !view.draws_past_a_cut && !sheds);
        cuts.for_each(|module| module.name = CUT.to_owned());
    }
    if model.uses(&["%"]) {
        model.add_unless_matched(Rule::plain(
            Phase::Production,
            Module::pattern(("%", 0)),
            vec![Module::pattern((if sheds { SHED } else { CUT }, 0))],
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
