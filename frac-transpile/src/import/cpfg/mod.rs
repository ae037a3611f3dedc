//! A model for cpfg, with the files beside it, as one FRAC program.
//!
//! [`read`] takes the files apart. [`adapt`] changes the rules wherever the two languages would apply
//! them differently, and [`write`] gives the program, with a terminal rule for each of cpfg's own
//! modules. What is peculiar to cpfg, such as its tropisms, is so written out where it can be edited.

mod adapt;
mod files;
mod model;
mod names;
mod read;
mod write;

pub use files::Folder;

use super::{Remarks, Request};
use crate::import::expr::Expr;
use crate::import::grammar::{Phase, Result};
use crate::source::Source;
use adapt::levels;
use files::Files;
use model::{Declared, Model};
use write::Parts;

/// The work limit and the steps for finding out whether a model reaches a `maximum depth`. That takes a
/// few seconds at worst.
const TRIAL_WORK: u64 = 60_000_000;
const TRIAL_STEPS: u64 = 100_000_000;
const USUAL_DEPTH: u32 = 4;

/// Only cpfg's files have a line that starts with these words.
pub fn is_model(text: &str) -> bool {
    text.lines().any(|line| {
        let start = line.trim_start().chars().take(30).filter(|c| !c.is_whitespace());
        let start = String::from_iter(start).to_lowercase();
        ["lsystem:", "endlsystem", "derivationlength"].iter().any(|words| start.starts_with(words))
    })
}

/// A line that only a model for lpfg would have. That is cpfg's successor, and has the same extension.
pub fn line_of_lpfg(text: &str) -> Option<usize> {
    let is_telling = |line: &str| {
        let line = line.trim();
        line.starts_with("#include") && line.contains("lpfg")
            || line.starts_with("module ") && line.ends_with(';')
            || ["produce ", "nproduce "].iter().any(|word| line.starts_with(word))
                && line.ends_with(';')
    };
    text.lines().position(is_telling).map(|index| index + 1)
}

pub fn import(
    source: &Source,
    request: &Request,
    remarks: &mut Remarks,
) -> std::result::Result<String, String> {
    let mut files = Files::new(source, request.folder.as_deref());
    let program = program(&mut files, request);
    remarks.warnings.extend(files.warnings.iter().map(|warning| files.report(warning)));
    remarks.notes.extend(files.notes.iter().filter(|_| program.is_ok()).cloned());
    program.map_err(|fault| files.report(&fault))
}

fn program(files: &mut Files, request: &Request) -> Result<String> {
    let mut view = read::view::read(files)?;
    let function_names = view.functions.iter().map(|function| function.name.to_uppercase());
    let mut model = read::lsystem::read(files, function_names.collect())?;
    let colors = read::colors::read(files, view.is_shaded)?;
    let sensor = model.modules().find(|(_, module)| module.name == "?E").map(|(place, _)| place);
    let environment = sensor.map(|place| read::environment::read(files, place)).transpose()?;
    if !files.read.is_empty() {
        files.note(format!("Read with the model: {}.", files.read.join(", ")));
    }
    let angle = request.angle.or(model.angle);
    view.angle = angle.unwrap_or(view.angle);
    if !view.is_read {
        let but = if angle.is_none() { ", and turns are of 45 degrees" } else { "" };
        files.note(format!(
            "There is no view file, so lines are 1 pixel wide, the step of width is 0{but}."
        ));
    }
    let depth = request.depth.map(|depth| Expr::Number(depth.into())).or(model.depth.take());
    let mut depth = depth.unwrap_or_else(|| {
        files.note(format!("No derivation length was given, so it is {USUAL_DEPTH}."));
        Expr::Number(USUAL_DEPTH.into())
    });
    if let Some(steps) = model.clock_steps {
        let last = Expr::Call("max".to_owned(), vec![depth.clone(), Expr::Number(steps)]);
        model.declare(Declared::Global(read::clock::LAST_STEP.to_owned(), last));
    }
    adapt::adapt(&mut model, &view, environment.as_ref(), files)?;
    let [before, between] = model.added_rewrites.map(f64::from);
    if between > 0.0 {
        files.note("Each of the model's steps takes two rewrites, after one for the axiom.");
        depth = Expr::binary("*", Expr::Number(between + 1.0), depth);
    }
    if before > 0.0 {
        depth = Expr::binary("+", depth, Expr::Number(before));
    }
    levels::end_after_one(&mut model);

    let parts = Parts {
        view: &view,
        colors: colors.as_ref(),
        environment: environment.as_ref(),
        depth: &depth,
        drawn: request.draw.as_deref(),
    };
    for phase in [Phase::Decomposition, Phase::Homomorphism] {
        if levels::may_reach_the_limit(&model, phase)
            && !stays_within_the_limit(&model, phase, &parts, files)?
        {
            levels::count(&mut model, phase, false);
        }
    }
    let written = write::program(model, &parts, files)?;
    written.checked()?;
    Ok(written.formatted())
}

/// Whether the model is seen to grow and be drawn with no rule held back by this phase's limit.
fn stays_within_the_limit(
    model: &Model,
    phase: Phase,
    parts: &Parts,
    files: &mut Files,
) -> Result<bool> {
    let mut trial = model.clone();
    levels::count(&mut trial, phase, true);
    if phase == Phase::Decomposition && levels::may_reach_the_limit(model, Phase::Homomorphism) {
        levels::count(&mut trial, Phase::Homomorphism, false);
    }
    let written = write::program(trial, parts, files)?;
    let (mut program, _) = written.checked()?;
    let Some(depth) = parts.depth.value(&model.definitions) else { return Ok(false) };
    let gram = program.step_limit(TRIAL_STEPS).gram(&written.name, &[]);
    Ok(gram.and_then(|gram| gram.draw(depth as u32).work_limit(TRIAL_WORK).line_count()).is_ok())
}
