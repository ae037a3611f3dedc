//! Flows as users write them, and how they are checked into a table.

use super::formula::Formula;
use super::gram::Gram;
use super::names::{Compiler, checked};
use super::rule::{Body, Rule};
use super::table::CheckedFlow;
use crate::error::fail;
use crate::text::{excerpt, space};
use crate::{Error, ErrorKind, Result};

#[derive(Clone, Debug)]
pub(crate) struct Flow {
    name: String,
    /// For a share: the name of the sum that divides it, and the lead.
    share: Option<(String, f64)>,
    pub rules: Vec<Rule>,
}

impl Gram {
    /// Adds a flow that runs towards the root. Rules read it with [`flow`](crate::values::flow), which gives the total of the
    /// own numbers of a symbol and of all that follows it in its branch.
    ///
    /// A symbol's own number comes from the first of these [rules](Rule::giving) that applies, and is otherwise 0.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule, values::flow};
    ///
    /// let count = Rule::rewriting("S").then_with("F", |[]| [flow("leaves")]);
    /// let twig = Gram::new("S [ L ] S L").with_angle(0.0).with_rule(count);
    /// let twig = twig.with_sum("leaves", [Rule::giving("L", |[]| 1.0)]);
    /// assert_eq!(twig.derive(1)?, "F(2) [ L ] F(1) L");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_sum(mut self, name: impl Into<String>, rules: impl Into<Vec<Rule>>) -> Self {
        self.flows.push(Flow { name: name.into(), share: None, rules: rules.into() });
        self
    }

    /// Adds a flow that runs towards the tips. Each symbol adds its own number to the amount, and hands that on. At a `[`, the
    /// side branch and the rest of the branch divide it as (1 − `lead`) × `by` of the first to `lead` × `by` of the second.
    /// `by` names an earlier [sum](Self::with_sum).
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule, values::flow};
    ///
    /// let feed = Rule::rewriting("B(need)").then_with("F", |[_]| [flow("food")]);
    /// let fork = Gram::new("R [ B(1) ] B(3)").with_angle(0.0).with_rule(feed);
    /// let fork = fork.with_sum("need", [Rule::giving("B(need)", |[need]| need)]);
    /// let fork = fork.with_share("food", "need", 0.5, [Rule::giving("R", |[]| 8.0)]);
    /// assert_eq!(fork.derive(1)?, "R [ F(2) ] F(6)");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_share(
        mut self,
        name: impl Into<String>,
        by: impl Into<String>,
        lead: f64,
        rules: impl Into<Vec<Rule>>,
    ) -> Self {
        self.flows.push(Flow {
            name: name.into(),
            share: Some((by.into(), lead)),
            rules: rules.into(),
        });
        self
    }

    /// Sets the side of the cubes that hold [shade](crate::Action::Shade), in steps. The default is 1.
    pub fn with_cell(mut self, side: f64) -> Self {
        self.cell = Some(side);
        self
    }
}

impl Rule {
    /// Gives `predecessor` its own number in a flow. See [`Gram::with_sum`].
    pub fn giving<const N: usize>(
        predecessor: impl Into<String>,
        number: impl Fn([f64; N]) -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self::try_giving(predecessor, move |values| Ok(number(values)))
    }

    #[doc(hidden)]
    pub fn try_giving<const N: usize>(
        predecessor: impl Into<String>,
        number: impl Fn([f64; N]) -> Result<f64> + Send + Sync + 'static,
    ) -> Self {
        Self::with_body(
            predecessor.into(),
            Body::Number(Formula::new(number, |number, out| *out = number)),
        )
    }
}

impl Compiler {
    /// Adds a gram's flows, and gives where they start and end in the table's.
    pub fn add_flows(&mut self, flows: &[Flow]) -> Result<[usize; 2]> {
        let start = self.flows.len();
        for (index, Flow { name, share, rules }) in flows.iter().enumerate() {
            let shown = excerpt(name);
            if flows[..index].iter().any(|other| other.name == *name) {
                fail!(Grammar, "there are two flows named `{shown}`");
            }
            let share = share.as_ref().map(|(by, lead)| {
                let Some(by) = flows[..index]
                    .iter()
                    .position(|other| other.name == *by && other.share.is_none())
                else {
                    fail!(
                        Grammar,
                        "`{shown}` is shared by `{}`, which is no earlier sum",
                        excerpt(by)
                    );
                };
                Ok((
                    by,
                    space::read_lead(*lead)
                        .map_err(|message| Error::new(ErrorKind::Grammar, message))?,
                ))
            });
            for rule in rules {
                let (Body::Number(number), None) = (&rule.body, &rule.weight) else {
                    fail!(
                        Grammar,
                        "each rule of the flow `{shown}` must give a number, and have no weight"
                    );
                };
                let owner = self.predecessor(rule)?;
                let context = self.conditions(rule, owner)?;
                self.symbols[owner].flows.resize(index + 1, Vec::new());
                self.symbols[owner].flows[index].push(checked(rule, context, number.clone()));
            }
            let (asks, senses) =
                (rules.iter().any(|rule| rule.asks), rules.iter().any(|rule| rule.senses));
            self.flows.push(CheckedFlow {
                name: name.as_str().into(),
                share: share.transpose()?,
                asks,
                senses,
            });
        }
        Ok([start, self.flows.len()])
    }
}
