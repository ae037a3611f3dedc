//! The terminal rules for the modules that no homomorphism is sure to replace.

use super::super::files::Files;
use super::super::model::Model;
use super::meaning::{HELPERS, Meaning, Meanings};
use super::spelling::Spellings;
use crate::import::grammar::{Module, Phase, Place, Result};
use crate::import::rules::{Case, terminal};
use frac_runtime::text::symbols::{BRACKETS, MARKS, TEXTBOOK};
use std::collections::BTreeSet;

/// Each has the place where its module is first used.
pub fn rules(
    meanings: &Meanings,
    spellings: &Spellings,
    files: &mut Files,
) -> Result<Vec<(Place, String)>> {
    let model = meanings.model;
    check_arguments(meanings, files)?;
    let in_patterns =
        model.rules.iter().flat_map(|rule| rule.patterns().map(|module| (rule.place, module)));
    let mut seen = BTreeSet::new();
    let mut rules = Vec::new();
    for (place, module) in
        model.modules().chain(in_patterns).filter(|(_, module)| seen.insert(module.key()))
    {
        let own = || {
            model
                .rules
                .iter()
                .filter(|rule| rule.key() == module.key() && rule.predecessor.len() == 1)
        };
        let drawing = || own().filter(|rule| rule.phase == Phase::Homomorphism);
        if drawing().any(|rule| rule.always_matches()) {
            continue;
        }
        let symbol = (spellings.of(&module.name), module.args.len() + module.added.len());
        let is_implied = module.added.is_empty()
            && (TEXTBOOK.contains(&symbol) && drawing().next().is_none()
                || (MARKS.contains(&symbol) || symbol.1 == 0 && BRACKETS.contains(&symbol.0))
                    && !has_rule(model, module));
        let cases = match meanings.of(module.key(), place, files)? {
            Meaning::Usual(_) if is_implied => continue,
            Meaning::Nothing if own().next().is_some() => continue,
            Meaning::Nothing => vec![Case::default()],
            Meaning::Usual(actions) => vec![Case::always(actions)],
            Meaning::Cases(cases) => cases,
        };
        rules.extend(cases.into_iter().map(|case| (place, terminal(symbol, case))));
    }
    let is_drawn =
        |helper: &str| rules.iter().any(|(_, rule)| rule.contains(&format!("draw('{helper}")));
    let helpers =
        HELPERS.iter().filter(|(name, _)| is_drawn(name)).map(|(_, rule)| (*rule).to_owned());
    let bends =
        meanings.tropisms.rules().into_iter().filter(|_| is_drawn("bend") || is_drawn("lean"));
    let helpers = Vec::from_iter(helpers.chain(bends));
    rules.extend(helpers.into_iter().map(|rule| (Place::START, rule)));
    Ok(rules)
}

/// A rule for a brace takes its usual meaning away, whatever the number of its arguments.
fn has_rule(model: &Model, module: &Module) -> bool {
    model.rules.iter().filter(|rule| rule.predecessor.len() == 1).any(|rule| {
        rule.key() == module.key()
            || rule.key().0 == module.name && BRACKETS.contains(&rule.key().0)
    })
}

/// Checks the arguments that pick something of the view file's, or a way of drawing.
fn check_arguments(meanings: &Meanings, files: &mut Files) -> Result {
    for (place, module) in meanings.model.modules() {
        let first = module.args.first().and_then(|arg| arg.value(&meanings.model.definitions));
        match (module.key(), first) {
            (("@#", _), Some(id))
                if id != 0.0 && !meanings.data.contours.contains_key(&(id as u32)) =>
            {
                return place.fault(format!("the view file has no contour {id}"));
            }
            (("@Gr", 1), flag) if flag != Some(0.0) => {
                files.warn(place, "the tangents of a tube's radius are not stretched with its length, as after `@Gr(0)`");
            }
            _ => {}
        }
    }
    Ok(())
}
