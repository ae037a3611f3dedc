//! Constants that can be set from outside the program.

use crate::Result;
use crate::error::fail;
use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What FRAC's `double bend = slider(25, 0, 90);` becomes: a `static` with the name in capitals.
///
/// A gram keeps the value that the slider had when the gram was made.
///
/// ```
/// # static BEND: frac_runtime::Slider = frac_runtime::Slider::new("bend", 25.0, 0.0..=90.0);
/// assert_eq!(BEND.get(), 25.0);
/// BEND.set(30)?;
/// assert_eq!(BEND.get(), 30.0);
/// assert!(BEND.set(91).is_err());
/// assert_eq!((BEND.name(), BEND.range(), BEND.default_value()), ("bend", 0.0..=90.0, 25.0));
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
        Ok(())
    }

    /// Its name in the FRAC program.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value that it has until it is set.
    pub fn default_value(&self) -> f64 {
        self.default
    }

    /// Its least and its greatest value.
    pub fn range(&self) -> RangeInclusive<f64> {
        self.range.clone()
    }

    /// Whether it is an `int`, which takes only whole numbers.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Its value, for an `int`.
    #[doc(hidden)]
    #[inline]
    pub fn get_int(&self) -> i32 {
        self.get() as i32
    }

    fn takes(&self) -> String {
        let kind = if self.is_whole { "a whole number" } else { "a number" };
        format!("{kind} from {} to {}", self.range.start(), self.range.end())
    }

    /// Its line in a program's help.
    pub(crate) fn help(&self) -> String {
        format!("  {:26} {} [default: {}]\n", self.name, self.takes(), self.default)
    }
}
