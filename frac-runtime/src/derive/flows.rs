//! Works out a generation's flows.
//!
//! Each symbol first gets its own number. A sum then goes once through the string from its end, and a share once from
//! its start. A share is divided at each fork by the rule of Borchert and Honda (1984).

use super::chance::Purpose;
use super::choose::Scratch;
use super::conditions::{self, Conditions};
use super::generation::Generation;
use super::probe::Probe;
use crate::Result;
use crate::error::fail;
use crate::grammar::table::{Branch, CheckedFlow, Table};
use crate::support::threads::lock;
use crate::support::{memory, stop, threads};
use crate::text::excerpt;
use std::ops::Deref;
use std::sync::{Arc, Mutex, OnceLock};

/// The symbols that one thread takes at a time.
const RUN: usize = 1 << 14;

pub struct Flows<'a, T> {
    pub table: &'a Table,
    pub string: &'a Generation<T>,
    pub all: &'a [CheckedFlow],
    /// The rewrites that the string has had.
    pub depth: u32,
    pub threads: usize,
    /// Which symbols are brackets. Each flow goes through them all, so they are looked up once.
    pub branches: OnceLock<Vec<Option<Branch>>>,
}

impl<T: Deref<Target = Table> + Clone + Sync> Flows<'_, T> {
    /// Those that ask nothing. A mistake in one is reported once it is read, or at the next rewrite.
    pub fn without_asking(&self) -> Result<Arc<Conditions>> {
        let mut known = Arc::new(Conditions::unknown(self.all));
        for index in
            (0..self.all.len()).filter(|&index| !self.all[index].asks && !self.all[index].senses)
        {
            match self.values(index, &known) {
                Err(error) if !error.is_in_a_rule() => return Err(error),
                values => Arc::make_mut(&mut known).flows[index].1 = values,
            }
        }
        Ok(known)
    }

    /// Adds the others.
    pub fn complete(&self, known: &mut Arc<Conditions>) -> Result {
        for index in 0..self.all.len() {
            if known.flows[index].1.is_err() {
                let values = self.values(index, known)?;
                Arc::make_mut(known).flows[index].1 = Ok(values);
            }
        }
        Ok(())
    }

    fn values(&self, flow: usize, known: &Arc<Conditions>) -> Result<Arc<Vec<f64>>> {
        let share = self.all[flow]
            .share
            .map(|(by, lead)| known.flows[by].1.clone().map(|by| (by, lead)))
            .transpose()?;
        let mut values = memory::filled(0.0, self.string.len())?;
        // A question about the turtle needs all that came before it.
        let run = if self.all[flow].asks { values.len().max(1) } else { RUN };
        let runs = Vec::from_iter(values.chunks_mut(run).map(Mutex::new));
        threads::map(self.threads, runs.len(), &|index| {
            let mut turtle = Probe::branch_if(self.table, self.all[flow].asks);
            known.during(|| {
                turtle.during(|| self.own_numbers(flow, index * run, &mut lock(&runs[index])))
            })
        })?;
        let find =
            || self.string.symbols().map(|symbol| self.table.symbols[symbol].branch).collect();
        let branches = self.branches.get_or_init(find).iter().copied();
        match share {
            None => sum(branches, &mut values),
            Some((by, lead)) => divide(branches, &by, lead, &mut values),
        }
        Ok(Arc::new(values))
    }

    fn own_numbers(&self, flow: usize, first: usize, numbers: &mut [f64]) -> Result {
        let (table, scratch) = (self.table, &mut Scratch::at_depth(self.depth));
        for (index, number) in (first..).zip(numbers) {
            let symbol = &table.symbols[self.string.symbol(index)];
            if let Some(rules @ [_, ..]) = symbol.flows.get(flow).map(Vec::as_slice) {
                stop::check_at(index + 1)?;
                let mut module = self.string.module(index);
                module.id = module.id.for_purpose(Purpose::Flowing).child(flow as u32);
                conditions::come_to(index);
                symbol.set_clock(0, scratch);
                if let Some(rule) = table.choose(rules, &module, Purpose::Flowing, scratch)? {
                    let _stream = rule.random_stream(module.id);
                    (rule.yields.run)(rule.params(&module, &scratch.params), number)?;
                }
                if !number.is_finite() {
                    let [flow, name] = [&*self.all[flow].name, &symbol.name].map(excerpt);
                    fail!(
                        Grammar,
                        "a flow needs finite numbers, but `{flow}` gives {number} for `{name}`"
                    );
                }
            }
            if self.all[flow].asks {
                conditions::come_to(index);
                table.perform_followed(&self.string.module(index), scratch, &mut |_| Ok(()))?;
            }
        }
        Ok(())
    }
}

