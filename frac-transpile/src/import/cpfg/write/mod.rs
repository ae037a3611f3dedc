//! Writes a model as a FRAC program, which is then formatted.

mod data;
mod fields;
mod meaning;
mod paint;
mod spelling;
mod terminals;
mod tropism;

use super::adapt::{is_in_space, leaves_the_plane};
use super::files::Files;
use super::model::{Declaration, Declared, Model};
use super::read::colors::Colors;
use super::read::environment::Environment;
use super::read::view::View;
use crate::import::code::{Printer, rounded};
use crate::import::expr::Expr;
use crate::import::grammar::{Comments, Phase, Place, Result};
use crate::import::rules::{Case, RuleWriter, terminal};
use crate::import::text::{gram_name, printable};
use crate::import::written::Written;
use data::Data;
use meaning::Meanings;
use paint::Paint;
use spelling::Spellings;
use tropism::Tropisms;

/// All that a program is made from, but for the rules.
pub struct Parts<'a> {
    pub view: &'a View,
    pub colors: Option<&'a Colors>,
    pub environment: Option<&'a Environment>,
    pub depth: &'a Expr,
    /// The letters that are to draw a line, if they are not `F` and `G`.
    pub drawn: Option<&'a str>,
}

pub fn program(mut model: Model, parts: &Parts, files: &mut Files) -> Result<Written> {
    let &Parts { view, colors, environment, depth, drawn } = parts;
    if !model
        .rules
        .iter()
        .any(|rule| rule.phase != Phase::Homomorphism || !rule.successor.is_empty())
    {
        // A gram needs a rule that gives symbols, or draws some.
        model.make_the_axiom_a_rule(Phase::Homomorphism);
    }
    let variables = Vec::from_iter(model.rules.iter().flat_map(|rule| rule.variables()).cloned());
    variables.iter().for_each(|name| model.names.take(name));
    let name = model.names.top_level(&gram_name(&files.source(0).stem()));
    let mut data = Data::new(&mut model, view, colors);
    let (paint, spellings) = (Paint::new(&model, view, colors), Spellings::new(&model, view));
    let tropisms = Tropisms::new(&model, view, !leaves_the_plane(&model, view), files)?;
    let functions = data.functions.clone();
    let printer = Printer {
        definitions: &model.definitions,
        functions,
        added_rewrites: model.added_rewrites,
        ..Printer::default()
    };
    let spell = &|name: &str| spellings.of(name).to_owned();
    let writer = RuleWriter { printer: &printer, spell, is_compact: false };
    if paint.is_assumed() {
        files.note("There is no colour map, so the colours go from bark to leaf.");
    }

    let marks_corners = model.uses(&["{"]);
    let meanings = Meanings {
        model: &model,
        view,
        data: &data,
        paint: &paint,
        tropisms: &tropisms,
        drawn,
        environment,
        marks_corners,
    };
    let mut terminals = terminals::rules(&meanings, &spellings, files)?;
    let scale = (view.scale[0] != 1.0).then(|| format!("scale({})", rounded(view.scale[0])));
    let twist = (!view.twists && model.uses(&["@#"])).then(|| "twist(0)".to_owned());
    let setup =
        Vec::from_iter([paint.setup(), scale, twist].into_iter().flatten().chain(tropisms.setup()))
            .join("; ");
    let first = (!setup.is_empty()).then_some("setup");
    terminals
        .splice(0..0, first.map(|name| (Place::START, terminal((name, 0), Case::always(setup)))));

    let mut fields = fields::turtle(view);
    fields.extend(paint.fields());
    fields.extend(is_in_space(&model, view).then(|| fields::camera(view)).into_iter().flatten());
    fields.extend(model.seed.iter().map(|seed| format!("seed: {}", printer.value(seed))));
    fields.extend(fields::ignore(&model, &spellings));

    let mut out = Written { name: name.clone(), ..Written::default() };
    out.comments(&[format!(
        "Imported from {}.",
        printable(files.source(0).name.rsplit(['/', '\\']).next().unwrap_or_default())
    )]);
    out.comments(&files.notes);
    out.comments(&Vec::from_iter(
        files.warnings.iter().map(|(_, message)| format!("Warning: {message}.")),
    ));
    out.line("");
    for Declaration { place, comments, kind } in &model.declarations {
        if !comments.above.is_empty() {
            out.line("");
        }
        out.code(*place, &declaration(kind, &printer), comments, &printer)?;
    }
    out.line(&format!("\ngram {name} = {{"));
    fields.iter().for_each(|field| out.line(&format!("{field},")));
    let init = format!("init: {},", writer.quoted(first, &model.axiom.successor, true));
    out.code(model.axiom.place, &init, &model.axiom.comments, &printer)?;
    let add_rules = |out: &mut Written, phase| {
        model.rules_of(phase).try_for_each(|rule| {
            out.code(rule.place, &format!("{},", writer.rule(rule)), &rule.comments, &printer)
        })
    };
    out.line("rules: {");
    add_rules(&mut out, Phase::Production)?;
    if model.rules_of(Phase::Homomorphism).next().is_some() {
        out.line("\n// The homomorphism, which says how symbols are drawn.");
        add_rules(&mut out, Phase::Homomorphism)?;
    }
    if !terminals.is_empty() {
        out.line("\n// What cpfg does by itself.");
        terminals.iter().for_each(|(place, rule)| out.add(*place, &format!("{rule},")));
    }
    out.line("},");
    if model.rules_of(Phase::Decomposition).next().is_some() {
        out.line("decomposition: {");
        add_rules(&mut out, Phase::Decomposition)?;
        out.line("},");
    }
    out.line("}\n");
    out.comments(&model.last_comments);
    out.code(
        Place::START,
        &format!("main() {{\ndraw({name}, {});\n}}", printer.value(depth)),
        &Comments::default(),
        &printer,
    )?;

    if printer.numbers_a_function.get() {
        data.add_numbered_function();
    }
    data.add_helpers(&out.text);
    for item in tropisms.items().iter().chain(&data.items).chain(&paint.item()) {
        out.line(&format!("\n{item}"));
    }
    Ok(out)
}

fn declaration(kind: &Declared, printer: &Printer) -> String {
    match kind {
        Declared::Definition(index) => {
            let definition = &printer.definitions[*index];
            let (name, body) = (&definition.name, &definition.body);
            match &definition.params {
                None => format!("double {name} = {};", printer.value(body)),
                Some(params) => {
                    let params =
                        Vec::from_iter(params.iter().map(|param| format!("double {param}")))
                            .join(", ");
                    format!("func {name}({params}) {{ return {}; }}", printer.double(body))
                }
            }
        }
        Declared::Global(name, value) => format!("double {name} = {};", printer.value(value)),
        Declared::Array(name, items) => {
            format!(
                "double[] {name} = [{}];",
                Vec::from_iter(items.iter().map(|item| printer.value(item))).join(", ")
            )
        }
        Declared::Code(stmts) => printer.stmts(stmts),
        Declared::Nothing => String::new(),
    }
}
