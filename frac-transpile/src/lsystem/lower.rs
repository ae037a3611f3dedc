//! L-System's own constructs, as the shared tree has them. A draw function makes a gram and draws
//! it.

use crate::diagnostic::Diagnostics;
use crate::syntax::Builder;
use crate::syntax::ast::*;
use crate::tree::Ty;
use std::collections::HashSet;

pub enum Part {
    Def(Item),
    Stmt(Stmt),
}

/// One of a draw function's rules.
pub enum Line {
    Start(Name, Vec<Name>),
    Rewrite(Name, Vec<Name>),
    Terminal(Name, Option<Expr>),
}

/// What these letters do unless they are given a terminal rule.
const USUAL: [(&str, &str, f64); 3] =
    [("f", "turtle_move", 1.0), ("l", "turtle_turn", 90.0), ("r", "turtle_turn", -90.0)];

/// The entry is the code after the last `def`, or else the function `main`.
pub fn program(parts: Vec<Part>, diagnostics: &mut Diagnostics) -> Program {
    let mut items = Vec::new();
    let mut code = Vec::<Stmt>::new();
    for part in parts {
        match part {
            Part::Stmt(Stmt { kind: StmtKind::Block(stmts), .. }) if stmts.is_empty() => {}
            Part::Stmt(stmt) => code.push(stmt),
            Part::Def(item) => {
                if let Some(first) =
                    code.first().filter(|first| !matches!(first.kind, StmtKind::Error))
                {
                    diagnostics
                        .error(
                            item.name.span,
                            "functions must come before the program's statements",
                        )
                        .related(first.span, "the statements start here");
                }
                items.push(item);
            }
        }
    }
    if let Some(first) = code.first() {
        items.push(Item::entry(first.span, code).returning(Ty::DOUBLE));
    } else if let Some(main) = items.iter_mut().find(|item| item.name.text == "main") {
        main.kind = ItemKind::Main;
    }
    Program::of(items)
}

pub fn compute(name: Name, params: Vec<Param>, body: Vec<Stmt>) -> Item {
    Item::new(ItemKind::Function, name, params, body).returning(Ty::DOUBLE)
}

pub fn draw(b: &mut Builder, name: Name, mut params: Vec<Param>, lines: Vec<Line>) -> Item {
    let has_depth =
        params.first_mut().is_some_and(|param| *param.ty.get_or_insert(Ty::INT) == Ty::INT);
    let depth = match params.first() {
        Some(param) if has_depth => ExprKind::Name(param.name.text.clone()),
        first => {
            let span = first.map_or(name.span, |param| param.name.span);
            b.diagnostics
                .error(span, "a draw function's first parameter must be an int: its depth");
            ExprKind::Error
        }
    };
    if lines.is_empty() {
        return Item::new(ItemKind::Function, name, params, Vec::new());
    }
    let implied = implied_rules(b, &lines);
    let mut fields = Vec::new();
    let mut rules = Vec::new();
    for line in lines.into_iter().chain(implied) {
        let (letter, successor) = match line {
            Line::Start(lambda, letters) => {
                if fields.is_empty() {
                    fields.push((Name::new("init", lambda.span), symbols(b, &lambda, &letters)));
                } else {
                    b.diagnostics.error(lambda.span, "there can be only one `lambda` rule");
                }
                continue;
            }
            Line::Rewrite(letter, letters) => {
                let successor = Successor::One(symbols(b, &letter, &letters));
                (letter, successor)
            }
            Line::Terminal(letter, call) => {
                (letter, Successor::Actions(call.into_iter().collect()))
            }
        };
        let rule = Rule::new(symbols(b, &letter, std::slice::from_ref(&letter)), successor);
        rules.push(b.expr(ExprKind::Rule(Box::new(rule)), letter.span));
    }
    if fields.is_empty() {
        b.diagnostics
            .error(name.span, format!("`{}` has no `lambda` rule", name.text))
            .hint("give the letters to start from: `lambda -> A;`");
    }
    fields.push((Name::new("rules", name.span), b.expr(ExprKind::List(rules), name.span)));
    let gram = Gram { name: name.clone(), fields, must_grow: false };
    let operands = [b.expr(ExprKind::Gram(Box::new(gram)), name.span), b.expr(depth, name.span)];
    let call = b.operator(Name::new("<draw>", name.span), operands);
    Item::new(ItemKind::Function, name, params, vec![b.expr_stmt(call)])
}

/// Terminal rules for the letters that are used without one: the usual one, or nothing.
fn implied_rules(b: &mut Builder, lines: &[Line]) -> Vec<Line> {
    let mut drawn = HashSet::new();
    let mut rewritten = HashSet::new();
    let mut used = Vec::new();
    for line in lines {
        match line {
            Line::Terminal(letter, _) => drop(drawn.insert(&letter.text)),
            Line::Start(head, letters) | Line::Rewrite(head, letters) => {
                rewritten.insert(&head.text);
                used.extend(letters);
            }
        }
    }
    let implied =
        used.into_iter().filter(|letter| drawn.insert(&letter.text)).filter_map(|letter| {
            let span = letter.span;
            let call =
                USUAL.iter().find(|usual| usual.0 == letter.text).map(|&(_, action, amount)| {
                    let args = vec![b.expr(ExprKind::Double(amount), span)];
                    b.expr(ExprKind::Call(Name::new(action, span), args), span)
                });
            if call.is_none() {
                if rewritten.contains(&letter.text) {
                    return None;
                }
                b.diagnostics
                    .warning(
                        span,
                        format!("the letter `{}` has no rule, so it does nothing", letter.text),
                    )
                    .hint(format!("if that is meant, say so: `{} = ;`", letter.text));
            }
            Some(Line::Terminal(letter.clone(), call))
        });
    implied.collect()
}

fn symbols(b: &mut Builder, head: &Name, letters: &[Name]) -> Expr {
    let mut text = Text { anchors: vec![(0, head.span.start)], ..Text::default() };
    for letter in letters {
        text.value += if text.value.is_empty() { "" } else { " " };
        text.anchors.push((text.value.len(), letter.span.start));
        text.value += &letter.text;
    }
    b.expr(ExprKind::Str(text), head.span)
}
