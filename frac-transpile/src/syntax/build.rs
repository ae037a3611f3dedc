//! Makes the tree's nodes for a parser, and keeps its errors.

use super::ast::{Expr, ExprKind, Name, Stmt, StmtKind};
use super::{ParseError, Tok, Token, explain};
use crate::diagnostic::Diagnostics;
use crate::{limits, source::Span};
use lalrpop_util::ErrorRecovery;
use std::convert::Infallible;

pub struct Builder<'a> {
    pub diagnostics: &'a mut Diagnostics,
    /// Those being parsed.
    tokens: &'a [Token],
    too_deep: bool,
    /// A skipped statement took a brace with it, so later complaints are only its echoes.
    is_lost: bool,
}

/// Tokens as a lalrpop parser takes them.
pub type Feed<'a> = &'a mut dyn Iterator<Item = Result<(usize, Tok, usize), Infallible>>;

impl<'a> Builder<'a> {
    pub fn new(tokens: &'a [Token], diagnostics: &'a mut Diagnostics) -> Self {
        Self { diagnostics, tokens, too_deep: false, is_lost: false }
    }

    /// Runs a parser on the tokens, and reports a failure.
    pub fn parse<T>(
        &mut self,
        parser: impl FnOnce(&mut Self, Feed) -> Result<T, ParseError>,
    ) -> Option<T> {
        let triple = |token: &Token| Ok((token.span.start, token.tok.clone(), token.span.end));
        let result = parser(self, &mut self.tokens.iter().map(triple));
        result.map_err(|error| self.complain(error)).ok()
    }

    fn complain(&mut self, error: ParseError) {
        if !self.is_lost {
            explain::report(error, self.tokens, self.diagnostics);
        }
    }

    /// Stands for a statement that the parser skipped.
    pub fn recovered(&mut self, skip: ErrorRecovery<usize, Tok, Infallible>, span: Span) -> Stmt {
        self.complain(skip.error);
        let [first, end] = [span.start, span.end].map(|at| Token::index_at(self.tokens, at));
        let count = |mark: &str| {
            self.tokens[first..end.max(first)].iter().filter(|token| token.is(mark)).count()
        };
        self.is_lost |= count("{") != count("}");
        self.stmt(StmtKind::Error, span)
    }

    /// The depth of a node over parts this deep. A node past the limit is cut off as it is made,
    /// since even dropping a very deep tree would overflow the stack.
    fn over(&mut self, parts: impl IntoIterator<Item = u32>, span: Span) -> Option<u32> {
        let depth = 1 + parts.into_iter().max().unwrap_or(0);
        if depth > limits::NESTING && !std::mem::replace(&mut self.too_deep, true) {
            let message = format!("this is nested more than {} levels deep", limits::NESTING);
            self.diagnostics.error(span, message).hint("split it into smaller parts");
        }
        (depth <= limits::NESTING).then_some(depth)
    }

    pub fn expr(&mut self, kind: ExprKind, span: Span) -> Expr {
        let parts: Vec<&Expr> = match &kind {
            ExprKind::Call(_, parts) | ExprKind::Operator(_, parts) | ExprKind::List(parts) => {
                parts.iter().collect()
            }
            ExprKind::Field(part, _) | ExprKind::Cast(_, part) => vec![part],
            ExprKind::Assign { target, value, .. } => vec![target, value],
            ExprKind::Choice(parts) => parts.iter().collect(),
            ExprKind::Comma(parts) => parts.iter().collect(),
            ExprKind::Rule(rule) => rule.parts().collect(),
            ExprKind::Gram(gram) => gram.fields.iter().map(|(_, value)| value).collect(),
            ExprKind::Int(_)
            | ExprKind::Double(_)
            | ExprKind::Bool(_)
            | ExprKind::Str(_)
            | ExprKind::Name(_)
            | ExprKind::Error => Vec::new(),
        };
        match self.over(parts.iter().map(|part| part.depth), span) {
            Some(depth) => Expr { kind, span, is_parenthesised: false, depth },
            None => Expr { kind: ExprKind::Error, span, is_parenthesised: false, depth: 0 },
        }
    }

    pub fn stmt(&mut self, kind: StmtKind, span: Span) -> Stmt {
        let parts: Vec<u32> = match &kind {
            StmtKind::Declare(_, all) => {
                all.iter().flat_map(|one| &one.1).map(|e| e.depth).collect()
            }
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => vec![expr.depth],
            StmtKind::Block(stmts) => stmts.iter().map(|stmt| stmt.depth).collect(),
            StmtKind::If(condition, then, otherwise) => {
                vec![condition.depth, then.depth, otherwise.as_ref().map_or(0, |stmt| stmt.depth)]
            }
            StmtKind::Loop { init, condition, step, body } => {
                let stmts = init.iter().chain(step).chain([&**body]).map(|stmt| stmt.depth);
                stmts.chain(condition.as_ref().map(|expr| expr.depth)).collect()
            }
            StmtKind::Each(_, values, body) => vec![values.depth, body.depth],
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Error => {
                Vec::new()
            }
        };
        match self.over(parts, span) {
            Some(depth) => Stmt { kind, span, depth },
            None => Stmt { kind: StmtKind::Error, span, depth: 0 },
        }
    }

    pub fn expr_stmt(&mut self, expr: Expr) -> Stmt {
        let span = expr.span;
        self.stmt(StmtKind::Expr(expr), span)
    }

    pub fn operator<const N: usize>(&mut self, operator: Name, operands: [Expr; N]) -> Expr {
        let span = operands.iter().fold(operator.span, |span, operand| span.to(operand.span));
        self.expr(ExprKind::Operator(operator, operands.into()), span)
    }

    /// `operator` is `=`, or one such as `+=`.
    pub fn assign(&mut self, target: Expr, mut operator: Name, value: Expr) -> Expr {
        let span = target.span.to(value.span);
        operator.text.pop();
        let operator = Some(operator).filter(|operator| !operator.text.is_empty());
        let (target, value) = (Box::new(target), Box::new(value));
        self.expr(ExprKind::Assign { target, operator, value, yields_old: false }, span)
    }

    /// `++` or `--`, on either side of its target.
    pub fn step(&mut self, target: Expr, mut operator: Name) -> Expr {
        let (span, yields_old) = (target.span.to(operator.span), target.span < operator.span);
        let value = Box::new(self.expr(ExprKind::Int(1), operator.span));
        operator.text.pop();
        let target = Box::new(target);
        let operator = Some(operator);
        self.expr(ExprKind::Assign { target, operator, value, yields_old }, span)
    }
}

impl StmtKind {
    pub fn branch(condition: Expr, then: Stmt, otherwise: Option<Stmt>) -> Self {
        Self::If(condition, Box::new(then), otherwise.map(Box::new))
    }

    pub fn repeat(init: Vec<Stmt>, condition: Option<Expr>, step: Vec<Stmt>, body: Stmt) -> Self {
        Self::Loop { init, condition, step, body: Box::new(body) }
    }
}

impl Name {
    pub fn new(text: impl Into<String>, span: Span) -> Self {
        Self { text: text.into(), span }
    }
}
