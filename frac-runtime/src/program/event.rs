//! What a program tells a viewer, such as the page of `frac2rs preview`, besides its pictures.

/// A fact about a picture. Those up to `Picture` are for the next one, and the rest for the last.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// The gram as the program has it. `shape` changes with its start, its rules and its angles.
    Gram {
        seed: i32,
        shape: u32,
        /// The seed makes a difference.
        has_chance: bool,
        /// Its generations are made in turn.
        is_stepped: bool,
    },
    Depth(i32),
    Growth {
        levels: u32,
        shrink: f64,
        turn: f64,
    },
    /// The program has come to a picture, at this place in its source.
    Picture(&'a str),
    /// The width and the height of the figure in pixels, before any close-up.
    Extent([f64; 2]),
    /// In milliseconds, the time of each frame and the further time of the last. The frame at the index
    /// `poster` stands for them all.
    Frames {
        count: usize,
        delay: u32,
        hold: u32,
        poster: usize,
    },
    /// The picture is only of this generation. The next run goes on from there.
    Reached(u32),
    /// The azimuth and the elevation, in 3D.
    View([f64; 2]),
}
