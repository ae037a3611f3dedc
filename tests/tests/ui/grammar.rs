frac_macro::frac! {
    gram g = { init: "F", color: "navvy", rules: { 'F' -> "F lefft", "left" -> turn(90), "F F" -> move(1) } }
}

fn main() {
    g().draw(1).save("g.gif").unwrap();
}
