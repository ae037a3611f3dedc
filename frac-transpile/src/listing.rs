//! What a host can learn of a program that it has read: its sliders and its grams.

use crate::tree::{Item, Ty};
use frac_runtime::Slider;
use std::ops::RangeInclusive;

/// One of a [`Program`](crate::Program)'s sliders.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SliderInfo {
    pub name: String,
    /// The value that it has now.
    pub value: f64,
    /// The value that the source gives it.
    pub default: f64,
    pub range: RangeInclusive<f64>,
    /// It is an `int`.
    pub is_whole: bool,
}

/// A gram, or a function that gives one, which [`Program::gram`](crate::Program::gram) can make.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GramInfo {
    pub name: String,
    pub parameters: Vec<ParameterInfo>,
}

/// One parameter of a gram.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ParameterInfo {
    pub name: String,
    /// It is an `int`, and not a `double`.
    pub is_whole: bool,
}

impl SliderInfo {
    pub(crate) fn of(item: &Item) -> Option<Self> {
        let crate::tree::slider::Slider { name, default, least, greatest, is_whole } =
            item.slider()?;
        Some(Self { name, value: default, default, range: least..=greatest, is_whole })
    }

    /// One of the runtime's, which starts at this one's present value.
    #[doc(hidden)]
    pub fn to_slider(&self) -> Slider {
        Slider::named(self.name.clone(), self.value, self.range.clone(), self.is_whole)
    }
}

impl GramInfo {
    /// It is `None` unless the item gives a gram, and takes only numbers.
    pub(crate) fn of(item: &Item) -> Option<Self> {
        let parameters = item.locals[..item.params].iter().map(|param| {
            let is_number = [Ty::INT, Ty::DOUBLE].contains(&param.ty);
            is_number
                .then(|| ParameterInfo { name: param.name.clone(), is_whole: param.ty == Ty::INT })
        });
        let parameters = parameters
            .collect::<Option<_>>()
            .filter(|_| item.returns == Ty::GRAM && !item.library.is_built_in)?;
        Some(Self { name: item.whole_name(), parameters })
    }
}
