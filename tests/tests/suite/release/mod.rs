//! What has been released, and so may never change.

mod api;
mod names;
mod second_api;
mod seeds;
mod seeds_in_space;
