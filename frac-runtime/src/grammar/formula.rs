//! The closures in rules.

use crate::Result;
use std::sync::Arc;

/// A closure over a rule's parameters, which writes its result to an `Out`.
pub struct Formula<Out: ?Sized> {
    /// The number of parameters that it takes.
    pub inputs: usize,
    pub run: Arc<Compute<Out>>,
    /// What it computes, as text by which it can be compared with another.
    pub meaning: Option<Arc<str>>,
}

pub type Compute<Out> = dyn Fn(&[f64], &mut Out) -> Result + Send + Sync;

impl<Out: ?Sized> Clone for Formula<Out> {
    fn clone(&self) -> Self {
        Self { inputs: self.inputs, run: self.run.clone(), meaning: self.meaning.clone() }
    }
}

impl<Out: ?Sized> Formula<Out> {
    /// `run` would panic if given too few values, so the table checks `inputs` against the rule
    /// first.
    pub fn new<const N: usize, T>(
        compute: impl Fn([f64; N]) -> Result<T> + Send + Sync + 'static,
        store: impl Fn(T, &mut Out) + Send + Sync + 'static,
    ) -> Self {
        let run = move |values: &[f64], out: &mut Out| {
            compute(std::array::from_fn(|i| values[i])).map(|result| store(result, out))
        };
        Self { inputs: N, run: Arc::new(run), meaning: None }
    }
}

/// Gives some of a successor's computed arguments.
#[derive(Clone)]
pub struct ArgsFormula {
    pub formula: Formula<[f64]>,
    /// How many it gives.
    pub count: usize,
}

impl ArgsFormula {
    /// Gives all its `count` parameters as they are.
    pub fn passing_on(count: usize) -> Self {
        let run = move |params: &[f64], out: &mut [f64]| {
            out[..count].copy_from_slice(&params[..count]);
            Ok(())
        };
        Self { formula: Formula { inputs: count, run: Arc::new(run), meaning: None }, count }
    }

    pub fn new<const N: usize, const M: usize>(
        args: impl Fn([f64; N]) -> Result<[f64; M]> + Send + Sync + 'static,
    ) -> Self {
        let store = |args: [f64; M], out: &mut [f64]| out[..M].copy_from_slice(&args);
        Self { formula: Formula::new(args, store), count: M }
    }
}

#[derive(Clone)]
pub enum Weight {
    Fixed(f64),
    Computed(Formula<f64>),
}
