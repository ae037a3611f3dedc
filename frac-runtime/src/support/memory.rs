//! Large allocations that fail with an error instead of aborting the process.

use crate::{Error, ErrorKind, Result};

pub fn exhausted() -> Error {
    Error::new(
        ErrorKind::Memory,
        "there is not enough memory for this; try a smaller size or depth",
    )
}

/// Makes room for `more` items.
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result {
    items.try_reserve(more).map_err(|_| exhausted())
}

/// Adds an item to a list that may grow large.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) -> Result {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

/// Fails unless `bytes` could be allocated now.
pub fn check(bytes: usize) -> Result {
    let mut probe = Vec::<u8>::new();
    if bytes > 1 << 22 {
        reserve(&mut probe, bytes)?;
    }
    std::hint::black_box(probe);
    Ok(())
}

/// `vec![value; length]`. Asking first and then letting go keeps the lazy zero pages of `vec!`.
pub fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    check(length * size_of::<T>())?;
    Ok(vec![value; length])
}
