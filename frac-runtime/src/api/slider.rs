//! Constants that can be set from outside the program.

use crate::Result;
use crate::error::fail;
use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// How many times any slider has been set.
static CHANGES: AtomicU64 = AtomicU64::new(0);

/// What FRAC's `double bend = slider(25, 0, 90);` becomes: a `static` with the name in capitals.
///
/// Set it before you call the gram's function, and leave it alone while a picture is being drawn.
///
/// ```
/// # static BEND: frac_runtime::Slider = frac_runtime::Slider::new("bend", 25.0, 0.0..=90.0);
/// assert_eq!(BEND.get(), 25.0);
/// BEND.set(30)?;
/// assert_eq!(BEND.get(), 30.0);
/// assert!(BEND.set(91).is_err());
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Debug)]
pub struct Slider {
    name: Cow<'static, str>,
    default: f64,
    range: RangeInclusive<f64>,
    is_whole: bool,
    /// The bits of its value.
    value: AtomicU64,
}

impl Slider {
    #[doc(hidden)]
    pub const fn new(name: &'static str, default: f64, range: RangeInclusive<f64>) -> Self {
        let value = AtomicU64::new(default.to_bits());
        Self { name: Cow::Borrowed(name), default, range, is_whole: false, value }
    }

    /// A slider of a program that has been read at run time.
    #[doc(hidden)]
    pub fn named(name: String, default: f64, range: RangeInclusive<f64>, is_whole: bool) -> Self {
        Self { name: name.into(), is_whole, ..Self::new("", default, range) }
    }

    /// The same, for an `int`.
    #[doc(hidden)]
    pub const fn whole(mut self) -> Self {
        self.is_whole = true;
        self
    }

    /// Its value, which is its default until it is set.
    #[inline]
    pub fn get(&self) -> f64 {
        f64::from_bits(self.value.load(Relaxed))
    }

    /// Sets it. A value that is out of its range is an error, and so is a fraction for an `int`.
    pub fn set(&self, value: impl Into<f64>) -> Result {
        let value = value.into();
        if !self.range.contains(&value) || self.is_whole && value.fract() != 0.0 {
            fail!(Settings, "`{}` takes {}, not {value}", self.name, self.takes());
        }
        self.value.store(value.to_bits(), Relaxed);
        CHANGES.fetch_add(1, Relaxed);
        Ok(())
    }

    /// Its value, for an `int`.
    #[doc(hidden)]
    #[inline]
    pub fn get_int(&self) -> i32 {
        self.get() as i32
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    fn takes(&self) -> String {
        let kind = if self.is_whole { "a whole number" } else { "a number" };
        format!("{kind} from {} to {}", self.range.start(), self.range.end())
    }

    /// Its line in a program's help.
    pub(crate) fn help(&self) -> String {
        format!("  {:26} {} [default: {}]\n", self.name, self.takes(), self.default)
    }

    /// A number that changes whenever any slider does.
    pub(crate) fn changes() -> u64 {
        CHANGES.load(Relaxed)
    }
}
