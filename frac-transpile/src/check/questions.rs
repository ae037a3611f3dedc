//! Checks that each question is asked where it has an answer. A function may ask, so this needs the effects of every item.

use crate::diagnostic::Diagnostics;
use crate::tree::{self, Effects, Expr, ExprKind, Flow, GramPart, ItemId, Node, Rule, Stmt};

const KEEP_IT: &str =
    "ask in a recursive rule, and keep the answer in a parameter: `'A(x)' -> 'A(daylight())'`";

/// The body is that of an item which no rule can call.
pub fn outside_rules(
    body: &[Stmt],
    of_item: impl Fn(ItemId) -> Effects + Copy,
    diagnostics: &mut Diagnostics,
) {
    let asked = [
        (Effects::ASKS, "asks about the turtle, but there is none", "turtle_y() < 9"),
        (Effects::CLOCK, "asks for the generation, but there is none", "generation() < 9"),
        (Effects::SENSES, "asks about the surroundings, but there are none", "daylight() > 0.5"),
        (Effects::FLOW, "reads a flow, which has no value", "vigour > 1"),
    ];
    for (node, call) in tree::running(body.iter().map(Node::Stmt), of_item)
        .filter_map(|node| Some((node, node.expr()?)))
    {
        if let Some((_, what, guard)) =
            asked.iter().find(|(effect, ..)| node.own_effects(of_item).has(*effect))
        {
            diagnostics
                .error(call.span, format!("this {what} outside a rule"))
                .hint(format!("ask in a rule's guard or arguments: `'A' : {guard} -> 'F A'`"));
        }
    }
}

pub fn within_rules(
    body: &[Stmt],
    of_item: impl Fn(ItemId) -> Effects + Copy,
    diagnostics: &mut Diagnostics,
) {
    let mut refuse_sensing = |rule: &Rule, kind: &str| {
        for call in
            nodes(rule).filter(|&expr| Node::Expr(expr).own_effects(of_item).has(Effects::SENSES))
        {
            diagnostics
                .error(call.span, format!("a {kind} rule cannot ask about its surroundings"))
                .hint(KEEP_IT);
        }
    };
    let exprs = || Node::in_stmts(body).filter_map(Node::expr);
    let grams = || {
        exprs().filter_map(|expr| {
            if let ExprKind::Gram(_, parts) = &expr.kind { Some(parts) } else { None }
        })
    };
    exprs()
        .filter_map(Expr::rule)
        .filter(|rule| is_terminal(rule))
        .for_each(|rule| refuse_sensing(rule, "terminal"));
    let decompositions =
        grams().flatten().filter(|(part, _)| *part == GramPart::Field("decomposition"));
    decompositions
        .flat_map(|(_, list)| rules_in(list))
        .filter(|rule| !is_terminal(rule))
        .for_each(|rule| refuse_sensing(rule, "decomposition"));

    for parts in grams() {
        let asking = asking_flows(parts, of_item);
        let terminals =
            parts.iter().filter_map(|(_, value)| value.rule()).filter(|rule| is_terminal(rule));
        for (name, span) in terminals
            .flat_map(nodes)
            .filter_map(|expr| Some((expr.flow()?, expr.span)))
            .filter(|(name, _)| asking.contains(name))
        {
            diagnostics
                .error(span, format!("a terminal rule cannot read `{name}`, since that depends on the drawing"))
                .hint(format!("read it in a recursive rule, and keep the answer in a parameter: `'A(x)' -> 'A({name})'`"));
        }
    }
}

/// The flows that ask about the turtle or its surroundings, or depend on one that does.
fn asking_flows(
    parts: &[(GramPart, Expr)],
    of_item: impl Fn(ItemId) -> Effects + Copy,
) -> Vec<&str> {
    let mut asking = Vec::new();
    for Flow { name, share, rules } in
        parts.iter().filter_map(|(part, value)| Flow::of(*part, value))
    {
        let asks = |expr: &Expr| {
            Node::Expr(expr).own_effects(of_item).has_any(Effects::ASKS.and(Effects::SENSES))
                || expr.flow().is_some_and(|read| asking.contains(&read))
        };
        if share.is_some_and(|(by, _)| asking.contains(&by))
            || rules_in(rules).flat_map(nodes).any(asks)
        {
            asking.push(name);
        }
    }
    asking
}

fn is_terminal(rule: &Rule) -> bool {
    rule.successor.is_none() && !rule.gives_number
}

fn rules_in(list: &Expr) -> impl Iterator<Item = &Rule> {
    Node::Expr(list).children().into_iter().filter_map(Node::expr).filter_map(Expr::rule)
}

fn nodes(rule: &Rule) -> impl Iterator<Item = &Expr> {
    rule.formulas().flat_map(Expr::nodes).filter_map(Node::expr)
}
