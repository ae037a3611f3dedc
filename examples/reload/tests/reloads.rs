use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

#[test]
fn a_save_makes_a_new_plant_and_a_mistake_keeps_the_old() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plant.frac");
    let save = |text: &str| {
        fs::write(folder.path().join("draft"), text).unwrap();
        fs::rename(folder.path().join("draft"), &path).unwrap();
    };
    let text = include_str!("../plant.frac");
    save(text);
    let mut command = Command::new(env!("CARGO_BIN_EXE_frac-example-reload"));
    let mut game = command.arg(&path).stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(game.stdout.take().unwrap()).lines().map_while(Result::ok);
    let mut counts = lines.filter_map(|line| {
        line.strip_prefix("the plant has ")?.split(' ').next()?.parse::<u32>().ok()
    });

    let first = counts.next();
    save(&text.replace("init:", "innit:"));
    let kept = counts.next();
    save(&text.replace("'F(size) [", "'F(size) [ ^ bud(size / 2) ] ["));
    let fuller = counts.next();
    game.kill().and_then(|()| game.wait()).unwrap();
    assert!(first > Some(0) && kept == first && fuller > first, "{first:?} {kept:?} {fuller:?}");
}
