//! Questions about the typed tree's shape.

use super::{Drawn, Effects, Expr, ExprKind, ItemId, LocalId, Question, Rule, Stmt, Ty};

/// The actions that leave the plane, whatever their numbers.
pub const TILTING_ACTIONS: [&str; 6] = ["pitch", "roll", "level", "box", "patch", "tube"];

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

impl<'a> Node<'a> {
    /// In the order in which they stand.
    pub fn children(self) -> Vec<Self> {
        let stmts = |stmts: &'a [Stmt]| stmts.iter().map(Self::Stmt);
        let after =
            |first: &'a Expr, rest: &'a [Stmt]| [Self::Expr(first)].into_iter().chain(stmts(rest));
        match self {
            Self::Stmt(stmt) => match stmt {
                Stmt::Let(_, expr)
                | Stmt::Assign(_, expr)
                | Stmt::Share(_, expr)
                | Stmt::Mutate(_, expr)
                | Stmt::Expr(expr)
                | Stmt::Return(Some(expr)) => vec![Self::Expr(expr)],
                Stmt::Block(body) => stmts(body).collect(),
                Stmt::If(test, then, otherwise) => {
                    after(test, then).chain(stmts(otherwise)).collect()
                }
                Stmt::Loop { condition, body, step } => {
                    condition.iter().map(Self::Expr).chain(stmts(body)).chain(stmts(step)).collect()
                }
                Stmt::For(_, values, body) => after(values, body).collect(),
                Stmt::Break | Stmt::Continue | Stmt::Return(None) => Vec::new(),
            },
            Self::Expr(expr) => match &expr.kind {
                ExprKind::Item(_, args) | ExprKind::Builtin(_, args) | ExprKind::List(args) => {
                    args.iter().map(Self::Expr).collect()
                }
                ExprKind::Sequence(first, value) => {
                    stmts(first).chain([Self::Expr(value)]).collect()
                }
                ExprKind::Choice(parts) => parts.iter().map(Self::Expr).collect(),
                ExprKind::Rule(rule) => {
                    let optional =
                        [&rule.left, &rule.right, &rule.guard, &rule.weight, &rule.successor];
                    let parts =
                        [&rule.predecessor].into_iter().chain(optional.into_iter().flatten());
                    parts.chain(&rule.values).chain(&rule.outputs).map(Self::Expr).collect()
                }
                ExprKind::Gram(init, parts) => [&**init]
                    .into_iter()
                    .chain(parts.iter().map(|part| &part.1))
                    .map(Self::Expr)
                    .collect(),
                ExprKind::Int(_)
                | ExprKind::Double(_)
                | ExprKind::Bool(_)
                | ExprKind::Str(_)
                | ExprKind::Zero
                | ExprKind::Local(_)
                | ExprKind::Error => Vec::new(),
            },
        }
    }

    /// These nodes and all below them, each before its children.
    pub fn all(roots: impl DoubleEndedIterator<Item = Self>) -> impl Iterator<Item = Self> {
        let mut open = Vec::from_iter(roots.rev());
        std::iter::from_fn(move || {
            let node = open.pop()?;
            open.extend(node.children().into_iter().rev());
            Some(node)
        })
    }

    pub fn in_stmts(stmts: &'a [Stmt]) -> impl Iterator<Item = Self> {
        Self::all(stmts.iter().map(Self::Stmt))
    }

    pub fn in_exprs(exprs: &'a [Expr]) -> impl Iterator<Item = Self> {
        Self::all(exprs.iter().map(Self::Expr))
    }

    pub fn expr(self) -> Option<&'a Expr> {
        if let Self::Expr(expr) = self { Some(expr) } else { None }
    }

    /// Without those of its children.
    pub fn own_effects(self, of_item: impl Fn(ItemId) -> Effects) -> Effects {
        match self.expr().map(|expr| &expr.kind) {
            Some(ExprKind::Item(id, _)) => of_item(*id),
            Some(ExprKind::Builtin(builtin, _)) => builtin.effects,
            _ => Effects::NONE,
        }
    }

    pub fn reads(self) -> Option<LocalId> {
        if let ExprKind::Local(local) = self.expr()?.kind { Some(local) } else { None }
    }

    pub fn writes(self) -> Option<LocalId> {
        match self {
            Self::Stmt(Stmt::Assign(local, _) | Stmt::Mutate(local, _)) => Some(*local),
            Self::Stmt(_) | Self::Expr(_) => None,
        }
    }
}

impl Expr {
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        Node::in_exprs(std::slice::from_ref(self))
    }

    pub fn reads_any(&self, locals: &[LocalId]) -> bool {
        self.nodes().filter_map(Node::reads).any(|local| locals.contains(&local))
    }

    pub fn assigns(&self) -> bool {
        self.nodes().any(|node| node.writes().is_some())
    }
}

/// Whether control can run off the end of these statements.
pub fn completes(stmts: &[Stmt]) -> bool {
    match stmts.last() {
        Some(Stmt::Break | Stmt::Continue | Stmt::Return(_)) => false,
        Some(Stmt::Block(body)) => completes(body),
        Some(Stmt::If(_, then, otherwise)) => completes(then) || completes(otherwise),
        Some(Stmt::Loop { condition: None, body, .. }) => breaks(body, &Stmt::Break),
        _ => true,
    }
}

