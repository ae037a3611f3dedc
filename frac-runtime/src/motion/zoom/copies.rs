//! Finds where a figure holds smaller copies of itself.

use crate::figure::summary::{Node, NodeId, Shape, Summary};
use crate::figure::{Body, Figure, Rooted};
use crate::geometry::angle::direction;
use crate::geometry::{Point, Transform};
use crate::support::sample::thinned;

/// The most rewrites from the start to a symbol, and from a symbol to its copy.
const LONGEST_APPROACH: usize = 12;
const LONGEST_CYCLE: usize = 12;
/// Paths followed at each level, symbols tried, and copies offered.
const BEAM: usize = 160;
const MOST_SYMBOLS: usize = 6;
const MOST_COPIES: usize = 24;
/// How far a copy's outline may stray from the whole's, as a share of its radius.
const FIT: f64 = 0.01;

/// A place where a figure holds a smaller copy of one of its symbols.
#[derive(Clone)]
pub struct SelfCopy {
    /// Positions in successors: from the start to the symbol, and from the symbol to its copy.
    pub approach: Vec<u32>,
    pub cycle: Vec<u32>,
    /// The rewrites that each of those takes. A decomposition takes none.
    pub rewrites: [usize; 2],
    /// How the copy is turned and scaled, as a complex number shorter than 1.
    pub ratio: Point,
}

/// A node, and the way to it.
#[derive(Clone)]
struct Route {
    positions: Vec<u32>,
    node: NodeId,
    map: Transform,
}

/// `figure` must be deep enough for its shapes to have settled.
pub fn find(figure: &Figure) -> Vec<SelfCopy> {
    let Body::Summary(Rooted { summary, root, .. }) = &figure.body else { return Vec::new() };
    // The first node of each of the first few symbols.
    let mut starts: Vec<Route> = Vec::new();
    for route in levels(summary, *root).take(LONGEST_APPROACH).flatten() {
        let is_new =
            |start: &Route| summary.node(start.node).symbol != summary.node(route.node).symbol;
        if starts.len() < MOST_SYMBOLS
            && summary.node(route.node).depth > 0
            && starts.iter().all(is_new)
        {
            starts.push(route);
        }
    }
    // The copies, by the length of their cycle.
    let mut by_length = vec![Vec::new(); LONGEST_CYCLE];
    for start in starts {
        let whole = summary.node(start.node);
        let found = levels(summary, start.node).take(LONGEST_CYCLE).map(|routes| {
            let copy = |route: Route| {
                let part = summary.node(route.node);
                let ratio = (part.symbol == whole.symbol
                    && (1..whole.depth).contains(&part.depth)
                    && !route.map.flip)
                    .then(|| fit(whole, part))??;
                let ratio = ratio.times(route.map.axis);
                let approach = start.positions.clone();
                (0.01..0.95).contains(&ratio.length()).then_some(SelfCopy {
                    approach,
                    cycle: route.positions,
                    rewrites: [summary.node(*root).depth - whole.depth, whole.depth - part.depth]
                        .map(|count| count as usize),
                    ratio,
                })
            };
            routes.into_iter().filter_map(copy).collect::<Vec<_>>()
        });
        for copies in found.filter(|copies| !copies.is_empty()).take(3) {
            by_length[copies[0].cycle.len() - 1].extend(copies);
        }
    }
    // Short cycles make short loops, so they get the first half of each remaining share.
    let mut chosen = Vec::new();
    for copies in by_length {
        let room = (MOST_COPIES - chosen.len()).div_ceil(2);
        chosen.extend(thinned(copies, Some(room.max(1))).into_iter().take(room));
    }
    chosen
}

/// The nodes one rewrite below `top`, then two, and so on.
fn levels(summary: &Summary, top: NodeId) -> impl Iterator<Item = Vec<Route>> {
    let below = |routes: &Vec<Route>| {
        let mut next = Vec::new();
        for route in routes {
            for part in summary.node(route.node).parts.iter().take(4 * BEAM) {
                if let Shape::Node { id, position } = part.shape {
                    let positions = [&route.positions[..], &[position]].concat();
                    next.push(Route { positions, node: id, map: route.map.after(&part.map) });
                }
            }
        }
        Some(thinned(next, Some(BEAM)))
    };
    let top = vec![Route { positions: Vec::new(), node: top, map: Transform::IDENTITY }];
    std::iter::successors(Some(top), below).skip(1)
}

/// The turn and scale about the origin that lay `whole` on `part`, if one does.
fn fit(whole: &Node, part: &Node) -> Option<Point> {
    let farthest =
        |node: &Node| node.hull.iter().copied().max_by(|a, b| a.length().total_cmp(&b.length()));
    let (from, to) = (farthest(whole)?, farthest(part)?);
    let reach = |node: &Node, by: Point, toward: Point| {
        node.hull.iter().map(|corner| corner.times(by).dot(toward)).fold(f64::MIN, f64::max)
    };
    let fits = |by: &Point| {
        let strays = |step: u8| {
            let toward = direction(f64::from(step) * 22.5 + 5.0);
            (reach(whole, *by, toward) - reach(part, Point::EAST, toward)).abs()
        };
        by.is_finite() && (0..16).all(|step| strays(step) < FIT * part.radius)
    };
    let ends = (whole.exit.at.length() > 1e-3).then(|| part.exit.at.over(whole.exit.at));
    ends.into_iter().chain([Point::EAST * (to.length() / from.length()), to.over(from)]).find(fits)
}
