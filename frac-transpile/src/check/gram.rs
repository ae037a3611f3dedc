//! A gram's fields, and how its rules go together.

use super::symbols::{Vocabulary, literal};
use super::{
    Field, Target,
    body::{Body, Reader},
};
use crate::source::Span;
use crate::syntax::ast::{self, Name};
use crate::tree::{Expr, ExprKind, GramPart, Rule, Ty};
use frac_runtime::text::symbols;
use std::collections::{BTreeMap, btree_map::Entry};

/// The one field that is only a check, and holds no value.
pub const ALPHABET: &str = "alphabet";

pub const FLOWS: &str = "flows";
const DECOMPOSITION: &str = "decomposition";

/// A field as it is written, with its entry in the dialect's table. The alphabet and the flows have none.
struct Given<'g> {
    name: &'g Name,
    field: Option<&'static Field>,
    value: &'g ast::Expr,
}

impl Body<'_, '_> {
    pub fn gram(&mut self, gram: &ast::Gram, span: Span) -> Expr {
        let (fields, misspelt) = self.fields(gram);
        let get = |wanted: &str| {
            fields.iter().find(|given| given.name.text == wanted).map(|given| given.value)
        };
        let listed = get("rules").and_then(items);
        let has_angle = get("angle").is_some() || misspelt.iter().any(|meant| meant == "angle");
        let parts_listed = get(DECOMPOSITION).map(items);
        let written = [listed, parts_listed.flatten()].into_iter().flatten().flatten();
        let mut all = Vocabulary::new(
            written.clone().chain(gram.flows().flat_map(|flow| flow.rules)),
            has_angle,
        );
        self.declare_flows(gram);
        let has_lost_flows = get(FLOWS).is_some_and(|flows| items(flows).is_none())
            || misspelt.iter().any(|meant| meant == FLOWS);
        self.damaged |= has_lost_flows;
        all.open |= has_lost_flows;
        all.gram = Some(gram.name.span);
        all.open |= listed.is_none() && (get("rules").is_some() || parts_listed.is_none())
            || matches!(parts_listed, Some(None))
            || gram.fields.iter().any(|(name, _)| name.text.is_empty());
        let init = get("init").map(|init| self.start_symbols(init, &mut all));
        let mut parts = Vec::new();
        let mut rules = Vec::new();
        for &Given { name, field, value } in fields.iter().filter(|given| given.name.text != "init")
        {
            if name.text == FLOWS {
                parts.extend(
                    self.flows(gram, value, &mut all)
                        .into_iter()
                        .map(|flow| (GramPart::Flow, flow)),
                );
            }
            let Some(field) = field else { continue };
            match (&*name.text, items(value)) {
                ("rules", Some(listed)) => rules = self.listed_rules(listed, &mut all),
                (DECOMPOSITION, Some(listed)) => {
                    self.reader = Reader::Decomposition;
                    let listed = self.listed_rules(listed, &mut all);
                    self.reader = Reader::Rule;
                    self.decomposition(&listed);
                    let list = Expr::new(ExprKind::List(listed), Ty::RULE.list(), value.span);
                    parts.push((GramPart::Field(field.name), list));
                }
                _ => {
                    parts.push((GramPart::Field(field.name), self.setting(field, value, &mut all)))
                }
            }
        }
        self.rivals(&rules, "recursive");
        super::space::review_marks(gram, written, &mut self.diagnostics);
        if let Some(alphabet) = get(ALPHABET) {
            self.alphabet(alphabet, &all);
        }
        if gram.must_grow && fields.len() == gram.fields.len() {
            let may_grow = get(DECOMPOSITION).is_some()
                || get("rules").is_some() && listed.is_none()
                || get(FLOWS).is_some();
            let has_form = draws_a_form(&rules, &all);
            self.must_grow(&gram.name, init.as_ref(), may_grow || has_form, &rules);
        }
        parts.extend(rules.into_iter().map(|rule| (GramPart::Rule, rule)));
        let init = init.unwrap_or_else(|| self.lost(span));
        Expr::new(ExprKind::Gram(Box::new(init), parts), Ty::GRAM, span)
    }

    fn listed_rules(&mut self, listed: &[ast::Expr], all: &mut Vocabulary) -> Vec<Expr> {
        let check = |rule: &ast::Expr| match &rule.kind {
            ast::ExprKind::Rule(parts) => self.rule(parts, Some(all), rule.span),
            _ => self.expr_as(rule, Ty::RULE),
        };
        listed.iter().map(check).collect()
    }

    fn decomposition(&mut self, rules: &[Expr]) {
        for (rule, span) in rules.iter().filter_map(|rule| Some((rule.rule()?, rule.span))) {
            if rule.successor.is_none() {
                self.error(span, "a decomposition rule gives symbols, and not actions")
                    .hint("move this rule to `rules`");
            } else if let Some(context) = rule.left.as_ref().or(rule.right.as_ref()) {
                self.error(context.span, "a decomposition rule cannot have a context");
            }
        }
        self.rivals(rules, DECOMPOSITION);
    }

