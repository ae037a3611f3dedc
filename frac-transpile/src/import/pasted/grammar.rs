//! A pasted grammar, with all its parts read.

use super::angle::Turns;
use super::constants::{self, Constant};
use super::expr::{Scope, translate};
use super::lines::has_name;
use super::notation::Notation;
use super::outline::Outline;
use super::rule::RuleText;
use super::symbols::{Symbol, SymbolReader};
use super::{Fault, OnLine, on_line};
use crate::import::Request;
use frac_runtime::{limits, text::excerpt};

pub struct Rule {
    pub left: Vec<Symbol>,
    pub predecessor: Symbol,
    pub right: Vec<Symbol>,
    /// These two are FRAC expressions.
    pub guard: Option<String>,
    pub weight: Option<String>,
    pub successor: Vec<Symbol>,
}

impl Rule {
    pub fn always_matches(&self) -> bool {
        !self.has_context() && self.guard.is_none()
    }

    pub fn has_context(&self) -> bool {
        !self.left.is_empty() || !self.right.is_empty()
    }
}

pub struct Grammar {
    pub notation: Notation,
    pub title: Option<String>,
    pub comments: Vec<OnLine<String>>,
    /// Sentences that say what the text left open, and what was taken.
    pub assumptions: Vec<String>,
    pub constants: Vec<OnLine<Constant>>,
    pub start: OnLine<Vec<Symbol>>,
    pub rules: Vec<OnLine<Rule>>,
    pub ignore: Option<OnLine<Vec<Symbol>>>,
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
            .map(|(line, text)| Ok((*line, read_rule(text, &reader).map_err(on_line(*line))?)));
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
                (None, Some((line, Rule { predecessor, .. }))) if predecessor.args.is_empty() => {
                    assumptions.push(format!("No start was given, so it is {}.", predecessor.name));
                    (*line, vec![predecessor.clone()])
                }
                (None, Some((line, _))) => {
                    return Err((
                        *line,
                        "there is no start; give one, as in `axiom: A(1)`".to_owned(),
                    ));
                }
            };
        let number = |text: &str| Ok(translate(text, &scope)?.text);
        let grammar = Self {
            notation: outline.notation,
            ignore: read_part(outline.ignore.as_ref(), |text| {
                reader.read(&text.replace(',', " "))
            })?,
            turns,
            step: outline.step.as_ref().map(|(line, text)| (*line, number(text))),
            step_scale: read_part(outline.step_scale.as_ref(), number)?,
            angle_scale: read_part(outline.angle_scale.as_ref(), number)?,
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
        let has_length = |symbol: &Symbol| is_move(&symbol.name) && !symbol.args.is_empty();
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
            .chain(self.rules.iter().flat_map(|(_, rule)| rule.guard.iter().chain(&rule.weight)))
            .chain(self.constants.iter().map(|(_, constant)| &constant.value))
            .chain(settings.into_iter().flatten().map(|(_, text)| text));
        exprs.any(|expr| has_name(expr, name))
    }

    /// The start, and then each successor.
    pub fn strings_mut(&mut self) -> impl Iterator<Item = OnLine<&mut Vec<Symbol>>> {
        let successors = self.rules.iter_mut().map(|(line, rule)| (*line, &mut rule.successor));
        [(self.start.0, &mut self.start.1)].into_iter().chain(successors)
    }

    /// Gives equal weights to rivals that have none, and lets a symbol stay as it is where its
    /// probabilities add up to less than 1.
    pub fn settle_weights(&mut self) {
        let mut rivals: std::collections::BTreeMap<(String, usize), Vec<usize>> =
            Default::default();
        for (index, (_, rule)) in
            self.rules.iter().enumerate().filter(|(_, (_, rule))| rule.always_matches())
        {
            rivals
                .entry((rule.predecessor.name.clone(), rule.predecessor.args.len()))
                .or_default()
                .push(index);
        }
        for ((name, _), indices) in rivals {
            let weights = || indices.iter().map(|&index| self.rules[index].1.weight.as_ref());
            let total: Option<f64> = weights().map(|weight| weight?.parse::<f64>().ok()).sum();
            if indices.len() > 1 && weights().all(|weight| weight.is_none()) {
                self.assumptions
                    .push(format!("The rules for {name} are taken to be equally likely."));
                indices.iter().for_each(|&index| self.rules[index].1.weight = Some("1".to_owned()));
            } else if let Some(total) = total.filter(|&total| total < 0.97) {
                self.assumptions.push(format!(
                    "The chances for {name} add up to less than 1, so otherwise it stays as it is."
                ));
                let (line, Rule { predecessor, .. }) = &self.rules[indices[0]];
                let weight = Some((((1.0 - total) * 1e6).round() / 1e6).to_string());
                let stay = Rule {
                    left: Vec::new(),
                    predecessor: predecessor.clone(),
                    right: Vec::new(),
                    guard: None,
                    weight,
                    successor: vec![predecessor.clone()],
                };
                self.rules.push((*line, stay));
            }
        }
    }

    /// Every symbol that is written anywhere but among the ignored, with its line.
    pub fn symbols(&self) -> impl Iterator<Item = OnLine<&Symbol>> {
        let in_rules = self.rules.iter().flat_map(|(line, rule)| {
            let all = rule
                .left
                .iter()
                .chain([&rule.predecessor])
                .chain(&rule.right)
                .chain(&rule.successor);
            all.map(|symbol| (*line, symbol))
        });
        self.start.1.iter().map(|symbol| (self.start.0, symbol)).chain(in_rules)
    }
}

fn read_rule(text: &RuleText, reader: &SymbolReader) -> Result<Rule, String> {
    let Ok([predecessor]) = <[Symbol; 1]>::try_from(reader.read(text.predecessor)?) else {
        return Err(format!(
            "a rule is for one symbol, and `{}` is not one",
            excerpt(text.predecessor)
        ));
    };
    let expr = |text: &str| {
        (!text.is_empty()).then(|| translate(text, reader.scope).map(|expr| expr.text)).transpose()
    };
    let percentage = text.weight.strip_suffix('%').and_then(|number| number.parse::<f64>().ok());
    Ok(Rule {
        left: reader.read(text.left)?,
        predecessor,
        right: reader.read(text.right)?,
        guard: expr(text.guard)?,
        weight: percentage.map_or_else(
            || expr(text.weight),
            |percentage| Ok(Some((percentage / 100.0).to_string())),
        )?,
        successor: reader.read(text.successor)?,
    })
}

fn read_depth(text: &str, scope: &Scope) -> Result<u32, String> {
    let is_depth =
        |value: &f64| value.fract() == 0.0 && (0.0..=f64::from(limits::DEPTH)).contains(value);
    let value = translate(text, scope)?.value.filter(is_depth);
    Ok(value.ok_or(format!(
        "a depth is a whole number from 0 to {}, and not `{}`",
        limits::DEPTH,
        excerpt(text)
    ))? as u32)
}
