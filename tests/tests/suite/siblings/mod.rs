//! L-System, JEoMC and IpsoFracto. A drawing is checked against the same figure made another way.

use crate::picture::{Picture, WHITE, frames};
use crate::sandbox::{Sandbox, printed, refused, run};

fn drawn(name: &str, source: &str) -> Vec<Picture> {
    let sandbox = Sandbox::with(name, source);
    sandbox.frac2rs(&["run", name, "-o", "out.png", "--size", "200"]).ok();
    frames(&sandbox.read("out.png"))
}

/// Checks that a program draws just these polylines, given as `x y x y …`.
#[track_caller]
fn draws(name: &str, source: &str, paths: &[&[f64]]) {
    use frac_runtime::{Action::*, Gram};
    let mut actions = Vec::new();
    for ends in paths.iter().flat_map(|path| path.as_chunks::<2>().0.windows(2)) {
        let (dx, dy) = (ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]);
        let to_start = [Push, Jump(ends[0][0]), Turn(90.0), Jump(ends[0][1])];
        actions.extend(to_start.into_iter().chain([
            Turn(dy.atan2(dx).to_degrees() - 90.0),
            Move(dx.hypot(dy)),
            Pop,
        ]));
    }
    let expected =
        Picture::from(Gram::new("X").actions("X", actions).draw(0).size(200, 200).image().unwrap());
    let (got, blank) =
        (&drawn(name, source)[0], Picture { pixels: vec![WHITE; 40_000], ..expected.clone() });
    assert!(got.difference(&expected) < 0.05 * blank.difference(&expected), "{source}");
}

mod ipsofracto;
mod jeomc;
mod lsystem;
