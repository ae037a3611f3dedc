//! Writes a pasted grammar as a person would write it in FRAC.

use super::grammar::{Grammar, Rule};
use super::symbols::{Symbol, quoted};
use super::{Fault, depth, meaning};
use crate::import::Request;
use crate::import::text::{gram_name, printable};
use std::collections::{BTreeMap, BTreeSet};

const PLANT_PALETTE: &str =
    "['#6b4a32', '#66702f', '#4f8a36', '#3f9a45', '#58ab42', '#7cb944', '#4a9550']";

/// A line of the program, after the pasted line that it comes from, if there is one.
pub type WrittenLine = (Option<usize>, String);

/// The program, and a sentence for each thing that was assumed.
pub fn program(
    grammar: &Grammar,
    request: &Request,
) -> Result<(Vec<WrittenLine>, Vec<String>), Fault> {
    let uses = |marks: &[&str]| grammar.symbols().any(|(_, symbol)| marks.contains(&&*symbol.name));
    let is_upright = uses(&["[", "&", "^", "\\", "/", "$"]);
    let mut assumptions = grammar.assumptions.clone();
    let (drawing, assumed) = meaning::drawing(grammar, request.draw.as_deref())?;
    assumptions.extend(assumed);
    assumptions.push(format!(
        "The turtle is taken to start facing {}.",
        if is_upright { "up" } else { "east" }
    ));

    let usual_angle = if uses(&["["]) { "25" } else { "90" };
    let asked_angle = request.angle.map(|angle| {
        (None, if angle.abs() < 1e9 { angle.to_string() } else { format!("{angle:?}") })
    });
    let angle = asked_angle
        .or(grammar.angle.clone().map(|(line, angle)| (Some(line), angle)))
        .unwrap_or_else(|| {
            let needs_one = grammar
                .symbols()
                .any(|(_, symbol)| symbol.args.is_empty() && "+-&^\\/".contains(&*symbol.name));
            assumptions.extend(
                needs_one.then(|| format!("No angle was given, so it is {usual_angle} degrees.")),
            );
            (None, usual_angle.to_owned())
        });
    let depth = request.depth.or(grammar.depth.map(|(_, depth)| depth)).unwrap_or_else(|| {
        let depth = depth::choose(grammar, &drawing);
        assumptions.push(format!("No depth was given, so it is {depth}."));
        depth
    });

    let has_words = grammar.symbols().any(|(_, symbol)| symbol.name.chars().count() > 1);
    let mut fields = vec![(angle.0, format!("angle: {}", angle.1))];
    fields.extend(is_upright.then(|| (None, "heading: 90".to_owned())));
    if uses(&["next_hue", "last_hue"]) {
        assumptions
            .push("No colours were given, so the palette goes from bark to leaf.".to_owned());
        fields.push((None, format!("palette: {PLANT_PALETTE}")));
    }
    fields.extend(grammar.seed.iter().map(|(line, seed)| (Some(*line), format!("seed: {seed}"))));
    if let Some((line, ignored)) = &grammar.ignore {
        let names = BTreeSet::from_iter(grammar.symbols().map(|(_, symbol)| &symbol.name));
        let ignored =
            Vec::from_iter(ignored.iter().filter(|symbol| names.contains(&symbol.name)).cloned());
        fields.push((Some(*line), format!("ignore: {}", quoted(&ignored, true))));
    }
    fields.push((Some(grammar.start.0), format!("init: {}", quoted(&grammar.start.1, has_words))));
    let rewrites = grammar.rules.iter().map(|(line, one)| (Some(*line), rule(one, has_words)));
    let terminals =
        meaning::terminal_rules(grammar, &drawing, &angle.1)?.into_iter().map(|rule| (None, rule));

    let name = name(grammar);
    let plain = |text: &str| (None, text.to_owned());
    let mut lines = Vec::from_iter(
        grammar
            .constants
            .iter()
            .map(|(line, (name, value))| (Some(*line), format!("double {name} = {value};"))),
    );
    lines.extend((!lines.is_empty()).then(|| plain("")));
    lines.extend(assumptions.iter().map(|sentence| plain(&format!("// {}", printable(sentence)))));
    lines.push(plain(&format!("gram {name} = {{")));
    lines.extend(fields.into_iter().map(|(line, field)| (line, format!("    {field},"))));
    lines.push(plain("    rules: {"));
    lines.extend(rewrites.chain(terminals).map(|(line, rule)| (line, format!("        {rule},"))));
    lines.extend(
        ["    },", "}", "", "main() {", &format!("    draw({name}, {depth});"), "}"].map(plain),
    );
    Ok((with_comments(lines, grammar), assumptions))
}

/// The gram's name, from the first words of its title.
fn name(grammar: &Grammar) -> String {
    let title = grammar
        .title
        .as_deref()
        .and_then(|title| title.rsplit(':').find(|part| !part.trim().is_empty()));
    let words = title
        .unwrap_or_default()
        .split_whitespace()
        .skip_while(|word| ["the", "a", "an"].contains(&&*word.to_lowercase()));
    let mut name = gram_name(&Vec::from_iter(words.take(3)).join(" "));
    while grammar.constants.iter().any(|(_, (constant, _))| *constant == name) {
        name.push('_');
    }
    name
}

fn rule(rule: &Rule, has_words: bool) -> String {
    let context = |symbols: &[Symbol]| (!symbols.is_empty()).then(|| quoted(symbols, has_words));
    let parts = [
        context(&rule.left).map(|left| format!("{left} <")),
        context(std::slice::from_ref(&rule.predecessor)),
        context(&rule.right).map(|right| format!("> {right}")),
        rule.guard.as_ref().map(|guard| format!(": {guard}")),
        Some(format!("-> {}", quoted(&rule.successor, has_words))),
        rule.weight.as_ref().map(|weight| format!(": {weight}")),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(" ")
}

/// Puts each comment beside what its own line has become, or else at the top.
fn with_comments(mut lines: Vec<WrittenLine>, grammar: &Grammar) -> Vec<WrittenLine> {
    let places = BTreeMap::from_iter(
        lines.iter().enumerate().filter_map(|(index, (line, _))| Some(((*line)?, index))),
    );
    let mut top = Vec::new();
    for (line, comment) in &grammar.comments {
        let comment = format!("// {}", printable(comment));
        match places.get(line) {
            Some(&index) => lines[index].1 += &format!(" {comment}"),
            None => top.push((None, comment)),
        }
    }
    top.extend((!top.is_empty()).then(|| (None, String::new())));
    top.append(&mut lines);
    top
}
