//! What can only be seen across items: effects, recursion, and which items call a faulty one.

use super::graph::components;
use super::questions;
use super::registry::{Instance, Registry};
use super::solve::Roots;
use crate::diagnostic::Diagnostics;
use crate::syntax::ast::{ItemKind, Name};
use crate::tree::{self, Drawn, Effects, Expr, ExprKind, ItemId, Node, Stmt};
use std::collections::{BTreeSet, HashSet};

/// What is known of an instance once its callees are known.
#[derive(Clone, Copy, Default)]
struct Facts {
    effects: Effects,
    recursive: bool,
    faulty: bool,
}

pub fn link(registry: Registry, roots: &Roots, diagnostics: &mut Diagnostics) -> tree::Program {
    let instances = &registry.instances;
    let mut compiled = BTreeSet::new();
    let mut used = BTreeSet::new();
    registry.reach(&roots.compiled, &mut compiled);
    let is_main = |&id: &ItemId| instances[id].item.kind == ItemKind::Main;
    registry.reach(&Vec::from_iter(compiled.iter().copied().filter(is_main)), &mut used);
    for &id in compiled.iter().chain(&roots.read) {
        diagnostics.append(&instances[id].checked.diagnostics);
    }
    let was_clean = !diagnostics.has_errors();
    let edges = Vec::from_iter(instances.iter().map(|instance| instance.checked.callees.clone()));
    let mut facts = vec![Facts::default(); instances.len()];
    roots
        .read
        .iter()
        .for_each(|&id| facts[id].faulty = instances[id].checked.diagnostics.has_errors());
    for group in components(&edges).iter().filter(|group| compiled.contains(&group[0])) {
        let recursive = group.len() > 1 || edges[group[0]].contains(&group[0]);
        let mut shared = Facts {
            recursive,
            effects: if recursive { Effects::FAILS } else { Effects::NONE },
            faulty: false,
        };
        let callees_are_sound =
            group.iter().flat_map(|&id| &edges[id]).all(|&callee| !facts[callee].faulty);
        for &id in group {
            shared.effects = shared.effects.and(effects(&instances[id], &facts));
            shared.faulty |= instances[id].is_faulty() || !callees_are_sound;
        }
        group.iter().for_each(|&id| facts[id] = shared);
        let before = diagnostics.len();
        for instance in group.iter().map(|&id| &instances[id]) {
            check_item(instance, shared, was_clean && callees_are_sound, diagnostics);
            if callees_are_sound {
                let (body, of_item) = (&instance.checked.body, |id: ItemId| facts[id].effects);
                questions::within_rules(body, of_item, diagnostics);
                if instance.item.kind != ItemKind::Function {
                    questions::outside_rules(body, of_item, diagnostics);
                }
            }
            check_self_drawing(instance, group, instances, diagnostics);
            if registry.dialect.act.is_none() {
                check_rules(&instance.checked.body, &facts, diagnostics);
            }
        }
        group.iter().for_each(|&id| facts[id].faulty |= diagnostics.len() > before);
    }

    let mut faulty = Vec::new();
    let mut named = HashSet::new();
    let items =
        registry.instances.into_iter().zip(facts).enumerate().map(|(id, (instance, facts))| {
            let Instance { item, returns, checked, .. } = instance;
            if facts.faulty && named.insert(item.library.qualify(&item.name.text)) {
                faulty.push(Name::new(item.library.qualify(&item.name.text), item.name.span));
            }
            (compiled.contains(&id) && !facts.faulty).then(|| tree::Item {
                kind: item.kind,
                name: item.name.clone(),
                library: item.library.clone(),
                docs: item.docs.clone(),
                params: item.params.len(),
                locals: checked.locals,
                returns,
                body: checked.body,
                effects: facts.effects,
                recursive: facts.recursive,
                used: used.contains(&id),
            })
        });
    tree::Program { items: items.collect(), faulty, images: Default::default() }
}

fn effects(instance: &Instance, facts: &[Facts]) -> Effects {
    let all = tree::effects(instance.checked.body.iter().map(Node::Stmt), |id| facts[id].effects);
    // A constant is worked out once, so it does not vary.
    match instance.item.kind {
        ItemKind::Constant if !all.has(Effects::OUTPUT) && all.has(Effects::FAILS) => {
            Effects::FAILS
        }
        ItemKind::Constant if !all.has(Effects::OUTPUT) => Effects::NONE,
        ItemKind::Shared => Effects::VARIES,
        ItemKind::Main
        | ItemKind::Function
        | ItemKind::Gram
        | ItemKind::Constant
        | ItemKind::Broken => all,
    }
}

/// `to_blame` is false where another mistake may be why a type is unknown.
fn check_item(instance: &Instance, facts: Facts, to_blame: bool, diagnostics: &mut Diagnostics) {
    let name = &instance.item.name.text;
    let span = instance.item.name.span;
    let is_value = instance.item.kind == ItemKind::Constant;
    if is_value && facts.recursive {
        diagnostics.error(span, format!("the value of `{name}` depends on itself"));
    } else if is_value && facts.effects.has(Effects::OUTPUT) {
        diagnostics
            .error(span, format!("`{name}` is a constant, so working it out cannot print or draw"));
    } else if to_blame && !instance.returns.is_known() {
        diagnostics
            .error(span, format!("there is no telling what `{name}` returns"))
            .hint("every value that it returns comes from calling itself; add a case that ends the recursion");
    }
}

/// `group` has the items that lead back to this one. A gram with parameters may yet end its recursion.
fn check_self_drawing(
    instance: &Instance,
    group: &[ItemId],
    instances: &[Instance],
    diagnostics: &mut Diagnostics,
) {
    for drawn in Node::in_stmts(&instance.checked.body).filter_map(Node::expr).filter_map(Drawn::of)
    {
        if let Some(Expr { kind: ExprKind::Item(id, args), span, .. }) = drawn.gram()
            && args.is_empty()
            && group.contains(id)
            && instances[*id].item.kind == ItemKind::Gram
        {
            let name = &instances[*id].item.name.text;
            if matches!(drawn, Drawn::Texture(_)) {
                diagnostics
                    .error(*span, format!("the gram `{name}` wears itself, so it would never end"))
                    .hint("draw the texture with another gram");
                continue;
            }
            diagnostics.error(*span, format!("the gram `{name}` draws itself, so it would never end"))
                .hint("to repeat a part, draw symbols with a guard: `'part(n)' : n > 0 -> draw('F part(n - 1)')`");
        }
    }
}

fn check_rules(body: &[Stmt], facts: &[Facts], diagnostics: &mut Diagnostics) {
    for expr in Node::in_stmts(body).filter_map(Node::expr) {
        let ExprKind::Rule(rule) = &expr.kind else { continue };
        let formulas = rule.formulas().flat_map(Expr::nodes);
        let noisy =
            formulas.filter(|node| node.own_effects(|id| facts[id].effects).has(Effects::OUTPUT));
        for call in noisy.filter_map(Node::expr) {
            diagnostics.error(call.span, "a rule cannot call a function that prints or draws");
        }
    }
}
