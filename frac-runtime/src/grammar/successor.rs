//! Reads a successor into items of the table.

use super::formula::ArgsFormula;
use super::names::Compiler;
use super::table::{Item, Successor};
use crate::Result;
use crate::error::fail;
use crate::support::memory;
use crate::text::{count, excerpt, symbols};

impl Compiler {
    pub fn successor(&mut self, text: &str, formulas: &[ArgsFormula]) -> Result<Successor> {
        let start = self.items.len() as u32;
        let mut args = Vec::new();
        let mut holes = Vec::new();
        for word in self.words(text) {
            let word = word?;
            for symbol in self.resolve(&word)? {
                let position = self.items.len() as u32 - start;
                memory::push(
                    &mut self.items,
                    Item { symbol, position, first_arg: args.len() as u32 },
                )?;
            }
            for arg in word.args {
                let value = symbols::number(&text[arg.clone()]);
                if value.is_none() {
                    if formulas.is_empty() {
                        let name = excerpt(word.text);
                        let arg = excerpt(&text[arg]);
                        fail!(
                            Grammar,
                            "the argument of `{name}` must be a plain, finite number, not `{arg}`"
                        );
                    }
                    holes.push(args.len() as u32);
                }
                args.push(value.unwrap_or(0.0));
            }
        }
        let given: usize = formulas.iter().map(|formula| formula.count).sum();
        if given != holes.len() {
            let wanted = count(holes.len(), "computed argument");
            fail!(Grammar, "`{}` has {wanted}, but its closure gives {given}", excerpt(text));
        }

        self.successors += 1;
        Ok(Successor {
            id: self.successors - 1,
            items: start..self.items.len() as u32,
            args,
            holes,
            formulas: formulas.to_vec(),
        })
    }
}
