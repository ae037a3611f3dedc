//! Takes a turtle through a generation, to find its [surroundings](super::surroundings).

use super::choose::Scratch;
use super::conditions;
use super::generation::Generation;
use super::pass::RUN;
use super::probe::{self, Probe};
use super::surroundings::claims::{Claim, Claims};
use super::surroundings::light::Light;
use super::surroundings::obstacles::{Obstacles, solids_of};
use super::surroundings::solids::Solid;
use super::surroundings::{NOWHERE, Surroundings};
use crate::geometry::{Basis, Point3, Vector};
use crate::grammar::action::{ColorChoice, Op, Presence};
use crate::grammar::table::Table;
use crate::marks::mark::Mark;
use crate::marks::sink::Sink;
use crate::marks::tracer::Tracer;
use crate::support::budget::Budget;
use crate::support::hash::Map;
use crate::support::{memory, stop};
use crate::turtle::not_finite;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::walker::Blank;
use crate::{Error, ErrorKind, Result, limits};
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// This turtle has no use for colours. So the pen has this one while it draws obstacles, which takes that through branches,
/// tapers and polygons.
const OBSTACLE: u32 = 1;

/// Distances are squared, so no coordinate may pass this.
const FARTHEST: f64 = 1e150;

/// What the generations so far have been found to do.
#[derive(Clone, Copy)]
pub struct Findings {
    pub leaves_the_plane: bool,
    /// Until then, no marks need be made.
    pub has_obstacles: bool,
}

struct Survey<'a> {
    table: &'a Table,
    found: Findings,
    tracer: Tracer<Basis>,
    shades: Vec<(Point3, f64)>,
    claims: Map<u8, Vec<Claim>>,
    claimed: u32,
    solids: Solids,
}

struct Solids(Vec<Solid>);

impl Sink<Point3> for Solids {
    fn mark(&mut self, mark: &Mark<Point3>, _: f64, pen: Pen) {
        if pen.color == PenColor::Fixed(OBSTACLE) {
            solids_of(mark, pen.width, &mut |solid| self.0.push(solid));
        }
    }
}

fn checked(point: Point3) -> Result<Point3> {
    if point.to_array().iter().all(|part| part.abs() < FARTHEST) {
        Ok(point)
    } else {
        Err(not_finite())
    }
}

/// Only the last generation has to balance its brackets, and a fault in that is for the turtle that draws to report.
fn unless_in_the_grammar(outcome: Result) -> Result {
    outcome.or_else(|error| if error.kind() == ErrorKind::Grammar { Ok(()) } else { Err(error) })
}

/// `scratch` has the rewrites that the string has had.
pub fn survey<T: Deref<Target = Table> + Clone>(
    table: &Table,
    string: &Generation<T>,
    cell: f64,
    found: &mut Findings,
    scratch: &mut Scratch,
    budget: &Budget,
) -> Result<Surroundings> {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    let (mut places, mut place_of) = (Vec::new(), memory::filled(NOWHERE, string.len())?);
    let (mut survey, most) = (Survey::new(table, *found, budget.work), limits::held(budget.work));
    let (had_obstacles, mut turtles) = (found.has_obstacles, Vec::new());
    let go_through = || {
        for (index, place) in place_of.iter_mut().enumerate() {
            stop::check_at(index + 1)?;
            if index.is_multiple_of(RUN) {
                // A copy must cost less than its run does.
                turtles.extend(Probe::copy(RUN / 8));
            }
            let module = string.module(index);
            if table.symbols[module.symbol].senses {
                *place = places.len() as u32;
                memory::push(&mut places, checked(survey.tracer.walker.turtle.now.pose.at)?)?;
            }
            conditions::come_to(index);
            table.perform_own(&module, scratch, table.followed(|op| survey.take(op, index)))?;
            if survey.shades.len() + survey.claimed as usize + 4 * survey.solids.0.len() > most
                || scratch.visited > budget.work
            {
                return Err(Error::past_work_limit(
                    "one generation has too many shades, claims and obstacles to hold in memory",
                    true,
                ));
            }
        }
        unless_in_the_grammar(survey.tracer.finish(&mut survey.solids))
    };
    string.conditions.during(|| Probe::branch(table).during(go_through))?;
    *found = survey.found;
    if found.has_obstacles != had_obstacles {
        return self::survey(table, string, cell, found, scratch, budget);
    }
    survey
        .solids
        .0
        .iter()
        .flat_map(Solid::extremes)
        .try_for_each(|corner| checked(corner).map(drop))?;
    let light =
        Light::new(&places, &survey.shades, cell, !found.leaves_the_plane, budget.thread_count())?;
    let (claims, obstacles) = (Claims::new(survey.claims), Obstacles::new(survey.solids.0));
    Ok(Surroundings {
        places,
        place_of,
        turtles,
        light,
        claims,
        obstacles,
        spent: AtomicU64::new(0),
        work: budget.work,
        serial: SERIAL.fetch_add(1, Relaxed),
    })
}

impl<'a> Survey<'a> {
    fn new(table: &'a Table, found: Findings, work: u64) -> Self {
        let mut tracer = Tracer::start(table, work);
        if let Some((pose, tropism)) = probe::start_of_branch(table) {
            (tracer.walker.turtle.now.pose, tracer.walker.tropism) = (pose, tropism);
        }
        tracer.walker.turtle.now.pose.pen.color = PenColor::Gradient;
        Self {
            table,
            found,
            tracer,
            shades: Vec::new(),
            claims: Map::default(),
            claimed: 0,
            solids: Solids(Vec::new()),
        }
    }

    #[inline(always)]
    fn take(&mut self, op: &Op, symbol: usize) -> Result {
        self.found.leaves_the_plane = self.found.leaves_the_plane || op.leaves_the_plane();
        if let &Op::Presence(presence) = op {
            return if self.tracer.walker.turtle.cut.is_skipping() {
                Ok(())
            } else {
                self.note(presence, symbol)
            };
        }
        if matches!(op, Op::Color(_)) {
            return Ok(());
        }
        unless_in_the_grammar(match self.found.has_obstacles {
            true => self.tracer.apply(op, &self.table.appearance, &mut self.solids),
            false => self.tracer.walker.apply(op, &mut Blank),
        })
    }

    fn note(&mut self, presence: Presence, symbol: usize) -> Result {
        let pose = &mut self.tracer.walker.turtle.now.pose;
        match presence {
            Presence::Shade(amount) => memory::push(&mut self.shades, (checked(pose.at)?, amount)),
            Presence::Claim { kind, radius, strength } => {
                let radius = checked(Point3::EAST * (radius * pose.scale.abs()))?.x;
                self.claimed += 1;
                let claim = Claim {
                    centre: checked(pose.at)?,
                    radius,
                    strength,
                    owner: symbol as u32,
                    order: self.claimed,
                };
                memory::push(self.claims.entry(kind).or_default(), claim)
            }
            Presence::Obstacle(is_on) => {
                self.found.has_obstacles |= is_on;
                pose.recolor(
                    ColorChoice::Fixed(if is_on { OBSTACLE } else { 0 }, 0),
                    &self.table.appearance,
                );
                Ok(())
            }
        }
    }
}