    /// The fields that exist, each once, and the names that misspelt ones seem to mean.
    fn fields<'g>(&mut self, gram: &'g ast::Gram) -> (Vec<Given<'g>>, Vec<String>) {
        let mut fields: Vec<Given> = Vec::new();
        let mut misspelt = Vec::new();
        // A field with no name could not be read, and has been reported.
        for (name, value) in gram.fields.iter().filter(|(name, _)| !name.text.is_empty()) {
            let field = self.dialect.fields.iter().find(|field| field.name == name.text);
            if let Some(field) = field {
                self.mention(name.span, Target::Builtin(&field.accessors[0]));
            }
            if let Some(first) = fields.iter().find(|first| first.name.text == name.text) {
                let message = format!("the field `{}` is given twice", name.text);
                self.error(name.span, message).related(first.name.span, "first given here");
            } else if field.is_some() || [ALPHABET, FLOWS].contains(&&*name.text) {
                fields.push(Given { name, field, value });
            } else {
                misspelt.extend(self.unknown_field(name, &gram.name));
            }
        }
        (fields, misspelt)
    }

    /// Reports the field, and returns the name that it seems to mean.
    fn unknown_field(&mut self, name: &Name, gram: &Name) -> Option<String> {
        let names = Vec::from_iter(
            self.dialect.fields.iter().map(|field| field.name).chain([FLOWS, ALPHABET]),
        );
        let message = format!("a gram has no field `{}`", name.text);
        let error = self.diagnostics.unknown(name.span, message, &name.text, names.iter().copied());
        let error = match &*name.text.to_lowercase() {
            "axiom" | "start" | "premise" | "initiator" => {
                error.fix("did you mean `init`?", name.span, "init")
            }
            "homomorphism" | "interpretation" => {
                error.hint("put such a rule in `rules`, with `draw`: `'leaf' -> draw('F + F')`")
            }
            "productions" => error.fix("did you mean `rules`?", name.span, "rules"),
            "delta" | "theta" => error.fix("did you mean `angle`?", name.span, "angle"),
            "n" | "depth" | "iterations" | "order" | "generations" => {
                error.hint(format!("the depth is given when it is drawn: `draw({}, 4)`", gram.text))
            }
            "variables" | "constants" => error.hint("symbols need no declaring; leave it out"),
            "length" | "step" | "distance" => {
                error.hint("a figure is fitted to the canvas; leave it out")
            }
            _ if error.hint.is_none() => {
                error.hint(format!("its fields are `{}`", names.join("`, `")))
            }
            _ => error,
        };
        error.fix.as_ref().map(|fix| fix.replacement.clone())
    }

    /// Checks a field's value as if it were being assigned.
    fn setting(&mut self, field: &'static Field, value: &ast::Expr, all: &mut Vocabulary) -> Expr {
        if let Some(text) = literal(value).filter(|_| field.name == "ignore") {
            // Ignoring a symbol is no use of it, as far as the alphabet goes.
            let used = all.used.clone();
            self.words(text, all).iter().for_each(|word| self.use_word(word, text, true, all));
            all.used = used;
        }
        let args = vec![Expr::zero(Ty::GRAM, value.span), self.operand(value)];
        let reported = self.diagnostics.len();
        let assignment = self.apply(&field.accessors[1], args, value.span);
        if let Some(error) = self.diagnostics.after(reported) {
            error.hint.get_or_insert_with(|| format!("`{}` is {}", field.name, field.doc));
        }
        match assignment.kind {
            ExprKind::Builtin(_, mut args) => args.swap_remove(1),
            _ => self.lost(value.span),
        }
    }

    /// Checks that the gram has symbols to start from, and a rule that gives or draws others, unless
    /// it `is_exempt`.
    fn must_grow(&mut self, name: &Name, init: Option<&Expr>, is_exempt: bool, rules: &[Expr]) {
        let gram = &name.text;
        match init {
            None => drop(
                self.error(name.span, format!("`{gram}` has no `init`"))
                    .hint("give the symbols to start from: `init: 'F'`"),
            ),
            Some(init) if init.text().is_some_and(|text| text.trim().is_empty()) => {
                self.error(init.span, "`init` needs at least one symbol");
            }
            Some(_) => {}
        }
        let terminal = |rule: &Expr| {
            let is_faulty = |action: &Expr| matches!(action.kind, ExprKind::Error);
            rule.rule().is_some_and(|rule| {
                rule.successor.is_none() && !rule.draws() && !rule.outputs.iter().any(is_faulty)
            })
        };
        if !is_exempt && rules.iter().all(terminal) {
            self.error(name.span, format!("`{gram}` has no recursive rule"))
                .hint("its `rules` need one that gives symbols, such as `'F' -> 'F F'`");
        }
    }

    /// Checks the rules that compete for one symbol. `growing` is the word for those that give symbols.
    fn rivals(&mut self, rules: &[Expr], growing: &str) {
        let mut groups: BTreeMap<_, Vec<(&Rule, Span)>> = BTreeMap::new();
        for (rule, span) in rules.iter().filter_map(|rule| Some((rule.rule()?, rule.span))) {
            let words = symbols::words(rule.predecessor.text().unwrap_or_default(), false);
            if let [word] = &Vec::from_iter(words.flatten())[..] {
                let kind = if rule.successor.is_some() { growing } else { "terminal" };
                groups.entry((word.text, word.args.len(), kind)).or_default().push((rule, span));
            }
        }
        for ((name, _, kind), group) in groups {
            // The first rule that matches every instance of the symbol.
            let mut always: Option<(&Rule, Span)> = None;
            for &(rule, span) in
                group.iter().filter(|(rule, _)| rule.left.is_none() && rule.right.is_none())
            {
                match always {
                    Some((first, at)) if first.weight.is_none() || rule.weight.is_none() => {
                        let both_bare = [first, rule]
                            .iter()
                            .all(|rule| rule.guard.is_none() && rule.weight.is_none());
                        let note = match both_bare {
                            true => self.error(span, format!("`{name}` has two {kind} rules")),
                            false => self.diagnostics.warning(span, "this rule can never apply"),
                        };
                        note.related(at, "this one always matches first");
                        if let Some((text, span)) = quoted_action(rule) {
                            note.fix(
                                format!("an action has no quotes: write `{text}`"),
                                span,
                                text,
                            );
                        }
                    }
                    None if rule.guard.is_none() => always = Some((rule, span)),
                    _ => {}
                }
            }
            let weights = Vec::from_iter(group.iter().filter_map(|(rule, _)| rule.weight.as_ref()));
            if !weights.is_empty() && weights.iter().all(|weight| weight.number() == Some(0.0)) {
                self.error(
                    weights[0].span,
                    format!("the weights of the rules for `{name}` are all zero"),
                );
            }
        }
    }

    fn alphabet(&mut self, alphabet: &ast::Expr, all: &Vocabulary) {
        let Some(letters) = items(alphabet).filter(|letters| !letters.is_empty()) else {
            self.error(alphabet.span, "an alphabet is a list of one symbol or more")
                .hint("write it as `[F, l, r]`, or leave the field out");
            return;
        };
        let mut listed = BTreeMap::new();
        for letter in letters {
            let name = match &letter.kind {
                ast::ExprKind::Name(name) => name.as_str(),
                _ => literal(letter).map_or("", |text| text.value.trim()),
            };
            let name = if name.chars().eq(name.chars().next().filter(|&c| symbols::is_dash(c))) {
                "-"
            } else {
                name
            };
            let span = literal(letter).map_or(letter.span, |text| {
                let start = text.value.len() - text.value.trim_start().len();
                text.span(&(start..start + text.value.trim().len()))
            });
            self.mention_symbol(span, name, None, all);
            match listed.entry(name) {
                Entry::Occupied(first) => {
                    let message = format!("`{name}` is in the alphabet twice");
                    self.error(letter.span, message).related(*first.get(), "first here");
                }
                Entry::Vacant(entry) => drop(entry.insert(letter.span)),
            }
            if !all.open && !all.used.contains_key(name) {
                self.error(letter.span, format!("`{name}` is in the alphabet, but is not used"));
            }
        }
        for (name, &span) in all.used.iter().filter(|(name, _)| !listed.contains_key(name.as_str()))
        {
            if all.split(name).is_some() {
                self.error(span, format!("`{name}` is not in the alphabet"))
                    .related(alphabet.span, "add it here");
            }
        }
    }
}

/// Whether the gram draws more than straight lines, so that it is worth seeing with no rewriting.
fn draws_a_form(rules: &[Expr], all: &Vocabulary) -> bool {
    const FORMS: [&str; 10] =
        ["arc", "blade", "box", "patch", "tube", "cylinder", "disc", "dot", "end_fill", "}"];
    let actions = rules.iter().filter_map(Expr::rule).flat_map(|rule| &rule.outputs);
    let actions = actions.filter_map(Expr::operation).map(|(name, _)| name);
    actions.chain(all.used.keys().map(String::as_str)).any(|name| FORMS.contains(&name))
}

/// The rule's successor and its place, if that is one action in quotes.
fn quoted_action(rule: &Rule) -> Option<(&str, Span)> {
    let successor = rule.successor.as_ref()?;
    let text = successor.text()?.trim();
    let [Ok(word)] = &Vec::from_iter(symbols::words(text, false))[..] else { return None };
    (symbols::is_built_in(word.text) && word.text != symbols::SHED)
        .then_some((text, successor.span))
}

fn items(expr: &ast::Expr) -> Option<&[ast::Expr]> {
    if let ast::ExprKind::List(items) = &expr.kind { Some(items) } else { None }
}
