//! The library that comes with FRAC.

use crate::sandbox::{Sandbox, checkout};
use frac_transpile::Program;

fn source() -> String {
    std::fs::read_to_string(checkout().join("frac-transpile/src/frac/flora.frac")).unwrap()
}

#[test]
fn it_is_formatted_and_has_no_warnings() {
    let sandbox = Sandbox::with("flora.frac", source());
    sandbox.frac2rs(&["fmt", "--check", "flora.frac"]).ok();
    assert_eq!(Program::parse("flora.frac", &source()).unwrap().warnings(), "");
}

#[test]
fn each_plant_is_grown_at_depth_30_and_is_on_the_page() {
    let page = std::fs::read_to_string(checkout().join("docs/flora.md")).unwrap();
    let library = Program::parse("flora.frac", &source()).unwrap();
    let plants = Vec::from_iter(library.grams().filter(|gram| gram.parameters.is_empty()));
    assert!(plants.len() >= 12);
    for name in plants.iter().map(|plant| &plant.name) {
        let text = format!("use flora; func plant() {{ return flora.{name}; }}");
        let plant = Program::parse("a.frac", &text).unwrap().gram("plant", &[]).unwrap();
        let [young, grown, later] = [3, 30, 40].map(|depth| plant.derive(depth).unwrap());
        assert!(young.len() < grown.len() && grown == later, "{name}");
        assert!(page.contains(&format!("`flora.{name}`")), "{name}");
    }
}

#[test]
fn only_what_is_used_goes_into_the_rust() {
    let sandbox =
        Sandbox::with("a.frac", "use flora; main() { int oak = 30; draw(flora.birch, oak); }");
    let rust = sandbox.frac2rs(&["emit", "a.frac"]).ok().stdout;
    let functions = rust.split("fn ").skip(1).map(|rest| rest.split('(').next().unwrap());
    assert_eq!(Vec::from_iter(functions), ["main", "about", "papery_bark", "birch"]);
}
