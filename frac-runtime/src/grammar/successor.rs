//! Reads a successor, or what a terminal rule draws, into items of the table.

use super::action::Op;
use super::formula::ArgsFormula;
use super::names::{Compiler, checked};
use super::piece::{Depth, Piece};
use super::rule::Rule;
use super::table::{Item, Successor, Symbol, SymbolId, Terminal};
use crate::error::fail;
use crate::support::hash::Map;
use crate::support::memory;
use crate::text::{count, excerpt, symbols};
use crate::{Result, limits};
use std::ops::Range;

/// A successor whose items are not in the table yet.
#[derive(Default)]
struct Draft {
    items: Vec<Item>,
    args: Vec<f64>,
    holes: Vec<u32>,
    formulas: Vec<ArgsFormula>,
}

impl Draft {
    /// Adds a symbol, whose arguments are to be added next.
    fn add(&mut self, symbol: SymbolId) -> Result {
        let (position, first_arg) = (self.items.len() as u32, self.args.len() as u32);
        memory::push(&mut self.items, Item { symbol, position, first_arg })
    }

    /// Adds a symbol whose arguments all come from one closure.
    fn add_computed(&mut self, symbol: SymbolId, formula: ArgsFormula) -> Result {
        self.add(symbol)?;
        (0..formula.count).for_each(|_| self.add_arg(None));
        self.formulas.push(formula);
        Ok(())
    }

    /// An argument that is computed has no value yet.
    fn add_arg(&mut self, value: Option<f64>) {
        self.holes.extend(value.is_none().then_some(self.args.len() as u32));
        self.args.push(value.unwrap_or(0.0));
    }
}

impl Compiler {
    pub fn successor(&mut self, text: &str, formulas: &[ArgsFormula]) -> Result<Successor> {
        let mut draft = Draft::default();
        self.read(text, formulas, &mut draft)?;
        self.keep(draft)
    }

    /// What a rule draws, as one successor. Each run of actions is a symbol of its own in it, which
    /// has the name of the rule's.
    pub fn drawing(&mut self, rule: &Rule, owner: SymbolId, pieces: &[Piece]) -> Result<Successor> {
        let name = self.symbols[owner].name.clone();
        let mut draft = Draft::default();
        for piece in pieces {
            match piece {
                Piece::Symbols(text, formulas) => self.read(text, formulas, &mut draft)?,
                Piece::Actions(actions) => {
                    let ops = self.ops(actions)?;
                    draft.add(self.helper(&name, 0, &Rule::default(), Terminal::Fixed(ops)))?;
                }
                Piece::Computed(actions) => {
                    let mut own = Rule::default();
                    (own.is_random, own.reads_clock) = (rule.is_random, rule.reads_clock);
                    let terminal = Terminal::Computed(actions.clone());
                    let symbol = self.helper(&name, actions.inputs, &own, terminal);
                    draft.add_computed(symbol, ArgsFormula::passing_on(actions.inputs))?;
                }
                Piece::Gram(inner, depth) => {
                    let Some(gram) = &inner.gram else {
                        let (name, count, levels) =
                            (excerpt(&name), limits::GRAMS, limits::GRAM_LEVELS);
                        fail!(
                            Limit,
                            "the gram that `{name}` draws has more than {count} grams in it, or {levels} within one another"
                        );
                    };
                    let [setup, whole] = self.inner_gram(&name, gram, depth)?;
                    let [push, pop] = [Op::Push, Op::Pop].map(|op| {
                        self.helper(&name, 0, &Rule::default(), Terminal::Fixed(vec![op]))
                    });
                    [push, setup].into_iter().try_for_each(|symbol| draft.add(symbol))?;
                    match depth {
                        Depth::Fixed(depth) => {
                            draft.add(whole)?;
                            draft.add_arg(Some((*depth).into()));
                        }
                        Depth::Computed(depth) => draft.add_computed(whole, depth.clone())?,
                    }
                    draft.add(pop)?;
                }
            }
        }
        let successor = self.keep(draft)?;
        self.drawn.push(successor.items.clone());
        Ok(successor)
    }

    /// A symbol with one terminal rule, whose conditions are those of `rule`.
    pub fn helper(
        &mut self,
        name: &str,
        arity: usize,
        rule: &Rule,
        terminal: Terminal,
    ) -> SymbolId {
        let terminals = vec![checked(rule, None, terminal)];
        self.add_symbol(Symbol {
            name: name.to_owned(),
            arity,
            terminals,
            reads_clock: rule.reads_clock,
            ..Symbol::default()
        })
    }

    /// Among these items, puts a copy in place of each symbol for which `copy` gives one.
    pub fn replace(
        &mut self,
        ranges: Vec<Range<u32>>,
        copy: impl Fn(SymbolId, &Symbol) -> Option<Symbol>,
    ) {
        let mut copies = Map::default();
        for index in ranges.into_iter().flatten() {
            let id = self.items[index as usize].symbol;
            let own = copies
                .entry(id)
                .or_insert_with(|| copy(id, &self.symbols[id]).map(|copy| self.add_symbol(copy)));
            self.items[index as usize].symbol = own.unwrap_or(id);
        }
    }

    fn read(&mut self, text: &str, formulas: &[ArgsFormula], draft: &mut Draft) -> Result {
        let earlier_holes = draft.holes.len();
        for word in self.words(text) {
            let word = word?;
            self.resolve(&word)?.into_iter().try_for_each(|symbol| draft.add(symbol))?;
            for arg in word.args {
                let value = symbols::number(&text[arg.clone()]);
                if value.is_none() && formulas.is_empty() {
                    let (name, arg) = (excerpt(word.text), excerpt(&text[arg]));
                    fail!(
                        Grammar,
                        "the argument of `{name}` must be a plain, finite number, not `{arg}`"
                    );
                }
                draft.add_arg(value);
            }
        }
        let given: usize = formulas.iter().map(|formula| formula.count).sum();
        let holes = draft.holes.len() - earlier_holes;
        if given != holes {
            let wanted = count(holes, "computed argument");
            fail!(Grammar, "`{}` has {wanted}, but its closure gives {given}", excerpt(text));
        }
        draft.formulas.extend_from_slice(formulas);
        Ok(())
    }

    fn keep(&mut self, Draft { items, args, holes, formulas }: Draft) -> Result<Successor> {
        let start = self.items.len() as u32;
        memory::reserve(&mut self.items, items.len())?;
        self.items.extend(items);
        self.successors += 1;
        Ok(Successor {
            id: self.successors - 1,
            also_replaces: 0,
            items: start..self.items.len() as u32,
            args,
            holes,
            formulas,
        })
    }
}
