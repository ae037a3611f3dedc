//! Makes a plant's mesh again each time that its file is saved, as a game would.
//!
//! Run `cargo run -p frac-example-reload examples/reload/plant.frac`, and edit that file.

use frac_runtime::Mesh;
use frac_transpile::Program;
use std::error::Error;
use std::{env, fs, thread, time::Duration};

/// The file may be a player's own, so nothing in it can take long.
fn load(name: &str, text: &str) -> Result<Mesh, Box<dyn Error>> {
    let mut program = Program::parse(name, text)?;
    program.step_limit(1_000_000).set("bend", 30.0)?;
    Ok(program.gram("plant", &[2.0])?.draw(6).work_limit(10_000_000).mesh()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("give the path of a plant")?;
    let mut text = fs::read_to_string(&path)?;
    let mut plant = load(&path, &text)?;
    loop {
        println!("the plant has {} triangles", plant.triangles.len());
        // A game would look once in each frame. An editor may remove the file as it saves.
        let changed = || fs::read_to_string(&path).ok().filter(|new| *new != text);
        text = std::iter::repeat_with(|| thread::sleep(Duration::from_millis(50)))
            .find_map(|()| changed())
            .unwrap_or_default();
        match load(&path, &text) {
            Ok(mesh) => plant = mesh,
            Err(mistake) => println!("{mistake}\nthe last good plant stays"),
        }
    }
}
