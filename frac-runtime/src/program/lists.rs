//! The operations on lists.

use super::place::Place;
use crate::api::values;
use crate::support::memory;
use crate::text::count;
use crate::{Error, ErrorKind, Result, limits};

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

pub fn set_item<T>(list: &mut [T], index: i32, value: T, place: Place) -> Result {
    list[position(list, index, place)?] = value;
    Ok(())
}

pub fn length<T>(list: &[T]) -> i32 {
    list.len() as i32
}

/// `list += more`.
pub fn extend<T: Clone>(list: &mut Vec<T>, more: &[T], place: Place) -> Result {
    if list.len() + more.len() > limits::LIST {
        let message = format!("this list would pass the limit of {} items", limits::LIST);
        return Err(Error::new(ErrorKind::Limit, message).at(place));
    }
    memory::reserve(list, more.len()).map_err(|error| error.at(place))?;
    list.extend_from_slice(more);
    Ok(())
}

/// `first + second`.
pub fn concat<T: Clone>(first: &[T], second: &[T], place: Place) -> Result<Vec<T>> {
    let mut both = first.to_vec();
    extend(&mut both, second, place).map(|()| both)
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
