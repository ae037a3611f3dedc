//! The variants that a pruned walk puts in place of its small branches.
//!
//! Modules are sorted into *classes*: one symbol, at one depth, with about the same arguments. A class
//! has a few variants. Each is a node of an ordinary summary: one sample of the successor, with a
//! variant of each symbol's class in that symbol's place. So they cost what the classes cost, which
//! is linear in the depth for a grammar whose parameters only scale.

use crate::Result;
use crate::derive::chance::{PathId, Purpose};
use crate::derive::choose::{Module, Scratch};
use crate::derive::open::Rewrite;
use crate::figure::random::throws::throws;
use crate::figure::reason::{Attempt, Obstacle};
use crate::figure::summary::steps::{Child, Step, Steps};
use crate::figure::summary::{NodeId, Summary};
use crate::geometry::orientation::Facing;
use crate::geometry::{Similarity, Vector};
use crate::grammar::action::{Op, Placement};
use crate::grammar::table::{Symbol, SymbolId, Table};
use crate::support::hash::{Map, mix};
use crate::support::log2::Log2;
use crate::support::{maths, stop};

/// The variants of a class that is left to chance. Where arguments make many classes, those differ
/// among themselves, and each has half as many.
const VARIANTS: usize = 8;

/// The most steps in all the variants.
const MOST_STEPS: usize = 300_000;

/// A whole number up to this may be a counter, and its neighbour nothing like it.
const LARGEST_COUNT: f64 = 256.0;

/// All values of a parameter that are under this share of its first are in one class. They are most
/// likely lengths or widths that have shrunk out of sight.
const NEGLIGIBLE: f64 = 1e-5;

/// Arguments, and headings, that differ by less than this share differ only by rounding.
const ROUNDING: f64 = 1e-12;

/// What is known of all the modules of one class.
pub struct Class {
    /// The arguments that it was sampled with, at the standard size.
    args: Vec<f64>,
    /// Each has the chance of it or an earlier one.
    variants: Vec<(NodeId, f64)>,
    /// The radius of the largest variant, in steps.
    pub radius: f64,
    pub likeness: Likeness,
}

/// How nearly a variant is what a module really draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    Exact,
    /// It leaves the turtle facing the right way, though chance may move where it does so.
    SameTurn,
    /// It is of no use where anything is drawn from its end.
    Rough,
}

/// A module whose class is to be sampled. The start has no symbol.
struct Wanted {
    key: u64,
    symbol: Option<SymbolId>,
    args: Vec<f64>,
    depth: u32,
}

pub struct Variants<'a> {
    table: &'a Table,
    /// Arguments in one class share this many binary digits after their first.
    digits: u32,
    /// A class that cannot have variants, or that waits for those of its parts, has its obstacle.
    classes: Map<u64, Result<Class, Obstacle>>,
    /// For each parameter of each symbol, the size of its first value that was not 0.
    first_sizes: Vec<Vec<f64>>,
    steps: usize,
    scratch: Scratch,
    has_tropism: bool,
    /// Some variant lacks a bend or a turn that depends on which way the turtle faces.
    pub lack_bends: bool,
}

/// One sample under way.
struct Sample {
    steps: Steps,
    brackets: usize,
    likeness: Likeness,
    obstacle: Option<Obstacle>,
    lacks_bends: bool,
}

impl Class {
    /// The variant for a throw from 0 to 1.
    pub fn variant(&self, throw: f64) -> NodeId {
        let earlier = &self.variants[..self.variants.len() - 1];
        self.variants[earlier.iter().filter(|(_, running)| *running <= throw).count()].0
    }

    /// How like it is to a module of its own with these arguments.
    pub fn likeness_to(&self, symbol: &Symbol, args: &[f64]) -> Likeness {
        let is_same = |(own, other): (&f64, f64)| (own - other).abs() <= ROUNDING * own.abs();
        if self.args.iter().zip(symbol.standard_args(args)).all(is_same) {
            self.likeness
        } else {
            Likeness::Rough
        }
    }
}

impl<'a> Variants<'a> {
    pub fn new(table: &'a Table, digits: u32) -> Self {
        let has_tropism = table.tropism.is_some() || table.symbol_that(Op::bends).is_some();
        let (classes, scratch) = Default::default();
        let first_sizes = table.symbols.iter().map(|symbol| vec![0.0; symbol.arity]).collect();
        Self {
            table,
            digits,
            classes,
            first_sizes,
            steps: 0,
            scratch,
            has_tropism,
            lack_bends: false,
        }
    }