/// Whether a loop's body has a `jump`, which is `break` or `continue`, of its own.
pub fn breaks(body: &[Stmt], jump: &Stmt) -> bool {
    body.iter().any(|stmt| match stmt {
        Stmt::Block(body) => breaks(body, jump),
        Stmt::If(_, then, otherwise) => breaks(then, jump) || breaks(otherwise, jump),
        _ => stmt == jump,
    })
}

/// The nodes that run when these do. Making a rule does not run its deferred parts.
pub fn running<'a>(
    roots: impl Iterator<Item = Node<'a>>,
    of_item: impl Fn(ItemId) -> Effects + Copy,
) -> impl Iterator<Item = Node<'a>> {
    let mut open = Vec::from_iter(roots);
    std::iter::from_fn(move || {
        let node = open.pop()?;
        let Some(Expr { kind: ExprKind::Rule(rule), .. }) = node.expr() else {
            open.extend(node.children());
            return Some(node);
        };
        let weight = rule.weight.iter().filter(|_| !rule.defers(rule.weight.as_slice(), of_item));
        let formulas = rule
            .drawn()
            .filter(|piece| !piece.is_deferred(rule, of_item))
            .flat_map(Drawn::formulas);
        let texts = [&rule.left, &rule.right, &rule.successor]
            .into_iter()
            .flatten()
            .chain([&rule.predecessor]);
        let subjects = rule.drawn().filter_map(Drawn::subject);
        open.extend(texts.chain(subjects).chain(weight).chain(formulas).map(Node::Expr));
        Some(node)
    })
}

/// The effects of running these nodes.
pub fn effects<'a>(
    roots: impl Iterator<Item = Node<'a>>,
    of_item: impl Fn(ItemId) -> Effects + Copy,
) -> Effects {
    running(roots, of_item).fold(Effects::NONE, |all, node| all.and(node.own_effects(of_item)))
}

impl Rule {
    /// All its expressions that may be worked out each time that it is tried.
    pub fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let args = self.outputs.iter().filter(|_| self.successor.is_some());
        self.conditions()
            .chain(&self.weight)
            .chain(args)
            .chain(self.drawn().flat_map(Drawn::formulas))
    }

    /// Its values and its guard.
    pub fn conditions(&self) -> impl Iterator<Item = &Expr> {
        self.values.iter().chain(&self.guard)
    }

    /// Each of its values, with the parameters that come before it.
    pub fn values_with_params(&self) -> impl Iterator<Item = (&Expr, &[LocalId])> {
        let first = self.params.len() - self.values.len();
        self.values.iter().zip(first..).map(|(value, count)| (value, &self.params[..count]))
    }

    /// Whether its closures may give a new result at each call, so that none may be reused.
    pub fn varies(&self, of_item: impl Fn(ItemId) -> Effects + Copy) -> bool {
        let effects = effects(self.formulas().map(Node::Expr), of_item);
        effects.has(Effects::VARIES) || effects.has(Effects::OUTPUT)
    }

    /// What its closures ask, of which the runtime must be told.
    pub fn questions(&self, of_item: impl Fn(ItemId) -> Effects + Copy) -> Vec<Question> {
        let effects = effects(self.formulas().map(Node::Expr), of_item);
        let all = [
            (Effects::ASKS, Question::Turtle),
            (Effects::CLOCK, Question::Generation),
            (Effects::SENSES, Question::Surroundings),
        ];
        all.into_iter()
            .filter_map(|(effect, question)| effects.has(effect).then_some(question))
            .collect()
    }

    /// Whether a closure gives some action of it that leaves the plane, which the runtime could not tell before that runs.
    pub fn may_hide_a_tilt(&self, of_item: impl Fn(ItemId) -> Effects + Copy) -> bool {
        let tilts = |(name, args): (&str, &[Expr])| {
            TILTING_ACTIONS.contains(&name) || ["go_to", "steer"].contains(&name) && args.len() == 3
        };
        self.deferred_outputs(of_item)
            .iter()
            .filter(|output| output.ty == Ty::ACTION)
            .filter_map(Expr::operation)
            .any(tilts)
    }

    /// Its outputs, if a closure works any of them out.
    pub fn deferred_outputs(&self, of_item: impl Fn(ItemId) -> Effects + Copy) -> &[Expr] {
        let has_closure =
            self.successor.is_some() || self.drawn().any(|piece| piece.is_deferred(self, of_item));
        if has_closure { &self.outputs } else { &[] }
    }

    /// Whether a weight, or a list of actions, must be worked out each time that the rule applies.
    /// A guard and a successor's arguments always are.
    pub fn defers(&self, exprs: &[Expr], of_item: impl Fn(ItemId) -> Effects + Copy) -> bool {
        let is_call = |expr: &Expr| {
            expr.ty != Ty::ACTION && self.weight.as_ref().is_none_or(|w| !std::ptr::eq(w, expr))
        };
        let computes = |expr: &Expr| {
            expr.operation().is_some_and(|(_, args)| !args.iter().all(Expr::is_literal))
        };
        exprs.iter().any(|expr| {
            is_call(expr) || expr.reads_any(&self.params) || self.is_lazy && computes(expr)
        }) || Node::in_exprs(exprs)
            .map(|node| node.own_effects(of_item))
            .any(|own| own.has_any(Effects::VARIES.and(Effects::IN_A_RULE)))
    }
}
