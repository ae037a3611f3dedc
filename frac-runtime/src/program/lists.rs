//! The operations on lists.
//!
//! The limit on a list counts the items of the lists within it too. Counting those at every change
//! would make a loop that fills a list take the square of its length. So a change leads to a count
//! only with a chance that is in proportion to what it adds. The chance is a hash of where the change
//! is, so a program is always refused at the same point.

use super::place::Place;
use crate::api::values;
use crate::grammar::{gram::Gram, rule::Rule};
use crate::support::{hash, memory};
use crate::text::count;
use crate::{Error, ErrorKind, Result, limits};

/// A list that grows to the limit is counted about so many times on the way.
const COUNTS: usize = 64;

/// A string counts as one item for each so many bytes.
const STRING_BYTES: usize = limits::STRING / limits::LIST + 1;

/// What a list can hold.
pub trait ListItem: Clone {
    /// How many items it counts as. A count may stop once it is past the limit.
    fn size(&self) -> usize {
        1
    }

    /// Whether every value of its type counts as one.
    fn is_simple(&self) -> bool {
        true
    }
}

impl ListItem for i32 {}
impl ListItem for f64 {}
impl ListItem for bool {}
impl ListItem for Gram {}
impl ListItem for Rule {}
impl ListItem for super::jeomc::Shape {}
impl ListItem for super::jeomc::Color {}

impl ListItem for String {
    fn size(&self) -> usize {
        string_size(self)
    }

    fn is_simple(&self) -> bool {
        false
    }
}

impl<T: ListItem> ListItem for Vec<T> {
    fn size(&self) -> usize {
        list_size(self)
    }

    fn is_simple(&self) -> bool {
        false
    }
}

pub fn string_size(text: &str) -> usize {
    text.len() / STRING_BYTES + 1
}

/// What a list counts as, within another. An empty one counts as one item.
pub fn list_size<T: ListItem>(list: &[T]) -> usize {
    total(list).max(1)
}

fn total<T: ListItem>(list: &[T]) -> usize {
    if list.first().is_none_or(T::is_simple) {
        return list.len();
    }
    let add = |sum: usize, item: &T| Some(sum + item.size()).filter(|&sum| sum <= limits::LIST);
    list.iter().try_fold(0, add).unwrap_or(limits::LIST + 1)
}

fn check_size(items: usize, place: Place) -> Result {
    if items > limits::LIST {
        let message = format!("this list would pass the limit of {} items", limits::LIST);
        return Err(Error::new(ErrorKind::Limit, message).at(place));
    }
    Ok(())
}

/// What a change has added to a list, and so to each list around that.
#[derive(Clone, Copy, Debug, Default)]
pub struct Growth {
    items: usize,
    /// A hash of the indices that lead to the change.
    path: u64,
}

impl Growth {
    /// Holds a list to the limit, now that it has grown so at this index.
    fn within<T: ListItem>(self, list: &[T], index: usize, place: Place) -> Result<Self> {
        let path = hash::mix(self.path.wrapping_add(index as u64 + 1));
        if path % ((limits::LIST / COUNTS) as u64) < self.items as u64 {
            check_size(total(list), place)?;
        }
        Ok(Self { path, ..self })
    }
}

fn position<T>(list: &[T], index: i32, place: Place) -> Result<usize> {
    usize::try_from(index).ok().filter(|&index| index < list.len()).ok_or_else(|| {
        Error::new(
            ErrorKind::Program,
            format!(
                "there is no item {index}: the list has {}, counted from 0",
                count(list.len(), "item")
            ),
        )
        .at(place)
    })
}

pub fn item<T: Clone>(list: &[T], index: i32, place: Place) -> Result<T> {
    Ok(list[position(list, index, place)?].clone())
}

/// An item that is itself a list, which need not be copied to be read.
pub fn inner_list<'a, T>(list: &'a [Vec<T>], index: i32, place: Place) -> Result<&'a [T]> {
    Ok(&list[position(list, index, place)?])
}

pub fn set_item<T: ListItem>(list: &mut [T], index: i32, value: T, place: Place) -> Result<Growth> {
    let replace = |item: &mut T| {
        let items = value.size().saturating_sub(item.size());
        *item = value;
        Ok(Growth { items, path: 0 })
    };
    change_item(list, index, replace, place)
}

/// Changes an item where it is.
pub fn change_item<T: ListItem>(
    list: &mut [T],
    index: i32,
    change: impl FnOnce(&mut T) -> Result<Growth>,
    place: Place,
) -> Result<Growth> {
    let index = position(list, index, place)?;
    change(&mut list[index])?.within(list, index, place)
}

pub fn length<T>(list: &[T]) -> i32 {
    list.len() as i32
}

/// `list += more`.
pub fn extend<T: ListItem>(list: &mut Vec<T>, more: &[T], place: Place) -> Result<Growth> {
    let growth = Growth { items: total(more), path: 0 };
    check_size(list.len() + growth.items, place)?;
    memory::reserve(list, more.len()).map_err(|error| error.at(place))?;
    list.extend_from_slice(more);
    growth.within(list, list.len(), place)
}

/// `first + second`.
pub fn concat<T: ListItem>(first: &[T], second: &[T], place: Place) -> Result<Vec<T>> {
    check_size(total(first) + total(second), place)?;
    Ok([first, second].concat())
}

pub fn curve(values: &[f64], t: f64, place: Place) -> Result<f64> {
    if values.is_empty() {
        let message = "a curve needs at least one value, but this list is empty";
        return Err(Error::new(ErrorKind::Program, message).at(place));
    }
    Ok(values::curve(values, t))
}

pub fn spline(points: &[f64], x: f64, place: Place) -> Result<f64> {
    if points.is_empty() || points.len() % 2 == 1 {
        let has = count(points.len(), "number");
        let message =
            format!("a spline needs an x and a y for each point, but this list has {has}");
        return Err(Error::new(ErrorKind::Program, message).at(place));
    }
    Ok(values::spline(points, x))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many changes succeed.
    fn changes(mut change: impl FnMut(i32) -> Result<Growth>) -> usize {
        (0..2_000_000).take_while(|&count| change(count).is_ok()).count()
    }

    #[test]
    fn a_list_is_refused_soon_after_its_items_at_all_levels_pass_the_limit() {
        let is_near = |items: usize| (limits::LIST..limits::LIST * 11 / 10).contains(&items);
        let row = [vec![0.0; 1000]];
        let mut grid = Vec::new();
        assert!(is_near(1000 * changes(|_| extend(&mut grid, &row, ""))));
        let mut grid = vec![Vec::new(); 2000];
        assert!(is_near(2000 + 999 * changes(|at| set_item(&mut grid, at, row[0].clone(), ""))));
        let mut grid = vec![Vec::new(); 2000];
        let add = |row: &mut Vec<f64>| extend(row, &[0.0], "");
        assert!(is_near(changes(|at| change_item(&mut grid, at % 2000, add, ""))));
    }
}
