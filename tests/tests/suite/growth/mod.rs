//! Plants that respond: the clock, flows, steering and surroundings.

mod clock;
mod flows;
mod life;
mod several;
mod steering;
mod surroundings;

use crate::sandbox::printed;

/// What a gram with these fields derives, in both back ends. `got(…)` is a symbol for answers, and `told` rounds one.
#[track_caller]
fn derived(fields: &str, depth: u32) -> String {
    let told = "func told(double x) { return round(1000 * x) + 0.0; }";
    printed(
        "a.frac",
        &format!("{told} gram g = {{ {fields} }} main() {{ print(derive(g, {depth})); }}"),
    )
}
