//! Checks a [`Gram`] and turns it into a [`Table`].

use super::action::{Action, Op, finite, pen_thickness, read_tropism};
use super::appearance::Appearance;
use super::formula::{Steps, Weight};
use super::gram::Gram;
use super::inner::may_set_thickness;
use super::names::{Compiler, checked};
use super::review::{check_inputs, finish};
use super::role::Role;
use super::rule::{Body, Rule};
use super::table::{
    CheckedRule, Context, Hold, Need, Start, Successor, Symbol, SymbolId, Table, Terminal,
};
use crate::error::fail;
use crate::text::{excerpt, space, symbols};
use crate::{Error, ErrorKind, Result};

/// The azimuth and the elevation of a 3D gram that has no view.
const DEFAULT_VIEW: [f64; 2] = [30.0, 15.0];

impl Table {
    /// The table of a gram, which is in 3D if it has a view or a scene, or is seen to leave the plane.
    pub fn new(gram: &Gram) -> Result<Self> {
        let table = Self::flat(gram)?;
        let leaves_the_plane = table.symbol_that(Op::leaves_the_plane).is_some()
            || table.tropism.is_some_and(|tropism| tropism.z != 0.0);
        if leaves_the_plane || gram.has_scene() { table.in_space(gram) } else { Ok(table) }
    }

    /// The same table, to be drawn in 3D.
    pub fn in_space(self, gram: &Gram) -> Result<Self> {
        let view = space::read_view(&gram.view)
            .map_err(|message| Error::new(ErrorKind::Grammar, message))?;
        let first_color = Appearance::of(gram, true)?.first_color;
        Ok(Self {
            view: view.or(Some(DEFAULT_VIEW)),
            appearance: Appearance { first_color, ..self.appearance },
            ..self
        })
    }

    fn flat(gram: &Gram) -> Result<Self> {
        let mut compiler =
            Compiler { appearance: Appearance::of(gram, false)?, ..Compiler::default() };
        let Start { successor: init, hold } = compiler.gram(gram)?;
        compiler.symbols.iter_mut().try_for_each(finish)?;
        let mut table = Self {
            init,
            has_chance: compiler.symbols.iter().any(|symbol| symbol.has_chance),
            asker: compiler
                .symbols
                .iter()
                .position(|symbol| symbol.asks)
                .map(|index| SymbolId(index as u32)),
            symbols: compiler.symbols,
            items: compiler.items,
            appearance: compiler.appearance,
            view: None,
            morph: None,
            heading: finite(gram.heading(), "the heading")?,
            thickness: (gram.thickness != 0.0)
                .then(|| pen_thickness(gram.thickness))
                .transpose()?,
            tropism: read_tropism(&gram.tropism)?,
            seed: gram.seed,
            hold,
        };
        table.count_steps_afresh();
        Ok(table)
    }

    /// A table is one use of a gram, so the closures that count their steps get a new counter.
    fn count_steps_afresh(&mut self) {
        fn conditions<T>(rule: &mut CheckedRule<T>, steps: &Steps) {
            rule.values.iter_mut().for_each(|value| value.count_with(steps));
            rule.guard.iter_mut().for_each(|guard| guard.count_with(steps));
            if let Some(Weight::Computed(weight)) = &mut rule.weight {
                weight.count_with(steps);
            }
        }

        let steps = &Steps::default();
        let arguments = |successor: &mut Successor| {
            successor.formulas.iter_mut().for_each(|args| args.formula.count_with(steps));
        };
        for symbol in &mut self.symbols {
            for rule in symbol.rewrites.iter_mut().chain(&mut symbol.decompositions) {
                conditions(rule, steps);
                arguments(&mut rule.yields);
            }
            for rule in &mut symbol.terminals {
                conditions(rule, steps);
                if let Terminal::Computed(actions) = &mut rule.yields {
                    actions.count_with(steps);
                } else if let Terminal::Draw(successor) = &mut rule.yields {
                    arguments(successor);
                }
            }
        }
    }
}

