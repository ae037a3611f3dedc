//! Globals that change from step to step, and those that `Start` needs a loop for.
//!
//! No rule may change them, so their values follow from the step alone. One function goes through `Start`,
//! `StartEach` and `EndEach`, and notes each value in a list, in which rules look by `generation()`.

use super::scope::{Block, Globals, History, Scope};
use crate::import::expr::{Definition, Expr, Stmt};
use crate::import::grammar::{Place, Result};
use frac_runtime::text::excerpt;
use std::collections::BTreeSet;

/// The constant for the last step that the lists reach.
pub const LAST_STEP: &str = "LAST_STEP";

/// The statements of each kind of block, each with its block's place.
#[derive(Default)]
pub struct Clock {
    pub start: Vec<(Place, Stmt)>,
    pub start_each: Vec<(Place, Stmt)>,
    pub end_each: Vec<(Place, Stmt)>,
    pub end: Vec<(Place, Stmt)>,
}

fn written<'a>(stmts: impl IntoIterator<Item = &'a (Place, Stmt)>) -> BTreeSet<String> {
    stmts.into_iter().flat_map(|(_, stmt)| stmt.writes()).cloned().collect()
}

impl Clock {
    fn each(&self) -> impl Iterator<Item = &(Place, Stmt)> {
        self.start_each.iter().chain(&self.end_each)
    }

    /// Whether it can run on past the model's last step, with no danger of an error or of taking long.
    pub fn is_simple(&self) -> bool {
        self.each()
            .all(|(_, stmt)| !stmt.has_loop() && !stmt.any(&|part| matches!(part, Expr::Item(..))))
    }

    /// Settles which variables are the clock's, and gives back the statements of `Start` that make constants.
    pub fn claim(&mut self, globals: &mut Globals) -> Vec<(Place, Stmt)> {
        let changing = written(self.each().chain(&self.end));
        let mut own = changing.clone();
        let is_own = |stmt: &Stmt, own: &BTreeSet<String>| {
            let has_items = stmt.writes().any(|name| globals.arrays.contains_key(name));
            stmt.has_loop() || has_items || own.iter().any(|name| stmt.names(name))
        };
        // A constant has only its last value, so a variable that has several is the clock's if that reads it.
        let mut seen = BTreeSet::new();
        let all = self.start.iter().flat_map(|(_, stmt)| stmt.writes());
        let repeated = BTreeSet::from_iter(all.filter(|name| !seen.insert(*name)));
        let mut count = None;
        while count.replace(own.len()) != Some(own.len()) {
            for (_, stmt) in &self.start {
                if is_own(stmt, &own) {
                    own.extend(
                        stmt.writes()
                            .chain(repeated.iter().copied().filter(|name| stmt.names(name)))
                            .cloned(),
                    );
                }
            }
        }
        let constants = self.start.extract_if(.., |(_, stmt)| !is_own(stmt, &own)).collect();
        for name in own {
            let mut list = |suffix| globals.names.top_level(&format!("{name}_{suffix}"));
            let history = match changing.contains(&name) {
                true => History { during_steps: Some(list("at")), between_steps: list("after") },
                false => History { during_steps: None, between_steps: list("at_start") },
            };
            globals.clocked.insert(name, history);
        }
        constants
    }

    /// The function, and a constant for each list that the rules want. The scope has its warnings and its seed.
    pub fn code<'a>(
        self,
        globals: &'a Globals,
        definitions: &'a [Definition],
    ) -> Result<(Vec<Stmt>, Scope<'a>)> {
        let wanted = globals.wanted.borrow().clone();
        for (place, stmt) in &self.end {
            if let Some(name) =
                stmt.writes().find(|&name| wanted.contains(&globals.clocked[name].between_steps))
            {
                return place.fault(format!(
                    "a change in `End` is not read, and the drawing uses `{}`",
                    excerpt(name)
                ));
            }
        }
        let mut scope = Scope::new(globals, definitions, Block::Function);
        let (mut head, mut lists) = (String::new(), Vec::new());
        // What is noted once, between steps and during each.
        let mut notes = [const { String::new() }; 3];
        for (name, History { during_steps, between_steps }) in &globals.clocked {
            let own = scope.declare(name);
            let (declaration, items) = match globals.arrays.get(name) {
                Some((array, _)) => (format!("double[] {own} = {array};\n"), own),
                None => (format!("double {own} = 0;\n"), format!("[{own}]")),
            };
            head += &declaration;
            let times = [
                (usize::from(during_steps.is_some()), Some(between_steps)),
                (2, during_steps.as_ref()),
            ];
            for (time, list) in
                times.into_iter().filter_map(|(time, list)| Some((time, wanted.get(list?)?)))
            {
                head += &format!("double[] {list} = [];\n");
                notes[time] += &format!("{list} += {items};\n");
                lists.push(&**list);
            }
        }
        let mut resolved = |stmts: Vec<(Place, Stmt)>| -> Result<Vec<Stmt>> {
            let each = stmts
                .into_iter()
                .map(|(place, stmt)| scope.in_place(vec![stmt]).map_err(place.of()));
            Ok(each.collect::<Result<Vec<_>>>()?.concat())
        };
        let blocks = [resolved(self.start)?, resolved(self.start_each)?, resolved(self.end_each)?];
        let ([once, between, during], step) = (notes, scope.fresh("step"));
        let constants = lists
            .iter()
            .enumerate()
            .map(|(index, list)| format!("\ndouble[] {list} = HISTORY[{index}];"));
        let frame = [
            format!(
                "/// Runs `Start`, `StartEach` and `EndEach`, and lists the globals' values at each step, or after it.\nfunc history() {{\n{head}"
            ),
            format!(
                "{once}for (int {step} = 0; {step} <= {LAST_STEP}; {step}++) {{\n{between}if ({step} == {LAST_STEP}) break;"
            ),
            during,
            format!(
                "}}\nreturn [{}];\n}}\ndouble[][] HISTORY = history();{}",
                lists.join(", "),
                String::from_iter(constants)
            ),
        ];
        let parts = frame.into_iter().zip(blocks.into_iter().chain([Vec::new()]));
        let code = parts.flat_map(|(text, block)| {
            [Stmt::Frac(text.trim().to_owned())].into_iter().chain(block)
        });
        Ok((code.filter(|_| !lists.is_empty()).collect(), scope))
    }
}
