//! Builds the nodes of each class, once. It keeps its own stack, since a depth may be 100,000.

use super::bearing::Bearing;
use super::class::{Class, Likeness};
use super::key::{Key, Keys, Precision};
use super::sample::Sample;
use super::throws::Throws;
use crate::Result;
use crate::derive::chance::PathId;
use crate::derive::choose::{Module, Scratch};
use crate::derive::open::{Cause, Nesting};
use crate::figure::reason::{Attempt, Failure, Obstacle, WalkReason};
use crate::figure::summary::steps::{Child, Entry, Step, Steps};
use crate::figure::summary::{NodeId, Summary};
use crate::geometry::Similarity;
use crate::grammar::action::Op;
use crate::grammar::table::{Item, Symbol, SymbolId, Table};
use crate::support::hash::Map;
use crate::support::log2::Log2;
use crate::support::stop;
use std::ops::Range;

/// The most steps in all the nodes, and in those whose arguments or whose chance make many of one symbol.
const MOST_STEPS: usize = 6_000_000;
const MOST_VARIED_STEPS: usize = 400_000;
/// After each so many of the latter, classes get wider and have fewer variants.
const COARSER_AFTER: usize = 50_000;
/// The binary digits that rounded arguments share at first.
const DIGITS: usize = 3;

/// The variants of a class with chance, in a gram of one colour, and in one of several.
const VARIANTS: [usize; 2] = [12, 32];
/// With several colours, a small class has as many as hold this many marks, so that its colours are a fair sample.
const SAMPLED_MARKS: f64 = 8192.0;
const MOST_VARIANTS: usize = 1024;

/// How nearly nodes must be what their modules draw.
#[derive(Clone, Copy, PartialEq)]
pub enum Fidelity {
    Exact,
    /// Where a parameter for the pen takes very many values, those that are close count as one.
    ClosePens,
    /// Chance is sampled, and all arguments and bearings are rounded.
    Sampled,
}

/// A class whose samples are being read.
struct Job {
    /// Its key, without the depth.
    key: Key,
    symbol: SymbolId,
    depth: u32,
    entry: Entry,
    bearing: Bearing,
    nesting: Nesting,
    class: Class,
}

/// A successor that is being read. The start has no job.
struct Draft {
    job: Option<Job>,
    /// The items that are left, in [`Table::items`].
    items: Range<u32>,
    args: Vec<f64>,
    parent: PathId,
    /// The rewrites still to come for those items, and those that this successor has taken.
    depth: u32,
    taken: Option<u32>,
    nesting: Nesting,
    sample: Sample,
}

#[derive(Clone, Copy)]
enum Known {
    UnderWay,
    /// An index into the classes.
    Built(usize),
    /// It has a class for each bearing.
    Oriented,
    Failed(WalkReason),
}

pub struct Builder<'a> {
    table: &'a Table,
    fidelity: Fidelity,
    keys: Keys,
    known: Map<Key, Known>,
    classes: Vec<Class>,
    throws: Throws,
    scratch: Scratch,
    steps: usize,
    varied_steps: usize,
    /// It gives up after this many of those if no class has been met twice.
    pub patience: usize,
    has_colors: bool,
    /// Some class serves only turtles of one bearing.
    pub is_oriented: bool,
}

/// The rewrites after which a symbol that no rule has rewritten is sure to stay as it is.
fn height_if_final(symbol: &Symbol, depth: u32) -> Option<u32> {
    let has_been_tried = depth > 0 && !symbol.is_tried_again();
    if symbol.rewrites.is_empty() && symbol.original.is_none() {
        Some(0)
    } else {
        has_been_tried.then_some(1)
    }
}

