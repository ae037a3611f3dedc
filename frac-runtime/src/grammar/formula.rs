//! The closures in rules.

#![allow(missing_docs, reason = "only the evaluator sees these from outside")]

use crate::Result;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

/// A closure over a rule's parameters, which writes its result to an `Out`.
pub struct Formula<Out: ?Sized> {
    /// The number of parameters that it takes.
    pub inputs: usize,
    pub run: Arc<Compute<Out>>,
    /// What it computes, as text by which it can be compared with another.
    pub meaning: Option<Arc<str>>,
    /// The same closure, if it counts its steps. Each use of a gram gives it a new counter.
    counting: Option<Arc<Counting<Out>>>,
}

/// The steps that evaluated closures have taken.
pub type Steps = Arc<AtomicU64>;

pub type Counting<Out> = dyn Fn(&[f64], &mut Out, &Steps) -> Result + Send + Sync;

pub type Compute<Out> = dyn Fn(&[f64], &mut Out) -> Result + Send + Sync;

impl<Out: ?Sized> Clone for Formula<Out> {
    fn clone(&self) -> Self {
        let Self { inputs, run, meaning, counting } = self;
        Self {
            inputs: *inputs,
            run: run.clone(),
            meaning: meaning.clone(),
            counting: counting.clone(),
        }
    }
}

impl<Out: ?Sized + 'static> Formula<Out> {
    pub fn of(inputs: usize, run: Arc<Compute<Out>>) -> Self {
        Self { inputs, run, meaning: None, counting: None }
    }

    pub fn counting(inputs: usize, run: Arc<Counting<Out>>) -> Self {
        Self { counting: Some(run.clone()), ..Self::of(inputs, Self::bound(run, Steps::default())) }
    }

    /// If it counts its steps, it does so with this counter from now on.
    pub fn count_with(&mut self, steps: &Steps) {
        if let Some(counting) = &self.counting {
            self.run = Self::bound(counting.clone(), steps.clone());
        }
    }

    fn bound(run: Arc<Counting<Out>>, steps: Steps) -> Arc<Compute<Out>> {
        Arc::new(move |params: &[f64], out: &mut Out| run(params, out, &steps))
    }

    /// `run` would panic if given too few values, so the table checks `inputs` against the rule
    /// first.
    pub fn new<const N: usize, T>(
        compute: impl Fn([f64; N]) -> Result<T> + Send + Sync + 'static,
        store: impl Fn(T, &mut Out) + Send + Sync + 'static,
    ) -> Self {
        let run = move |values: &[f64], out: &mut Out| {
            compute(std::array::from_fn(|i| values[i])).map(|result| store(result, out))
        };
        Self::of(N, Arc::new(run))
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
        Self { formula: Formula::of(count, Arc::new(run)), count }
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
