//! Reads the model's own file, statement by statement.

use super::super::files::Files;
use super::super::model::{AXIOM, Chance, Declaration, Declared, Model, Skipped};
use super::clock::Clock;
use super::comments::Line;
use super::preprocess::{Preprocessed, preprocess};
use super::rule::{at_arrow, rule, string};
use super::scope::{Block, Globals, Scope};
use super::statements::block;
use crate::import::expr::{Definition, Expr};
use crate::import::grammar::{Comments, Module, Phase, Place, Result, Rule};
use crate::import::scan::{DEFINED, Scanner};
use frac_runtime::limits;
use std::mem::take;

const MOST_RULES: usize = 2000;
/// So that the model can be drawn at a greater depth than its own.
const SIMPLE_CLOCK_STEPS: f64 = 1000.0;
const MOST_STATEMENTS: usize = 1000;
const MOST_ITEMS: usize = 100_000;

/// The words that start a statement and have a colon after them, and those that need none.
const WITH_COLON: &str = "lsystem,derivation length,axiom,seed,ignore,#ignore,consider,#consider,define,start,starteach,endeach,end,maximum depth,production";
const BARE: &str = "homomorphism,decomposition,endlsystem,ring lsystem,angle";
const BLOCKS: [&str; 5] = ["define", "start", "starteach", "endeach", "end"];

/// A statement's word, in small letters, and its value.
fn keyword(text: &str) -> Option<(String, &str)> {
    let (word, value) = text.split_once(':').unwrap_or((text, ""));
    let word = Vec::from_iter(word.split_whitespace().take(3)).join(" ").to_lowercase();
    let is_in = |list: &str| list.split(',').any(|known| known == word);
    // A rule may be for such a word, as in `AXIOM : x > 0 --> A`.
    let is_rule = at_arrow(text).is_some() && !BLOCKS.contains(&&*word);
    if !is_rule && (text.contains(':') && is_in(WITH_COLON) || is_in(BARE)) {
        return Some((word, value.trim()));
    }
    let angle =
        text.get(..6).filter(|start| ["angle ", "angle="].contains(&&*start.to_lowercase()));
    angle.filter(|_| !is_rule).map(|_| ("angle".to_owned(), text[6..].trim_matches([' ', '='])))
}

/// Joins each statement's lines.
fn statements(lines: Vec<Line>) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::new();
    // Of the last statement: its word, whether it has an arrow, and its braces that are open.
    let (mut word, mut has_arrow, mut open) = (None::<String>, false, None::<isize>);
    for line in lines {
        let own_word = keyword(&line.text).map(|(word, _)| word);
        let own_arrow = at_arrow(&line.text).is_some();
        let goes_on = match word.as_deref() {
            Some(word) if BLOCKS.contains(&word) => open.is_none_or(|open| open > 0),
            Some("axiom" | "ignore" | "consider") => {
                line.is_indented && own_word.is_none() && !own_arrow
            }
            Some(_) => false,
            None => line.is_indented && own_word.is_none() && !(has_arrow && own_arrow),
        };
        let braces = line.text.contains(['{', '}']).then(|| {
            line.text.chars().map(|c| isize::from(c == '{') - isize::from(c == '}')).sum::<isize>()
        });
        match joined.last_mut().filter(|_| goes_on) {
            Some(last) => {
                last.text += &format!(" {}", line.text);
                last.comments.append(line.comments);
                has_arrow |= own_arrow;
                open = braces.map(|braces| braces + open.unwrap_or(0)).or(open);
            }
            None => {
                joined.push(line);
                (word, has_arrow, open) = (own_word, own_arrow, braces);
            }
        }
    }
    joined
}

struct Reader<'f, 'a> {
    files: &'f mut Files<'a>,
    model: Model,
    globals: Globals,
    phase: Phase,
    has_axiom: bool,
    clock: Clock,
    /// The comments of statements that leave nothing of their own in the program.
    waiting: Comments,
}

