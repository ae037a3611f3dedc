//! Reads C statements.

use crate::import::expr::{Expr, Stmt};
use crate::import::scan::{DEEPEST, Scanner};

/// Reads statements in braces.
pub fn block(scanner: &mut Scanner, depth: usize) -> Result<Vec<Stmt>, String> {
    if depth > DEEPEST {
        return Err("these statements lie too deep within one another".to_owned());
    }
    scanner.expect("{")?;
    let mut stmts = Vec::new();
    while !scanner.eat("}") {
        if !scanner.eat(";") {
            stmts.push(statement(scanner, depth + 1)?);
        }
    }
    Ok(stmts)
}

fn statement(scanner: &mut Scanner, depth: usize) -> Result<Stmt, String> {
    if scanner.eat_word("if") {
        let (test, yes) = (scanner.expr()?, block(scanner, depth)?);
        let no = match scanner.eat_word("else") {
            true if scanner.rest.starts_with("if") => vec![statement(scanner, depth + 1)?],
            true => block(scanner, depth)?,
            false => Vec::new(),
        };
        Ok(Stmt::If(test, [yes, no]))
    } else if scanner.eat_word("while") {
        Ok(Stmt::While(scanner.expr()?, block(scanner, depth)?))
    } else if scanner.eat_word("do") {
        let mut body = block(scanner, depth)?;
        scanner.expect("while")?;
        let is_done = Expr::Not(Box::new(scanner.expr()?));
        body.push(Stmt::If(is_done, [vec![Stmt::Frac("break;".to_owned())], Vec::new()]));
        Ok(Stmt::While(Expr::Number(1.0), body))
    } else {
        let start = scanner.rest;
        if let target @ (Expr::Name(_) | Expr::Item(..)) = scanner.operand(0)?
            && !scanner.rest.starts_with("==")
            && scanner.eat("=")
        {
            return Ok(Stmt::Assign(target, scanner.expr()?));
        }
        scanner.rest = start;
        scanner.expr().map(Stmt::Expr)
    }
}
