//! Stills and animations, each as a sequence of frames.

pub mod zoom;