/// `function_names` stand for the numbers of the model's functions.
pub fn read(files: &mut Files, function_names: Vec<String>) -> Result<Model> {
    let Preprocessed { lines, mut definitions, declarations, last_comments } =
        preprocess(files, 0, Some(function_names.clone()))?;
    let mut globals = Globals { function_names, ..Globals::default() };
    definitions.iter_mut().for_each(|one| one.name = globals.names.top_level(&one.name));
    for index in 0..definitions.len() {
        let mut scope = Scope::new(&globals, &definitions, Block::Function);
        let Definition { params, body, .. } = &definitions[index];
        let params =
            params.as_ref().map(|params| params.iter().map(|it| scope.declare(it)).collect());
        let body = scope.resolved(body.clone()).map_err(Place::START.of())?;
        (definitions[index].params, definitions[index].body) = (params, body);
    }
    let model = Model {
        definitions: definitions.into(),
        declarations,
        names: Default::default(),
        depth: None,
        seed: None,
        chance: Chance::AsWritten,
        angle: None,
        skipped: None,
        axiom: Rule::plain(Phase::Production, Module::pattern((AXIOM, 0)), Vec::new()),
        rules: Vec::new(),
        most_levels: [1; 2],
        last_comments,
        clock_steps: None,
        added_rewrites: [0; 2],
    };
    let (phase, waiting) = (Phase::Production, Comments::default());
    let mut reader =
        Reader { files, model, globals, phase, has_axiom: false, clock: Clock::default(), waiting };

    // A rule can use what the blocks give, wherever those stand.
    let (mut others, mut is_in_section) = (Vec::new(), false);
    for line in reader.within_the_model(statements(lines))? {
        let (word, place) = (keyword(&line.text).unwrap_or_default().0, line.place);
        is_in_section |= word == "homomorphism" || word == "decomposition";
        match BLOCKS.contains(&&*word) {
            true if is_in_section && word.ends_with("each") => {
                return place.fault("a homomorphism's or a decomposition's own `StartEach` or `EndEach` is not read");
            }
            true => reader.statement(line).map_err(place.of())?,
            false => others.push(line),
        }
    }
    for (place, stmt) in reader.clock.claim(&mut reader.globals) {
        reader
            .with_scope(place, Block::Start, |scope| scope.run(vec![stmt], None))
            .map_err(place.of())?;
    }
    for line in others {
        let place = line.place;
        reader.statement(line).map_err(place.of())?;
    }
    let Reader { mut model, globals, has_axiom, waiting, clock, files, .. } = reader;
    let steps = if clock.is_simple() { SIMPLE_CLOCK_STEPS } else { 1.0 };
    let place = clock
        .start_each
        .iter()
        .chain(&clock.end_each)
        .chain(&clock.start)
        .next()
        .map_or(Place::START, |first| first.0);
    let (code, Scope { seed, warnings, .. }) = clock.code(&globals, &model.definitions)?;
    warnings.into_iter().for_each(|warning| files.warn(place, warning));
    settle_seed(&mut model, seed, place, files);
    if !code.is_empty() {
        model.clock_steps = Some(steps);
        model.declarations.push(Declaration {
            place,
            comments: Comments::default(),
            kind: Declared::Code(code),
        });
    }
    model.names = globals.names;
    model.last_comments.splice(0..0, waiting.above.into_iter().chain(waiting.beside));
    if has_axiom { Ok(model) } else { Place::START.fault("this model has no `Axiom:`") }
}

/// Takes what an `srand` after the start is given.
fn settle_seed(model: &mut Model, seed: Option<Expr>, place: Place, files: &mut Files) {
    match seed {
        Some(seed) if seed.value(&model.definitions).is_some() => model.seed = Some(seed),
        Some(_) => files.warn(place, "this `srand` is left out, so its numbers do not repeat"),
        None => {}
    }
}

impl Reader<'_, '_> {
    /// Turns prose before the first statement and after `endlsystem` into comments.
    fn within_the_model(&mut self, lines: Vec<Line>) -> Result<Vec<Line>> {
        let (mut kept, mut has_ended) = (Vec::new(), false);
        let mut has_begun = false;
        for mut line in lines {
            let word = keyword(&line.text).map(|(word, _)| word);
            let is_rule = word.is_none() && at_arrow(&line.text).is_some();
            if word.as_deref() == Some("lsystem") && std::mem::replace(&mut has_begun, true) {
                return line
                    .place
                    .fault("sub-L-systems are not read, and this begins a second L-system");
            } else if has_ended && is_rule {
                return line.place.fault("cpfg would not read this rule, after `endlsystem`");
            } else if word.is_none() && !is_rule && (has_ended || kept.is_empty()) {
                self.files
                    .warn(line.place, "this is outside the L-system, so it is taken for a comment");
                line.comments.above.push(line.text.replace(DEFINED, ""));
                let (place, comments) = (line.place, line.comments);
                self.model.declarations.push(Declaration {
                    place,
                    comments,
                    kind: Declared::Nothing,
                });
            } else {
                has_ended |= word.as_deref() == Some("endlsystem");
                kept.push(line);
            }
        }
        Ok(kept)
    }

    /// Reads something in a scope of its own, and keeps what that leaves for the rest of the model.
    fn with_scope<T>(
        &mut self,
        place: Place,
        block: Block,
        read: impl FnOnce(&mut Scope) -> std::result::Result<T, String>,
    ) -> std::result::Result<T, String> {
        let mut scope = Scope::new(&self.globals, &self.model.definitions, block);
        let result = read(&mut scope)?;
        let Scope { variables, names, values, seed, warnings, loops, .. } = scope;
        warnings.into_iter().for_each(|warning| self.files.warn(place, warning));
        for (name, code) in loops {
            self.globals.names.take(&name);
            self.declare(place, Declared::Code(code));
        }
        if block == Block::Start {
            (self.globals.names, self.model.seed) = (names, seed.or(self.model.seed.take()));
            self.globals.variables.extend(variables);
            values
                .into_iter()
                .for_each(|(name, value)| self.declare(place, Declared::Global(name, value)));
        } else {
            settle_seed(&mut self.model, seed, place, self.files);
        }
        Ok(result)
    }

