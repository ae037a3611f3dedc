//! Proves which parameters of a gram's symbols only scale, and which only set the pen.
//!
//! A parameter scales if, in every rule for its symbol, each length is proportional to it and
//! nothing else depends on it. Symbols lead to one another, so both proofs start from a guess and
//! strike out what fails until nothing does.
//!
//! A leaf is often written `[ scale(s) … ]`. That is proportional to `s` too, but for one thing: it
//! scales any thickness that the turtle comes with. So where such a branch has lines, the parameters
//! get the role `Size`, which the runtime trusts only if the drawing has no thickness.

use super::uses::{Purpose, Reading, RuleUses, SymbolKey, Use};
use super::{Expr, ExprKind, GramPart, LocalId, Rule, Spelling, written_rules};
use std::collections::BTreeSet;

/// The proofs can take time in the square of the number of rules, so larger grams go without.
const MOST_RULES: usize = 1000;

/// A symbol, and the index of one of its parameters.
type Parameter<'a> = (SymbolKey<'a>, usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Shape,
    Scale,
    Size,
    Pen,
}

/// The name and the roles of each symbol that gives or draws others, and has any role but `Shape`.
/// There are none unless all the gram's rules are written out in it.
pub fn roles(parts: &[(GramPart, Expr)]) -> Vec<(String, Vec<Role>)> {
    let written = written_rules(parts).unwrap_or_default();
    if written.iter().all(|rule| rule.params.is_empty())
        || written.len() > MOST_RULES
        || written.iter().any(|rule| rule.gives_number)
    {
        return Vec::new();
    }
    let written: Vec<Rule> =
        written.into_iter().map(Rule::inlined).collect::<Option<_>>().unwrap_or_default();
    let has_angle = parts.iter().any(|(part, _)| *part == GramPart::Field("angle"));
    let read = |reading| RuleUses::of_gram(&written, has_angle, reading);
    let Some(rules) = read(Reading::Plain) else { return Vec::new() };
    let pens = pen_parameters(&rules);
    let plain = (scale_parameters(&rules), Role::Scale);
    let enlarging = read(Reading::Enlarging)
        .and_then(|rules| Some((scale_parameters(&rules), role_if_enlarging(&rules)?)));
    let (scales, scale) =
        enlarging.filter(|(scales, _)| scales.len() > plain.0.len()).unwrap_or(plain);
    let role = |parameter| match (scales.contains(&parameter), pens.contains(&parameter)) {
        (true, _) => scale,
        (_, true) => Role::Pen,
        _ => Role::Shape,
    };
    let opened =
        BTreeSet::from_iter(rules.iter().filter(|rule| rule.opens).map(|rule| rule.symbol));
    let all = opened.into_iter().map(|symbol| {
        (symbol.0.to_owned(), Vec::from_iter((0..symbol.1).map(|index| role((symbol, index)))))
    });
    all.filter(|(_, roles)| roles.iter().any(|&role| role != Role::Shape)).collect()
}

fn scale_parameters<'a>(rules: &[RuleUses<'a>]) -> BTreeSet<Parameter<'a>> {
    // In `len * ratio`, where both are parameters, either may be the one that scales.
    let guesses = [1, 0].map(|factor| proved(rules, guess_scales(rules, factor)));
    guesses.into_iter().max_by_key(BTreeSet::len).unwrap_or_default()
}

/// The role of parameters that scale, with enlarged branches. There is none if the gram itself may
/// give those a thickness to scale.
fn role_if_enlarging(rules: &[RuleUses]) -> Option<Role> {
    let with_lines = settle(BTreeSet::new(), |with_lines| {
        for rule in rules {
            if rule.has_lines
                || rule
                    .children
                    .iter()
                    .chain(&rule.enlarged)
                    .any(|child| with_lines.contains(child))
            {
                with_lines.insert(rule.symbol);
            }
        }
    });
    let enlarges_lines = |rule: &RuleUses| {
        rule.enlarges_lines || rule.enlarged.iter().any(|child| with_lines.contains(child))
    };
    match rules.iter().any(enlarges_lines) {
        false => Some(Role::Scale),
        true => rules.iter().all(|rule| !rule.sets_thickness).then_some(Role::Size),
    }
}

/// Repeats `step` for as long as it changes the size of the set.
fn settle<T>(mut set: BTreeSet<T>, step: impl Fn(&mut BTreeSet<T>)) -> BTreeSet<T> {
    loop {
        let before = set.len();
        step(&mut set);
        if set.len() == before {
            return set;
        }
    }
}

