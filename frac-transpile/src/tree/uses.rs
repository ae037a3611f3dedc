//! What each expression in a gram's rules is used for.

use super::{Arg, Builtin, Drawn, Expr, ExprKind, LocalId, Rule, Spelling};
use frac_runtime::text::symbols::{self, ACTIONS, MARKS, TEXTBOOK};
use std::collections::BTreeSet;

/// A symbol's name and its number of arguments.
pub type SymbolKey<'a> = (&'a str, usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose<'a> {
    /// How far the turtle moves, the radius of a dot, or a thickness.
    Length,
    /// A width or a colour.
    Pen,
    /// The argument at this index, for a symbol of the successor.
    Argument(SymbolKey<'a>, usize),
    Other,
}

pub struct Use<'a> {
    pub purpose: Purpose<'a>,
    /// It is `None` for a plain number.
    pub expr: Option<&'a Expr>,
}

/// How to read `[ scale(s) … ]`, where `s` follows from a rule's parameters.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    /// As any other action.
    Plain,
    /// As an *enlarged branch*: `s` is a length, and whatever follows it must have a fixed size.
    Enlarging,
}

#[derive(Default)]
pub struct RuleUses<'a> {
    pub symbol: SymbolKey<'a>,
    pub params: &'a [LocalId],
    /// It gives or draws other symbols.
    pub opens: bool,
    pub uses: Vec<Use<'a>>,
    /// The symbols that it gives or draws: outside its enlarged branches, and in them.
    pub children: Vec<SymbolKey<'a>>,
    pub enlarged: Vec<SymbolKey<'a>>,
    /// In the implied rule for a symbol such as `F(x)`, each parameter's index and what it is for.
    pub passed_on: Vec<(usize, Purpose<'a>)>,
    /// It draws a line or a gram itself: anywhere, and in an enlarged branch.
    pub has_lines: bool,
    pub enlarges_lines: bool,
    pub sets_thickness: bool,
    /// How many brackets are open so far, and how many were where the enlarged branch began.
    open: usize,
    enlarged_at: Option<usize>,
}

/// What is the same for all the rules of a gram.
struct Reader<'a> {
    reading: Reading,
    /// The names of the symbols that have a rule, and of those whose rule is the gram's own.
    names: BTreeSet<&'a str>,
    own: BTreeSet<&'a str>,
}

impl<'a> RuleUses<'a> {
    /// All the rules of a gram, with the implied ones. It is `None` if some rule has a context, or
    /// cannot be read so.
    pub fn of_gram(rules: &'a [Rule], has_angle: bool, reading: Reading) -> Option<Vec<Self>> {
        let mut written = Vec::new();
        for rule in rules {
            let word = symbols::words(rule.predecessor.text()?, false).next()?.ok()?;
            written.push(((word.text, word.args.len()), rule));
        }
        let textbook = TEXTBOOK.iter().chain(&MARKS).filter(|_| has_angle).map(|(name, _)| *name);
        let own = BTreeSet::from_iter(written.iter().map(|((name, _), _)| *name));
        let names = own.iter().copied().chain(textbook).chain(symbols::BRACKETS).collect();
        let reader = Reader { reading, names, own };

        let has_terminal = |symbol: &SymbolKey| {
            written.iter().any(|(own, rule)| own == symbol && rule.successor.is_none())
        };
        // A gram can be given an angle later, so these count even where it has none.
        let implied = TEXTBOOK.into_iter().chain(MARKS).filter(|symbol| !has_terminal(symbol));
        let actions = ACTIONS.into_iter().filter(|(name, _)| !reader.own.contains(name));
        let written = written.iter().map(|&(symbol, rule)| Self::of(symbol, rule, &reader));
        written.chain(implied.chain(actions).map(Self::implied).map(Some)).collect()
    }

    fn implied(symbol: SymbolKey<'a>) -> Self {
        let purpose = match symbol.0 {
            "F" | "G" | "f" | "move" | "jump" | "dot" | "disc" | "thickness" => Purpose::Length,
            "!" | "width" | "next_color" => Purpose::Pen,
            _ => Purpose::Other,
        };
        let uses = Vec::from_iter((symbol.1 == 0).then_some(Use { purpose, expr: None }));
        let passed_on = (0..symbol.1)
            .map(|index| (index, in_form(symbol.0, index).unwrap_or(purpose)))
            .collect();
        let has_lines = ["F", "G", "move", "arc"].contains(&symbol.0);
        Self { symbol, uses, passed_on, has_lines, ..Self::default() }
    }