    /// The class of the whole drawing.
    pub fn start<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        depth: u32,
    ) -> Attempt<&Class> {
        const KEY: u64 = u64::MAX;
        self.fill(summary, Wanted { key: KEY, symbol: None, args: Vec::new(), depth })?;
        self.classes[&KEY].as_ref().or_else(|obstacle| obstacle.met(None))
    }

    /// The class of a module with `depth` rewrites to come, if it can have variants.
    #[inline]
    pub fn of<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        module: &Module,
        depth: u32,
    ) -> Result<Option<&Class>> {
        let key = self.key(module, depth);
        if !self.classes.contains_key(&key) {
            self.fill(summary, self.wanted(key, module, depth))?;
        }
        Ok(self.classes[&key].as_ref().ok())
    }

    #[inline]
    fn key(&mut self, module: &Module, depth: u32) -> u64 {
        let digits = self.digits;
        let bits = |(arg, first): (f64, &mut f64)| {
            if *first == 0.0 {
                *first = arg.abs();
            }
            if arg.abs() <= LARGEST_COUNT && arg == f64::from(arg as i32) {
                return arg.to_bits();
            }
            let rounded = if arg.abs() < NEGLIGIBLE * *first {
                0.0
            } else {
                maths::rounded_to_digits(arg, digits)
            };
            // The last bit tells a rounded argument from a count.
            rounded.to_bits() | 1
        };
        let args = self.table.symbols[module.symbol].standard_args(module.args);
        let first = u64::from(module.symbol.0) << 32 | u64::from(depth);
        args.zip(&mut self.first_sizes[module.symbol])
            .map(bits)
            .fold(first, |hash, bits| mix(hash) ^ bits)
    }

    fn wanted(&self, key: u64, module: &Module, depth: u32) -> Wanted {
        let args = self.table.symbols[module.symbol].standard_args(module.args).collect();
        Wanted { key, symbol: Some(module.symbol), args, depth }
    }

    /// Samples a class, and before that, all that it needs. A depth may be 100,000, so this keeps
    /// its own stack.
    #[inline(never)]
    fn fill<M: Similarity>(&mut self, summary: &mut Summary<M>, first: Wanted) -> Result {
        let mut stack = vec![(first, false)];
        while let Some((wanted, has_waited)) = stack.pop() {
            if !has_waited && self.classes.contains_key(&wanted.key) {
                continue;
            }
            stop::check_at(self.classes.len())?;
            // Until it is filled, this also stops a class that is found within itself.
            self.classes.insert(wanted.key, Err(Obstacle::Parameters));
            if self.steps > MOST_STEPS {
                continue;
            }
            let mut missing = Vec::new();
            let samples = self.samples(summary, &wanted, &mut missing)?;
            if missing.is_empty() {
                let class = self.class(summary, &wanted, &samples)?;
                self.classes.insert(wanted.key, class);
            } else {
                stack.push((wanted, true));
                stack.extend(missing.into_iter().map(|wanted| (wanted, false)));
            }
        }
        Ok(())
    }

    /// The samples of a class, each with the share of its modules that it stands for.
    fn samples<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        wanted: &Wanted,
        missing: &mut Vec<Wanted>,
    ) -> Result<Vec<(Sample, f64)>> {
        let symbol = wanted.symbol.map(|symbol| &self.table.symbols[symbol]);
        let count = match symbol.is_some_and(Symbol::has_many_forms) {
            _ if !self.table.has_chance => 1,
            true => VARIANTS / 2,
            false => VARIANTS,
        };
        let salt = PathId::root(0).child(mix(wanted.key) as u32);
        let mut samples = Vec::new();
        let mut before = 0.0;
        for (id, share) in throws(symbol, salt, count) {
            // Each sample takes its parts' variants from its own range of throws. If all drew lots,
            // they would come to share one ancestor, and its last leaf.
            let throw = |position| (salt.child(position).fraction() + before + share / 2.0).fract();
            let sample = self.sample(summary, wanted, id, &throw, missing)?;
            self.steps +=
                1 + sample.steps.list.len() + std::mem::take(&mut self.scratch.visited) as usize;
            before += share;
            let is_exact = sample.likeness == Likeness::Exact;
            samples.push((sample, share));
            if is_exact {
                break;
            }
        }
        Ok(samples)
    }

    fn sample<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        wanted: &Wanted,
        id: PathId,
        throw: &dyn Fn(u32) -> f64,
        missing: &mut Vec<Wanted>,
    ) -> Result<Sample> {
        let (table, has_tropism) = (self.table, self.has_tropism);
        let mut sample = Sample {
            steps: Steps::default(),
            brackets: 0,
            likeness: Likeness::Exact,
            obstacle: None,
            lacks_bends: false,
        };
        let mut args = table.init.args.clone();
        let perform = |sample: &mut Sample,
                       module: &Module,
                       summary: &mut Summary<M>,
                       scratch: &mut Scratch| {
            sample.note_chance(table, module.symbol);
            table.perform(module, scratch, |&op| sample.add_op(op, has_tropism, summary))
        };
        let Rewrite { successor, parent, depth, .. } = match wanted.symbol {
            None => Rewrite::start(table, PathId::root(table.seed), wanted.depth),
            Some(symbol) => {
                let module = Module { symbol, args: &wanted.args, id, among: None };
                sample.note_chance(table, symbol);
                match table.open(wanted.depth, &module, &mut self.scratch, &mut args)? {
                    Some(rewrite) => rewrite,
                    None => {
                        return perform(&mut sample, &module, summary, &mut self.scratch)
                            .map(|()| sample);
                    }
                }
            }
        };
        for &item in table.items_of(successor) {
            let symbol = &table.symbols[item.symbol];
            let module = table.module(item, &args, parent);
            let Some(depth) = symbol.opens(depth) else {
                perform(&mut sample, &module, summary, &mut self.scratch)?;
                continue;
            };
            let key = self.key(&module, depth);
            match self.classes.get(&key) {
                None => missing.push(self.wanted(key, &module, depth)),
                Some(&Err(obstacle)) => sample.obstacle = Some(obstacle),
                Some(Ok(class)) => {
                    sample.note(class.likeness_to(symbol, module.args));
                    let (id, position) = (class.variant(throw(item.position)), item.position);
                    let size = Log2::of(symbol.size(module.args));
                    sample.add(Step::Child(Child { id, position, size }), summary)?;
                }
            }
        }
        Ok(sample)
    }

    fn class<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        wanted: &Wanted,
        samples: &[(Sample, f64)],
    ) -> Result<Result<Class, Obstacle>> {
        let mut class = Class {
            args: wanted.args.clone(),
            variants: Vec::new(),
            radius: 0.0,
            likeness: Likeness::Exact,
        };
        let mut running = 0.0;
        for (sample, share) in samples {
            if let Some(obstacle) = sample.obstacle.or(sample.steps.left_open()) {
                return Ok(Err(obstacle));
            }
            let id = summary.assemble(wanted.symbol, &sample.steps)?;
            summary.roughen_hull(id);
            running += share;
            class.variants.push((id, running));
            self.lack_bends |= sample.lacks_bends;

            let (node, first) = (summary.node(id), &summary.node(class.variants[0].0).exit);
            let size = node.radius.max(node.exit.at.length() / 2.0);
            class.radius = class.radius.max(size * node.exit.unit.value());
            let [own, other] = [&node.exit, first].map(|exit| {
                let axis = |axis| {
                    M::facing(exit.heading).carry(axis, exit.is_mirrored) * exit.scale.value()
                };
                [M::Point::EAST, Vector::NORTH].map(axis)
            });
            let is_same = (0..2).all(|axis| {
                (own[axis] - other[axis]).reach() <= 1e3 * ROUNDING * own[axis].reach()
            });
            class.likeness =
                class.likeness.max(if is_same { sample.likeness } else { Likeness::Rough });
        }
        Ok(Ok(class))
    }
}