/// Makes each own number the total of all that its symbol carries. A bracket is in the branch that it opens or closes.
fn sum(
    branches: impl DoubleEndedIterator<Item = Option<Branch>> + ExactSizeIterator,
    values: &mut [f64],
) {
    let (mut total, mut beyond) = (0.0, Vec::new());
    for (branch, value) in branches.zip(values).rev() {
        if branch == Some(Branch::Close) {
            beyond.push(std::mem::take(&mut total));
        }
        total += *value;
        *value = total;
        if branch == Some(Branch::Open) {
            total += beyond.pop().unwrap_or(0.0);
        }
    }
}

/// Makes each own number the amount that its symbol hands on.
fn divide(
    branches: impl DoubleEndedIterator<Item = Option<Branch>> + ExactSizeIterator + Clone,
    by: &[f64],
    lead: f64,
    values: &mut [f64],
) {
    // For each `[`, from the last to the first, `by` of all that follows its `]`.
    let (mut rests, mut open, mut carried) = (Vec::new(), Vec::new(), 0.0);
    for (branch, &own) in branches.clone().zip(by).rev() {
        match branch {
            Some(Branch::Close) => open.push(std::mem::replace(&mut carried, own)),
            Some(Branch::Open) => {
                let rest = open.pop().unwrap_or(0.0);
                rests.push(rest);
                carried = own + rest;
            }
            None => carried = own,
        }
    }
    let (mut amount, mut kept) = (0.0, Vec::new());
    for ((branch, &own), value) in branches.zip(by).zip(values) {
        if branch == Some(Branch::Open) {
            let (side, rest) = ((1.0 - lead) * own, lead * rests.pop().unwrap_or(0.0));
            let part = |weight: f64| {
                if side + rest == 0.0 { 0.0 } else { amount * weight / (side + rest) }
            };
            kept.push(part(rest));
            amount = part(side);
        }
        amount += *value;
        *value = amount;
        if branch == Some(Branch::Close) {
            amount = kept.pop().unwrap_or(0.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn branches(string: &str) -> Vec<Option<Branch>> {
        string
            .chars()
            .map(|symbol| {
                [('[', Branch::Open), (']', Branch::Close)]
                    .into_iter()
                    .find(|it| it.0 == symbol)
                    .map(|it| it.1)
            })
            .collect()
    }

    #[test]
    fn a_share_is_divided_by_what_each_side_carries_and_none_is_lost() {
        let string = branches("R[B][[B]B]B[]");
        let mut by = [0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 2.0, 0.0, 1.0, 0.0, 4.0, 0.0, 0.0];
        sum(string.iter().copied(), &mut by);
        assert_eq!(by, [8.0, 1.0, 1.0, 0.0, 3.0, 2.0, 2.0, 0.0, 1.0, 0.0, 4.0, 0.0, 0.0]);
        let mut amounts = [0.0; 13];
        amounts[0] = 16.0;
        divide(string.iter().copied(), &by, 0.5, &mut amounts);
        assert_eq!([2, 6, 8, 10, 11].map(|at| amounts[at]), [2.0, 4.0, 2.0, 8.0, 0.0]);
    }
}
