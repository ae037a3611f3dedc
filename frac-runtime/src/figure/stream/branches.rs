//! Shares a long walk in space among threads.
//!
//! Nothing is drawn from where a branch ends. So the top of the derivation can be walked first, and
//! each [chunk](crate::figure::stream::chunks) that is a branch later, from the pose that the turtle
//! had there. That also holds with a tropism. Each thread packs its own marks.

use crate::Result;
use crate::derive::plan::Plan;
use crate::derive::walk::{Cursor, Visitor, Walk};
use crate::figure::gather::Gatherer;
use crate::figure::solid::packer::Packer;
use crate::figure::stream::tracer::Tracer;
use crate::geometry::{Basis, Point3};
use crate::grammar::action::Op;
use crate::support::budget::Budget;
use crate::support::threads;
use crate::turtle::plain::PlainPose;
use crate::turtle::{State, too_much_held};

/// The branches that are walked at once, before their marks are gathered.
const AT_ONCE: usize = 512;

struct Branch {
    start: Cursor,
    state: State<PlainPose<Basis>>,
    tropism: Option<Point3>,
}

struct AboveCut<'a> {
    plan: &'a Plan,
    budget: &'a Budget,
    gatherer: &'a mut Gatherer,
    tracer: Tracer<Basis>,
    /// One for each thread.
    walks: Vec<Walk>,
    packer: Packer,
    branches: Vec<Branch>,
}

/// Gives all the marks of a walk to the gatherer. A branch that closes a bracket or a polygon which it
/// has not opened is an error here, though it may be none in a plain walk.
pub fn gather(plan: &Plan, gatherer: &mut Gatherer, packs: bool, budget: &Budget) -> Result {
    let walks = Vec::from_iter((0..budget.thread_count()).map(|_| Walk::new(plan)));
    let (tracer, packer) = (Tracer::start(&plan.table, budget.work), Packer::new(packs, gatherer));
    let mut above =
        AboveCut { plan, budget, gatherer, tracer, walks, packer, branches: Vec::new() };
    Walk::in_chunks(plan).finish(&mut above)?;
    above.tracer.finish(&mut above.packer)?;
    above.walk_branches()
}

impl AboveCut<'_> {
    /// Walks the branches that wait, and gathers all the marks so far.
    fn walk_branches(&mut self) -> Result {
        let Self { plan, budget, gatherer, walks, packer, branches, .. } = self;

        let walked = threads::map_with(walks, branches.len(), &|walk, index| {
            let Branch { start, state, tropism } = &branches[index];
            let mut tracer = Tracer::<Basis>::start(&plan.table, budget.work);
            (tracer.walker.turtle.now, tracer.walker.tropism) = (*state, *tropism);
            let (mut packer, before) = (Packer::new(packer.packs, gatherer), walk.visited());
            walk.through(start, &mut tracer.drawing_to(&plan.table.appearance, &mut packer))?;
            tracer.finish(&mut packer)?;
            budget.progress.advance((walk.visited() - before) as f64 / plan.forecast.visits);
            packer.flush();
            Ok(packer)
        })?;
        branches.clear();
        packer.empty_into(gatherer, &mut walked.into_iter());
        // This only ends the walk. The gatherer keeps the real error.
        if gatherer.error.is_some() { Err(too_much_held(0)) } else { Ok(()) }
    }
}

impl Visitor for AboveCut<'_> {
    const SEES_BRANCHES: bool = true;

    fn op(&mut self, op: &Op) -> Result {
        self.tracer.apply(op, &self.plan.table.appearance, &mut self.packer)
    }

    fn chunk(&mut self, start: Cursor) -> Result {
        let Self { plan, tracer, packer, .. } = self;
        if start.is_branch
            && !tracer.is_within_a_surface()
            && !tracer.walker.turtle.cut.is_pending()
        {
            packer.leave_gap();
            self.branches.push(Branch {
                start,
                state: tracer.walker.turtle.now,
                tropism: tracer.walker.tropism,
            });
        } else {
            self.walks[0]
                .through(&start, &mut tracer.drawing_to(&plan.table.appearance, packer))?;
        }
        let is_due = self.branches.len() == AT_ONCE || self.packer.len() > 8 * AT_ONCE;
        if is_due { self.walk_branches() } else { Ok(()) }
    }
}