impl Sample {
    /// What lies in brackets cannot turn the exit.
    fn note(&mut self, part: Likeness) {
        let worst = if self.brackets > 0 { Likeness::SameTurn } else { Likeness::Rough };
        self.likeness = self.likeness.max(part.min(worst));
    }

    /// A morph also draws the next generation, whose symbols are not met here.
    fn note_chance(&mut self, table: &Table, symbol: SymbolId) {
        if table.symbols[symbol].has_chance || table.has_chance && table.morph.is_some() {
            self.note(Likeness::SameTurn);
        }
    }

    fn add<M: Similarity>(&mut self, step: Step, summary: &mut Summary<M>) -> Result {
        self.obstacle = self.obstacle.or(self.steps.push(step, summary)?);
        Ok(())
    }

    fn add_op<M: Similarity>(
        &mut self,
        op: Op,
        has_tropism: bool,
        summary: &mut Summary<M>,
    ) -> Result {
        // A node cannot know which way is up.
        let is_left_out =
            matches!(op, Op::Tropism(_) | Op::Place(Placement::Level | Placement::Face(_)));
        if is_left_out || has_tropism && matches!(op, Op::Move(_) | Op::Arc(_)) {
            self.lacks_bends = true;
            self.note(Likeness::Rough);
        }
        if matches!(op, Op::Pen { .. }) {
            self.obstacle = Some(Obstacle::Placement);
        }
        self.brackets += usize::from(op == Op::Push);
        self.brackets = self.brackets.saturating_sub(usize::from(op == Op::Pop));
        if is_left_out { Ok(()) } else { self.add(Step::Op(op), summary) }
    }
}

/// Which of its class's variants stands for the module with this id.
pub fn throw_for(id: PathId) -> f64 {
    id.for_purpose(Purpose::Pooling).fraction()
}