fn pen_parameters<'a>(rules: &[RuleUses<'a>]) -> BTreeSet<Parameter<'a>> {
    let all = rules.iter().flat_map(|rule| (0..rule.symbol.1).map(|index| (rule.symbol, index)));
    settle(all.collect(), |pens| {
        for rule in rules {
            for Use { purpose, expr } in &rule.uses {
                let is_for_pen = match *purpose {
                    Purpose::Argument(symbol, index) => pens.contains(&(symbol, index)),
                    other @ (Purpose::Length | Purpose::Pen | Purpose::Other) => {
                        other == Purpose::Pen
                    }
                };
                for (index, &param) in rule.params.iter().enumerate() {
                    if !is_for_pen && expr.is_some_and(|expr| expr.reads_any(&[param])) {
                        pens.remove(&(rule.symbol, index));
                    }
                }
            }
            for &(index, _) in rule.passed_on.iter().filter(|(_, purpose)| *purpose != Purpose::Pen)
            {
                pens.remove(&(rule.symbol, index));
            }
        }
    })
}

fn is_length(purpose: Purpose, scales: &BTreeSet<Parameter>) -> bool {
    match purpose {
        Purpose::Argument(symbol, index) => scales.contains(&(symbol, index)),
        other @ (Purpose::Length | Purpose::Pen | Purpose::Other) => other == Purpose::Length,
    }
}

/// The parameters that lengths are made from. Of two factors that have parameters, the one at the
/// index `factor` is taken.
fn guess_scales<'a>(rules: &[RuleUses<'a>], factor: usize) -> BTreeSet<Parameter<'a>> {
    settle(BTreeSet::new(), |scales| {
        for rule in rules {
            let lengths = rule.uses.iter().filter(|used| is_length(used.purpose, scales));
            let mut open = Vec::from_iter(lengths.filter_map(|used| used.expr));
            while let Some(expr) = open.pop() {
                match &expr.kind {
                    ExprKind::Local(local) => {
                        let index = rule.params.iter().position(|param| param == local);
                        scales.extend(index.map(|index| (rule.symbol, index)));
                    }
                    ExprKind::Choice(parts) => open.extend(&parts[1..]),
                    ExprKind::Builtin(builtin, args) => match builtin.spelling {
                        Spelling::Infix("*") if args[factor].reads_any(rule.params) => {
                            open.push(&args[factor])
                        }
                        Spelling::Infix("*") => open.push(&args[1 - factor]),
                        Spelling::Infix("/") => open.push(&args[0]),
                        other if keeps_degree(other) => open.extend(args),
                        _ => {}
                    },
                    _ => {}
                }
            }
            let lengths = rule.passed_on.iter().filter(|(_, purpose)| *purpose == Purpose::Length);
            scales.extend(lengths.map(|&(index, _)| (rule.symbol, index)));
        }
    })
}

/// Those of `scales` that belong to symbols whose whole drawing is proportional to them.
fn proved<'a>(rules: &[RuleUses<'a>], scales: BTreeSet<Parameter<'a>>) -> BTreeSet<Parameter<'a>> {
    let is_proportional = |rule: &RuleUses| {
        let own = rule
            .params
            .iter()
            .enumerate()
            .filter(|(index, _)| scales.contains(&(rule.symbol, *index)));
        let own = Vec::from_iter(own.map(|(_, &param)| param));
        let fits = |used: &Use| {
            used.expr.map_or(Some(0), |expr| degree(expr, &own))
                == Some(is_length(used.purpose, &scales).into())
        };
        let passes = |&(index, purpose): &(usize, Purpose)| {
            scales.contains(&(rule.symbol, index)) == (purpose == Purpose::Length)
        };
        rule.uses.iter().all(fits) && rule.passed_on.iter().all(passes)
    };
    let failed = rules.iter().filter(|rule| !is_proportional(rule)).map(|rule| rule.symbol);
    let failed = settle(failed.collect(), |failed| {
        for rule in rules {
            if rule.children.iter().any(|child| failed.contains(child)) {
                failed.insert(rule.symbol);
            }
        }
    });
    scales.iter().copied().filter(|(symbol, _)| !failed.contains(symbol)).collect()
}

/// Whether multiplying all its operands by a positive number multiplies the result by that number.
fn keeps_degree(spelling: Spelling) -> bool {
    use Spelling::{Infix, Method, Prefix, Same};
    matches!(spelling, Infix("+" | "-") | Prefix("-") | Method("abs" | "min" | "max") | Same)
}

/// The n for which multiplying all of `scales` by a positive k multiplies the expression by kⁿ.
fn degree(expr: &Expr, scales: &[LocalId]) -> Option<i32> {
    let common = |exprs: &[Expr]| {
        let first = degree(&exprs[0], scales)?;
        exprs[1..].iter().all(|expr| degree(expr, scales) == Some(first)).then_some(first)
    };
    match &expr.kind {
        _ if !expr.reads_any(scales) => Some(0),
        ExprKind::Local(_) => Some(1),
        ExprKind::Choice(parts) if !parts[0].reads_any(scales) => common(&parts[1..]),
        ExprKind::Builtin(builtin, args) => match builtin.spelling {
            Spelling::Infix("*") => Some(degree(&args[0], scales)? + degree(&args[1], scales)?),
            Spelling::Infix("/") => Some(degree(&args[0], scales)? - degree(&args[1], scales)?),
            other if keeps_degree(other) => common(args),
            _ => None,
        },
        _ => None,
    }
}
