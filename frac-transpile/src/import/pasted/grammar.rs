//! A pasted grammar, with all its parts read.

use super::angle::Turns;
use super::constants::{self, Constant};
use super::expr::{self, Scope, translate};
use super::lines::has_name;
use super::notation::Notation;
use super::outline::Outline;
use super::rule::RuleText;
use super::symbols::SymbolReader;
use super::{Fault, OnLine, on_line};
use crate::import::Request;
use crate::import::expr::Expr;
use crate::import::grammar::{Module, Phase, Place, Rule};
use frac_runtime::{limits, text::excerpt};

pub struct Grammar {
    pub notation: Notation,
    pub title: Option<String>,
    pub comments: Vec<OnLine<String>>,
    /// Sentences that say what the text left open, and what was taken.
    pub assumptions: Vec<String>,
    pub constants: Vec<OnLine<Constant>>,
    pub start: OnLine<Vec<Module>>,
    pub rules: Vec<Rule>,
    pub ignore: Option<OnLine<Vec<Module>>>,
    pub turns: Turns,
    /// How far a move with no argument goes, if the text says.
    pub step: Option<OnLine<Result<String, String>>>,
    pub step_scale: Option<OnLine<String>>,
    pub angle_scale: Option<OnLine<String>>,
    pub depth: Option<OnLine<u32>>,
    pub seed: Option<OnLine<String>>,
}

/// Reads a part that is on a line, and gives any error that line.
fn read_part<T>(
    part: Option<&OnLine<String>>,
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<Option<OnLine<T>>, Fault> {
    part.map(|(line, text)| Ok((*line, read(text).map_err(on_line(*line))?))).transpose()
}

impl Grammar {
    pub fn read(mut outline: Outline, request: &Request) -> Result<Self, Fault> {
        let mut scope = Scope { notation: outline.notation, ..Scope::default() };
        let constants = constants::take(&mut outline, &mut scope)?;
        let mut assumptions = std::mem::take(&mut outline.assumptions);
        let turns = Turns::read(&outline, &scope, request.angle.is_some(), &mut assumptions)?;

        let texts = outline
            .rules
            .iter()
            .map(|(line, text)| Ok((*line, RuleText::read(text).map_err(on_line(*line))?)));
        let texts = texts.collect::<Result<Vec<_>, Fault>>()?;
        // A run of capitals is several symbols, but `Fl` and `leaf` are each one.
        let names =
            texts.iter().filter_map(|(_, rule)| rule.predecessor.split('(').next().map(str::trim));
        let is_one = |name: &&str| name.chars().skip(1).all(|c| !c.is_uppercase());
        let declared = outline.declared.clone() + request.draw.as_deref().unwrap_or_default();
        let reader = SymbolReader {
            names: names.filter(is_one).collect(),
            declared: &declared,
            scope: &scope,
        };
        let rules = texts
            .iter()
            .map(|(line, text)| read_rule(*line, text, &reader).map_err(on_line(*line)));
        let rules = rules.collect::<Result<Vec<_>, Fault>>()?;

        let start =
            match (read_part(outline.start.as_ref(), |text| reader.read(text))?, rules.first()) {
                (_, None) => {
                    return Err((
                        1,
                        "there is no rule here; one looks like `F -> F+F--F+F`".to_owned(),
                    ));
                }
                (Some(start), _) => start,
                (None, Some(first)) if first.key().1 == 0 => {
                    assumptions.push(format!("No start was given, so it is {}.", first.key().0));
                    (first.place.line, first.predecessor.clone())
                }
                (None, Some(first)) => {
                    return Err((
                        first.place.line,
                        "there is no start; give one, as in `axiom: A(1)`".to_owned(),
                    ));
                }
            };
        let grammar = Self {
            notation: outline.notation,
            ignore: read_part(outline.ignore.as_ref(), |text| {
                reader.read(&text.replace(',', " "))
            })?,
            turns,
            step: outline.step.as_ref().map(|(line, text)| (*line, translate(text))),
            step_scale: read_part(outline.step_scale.as_ref(), translate)?,
            angle_scale: read_part(outline.angle_scale.as_ref(), translate)?,
            depth: read_part(outline.depth.as_ref(), |text| read_depth(text, &scope))?,
            title: outline.title,
            comments: outline.comments,
            seed: outline.seed,
            assumptions,
            constants,
            start,
            rules,
        };
        let settings = [&outline.depth, &outline.angle];
        let is_idle = |(_, Constant { name, is_bare, .. }): &&OnLine<Constant>| {
            *is_bare
                && !grammar.mentions(name)
                && !settings.into_iter().flatten().any(|(_, text)| has_name(text, name))
        };
        if let Some((line, Constant { name, .. })) = grammar.constants.iter().find(is_idle) {
            let why = "is no setting that FRAC knows, and no rule uses it as a number";
            return Err((*line, format!("`{name}` {why}; if it is a comment, start it with `#`")));
        }
        Ok(grammar)
    }

    pub fn assume(&mut self, sentence: impl Into<String>) {
        self.assumptions.push(sentence.into());
    }

    /// How far a move with no length goes. Unless some of these moves have a length, the step does
    /// not show, since a figure is fitted to its canvas.
    pub fn step_among(&self, is_move: impl Fn(&str) -> bool) -> Result<String, Fault> {
        let has_length = |symbol: &Module| is_move(&symbol.name) && !symbol.args.is_empty();
        match &self.step {
            Some((line, step)) if self.symbols().any(|(_, symbol)| has_length(symbol)) => {
                step.clone().map_err(on_line(*line))
            }
            _ => Ok("1".to_owned()),
        }
    }

    /// Whether any symbol has one of these names.
    pub fn uses(&self, names: &[&str]) -> bool {
        self.symbols().any(|(_, symbol)| names.contains(&&*symbol.name))
    }

    /// Whether any expression has this name in it.
    pub fn mentions(&self, name: &str) -> bool {
        let settings = [&self.turns.left, &self.turns.right, &self.step_scale, &self.angle_scale];
        let mut exprs = (self.symbols().flat_map(|(_, symbol)| &symbol.args))
            .chain(self.rules.iter().flat_map(|rule| rule.guard.iter().chain(&rule.weight)));
        let mut texts = (self.constants.iter().map(|(_, constant)| &constant.value))
            .chain(settings.into_iter().flatten().map(|(_, text)| text));
        exprs.any(|expr| expr.any(&|part| matches!(part, Expr::Name(own) if own == name)))
            || texts.any(|text| has_name(text, name))
    }

    /// The start, and then each successor.
    pub fn strings_mut(&mut self) -> impl Iterator<Item = OnLine<&mut Vec<Module>>> {
        let successors = self.rules.iter_mut().map(|rule| (rule.place.line, &mut rule.successor));
        [(self.start.0, &mut self.start.1)].into_iter().chain(successors)
    }

    /// Gives equal weights to rivals that have none, and lets a symbol stay as it is where its
    /// probabilities add up to less than 1.
    pub fn settle_weights(&mut self) {
        let mut rivals = std::collections::BTreeMap::<_, Vec<usize>>::new();
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| rule.always_matches())
        {
            rivals.entry((rule.key().0.to_owned(), rule.key().1)).or_default().push(index);
        }
        for ((name, _), indices) in rivals {
            let weights = || indices.iter().map(|&index| self.rules[index].weight.as_ref());
            let total: Option<f64> = weights().map(|weight| weight?.value(&[])).sum();
            if indices.len() > 1 && weights().all(|weight| weight.is_none()) {
                self.assumptions
                    .push(format!("The rules for {name} are taken to be equally likely."));
                indices
                    .iter()
                    .for_each(|&index| self.rules[index].weight = Some(Expr::Number(1.0)));
            } else if let Some(total) = total.filter(|&total| total < 0.97) {
                self.assumptions.push(format!(
                    "The chances for {name} add up to less than 1, so otherwise it stays as it is."
                ));
                let first = self.rules[indices[0]].clone();
                let weight = Some(Expr::Number(((1.0 - total) * 1e6).round() / 1e6));
                self.rules.push(Rule { weight, successor: first.predecessor.clone(), ..first });
            }
        }
    }

    /// Every symbol that is written anywhere but among the ignored, with its line.
    pub fn symbols(&self) -> impl Iterator<Item = OnLine<&Module>> {
        let in_rules = self.rules.iter().flat_map(|rule| {
            rule.patterns().chain(&rule.successor).map(|symbol| (rule.place.line, symbol))
        });
        self.start.1.iter().map(|symbol| (self.start.0, symbol)).chain(in_rules)
    }
}