impl Compiler {
    /// Adds the symbols and the rules of one gram.
    pub fn gram(&mut self, gram: &Gram) -> Result<Start> {
        self.paren_is_symbol = gram.rules.iter().any(|rule| rule.predecessor.trim() == "(");
        self.may_have_thickness |= gram.thickness != 0.0 || gram.init.contains("thickness");
        self.may_set_thickness = may_set_thickness(gram);
        // The symbol that each rule is for.
        let owners: Vec<SymbolId> =
            gram.rules.iter().map(|rule| self.predecessor(rule)).collect::<Result<_>>()?;
        let decomposed: Vec<SymbolId> =
            gram.decomposition.iter().map(|rule| self.predecessor(rule)).collect::<Result<_>>()?;
        let implied = self.declare_implied(gram.angle)?;
        for with_context in [true, false] {
            for (rule, &owner) in gram.rules.iter().zip(&owners) {
                if rule.has_context() == with_context {
                    self.add(rule, owner)?;
                }
            }
        }
        for (rule, owner) in gram.decomposition.iter().zip(decomposed.iter().copied()) {
            self.add_decomposition(rule, owner)?;
        }
        for (symbol, terminal) in implied {
            let terminals = &mut self.symbols[symbol].terminals;
            if terminals.is_empty() {
                terminals.push(checked(&Rule::default(), None, terminal));
            }
        }
        self.ignore(&gram.ignore)?;
        for (name, roles) in &gram.roles {
            let Some(symbol) = self.find(name, roles.len()) else {
                fail!(Grammar, "roles are given, but {}", symbols::wrong_arity(name, roles.len()));
            };
            let size = if self.may_have_thickness { Role::Shape } else { Role::Scale };
            self.symbols[symbol].roles =
                roles.iter().map(|&role| if role == Role::Size { size } else { role }).collect();
        }
        let init = self.successor(&gram.init, &[])?;
        let drawn = std::mem::take(&mut self.drawn);
        self.replace(drawn, |_, symbol| {
            let (rewrites, decompositions) = Default::default();
            symbol.grows().then(|| Symbol { rewrites, decompositions, ..symbol.clone() })
        });
        self.replace(vec![init.items.clone()], |id, symbol| {
            symbol.decomposes().then(|| Symbol { original: Some(id), ..symbol.clone() })
        });
        let rules =
            || gram.rules.iter().chain(&gram.decomposition).zip(owners.iter().chain(&decomposed));
        let asking = rules().find(|(rule, _)| rule.asks && !rule.is_terminal());
        let hold = asking.or(rules().find(|(rule, _)| rule.has_context()));
        let hold = hold.map(|(_, &symbol)| Hold {
            symbol,
            need: if asking.is_some() { Need::Turtle } else { Need::Context },
        });
        Ok(Start { successor: init, hold })
    }

    pub fn ops(&self, actions: &[Action]) -> Result<Vec<Op>> {
        actions.iter().map(|action| action.to_op(&self.appearance.shapes)).collect()
    }

    fn add_decomposition(&mut self, rule: &Rule, owner: SymbolId) -> Result {
        let (Body::Symbols(text), false) = (&rule.body, rule.has_context()) else {
            let name = excerpt(&rule.predecessor);
            fail!(
                Grammar,
                "the decomposition rule for `{name}` must give symbols, and have no context"
            );
        };
        self.symbols[owner].note_questions(rule);
        check_inputs(rule, self.symbols[owner].arity)?;
        let successor = self.successor(text, &rule.args)?;
        self.symbols[owner].decompositions.push(checked(rule, None, successor));
        Ok(())
    }

    fn add(&mut self, rule: &Rule, owner: SymbolId) -> Result {
        let left = self.pattern(&rule.left)?;
        let right = self.pattern(&rule.right)?;
        let matched = left.iter().chain(&right).chain([&owner]);
        check_inputs(rule, matched.map(|&id| self.symbols[id].arity).sum())?;
        self.symbols[owner].note_questions(rule);
        let context = rule.has_context().then_some(Context { left, right });
        let terminal = match &rule.body {
            Body::Symbols(text) => {
                let successor = self.successor(text, &rule.args)?;
                self.symbols[owner].rewrites.push(checked(rule, context, successor));
                return Ok(());
            }
            Body::Actions(actions) => Terminal::Fixed(self.ops(actions)?),
            Body::Computed(formula) => Terminal::Computed(formula.clone()),
            Body::Drawing(pieces) => Terminal::Draw(self.drawing(rule, owner, pieces)?),
        };
        self.symbols[owner].terminals.push(checked(rule, context, terminal));
        Ok(())
    }
}
