//! Writes a pasted grammar as a person would write it in FRAC.

use super::constants::Constant;
use super::grammar::Grammar;
use super::notation::Notation;
use super::{Fault, depth, houdini, meaning};
use crate::import::Request;
use crate::import::code::Printer;
use crate::import::grammar::Place;
use crate::import::rules::RuleWriter;
use crate::import::text::{PALETTE, gram_name, printable};
use crate::import::written::Written;
use std::collections::{BTreeMap, BTreeSet};

/// A line of the program, after the pasted line that it comes from, if there is one.
type WrittenLine = (Option<usize>, String);

/// The angle that `+` turns by, with the line that gives it.
fn settle_angle(grammar: &mut Grammar, request: &Request) -> WrittenLine {
    if let Some(angle) = request.angle {
        return (None, if angle.abs() < 1e9 { angle.to_string() } else { format!("{angle:?}") });
    }
    if let Some((line, angle)) = grammar.turns.left.clone() {
        return (Some(line), angle);
    }
    let usual = if grammar.uses(&["["]) { "25" } else { "90" };
    if grammar.symbols().any(|(_, symbol)| symbol.turns_by_the_angle()) {
        grammar.assume(format!("No angle was given, so it is {usual} degrees."));
    }
    (None, usual.to_owned())
}

/// The program. The grammar gains a sentence for each thing that is assumed on the way.
pub fn program(grammar: &mut Grammar, request: &Request) -> Result<Written, Fault> {
    let angle = settle_angle(grammar, request);
    grammar.settle_weights();
    if grammar.notation == Notation::Houdini {
        houdini::fill_in_scales(grammar);
        houdini::carry_angle(grammar, &angle.1)?;
    }
    let is_upright = grammar.uses(&["[", "&", "^", "\\", "/", "$"]);
    let way = if is_upright { "up" } else { "east" };
    grammar.assume(format!("The turtle is taken to start facing {way}."));
    let mut assumptions = Vec::new();
    let drawing = meaning::drawing(grammar, request.draw.as_deref(), &mut assumptions)?;
    let terminals = meaning::terminal_rules(grammar, &drawing, &angle.1, &mut assumptions)?;
    let depth = request.depth.or(grammar.depth.map(|(_, depth)| depth)).unwrap_or_else(|| {
        let depth = match grammar.notation {
            Notation::Book => depth::choose(grammar, &drawing),
            Notation::Houdini => houdini::USUAL_DEPTH,
        };
        assumptions.push(format!("No depth was given, so it is {depth}."));
        depth
    });
    grammar.assumptions.append(&mut assumptions);

    // Letters that ran together could be taken for a word.
    let is_compact = grammar
        .symbols()
        .all(|(_, symbol)| symbol.name.chars().count() == 1 && symbol.args.is_empty());
    let (printer, spell) = (&Printer::default(), &str::to_owned);
    let writer = RuleWriter { printer, spell, is_compact };
    let mut fields = vec![(angle.0, format!("angle: {}", angle.1))];
    fields.extend(is_upright.then(|| (None, "heading: 90".to_owned())));
    if grammar.uses(&["next_hue", "hue_up", "hue_down"]) {
        grammar.assume("No colours were given, so the palette goes from bark to leaf.");
        fields.push((None, format!("palette: ['{}']", PALETTE.join("', '"))));
    }
    fields.extend(grammar.seed.iter().map(|(line, seed)| (Some(*line), format!("seed: {seed}"))));
    if let Some((line, ignored)) = &grammar.ignore {
        let names = BTreeSet::from_iter(grammar.symbols().map(|(_, symbol)| &symbol.name));
        let ignored =
            Vec::from_iter(ignored.iter().filter(|symbol| names.contains(&symbol.name)).cloned());
        fields.push((
            Some(*line),
            format!(
                "ignore: {}",
                RuleWriter { is_compact: false, ..writer }.quoted(None, &ignored, false)
            ),
        ));
    }
    fields.push((
        Some(grammar.start.0),
        format!("init: {}", writer.quoted(None, &grammar.start.1, false)),
    ));
    let rewrites = grammar.rules.iter().map(|rule| (Some(rule.place.line), writer.rule(rule)));
    let terminals = terminals.into_iter().map(|rule| (None, rule));

    let name = name(grammar);
    let plain = |text: &str| (None, text.to_owned());
    let mut lines =
        Vec::from_iter(grammar.constants.iter().map(|(line, Constant { name, value, .. })| {
            (Some(*line), format!("double {name} = {value};"))
        }));
    lines.extend((!lines.is_empty()).then(|| plain("")));
    lines.extend(
        grammar.assumptions.iter().map(|sentence| plain(&format!("// {}", printable(sentence)))),
    );
    lines.push(plain(&format!("gram {name} = {{")));
    lines.extend(fields.into_iter().map(|(line, field)| (line, format!("{field},"))));
    lines.push(plain("rules: {"));
    lines.extend(rewrites.chain(terminals).map(|(line, rule)| (line, format!("{rule},"))));
    lines.extend(["},\n}", &format!("main() {{ draw({name}, {depth}); }}")].map(plain));
    Ok(with_comments(lines, grammar))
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
    while grammar.constants.iter().any(|(_, constant)| constant.name == name) {
        name.push('_');
    }
    name
}

/// Puts each comment beside what its own line has become, or else at the top.
fn with_comments(mut lines: Vec<WrittenLine>, grammar: &Grammar) -> Written {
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
    let mut written = Written::default();
    for (line, text) in top.into_iter().chain(lines) {
        written.add(Place::on(line.unwrap_or(grammar.start.0)), &text);
    }
    written
}
