//! The polygons that a turtle has begun and not yet ended.
//!
//! A polygon's corners are the places where the turtle stops, unless it marks some: then they are
//! only those. A walk and a summary each hold corners in a list of their own kind.

use crate::Result;
use crate::support::memory;

/// Corners, in order.
pub trait CornerList<P>: Default {
    /// Adds a corner, unless it is the same as the last.
    fn add_point(&mut self, point: P) -> Result;

    fn is_empty(&self) -> bool;
}

impl<P: PartialEq> CornerList<P> for Vec<P> {
    fn add_point(&mut self, point: P) -> Result {
        if self.last() == Some(&point) { Ok(()) } else { memory::push(self, point) }
    }

    fn is_empty(&self) -> bool {
        self.is_empty()
    }
}

/// `T` is whatever else its owner must keep until it ends.
#[derive(Default)]
pub struct Polygon<C, T> {
    pub stops: C,
    pub marked: C,
    pub kept: T,
}

/// The innermost is last.
pub struct Polygons<C, T>(pub Vec<Polygon<C, T>>);

impl<C, T> Polygons<C, T> {
    pub const NONE: Self = Self(Vec::new());

    #[inline(always)]
    pub fn any_open(&self) -> bool {
        !self.0.is_empty()
    }

    #[inline(always)]
    pub fn innermost(&mut self) -> Option<&mut Polygon<C, T>> {
        self.0.last_mut()
    }

    pub fn begin<P>(&mut self, at: P, kept: T) -> Result
    where
        C: CornerList<P>,
    {
        self.0.push(Polygon { stops: C::default(), marked: C::default(), kept });
        self.stop_at(at)
    }

    #[inline]
    pub fn stop_at<P>(&mut self, at: P) -> Result
    where
        C: CornerList<P>,
    {
        self.innermost().map_or(Ok(()), |polygon| polygon.stops.add_point(at))
    }

    pub fn mark<P>(&mut self, at: P) -> Result
    where
        C: CornerList<P>,
    {
        self.innermost().map_or(Ok(()), |polygon| polygon.marked.add_point(at))
    }

    /// The corners of the innermost polygon, and what was kept with it.
    pub fn end<P>(&mut self) -> Option<(C, T)>
    where
        C: CornerList<P>,
    {
        let Polygon { stops, marked, kept } = self.0.pop()?;
        Some((if marked.is_empty() { stops } else { marked }, kept))
    }
}

#[test]
fn marked_corners_win_and_an_inner_polygon_keeps_its_own() -> Result {
    let mut polygons = Polygons::<Vec<u8>, &str>::NONE;
    polygons.begin(0, "outer")?;
    [1, 1, 2].into_iter().try_for_each(|at| polygons.stop_at(at))?;
    polygons.begin(2, "inner")?;
    polygons.stop_at(3)?;
    polygons.mark(4)?;
    assert_eq!(polygons.end(), Some((vec![4], "inner")));
    assert_eq!(polygons.end(), Some((vec![0, 1, 2], "outer")));
    assert_eq!(polygons.end(), None);
    Ok(())
}