    fn of(symbol: SymbolKey<'a>, rule: &'a Rule, reader: &Reader) -> Option<Self> {
        if rule.left.is_some()
            || rule.right.is_some()
            || symbols::is_several(rule.predecessor.text()?)
        {
            return None;
        }
        let opens = rule.successor.is_some() || rule.draws();
        let mut this = Self { symbol, params: &rule.params, opens, ..Self::default() };
        rule.guard.iter().chain(&rule.weight).for_each(|expr| this.add(Purpose::Other, Some(expr)));
        if let Some(successor) = &rule.successor {
            this.add_symbols(successor.text()?, &rule.outputs, reader)?;
        }
        for piece in rule.drawn() {
            match piece {
                Drawn::Actions(calls) => {
                    calls.iter().try_for_each(|call| this.add_action(call, reader))?
                }
                Drawn::Symbols(text, args) => this.add_symbols(text.text()?, args, reader)?,
                Drawn::Texture(_) => {}
                Drawn::Gram(_, depth) => {
                    this.add(Purpose::Other, Some(depth));
                    this.add(Purpose::Length, None);
                    this.add_line();
                }
            }
        }
        (this.open == 0).then_some(this)
    }

    fn add(&mut self, purpose: Purpose<'a>, expr: Option<&'a Expr>) {
        let purpose = if self.enlarged_at.is_some() { Purpose::Other } else { purpose };
        self.uses.push(Use { purpose, expr });
    }

    fn add_line(&mut self) {
        self.has_lines = true;
        self.enlarges_lines |= self.enlarged_at.is_some();
    }

    /// Follows an action that bears on enlarged branches, and returns whether it begins one. It is
    /// `None` if the brackets do not pair up within the rule.
    fn follow(&mut self, action: &str, arg: Option<&'a Expr>, reader: &Reader) -> Option<bool> {
        match action {
            _ if reader.reading == Reading::Plain => {}
            "[" | "push" => self.open += 1,
            "]" | "pop" => {
                self.open = self.open.checked_sub(1)?;
                self.enlarged_at = self.enlarged_at.filter(|&at| at <= self.open);
            }
            "thickness" => self.sets_thickness = true,
            "scale"
                if self.open > 0
                    && self.enlarged_at.is_none()
                    && arg.is_some_and(|arg| arg.reads_any(self.params)) =>
            {
                self.add(Purpose::Length, arg);
                self.enlarged_at = Some(self.open);
                return Some(true);
            }
            _ => {}
        }
        Some(false)
    }

    fn add_symbols(&mut self, text: &'a str, exprs: &'a [Expr], reader: &Reader) -> Option<()> {
        let mut exprs = exprs.iter();
        for word in symbols::words(text, false) {
            let word = word.ok()?;
            let letters = symbols::split(word.text, |name| reader.names.contains(name));
            let is_built_in = letters.is_none()
                || !word.text.starts_with(symbols::in_word) && !reader.own.contains(word.text);
            let letters =
                letters.or_else(|| symbols::is_built_in(word.text).then(|| vec![word.text]))?;
            let (&last, before) = letters.split_last()?;
            let symbol = (last, word.args.len());
            let arg = |range: &std::ops::Range<usize>| match symbols::number(&text[range.clone()]) {
                Some(_) => Some(None),
                None => exprs.next().map(Some),
            };
            let args: Vec<Option<&Expr>> = word.args.iter().map(arg).collect::<Option<_>>()?;
            if is_built_in && self.follow(word.text, args.first().copied().flatten(), reader)? {
                continue;
            }
            let children =
                if self.enlarged_at.is_some() { &mut self.enlarged } else { &mut self.children };
            children.extend(before.iter().map(|&name| (name, 0)).chain([symbol]));
            args.into_iter()
                .enumerate()
                .for_each(|(index, arg)| self.add(Purpose::Argument(symbol, index), arg));
        }
        Some(())
    }

    fn add_action(&mut self, call: &'a Expr, reader: &Reader) -> Option<()> {
        let ExprKind::Builtin(
            &Builtin { name: action, spelling: Spelling::Actions(actions), .. },
            ref args,
        ) = call.kind
        else {
            self.add(Purpose::Other, Some(call));
            return Some(());
        };
        if self.follow(action, args.first(), reader)? {
            return Some(());
        }
        for &(name, arg) in actions {
            let purpose = match name {
                "Move" | "Jump" | "Dot" | "Disc" | "Thickness" => Purpose::Length,
                "Width" | "color" | "NextColor" | "Bumps" => Purpose::Pen,
                _ => Purpose::Other,
            };
            if name == "Move" || name == "Arc" {
                self.add_line();
            }
            match arg {
                Arg::None => {}
                Arg::Plain(index) | Arg::Negated(index) => self.add(purpose, Some(&args[index])),
                Arg::All => {
                    for (index, arg) in args.iter().enumerate() {
                        self.add(in_form(action, index).unwrap_or(purpose), Some(arg));
                    }
                }
            }
        }
        Some(())
    }
}

/// What one argument of an arc, a blade, a box or a patch is for.
fn in_form<'a>(action: &str, index: usize) -> Option<Purpose<'a>> {
    if action == "patch" {
        return (index > 0).then_some(Purpose::Length);
    }
    let range = frac_runtime::text::form::ranges(action).get(index)?;
    Some(if range.is_length() { Purpose::Length } else { Purpose::Other })
}
