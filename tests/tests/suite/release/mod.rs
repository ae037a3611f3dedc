//! What the released manuals show, and so must keep working.

mod api;
mod names;
mod seeds;
mod seeds_in_space;
