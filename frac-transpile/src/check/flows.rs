//! A gram's `flows`, and the rules that read them.

use super::symbols::Vocabulary;
use super::{
    Target,
    body::{Body, Reader},
};
use crate::source::Span;
use crate::syntax::ast::{self, Name, Successor};
use crate::tree::{Expr, ExprKind, Flow, Ty};
use frac_runtime::text::space;

/// The lead of a share that is given none.
const EVEN: f64 = 0.5;

impl Body<'_, '_> {
    /// Makes the names of a gram's flows known to all of it.
    pub fn declare_flows(&mut self, gram: &ast::Gram) {
        self.flows.clear();
        for ast::Flow { name, .. } in gram.flows() {
            self.mention(name.span, Target::Declaration(Ty::DOUBLE));
            let params = self.item.params.iter().map(|param| &param.name);
            if let Some(first) = params
                .chain(&self.flows)
                .find(|other| other.text == name.text)
                .map(|other| other.span)
            {
                self.error(name.span, format!("`{}` is declared twice", name.text))
                    .related(first, "first declared here");
            }
            self.flows.push(name.clone());
        }
    }

    /// It is `None` if no flow has this name.
    pub fn read_flow(&mut self, name: &str, span: Span) -> Option<Expr> {
        let index = self.flows.iter().position(|flow| flow.text == name)?;
        let declared = self.flows[index].span;
        self.mention(span, Target::Reference(declared));
        match self.reader {
            Reader::Decomposition => drop(
                self.error(span, "a decomposition cannot read a flow")
                    .hint("read it in a recursive rule, and keep the answer in a parameter"),
            ),
            Reader::Flow(own) if own == index => drop(
                self.error(span, format!("the flow `{name}` reads itself"))
                    .hint("a flow can read only earlier ones"),
            ),
            Reader::Flow(own) if own < index => drop(
                self.error(
                    span,
                    format!("`{name}` is a later flow, and a flow can read only earlier ones"),
                )
                .related(declared, "move this one up"),
            ),
            Reader::Rule | Reader::Flow(_) => {}
        }
        Some(Expr::reading_flow(name, span))
    }

    pub fn flows(
        &mut self,
        gram: &ast::Gram,
        value: &ast::Expr,
        all: &mut Vocabulary,
    ) -> Vec<Expr> {
        match &value.kind {
            ast::ExprKind::List(entries) if entries.len() == gram.flows().count() => {}
            ast::ExprKind::Error => self.incomplete = true,
            _ => drop(
                self.error(value.span, "flows are written in braces")
                    .hint("for example `flows: { tips = sum { 'bud' -> 1 } }`"),
            ),
        }
        let mut checked = Vec::new();
        for (index, flow) in gram.flows().enumerate() {
            self.reader = Reader::Flow(index);
            let share = self.kind_of_flow(&flow, gram, index);
            let rule = |rule: &ast::Expr| match &rule.kind {
                ast::ExprKind::Rule(parts) => self.rule(parts, Some(all), rule.span),
                _ => self
                    .refuse(rule.span, "expected a rule that gives a number, such as `'bud' -> 1`"),
            };
            let rules = &Expr::new(
                ExprKind::List(flow.rules.iter().map(rule).collect()),
                Ty::RULE.list(),
                flow.name.span,
            );
            let share = share.as_ref().map(|(by, lead)| (*by, lead));
            checked.push(Flow { name: &flow.name.text, share, rules }.to_expr(flow.name.span));
        }
        self.reader = Reader::Rule;
        checked
    }

    /// For a share, the name of the sum that divides it, and the lead.
    fn kind_of_flow<'g>(
        &mut self,
        flow: &ast::Flow<'g>,
        gram: &ast::Gram,
        index: usize,
    ) -> Option<(&'g str, Expr)> {
        let Name { text, span } = flow.kind;
        let (by, lead) = match (&**text, flow.args) {
            ("sum", []) => return None,
            ("share", [by]) => (by, None),
            ("share", [by, lead]) => (by, Some(lead)),
            ("sum" | "share", _) => {
                self.error(*span, format!("`{text}` is given the wrong number of arguments"))
                    .hint("write `sum { … }`, `share(by) { … }` or `share(by, lead) { … }`");
                return None;
            }
            _ => {
                let error = self.diagnostics.unknown(
                    *span,
                    format!("there is no kind of flow `{text}`"),
                    text,
                    ["sum", "share"],
                );
                error.hint.get_or_insert_with(|| "a flow is a `sum` or a `share`".to_owned());
                return None;
            }
        };
        let lead = lead.map_or(Expr::new(ExprKind::Double(EVEN), Ty::DOUBLE, *span), |lead| {
            self.expr_as(lead, Ty::DOUBLE)
        });
        if let Some(Err(message)) = lead.number().map(space::read_lead) {
            self.error(lead.span, message);
        }
        let name = if let ast::ExprKind::Name(name) = &by.kind { name } else { "" };
        let is_a_share = gram
            .flows()
            .take(index)
            .any(|other| other.name.text == name && other.kind.text == "share");
        if self.read_flow(name, by.span).is_none() || is_a_share {
            self.error(by.span, "a share is divided by a sum, which must be named here")
                .hint("for example `lit = sum { … }, vigour = share(lit) { … }`");
        }
        Some((name, lead))
    }

    /// What stands after the arrow of a flow's rule.
    pub fn own_number(&mut self, rule: &ast::Rule, span: Span) -> Expr {
        if let Some(weight) = &rule.weight {
            self.error(
                weight.span,
                "a flow's rule has no weight: the first that applies gives the number",
            );
        }
        match &rule.successor {
            Successor::One(number) => self.in_rule(|this| this.expr_as(number, Ty::DOUBLE)),
            Successor::Actions(_) => {
                self.refuse(span, "a flow's rule gives a number, and not actions")
            }
        }
    }
}