    fn statement(&mut self, mut line: Line) -> std::result::Result<(), String> {
        let (definitions, place, phase) = (self.model.definitions.clone(), line.place, self.phase);
        self.waiting.append(take(&mut line.comments));
        let text = line.text.clone();
        let (word, value) = keyword(&text).unwrap_or_default();
        let scope = || Scope::new(&self.globals, &definitions, Block::Function);
        let number = || scope().resolved(Scanner::new(value).whole()?);
        let constant =
            || number()?.value(&definitions).ok_or(format!("`{word}` needs a plain number"));
        match word.trim_start_matches('#') {
            "" if self.model.rules.len() == MOST_RULES => {
                return Err(format!("a model may have at most {MOST_RULES} rules"));
            }
            "" => {
                line.comments = take(&mut self.waiting);
                let read = |scope: &mut Scope| rule(line, phase, scope, &definitions);
                let rule = self.with_scope(place, Block::Rule(phase), read)?;
                self.model.rules.push(rule);
            }
            "axiom" => {
                let axiom = &mut self.model.axiom;
                axiom.successor = string(value, &scope(), &definitions)?;
                axiom.comments.append(take(&mut self.waiting));
                (axiom.place, self.has_axiom) = (place, true);
            }
            "derivation length" => self.model.depth = Some(number()?),
            "lsystem" if self.model.chance == Chance::AsWritten => self.model.chance = Chance::Off,
            "seed" => {
                self.model.seed = self.model.seed.take().or(Some(number()?));
                if self.model.chance == Chance::Off {
                    self.model.chance = Chance::On;
                }
            }
            "angle" => self.model.angle = Some(constant()?),
            "maximum depth" => {
                let levels = constant()?.clamp(1.0, f64::from(limits::NESTING - 10)) as u32;
                self.model.most_levels[usize::from(self.phase == Phase::Homomorphism)] = levels;
            }
            word @ ("ignore" | "consider") => {
                let listed = value.to_owned();
                self.model.skipped = Some(Skipped { listed, is_consider: word == "consider" });
            }
            "decomposition" => self.phase = Phase::Decomposition,
            "homomorphism" => self.phase = Phase::Homomorphism,
            "ring lsystem" => return Err("ring L-systems are not read".to_owned()),
            "define" => return self.arrays(value, place),
            "start" | "starteach" | "endeach" | "end" => {
                let mut scanner = Scanner::new(value);
                let own = match &*word {
                    "start" => &mut self.clock.start,
                    "starteach" => &mut self.clock.start_each,
                    "endeach" => &mut self.clock.end_each,
                    _ => &mut self.clock.end,
                };
                own.extend(block(&mut scanner, 0)?.into_iter().map(|stmt| (place, stmt)));
                if own.iter().map(|(_, stmt)| stmt.all().len()).sum::<usize>() > MOST_STATEMENTS {
                    return Err(format!("a block may have at most {MOST_STATEMENTS} statements"));
                }
                if !scanner.rest.trim_matches(';').is_empty() {
                    return Err(scanner.expected("the end of the line"));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, place: Place, kind: Declared) {
        self.model.declarations.push(Declaration {
            place,
            comments: take(&mut self.waiting),
            kind,
        });
    }

    /// Reads `{ array name[2, 3] = { … }; … }`.
    fn arrays(&mut self, text: &str, place: Place) -> std::result::Result<(), String> {
        let mut scanner = Scanner::new(text);
        scanner.expect("{")?;
        while !scanner.eat("}") {
            if scanner.eat(";") || scanner.eat(",") || scanner.eat("array ") {
                continue;
            }
            let name = scanner.name().ok_or_else(|| scanner.expected("an array"))?;
            if name == "external" {
                return Err("sub-L-systems are not read, and `external` is for those".to_owned());
            }
            let mut sizes = Vec::new();
            while scanner.eat("[") {
                let size = |size: &Expr| {
                    size.value(&self.model.definitions).map_or(0, |size| size as usize)
                };
                sizes.extend(scanner.list("]")?.iter().map(size));
            }
            let total = sizes.iter().fold(1_usize, |total, &size| total.saturating_mul(size));
            let held =
                self.globals.arrays.values().map(|(_, sizes)| sizes.iter().product::<usize>());
            if !(1..=8).contains(&sizes.len())
                || total == 0
                || total > MOST_ITEMS - held.sum::<usize>()
            {
                return Err(format!(
                    "an array needs sizes that are plain numbers, and all may have {MOST_ITEMS} items"
                ));
            }
            let given = if scanner.eat("=") {
                scanner.expect("{").and_then(|()| scanner.list("}"))?
            } else {
                Vec::new()
            };
            let scope = Scope::new(&self.globals, &self.model.definitions, Block::Function);
            let mut items = given
                .into_iter()
                .map(|item| scope.resolved(item))
                .collect::<std::result::Result<Vec<_>, _>>()?;
            items.resize(total, Expr::Number(0.0));
            let own = self.globals.names.top_level(name);
            self.globals.arrays.insert(name.to_owned(), (own.clone(), sizes));
            self.declare(place, Declared::Array(own, items));
        }
        Ok(())
    }
}
