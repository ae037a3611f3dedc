//! Organs leave depth free, wherever the compiler can prove that they only scale.

use frac_runtime::{ErrorKind, Gram};

frac_macro::frac!(
    r#"
    gram flower = { angle: 72, init: 'petal(5)', rules: { 'petal(n)' : n > 0 -> draw('[ F(0.3) dot(0.1) ] + petal(n - 1)') } }

    gram blooming = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ + A(side) ] [ - A(s * 0.61) ]' where { side = s * 0.73; },
            'A(s)' -> draw('[ scale(s) bloom ]'),
            'bloom' -> draw(flower, 0),
        },
    }

    gram leafy = {
        angle: 30, heading: 90, init: 'A(1)',
        decomposition: { 'limb(s)' -> 'thickness(s / 9) F(s)' },
        rules: {
            'A(s)' -> 'limb(s) [ + A(s * 0.73) ] [ - A(s * 0.61) ]',
            'A(s)' -> { push(); scale(s); color('green'); draw('leaf'); pop(); },
            'leaf' -> draw('{ - f + f + f }'),
        },
    }

    gram holder(gram inner, double wide) = { thickness: wide, init: 'X', rules: { 'X' -> draw(inner, 9) } }
"#
);

/// The share of the ink by which a picture differs from that of a plain walk, which has no roles.
fn error(gram: &Gram, walked: Gram, depth: u32) -> f64 {
    let [ours, theirs] = [gram.clone(), walked.with_tropism([0.0, 1e-12])]
        .map(|gram| gram.draw(depth).size(200, 200).image().unwrap().to_rgb());
    let ink: f64 = theirs.iter().map(|&byte| f64::from(255 - byte)).sum();
    ours.iter().zip(&theirs).map(|(&a, &b)| f64::from(a.abs_diff(b))).sum::<f64>() / ink
}

#[test]
fn a_tree_of_organs_has_any_depth_and_is_the_walked_one() {
    assert_eq!(leafy().draw(200).line_count().unwrap(), 2_f64.powi(200));
    assert!((blooming().draw(200).line_count().unwrap() / 2_f64.powi(200) - 6.0).abs() < 1e-9);
    for gram in [blooming(), leafy()] {
        assert!(error(&gram, gram.clone(), 6) < 0.05);
    }
}

#[test]
fn a_thickness_that_an_organ_would_scale_drops_the_proof() {
    let thick = blooming().with_thickness(0.1);
    assert_eq!(thick.draw(200).line_count().unwrap_err().kind(), ErrorKind::WorkLimit);
    assert!(error(&thick, thick.clone(), 6) < 0.05);
    let walked = blooming().with_tropism([0.0, 1e-12]);
    assert!(error(&holder(&blooming(), 0.1), holder(&walked, 0.1), 0) < 0.05);
}
