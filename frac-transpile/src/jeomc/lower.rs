//! JEoMC's own constructs, as the shared tree has them.

use crate::limits;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::{Builder, Tok, Token};
use crate::tree::Ty;
use std::collections::HashSet;

pub enum Part {
    Fun(Item, Span),
    Stmt(Stmt),
}

pub fn list_of(b: &mut Builder, item: Ty, span: Span) -> Ty {
    if item.lists == limits::LISTS {
        b.diagnostics.error(span, format!("lists may be nested at most {} deep", limits::LISTS));
        return item;
    }
    item.list()
}

fn names(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens
        .iter()
        .filter_map(|token| if let Tok::Name(name) = &token.tok { Some(&**name) } else { None })
}

/// The statements outside functions are the program. Their variables are shared with the functions
/// that name them, and a `fun main()` that nothing calls runs after them.
pub fn program(b: &mut Builder, parts: Vec<Part>, tokens: &[Token]) -> Program {
    let mut items = Vec::new();
    let mut stmts = Vec::new();
    let mut shared = HashSet::new();
    for part in parts {
        match part {
            Part::Stmt(stmt) => stmts.push(stmt),
            Part::Fun(item, span) => {
                let [first, end] = [span.start, span.end].map(|at| Token::index_at(tokens, at));
                shared.extend(
                    names(&tokens[first..end])
                        .filter(|&name| item.params.iter().all(|param| param.name.text != name)),
                );
                items.push(item);
            }
        }
    }
    let mut code = Vec::new();
    for stmt in stmts {
        let StmtKind::Declare(Some(ty), all) = stmt.kind else {
            code.push(stmt);
            continue;
        };
        for (name, value) in all {
            if !shared.contains(name.text.as_str()) {
                code.push(b.stmt(StmtKind::Declare(Some(ty), vec![(name, value)]), stmt.span));
                continue;
            }
            code.extend(value.map(|value| {
                let target = b.expr(ExprKind::Name(name.text.clone()), name.span);
                let assignment = b.assign(target, Name::new("=", name.span), value);
                b.expr_stmt(assignment)
            }));
            items.push(Item::new(ItemKind::Shared, name, Vec::new(), Vec::new()).returning(ty));
        }
    }
    let main =
        items.iter().find(|item| item.name.text == "main" && item.kind == ItemKind::Function);
    if let Some(main) = main.filter(|_| names(tokens).filter(|&name| name == "main").count() == 1) {
        let call = b.expr(ExprKind::Call(main.name.clone(), Vec::new()), main.name.span);
        code.push(b.expr_stmt(call));
    }
    if let Some(first) = code.first() {
        items.push(Item::entry(first.span, code));
    }
    Program::of(items)
}