fn read_rule(line: usize, text: &RuleText, reader: &SymbolReader) -> Result<Rule, String> {
    let Ok([predecessor]) = <[Module; 1]>::try_from(reader.read(text.predecessor)?) else {
        return Err(format!(
            "a rule is for one symbol, and `{}` is not one",
            excerpt(text.predecessor)
        ));
    };
    let expr = |text: &str| (!text.is_empty()).then(|| expr::read(text)).transpose();
    let percentage = text
        .weight
        .strip_suffix('%')
        .and_then(|number| number.parse::<f64>().ok().filter(|number| number.is_finite()));
    Ok(Rule {
        left: reader.read(text.left)?,
        place: Place::on(line),
        right: reader.read(text.right)?,
        guard: expr(text.guard)?,
        weight: percentage.map_or_else(
            || expr(text.weight),
            |percentage| Ok(Some(Expr::Number(percentage / 100.0))),
        )?,
        ..Rule::plain(Phase::Production, predecessor, reader.read(text.successor)?)
    })
}

fn read_depth(text: &str, scope: &Scope) -> Result<u32, String> {
    let is_depth =
        |value: &f64| value.fract() == 0.0 && (0.0..=f64::from(limits::DEPTH)).contains(value);
    let value = scope.value(text)?.filter(is_depth);
    Ok(value.ok_or(format!(
        "a depth is a whole number from 0 to {}, and not `{}`",
        limits::DEPTH,
        excerpt(text)
    ))? as u32)
}