impl<'a> Builder<'a> {
    /// `magnification` is the most that the figure will be enlarged.
    pub fn new(table: &'a Table, fidelity: Fidelity, magnification: f64) -> Self {
        let (known, classes, throws, scratch) = Default::default();
        let mut terminals = table.symbols.iter().flat_map(|symbol| &symbol.terminals);
        Self {
            table,
            fidelity,
            keys: Keys::new(table, magnification),
            known,
            classes,
            throws,
            scratch,
            steps: 0,
            varied_steps: 0,
            patience: usize::MAX,
            has_colors: terminals
                .any(|rule| rule.yields.may(|op| matches!(op, Op::Color(_) | Op::Texture(_)))),
            is_oriented: false,
        }
    }

    /// The node for the whole drawing at this depth.
    pub fn root<M: Similarity>(&mut self, summary: &mut Summary<M>, depth: u32) -> Attempt<NodeId> {
        let mut steps = Steps::new(Entry::USUAL);
        for op in self.table.opening() {
            steps.push(Step::Op(op), summary)?;
        }
        let steps = self.extend(summary, steps, self.table.init.items.clone(), depth)?;
        Ok(summary.assemble(None, depth, &steps)?)
    }

    /// Adds to `steps` what some of the start's items draw at this depth.
    pub fn extend<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        steps: Steps,
        items: Range<u32>,
        depth: u32,
    ) -> Attempt<Steps> {
        let reason = WalkReason::known_for(self.table);
        if let Some(reason) =
            reason.filter(|it| self.fidelity != Fidelity::Sampled || it.needs_whole_string())
        {
            return Err(Failure::MustWalk(reason));
        }
        // With a clock, what a symbol becomes depends on the whole depth too.
        if std::mem::replace(&mut self.scratch.depth, depth) != depth
            && self.table.symbols.iter().any(|symbol| symbol.reads_clock)
        {
            self.known.clear();
        }
        let (args, parent) = (self.table.init.args.clone(), PathId::root(self.table.seed));
        let bearing = Bearing::unturned(self.table.tropism).turned(self.table.heading);
        let (nesting, sample) = (Nesting::default(), Sample::new(steps, bearing));
        let mut drafts =
            vec![Draft { job: None, items, args, parent, depth, taken: None, nesting, sample }];
        self.read(summary, &mut drafts)?;
        Ok(drafts.remove(0).sample.steps)
    }

    /// The class of a module with `depth` rewrites to come, if it can have nodes.
    #[inline]
    pub fn class_of<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        module: &Module,
        depth: u32,
        bearing: Bearing,
    ) -> Result<Option<&mut Class>> {
        let key = self.key(module, Entry::USUAL, self.precision());
        let known = match self.find(key, depth, &bearing) {
            None if self.varied_steps < MOST_VARIED_STEPS => self.build(
                summary,
                self.job(key, module, depth, (Entry::USUAL, bearing), Nesting::default()),
            )?,
            known => known,
        };
        Ok(if let Some(Known::Built(index)) = known {
            Some(&mut self.classes[index])
        } else {
            None
        })
    }

    #[inline(never)]
    fn build<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        job: Job,
    ) -> Result<Option<Known>> {
        let Job { key, depth, bearing, .. } = job;
        let outcome = self
            .draft(summary, job)
            .and_then(|draft| self.read(summary, &mut Vec::from_iter(draft)));
        if let Err(Failure::Fault(error)) = outcome {
            Err(error)
        } else {
            Ok(self.find(key, depth, &bearing))
        }
    }

    fn coarseness(&self) -> usize {
        (self.varied_steps / COARSER_AFTER).min(DIGITS)
    }

    fn is_nearly_full(&self) -> bool {
        self.varied_steps >= 5 * COARSER_AFTER
    }

    #[inline]
    fn precision(&self) -> Precision {
        match self.fidelity {
            Fidelity::Sampled => Precision::Rounded((DIGITS - self.coarseness()) as u32),
            Fidelity::ClosePens if self.coarseness() > 0 => Precision::Pen(DIGITS as u32),
            Fidelity::ClosePens | Fidelity::Exact => Precision::All,
        }
    }

    #[inline]
    fn key(&mut self, module: &Module, entry: Entry, precision: Precision) -> Key {
        let key = self.keys.of(self.table, module, precision);
        key.with(u64::from(entry.is_down) | u64::from(entry.is_filling) << 1)
    }

    /// The key of an oriented class. Only when there is hardly any room left does one bearing serve for all.
    #[inline]
    fn for_bearing(&self, key: Key, bearing: &Bearing) -> Key {
        key.with(if self.is_nearly_full() { u64::MAX } else { bearing.rough() })
    }

    /// A sampled class that stops growing serves at any depth that lets it finish.
    #[inline]
    fn find(&self, key: Key, depth: u32, bearing: &Bearing) -> Option<Known> {
        let look_up = |key| match *self.known.get(&key)? {
            Known::Oriented => self.known.get(&self.for_bearing(key, bearing)).copied(),
            known @ (Known::UnderWay | Known::Built(_) | Known::Failed(_)) => Some(known),
        };
        let has_finished = |known: &Known| matches!(*known, Known::Built(index) if self.classes[index].height.is_some_and(|height| height <= depth));
        look_up(key.with(depth.into())).or_else(|| look_up(key).filter(has_finished))
    }

    fn job(
        &self,
        key: Key,
        module: &Module,
        depth: u32,
        (entry, bearing): (Entry, Bearing),
        nesting: Nesting,
    ) -> Job {
        let class =
            Class::new(self.table.symbols[module.symbol].standard_args(module.args).collect());
        Job { key, symbol: module.symbol, depth, entry, bearing, nesting, class }
    }

    /// Begins the next sample of a class. There is none for a module that is sure to be only its own actions.
    fn draft<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        job: Job,
    ) -> Attempt<Option<Draft>> {
        let (table, symbol) = (self.table, &self.table.symbols[job.symbol]);
        let salt = PathId::root(job.class.variants.len() as i32)
            .child(job.key.with(job.depth.into()).salt());
        let id = if symbol.has_chance {
            self.throws.next(job.symbol, symbol, job.depth, salt)
        } else {
            salt
        };
        let module = Module { symbol: job.symbol, args: &job.class.args, id, among: None };
        let (args, sample) = (Vec::new(), Sample::new(Steps::new(job.entry), job.bearing));
        let taken = height_if_final(symbol, job.depth);
        let mut draft = Draft {
            job: None,
            items: 0..0,
            args,
            parent: id,
            depth: 0,
            taken,
            nesting: job.nesting,
            sample,
        };
        self.note_chance(&mut draft.sample, job.symbol)?;
        draft.sample.height.take_if(|_| symbol.reads_clock && symbol.grows());
        match table.open(job.depth, &module, &mut self.scratch, &mut draft.args)? {
            Some(rewrite) => {
                if rewrite.cause == Cause::Rewriting && rewrite.depth < job.depth {
                    draft.taken = Some(job.depth - rewrite.depth);
                }
                draft.nesting = job.nesting.within(rewrite.cause, job.symbol, table)?;
                (draft.items, draft.parent, draft.depth) =
                    (rewrite.successor.items.clone(), rewrite.parent, rewrite.depth);
            }
            None if symbol.has_chance => {
                self.perform(summary, &mut draft.sample, &module, Some(job.symbol))?
            }
            None => return Ok(None),
        }
        self.known.insert(job.key.with(job.depth.into()), Known::UnderWay);
        Ok(Some(Draft { job: Some(job), ..draft }))
    }

    /// Reads on until the first draft is done. If an obstacle is met, no class that waits for it has nodes.
    fn read<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        drafts: &mut Vec<Draft>,
    ) -> Attempt {
        let outcome = self.read_drafts(summary, drafts);
        if let Err(Failure::MustWalk(reason)) = outcome {
            let jobs = drafts.iter().filter_map(|draft| draft.job.as_ref());
            self.known
                .extend(jobs.map(|job| (job.key.with(job.depth.into()), Known::Failed(reason))));
        }
        outcome
    }

    fn read_drafts<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        drafts: &mut Vec<Draft>,
    ) -> Attempt {
        // The class of the last draft's next item, if it has just been built.
        let mut built = None;
        while let Some(draft) = drafts.last_mut() {
            if !draft.items.is_empty() {
                let child = self.read_item(summary, draft, built.take())?;
                drafts.extend(child);
                continue;
            }
            if let Some(obstacle) = draft.sample.steps.left_open() {
                return obstacle.met(draft.job.as_ref().map(|job| job.symbol));
            }
            self.is_oriented |= draft.sample.is_oriented;
            let Some(Draft { job: Some(mut job), sample, taken, .. }) =
                drafts.pop_if(|draft| draft.job.is_some())
            else {
                break;
            };
            let grows = self.table.symbols[job.symbol].grows_with_the_drawing();
            let id = summary.assemble(
                Some(job.symbol),
                if grows { job.depth } else { 0 },
                &sample.steps,
            )?;
            if sample.likeness != Likeness::Exact {
                summary.roughen_hull(id);
            }
            let class = &mut job.class;
            class.add(id, sample.likeness, summary);
            class.has_chance |= sample.has_chance;
            class.is_oriented |= sample.is_oriented;
            class.height = class
                .height
                .zip(sample.height.zip(taken))
                .map(|(most, (own, taken))| most.max(own + taken));
            if class.variants.len()
                < self.variants_for(&job, summary.node(job.class.variants[0]).marks)
            {
                drafts.extend(self.draft(summary, job)?);
            } else {
                built = Some(self.add(job));
            }
        }
        Ok(())
    }

    fn variants_for(&self, job: &Job, marks: Log2) -> usize {
        let symbol = &self.table.symbols[job.symbol];
        let mut wanted = VARIANTS[usize::from(self.has_colors)] as f64;
        if self.has_colors {
            let (sums, total) =
                (&symbol.running_weights, symbol.running_weights.last().unwrap_or(&1.0));
            let weights =
                sums.iter().zip([&0.0].into_iter().chain(sums)).map(|(sum, before)| sum - before);
            let for_rarest = weights
                .filter(|&weight| weight > 0.0)
                .map(|weight| total / weight)
                .fold(0.0, f64::max);
            wanted = wanted.max(SAMPLED_MARKS / marks.value()).max(for_rarest);
        }
        // Where arguments or bearings make many classes, those differ among themselves. With both, room is better spent on bearings.
        let (class, has_many_forms) = (&job.class, symbol.has_many_forms());
        let squeezed = if has_many_forms && class.is_oriented { self.coarseness() } else { 0 };
        let fewer =
            self.coarseness() + squeezed + if has_many_forms || class.is_oriented { 2 } else { 0 };
        let most = if has_many_forms && self.is_nearly_full() { 0 } else { MOST_VARIANTS };
        // It takes a few to tell whether chance moves the exit.
        let fewest = if squeezed > 1 && class.likeness >= Likeness::Rough { 1 } else { 3 };
        if class.has_chance { ((wanted as usize).min(most) >> fewer).max(fewest) } else { 1 }
    }

    fn add(&mut self, Job { key, depth, bearing, mut class, .. }: Job) -> usize {
        let (index, has_finished) =
            (self.classes.len(), self.fidelity == Fidelity::Sampled && class.height.is_some());
        for mut key in [key.with(depth.into())].into_iter().chain(has_finished.then_some(key)) {
            if class.is_oriented {
                self.known.insert(key, Known::Oriented);
                key = self.for_bearing(key, &bearing);
            }
            self.known.insert(key, Known::Built(index));
        }
        class.shuffle();
        self.classes.push(class);
        index
    }

    /// Adds the draft's next item to it, or else gives the draft that must be read first.
    fn read_item<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        draft: &mut Draft,
        mut class: Option<usize>,
    ) -> Attempt<Option<Draft>> {
        let (table, owner) = (self.table, draft.job.as_ref().map(|job| job.symbol));
        let item @ Item { position, .. } = table.items[draft.items.start as usize];
        let (symbol, sample) = (&table.symbols[item.symbol], &mut draft.sample);
        let mut module = table.module(item, &draft.args, draft.parent);
        if let (None, Some(depth)) = (class, symbol.opens(draft.depth)) {
            let (entry, bearing) = (sample.steps.entry_of_next(), Bearing::of(&sample.walker));
            let mut key = self.key(&module, entry, self.precision());
            // Rounding may put a module in the class of one that holds it.
            if let Some(Known::UnderWay) = self.find(key, depth, &bearing) {
                key = self.key(&module, entry, Precision::All);
            }
            match self.find(key, depth, &bearing) {
                Some(Known::Built(index)) => (class, self.patience) = (Some(index), usize::MAX),
                Some(Known::Failed(reason)) => return Err(Failure::MustWalk(reason)),
                Some(Known::UnderWay) => return Obstacle::Itself.met(Some(item.symbol)),
                None | Some(Known::Oriented) => {
                    let job = self.job(key, &module, depth, (entry, bearing), draft.nesting);
                    if let child @ Some(_) = self.draft(summary, job)? {
                        return Ok(child);
                    }
                }
            }
        }
        let height = if let Some(index) = class {
            let class = &mut self.classes[index];
            sample.has_chance |= class.has_chance;
            sample.is_oriented |= class.is_oriented;
            if self.fidelity == Fidelity::Sampled {
                sample.note(class.likeness_to(symbol, module.args));
            }
            let child = Child {
                id: class.next_variant(),
                position,
                size: Log2::of(symbol.size(module.args)),
            };
            sample.add_child(child, summary)?;
            if symbol.grows() { class.height } else { Some(0) }
        } else {
            self.note_chance(sample, item.symbol)?;
            if symbol.has_chance {
                module.id = self.throws.next(item.symbol, symbol, 0, module.id);
            }
            self.perform(summary, sample, &module, owner)?;
            height_if_final(symbol, draft.depth)
        };
        sample.height = sample.height.zip(height).map(|(most, own)| most.max(own));
        draft.items.start += 1;
        self.count_step(owner).map(|()| None)
    }

    /// A morph also draws the next generation, whose symbols are not met here.
    fn note_chance(&self, sample: &mut Sample, symbol: SymbolId) -> Attempt {
        if self.table.symbols[symbol].has_chance
            || self.table.has_chance && self.table.morph.is_some()
        {
            sample.note_chance();
            if self.fidelity != Fidelity::Sampled {
                return Obstacle::Chance.met(Some(symbol));
            }
        }
        Ok(())
    }

    /// Adds a module's actions to a sample of `owner`.
    fn perform<M: Similarity>(
        &mut self,
        summary: &mut Summary<M>,
        sample: &mut Sample,
        module: &Module,
        owner: Option<SymbolId>,
    ) -> Attempt {
        let mut obstacle = None;
        self.table.perform(module, &mut self.scratch, |&op| {
            obstacle = obstacle.or(match self.fidelity {
                Fidelity::Sampled => sample.approximate(op, summary)?,
                Fidelity::Exact | Fidelity::ClosePens => {
                    sample.steps.push(Step::Op(op), summary)?
                }
            });
            Ok(())
        })?;
        obstacle.map_or(Ok(()), |obstacle| obstacle.met(owner))
    }

    fn count_step(&mut self, owner: Option<SymbolId>) -> Attempt {
        stop::check_at(self.steps)?;
        self.steps += 1 + std::mem::take(&mut self.scratch.visited) as usize;
        let has_many_forms =
            owner.is_some_and(|symbol| self.table.symbols[symbol].has_many_forms());
        self.varied_steps += usize::from(has_many_forms || self.fidelity == Fidelity::Sampled);
        if self.varied_steps >= MOST_VARIED_STEPS.min(self.patience) && has_many_forms {
            return Obstacle::Parameters.met(owner);
        }
        if self.steps >= MOST_STEPS || self.varied_steps >= MOST_VARIED_STEPS {
            Obstacle::Size.met(owner)
        } else {
            Ok(())
        }
    }
}
