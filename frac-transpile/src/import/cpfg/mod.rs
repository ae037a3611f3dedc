//! A model for cpfg, with the files beside it, as one FRAC program.

mod adapt;
mod expr;
mod files;
mod model;
mod names;
mod read;
mod write;
