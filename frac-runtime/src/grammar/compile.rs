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
        let mut table = Self::flat(gram)?;
        let is_seen_to = table.symbol_that(Op::leaves_the_plane).is_some()
            || table.tropism.is_some_and(|tropism| tropism.z != 0.0);
        table.leaves_the_plane |= is_seen_to;
        if is_seen_to || gram.has_scene() { table.in_space(gram) } else { Ok(table) }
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
            flows: compiler.flows,
            leaves_the_plane: compiler.leaves_the_plane,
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
            for rule in symbol.flows.iter_mut().flatten() {
                conditions(rule, steps);
                rule.yields.count_with(steps);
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
        // A rule for several symbols declares none of them, so brackets and marks keep their meanings.
        let own = |rule: &Rule| {
            (rule.is_terminal() || !rule.is_for_several())
                .then(|| self.predecessor(rule))
                .transpose()
        };
        let owners: Vec<Option<SymbolId>> = gram.rules.iter().map(own).collect::<Result<_>>()?;
        let decomposed: Vec<SymbolId> =
            gram.decomposition.iter().map(|rule| self.predecessor(rule)).collect::<Result<_>>()?;
        let implied = self.declare_implied(gram.angle)?;
        let in_flows = gram.flows.iter().flat_map(|flow| &flow.rules);
        let flowing: Vec<SymbolId> =
            in_flows.map(|rule| self.predecessor(rule)).collect::<Result<_>>()?;
        // The symbol that each rule is for, or the first of them.
        let first = |(rule, owner): (&Rule, Option<SymbolId>)| match owner {
            Some(owner) => Ok(owner),
            None => Ok(self.pattern(&rule.predecessor)?[0]),
        };
        let owners: Vec<SymbolId> =
            gram.rules.iter().zip(owners).map(first).collect::<Result<_>>()?;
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
        let flows = self.add_flows(&gram.flows)?;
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
        let hold = self.hold(gram, &[owners, decomposed, flowing].concat(), flows)?;
        Ok(Start { successor: init, hold })
    }

    /// How the gram must be stepped, if it must. `owners` has the symbol that each of all its rules is for.
    fn hold(&self, gram: &Gram, owners: &[SymbolId], flows: [usize; 2]) -> Result<Option<Hold>> {
        let cell = space::read_cell(gram.cell())
            .map_err(|message| Error::new(ErrorKind::Grammar, message))?;
        let shed = self.find(symbols::SHED, 0).filter(|&id| self.symbols[id].is_shed);
        let gives_shed =
            |rule: &Rule| matches!(&rule.body, Body::Symbols(text) if text.contains(symbols::SHED));
        let asks = |rule: &Rule| rule.asks && !rule.is_terminal();
        type Test<'a> = &'a dyn Fn(&Rule) -> bool;
        let needs: [(Need, Test); 5] = [
            (Need::Surroundings, &|rule| rule.senses),
            (Need::Turtle, &asks),
            (Need::Flow, &|rule| matches!(rule.body, Body::Number(_))),
            (Need::Context, &Rule::has_context),
            (Need::Shedding, &|rule| shed.is_some() && gives_shed(rule)),
        ];
        let first = needs
            .iter()
            .find_map(|(need, has_it)| Some((owners[gram.all_rules().position(has_it)?], *need)));
        // A flow with no rules, or a `shed` in the start, has no rule to name.
        let other = || {
            shed.map(|id| (id, Need::Shedding))
                .or((flows[0] < flows[1]).then_some((SymbolId(0), Need::Flow)))
        };
        Ok(first.or_else(other).map(|(symbol, need)| Hold {
            asks: gram.rules.iter().any(asks),
            parts_ask: gram.decomposition.iter().any(asks),
            senses: need == Need::Surroundings,
            sheds: shed.is_some(),
            joins: gram.rules.iter().any(Rule::is_for_several),
            cell,
            flows,
            ..Hold::new(symbol, need)
        }))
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
        refuse_sensing(rule, "decomposition")?;
        self.conditions(rule, owner)?;
        let successor = self.successor(text, &rule.args)?;
        self.symbols[owner].decompositions.push(checked(rule, None, successor));
        Ok(())
    }

    /// Checks what any kind of rule has, and gives its context.
    pub fn conditions(&mut self, rule: &Rule, owner: SymbolId) -> Result<Option<Context>> {
        let left = self.pattern(&rule.left)?;
        let right = self.pattern(&rule.right)?;
        let rest = if rule.is_for_several() {
            self.pattern(&rule.predecessor)?.split_off(1)
        } else {
            Vec::new()
        };
        let matched = left.iter().chain(&rest).chain(&right).chain([&owner]);
        check_inputs(rule, matched.map(|&id| self.symbols[id].arity).sum())?;
        self.symbols[owner].note_questions(rule);
        self.leaves_the_plane |= rule.leaves_the_plane;
        Ok(rule.has_context().then_some(Context { left, rest, right }))
    }

    fn add(&mut self, rule: &Rule, owner: SymbolId) -> Result {
        let context = self.conditions(rule, owner)?;
        let terminal = match &rule.body {
            Body::Symbols(text) => {
                let also_replaces = context.as_ref().map_or(0, |context| context.rest.len());
                let successor = Successor { also_replaces, ..self.successor(text, &rule.args)? };
                self.symbols[owner].rewrites.push(checked(rule, context, successor));
                return Ok(());
            }
            Body::Number(_) => fail!(
                Grammar,
                "the rule for `{}` gives a number, so it belongs in a flow",
                excerpt(&rule.predecessor)
            ),
            Body::Actions(actions) => Terminal::Fixed(self.ops(actions)?),
            Body::Computed(formula) => Terminal::Computed(formula.clone()),
            Body::Drawing(pieces) => Terminal::Draw(self.drawing(rule, owner, pieces)?),
        };
        refuse_sensing(rule, "terminal")?;
        self.symbols[owner].terminals.push(checked(rule, context, terminal));
        Ok(())
    }
}

fn refuse_sensing(rule: &Rule, kind: &str) -> Result {
    if rule.senses {
        let name = excerpt(&rule.predecessor);
        fail!(
            Grammar,
            "the {kind} rule for `{name}` cannot ask about its surroundings; ask in a recursive rule, and keep the answer in a parameter"
        );
    }
    Ok(())
}
