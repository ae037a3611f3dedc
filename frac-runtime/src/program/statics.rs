//! The values that live outside functions: constants, shared variables, and the values of sliders.

use super::run::current;
use crate::Result;
use crate::api::slider::Slider;
use crate::derive::chance::{PathId, RandomStream};
use crate::support::threads::lock;
use std::sync::{Arc, Mutex, OnceLock};

/// While a constant is worked out, it has a stream of random numbers of its own, picked by its name.
/// So it does not matter who asks for it first.
pub fn constant_stream(name: &str) -> RandomStream {
    let seed = PathId::root(current().options.seed.unwrap_or(0));
    RandomStream::enter(name.bytes().fold(seed, |id, byte| id.child(byte.into())))
}

/// A constant that is worked out when it is first used.
#[derive(Default)]
pub struct Constant<T>(OnceLock<T>);

impl<T> Constant<T> {
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    pub fn get(&self, name: &str, compute: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| {
            let _stream = constant_stream(name);
            compute()
        })
    }

    pub fn try_get(&self, name: &str, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(value) = self.0.get() {
            return Ok(value);
        }
        let _stream = constant_stream(name);
        let value = compute()?;
        Ok(self.0.get_or_init(|| value))
    }
}

/// What was last made from the values of some sliders. It is kept until one of them changes, and
/// with it the constants that it has worked out.
#[derive(Default)]
pub struct Latest<T>(Mutex<Option<(Vec<u64>, Arc<T>)>>);

impl<T> Latest<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn get<const N: usize>(&self, sliders: [&Slider; N], make: fn([f64; N]) -> T) -> Arc<T> {
        let values = sliders.map(Slider::get);
        let bits = values.map(f64::to_bits);
        let mut latest = lock(&self.0);
        latest.take_if(|(old, _)| *old != bits);
        latest.get_or_insert_with(|| (bits.to_vec(), Arc::new(make(values)))).1.clone()
    }
}

/// A variable that functions share.
#[derive(Default)]
pub struct Global<T>(Mutex<Option<T>>);

impl<T: Clone + Default> Global<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn get(&self) -> T {
        lock(&self.0).clone().unwrap_or_default()
    }

    pub fn set(&self, value: T) {
        *lock(&self.0) = Some(value);
    }
}

#[test]
fn a_constant_is_worked_out_once_for_each_setting_of_the_sliders() {
    let slider = Slider::new("bend", 1.0, 0.0..=9.0);
    let latest = Latest::new();
    let mut computed = 0;
    let mut twice = || {
        let now = latest.get([&slider], |[bend]| (bend, Constant::new()));
        *now.1.get("twice", || {
            computed += 1;
            2.0 * now.0
        })
    };
    assert_eq!([twice(), twice()], [2.0; 2]);
    slider.set(4).unwrap();
    assert_eq!([twice(), twice(), twice()], [8.0; 3]);
    assert_eq!(computed, 2);
}
