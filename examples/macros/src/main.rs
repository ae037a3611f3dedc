//! The three ways to put FRAC in a Rust file.

// As Rust tokens, with strings in double quotes.
frac_macro::frac! {
    /// A star whose points bend by `a` degrees.
    gram star(double a) = { angle: a, init: "F -(120) F -(120) F", rules: { 'F' -> "F+F--F+F" } }
}

// Untouched, in a raw string.
frac_macro::frac!(
    r#"
    gram weed = { angle: 25, heading: 90, init: 'F', rules: { 'F' → 'F[+F]F[−F]F' } }
    func levels(double pixels) { return (int) max(1, sqrt(pixels) / 8); }
    "#
);

// From a file. Its `main` gives way to ours.
frac_macro::include_frac!("../curves/dragon.frac");

fn main() -> frac_runtime::Result {
    star(75.0).draw(4).save("star.svg")?;
    weed().grow(levels(1024.0) as u32).save("weed.gif")?;
    dragon().draw(60).size(800, 600).save("dragon.png")?;
    println!("wrote star.svg, weed.gif and dragon.png");
    Ok(())
}

#[test]
fn each_form_gives_a_working_function() -> frac_runtime::Result {
    assert_eq!(star(60.0).draw(2).line_count()?, 3.0 * 4.0 * 4.0);
    assert_eq!(weed().derive(1)?, "F [ + F ] F [ - F ] F");
    assert_eq!(levels(1024.0), 4);
    assert_eq!(dragon().draw(50).line_count()?, 2_f64.powi(50));
    Ok(())
}
