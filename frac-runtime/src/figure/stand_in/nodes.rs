//! The stand-ins of a summary's nodes.

use super::StandIn;
use super::blend::Blend;
use crate::Result;
use crate::figure::summary::{Node, Shape, Summary};
use crate::marks::flattening::Flattening;
use crate::support::log2::Log2;
use crate::support::stop;

/// A fill's outline is followed to this share of its radius, to find its area.
const OUTLINE_TOLERANCE: f64 = 1.0 / 32.0;

impl Node {
    /// Whether one touch of its widest pen looks the same, so that it needs no stand-in.
    #[inline]
    pub fn is_one_pen(&self) -> bool {
        !self.recolors && self.has_strokes()
    }
}

impl StandIn {
    /// Whether its node is a tiling of many fills. That is painted a little beyond its hull, or cracks would show between sprites,
    /// which are shifted by up to half a sample.
    #[inline]
    pub fn is_tiling(&self, node: &Node) -> bool {
        self.cover >= 1.0 && node.marks > Log2(6.0)
    }
}

impl Summary {
    /// One for each node.
    pub fn stand_ins(&self) -> Result<Vec<StandIn>> {
        let mut all: Vec<StandIn> = Vec::new();
        for node in self.nodes() {
            stop::check_at(all.len())?;
            let mut blend = Blend::new(&self.colors, &node.hull, node.exit.at);
            for part in node.parts.iter().rev() {
                if let Shape::Node { id, .. } = part.shape {
                    let hull = &self.node(id).hull;
                    blend.group(&all[id.index()], hull, &part.map, part.color, part.width);
                } else if let Some(mark) = self.mark(part.shape, &part.map, for_area)? {
                    blend.mark(&mark, part.color, part.width);
                }
            }
            all.push(blend.finish());
        }
        Ok(all)
    }
}

/// How to follow the outline of a fill of this radius, in a group's own units.
fn for_area(radius: f64) -> Flattening {
    Flattening::everywhere(OUTLINE_TOLERANCE * radius)
}

#[cfg(test)]
mod tests {
    use super::super::{Kind, Layer};
    use super::*;
    use crate::figure::expand::builder::{Builder, Fidelity};
    use crate::grammar::action::Action;
    use crate::grammar::gram::Gram;
    use crate::grammar::table::Table;
    use crate::turtle::plain::PenColor;

    const RED: u32 = 0xff0000;
    const BLUE: u32 = 0x0000ff;

    fn root_of(init: &str) -> (Summary, StandIn) {
        let gram = Gram::new(init)
            .with_angle(120.0)
            .actions("R", [Action::color("red")])
            .actions("B", [Action::color("blue")]);
        let table =
            Table::new(&gram.actions("W", [Action::Width(9.0)]).actions("o", [Action::Dot(0.1)]))
                .unwrap();
        let mut summary = Summary::new(table.appearance.clone());
        let root = Builder::new(&table, Fidelity::Exact, 1.0).root(&mut summary, 0).unwrap();
        let stand_in = summary.stand_ins().unwrap().swap_remove(root.index());
        (summary, stand_in)
    }

    /// How many of a hundred throws pick this colour.
    fn percent(summary: &Summary, layer: &Layer, fringe: f64, color: u32) -> usize {
        let picks = (0..100).map(|index| layer.color((f64::from(index) + 0.5) / 100.0, fringe));
        picks.filter(|&pick| summary.colors.resolve(pick) == PenColor::Fixed(color)).count()
    }

    #[test]
    fn a_mark_buries_the_earlier_ones_that_are_no_wider() {
        let (summary, stand_in) = root_of("R o F [ W B F ] F o");
        let [dots, thin, wide] = &stand_in.layers[..] else { panic!("three layers show") };
        assert!(dots.kind == Kind::Dots && thin.kind < wide.kind);
        assert_eq!(
            [percent(&summary, thin, 0.0, RED), percent(&summary, wide, 0.0, BLUE)],
            [100; 2]
        );
        assert_eq!(root_of("R o F W B F").1.layers.len(), 1);
    }

    #[test]
    fn the_last_colour_shows_in_the_open_and_both_show_at_the_fringe() {
        let (summary, stand_in) = root_of("R F B F");
        assert_eq!(percent(&summary, &stand_in.layers[0], 0.0, BLUE), 100);
        // The path goes on ahead, so it is seen from behind, where each is last for its own length.
        assert!((45..=50).contains(&percent(&summary, &stand_in.layers[0], 1.0, RED)));
    }

    #[test]
    fn sierpinskis_triangle_loses_a_quarter_of_its_cover_at_each_depth() {
        for depth in 1..9 {
            let fill = [
                Action::BeginFill,
                Action::Jump(1.0),
                Action::Turn(120.0),
                Action::Jump(1.0),
                Action::EndFill,
            ];
            let gram = Gram::new("T")
                .with_angle(120.0)
                .rule("T", "[T] [fT] [f+f-T]")
                .rule("f", "ff")
                .actions("T", fill);
            let table = Table::new(&gram).unwrap();
            let mut summary = Summary::new(table.appearance.clone());
            let root =
                Builder::new(&table, Fidelity::Exact, 1.0).root(&mut summary, depth).unwrap();
            let cover = summary.stand_ins().unwrap()[root.index()].cover;
            let expected = (0..depth).fold(1.0, |cover, _| cover * 0.75);
            assert!((cover / expected - 1.0).abs() < 1e-6, "depth {depth}: {cover}");
        }
    }
}
