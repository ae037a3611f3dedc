//! The section about organs: what drawn symbols, drawn grams and questions cost.

use crate::drawing::versus;
use crate::timing::contestant;
use frac_runtime::Gram;

frac_macro::frac!(
    r#"
    gram leaf = { angle: 30, color: 'green', init: '{ - f + f + f }', rules: { 'f' -> 'f' } }

    gram actions = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ + leaf(s / 4) ] [ + A(s * 0.71) ] [ -(40) A(s * 0.62) ]',
            'leaf(s)' -> {
                color('green'); begin_fill(); turn(-30); jump(s); turn(30); jump(s); turn(30); jump(s); end_fill();
            },
        }
    }
    gram symbols = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ + leaf(s / 4) ] [ + A(s * 0.71) ] [ -(40) A(s * 0.62) ]',
            'leaf(s)' -> { color('green'); draw('{ - f(s) + f(s) + f(s) }'); },
        }
    }
    gram inner = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ + leaf(s / 4) ] [ + A(s * 0.71) ] [ -(40) A(s * 0.62) ]',
            'leaf(s)' -> { push(); scale(s); draw(leaf, 0); pop(); },
        }
    }

    /// Every bud asks, and none is ever refused, so the symbols double at each depth.
    gram asking = {
        angle: 30, heading: 90, init: 'A',
        rules: { 'A' : turtle_y() < 99 -> 'F scale(0.7) [ + A ] [ - A ]' }
    }
    "#
);

pub fn figure(name: &str) -> Option<Gram> {
    match name {
        "leaves_of_actions" => Some(actions()),
        "leaves_of_symbols" => Some(symbols()),
        "leaves_of_a_gram" => Some(inner()),
        "asking" => Some(asking()),
        _ => None,
    }
}

pub fn section() {
    println!("| leaves, at depth 60 | time | of the time with actions |\n|---|---|---|");
    let names = ["leaves_of_actions", "leaves_of_symbols", "leaves_of_a_gram"];
    let costs = versus(names.map(|name| contestant(&format!("draw {name} 60 1024 a.gif"))));
    for (name, cost) in names.iter().zip(&costs) {
        println!("| {name} | {cost} | {:.2} |", cost.seconds / costs[0].seconds);
    }
    println!("\n| depth of a tree that asks | time | for each line |\n|---|---|---|");
    let depths = [16, 18, 20];
    let costs = versus(depths.map(|depth| contestant(&format!("draw asking {depth} 1024 a.gif"))));
    for (depth, cost) in depths.iter().zip(&costs) {
        println!("| {depth} | {cost:#} | {:.0} ns |", cost.seconds * 1e9 / f64::from(1 << depth));
    }
}
