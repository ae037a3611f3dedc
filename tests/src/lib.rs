//! Compiles the Rust code blocks in the manual. The other tests are in `tests/suite`.

#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/rust.md")]
mod rust {}
