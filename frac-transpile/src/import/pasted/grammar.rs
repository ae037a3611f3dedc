//! A pasted grammar, with all its parts read.

use super::expr::{Constants, frac_name, translate};
use super::outline::Outline;
use super::rule::RuleText;
use super::symbols::{Symbol, SymbolReader};
use super::{Fault, OnLine, on_line};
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
        self.left.is_empty() && self.right.is_empty() && self.guard.is_none()
    }
}

pub struct Grammar {
    pub title: Option<String>,
    pub comments: Vec<OnLine<String>>,
    /// Sentences that say what the text left open, and what was taken.
    pub assumptions: Vec<String>,
    /// Each name, and its value as a FRAC expression.
    pub constants: Vec<OnLine<(String, String)>>,
    pub start: OnLine<Vec<Symbol>>,
    pub rules: Vec<OnLine<Rule>>,
    pub ignore: Option<OnLine<Vec<Symbol>>>,
    pub angle: Option<OnLine<String>>,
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
    pub fn read(outline: Outline) -> Result<Self, Fault> {
        let mut values = Constants::new();
        let mut constants = Vec::new();
        for (line, text) in &outline.defines {
            let (name, value) = text
                .split_once(' ')
                .ok_or((*line, "a `#define` needs a name and a number".to_owned()))?;
            let value = translate(value, &values).map_err(on_line(*line))?;
            values.extend(value.value.map(|value| (name.to_owned(), value)));
            constants.push((*line, (frac_name(name), value.text)));
        }

        let texts = outline
            .rules
            .iter()
            .map(|(line, text)| Ok((*line, RuleText::read(text).map_err(on_line(*line))?)));
        let texts = texts.collect::<Result<Vec<_>, Fault>>()?;
        // A run of capitals is several symbols, but `Fl` and `leaf` are each one.
        let names =
            texts.iter().filter_map(|(_, rule)| rule.predecessor.split('(').next().map(str::trim));
        let is_one = |name: &&str| name.chars().skip(1).all(|c| !c.is_uppercase());
        let reader = SymbolReader { names: names.filter(is_one).collect(), constants: &values };
        let rules = texts
            .iter()
            .map(|(line, text)| Ok((*line, read_rule(text, &reader).map_err(on_line(*line))?)));
        let rules = rules.collect::<Result<Vec<_>, Fault>>()?;

        let mut assumptions = Vec::new();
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
        let mut grammar = Self {
            ignore: read_part(outline.ignore.as_ref(), |text| {
                reader.read(&text.replace(',', " "))
            })?,
            angle: read_part(outline.angle.as_ref(), |text| read_angle(text, &values))?,
            depth: read_part(outline.depth.as_ref(), |text| read_depth(text, &values))?,
            title: outline.title,
            comments: outline.comments,
            seed: outline.seed,
            assumptions,
            constants,
            start,
            rules,
        };
        grammar.settle_weights();
        Ok(grammar)
    }

    /// Gives equal weights to rivals that have none, and lets a symbol stay as it is where its
    /// probabilities add up to less than 1.
    fn settle_weights(&mut self) {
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
        (!text.is_empty())
            .then(|| translate(text, reader.constants).map(|expr| expr.text))
            .transpose()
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

/// In degrees, as a FRAC expression. One that has π in it, or says so, is in radians.
fn read_angle(text: &str, constants: &Constants) -> Result<String, String> {
    let without = |units: &[&str]| {
        units.iter().find_map(|unit| {
            text.get(..text.len().checked_sub(unit.len())?)
                .filter(|rest| text[rest.len()..].eq_ignore_ascii_case(unit))
        })
    };
    let radians = without(&["radians", "rad"]);
    let number = radians.or(without(&["degrees", "degree", "deg"])).unwrap_or(text).trim();
    // Many languages write a decimal comma.
    let number = number.replace(',', ".");
    let spelt = number.replace("pi", "π").replace("PI", "π");
    if radians.is_none() && !spelt.contains('π') {
        return Ok(translate(&number, constants)?.text);
    }
    let product = (0..=9)
        .fold(spelt, |text, digit| text.replace(&format!("{digit}π"), &format!("{digit}*π")));
    let value =
        translate(&product, &Constants::from([("π".to_owned(), std::f64::consts::PI)]))?.value;
    let degrees = value.ok_or("an angle in radians must be made of plain numbers")?.to_degrees();
    Ok(format!("{:?}", (degrees * 1e10).round() / 1e10))
}

fn read_depth(text: &str, constants: &Constants) -> Result<u32, String> {
    let is_depth =
        |value: &f64| value.fract() == 0.0 && (0.0..=f64::from(limits::DEPTH)).contains(value);
    let value = translate(text, constants)?.value.filter(is_depth);
    Ok(value.ok_or(format!(
        "a depth is a whole number from 0 to {}, and not `{}`",
        limits::DEPTH,
        excerpt(text)
    ))? as u32)
}
