//! Walks: figures whose marks are produced one by one, by a turtle that visits every symbol.

pub mod branches;
pub mod measure;
pub mod survey;
