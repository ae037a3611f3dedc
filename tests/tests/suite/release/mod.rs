//! What has been released, and so may never change.

mod api;
mod seeds;
